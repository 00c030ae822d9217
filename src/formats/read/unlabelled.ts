import { InputError } from "../../errors.js";
import type { Draft } from "./draft.js";
import { addsUpTo, areRowSums, Numeral } from "./numeral.js";
import { checkStages, entries, isTriangle, padded, squareMatrix } from "./shape.js";

/**
 * Reads rows of numbers in which nothing marks c or the weights. A layout is taken only if the
 * numbers bear it out: c holds the row sums, and the weights add up to 1.
 */
export function fromBareRows(rows: Numeral[][], allowsBlanks = false): Draft {
  const layouts = [1, 2].flatMap((count) => withNodeColumn(rows, count, allowsBlanks) ?? []);
  const confirmed = layouts.filter(
    ({ A, b, c }) => areRowSums(c!, A) && addsUpTo(b, 1) && A.length > 0,
  );
  if (confirmed.length === 1) return confirmed[0];
  // Full rows over weights that are one shorter can be read in only one way.
  const width = rows[0].length;
  const plain = layouts.find(
    ({ b }) =>
      b.length === width - 1 && rows.every((row, i) => row.length === width - +(i >= b.length)),
  );
  if (plain) return plain;
  const stacked = confirmed.length === 0 && stackedOnVectors(rows);
  const hasTwoWeightRows = layouts.some(
    ({ b, bHat }) => bHat && addsUpTo(b, 1) && addsUpTo(bHat, 1),
  );
  if (stacked && !hasTwoWeightRows) return stacked;
  const mistyped = layouts.filter(hasOneFault);
  if (!stacked && confirmed.length === 0 && mistyped.length === 1)
    return {
      ...mistyped[0],
      warnings: ["the first column is read as c, though one sum does not fit"],
    };
  if (!stacked && rows.every((row) => row.length === rows.length)) {
    throw new InputError(
      `found a ${rows.length} by ${rows.length} matrix, but no weights: its first column is not the ` +
        "row sums of the rest, or its last row does not add up to 1; put b in a row below, labelled b",
    );
  }
  throw new InputError(
    "cannot tell which of the numbers are c, A and b; start each row of weights with the label b or bHat",
  );
}

/** With four stages or more, the other sums still show the layout. */
function hasOneFault({ A, b, c }: Draft): boolean {
  const fits = [addsUpTo(b, 1), ...A.map((row, i) => addsUpTo(row, c![i].estimate))];
  return A.length >= 4 && fits.filter((holds) => !holds).length === 1;
}

/** [c A; b], where the corner is absent or holds a filler such as the order. */
function withNodeColumn(
  rows: Numeral[][],
  count: number,
  allowsBlanks: boolean,
): Draft | undefined {
  const s = rows.length - count;
  if (s < 1) return undefined;
  const [stages, weights] = [rows.slice(0, s), rows.slice(s)];
  const lengths = stages.map((row) => row.length - 1);
  const fits = lengths.every((n) => n === s || (allowsBlanks && n < s)) || isTriangle(lengths);
  const hasCorner = (row: Numeral[]): boolean =>
    row.length === s + 1 && !(Math.abs(row[0].estimate % 1) > 0);
  if (!fits || lengths.includes(-1)) return undefined;
  if (!weights.every((row) => row.length === s) && !weights.every(hasCorner)) return undefined;
  checkStages(s);
  const [b, bHat] = weights.map((row) => row.slice(-s));
  const A = stages.map((row) => padded(row.slice(1), s));
  return { A, b, bHat, c: stages.map((row) => row[0]) };
}

/** A, and under it vectors as rows or as columns: what `cat A.txt b.txt c.txt` gives. */
function stackedOnVectors(rows: Numeral[][]): Draft | undefined {
  const s = rows[0].length;
  const [A, rest] = [rows.slice(0, s), rows.slice(s)];
  if (rest.length === 0 || A.some((row) => row.length !== s)) return undefined;
  const numbers = rest.flat();
  const isWhole = rest.every((row) => row.length === s || row.length === 1);
  if (!isWhole || numbers.length % s !== 0 || numbers.length > 3 * s) return undefined;
  const vectors = Array.from({ length: numbers.length / s }, (_, k) =>
    numbers.slice(k * s, (k + 1) * s),
  );
  const draft = fromVectors(A, vectors);
  const isBorneOut = addsUpTo(draft.b, 1) && (!draft.c || areRowSums(draft.c, A));
  return isBorneOut ? draft : undefined;
}

/** A with unnamed vectors: c is the one that holds the row sums, and the others are b and bHat. */
export function fromVectors(matrix: Numeral[][], vectors: Numeral[][]): Draft {
  const A = squareMatrix(matrix, Numeral.blank);
  const odd = vectors.find((vector) => vector.length !== A.length);
  if (odd) throw new InputError(`a vector has ${entries(odd.length)}, but A has ${A.length} rows`);
  if (vectors.length === 1) return { A, b: vectors[0] };
  const isWeights = (vector: Numeral[]): boolean => addsUpTo(vector, 1) || addsUpTo(vector, 0);
  let k = [1, 2, 0].find((i) => vectors[i] && areRowSums(vectors[i], A));
  k ??= [1, 2].find((i) => vectors[i] && !isWeights(vectors[i]));
  const [b, bHat, extra] = vectors.filter((_, i) => i !== k);
  if (extra) throw new InputError("cannot tell which vectors are b, c and bHat; name them");
  const warnings =
    k === undefined ? ["the second vector is not the row sums; it is read as bHat"] : [];
  return { A, b, bHat, c: k === undefined ? undefined : vectors[k], warnings };
}
