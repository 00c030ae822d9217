// The single entries whose change would raise an order. Derivatives narrow the search, and each
// entry that is left is then changed exactly and the order found again.
import type { Exact } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { balls } from "../../algebra/matrices/ball.js";
import { ONE } from "../../algebra/rationals/rational.js";
import {
  entryAt,
  EXACTLY,
  mapTableau,
  type Place,
  type RungeKuttaMethod,
  type Tableau,
  withEntry,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { gradient, input, traced } from "../../tableau/rounding/sensitivity.js";
import { type OrderFinding, reach } from "../property.js";
import { summed } from "./row-sums.js";

/** An order, and the residuals that define it. */
export interface OrderResiduals {
  find(zeroTest: ZeroTest<RungeKuttaMethod>): OrderFinding;
  /** Those of one order. */
  residuals<T>(F: Field<T>, tableau: Tableau<T>): (order: number) => T[];
  first: number;
  places: Place[];
}

export interface Suspect {
  place: Place;
  value: Exact;
  /** How far the rounding of the other entries may have moved the value. */
  radius: number;
  /** The order with that value. */
  after: OrderFinding;
}

/** Exact trials in one search. */
const MOST_TRIALS = 300;

/** The slack of the first-order filters, in units of the bound on rounding. */
const ROOM = 200;

/** The method with one entry changed. The nodes of a changed A follow it, unless they are kept. */
export function mended(
  method: RungeKuttaMethod,
  place: Place,
  value: Exact,
  radius: number,
  keepsNodes = false,
): RungeKuttaMethod {
  const written = withEntry(method.written ?? mapTableau(method, () => EXACTLY), place, { radius });
  const result = { ...withEntry(method, place, value), written };
  return place.block === "base" && place.part === "A" && !keepsNodes ? summed(result) : result;
}

/**
 * The entries that give the highest order above `before`. Where the miss `isSmall` one more order
 * counts; otherwise it takes two, since one entry can always be made to meet one condition.
 */
export function suspects(
  method: RungeKuttaMethod,
  conditions: OrderResiduals,
  before: number,
  isSmall: boolean,
): Suspect[] {
  const upTo = <T>(F: Field<T>, tableau: Tableau<T>): T[] => {
    const of = conditions.residuals(F, tableau);
    const all: T[] = [];
    for (let order = conditions.first; order <= before + 1; order++) all.push(...of(order));
    return all;
  };
  const rough = new ZeroTest(method).balls;
  const inputs = mapTableau(rough, ({ value, radius }) => input(value, radius));
  const exactly = upTo(exactField, method);
  const rows = upTo(traced, inputs).map((result, index) => {
    const slopes = gradient(result);
    const bound = [...slopes].reduce((sum, [x, slope]) => sum + Math.abs(slope) * x.radius, 0);
    const slope = (place: Place): number => slopes.get(entryAt(inputs, place)) ?? 0;
    return { index, miss: exactly[index].toNumber(), bound, slope };
  });
  const clarity = ({ miss, bound }: (typeof rows)[number]): number =>
    Math.abs(miss) / (bound + 1e-300);
  const worst = rows.reduce((x, y) => (clarity(y) > clarity(x) ? y : x));

  const candidates = conditions.places.flatMap((place) => {
    const slope = worst.slope(place);
    const [change, radius] = [-worst.miss / slope, worst.bound / Math.abs(slope)];
    if (!(Math.abs(slope) > 1e-12) || !Number.isFinite(change)) return [];
    const mends = rows.every((row) => {
      const own = row.slope(place);
      const room = ROOM * (row.bound + Math.abs(own) * radius) + 1e-9 * Math.abs(change);
      return Math.abs(row.miss + own * change) <= room + 1e-6 * Math.abs(row.miss);
    });
    if (!mends || isSmall) return mends ? { place, radius } : [];
    const entry = entryAt(rough, place);
    const trial = withEntry(rough, place, {
      value: entry.value + change,
      radius: radius + 1e-12 * Math.abs(change),
    });
    const next = conditions.residuals(balls, trial)(before + 2);
    return next.every((x) => Math.abs(x.value) <= ROOM * x.radius + 1e-9) ? { place, radius } : [];
  });

  const found = candidates.slice(0, MOST_TRIALS).flatMap(({ place, radius }) => {
    // The first conditions to fail are linear in the entry.
    const entry = entryAt(method, place);
    const miss = exactly[worst.index];
    const slope = upTo(exactField, withEntry(method, place, entry.add(ONE)))[worst.index].sub(miss);
    if (slope.isZero()) return [];
    const value = entry.sub(miss.div(slope));
    return {
      place,
      value,
      radius,
      after: conditions.find(new ZeroTest(mended(method, place, value, radius))),
    };
  });
  const best = Math.max(before + (isSmall ? 1 : 2), ...found.map(({ after }) => reach(after)));
  return found.filter(({ after }) => reach(after) === best);
}
