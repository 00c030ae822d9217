// A typo that was found, and the words for it.
import type { Exact } from "../../algebra/exact.js";
import { toDecimal } from "../../algebra/rationals/decimal.js";
import { entryAt, placeName, type Method } from "../../tableau/method.js";
import { placesOf } from "./slips.js";
import type { Suspect } from "./suspects.js";

/** One change of an IMEX pair that would raise its order. */
export interface WrongEntry {
  /** As users count, such as "explicit A[5,3]". */
  entry: string;
  written: Exact;
  value: Exact;
  /** Another entry of the row, which must change with it. */
  together?: Omit<WrongEntry, "order" | "together">;
  /** The coupled order with that value; for an embedded weight, the embedded order. */
  order: number;
}

export interface Typo {
  text: string;
  /** The repairs, of which any one would do. */
  repairs: Method[];
  /** The same for an IMEX pair, as its analysis lists them. */
  wrongEntries?: WrongEntry[];
}

/** Trees beyond this order would slow the search and seldom change its answer. */
export const HIGHEST = 8;

/** A suggested entry, to the digits that the others determine. */
export function shown(value: Exact, radius: number): string {
  if (radius === 0 && `${value}`.length <= 60) return `${value}`;
  const size = Math.abs(value.toNumber());
  if (size <= radius) return "0";
  const digits = radius > 0 ? Math.ceil(Math.log10(size / radius)) + 1 : 17;
  return `${value}`.length <= 7 ? `${value}` : toDecimal(value, Math.min(40, digits));
}

export const gainText = (name: string, after: number, before: number): string =>
  `the ${name} would be ${after}${after === HIGHEST && name !== "stiff order" ? " or more" : ""}, not ${before}`;

/** How far a repair moves its entries. */
export function changeOf(method: Method, { slip, mended }: Suspect<Method>): number {
  const [place] = slip.places;
  return Math.abs(entryAt(mended, place).sub(entryAt(method, place)).toNumber());
}

/** Whether the repair only exchanges two entries. */
export function isSwap(method: Method, { slip, mended, radius }: Suspect<Method>): boolean {
  if (!slip.opposite) return false;
  const gap = entryAt(mended, slip.places[0]).sub(entryAt(method, slip.opposite));
  return gap.isZero() || Math.abs(gap.toNumber()) < 2 * radius;
}

/** "b[2] = 1/3", or "A[4,1] = 0 and A[4,2] = 1". */
export const repairText = ({ slip, mended, radius }: Omit<Suspect<Method>, "after">): string =>
  placesOf(slip)
    .map((place) => `${placeName(place)} = ${shown(entryAt(mended, place), radius)}`)
    .join(" and ");
