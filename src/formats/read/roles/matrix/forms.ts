// Methods that are stored as two arrays, neither of which is A or b as Butcher writes them.
import { limits } from "../../../../limits.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { isLower, padded, square } from "../../shape.js";
import { arithmetic, isBlank, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable, listed } from "../arrays/arrays.js";
import { COMMON, PLAIN, RARE, type Layout, type LayoutWord } from "./layouts.js";

const ONE = Numeral.number("1");

/** Only its value counts here. low-storage.ts writes the entry from the form. */
const valued = (x: number): Numeral => (x === 0 ? Numeral.blank : Numeral.number(x));

/** `all` has the rows of A, and b below them. */
function form(
  word: LayoutWord,
  standing: number,
  all: Numeral[][],
  more?: Partial<Layout>,
): Layout {
  const s = all.length - 1;
  const weights = [padded(all[s], s)];
  return { A: square(all, s), weights, words: [word], standing, ...more };
}

/** The forms in which `first` takes the place of A and `second` that of b. */
export function formsOf(first: NamedArray, second: NamedArray): Layout[] {
  if (second.value!.length > limits.stages + 1) return [];
  const isRows = (array: NamedArray): boolean =>
    isTable(array) || (array.value!.length === 2 && /^(?:alpha|beta)$/.test(array.name));
  if (isRows(first) && isRows(second)) return shuOsher(first, second);
  if (isTable(second)) return [];
  const [X, B] = [first, second].map((array) => {
    const list = isTable(array) ? [] : vector(array.value!);
    return array.first === 0 && list[0] === Numeral.blank ? list.slice(1) : list;
  });
  if (isTable(first)) {
    // The names a21, a32 and a43 may be the subdiagonal of a 2R form.
    const R = square(rows(first.value!), B.length);
    const below = R.map((row, i) => row[i - 1] ?? Numeral.blank);
    const isBand =
      first.isSparse &&
      B.length > 2 &&
      listed(below) === first.value!.length &&
      R.every((row, i) => row.every((x, j) => j === i - 1 || x === Numeral.blank));
    return isBand
      ? ofTwoLists(below, B, false).filter(({ words }) => words[0] === "2R")
      : twoRegister(rows(first.value!), B);
  }
  // The first list may leave out the first stage, or end with a zero in its place.
  const starts = [
    ...(X.length === B.length - 1 ? [X] : []),
    ...(X.length === B.length && isBlank(X[0]) ? [X.slice(1)] : []),
    ...(X.length === B.length && isBlank(X.at(-1)) && X.length > 2 ? [X.slice(0, -1)] : []),
  ];
  const isAnnounced = /williamson/i.test(first.name);
  return starts
    .filter((rest) => rest.length > 0 || isAnnounced)
    .flatMap((rest) => ofTwoLists([Numeral.blank, ...rest], B, isAnnounced));
}

function ofTwoLists(X: Numeral[], B: Numeral[], isAnnounced: boolean): Layout[] {
  const upTo = (row: (i: number) => Numeral[]): Numeral[][] =>
    Array.from({ length: B.length + 1 }, (_, i) => row(i));
  const williamson = (A: Numeral[], standing: number): Layout => {
    const all = upTo((i) => {
      const row: number[] = [];
      for (let j = i - 1; j >= 0; j--)
        row[j] = B[j].estimate + (j + 1 < i ? A[j + 1].estimate * row[j + 1] : 0);
      return row.map(valued);
    });
    const lowStorage = { A, B };
    return form("2N", standing, all, { lowStorage, isNegated: A !== X, isEvident: isAnnounced });
  };
  const below = (before: Numeral[]): Numeral[][] =>
    upTo((i) => (i === B.length ? B : i ? [...padded(before, i - 1), X[i]] : []));
  const increments = upTo((i) =>
    B.slice(0, i).map((x, j) => (j + 1 < i ? (arithmetic("+", x, X[j + 1]) as Numeral) : x)),
  );
  // The A of published 2N methods is negative. Some codes store −A.
  const isNegative = X.length > 2 && X.slice(1).every(({ estimate }) => estimate < 0);
  const negated = X.map((x) => (isBlank(x) ? x : x.negate()));
  return [
    williamson(X, isAnnounced || isNegative ? PLAIN : COMMON),
    williamson(negated, RARE),
    form("subdiagonal", RARE, below([])),
    form("2R", RARE, below(B)),
    form("wray", RARE, increments),
  ];
}

/** Y_i = x_i y + z_i Y_(i−1) + h B_i f(Y_(i−1)), with the rows (x_i, z_i). */
function twoRegister(R: Numeral[][], B: Numeral[]): Layout[] {
  const isConvex = R.every((row) => row.length === 2 && addsUpTo(row, 1));
  if (R.length !== B.length || !isConvex || addsUpTo(B, 1)) return [];
  const placed = (i: number, x: Numeral, first = Numeral.blank): Numeral[] =>
    padded([first], i + 1).with(i, x);
  const alpha = R.map(([x, z], i) => (i ? placed(i, z, x) : [ONE]));
  const beta = B.map((x, i) => placed(i, x));
  return [fromShuOsher("two-register", COMMON, alpha, beta)];
}

function shuOsher(first: NamedArray, second: NamedArray): Layout[] {
  const [alpha, beta] = [first, second].map(({ value }) => {
    const all = rows(value!);
    return isBlank(all[0]) && isLower(all, 0) ? all.slice(1) : all;
  });
  const fits = first.isSparse ? alpha.length <= beta.length : alpha.length === beta.length;
  if (!fits || !isLower(alpha) || !isLower(beta) || beta.length === 0) return [];
  const written = square(alpha, beta.length);
  // Codes leave out an alpha of 1, for the stage before.
  const implied = written.map((row, i) =>
    first.isSparse && i > 0 && row[i] === Numeral.blank && !addsUpTo(row, 1)
      ? row.with(i, arithmetic("-", ONE, Numeral.sum(row)) as Numeral)
      : row,
  );
  const isNamed = /alpha$/i.test(first.name) && /beta$/i.test(second.name) && !first.isSparse;
  return (`${implied}` === `${written}` ? [written] : [implied, written]).map((R) => {
    // A row without alpha starts from the old value.
    const misses = R.filter((row) => !isBlank(row) && !addsUpTo(row, 1)).length;
    const isTypo = misses === 1 && R.length > 2;
    const standing = isNamed && (misses === 0 || isTypo) ? PLAIN : misses ? RARE : COMMON;
    return { ...fromShuOsher("shu-osher", standing, R, beta), isEvident: isNamed && !misses };
  });
}

/** The rows start with the second stage. */
function fromShuOsher(word: LayoutWord, standing: number, ...given: Numeral[][][]): Layout {
  const s = given[1].length;
  const [alpha, beta] = given.map((R) => [padded([], s), ...square(R, s)]);
  const all: number[][] = [];
  for (const [i, weights] of alpha.entries()) {
    const entry = (x: Numeral, j: number): number =>
      all.reduce((sum, row, k) => sum + weights[k].estimate * row[j], x.estimate);
    all.push(beta[i].map(entry));
  }
  const entries = all.map((row) => row.map(valued));
  return form(word, standing, entries, { lowStorage: { alpha, beta } });
}
