import { checkWhole } from "../errors.js";
import { limits } from "../limits.js";
import { ZeroTest, withTolerance } from "../tableau/rounding/zero-test.js";
import {
  baseOf,
  byClass,
  checkArguments,
  kindOf,
  type Method,
  type RosenbrockMethod,
  type RungeKuttaMethod,
} from "../tableau/method.js";
import { type AnalyzeOptions, type CommonAnalysis, type ErrorTerm, errorTerms } from "./common.js";
import { type RosenbrockAnalysis, rosenbrockAnalysis } from "./rosenbrock/analysis.js";
import { type Certificate, certificateOf } from "./error/global-error-bound.js";
import { type ClassicalRoutes, classicalRoutes } from "./order/linear-order-check.js";
import { type Connection, connectionsOf } from "./error/existing-analyses.js";
import { stabilityFunction } from "./error/error-functions.js";
import { historyAnalysis } from "./history/analysis.js";
import { requestedCorrection } from "./history/correction.js";
import { type Accuracy, reach, weakest } from "./property.js";
import { leadingErrorAt } from "./error/leading-error.js";
import { maclaurinCheck } from "./order/linear-order.js";
import { type PairAssumptions, pairAssumptions } from "./order/pair-assumptions.js";
import { type Orders, ordersOf } from "./order/orders.js";
import { onRowSums } from "./typos/row-sums.js";
import type { Simplifying } from "./order/simplifying-assumptions.js";
import { sspCoefficient } from "./stability/ssp.js";
import { type Measure, stabilityOf } from "./stability/stability.js";
import { stiffAccuracy } from "./stability/stiff-accuracy.js";
import { principalErrorNorm } from "./order/error-norms.js";
import { type InterpolantOrders, interpolantOrders } from "./adaptive/interpolant-order.js";
import { pairQuality } from "./adaptive/pair-quality.js";
import { entryNotes } from "./near-miss/notes.js";
import { type Structural, structuralProperties } from "./structural.js";
import {
  cuspWarnings,
  entryWarnings,
  namedOrder,
  namedOrders,
  singularWarning,
  undecidedWarnings,
} from "./warnings.js";

export type { AnalyzeOptions, ErrorTerm };

/** All that is known of a Runge-Kutta method or an IMEX pair. */
export interface Analysis extends CommonAnalysis, Structural {
  /** Of the base, with its row sums for c, as `weakStageOrder` and `simplifying` are. */
  stageOrder: number;
  /** `null` for unbounded. */
  weakStageOrder: number | null;
  orders: Orders;
  /** Present with an interpolant. */
  interpolant?: InterpolantOrders;
  simplifying: Simplifying;
  sspCoefficient?: Measure;
  classicalRoutes: ClassicalRoutes;
  pair: PairAssumptions;
  certificate: Certificate;
  connections: Connection[];
}

export type AnyAnalysis = Analysis | RosenbrockAnalysis;

/** The analysis, if it is that of a Runge-Kutta method or an IMEX pair. */
export const ofRungeKutta = (analysis: AnyAnalysis): Analysis | undefined =>
  "simplifying" in analysis ? analysis : undefined;

export const ofRosenbrock = (analysis: AnyAnalysis): RosenbrockAnalysis | undefined =>
  "indexOneOrder" in analysis ? analysis : undefined;

/** Orders, stability, error functions and the convergence certificate of a method. */
export function analyze(method: RungeKuttaMethod, options?: AnalyzeOptions): Analysis;
export function analyze(method: RosenbrockMethod, options?: AnalyzeOptions): RosenbrockAnalysis;
export function analyze(method: Method, options?: AnalyzeOptions): AnyAnalysis;
export function analyze(method: Method, options: AnalyzeOptions = {}): AnyAnalysis {
  checkArguments(method, options);
  if (options.maxK !== undefined) checkWhole("maxK", options.maxK, 0, limits.seriesTerms);
  if (options.terms !== undefined) checkWhole("terms", options.terms, 1, limits.seriesTerms);
  return byClass<AnyAnalysis>(withTolerance(method, options.tolerance), {
    "runge-kutta": (x) => rungeKuttaAnalysis(x, options),
    rosenbrock: (x) => rosenbrockAnalysis(x, options),
  });
}

function rungeKuttaAnalysis(method: RungeKuttaMethod, options: AnalyzeOptions): Analysis {
  const zeroTest = new ZeroTest(method);
  const summed = onRowSums(baseOf(method));
  const baseTest = summed === method ? zeroTest : new ZeroTest(summed);
  const w = maclaurinCheck(zeroTest);
  const { orders, simplifying, isConsistent } = ordersOf(zeroTest, baseTest, w);
  const { order, linearOrder: linear, stiffOrder } = orders;
  const { maxK = reach(linear) + 1 } = options;

  const stability = stabilityOf(baseTest);
  const [accuracy, ssp] = [stiffAccuracy(baseTest), sspCoefficient(baseTest)];
  const pair = pairAssumptions(zeroTest, isConsistent ? simplifying : undefined);
  const certificate = certificateOf(zeroTest, stiffOrder, stability.aStable);
  const leadingError = leadingErrorAt(zeroTest, stiffOrder, stability);
  const quality = orders.embeddedOrder && pairQuality(method, orders.embeddedOrder, reach(order));
  const interpolant = method.base.dense && interpolantOrders(method);
  const structural = structuralProperties(method);
  const { imex, structure } = structural.fields;
  const results = { orders, stability, stiffAccuracy: accuracy, structure, interpolant };
  const { typo, nearMiss, ...noted } = entryNotes(method, { ...results, pair: imex?.findings });
  const findings: (Accuracy | undefined)[] = [
    ...[orders, simplifying, stability, interpolant ?? {}].flatMap(Object.values),
    ...[accuracy, ssp, pair.B2, pair.C12, pair.stifflyAccurate],
    ...[
      certificate,
      leadingError,
      quality?.stiffOrder,
      quality?.atInfinity,
      ...structural.findings,
    ],
  ];
  const undecided = undecidedWarnings({
    ...namedOrders(orders),
    ...namedOrder("embedded stiff order", quality?.stiffOrder),
    ...namedOrder("interpolant's order", interpolant?.order),
    ...namedOrder("interpolant's stiff order", interpolant?.stiffOrder),
    "b(1) = b": interpolant?.continuous,
    "the embedded R(∞)": quality?.atInfinity,
    "A-stability": stability.aStable,
    "L-stability": stability.lStable,
    "R(∞)": stability.atInfinity,
    "the real stability interval": stability.realInterval,
    "the imaginary stability interval": stability.imaginaryInterval,
    "stiff accuracy": accuracy,
    "the SSP coefficient": ssp,
    "the leading error": leadingError,
    "the convergence certificate": certificate,
  });
  const correction = requestedCorrection(method, options.history);
  const history = correction ? historyAnalysis(method, correction) : null;
  // A summary shows none of these. They are computed when first read.
  let [W, connections, routes]: [ErrorTerm[]?, Connection[]?, ClassicalRoutes?] = [];
  return {
    method,
    kind: kindOf(method),
    nearMiss: nearMiss ?? null,
    ...weakest(findings.filter((x) => x !== undefined)),
    ...(findings.some((x) => x && "undecided" in x && x.undecided) && { exact: false }),
    order: reach(order),
    embeddedOrder: orders.embeddedOrder?.order ?? null,
    denseOrder: interpolant?.order.order ?? null,
    wOrder: null,
    linearOrder: reach(linear),
    stiffOrder: reach(stiffOrder),
    forcedOrder: reach(orders.forcedOrder),
    stageOrder: reach(orders.stageOrder),
    weakStageOrder: orders.weakStageOrder.order,
    aStable: stability.aStable.holds,
    lStable: stability.lStable.holds,
    stifflyAccurate: accuracy.holds,
    ...structural.fields,
    imex: imex && { ...imex, wrongEntries: typo?.wrongEntries ?? [] },
    stabilityFunction: stabilityFunction(method),
    get W() {
      const known = { linearOrder: reach(linear), stiffOrder: reach(stiffOrder) };
      return (W ??= errorTerms(method, (k, l) => w(k, l).holds, known, options));
    },
    orders: noted.orders,
    principalErrorNorm: principalErrorNorm(method, order),
    pairQuality: quality,
    interpolant,
    simplifying,
    stiffAccuracy: accuracy,
    stability,
    sspCoefficient: ssp,
    get classicalRoutes() {
      return (routes ??= classicalRoutes(zeroTest, linear, w));
    },
    pair,
    certificate,
    leadingError,
    get connections() {
      return (connections ??= connectionsOf(
        baseTest,
        orders.weakStageOrder,
        Math.min(maxK, reach(order) + 1),
      ));
    },
    history,
    mistyped: typo !== undefined,
    warnings: [
      ...entryWarnings(zeroTest, orders, noted.warnings),
      ...structural.warnings,
      ...undecided,
      // A small miss of an order condition puts roots of its own beside z = 0.
      ...(typo || nearMiss ? [] : cuspWarnings(leadingError)),
      ...singularWarning(baseTest, stability),
      ...(history?.warnings ?? []),
    ],
  };
}
