// The square matrices that an array can stand for, by its shape alone.
import { range } from "../../../../algebra/matrices/matrix.js";
import { attempt } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import type { LowStorage } from "../../low-storage.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { isLower, padded, square, squareMatrix, transposed, widthOf } from "../../shape.js";
import { isBlank, reshaped, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { isDiagonalName } from "../arrays/names.js";

/** The words that may follow the name of a matrix in --map, and how a warning says each. */
export const LAYOUTS: Record<string, string> = {
  flat: "a matrix, row by row",
  packed: "a lower triangle, row by row",
  "packed-columns": "a lower triangle, column by column",
  transposed: "transposed (check that the code uses it so)",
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

/** How much doubt a layout leaves, which the numbers must outweigh. A plain one follows from the shape. */
export const [PLAIN, COMMON, RARE] = [0, 1, 5];

export interface Layout {
  A: Numeral[][];
  /** Keys of LAYOUTS. */
  words: string[];
  doubt: number;
  /** The words need no warning. */
  isEvident?: boolean;
  /** The weights and the nodes that stand in the same array, or that a form gives. */
  weights?: Numeral[][];
  c?: Numeral[];
  diagonal?: NamedArray;
  lowStorage?: LowStorage;
  isNegated?: boolean;
}

const varied = (layout: Layout, A: Numeral[][], word: string, doubt: number): Layout => ({
  ...layout,
  A,
  words: [...layout.words, word],
  doubt: layout.doubt + doubt,
  isEvident: false,
});

/** The more usual layouts come first. */
export function layoutsOf(array: NamedArray, byColumns = false): Layout[] {
  if (!array.value) return [];
  const isSparse = isTable(array) && !!array.isSparse;
  const tables = isTable(array) ? oriented(rows(array.value), isSparse) : cut(array, byColumns);
  return tables
    .filter(({ A }) => A.length <= limits.stages + 2)
    .flatMap((table) => squares(table, isSparse, array.first))
    .filter(({ A }) => A.length > 0 && A.length <= limits.stages + 1);
}

/** The rows as they stand, and transposed. Entries only above the diagonal show the second. */
function oriented(R: Numeral[][], isSparse: boolean, byColumns?: boolean): Layout[] {
  const [n, isFlat] = [widthOf(R), byColumns !== undefined];
  const own: Layout = { A: R, words: isFlat ? ["flat"] : [], doubt: PLAIN };
  if (n < 2 || !(isSparse || R.every((row) => row.length === n))) return [own];
  const T = transposed(isSparse ? square(R, Math.max(n, R.length)) : R);
  const isUpper = isLower(T) && !isLower(R);
  const isTurned = isFlat
    ? isUpper || (byColumns && !isLower(R))
    : isUpper && n > 2 && isLower(T, 0);
  const doubt = isUpper || isFlat ? COMMON : RARE;
  return [
    isTurned ? { ...own, doubt } : own,
    varied(own, T, "transposed", isTurned ? PLAIN : doubt),
  ];
}

/** The rows that a flat list can be cut into. */
function cut({ value, isSparse, first }: NamedArray, byColumns: boolean): Layout[] {
  const list = vector(value!);
  if (first !== undefined) return [];
  if (list.length === 1) return [{ A: [list], words: [], doubt: PLAIN }];
  const [n, k] = [Math.ceil(Math.sqrt(list.length)), (Math.sqrt(8 * list.length + 1) - 1) / 2];
  // A list that is set entry by entry may stop before its last zeros.
  const shapes = [
    [n, n],
    [n, n - 1],
    [n - 1, n],
  ].filter(([m, n]) => (m * n === list.length ? m * n > 2 : m === n && isSparse));
  const triangle = (word: string, place: (i: number, j: number) => number): Layout => ({
    A: range(k).map((i) => range(i + 1).map((j) => list[place(i, j)])),
    words: [word],
    doubt: word === "packed" && list[0] !== Numeral.blank ? PLAIN : RARE,
  });
  return [
    ...(k % 1 ? [] : [triangle("packed", (i, j) => (i * (i + 1)) / 2 + j)]),
    ...(k % 1 ? [] : [triangle("packed-columns", (i, j) => j * k - (j * (j + 1)) / 2 + i)]),
    ...shapes.flatMap(([m, n]) =>
      oriented(reshaped(padded(list, m * n), m, n, false), false, byColumns),
    ),
  ];
}

function squares(table: Layout, isSparse: boolean, first?: number): Layout[] {
  const R = table.A;
  const [m, n] = [R.length, widthOf(R)];
  const isFull = isSparse || R.every((row) => row.length === n);
  const layouts: Layout[] = [];
  const add = (A: Numeral[][], word: string, doubt: number, more?: Partial<Layout>): number =>
    layouts.push({ ...varied(table, A, word, doubt), ...more });
  // An array may be declared wider than its method, but one long row is a slip.
  const plain =
    isSparse || (isFull && n > m && m > 1 && isLower(R, 0))
      ? square(R, isSparse ? Math.max(m, n) : m)
      : attempt(() => squareMatrix(R, Numeral.blank)).value;
  if (
    plain &&
    first === undefined &&
    m > 2 &&
    (isSparse || !isFull) &&
    isBlank([R[0], R[1], R.map(([x]) => x)])
  )
    add(
      plain.slice(1).map((row) => row.slice(1)),
      "from-one",
      PLAIN,
      { isEvident: true },
    );
  if (plain) layouts.push({ ...table, A: plain });
  // NDSolve and many libraries leave out the first row, which is zero.
  const stopsAt = (k: number): boolean => !isSparse && R.every((row, i) => row.length === i + k);
  const reachesDiagonal = isSparse || R.every((row, i) => row.length > i);
  if ((isLower(R) && !isBlank(R[0]) && n <= m + 1 && reachesDiagonal) || stopsAt(2)) {
    const isEvident = table.words.length === 0 && !isSparse && (n > m || stopsAt(1));
    add(square([[], ...R], m + 1), "no-first-row", isSparse ? COMMON : PLAIN, { isEvident });
  }
  if (isFull && (m === n + 2 || (m === n + 1 && !isLower(R, 0))))
    add(square(R, n), "with-weights", COMMON, { weights: R.slice(n).map((row) => padded(row, n)) });
  // The nodes may stand in the first column, as c20 does beside c21.
  const fromSecond = !isFull && R[0].length === 2 && !isBlank(R[0]);
  for (const all of [
    first === 0 && isBlank(R[1]) ? R.slice(1) : R,
    ...(fromSecond ? [[[], ...R]] : []),
  ]) {
    const s = all.length < m || stopsAt(1 + all.length - m) ? all.length : n - 1;
    if (s < (table.doubt === PLAIN && m === 2 ? 1 : 2) || all.length < s || all.length > s + 2)
      continue;
    const stages = square(all, s + 1).slice(0, s);
    const weights =
      all.length > s ? all.slice(s).map((row) => padded(row.slice(-s), s)) : undefined;
    const from = all.length > m ? varied(table, R, "no-first-row", PLAIN) : table;
    const layout = varied(
      from,
      stages.map((row) => row.slice(1)),
      "whole",
      RARE,
    );
    layouts.push({ ...layout, c: stages.map(([x]) => x), weights });
  }
  return layouts;
}

/** Codes for diagonally implicit methods often keep the diagonal apart, as one number or as a list. */
export function withDiagonal(given: Layout, diagonal: NamedArray): Layout[] {
  const [{ A }, list] = [given, vector(diagonal.value!)];
  if (given.weights || A.length < 2 || !isLower(A, 0) || ![1, A.length].includes(list.length))
    return [];
  const full = A.map((row, i) => row.with(i, list[i] ?? list[0]));
  const doubt = given.doubt + (isDiagonalName(diagonal) ? COMMON : RARE);
  const layout = { ...given, A: full, doubt, diagonal };
  if (list.length > 1) return [layout];
  const explicit = (R: Numeral[][]): Layout =>
    varied(layout, R.with(0, padded([], A.length)), "explicit-first", PLAIN);
  // Stage order 2 makes A[2,1] equal to the diagonal, so codes leave it out too.
  if (A[1][0] === Numeral.blank)
    return [full.with(1, full[1].with(0, list[0])), full].map(explicit);
  return [explicit(full), layout];
}

/** Some codes leave out the first column, or only A[2,1], since the nodes give it. */
export function withFirstColumn(layout: Layout, c: Numeral[]): Layout[] {
  const { A } = layout;
  if (A.length < 3 || !isLower(A, 0) || A[1][0] !== Numeral.blank || isBlank(c[1])) return [];
  const isGiven = (i: number): boolean => !!c[i] && c[i] !== Numeral.blank;
  const isWhole = A.every(([x]) => x === Numeral.blank);
  const filled = A.map((row, i) =>
    i > 0 && (isWhole || i === 1) && isGiven(i)
      ? row.with(0, c[i].apply("-", Numeral.sum(row)))
      : row,
  );
  const misses = filled.filter((row, i) => isGiven(i) && !addsUpTo(row, c[i].estimate)).length;
  return misses > 1 ? [] : [varied(layout, filled, "from-nodes", isWhole ? RARE : COMMON)];
}
