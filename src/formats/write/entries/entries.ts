import { splitDecimal } from "../../../algebra/rationals/decimal.js";
import type { Exact } from "../../../algebra/exact.js";
import { Rational } from "../../../algebra/rationals/rational.js";
import { checkWhole } from "../../../errors.js";
import { limits } from "../../../limits.js";
import {
  entryAt,
  mapTableau,
  type Method,
  type Place,
  type Tableau,
} from "../../../tableau/method.js";
import { decimalFormula } from "./decimals.js";
import { type Printer, printerOf } from "./printer.js";

export interface WriteOptions {
  /** Round every entry correctly to so many significant digits. */
  digits?: number;
}

export function checkDigits(digits: number | undefined): void {
  if (digits !== undefined) checkWhole("digits", digits, 1, limits.writtenDigits);
}

const DECIMAL = /^-?\d+\.\d+(?:e[-+]?\d+)?$/;

/** The digits as given, where an entry was a plain decimal of at most so many. */
function givenDecimal(text: string | undefined, digits: number): string | undefined {
  if (!text || !DECIMAL.test(text)) return undefined;
  return `${splitDecimal(text).mantissa}`.replace("-", "").length <= digits ? text : undefined;
}

/** A node that was not listed is a sum of decimals, and is written to the places of its terms. */
function summedDecimal(x: Exact, terms: readonly (string | undefined)[]): string | undefined {
  const places = Math.max(
    ...terms.map((text) => (text && DECIMAL.test(text) ? -splitDecimal(text).exponent : 0)),
  );
  const unit = 10n ** BigInt(Math.max(0, places));
  if (places <= 0 || !(x instanceof Rational) || unit % x.denominator !== 0n) return undefined;
  const scaled = `${((x.numerator * unit) / x.denominator) * BigInt(x.sign())}`.padStart(
    places + 1,
    "0",
  );
  return `${x.sign() < 0 ? "-" : ""}${scaled.slice(0, -places)}.${scaled.slice(-places)}`;
}

/** The text that an entry must keep for its rounding to be known when it is read back. */
function keptText({ written }: Method, x: Exact, place: Place): string | undefined {
  if (!written?.[place.block]) return undefined;
  const { text, radius } = entryAt(written, place);
  if (text || radius === 0 || place.part !== "c") return text;
  if (place.block !== "base" && place.block !== "explicit") return text;
  return summedDecimal(
    x,
    written[place.block]!.A[place.row].map((entry) => entry.text),
  );
}

/** Every entry as an expression. The printer has the definitions of the names in them. */
export function entryTexts(
  method: Method,
  { digits }: WriteOptions = {},
): { texts: Tableau<string>; printer: Printer } {
  checkDigits(digits);
  const printer = printerOf(method, { exact: true });
  const texts = mapTableau(method, (x, place) => {
    const kept = keptText(method, x, place);
    if (digits === undefined) return kept ? printer.noted(kept) : printer.exactly(x);
    return givenDecimal(kept, digits) ?? decimalFormula(x, digits);
  });
  return { texts, printer };
}

/** A drawn tableau: groups of rows with a rule between them, each row split by the bar. */
export type Layout = { left: readonly string[]; right: readonly string[] }[][];

/** Butcher's c | A over b, or the paper's c | c2 over A | A12 over b | b2. */
export function layoutOf({ base, companion }: Tableau<string>, labels: [string, string]): Layout {
  const { A, b, c, bHat } = base;
  if (companion) {
    const embedded = bHat
      ? [{ left: bHat, right: companion.bHat ?? companion.b.map(() => "") }]
      : [];
    return [
      [{ left: c, right: companion.c }],
      A.map((left, i) => ({ left, right: companion.A[i] })),
      [{ left: b, right: companion.b }, ...embedded],
    ];
  }
  return [
    A.map((right, i) => ({ left: [c[i]], right })),
    bHat ? [b, bHat].map((right, k) => ({ left: [labels[k]], right })) : [{ left: [""], right: b }],
  ];
}
