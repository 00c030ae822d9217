// Looks among some slips for the one that explains an order, and puts it in words.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { byClass, type Method, placeName, type RungeKuttaMethod } from "../../tableau/method.js";
import { rebuilt } from "../../tableau/rosenbrock/method.js";
import { isSmallMiss } from "../near-miss/search.js";
import { reach } from "../property.js";
import { summed } from "./row-sums.js";
import { placesOf, type Slip } from "./slips.js";
import { highest, type OrderResiduals, type Suspect, suspectSearch } from "./suspects.js";
import { changeOf, gainText, isSwap, repairText, type Typo } from "./typo.js";

/** More repairs than this say nothing of where the fault is. */
const MOST_REPAIRS = 3;

const withNodes = (mended: RungeKuttaMethod): Method =>
  mended.companion ? mended : summed(mended);

/** The arrays that follow from a changed entry change with it. */
const completed = (mended: Method): Method =>
  byClass(mended, { "runge-kutta": withNodes, rosenbrock: rebuilt });

const isTiny = (x: Exact): boolean => isConstant(x) && Math.abs(x.toNumber()) < 1e-9;

/** The other weights of a pair have another order by design, so to copy them is no repair. */
function hasEqualWeights(mended: Method): boolean {
  const { b, bHat } = completed(mended).base;
  return !!bHat && b.every((x, j) => isTiny(x.sub(bHat[j])));
}

/** The first kind of slip that explains why an order is low. */
export function typoAmong<M extends Method>(
  method: M,
  name: string,
  conditions: OrderResiduals<M>,
  finding = conditions.find(method),
  ...kinds: Slip[][]
): Typo | undefined {
  const suspects = suspectSearch(method, conditions, finding);
  const search = (slips: Slip[]): Suspect<M>[] =>
    suspects(slips).filter(({ mended }) => !hasEqualWeights(mended) || hasEqualWeights(method));
  const all = kinds.reduce(
    (found, slips) => (found.length > 0 ? found : search(slips)),
    search([]),
  );
  const best = all.length > 1 ? highest(all, (x) => conditions.merit?.(x.mended) ?? 0) : all;
  const found = highest(best, (suspect) => +isSwap(method, suspect));
  if (found.length === 0 || found.length > MOST_REPAIRS) return undefined;
  const [first, before] = [found[0], reach(finding)];
  const names = found.map(({ slip }) => placesOf(slip).map(placeName).join(" and ")).join(" or ");
  const repairs = found.map(({ mended }) => completed(mended));
  if (found.length === 1 && isSwap(method, first)) {
    const text = `${names} look swapped: exchanged, they give order ${first.after}, not ${before}`;
    return { text, repairs };
  }
  const isSmall = isSmallMiss(finding) && found.length === 1 && !first.slip.opposite;
  const size = isSmall ? ` (it is off by ${changeOf(method, first).toExponential(2)})` : "";
  const cures = found.map(repairText).join(" or ");
  const verb = first.slip.opposite ? "look" : "looks";
  const text = `${names} ${verb} mistyped${size}: with ${cures} ${gainText(name, first.after, before)}`;
  return { text, repairs };
}
