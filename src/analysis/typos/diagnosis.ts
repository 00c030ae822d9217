// Names the entry that is probably mistyped. Each suggestion is tried before it is made.
import { range } from "../../algebra/matrices/matrix.js";
import {
  baseOf,
  byClass,
  type Method,
  entriesOf,
  mapTableau,
  type Place,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { brief } from "../../tableau/row-sums.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../../tableau/trees.js";
import { interpolantFinding, interpolantResiduals } from "../adaptive/interpolant-order.js";
import type { Weights } from "../conditions/tree-test.js";
import { maclaurinResiduals } from "../error/series-coefficients.js";
import { linearOrder, stiffFinding } from "../order/linear-order.js";
import { treeOrder } from "../order/tree-order.js";
import { type OrderFinding, reach } from "../property.js";
import { rosenbrockTypo } from "../rosenbrock/typos.js";
import { typoAmong } from "./among.js";
import { pairTypo } from "./pair.js";
import { onRowSums, strayRows } from "./row-sums.js";
import { balancedSlips, singleSlips, type Slip } from "./slips.js";
import { highest, mend, type OrderResiduals } from "./suspects.js";
import { gainText, HIGHEST, repairText, type Typo } from "./typo.js";

/** Orders that were found already. */
export type KnownOrders = Partial<
  Record<
    "order" | "embeddedOrder" | "denseOrder" | "stiffOrder" | "imexOrder" | "imexEmbeddedOrder",
    OrderFinding
  >
>;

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

const companionConditions: OrderResiduals<Method> = {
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

const slipsIn = (method: Method, block: Place["block"], parts: string[]): Slip[] =>
  entriesOf(mapTableau(method, (_, place) => place))
    .filter((place) => place.block === block && parts.includes(place.part))
    .map((place) => ({ places: [place] }));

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
export function diagnose(method: Method, known: KnownOrders = {}): Typo | undefined {
  if (method.parameters.length > 0) return undefined;
  const inBase = byClass(baseOf(method), {
    "runge-kutta": (base) => baseTypo(base, known),
    imex: (pair) => pairTypo(pair, known) ?? baseTypo({ ...pair, explicit: undefined }, known),
    rosenbrock: (base) => rosenbrockTypo(base, known),
  });
  if (inBase || !method.companion) return inBase;
  const slips = slipsIn(method, "companion", ["A", "b", "c"]);
  return typoAmong(method, "stiff order", companionConditions, known.stiffOrder, slips);
}
