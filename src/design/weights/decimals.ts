// Further weights of a rounded method are decimals too.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { type Matrix, transpose } from "../../algebra/matrices/matrix.js";
import { fromDecimal, splitDecimal, toDecimal } from "../../algebra/rationals/decimal.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import { EXACTLY, mapTableau, type Method, type Written } from "../../tableau/method.js";
import { isShort } from "../../tableau/rounding/companion-decimals.js";

/** The significant digits of a companion in decimals. Undefined for an exact one. */
export function companionDigits({ written }: Method): number | undefined {
  const entries = written?.companion ? [...written.companion.A.flat(), ...written.companion.b] : [];
  const lengths = entries.flatMap(({ text, radius }) =>
    radius > 0 && text
      ? [text.replace(/e.*/i, "").replace(/\D/g, "").replace(/^0+/, "").length]
      : [],
  );
  return lengths.length > 0 ? Math.max(...lengths) : undefined;
}

function rounded(x: Exact, digits: number | undefined): { value: Exact; written: Written } {
  if (digits === undefined || isShort(x) || !isConstant(x)) return { value: x, written: EXACTLY };
  const text = toDecimal(x, digits);
  return {
    value: fromDecimal(text),
    written: { text, radius: 10 ** splitDecimal(text).exponent },
  };
}

/** The rows, with 0 for each entry that is only rounding beside the largest of its column. */
export function withoutNoise(rows: Matrix, digits: number | undefined): Matrix {
  if (digits === undefined || !rows.flat().every(isConstant)) return rows;
  const size = (x: Exact): number => Math.abs(x.toNumber());
  const share = Math.min(1e-4, 10 ** (2 - digits));
  const noise = transpose(rows).map((column) => share * Math.max(1, ...column.map(size)));
  return rows.map((row) => row.map((x, j) => (size(x) <= noise[j] ? ZERO : x)));
}

/** The method with one more part in a block, to so many digits. `bHat` is given as one column. */
export function withPart<M extends Method>(
  method: M,
  block: "base" | "companion",
  part: "bHat" | "dense",
  rows: Matrix,
  digits: number | undefined,
): M {
  const entries = rows.map((row) => row.map((x) => rounded(x, digits)));
  const shaped = <T>(pick: (entry: ReturnType<typeof rounded>) => T): T[] | T[][] =>
    part === "bHat" ? entries.map(([x]) => pick(x)) : entries.map((row) => row.map(pick));
  const result = { ...method, [block]: { ...method[block], [part]: shaped((x) => x.value) } };
  if (!method.written && digits === undefined) return result;
  const written = method.written ?? mapTableau(method, () => EXACTLY);
  return {
    ...result,
    written: { ...written, [block]: { ...written[block], [part]: shaped((x) => x.written) } },
  };
}
