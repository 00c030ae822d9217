// Tells a typo from a near miss. A typo is one slip that stands out from the rest of the table.
import type { Exact } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Rational } from "../../algebra/rationals/rational.js";
import { entriesOf, entryAt, isRungeKutta, mapTableau, type Method } from "../../tableau/method.js";
import { withTolerance } from "../../tableau/rounding/zero-test.js";
import { reach } from "../property.js";
import { diagnose, type KnownOrders } from "../typos/diagnosis.js";
import type { Typo } from "../typos/typo.js";
import { type Finding, findNearMiss, type NearMiss, type Verdicts } from "./search.js";

/** A wider tolerance is not offered beside a typo, since it would hide a fault that does harm. */
const HARMLESS = 1e-7;

/** A typo is at least this many times the tolerance that the mended method still needs. */
const CONTRAST = 100;

/** The places of a number that is a decimal, however it was written, or a binary fixed-point number. */
function placesOf(x: Exact): number | undefined {
  if (!(x instanceof Rational)) return undefined;
  const q = x.denominator;
  const isBinary = q >= 1n << 16n && (q & (q - 1n)) === 0n;
  return isBinary ? `${q}`.length - 1 : range(41).find((k) => 10n ** BigInt(k) % q === 0n);
}

/** How far rounding may leave this number from its right value, by the digits that it has. */
function roundingOf(x: Exact): number {
  const places = placesOf(x);
  // A convergent p/q is within 1/q².
  if (places === undefined) return x instanceof Rational ? Number(x.denominator) ** -2 : 0;
  // Nobody rounds to 0 or 0.25, and the last of many digits is often off by one or two.
  return places < 3 ? 0 : (places < 6 ? 0.999 : 3) * 10 ** -places;
}

/** What the rounding of a row adds up to, by the three shortest decimals of six places or more. */
function noiseOf(method: Method): number {
  const places = entriesOf(method).flatMap((x) => placesOf(x) ?? []);
  const long = places.filter((k) => k >= 6).sort((k, l) => k - l);
  return long.length < 3 ? 0 : 10 ** (1 - long[2]);
}

/** The largest change that a repair makes, and the entry as written. Entries that follow from others count last. */
function largestChange(method: Method, repair: Method): { written: Exact; size: number } {
  const changes = entriesOf(
    mapTableau(repair, (value, place) => {
      const written = entryAt(method, place);
      return {
        written,
        size: Math.abs(value.sub(written).toNumber()),
        isDerived: place.part === "c" || (place.block === "base" && !isRungeKutta(method)),
      };
    }),
  );
  const others = changes.filter(({ size, isDerived }) => size > 0 && !isDerived);
  return (others.length > 0 ? others : changes).reduce((x, y) => (y.size > x.size ? y : x));
}

/** The near miss among some verdicts, and the typo. `known` has those that were found already. */
export function review<M extends Method, Key extends string>(
  method: M,
  verdictsOf: (method: M) => Verdicts<Key>,
  known: KnownOrders & Partial<Record<Key, Finding>> = {},
): { typo?: Typo; nearMiss?: NearMiss<Key> } {
  const [nearMiss, typo] = [findNearMiss(method, verdictsOf, known), diagnose(method, known)];
  if (!nearMiss || !typo) return { typo, nearMiss };
  // A change that mends one tiny miss, and spoils an order that the tolerance gives, mends nothing.
  const [key] = Object.keys(nearMiss.better) as Key[];
  const mended = verdictsOf(withTolerance(typo.repairs[0] as M, nearMiss.tolerance))[key]();
  if (mended && "order" in mended && reach(mended) < +nearMiss.better[key]!) return { nearMiss };
  const changes = typo.repairs.map((repair) => largestChange(method, repair));
  const largest = changes[0].size;
  if (largest > CONTRAST * nearMiss.tolerance) return { typo };
  // An entry that is its right value cut short is no typo.
  const isCutShort = changes.some(({ written, size }) => size < roundingOf(written));
  const isAlike = (): boolean =>
    largest < CONTRAST * (findNearMiss(typo.repairs[0] as M, verdictsOf)?.tolerance ?? 0);
  if (isCutShort || largest < noiseOf(method) || isAlike()) return { nearMiss };
  return nearMiss.tolerance <= HARMLESS ? { typo, nearMiss } : { typo };
}
