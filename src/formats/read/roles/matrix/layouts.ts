// The square matrices that an array can stand for, by its shape alone.
import { attempt } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import type { LowStorage } from "../../low-storage.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { isLower, padded, square, squareMatrix, transposed } from "../../shape.js";
import { arithmetic, isBlank, reshaped, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { isDiagonalName } from "../arrays/names.js";

/** The words that may follow the name of a matrix in --map, and how a warning says each. */
export const LAYOUTS = {
  flat: "a matrix, row by row",
  packed: "a lower triangle, row by row",
  "packed-columns": "a lower triangle, column by column",
  transposed: "transposed",
  "no-first-row": "starting with the second stage",
  "from-one": "counting from 1",
  "with-weights": "A with the weights below it",
  whole: "the whole tableau, with c in its first column",
  "explicit-first": "having an explicit first stage",
  "from-nodes": "lacking entries of its first column, which are taken from the nodes",
  "2N": "A of Williamson's 2N form",
  "2R": "the subdiagonal of a 2R form",
  subdiagonal: "the subdiagonal of A",
  wray: "ζ of Wray's form, u += h (γ k + ζ k_old)",
  "shu-osher": "α of a Shu-Osher form",
  "two-register": "the weights of the old value and of the last stage in each stage",
};
export type LayoutWord = keyof typeof LAYOUTS;

/** A plain layout follows from the shape. A common or a rare one has to win a tie. */
export const [RARE, COMMON, PLAIN] = [0, 1, 2];

export interface Layout {
  A: Numeral[][];
  words: LayoutWord[];
  standing: number;
  /** The words need no warning. */
  isEvident?: boolean;
  /** The weights and the nodes that stand in the same array, or that a form gives. */
  weights?: Numeral[][];
  c?: Numeral[];
  diagonal?: NamedArray;
  lowStorage?: LowStorage;
  isNegated?: boolean;
}

/** The more usual layouts come first. `byColumns` is how the language fills a matrix. */
export function layoutsOf(array: NamedArray, byColumns = false): Layout[] {
  if (!array.value) return [];
  const isSparse = isTable(array) && !!array.isSparse;
  const tables = isTable(array) ? oriented(rows(array.value), isSparse, []) : cut(array, byColumns);
  return tables
    .filter(({ A }) => A.length <= limits.stages + 2)
    .flatMap((table) => squares(table, isSparse, array.first === undefined))
    .filter(({ A }) => A.length > 0 && A.length <= limits.stages + 1);
}

/** The rows as they stand, and transposed. Entries only above the diagonal show the second. */
function oriented(R: Numeral[][], isSparse: boolean, words: LayoutWord[], flips = false): Layout[] {
  const n = Math.max(...R.map((row) => row.length));
  if (n < 2 || !(isSparse || R.every((row) => row.length === n))) {
    return [{ A: R, words, standing: PLAIN }];
  }
  const T = transposed(isSparse ? square(R, Math.max(n, R.length)) : R);
  const isUpper = isLower(T) && !isLower(R);
  const isTurned = words.length
    ? isUpper || (flips && !isLower(R))
    : isUpper && n > 2 && isLower(T, 0);
  const other = isUpper || words.length ? COMMON : RARE;
  return [
    { A: R, words, standing: isTurned ? other : PLAIN },
    { A: T, words: [...words, "transposed" as const], standing: isTurned ? PLAIN : other },
  ];
}

/** The rows that a flat list can be cut into. */
function cut({ value, isSparse, first }: NamedArray, byColumns: boolean): Layout[] {
  const list = vector(value!);
  const count = list.length;
  if (first !== undefined) return [];
  if (count === 1) return [{ A: [list], words: [], standing: PLAIN }];
  // A list that is set entry by entry may stop before its last zeros.
  const [n, k] = [Math.ceil(Math.sqrt(count)), (Math.sqrt(8 * count + 1) - 1) / 2];
  const shapes = [
    ...(isSparse || n * n === count ? [[n, n]] : []),
    ...(n * (n - 1) === count && n > 2 ? [0, 1].map((d) => [n - d, n - 1 + d]) : []),
  ];
  const triangle = (word: LayoutWord, place: (i: number, j: number) => number): Layout => ({
    A: Array.from({ length: k }, (_, i) => list.slice(0, i + 1).map((_, j) => list[place(i, j)])),
    words: [word],
    standing: word === "packed" && list[0] !== Numeral.blank ? PLAIN : RARE,
  });
  return [
    ...(k % 1 ? [] : [triangle("packed", (i, j) => (i * (i + 1)) / 2 + j)]),
    ...(k % 1 ? [] : [triangle("packed-columns", (i, j) => j * k - (j * (j + 1)) / 2 + i)]),
    ...shapes
      .map(([m, n]) => reshaped(padded(list, m * n), m, n, false))
      .flatMap((R) => oriented(R, false, ["flat"], byColumns)),
  ];
}

function squares(table: Layout, isSparse: boolean, hasSubscripts: boolean): Layout[] {
  const R = table.A;
  const [m, n] = [R.length, Math.max(...R.map((row) => row.length))];
  const layouts: Layout[] = [];
  const add = (A: Numeral[][], word?: LayoutWord, most = PLAIN, more?: Partial<Layout>): number =>
    layouts.push({
      A,
      words: word ? [...table.words, word] : table.words,
      standing: Math.min(most, table.standing),
      ...more,
    });
  // An array may be declared wider than its method, but one long row is a slip.
  const isWide = n > m && m > 1 && R.every((row) => row.length === n) && isLower(R, 0);
  const plain =
    isSparse || isWide
      ? square(R, isSparse ? Math.max(m, n) : m)
      : attempt(() => squareMatrix(R, Numeral.blank)).value;
  if (isSparse && hasSubscripts && m > 2 && isBlank([R[0], R[1], R.map((row) => row[0])])) {
    const inner = plain!.slice(1).map((row) => row.slice(1));
    add(inner, "from-one", PLAIN, { isEvident: true });
  }
  if (plain) add(plain);
  // NDSolve and many libraries leave out the first row, which is zero.
  const stopsAt = (k: number): boolean => !isSparse && R.every((row, i) => row.length === i + k);
  const reachesDiagonal = isSparse || R.every((row, i) => row.length > i);
  if ((isLower(R) && !isBlank(R[0]) && n <= m + 1 && reachesDiagonal) || stopsAt(2)) {
    const isEvident = table.words.length === 0 && !isSparse && (n > m || stopsAt(1));
    add(square([[], ...R], m + 1), "no-first-row", isSparse ? COMMON : PLAIN, { isEvident });
  }
  const last = (from: number, s: number): Numeral[][] =>
    R.slice(from).map((row) => padded(row.slice(-s), s));
  const isFull = isSparse || R.every((row) => row.length === n);
  if (isFull && (m === n + 2 || (m === n + 1 && !isLower(R, 0)))) {
    add(square(R, n), "with-weights", COMMON, { weights: last(n, n) });
  }
  if (n > 1 && m >= n - 1 && m <= n + 1) {
    const stages = square(R, n).slice(0, n - 1);
    const [c, A] = [stages.map((row) => row[0]), stages.map((row) => row.slice(1))];
    add(A, "whole", RARE, { c, weights: m < n ? undefined : last(n - 1, n - 1) });
  }
  return layouts;
}

/** Codes for diagonally implicit methods often keep the diagonal apart, as one number or as a list. */
export function withDiagonal(layout: Layout, diagonal: NamedArray): Layout[] {
  const [{ A }, list] = [layout, vector(diagonal.value!)];
  if (layout.weights || A.length < 2 || !isLower(A, 0)) return [];
  const variant = (entries: Numeral[], ...words: LayoutWord[]): Layout => ({
    ...layout,
    A: A.map((row, i) => row.with(i, entries[i])),
    words: [...layout.words, ...words],
    standing: Math.min(layout.standing, isDiagonalName(diagonal) ? COMMON : RARE),
    diagonal,
  });
  if (list.length > 1) return list.length === A.length ? [variant(list)] : [];
  const all = A.map(() => list[0]);
  const [first, filled] = [0, 1].map(() => variant(all.with(0, Numeral.blank), "explicit-first"));
  if (A[1][0] !== Numeral.blank) return [first, variant(all)];
  // Stage order 2 makes A[2,1] equal to the diagonal, so codes leave it out too.
  filled.A[1][0] = list[0];
  return [filled, first];
}

/** Some codes leave out the first column, or only A[2,1], since the nodes give it. */
export function withFirstColumn(layout: Layout, c: Numeral[]): Layout[] {
  const { A } = layout;
  const isAbsent = (row: Numeral[]): boolean => row[0] === Numeral.blank;
  if (A.length < 3 || !isLower(A, 0) || !isAbsent(A[1]) || isBlank(c[1])) return [];
  const isGiven = (i: number): boolean => !!c[i] && c[i] !== Numeral.blank;
  const isWhole = A.every(isAbsent);
  const filled = A.map((row, i) =>
    i > 0 && (isWhole || i === 1) && isGiven(i)
      ? row.with(0, arithmetic("-", c[i], Numeral.sum(row)) as Numeral)
      : row,
  );
  const misses = filled.filter((row, i) => isGiven(i) && !addsUpTo(row, c[i].estimate)).length;
  const standing = Math.min(layout.standing, isWhole ? RARE : COMMON);
  const words = [...layout.words, "from-nodes" as const];
  return misses > 1 ? [] : [{ ...layout, A: filled, words, standing, isEvident: false }];
}
