import {
  blockTriangular,
  product,
  transposed,
  type BlockTriangular,
} from "../../../linear/schur.js";
import { largest } from "../../../linear/vector.js";
import type { NumericBlock } from "../../../tableau/numeric.js";

/**
 * The base method as the stepper uses it. With A = V T V⁻¹ and W = V⁻¹(Y − y), the stages are
 *
 *     M W_i − h Σ_j T_ij L W_j = h (V⁻¹A1)_i L y + h (V⁻¹A12 g)_i,
 *
 * solved one diagonal block of T after another. With bᵀV = dᵀT + rᵀ, the step is
 *
 *     y + Σ d_i W_i + h M⁻¹ (ρ L y + Σ r_i L W_i + (b2ᵀ − dᵀV⁻¹A12) g).
 *
 * The bracket vanishes for most implicit methods. That saves the solve with M, and keeps rounding
 * errors from being multiplied by hL.
 */
export interface Decoupled extends BlockTriangular {
  /** V⁻¹A1, and ρ as a last entry. */
  slope: number[];
  d: number[];
  r: number[];
  /** The stages at which a diagonal block begins, with its eigenvalue. */
  blocks: { stage: number; re: number; im: number }[];
}

/** A diagonal block of T: one stage, or two if `im` is not 0. */
export type DiagonalBlock = Decoupled["blocks"][number];

export const implicitBlocks = ({ blocks }: Decoupled): DiagonalBlock[] =>
  blocks.filter(({ re, im }) => re !== 0 || im !== 0);

/** How many matrices M − γhL one step size needs. */
export function shiftCount(base: NumericBlock, complex: boolean): number {
  const shifts = implicitBlocks(decoupled(base)).flatMap(({ re, im }) =>
    complex ? [`${re},${im}`, `${re},${-im}`] : [`${re},${im}`],
  );
  return new Set(shifts).size;
}

export const isImplicit = (base: NumericBlock): boolean => shiftCount(base, false) > 0;

/** Whether A is zero from this many places above its diagonal on. */
export const isZeroFrom = ({ A }: NumericBlock, offset: number): boolean =>
  A.every((row, i) => row.every((a, j) => j < i + offset || a === 0));

/** The block whose matrix M − γhL serves further solves, for a result of this order. */
export function reusableBlock(base: NumericBlock, order: number): DiagonalBlock | undefined {
  // Powers of z/(1 − γz) approximate e^z best near γ = 1/order, and real solves cost least.
  const penalty = ({ re, im }: DiagonalBlock): number =>
    Math.abs(Math.log(Math.hypot(re, im) * Math.max(order, 2))) + (im === 0 ? 0 : 1);
  const damping = decoupled(base).blocks.filter(({ re }) => re > 0);
  return damping.sort((x, y) => penalty(x) - penalty(y))[0];
}

/** The sum, or zero if it is no more than the rounding of its terms. */
function cancelled(terms: number[], scale = 0): number {
  const sum = terms.reduce((a, b) => a + b, 0);
  const size = terms.reduce((a, b) => a + Math.abs(b), scale);
  return Math.abs(sum) <= 16 * Number.EPSILON * size ? 0 : sum;
}

/** The rows V⁻¹A12 and b2ᵀ − dᵀV⁻¹A12: the weights of g in each stage and in the step. */
export function forcingWeights(
  { inverse, d }: Pick<Decoupled, "inverse" | "d">,
  { A, b }: Pick<NumericBlock, "A" | "b">,
): number[][] {
  const stages = product(inverse, A);
  const scale = largest([b]);
  const step = b.map((weight, j) =>
    cancelled([weight, ...d.map((x, i) => -x * stages[i][j])], scale),
  );
  return [...stages, step];
}

/**
 * Whether the bracket vanishes for this companion, to within `rounding` in each entry. It then
 * vanishes on any other nodes too, since its moments do.
 */
export function bracketVanishes(
  form: Decoupled,
  companion: NumericBlock,
  rounding: number,
): boolean {
  const { inverse, d, r, slope } = form;
  const gain = product([d], inverse)[0].reduce((sum, x) => sum + Math.abs(x), 1);
  const bracket = [...forcingWeights(form, companion).at(-1)!, ...r, slope.at(-1)!];
  return largest([bracket]) <= gain * gain * rounding;
}

const forms = new WeakMap<NumericBlock, Decoupled>();

export function decoupled(base: NumericBlock): Decoupled {
  if (!forms.has(base)) forms.set(base, decoupleBase(base));
  return forms.get(base)!;
}

function decoupleBase({ A, b }: NumericBlock): Decoupled {
  const form = blockTriangular(A);
  const { V, T } = form;
  const s = b.length;
  const blocks: Decoupled["blocks"] = [];
  for (let stage = 0; stage < s; stage++) {
    const im = T[stage][stage + 1] ? T[stage + 1][stage] : 0;
    if (Math.abs(T[stage][stage]) <= 16 * Number.EPSILON * largest(A)) T[stage][stage] = 0;
    blocks.push({ stage, re: T[stage][stage], im });
    if (im !== 0) stage++;
  }

  // Any d is right, with its r. An eigenvalue near zero would make d large, so it is left to r.
  const weights = product([b], V)[0];
  const columns = transposed(T);
  const d = b.map(() => 0);
  const r = b.map(() => 0);
  const rest = (j: number): number =>
    cancelled([weights[j], ...columns[j].map((t, i) => -t * d[i])], largest([b]));
  for (const { stage: i, re, im } of blocks.toReversed()) {
    const [p, q] = [rest(i), im === 0 ? 0 : rest(i + 1)];
    const squared = re * re + im * im;
    const divide = Math.sqrt(squared) > 1e-2 * Math.hypot(p, q);
    if (divide) d[i] = (p * re - q * im) / squared;
    else r[i] = p;
    if (im === 0) continue;
    if (divide) d[i + 1] = (p * im + q * re) / squared;
    else r[i + 1] = q;
  }

  const sum = (row: number[]): number[] => [row.reduce((a, x) => a + x, 0)];
  const slope = forcingWeights({ ...form, d }, { A: A.map(sum), b: sum(b) }).flat();
  return { ...form, slope, d, r, blocks };
}
