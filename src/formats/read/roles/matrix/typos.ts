// A typo must not decide which reading is taken. So a reading counts with the order that one changed
// entry would give it, and is then read as it stands.
import { estimates, Numeral } from "../../numeral.js";
import { bestOf, Conditions, isNear, sumOf } from "../conditions.js";
import type { Reading } from "../reading.js";
import { RARE } from "./layouts.js";

type Unranked = Omit<Reading, "order" | "intended">;
type Trial = Reading["intended"] & { order: number };

/** Trying each entry takes about s⁴ operations, for each set of weights. */
const [MOST_STAGES, MOST_WEIGHTS] = [20, 16];

/** One change gives order 2 too easily, so only a higher order counts. */
const best = (own: Trial, changed: Trial[]): Trial =>
  bestOf([own, ...changed.filter(({ order }) => order > 2)], ({ order }) => [order])[0];

/** Weights of a low order that have half the entries of the last row are a mistyped copy of it. */
export function resembles(b: number[], row: number[]): boolean {
  const given = row.filter(Boolean);
  return (
    given.length > 1 && 2 * given.filter((x) => b.some((y) => isNear(x, y))).length >= given.length
  );
}

function withOneChange(reading: Unranked, conditions: Conditions, hasTime: boolean): Trial {
  const [{ A, rowSums }, { layout, nodes }, b] = [conditions, reading, estimates(reading.b)];
  const own = { order: conditions.order(b), A, b, isOwn: true };
  const [trials, miss]: [Trial[], number] = [[], 1 - sumOf(b)];
  const isLikely = layout.doubt < (nodes?.agree ? 2 : 1) * RARE && hasTime;
  for (const j of Math.abs(miss) > 1e-9 ? b.keys() : []) {
    const right = b.with(j, b[j] + miss);
    // The last row of A has the same typo as the weights that are taken from it.
    const changed =
      isLikely && reading.isLastRow ? conditions.with(A.length - 1, j, miss) : conditions;
    trials.push({ order: changed.order(right), A: changed.A, b: right });
  }
  // A node that is not its row sum shows the row and the change. So does the condition of order 2.
  const hasNodes = nodes?.agree && nodes.misses > 0;
  const changeOf = (sum: number, i: number): number =>
    !hasNodes
      ? (1 / 2 - sumOf(b.map((x, k) => x * rowSums[k]))) / b[i]
      : nodes.c[i] === Numeral.blank
        ? 0
        : nodes.c[i].estimate - sum;
  const isSuspect = isLikely && own.order > 0 && (hasNodes ? nodes.misses <= 1 : own.order === 1);
  (isSuspect ? rowSums.map(changeOf) : []).forEach((change, i) => {
    if (!(Math.abs(change) > 1e-6 && Number.isFinite(change))) return;
    for (const [j, entry] of A[i].entries()) {
      if (entry === 0 && j >= i) continue;
      const changed = conditions.with(i, j, change);
      trials.push({ order: changed.order(b), A: changed.A, b });
    }
  });
  const last = A.at(-1)!;
  const isCopy = reading.weights && own.order < 2 && resembles(b, last);
  const copied = { order: isCopy ? conditions.order(last) : 0, A, b: last };
  return best(copied.order > 1 ? copied : own, b.length > 2 ? trials : []);
}

/** For readings with one layout. A typo in A that one set of weights shows holds for all. */
export function withOrders(readings: Unranked[], conditions: Conditions): Reading[] {
  const hasTime = conditions.A.length <= MOST_STAGES && readings.length <= MOST_WEIGHTS;
  const trials = readings.map((reading) => withOneChange(reading, conditions, hasTime));
  const [{ A }] = bestOf(trials, ({ order }) => [order]);
  const mended = A === conditions.A ? undefined : new Conditions(A);
  return readings.map((reading, k) => {
    const b = estimates(reading.b);
    const others = mended ? [{ order: mended.order(b), A, b }] : [];
    const { order, ...intended } = best(trials[k], others);
    return { ...reading, order, intended };
  });
}
