// The digits of derived weights in a rounded method.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { type Matrix, transpose } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import type { Method } from "../../tableau/method.js";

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

/** The rows, with 0 for each entry that is only rounding beside the largest of its column. */
export function withoutNoise(rows: Matrix, digits: number | undefined): Matrix {
  if (digits === undefined || !rows.flat().every(isConstant)) return rows;
  const size = (x: Exact): number => Math.abs(x.toNumber());
  const share = Math.min(1e-4, 10 ** (2 - digits));
  const noise = transpose(rows).map((column) => share * Math.max(1, ...column.map(size)));
  return rows.map((row) => row.map((x, j) => (size(x) <= noise[j] ? ZERO : x)));
}
