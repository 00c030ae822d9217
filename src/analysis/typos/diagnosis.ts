// Names the entry that is probably mistyped. Each suggestion is tried before it is made.
import { range } from "../../algebra/matrices/matrix.js";
import {
  baseOf,
  entriesOf,
  mapTableau,
  type Place,
  placeName,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { brief } from "../../tableau/row-sums.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../../tableau/trees.js";
import { interpolantFinding, interpolantResiduals } from "../adaptive/interpolant-order.js";
import type { Weights } from "../conditions/tree-test.js";
import { maclaurinResiduals } from "../error/series-coefficients.js";
import { isSmallMiss } from "../near-miss/search.js";
import { linearOrder, stiffFinding } from "../order/linear-order.js";
import { treeOrder } from "../order/tree-order.js";
import { type OrderFinding, reach } from "../property.js";
import { pairTypo } from "./pair.js";
import { onRowSums, strayRows, summed } from "./row-sums.js";
import { balancedSlips, placesOf, singleSlips, type Slip } from "./slips.js";
import { highest, mend, type OrderResiduals, suspectSearch } from "./suspects.js";
import { changeOf, gainText, HIGHEST, isSwap, repairText, type Typo } from "./typo.js";

/** Orders that were found already. */
export type KnownOrders = Partial<
  Record<
    "order" | "embeddedOrder" | "denseOrder" | "stiffOrder" | "imexOrder" | "imexEmbeddedOrder",
    OrderFinding
  >
>;

/** More repairs than this say nothing of where the fault is. */
const MOST_REPAIRS = 3;

const byTrees = (method: RungeKuttaMethod, weights: Weights): OrderFinding =>
  treeOrder(new ZeroTest(method), { problem: "autonomous", last: HIGHEST, weights });

const orders = (method: RungeKuttaMethod): number[] =>
  (method.base.bHat ? (["b", "bHat"] as const) : (["b"] as const)).map((weights) =>
    reach(byTrees(method, weights)),
  );

const total = (x: number[]): number => x.reduce((sum, order) => sum + order);

/** The entry of A that would make one stray row sum to its node. */
function typoInRow(base: RungeKuttaMethod): Typo | undefined {
  const strays = strayRows(base);
  if (strays.length !== 1) return undefined;
  const [{ row, gap }] = strays;
  const written = base.written ? [...base.written.base.A[row], base.written.base.c[row]] : [];
  const radius = written.reduce((sum, x) => sum + x.radius, 0);
  const trials = range(base.base.c.length).map((column) => {
    const slip: Slip = { places: [{ block: "base", part: "A", row, column }] };
    const mended = mend(base, slip, gap.neg(), radius);
    return { slip, mended, radius, orders: orders(mended) };
  });
  const [before, winners] = [orders(base), highest(trials, (trial) => total(trial.orders))];
  const after = winners[0].orders;
  if (total(after) <= total(before)) return undefined;
  const which = after[0] > before[0] ? 0 : 1;
  const gain = gainText(which ? "embedded order" : "order", after[which], before[which]);
  const cure =
    winners.length === 1 ? `with ${repairText(winners[0])}` : `if it summed to c${row + 1},`;
  const text = `row ${row + 1} of A looks mistyped: ${cure} ${gain}`;
  return { text, repairs: winners.map(({ mended }) => mended) };
}

/** Listed nodes that cost order, because they are not the row sums. */
function typoInNodes(base: RungeKuttaMethod): Typo | undefined {
  const mended = onRowSums(base);
  if (mended === base) return undefined;
  const [before, after] = [base, mended].map((method) => linearOrder(new ZeroTest(method)));
  if (after <= before) return undefined;
  const changes = strayRows(base).map(
    ({ row }) => `c${row + 1} should be ${brief(mended.base.c[row])}`,
  );
  const text = `${changes.join(", and ")}: the order on y′ = Ly + g(t) would then be ${after}, not ${before}`;
  return { text, repairs: [mended] };
}

const treeConditions = (weights: Weights): OrderResiduals => ({
  first: 1,
  find: (method) => byTrees(method, weights),
  residuals(F, tableau) {
    const residual = treeResiduals(F, tableau, weights);
    return (order) => treesOfOrder("autonomous", order).map(residual);
  },
});

const companionConditions: OrderResiduals = {
  first: 0,
  find: (method) => stiffFinding(new ZeroTest(method)),
  residuals(F, tableau) {
    const w = maclaurinResiduals(F, tableau);
    return (k) => range(tableau.base.b.length + 2).map((l) => w(k, l));
  },
};

const interpolantConditions: OrderResiduals = {
  first: 1,
  find: (method) => interpolantFinding(new ZeroTest(method)),
  residuals(F, tableau) {
    const residual = interpolantResiduals(F, tableau);
    const powers = tableau.base.dense![0].map((_, j) => j + 1);
    return (order) =>
      treesOfOrder("autonomous", order).flatMap((tree) => powers.map((j) => residual(tree, j)));
  },
};

const slipsIn = (method: RungeKuttaMethod, block: Place["block"], parts: string[]): Slip[] =>
  entriesOf(mapTableau(method, (_, place) => place))
    .filter((place) => place.block === block && parts.includes(place.part))
    .map((place) => ({ places: [place] }));

/** The first kind of slip that explains why an order is low. */
function typoAmong(
  method: RungeKuttaMethod,
  name: string,
  conditions: OrderResiduals,
  finding = conditions.find(method),
  ...kinds: Slip[][]
): Typo | undefined {
  const search = suspectSearch(method, conditions, finding);
  const all = kinds.reduce(
    (found, slips) => (found.length > 0 ? found : search(slips)),
    search([]),
  );
  const found = highest(all, (suspect) => +isSwap(method, suspect));
  if (found.length === 0 || found.length > MOST_REPAIRS) return undefined;
  const [first, before] = [found[0], reach(finding)];
  const names = found.map(({ slip }) => placesOf(slip).map(placeName).join(" and ")).join(" or ");
  // The nodes follow a changed A.
  const repairs = found.map(({ mended }) => (mended.companion ? mended : summed(mended)));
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

function baseTypo(base: RungeKuttaMethod, known: KnownOrders): Typo | undefined {
  const byRows = typoInRow(base) ?? typoInNodes(base);
  if (byRows) return byRows;
  const own = onRowSums(base);
  const slips = [singleSlips(own, "b"), balancedSlips(own)];
  const inMain = typoAmong(own, "order", treeConditions("b"), known.order, ...slips);
  if (inMain) return inMain;
  const { bHat, dense } = own.base;
  const [inWeights, inDense] = [singleSlips(own, "bHat"), slipsIn(own, "base", ["dense"])];
  return (
    (bHat &&
      typoAmong(own, "embedded order", treeConditions("bHat"), known.embeddedOrder, inWeights)) ??
    (dense &&
      typoAmong(own, "interpolant's order", interpolantConditions, known.denseOrder, inDense))
  );
}

/** The first slip that may have cost the method an order: in the pair, the base or the companion. */
export function diagnose(method: RungeKuttaMethod, known: KnownOrders = {}): Typo | undefined {
  if (method.parameters.length > 0) return undefined;
  const base = baseOf(method);
  const inBase =
    (base.explicit && pairTypo(base, known)) ?? baseTypo({ ...base, explicit: undefined }, known);
  if (inBase || !method.companion) return inBase;
  const slips = slipsIn(method, "companion", ["A", "b", "c"]);
  return typoAmong(method, "stiff order", companionConditions, known.stiffOrder, slips);
}
