// Named arrays in titled groups: what every layout and language is written from.
import type { Matrix } from "../../algebra/matrices/matrix.js";

export interface NamedArray<T = string> {
  /** In text and in code. */
  name: string;
  meaning: string;
  /** In LaTeX, without the indices. */
  symbol: string;
  /** A vector is one row. */
  rows: Matrix<T>;
  /** The names of the sizes: two for a matrix, one for a vector. */
  shape: readonly string[];
  /** Whether its zeros may go unlisted, as the other arrays of its group give the size. */
  isSparse?: boolean;
}

export interface Group<T = string> {
  title: string;
  /** What defines the symbols, in text and as pieces of LaTeX. */
  formula?: { text: string; latex: string[] };
  /** All of one width. */
  arrays: NamedArray<T>[];
  /** Whether the arrays are c, A and weights, which can be drawn as Butcher does. */
  isButcher?: boolean;
  /** Whether code lists the arrays as they stand, and not with A, b and c first. */
  keepsOrder?: boolean;
  /** The digits that its values deserve, where they come from rounded ones. */
  digits?: number;
}

export const isMatrix = ({ shape }: NamedArray<unknown>): boolean => shape.length === 2;

export const mapGroup = <T, U>(group: Group<T>, change: (entry: T) => U): Group<U> => ({
  ...group,
  arrays: group.arrays.map((array) => ({
    ...array,
    rows: array.rows.map((row) => row.map((entry) => change(entry))),
  })),
});
