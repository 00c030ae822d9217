// What a study may expect of a method on a problem.
import { hasEmbeddedPair, imexOrders, pairFindings } from "../../../analysis/imex/coupled-order.js";
import { classicalOrders } from "../../../analysis/order/classical-orders.js";
import { exponentialOrder, linearFinding } from "../../../analysis/order/linear-order.js";
import { simplifyingAssumptions } from "../../../analysis/order/simplifying-assumptions.js";
import { forcedOrder, nonlinearOrder } from "../../../analysis/order/tree-order.js";
import { type OrderFinding, reach } from "../../../analysis/property.js";
import { rosenbrockVerdicts } from "../../../analysis/rosenbrock/verdicts.js";
import { onRowSums, strayRows } from "../../../analysis/typos/row-sums.js";
import type { DerivedMethod } from "../../../design/derive.js";
import { march } from "../../../integration/march.js";
import type { Scheme } from "../../../integration/core/scheme.js";
import { evenGrid } from "../../../integration/core/grid.js";
import { toNumeric } from "../../../integration/to-numeric.js";
import { System } from "../../../problems/system.js";
import {
  baseOf,
  byClass,
  embeddedOf,
  isRungeKutta,
  type Method,
  type RungeKuttaMethod,
} from "../../../tableau/method.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import { type ExactAnalysis, exactAnalysis } from "./exact-analysis.js";

export interface Expectation extends ExactAnalysis {
  scheme: Scheme;
  /** The order without f, which may be higher than `order`. */
  linearOrder: number;
  /** For an IMEX pair, what its coupled order lacks beside the order of a part. */
  remark?: string;
  /** A sign that the entries give a lower order than was meant. */
  doubt?: string;
  /** Whether the order holds at any stiffness. */
  keepsOrder: boolean;
  /** Whether |R(∞)| < 1. */
  damps(): boolean;
}

/** |R(−10⁷)|, from one step on the test equation. */
function stiffDamping(method: NumericMethod): number {
  const system = new System({ L: [[-1e7]], y0: [1], span: [0, 1] });
  return Math.abs(march(method, system, evenGrid([0, 1], 1)).y[0]);
}

function orderOfStages(method: RungeKuttaMethod, scheme: Scheme): OrderFinding {
  if (scheme.traits.additive) return imexOrders(method).findings.order;
  const base = new ZeroTest(onRowSums({ ...baseOf(method), explicit: undefined }));
  const zeroTest = new ZeroTest(method);
  return forcedOrder(
    zeroTest,
    nonlinearOrder(base, simplifyingAssumptions(base)),
    linearFinding(zeroTest),
  );
}

/** The order by trees, of a scheme that evaluates f at the stages. */
const orderByTrees = (method: Method, scheme: Scheme): OrderFinding =>
  byClass(method, {
    "runge-kutta": (x) => orderOfStages(x, scheme),
    rosenbrock: (x) => rosenbrockVerdicts(x).forcedOrder(),
  });

/**
 * A slip that no search can name still leaves the other part of a pair at its order. Published pairs
 * have such parts too, but hardly any with a coupled order of 1.
 */
function ofPair(pair: Method, scheme: Scheme): Pick<Expectation, "remark" | "doubt"> {
  if (!pair.explicit) return {};
  const { order, implicitOrder, explicitOrder } = imexOrders(pair);
  const [part, best] =
    implicitOrder > explicitOrder ? ["implicit", implicitOrder] : ["explicit", explicitOrder];
  const untested = scheme.traits.additive ? [] : ["without f, the explicit part is not tested"];
  const lower = `the pair has order ${order}, though its ${part} part has ${best}; check the entries`;
  const remark = [...untested, ...(best > order ? [`${lower} if ${best} is meant`] : [])].join(
    "; ",
  );
  return {
    remark,
    doubt:
      best > order && order < 2 ? `${lower}, or give --order ${order} if that is meant` : undefined,
  };
}

/** Embedded weights of b's own order estimate no error, so a slip has probably lowered that of b. */
function embeddedDoubt(method: Method): string | undefined {
  const { b, bHat } = method.base;
  if (!bHat || bHat.every((x, i) => x.equals(b[i]))) return undefined;
  // Where c is not the row sums, the two may differ in their orders on y′ = f(t, y).
  if (isRungeKutta(method) && strayRows(method).length > 0) return undefined;
  const isPair = hasEmbeddedPair(method);
  // A base for linear problems may have a low order on others with either weights.
  const [own, other] = [method, embeddedOf(method)].map((x) => exponentialOrder(new ZeroTest(x)));
  if (!isPair && other < own) return undefined;
  const [main, embedded] = isPair
    ? [pairFindings(method, "b").order, pairFindings(method, "bHat").order]
    : classicalOrders(method);
  if (!main.failure || !embedded.failure || main.order !== embedded.order) return undefined;
  return `b and bHat both have order ${main.order}, which is unusual; check the entries, or give --order ${main.order} if that is meant`;
}

/** A method without a companion fails if its entries do not give the stated order. */
function heldTo(stated: number | undefined, method: Method, found: Expectation): Expectation {
  if (method.companion || found.fault || found.undecided) return found;
  const { remark, doubt } = ofPair(method, found.scheme);
  if (stated === undefined) return { ...found, remark, doubt: embeddedDoubt(method) ?? doubt };
  if (stated <= found.order) return { ...found, remark };
  const fault = `its entries give order ${found.order} on this problem, not the stated ${stated}; gark analyze shows the condition that fails`;
  return { ...found, fault };
}

/** The order that a method was derived for, or that its file states. */
const statedOrder = (method: Method | DerivedMethod): number | undefined =>
  "derivation" in method && method.companion ? method.derivation.order : method.statedOrder;

export function expectationOf(
  method: Method,
  scheme: Scheme,
  stated = statedOrder(method),
): Expectation {
  const numeric = toNumeric(method);
  const analysis = exactAnalysis(method, stated);
  const linear = {
    ...analysis,
    scheme,
    linearOrder: analysis.order,
    keepsOrder: numeric.stiffOrder >= analysis.order,
    damps: () => stiffDamping(numeric) < 0.999,
  };
  // The predictor and corrector take f as more forcing, so the linear theory holds for them.
  if (!scheme.traits.fInStages || analysis.fault) return heldTo(stated, method, linear);
  const trees = orderByTrees(method, scheme);
  const order = Math.min(analysis.order, reach(trees));
  const undecided = order < analysis.order ? trees.undecided : analysis.undecided;
  const fault =
    order < 1 && !undecided ? "the weights of f do not sum to 1; check its entries" : undefined;
  const own = { order: Math.max(1, order), undecided, fault, keepsOrder: false };
  return heldTo(stated, method, { ...linear, ...own });
}
