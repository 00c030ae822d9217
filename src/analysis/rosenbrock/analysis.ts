// The analysis of a Rosenbrock method. Orders are those with the exact Jacobian and time derivative.
import { exactField } from "../../algebra/matrices/field.js";
import { baseOf, type RosenbrockMethod } from "../../tableau/method.js";
import { rosenbrockResiduals } from "../../tableau/rosenbrock/conditions.js";
import { type RosenbrockTree, rosenbrockTrees } from "../../tableau/rosenbrock/trees.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { embeddedStiffness } from "../adaptive/pair-quality.js";
import { type AnalyzeOptions, type CommonAnalysis, type ErrorTerm, errorTerms } from "../common.js";
import { stabilityFunction } from "../error/error-functions.js";
import { type Certificate, certificateOf } from "../error/global-error-bound.js";
import { leadingErrorAt } from "../error/leading-error.js";
import { historyAnalysis } from "../history/analysis.js";
import { requestedCorrection } from "../history/correction.js";
import { notesOn } from "../near-miss/notes.js";
import { review } from "../near-miss/review.js";
import { normOf } from "../order/error-norms.js";
import { maclaurinCheck } from "../order/linear-order.js";
import type { Orders } from "../order/orders.js";
import { type OrderFinding, type Property, reach, weakest } from "../property.js";
import {
  cuspWarnings,
  entryWarnings,
  namedOrder,
  namedOrders,
  undecidedWarnings,
} from "../warnings.js";
import { LAST_ORDER, rosenbrockTest } from "./orders.js";
import {
  hasSameStabilityFunction,
  type RosenbrockVerdicts,
  rosenbrockVerdicts,
} from "./verdicts.js";

export interface RosenbrockOrders extends Omit<Orders, "stageOrder" | "weakStageOrder"> {
  wOrder: OrderFinding;
  indexOneOrder?: OrderFinding;
}

/** It has none of the verdicts that speak of Runge-Kutta stages, such as the stage order. */
export interface RosenbrockAnalysis extends CommonAnalysis {
  method: RosenbrockMethod;
  wOrder: number;
  /** On y′ = f(y, z), 0 = g(y, z) of index 1, in both y and z. `null` unless |R(∞)| < 1. */
  indexOneOrder: number | null;
  orders: RosenbrockOrders;
  /** Present with embedded weights. Where it holds, the error estimate is zero on y′ = Ly. */
  sameEmbeddedStability?: Property;
  /** Present with a companion. The theorem does not cover a method that takes g′. */
  certificate?: Certificate;
  imex: null;
}

export const BLIND_ESTIMATE =
  "the embedded method has the same stability function, so the error estimate is zero on linear problems with constant forcing";

function principalErrorNorm(base: RosenbrockMethod, order: OrderFinding): number | undefined {
  if (!order.failure || base.parameters.length > 0) return undefined;
  const residual = rosenbrockResiduals(exactField, base.rosenbrock);
  return normOf(
    rosenbrockTrees("ode", reach(order) + 1).map((x) => residual(x).toNumber() / x.symmetry),
  );
}

/** Some methods for constrained problems, such as Tsit5DA, use Γ in the algebraic equations alone. */
function hybridWarnings(base: RosenbrockMethod, order: number): string[] {
  // With the zero matrix for J, only the trees without that matrix remain.
  const test = rosenbrockTest(new ZeroTest(base), "w");
  const isPlain = (tree: RosenbrockTree): boolean => tree.density < Infinity;
  const holds = (p: number): boolean =>
    rosenbrockTrees("w", p)
      .filter(isPlain)
      .every((x) => test(x).holds);
  let explicit = 0;
  while (explicit < LAST_ORDER.w && holds(explicit + 1)) explicit++;
  if (explicit < order + 2) return [];
  return [
    `α and b alone are an explicit Runge-Kutta method of order ${explicit}. Γ lowers that to ${order}, so it is wrong, or meant only for algebraic equations. Here it acts on all equations`,
  ];
}

export function rosenbrockAnalysis(
  method: RosenbrockMethod,
  options: AnalyzeOptions,
): RosenbrockAnalysis {
  const [zeroTest, base] = [new ZeroTest(method), baseOf(method)];
  const { verdicts, ...further } = rosenbrockVerdicts(method);
  const [embeddedOrder, indexOneOrder] = [verdicts.embeddedOrder(), verdicts.indexOneOrder()];
  const orders: RosenbrockOrders = {
    order: verdicts.order(),
    ...(embeddedOrder && { embeddedOrder }),
    wOrder: verdicts.wOrder(),
    ...(indexOneOrder && { indexOneOrder }),
    linearOrder: verdicts.linearOrder(),
    stiffOrder: verdicts.stiffOrder(),
    forcedOrder: further.forcedOrder(),
  };
  const [stability, stiffAccuracy] = [further.stability(), verdicts.stifflyAccurate()];
  const { aStable, lStable } = stability;
  const known = { ...orders, aStable, lStable, stifflyAccurate: stiffAccuracy };
  const found = review<RosenbrockMethod, keyof RosenbrockVerdicts>(
    method,
    (x) => rosenbrockVerdicts(x).verdicts,
    known,
  );
  const { typo, nearMiss, ...noted } = notesOn(found, orders);
  const leadingError = leadingErrorAt(zeroTest, orders.stiffOrder, stability);
  const certificate = method.companion && certificateOf(zeroTest, orders.stiffOrder, aStable);
  const pairQuality = embeddedOrder && embeddedStiffness(method);
  const sameEmbeddedStability = embeddedOrder && hasSameStabilityFunction(new ZeroTest(base));
  const findings = [
    ...[orders, stability, pairQuality ?? {}].flatMap(Object.values),
    ...[stiffAccuracy, leadingError, certificate, sameEmbeddedStability],
  ].filter((x) => x !== undefined);
  const undecided = undecidedWarnings({
    ...namedOrders(orders),
    ...namedOrder("order as a W method", orders.wOrder),
    ...namedOrder("order on problems of index 1", indexOneOrder),
    ...namedOrder("embedded stiff order", pairQuality?.stiffOrder),
    "A-stability": aStable,
    "L-stability": lStable,
    "R(∞)": stability.atInfinity,
    "stiff accuracy": stiffAccuracy,
    "the leading error": leadingError,
    "whether the embedded method has the same R": sameEmbeddedStability,
    "the convergence certificate": certificate,
  });
  const correction = requestedCorrection(method, options.history);
  const history = correction ? historyAnalysis(method, correction) : null;
  const linear = { linearOrder: reach(orders.linearOrder), stiffOrder: reach(orders.stiffOrder) };
  const w = maclaurinCheck(zeroTest);
  let W: ErrorTerm[] | undefined;
  return {
    method,
    kind: "rosenbrock",
    nearMiss: nearMiss ?? null,
    ...weakest(findings),
    ...(findings.some((x) => x.undecided) && { exact: false }),
    order: reach(orders.order),
    embeddedOrder: embeddedOrder?.order ?? null,
    denseOrder: null,
    wOrder: reach(orders.wOrder),
    indexOneOrder: indexOneOrder?.order ?? null,
    ...linear,
    forcedOrder: reach(orders.forcedOrder),
    aStable: aStable.holds,
    lStable: lStable.holds,
    stifflyAccurate: stiffAccuracy.holds,
    imex: null,
    stabilityFunction: stabilityFunction(method),
    get W() {
      return (W ??= errorTerms(method, (k, l) => w(k, l).holds, linear, options));
    },
    orders: noted.orders,
    principalErrorNorm: principalErrorNorm(base, orders.order),
    pairQuality,
    sameEmbeddedStability,
    stiffAccuracy,
    stability,
    certificate,
    leadingError,
    history,
    mistyped: typo !== undefined,
    warnings: [
      ...entryWarnings(zeroTest, orders, noted.warnings),
      ...undecided,
      ...(typo || nearMiss ? [] : hybridWarnings(base, reach(orders.order))),
      ...(sameEmbeddedStability?.holds ? [BLIND_ESTIMATE] : []),
      ...(typo || nearMiss ? [] : cuspWarnings(leadingError)),
      ...(history?.warnings ?? []),
    ],
  };
}
