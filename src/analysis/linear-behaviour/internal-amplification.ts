// How much a step magnifies an error made in one stage (Ketcheson, Lóczi and Parsani, 2014).
import { ParameterError } from "../../algebra/exact.js";
import { type Matrix, range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import { InputError, quote } from "../../errors.js";
import { checkRungeKutta, kindOf, type Method } from "../../tableau/method.js";
import { stabilityFunction } from "../error/error-functions.js";
import { modifiedShuOsherForm } from "../forms/shu-osher.js";
import { plainBase } from "../structure/structure.js";
import { FAR, stabilityEdge } from "./boundary.js";
import {
  type Complex,
  complexes as C,
  complexSolver,
  modulus,
} from "../../algebra/matrices/complex.js";
import { modulusOf } from "./values.js";

/** An error in stage j reaches the result times Q_j(z). */
export interface InternalAmplification {
  /** The largest |Q_j(z)| on the part of the stability region with Re z ≤ 0 that touches 0. */
  maximum: number;
  /** The j of that maximum, from 1. `null` where no stage is computed. */
  stage: number | null;
  /** The largest |Q_j(0)|, which stays however small the step is. */
  atZero: number;
}

/** Q(z)ᵀ = (α + zβ)_(s+1) (I − α − zβ)⁻¹, with the first s rows in the inverse. */
function factorsAt(alpha: Matrix, beta: Matrix): (z: Complex) => number[] {
  const [a, b] = [alpha, beta].map((rows) => rows.map((row) => row.map((x) => x.toNumber())));
  const stages = range(a[0].length);
  return ([x, y]) => {
    const entry = (i: number, j: number): Complex => [a[i][j] + x * b[i][j], y * b[i][j]];
    const transposed = stages.map((j) => stages.map((i) => C.sub([+(i === j), 0], entry(i, j))));
    return complexSolver(transposed)(stages.map((j) => entry(stages.length, j))).map(modulus);
  };
}

/** Of the base, as its Butcher tableau computes it, or its optimal Shu-Osher form. To 3 digits. */
export function internalAmplification(
  method: Method,
  options: { form?: "butcher" | "shu-osher" } = {},
): InternalAmplification {
  checkRungeKutta(method, "internal amplification", options);
  const { form = "butcher" } = options;
  if (form !== "butcher" && form !== "shu-osher") {
    throw new InputError(`the form must be butcher or shu-osher, not ${quote(String(form))}`);
  }
  const base = plainBase(method);
  if (base.parameters.length > 0) throw new ParameterError(base.parameters);
  const { A, b } = base.base;
  const { alpha, beta } =
    form === "butcher"
      ? { alpha: [...A, b].map((row) => row.map(() => ZERO)), beta: [...A, b] }
      : modifiedShuOsherForm(base);
  const factors = factorsAt(alpha, beta);
  // A stage that only copies y_n has no error.
  const stages = range(b.length).filter((i) => A[i].some((x) => !x.isZero()));
  const largest = (z: Complex): { maximum: number; stage: number | null; z: Complex } => {
    const sizes = factors(z);
    const maximum = Math.max(0, ...stages.map((j) => sizes[j]));
    const j = stages.find((i) => sizes[i] === maximum);
    return { maximum, stage: j === undefined ? null : j + 1, z };
  };
  const cells = kindOf(base) === "explicit" && b.length <= 20 ? 128 : 40;
  const { maximum, stage, z } = [
    C.zero,
    ...stabilityEdge(modulusOf(stabilityFunction(base)), cells),
  ]
    .map(largest)
    .reduce((best, next) => (next.maximum > best.maximum ? next : best));
  // In a region without end, a factor that still grows in proportion to z has no bound.
  const grows = modulus(z) > FAR && maximum > 5 * largest([z[0] / 10, z[1] / 10]).maximum;
  return { maximum: grows ? Infinity : maximum, stage, atZero: largest(C.zero).maximum };
}
