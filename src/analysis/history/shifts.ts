// The history correction applies a step to y − P, where P(τ) = Σ P_k τ^k with τ = (t − t_n)/h is the
// polynomial through y_n, …, y_(n−q). Stage i then evaluates F at Y_i + Δ_i, with
// Δ_i = Σ_k D[i,k] P_k = Σ_j H[i,j] y_(n−j). This file has the defects D and the shifts H.
import type { Field } from "../../algebra/matrices/field.js";
import {
  apply,
  entryPowers,
  type Matrix,
  multiply,
  range,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { lagrangeBasis } from "../../algebra/polynomials/polynomial.js";
import type { Block } from "../../tableau/method.js";

/** D: column k is c^k − k A c^(k−1), for k = 0 … q. P_0 is y_n itself, so column 0 is zero. */
export function stageDefects<T>(F: Field<T>, { A, c }: Block<T>, degree: number): T[][] {
  const powers = entryPowers(F, c);
  const column = (k: number): T[] =>
    k === 0
      ? c.map(() => F.zero)
      : apply(F, A, powers(k - 1)).map((x, i) =>
          F.sub(powers(k)[i], F.mul(F.from(rational(k)), x)),
        );
  return transpose(range(degree + 1).map(column));
}

/**
 * For an IMEX pair, column k is (A − Â) c^k, for k = 0 … q − 1. It multiplies h Q_k, where Q is the
 * polynomial through the explicit term at the last q steps. Both terms are evaluated at the nodes c.
 */
export function couplingDefects<T>(
  F: Field<T>,
  { A, c }: Block<T>,
  explicit: Block<T>,
  degree: number,
): T[][] {
  const difference = A.map((row, i) => row.map((a, j) => F.sub(a, explicit.A[i][j])));
  const powers = entryPowers(F, c);
  return transpose(range(degree).map((k) => apply(F, difference, powers(k))));
}

/** The times τ_0 = 0, τ_1, … of y_n, y_(n−1), …, from the earlier steps' sizes over h, latest first. */
export function pastTimes<T>(F: Field<T>, ratios: Vector<T>): T[] {
  const times = [F.zero];
  for (const ratio of ratios) times.push(F.sub(times.at(-1)!, ratio));
  return times;
}

/** H: the defects times the inverse Vandermonde matrix of the past times, by default equal steps. */
export function shiftMatrix<T>(F: Field<T>, defects: Matrix<T>, ratios?: Vector<T>): T[][] {
  const steps = range(defects[0].length - 1).map((j) => ratios?.[j] ?? F.one);
  const basis = lagrangeBasis(F, pastTimes(F, steps));
  const columns = basis.map(({ numerator, weight }) => numerator.map((x) => F.mul(x, weight)));
  return multiply(F, defects, transpose(columns));
}
