import type { Exact } from "../exact.js";
import type { Field } from "./field.js";

export type Vector<T = Exact> = readonly T[];
export type Matrix<T = Exact> = readonly Vector<T>[];

export function range(length: number): number[] {
  const list: number[] = [];
  for (let i = 0; i + 1 <= length; i++) list.push(i);
  return list;
}

export function transpose<T>(A: Matrix<T>): T[][] {
  return (A[0] ?? []).map((_, j) => A.map((row) => row[j]));
}

/** A x */
export function apply<T>(F: Field<T>, A: Matrix<T>, x: Vector<T>): T[] {
  return F.products?.(A, [x])?.flat() ?? A.map((row) => F.dot(row, x));
}

export function multiply<T>(F: Field<T>, A: Matrix<T>, B: Matrix<T>): T[][] {
  const columns = transpose(B);
  return F.products?.(A, columns) ?? A.map((row) => columns.map((column) => F.dot(column, row)));
}

export function identity<T>(F: Field<T>, size: number): T[][] {
  return range(size).map((i) => range(size).map((j) => (i === j ? F.one : F.zero)));
}

/** x, A x, A² x, … as a function of the power. Each is computed once. */
export function iterates<T>(F: Field<T>, A: Matrix<T>, x: Vector<T>): (power: number) => Vector<T> {
  const faster = F.iterates?.(A, x);
  if (faster) return faster;
  const known = [x];
  return (power) => {
    while (known.length <= power) known.push(apply(F, A, known.at(-1)!));
    return known[power];
  };
}

/** x^k entry by entry, with 0^0 = 1, as a function of k. Each is computed once. */
export function entryPowers<T>(F: Field<T>, x: Vector<T>): (k: number) => Vector<T> {
  const known = [x.map(() => F.one)];
  return (k) => {
    while (known.length <= k) known.push(known.at(-1)!.map((entry, i) => F.mul(entry, x[i])));
    return known[k];
  };
}

export function isLowerTriangular<T>(F: Field<T>, A: Matrix<T>): boolean {
  return A.every((row, i) => row.every((entry, j) => j <= i || F.isZero(entry)));
}

/** The coefficients of det(I − zA), in ascending powers of z. */
export function resolventDeterminant<T>(F: Field<T>, A: Matrix<T>): T[] {
  const q = [F.one];
  if (isLowerTriangular(F, A)) {
    A.forEach((row, i) => {
      q.push(F.zero);
      for (let k = i + 1; k > 0; k--) q[k] = F.sub(q[k], F.mul(row[i], q[k - 1]));
    });
    return q;
  }
  const known = F.determinant?.(A);
  if (known) return known;
  // Samuelson and Berkowitz: bordering a block M by a column u, a row v and a corner a multiplies
  // its determinant by 1 − a z − Σ vᵀM^j u z^(j+2), up to the new degree.
  return A.reduce<T[]>((before, row, n) => {
    const above = A.slice(0, n);
    const [M, u, v] = [above.map((x) => x.slice(0, n)), above.map((x) => x[n]), row.slice(0, n)];
    const columns = iterates(F, M, u);
    const terms = [row[n], ...range(n).map((j) => F.dot(v, columns(j)))];
    const lower = terms.map((_, k) =>
      F.dot(terms.slice(0, k + 1), before.slice(0, k + 1).reverse()),
    );
    return [F.one, ...lower.map((x, k) => F.sub(before[k + 1] ?? F.zero, x))];
  }, q);
}

/** 1, A·1, A²·1, … as a function of the power. */
export const stagePowers = <T>(F: Field<T>, A: Matrix<T>): ((k: number) => Vector<T>) =>
  iterates(
    F,
    A,
    A.map(() => F.one),
  );
