// Rows and matrices whose zeros may be left out.
import { range } from "../../algebra/matrices/matrix.js";
import { InputError } from "../../errors.js";
import { limits } from "../../limits.js";
import { Numeral } from "./numeral.js";

export function checkStages(count: number): void {
  if (count > limits.stages) {
    throw new InputError(`the tableau has over ${limits.stages} stages, which is the limit`);
  }
}

export const entries = (count: number): string => `${count} ${count === 1 ? "entry" : "entries"}`;

/** A row of `length` entries, with zeros for those that are blank or left out. */
export const padded = <T = Numeral>(
  row: readonly (T | undefined)[],
  length: number,
  zero = Numeral.blank as T,
): T[] => range(length).map((j) => row[j] ?? zero);

export const square = (R: (Numeral[] | undefined)[], s: number): Numeral[][] =>
  padded(R, s, []).map((row) => padded(row, s));

export const widthOf = (R: unknown[][]): number => Math.max(0, ...R.map((row) => row.length));

export const rectangle = (R: Numeral[][]): Numeral[][] => R.map((row) => padded(row, widthOf(R)));

export const transposed = (R: Numeral[][]): Numeral[][] =>
  R[0].map((_, j) => R.map((row) => row[j]));

/** Whether all entries from `offset` columns right of the diagonal on are zero. */
export const isLower = (A: Numeral[][], offset = 1): boolean =>
  A.every((row, i) => row.every((x, j) => j < i + offset || x.estimate === 0));

/**
 * Whether the lengths of the rows leave no doubt about which zeros are left out: every row stops
 * just before the diagonal, or every row stops on it. A first row that is zero may take either form.
 */
export function isTriangle(lengths: number[]): boolean {
  const stopsAt = (offset: number): boolean => lengths.every((n, i) => i === 0 || n === i + offset);
  return lengths[0] <= 1 && (stopsAt(0) || stopsAt(1));
}

const isZero = (entry: unknown): boolean => /^0(\.0*)?$/.test(String(entry));

/** The square matrix A from rows that are full, or that form a triangle. */
export function squareMatrix<T>(rows: T[][], zero: T): T[][] {
  const s = rows.length;
  checkStages(s);
  if (s === 0) throw new InputError("A has no rows");
  const lengths = rows.map((row) => row.length);
  // Under a first row [x] that is not zero, a row of one entry has more likely lost an entry.
  const lostEntry = lengths[1] === 1 && !rows[0].every(isZero);
  // SciPy leaves out the last column of an explicit method.
  const isExplicit = rows.every((row, i) => row.length === s - 1 && row.slice(i).every(isZero));
  if ((isTriangle(lengths) && !lostEntry) || isExplicit)
    return rows.map((row) => padded(row, s, zero));
  const expected = (i: number): number => (lengths[0] > 1 || lostEntry ? s : i + lengths[1] - 1);
  const odd = lengths.findIndex((n, i) => n !== expected(i) && (i > 0 || n > 1));
  const i = odd >= 0 ? odd : lengths.findIndex((n) => n !== s);
  if (i < 0) return rows;
  throw new InputError(`row ${i + 1} of A has ${entries(lengths[i])}, but A has ${s} rows`);
}
