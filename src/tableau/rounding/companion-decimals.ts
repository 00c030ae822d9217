// The companion of a rounded base, and its derived weights, as decimals.
import { fromDecimal, toDecimal } from "../../algebra/rationals/decimal.js";
import { type Exact, isConstant } from "../../algebra/exact.js";
import type { Matrix } from "../../algebra/matrices/matrix.js";
import { ONE, Rational } from "../../algebra/rationals/rational.js";
import { parseExpression } from "../../expression/parse.js";
import { digitsOf, writtenDigits } from "./digits.js";
import {
  type Block,
  EXACTLY,
  mapTableau,
  type Method,
  type WeightedBlock,
  type Written,
} from "../method.js";
import { RoundingModel } from "./allowances.js";

/** The digits of a rounded companion. A loose tolerance forgives the base, and costs no digits. */
export const baseDigits = (base: Method): number =>
  writtenDigits(base) ?? digitsOf(Math.min(base.tolerance || 1, 1e-16));

/** A value as plain as 1 or −1/24 stays exact among decimals. */
export const isShort = (x: Exact): boolean => x instanceof Rational && x.toString().length <= 5;

/** The method with the companion's entries as they are, written with no rounding. */
export function withCompanion(base: Method, companion: Block): Method {
  const method = { ...base, companion };
  if (!base.written) return method;
  // A node that is one of the base's shares its digits, unless it is as plain as 1 or 1/2.
  const c = companion.c.map((node) => {
    const written = base.written!.base.c[base.base.c.findIndex((other) => other.equals(node))];
    return written?.text && !isShort(node) ? written : EXACTLY;
  });
  const plain = mapTableau(method, () => EXACTLY).companion!;
  return { ...method, written: { ...base.written, companion: { ...plain, c } } };
}

interface Entry {
  value: Exact;
  written: Written;
}

/** The rows to so many digits, with the radii that reading them back would give. */
function decimals(rows: Matrix, digits: number | undefined): Entry[][] {
  const texts = rows.map((row) =>
    row.map((x) => {
      if (digits === undefined || isShort(x) || !isConstant(x)) return undefined;
      const text = toDecimal(x, digits);
      return { text, tree: parseExpression(text) };
    }),
  );
  const model = new RoundingModel(
    texts.flat().flatMap((x) => x?.tree ?? []),
    [],
  );
  return rows.map((row, i) =>
    row.map((value, j) => {
      if (!texts[i][j]) return { value, written: EXACTLY };
      const { text, tree } = texts[i][j];
      return { value: fromDecimal(text), written: { text, radius: model.radius(tree, () => ONE) } };
    }),
  );
}

/** The method with some arrays of a block set to rounded rows. `shape` sorts the rows into them. */
function withRounded<M extends Method>(
  method: M,
  block: "base" | "companion",
  rows: Matrix,
  digits: number | undefined,
  shape: <T>(rows: T[][]) => Partial<WeightedBlock<T>>,
): M {
  const entries = decimals(rows, digits);
  const arrays = <Key extends keyof Entry>(key: Key): Partial<WeightedBlock<Entry[Key]>> =>
    shape(entries.map((row) => row.map((entry) => entry[key])));
  const result = { ...method, [block]: { ...method[block], ...arrays("value") } };
  if (!method.written && digits === undefined) return result;
  const written = method.written ?? mapTableau(method, () => EXACTLY);
  return {
    ...result,
    written: { ...written, [block]: { ...written[block], ...arrays("written") } },
  };
}

/** The method with A12 and b2 to so many digits. */
export function roundCompanion(method: Method, digits: number): Method {
  const { A, b } = method.companion!;
  const shape = <T>(rows: T[][]): Partial<Block<T>> => ({ A: rows.slice(0, -1), b: rows.at(-1) });
  return withRounded(method, "companion", [...A, b], digits, shape);
}

/** The method with one more part in a block, to so many digits. `bHat` is given as one column. */
export const withPart = <M extends Method>(
  method: M,
  block: "base" | "companion",
  part: "bHat" | "dense",
  rows: Matrix,
  digits: number | undefined,
): M =>
  withRounded(method, block, rows, digits, (x) =>
    part === "bHat" ? { bHat: x.flat() } : { dense: x },
  );
