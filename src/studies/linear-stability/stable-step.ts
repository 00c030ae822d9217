// The largest step for which hM⁻¹L lies in the stability region.
import { ParameterError } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { stabilityFunction } from "../../analysis/error/error-functions.js";
import { reachAlong } from "../../analysis/linear-behaviour/boundary.js";
import { type Complex, modulus } from "../../algebra/matrices/complex.js";
import { modulusOf } from "../../analysis/linear-behaviour/values.js";
import { parametersOfFunction, stabilityOf } from "../../analysis/stability/stability.js";
import { MathError } from "../../errors.js";
import { arnoldi, hessenbergEigenvalues, type Operator } from "../../linear/eigenvalues.js";
import { isNormal, numericalRange } from "../../linear/numerical-range.js";
import { isSymmetric, multiply, type SparseMatrix } from "../../linear/sparse.js";
import type { Problem } from "../../problems/problem.js";
import { System } from "../../problems/system.js";
import { baseOf, checkArguments, type Method } from "../../tableau/method.js";
import { FAR } from "../../tableau/rounding/significant-terms.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { balancingScales } from "./balancing.js";

/** Up to this many real unknowns, all eigenvalues are computed. */
const WHOLE_SPECTRUM = 300;
/** Past that, so many Arnoldi steps, or fewer where their basis would hold over 5·10⁷ numbers. */
const ARNOLDI_STEPS = 120;

export interface StableStep {
  /** The largest h with |R(h′λ)| ≤ 1 for all h′ ≤ h and each eigenvalue λ. May be 0 or Infinity. */
  step: number;
  /** The eigenvalue that sets it. */
  eigenvalue?: { re: number; im: number };
  /** Whether only the outer eigenvalues were estimated, or rounding moves them visibly. */
  estimated: boolean;
  /**
   * Present where M⁻¹L is not normal, or not known to be: the step for its whole numerical range,
   * up to which no power of R(hM⁻¹L) has a norm above 1 + √2. `null` where that range has points
   * with Re z > 0.
   */
  boundedStep?: number | null;
  /** Eigenvalues with Re λ > |Im λ|/100. The solution itself grows along them, so they set no limit. */
  growingModes: number;
}

const someEntry = (A: SparseMatrix, test: (i: number, j: number, x: number) => boolean): boolean =>
  range(A.size).some((i) => {
    for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++) {
      if (test(i, A.columns[k], A.values[k])) return true;
    }
    return false;
  });

/** The eigenvalues of a real triangular L, which rounding would scatter if it is far from normal. */
function diagonalOf({ L, M }: System): Complex[] | undefined {
  if (!L || M || L.imaginary) return undefined;
  if (someEntry(L, (i, j) => j > i) && someEntry(L, (i, j) => j < i)) return undefined;
  const diagonal = new Set<number>();
  someEntry(L, (i, j, x) => i === j && !diagonal.add(x));
  return [...diagonal].map((x) => [x, 0]);
}

/**
 * M⁻¹L in an orthonormal basis: for M's own inner product, if it has one. With `scales`, the
 * diagonal of D, it is D⁻¹M⁻¹L D in the ordinary one.
 */
function compressed(system: System, steps: number, scales?: Float64Array): Float64Array[] {
  const { M, pencil } = system;
  if (pencil.massIsSingular()) {
    throw new MathError("M is singular, so M⁻¹L has no eigenvalues that would limit the step");
  }
  const apply: Operator = (x, out) => {
    system.apply(scales ? x.map((entry, i) => entry * scales[i]) : x, out);
    pencil.solve([0, 0], out);
    scales?.forEach((scale, i) => (out[i] /= scale));
  };
  const isFinite = (H: Float64Array[]): boolean => H.every((row) => row.every(Number.isFinite));
  const size = system.y0.length;
  if (!scales && M && !M.imaginary && isSymmetric(M)) {
    const { H } = arnoldi(apply, size, steps, (x, out) => multiply(M, x, out));
    if (isFinite(H)) return H;
  }
  const { H } = arnoldi(apply, size, steps);
  if (!isFinite(H)) throw new MathError("the products with L overflow");
  return H;
}

/** The points, with parts that are only rounding set to zero, and the largest first. */
function snapped(points: readonly Complex[]): Complex[] {
  const rounding = 1e-11 * points.reduce((most, z) => Math.max(most, modulus(z)), 0);
  const snap = (x: number): number => (Math.abs(x) <= rounding ? 0 : x);
  return points
    .map(([re, im]): Complex => [snap(re), snap(im)])
    .filter((z) => modulus(z) > 0)
    .sort((x, y) => modulus(y) - modulus(x));
}

/** A mode that grows far more slowly than it turns still limits the step, as if it did not grow. */
const isGrowing = ([re, im]: Complex): boolean => re > 0.01 * Math.abs(im);

/** The largest step that suits all the points that do not grow, and the point that sets it. */
function stepLimit(base: Method): (points: Complex[]) => { step: number; at?: Complex } {
  const R = stabilityFunction(base);
  if (parametersOfFunction(R).length > 0) throw new ParameterError(parametersOfFunction(R));
  const { aStable, realInterval, imaginaryInterval } = stabilityOf(new ZeroTest(base));
  // A method that is A-stable only within a tolerance may have short intervals as typed.
  const isUnlimited = aStable.holds && realInterval!.value >= FAR;
  const size = modulusOf(R);
  const isStable = (x: number, y: number): boolean => size(x, y) <= 1 + 1e-14;
  return (points) => {
    let best: { step: number; at?: Complex } = { step: Infinity };
    for (const [part, im] of isUnlimited ? [] : points.filter((z) => !isGrowing(z))) {
      const re = Math.min(part, 0);
      const length = Math.hypot(re, im);
      const reach =
        im === 0 || re === 0
          ? (im === 0 ? realInterval : imaginaryInterval)!.value
          : reachAlong(isStable, [re / length, im / length], Math.min(1e6, best.step * length));
      if (reach / length < best.step) best = { step: reach / length, at: [re, Math.abs(im)] };
    }
    return best;
  };
}

/** The corners of a polygon, and points along its sides. */
const alongSides = (corners: Complex[]): Complex[] =>
  corners.flatMap(([x, y], k) => {
    const [u, v] = corners[k + 1] ?? [x, y];
    return range(8).map((i): Complex => [x + ((u - x) * i) / 8, y + ((v - y) * i) / 8]);
  });

/** The largest stable step of a method's base on M y′ = L y. A problem serves, or just `{ L }`. */
export function largestStableStep(
  method: Method,
  problem: Pick<Problem, "L" | "M"> & Partial<Problem>,
): StableStep {
  checkArguments(method, problem ?? null);
  const { L, M } = problem;
  const rows = (L && "re" in L ? L.re : L) as { size?: number; length?: number } | undefined;
  const y0 = problem.y0 ?? new Float64Array(rows?.size ?? (Array.isArray(rows) ? rows.length : 0));
  const limit = stepLimit(baseOf(method));
  const system = new System({ L, M, y0, span: [0, 1] });
  const size = system.y0.length;
  const estimated = size > WHOLE_SPECTRUM;
  const steps = estimated ? Math.min(ARNOLDI_STEPS, Math.ceil(5e7 / size)) : size;
  const H = compressed(system, steps);
  const diagonal = diagonalOf(system);
  const normal = isNormal(H);
  // Where unknowns have different units, as in a wave equation, H is far larger than its eigenvalues.
  const balanced = normal || diagonal ? H : compressed(system, steps, balancingScales(system));
  const eigenvalues = snapped(diagonal ?? hessenbergEigenvalues(balanced));
  const { step, at } = limit(eigenvalues);
  // Far from normal, rounding moves the eigenvalues, and so two computations of them differ.
  const isSensitive = (): boolean => {
    const uneven = balancingScales(system).map((scale, i) => scale * (1 + (i % 3) / 7));
    const other = limit(snapped(hessenbergEigenvalues(compressed(system, steps, uneven)))).step;
    return other !== step && !(Math.abs(other / step - 1) < 1e-6);
  };
  const edge = normal ? undefined : snapped(alongSides(numericalRange(H)));
  return {
    step,
    ...(at && { eigenvalue: { re: at[0], im: at[1] } }),
    estimated: !diagonal && (estimated || (!normal && isSensitive())),
    ...(edge && { boundedStep: edge.some(([re]) => re > 0) ? null : limit(edge).step }),
    growingModes: eigenvalues.filter(isGrowing).length,
  };
}
