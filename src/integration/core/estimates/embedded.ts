// The combinations of stages that could estimate a step's error. calibrate.ts chooses among them.
import { transposed } from "../../../linear/schur.js";
import { dot } from "../../../linear/vector.js";
import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import { krylovVectors } from "../forcing/moments.js";

interface Common {
  /** The order of the embedded method. The estimate is O(h^(order+1)). */
  order: number;
  published: boolean;
}

/** S^extraSolves Σ x_i (Y_i − y), with S as in derivative-chain.ts. The step's result may be a last Y_i. */
export interface FromStages extends Common {
  x: number[];
  extraSolves: number;
}

/** Σ δ_i h K_i over the slopes K, solved with M − γhL if it is `filtered`, and else with M. */
export interface FromSlopes extends Common {
  delta: number[];
  /** δ for f, where an IMEX pair has its own. */
  explicitDelta?: number[];
  /** δ for the slopes at the step's start and end. */
  ends: [number, number];
  filtered: boolean;
}

export type Embedded = FromStages | FromSlopes;

const length = (v: number[]): number => Math.hypot(...v);
const plus = (u: number[], factor: number, v: number[]): number[] =>
  u.map((x, i) => x + factor * v[i]);
const times = (A: number[][], v: number[]): number[] => A.map((row) => dot(row, v));

/** An orthonormal basis that grows, by Gram and Schmidt's method. */
class Span {
  private readonly basis: number[][] = [];

  /** A remainder below this share of a vector is rounding. */
  constructor(private readonly rounding: number) {}

  /** The part of v outside the span, at length 1, if there is one. */
  outside(v: number[]): number[] | undefined {
    let rest = v;
    for (const q of [...this.basis, ...this.basis]) rest = plus(rest, -dot(q, rest), q);
    const size = length(rest);
    return size > this.rounding * length(v) ? rest.map((x) => x / size) : undefined;
  }

  add(v: number[]): number[] | undefined {
    const q = this.outside(v);
    if (q) this.basis.push(q);
    return q;
  }
}

/** An x with xᵀA = δᵀ, if there is one. */
function overRows(A: number[][], delta: number[], rounding: number): number[] | undefined {
  const span = new Span(1e-10);
  // Each row that adds a direction q, the last first: no earlier row has a share in q.
  const pivots = A.map((row, i) => ({ i, q: span.add(row) })).toReversed();
  const x = A.map(() => 0);
  let rest = delta;
  for (const { i, q } of pivots) {
    if (q) rest = plus(rest, -(x[i] = dot(q, rest) / dot(q, A[i])), A[i]);
  }
  return length(rest) <= 1e-13 + 10 * rounding ? x : undefined;
}

/** For each q below `count`, the vectors A^k c^l with k + l = q, from A^q 1 to c^q. */
function levels(tableaux: Pick<NumericBlock, "A" | "c">[], count: number): number[][][] {
  const found: number[][][] = [];
  for (let q = 0; q < count; q++) {
    const lower = (found[q - 1] ?? []).slice(0, 64);
    const powers = tableaux.map(({ c }) => c.map((x) => x ** q));
    found.push([...tableaux.flatMap(({ A }) => lower.map((v) => times(A, v))), ...powers]);
  }
  return found;
}

/** For each order q, weights that are orthogonal to the levels below q, but not to level q. */
function annihilators(vectors: number[][][], rounding: number): number[][] {
  const span = new Span(Math.min(1e-9 + 1e3 * rounding, 0.05));
  const weights: number[][] = [];
  for (const level of vectors) {
    // They must see both a problem without g and one without L.
    const [u, v] = [span.outside(level[0]), span.outside(level.at(-1)!)];
    if (!u || !v) break;
    weights.push(plus(u, dot(u, v) < 0 ? -1 : 1, v));
    level.forEach((each) => span.add(each));
  }
  return weights;
}

/** The tableau with a stage at the step's start, one at its end, or both, after its own. */
function extended(
  { A, b, c }: NumericBlock,
  start: boolean,
  end: boolean,
): Omit<NumericBlock, "b"> {
  const rows = [...A, ...(start ? [b.map(() => 0)] : []), ...(end ? [b] : [])];
  const zeros = rows.slice(A.length).map(() => 0);
  return {
    A: rows.map((row) => [...row, ...zeros]),
    c: [...c, ...(start ? [0] : []), ...(end ? [1] : [])],
  };
}

export interface Needs {
  /** The order of the result. The estimate has one less, so that the error follows the tolerance. */
  order: number;
  /** Whether a matrix M − γhL is at hand. */
  implicit: boolean;
  /** Whether all forcing is polynomial, as with a companion. */
  polynomial: boolean;
  imex: boolean;
  singularMass: boolean;
}

function published({ base, explicit, rounding }: NumericMethod, needs: Needs): Embedded[] {
  const gap = ({ b, bHat }: NumericBlock): number[] | undefined => bHat && plus(b, -1, bHat);
  const [delta, explicitDelta] = [gap(base), needs.imex ? gap(explicit!) : undefined];
  if (!delta || (needs.imex && !explicitDelta)) return [];
  const powers = krylovVectors(base.A, needs.order);
  const seen = (v: number[]): boolean => Math.abs(dot(delta, v)) > 1e-13 + 100 * rounding;
  const first = powers.findIndex(seen);
  const common = { order: first < 0 ? needs.order : first, published: true };
  const slopes = (filtered: boolean): Embedded => ({
    ...common,
    delta,
    explicitDelta,
    ends: [0, 0],
    filtered,
  });
  if (!needs.implicit) return [slopes(false)];
  const x = overRows(base.A, delta, rounding);
  if (!x || (needs.imex && needs.singularMass)) return [slopes(true)];
  const bounded = needs.imex ? slopes(false) : { ...common, x, extraSolves: 0 };
  return needs.polynomial ? [bounded] : [bounded, slopes(true)];
}

function derived({ base, explicit, rounding }: NumericMethod, needs: Needs): Embedded[] {
  const { order, implicit, polynomial, imex } = needs;
  const s = base.b.length;
  const candidates: Embedded[] = [];
  const levelsOf = (tableaux: Omit<NumericBlock, "b">[]): number[][][] =>
    polynomial ? krylovVectors(tableaux[0].A, order - 1).map((v) => [v]) : levels(tableaux, order);
  if (implicit && !imex) {
    // The result adds a stage where b is no combination of the rows of A.
    const tableau = overRows(base.A, base.b, rounding) ? base : extended(base, false, true);
    const images = levelsOf([tableau]).map((level) => level.map((v) => times(tableau.A, v)));
    annihilators(images, rounding).forEach((x, q) => {
      const extraSolves = polynomial ? order - 1 - q : 0;
      candidates.push({ order: q + extraSolves, published: false, x, extraSolves });
    });
    if (polynomial && candidates.length > 0) return candidates.slice(-2);
  }
  for (const [start, end] of [
    [false, false],
    [true, false],
    [false, true],
    [true, true],
  ]) {
    const tableaux = (imex ? [base, explicit!] : [base]).map((x) => extended(x, start, end));
    annihilators(levelsOf(tableaux), rounding).forEach((weights, q) => {
      const ends: [number, number] = [start ? weights[s] : 0, end ? weights.at(-1)! : 0];
      candidates.push({
        order: q,
        published: false,
        delta: weights.slice(0, s),
        ends,
        filtered: implicit,
      });
    });
  }
  return candidates;
}

export const embeddedMethods = (method: NumericMethod, needs: Needs): Embedded[] => [
  ...published(method, needs),
  ...derived(method, needs),
];

/** The coefficients of φ, where Σ x_i (Y_i − y) = φ(D) y. */
export function stageSeries({ A, b }: NumericBlock, x: number[], count: number): number[] {
  const delta = times(transposed([...A, b].slice(0, x.length)), x);
  return [0, ...krylovVectors(A, count - 2).map((v) => dot(delta, v))];
}

export function describeEmbedded(embedded: Embedded): string {
  const extraSolves = "extraSolves" in embedded ? embedded.extraSolves : 0;
  const { ends = [0, 0], filtered } = embedded as Partial<FromSlopes>;
  const places = ["start", "end"].filter((_, k) => ends[k] !== 0).join(" and ");
  return [
    embedded.published
      ? "the tableau's embedded weights"
      : `derived weights of order ${embedded.order}`,
    ...(extraSolves > 0 ? [`with ${extraSolves} more solve${extraSolves > 1 ? "s" : ""}`] : []),
    ...(places ? [`with the slope at the step's ${places}`] : []),
    ...(filtered ? ["filtered by the stage matrix"] : []),
  ].join(", ");
}
