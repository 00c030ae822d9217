// A slip in a base can leave a sound method of lower order, whose slopes then look right.
import { range } from "../../../algebra/matrices/matrix.js";
import { linearOrder } from "../../../analysis/order/linear-order.js";
import { diagnose } from "../../../analysis/typos/diagnosis.js";
import {
  baseOf,
  entryAt,
  type Place,
  placeName,
  type RungeKuttaMethod,
  type Tableau,
  withEntry,
} from "../../../tableau/method.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";

/** A slip seldom leaves a higher order than this. */
const HIGHEST = 3;
/** Swaps are tried up to this many stages. */
const MOST_STAGES = 13;

function swapped(method: RungeKuttaMethod, first: Place, second: Place): RungeKuttaMethod {
  const swap = <T, X extends Tableau<T>>(x: X): X =>
    withEntry(withEntry(x, first, entryAt(x, second)), second, entryAt(x, first));
  return { ...swap(method), written: method.written && swap(method.written) };
}

/** Two entries of b, or of a row of A, whose exchange gains two orders. It keeps all the sums. */
function swapIn(method: RungeKuttaMethod): string | undefined {
  const { A, b } = method.base;
  if (b.length > MOST_STAGES) return undefined;
  const before = linearOrder(new ZeroTest(method));
  const lists: Place[][] = [
    b.map((_, row) => ({ block: "base", part: "b", row })),
    ...A.map((entries, row) =>
      range(Math.max(row, entries.findLastIndex((x) => !x.isZero()) + 1)).map((column): Place => ({
        block: "base",
        part: "A",
        row,
        column,
      })),
    ),
  ];
  const pairs = lists.flatMap((list) =>
    list.flatMap((x, i) => list.slice(i + 1).map((y) => [x, y])),
  );
  for (const [x, y] of pairs) {
    const after = linearOrder(new ZeroTest(swapped(method, x, y)));
    if (after < before + 2) continue;
    return `${placeName(x)} and ${placeName(y)} look swapped: exchanged, they give order ${after}, not ${before}`;
  }
  return undefined;
}

/** The slip that would explain a low order of the base, if there is one. */
export function suspectIn(method: RungeKuttaMethod, order: number): string | undefined {
  const base = baseOf(method);
  if (order > HIGHEST || order >= base.base.b.length) return undefined;
  const plain = { ...base, base: { ...base.base, bHat: undefined } };
  return diagnose(plain)?.text ?? swapIn(plain);
}
