// On y′ = λy, with z = hλ, a corrected step is the recurrence
//   y_(n+1) = y_n + z bᵀ(I − zA)⁻¹ (1 y_n + Σ_j H[:,j] y_(n−j)).
import type { Field } from "../../algebra/matrices/field.js";
import { type Matrix, range, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { determinantOf, weightRows } from "../../tableau/determinant.js";
import type { Block } from "../../tableau/method.js";

/** Φ(ζ, z) = Σ_j ζ^j Φ[j](z), each Φ[j] in ascending powers of z. Its roots ζ are the growth factors. */
export type Characteristic<T> = Matrix<T>;

/** det(I − zA) · z bᵀ(I − zA)⁻¹ x, which is a polynomial of degree s or less. */
export function responseTo<T>(F: Field<T>, block: Block<T>, x: Vector<T>): T[] {
  const [q, rows] = [determinantOf(F, block.A), weightRows(F, block)];
  const series = [F.zero, ...x.map((_, m) => F.dot(rows(m), x))];
  return q.map((_, m) => F.dot(q.slice(0, m + 1), series.slice(0, m + 1).reverse()));
}

/** `slopeShifts` multiply h f_(n−j) = z y_(n−j). Only the explicit part of an IMEX pair has them. */
export function characteristic<T>(
  F: Field<T>,
  block: Block<T>,
  shifts: Matrix<T>,
  slopeShifts: Matrix<T> = [],
): Characteristic<T> {
  const q = determinantOf(F, block.A);
  const slopes = transpose(slopeShifts).map((x) => [F.zero, ...responseTo(F, block, x)]);
  const sumOf = (...terms: Vector<T>[]): T[] =>
    range(q.length + 1).map((m) => terms.reduce((sum, p) => F.add(sum, p[m] ?? F.zero), F.zero));
  const past = transpose(shifts).map((column, j) => {
    const response = responseTo(F, block, j === 0 ? column.map((x) => F.add(x, F.one)) : column);
    return sumOf(response, slopes[j] ?? [], j === 0 ? q : []).map((x) => F.sub(F.zero, x));
  });
  return [...past.reverse(), sumOf(q)];
}
