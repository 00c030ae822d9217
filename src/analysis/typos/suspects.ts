// The slips whose repair would raise an order. Derivatives narrow the search, and each slip that is
// left is then repaired exactly and the order found again.
import type { Exact } from "../../algebra/exact.js";
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { ONE } from "../../algebra/rationals/rational.js";
import {
  entryAt,
  EXACTLY,
  mapTableau,
  type Method,
  type Place,
  type RungeKuttaMethod,
  type Tableau,
  withEntry,
} from "../../tableau/method.js";
import { gradient, input, traced } from "../../tableau/rounding/sensitivity.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { isSmallMiss } from "../near-miss/search.js";
import { type OrderFinding, reach } from "../property.js";
import { moved, placesOf, type Slip } from "./slips.js";

/** An order, and the residuals that define it. */
export interface OrderResiduals<M extends Method = RungeKuttaMethod> {
  find(method: M): OrderFinding;
  /** Those of one order. */
  residuals<T>(F: Field<T>, tableau: Tableau<T>): (order: number) => T[];
  first: number;
  /** Whether something besides the order points to this change of a slip's entries. */
  isBorneOut?(slip: Slip, change: number, radius: number): boolean;
  /** Among repairs that give the same order, those with the highest merit are named. */
  merit?(mended: M): number;
}

export interface Suspect<M extends Method = RungeKuttaMethod> {
  slip: Slip;
  mended: M;
  /** How far the rounding of the other entries may have moved the new values. */
  radius: number;
  /** The order of the mended method. */
  after: number;
}

/** Exact trials in one search. */
const MOST_TRIALS = 300;

/** The slack of the first-order filters, in units of the bound on rounding. */
const ROOM = 200;

/** A typo that spares this order is left to the row sums. */
const HIGHEST_SUSPECTED = 5;

/** Whether two doubles may stand for one number. An exact trial follows. */
export const agree = (x: Ball, y: Ball): boolean =>
  Math.abs(x.value - y.value) <= 1e-11 + 100 * (x.radius + y.radius);

/** The method with a slip's entries moved by `change`, which is uncertain by `radius`. */
export function mend<M extends Method>(method: M, slip: Slip, change: Exact, radius: number): M {
  const written = placesOf(slip).reduce(
    (result, place) => withEntry(result, place, { radius }),
    method.written ?? mapTableau(method, () => EXACTLY),
  );
  return { ...moved(exactField, method, slip, change), written };
}

/**
 * Gives, among some slips, those whose repair raises the order most. One number can always be made
 * to meet one condition, so a repair must gain two orders. One is enough where the miss is small,
 * three different residuals vanish together, the repair is a swap, or `isBorneOut` says so.
 */
export function suspectSearch<M extends Method>(
  method: M,
  conditions: OrderResiduals<M>,
  finding: OrderFinding,
): (slips: Slip[]) => Suspect<M>[] {
  const before = reach(finding);
  if (!finding.failure || before > HIGHEST_SUSPECTED) return () => [];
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
    const at = (place?: Place): number => (place && slopes.get(entryAt(inputs, place))) ?? 0;
    const slope = ({ places, opposite }: Slip): number =>
      places.reduce((sum, place) => sum + at(place), -at(opposite));
    return { index, miss: exactly[index].toNumber(), bound, slope };
  });
  const clarity = ({ miss, bound }: (typeof rows)[number]): number =>
    Math.abs(miss) / (bound + 1e-300);
  const worst = rows.reduce((x, y) => (clarity(y) > clarity(x) ? y : x));
  const failing = rows.filter((row) => clarity(row) > ROOM);
  const sizes = new Set(failing.map(({ miss }) => Math.abs(miss).toPrecision(4)));
  const isTelling = isSmallMiss(finding) || sizes.size >= 3;

  const candidate = (slip: Slip): { slip: Slip; radius: number; gain: number } | undefined => {
    const slope = worst.slope(slip);
    const [change, radius] = [-worst.miss / slope, worst.bound / Math.abs(slope)];
    if (!(Math.abs(slope) > 1e-12) || !Number.isFinite(change)) return undefined;
    const mends = rows.every((row) => {
      const own = row.slope(slip);
      const room = ROOM * (row.bound + Math.abs(own) * radius) + 1e-9 * Math.abs(change);
      return Math.abs(row.miss + own * change) <= room + 1e-6 * Math.abs(row.miss);
    });
    if (!mends) return undefined;
    const shift = { value: change, radius: radius + 1e-12 * Math.abs(change) };
    const first = balls.add(entryAt(rough, slip.places[0]), shift);
    const isSwap = slip.opposite && agree(first, entryAt(rough, slip.opposite));
    if (isTelling || isSwap || conditions.isBorneOut?.(slip, change, radius))
      return { slip, radius, gain: 1 };
    const next = conditions.residuals(balls, moved(balls, rough, slip, shift))(before + 2);
    const mayGainTwo = next.every((x) => Math.abs(x.value) <= ROOM * x.radius + 1e-9);
    return mayGainTwo ? { slip, radius, gain: 2 } : undefined;
  };

  return (slips) => {
    const candidates = slips.flatMap((slip) => candidate(slip) ?? []).slice(0, MOST_TRIALS);
    const found = candidates.flatMap(({ slip, radius, gain }) => {
      // The first conditions to fail are linear in the change.
      const miss = exactly[worst.index];
      const slope = upTo(exactField, moved(exactField, method, slip, ONE))[worst.index].sub(miss);
      if (slope.isZero()) return [];
      const mended = mend(method, slip, miss.div(slope).neg(), radius);
      const after = reach(conditions.find(mended));
      return after >= before + gain ? { slip, mended, radius, after } : [];
    });
    return highest(found, ({ after }) => after);
  };
}

/** Those with the highest score. */
export function highest<T>(list: T[], score: (item: T) => number): T[] {
  const scores = list.map(score);
  return list.filter((_, i) => scores[i] === Math.max(...scores));
}
