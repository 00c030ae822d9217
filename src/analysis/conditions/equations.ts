// The properties of a base that are equations in its entries, over any field. `solveConditions`
// solves them as formulas, and the search for a base in doubles.
import type { Field } from "../../algebra/matrices/field.js";
import {
  apply,
  entryPowers,
  range,
  resolventDeterminant,
  stagePowers,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { type Block, isRungeKutta, type Tableau } from "../../tableau/method.js";
import { stageNodes } from "../../tableau/stages.js";

/** A quantity that must vanish, with the name of the property that asks for it. */
export interface Residual<T> {
  label: string;
  value: T;
}

export const labelled = <T>(label: string, values: Vector<T>): Residual<T>[] =>
  values.map((value) => ({ label, value }));

/** from, …, to */
export const between = (from: number, to: number): number[] =>
  range(to - from + 1).map((k) => from + k);

/** k A c^(k−1) − c^k */
export function stageDefect<T>(F: Field<T>, { A, c }: Block<T>, k: number): T[] {
  const [powers, factor] = [entryPowers(F, c), F.from(rational(k))];
  return apply(F, A, powers(k - 1)).map((x, i) => F.sub(F.mul(factor, x), powers(k)[i]));
}

/** B(q) and C(q), for nodes that are the row sums. */
export function stageOrderResiduals<T>(F: Field<T>, base: Block<T>, q: number): Residual<T>[] {
  const powers = entryPowers(F, base.c);
  const quadrature = (k: number): T =>
    F.sub(F.mul(F.from(rational(k)), F.dot(base.b, powers(k - 1))), F.one);
  const values = between(2, q).flatMap((k) => [...stageDefect(F, base, k), quadrature(k)]);
  return labelled(`stage order ${q}`, values);
}

/**
 * The defects of orders from `first` to q are orthogonal to b, Aᵀb, …. The rows are taken as
 * bᵀ(A − a_11)(A − a_22)…, which span the same space and are further from dependent.
 */
export function weakStageOrderResiduals<T>(
  F: Field<T>,
  base: Block<T>,
  q: number,
  { first = 2, count = base.b.length } = {},
): Residual<T>[] {
  const { A, b } = base;
  const rows = [b];
  for (const j of range(count - 1)) {
    rows.push(apply(F, transpose(A), rows[j]).map((x, i) => F.sub(x, F.mul(A[j][j], rows[j][i]))));
  }
  const values = between(first, q).flatMap((k) => apply(F, rows, stageDefect(F, base, k)));
  return labelled(`weak stage order ${q}`, values);
}

/** b is the last row of A. The last stage of a Rosenbrock method must also be taken at t + h. */
export function stiffAccuracyResiduals<T>(F: Field<T>, tableau: Tableau<T>): Residual<T>[] {
  const { A, b } = tableau.base;
  return labelled("stiff accuracy", [
    ...b.map((x, j) => F.sub(x, A.at(-1)![j])),
    ...(isRungeKutta(tableau) ? [] : [F.sub(stageNodes(F, tableau).at(-1)!, F.one)]),
  ]);
}

/** The coefficients of z^k in R(z): 1, b·1, b·A1, …. Up to a known order they are 1/k!. */
export function seriesOfR<T>(F: Field<T>, { A, b }: Block<T>, order = 0): (k: number) => T {
  const stages = stagePowers(F, A);
  return (k) => (k <= order ? F.from(rational(1, factorial(k))) : F.dot(b, stages(k - 1)));
}

/** R = P/Q with Q = det(I − zA), each with s + 1 coefficients. */
export function stabilityPolynomials<T>(
  F: Field<T>,
  base: Block<T>,
  order = 0,
): { P: T[]; Q: T[] } {
  const Q = resolventDeterminant(F, base.A);
  const series = range(Q.length).map(seriesOfR(F, base, order));
  return { P: Q.map((_, k) => F.dot(Q.slice(0, k + 1), series.slice(0, k + 1).reverse())), Q };
}
