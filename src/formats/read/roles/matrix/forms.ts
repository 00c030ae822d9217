// Methods that are stored as two arrays, neither of which is A or b as Butcher writes them.
import { range } from "../../../../algebra/matrices/matrix.js";
import { limits } from "../../../../limits.js";
import { butcherForm, type LowStorage } from "../../low-storage.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { isLower, padded, square } from "../../shape.js";
import { isBlank, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { COMMON, PLAIN, RARE, type Layout } from "./layouts.js";

/** Only the values count here. The draft keeps the form, and its entries are written from that. */
function lowStorageForm(word: string, doubt: number, lowStorage: LowStorage): Layout {
  const { A, b } = butcherForm(lowStorage, (_, x) => new Numeral("x", x.estimate));
  return { A, weights: [b], words: [word], doubt, lowStorage };
}

/** The forms in which `first` takes the place of A and `second` that of b. */
export function formsOf(first: NamedArray, second: NamedArray): Layout[] {
  if (second.value!.length > limits.stages + 1) return [];
  const isRows = (array: NamedArray): boolean =>
    isTable(array) || (array.value!.length === 2 && /^(?:alpha|beta)$/.test(array.name));
  if (isRows(first) && isRows(second)) return shuOsher(first, second);
  if (isTable(second)) return [];
  const listOf = ({ value, first }: NamedArray): Numeral[] =>
    vector(value!).slice(+(first === 0 && !value![0]));
  const B = listOf(second);
  if (isTable(first)) {
    // The names a21, a32 and a43 may be the subdiagonal of a 2R form.
    const R = rows(first.value!);
    const isBand = R.every((row, i) =>
      row.every((x, j) => (j === i - 1) === (x !== Numeral.blank)),
    );
    const band = padded(
      R.map((row, i) => row[i - 1]),
      B.length,
    );
    return isBand && B.length >= Math.max(3, R.length)
      ? [ofTwoLists(band, B)[3]]
      : twoRegister(R, B);
  }
  // The first list may leave out the first stage, or end with a zero in its place.
  const [X, isAnnounced] = [listOf(first), /williamson/i.test(first.name)];
  const starts = [
    X,
    isBlank(X[0]) && X.slice(1),
    isBlank(X.at(-1)) && X.length > 2 && X.slice(0, -1),
  ];
  return starts.flatMap((rest) =>
    rest && rest.length === B.length - 1 && (rest.length > 0 || isAnnounced)
      ? ofTwoLists([Numeral.blank, ...rest], B, isAnnounced)
      : [],
  );
}

function ofTwoLists(X: Numeral[], B: Numeral[], isEvident = false): Layout[] {
  const s = B.length;
  const form = (word: string, entry: (i: number, j: number) => Numeral, b = B): Layout => {
    const A = square(
      range(s).map((i) => range(i).map((j) => entry(i, j))),
      s,
    );
    return { A, weights: [b], words: [word], doubt: RARE };
  };
  const wray = (i: number, j: number): Numeral => (j + 1 < i ? B[j].apply("+", X[j + 1]) : B[j]);
  // The A of published 2N methods is negative. Some codes store −A.
  const isNegative = s > 2 && X.slice(1).every(({ estimate }) => estimate < 0);
  const negated = X.map((x) => (isBlank(x) ? x : x.negate()));
  return [
    { ...lowStorageForm("2N", isEvident || isNegative ? PLAIN : COMMON, { A: X, B }), isEvident },
    { ...lowStorageForm("2N", RARE, { A: negated, B }), isNegated: true },
    form("subdiagonal", (i, j) => (j === i - 1 ? X[i] : Numeral.blank)),
    form("2R", (i, j) => (j === i - 1 ? X[i] : B[j])),
    form(
      "wray",
      wray,
      range(s).map((j) => wray(s, j)),
    ),
  ];
}

/** The rows start with the second stage. */
function fromShuOsher(word: string, doubt: number, ...given: Numeral[][][]): Layout {
  const s = given[1].length;
  const [alpha, beta] = given.map((R) => [padded<Numeral>([], s), ...square(R, s)]);
  return lowStorageForm(word, doubt, { alpha, beta });
}

/** Y_i = x_i y + z_i Y_(i−1) + h B_i f(Y_(i−1)), with the rows (x_i, z_i). */
function twoRegister(R: Numeral[][], B: Numeral[]): Layout[] {
  const isConvex = R.every((row) => row.length === 2 && addsUpTo(row, 1));
  if (R.length !== B.length || !isConvex || addsUpTo(B, 1)) return [];
  const alpha = R.map(([x, z], i) => (i ? padded([x], i + 1).with(i, z) : [Numeral.one]));
  const beta = B.map((x, i) => padded<Numeral>([], i + 1).with(i, x));
  return [fromShuOsher("two-register", COMMON, alpha, beta)];
}

function shuOsher(first: NamedArray, second: NamedArray): Layout[] {
  const [alpha, beta] = [first, second].map(({ value }) =>
    rows(value!).slice(+isLower(rows(value!), 0)),
  );
  const fits = first.isSparse ? alpha.length <= beta.length : alpha.length === beta.length;
  if (!fits || !isLower(alpha) || !isLower(beta) || beta.length === 0) return [];
  const written = square(
    alpha.map((row, i) => row.slice(0, i + 1)),
    beta.length,
  );
  // Codes leave out an alpha of 1, for the stage before.
  const implied = written.map((row, i) =>
    first.isSparse && i > 0 && row[i] === Numeral.blank && !addsUpTo(row, 1)
      ? row.with(i, Numeral.one.apply("-", Numeral.sum(row)))
      : row,
  );
  const isNamed = /alpha$/i.test(first.name) && /beta$/i.test(second.name) && !first.isSparse;
  return (`${implied}` === `${written}` ? [written] : [implied, written]).flatMap((R) => {
    // A row without alpha starts from the old value. One row may have a typo.
    const misses = R.filter((row) => !isBlank(row) && !addsUpTo(row, 1)).length;
    // A trial takes s³ operations, so large matrices need a sign that they are such a form.
    if (misses > 1 && R.length > 20 && !isNamed && !first.words) return [];
    const doubt = isNamed && misses <= +(R.length > 2) ? PLAIN : misses ? RARE : COMMON;
    return { ...fromShuOsher("shu-osher", doubt, R, beta), isEvident: isNamed && !misses };
  });
}
