import type { Exact } from "../algebra/exact.js";
import { range } from "../algebra/matrices/matrix.js";
import type { LaurentSeries, RationalFunction } from "../algebra/formulas/rational-function.js";
import { checkWhole } from "../errors.js";
import { limits } from "../limits.js";
import { ZeroTest, withTolerance } from "../tableau/rounding/zero-test.js";
import { baseOf, checkRungeKutta, type Kind, kindOf, type Method } from "../tableau/method.js";
import { type Certificate, certificateOf } from "./error/global-error-bound.js";
import { type ClassicalRoutes, classicalRoutes } from "./order/linear-order-check.js";
import { type Connection, connectionsOf } from "./error/existing-analyses.js";
import { errorFunction, stabilityFunction } from "./error/error-functions.js";
import { type HistoryAnalysis, historyAnalysis } from "./history/analysis.js";
import { type HistoryChoice, requestedCorrection } from "./history/correction.js";
import { type Accuracy, type Property, reach, weakest } from "./property.js";
import { type LeadingError, leadingErrorAt } from "./error/leading-error.js";
import { maclaurinCheck } from "./order/linear-order.js";
import { type PairAssumptions, pairAssumptions } from "./order/pair-assumptions.js";
import { type Orders, ordersOf } from "./order/orders.js";
import { onRowSums } from "./typos/row-sums.js";
import type { Simplifying } from "./order/simplifying-assumptions.js";
import { sspCoefficient } from "./stability/ssp.js";
import { type Measure, type Stability, stabilityOf } from "./stability/stability.js";
import { stiffAccuracy } from "./stability/stiff-accuracy.js";
import { principalErrorNorm } from "./order/error-norms.js";
import { type InterpolantOrders, interpolantOrders } from "./adaptive/interpolant-order.js";
import { type PairQuality, pairQuality } from "./adaptive/pair-quality.js";
import { entryNotes } from "./near-miss/notes.js";
import type { NearMiss } from "./near-miss/search.js";
import type { VerdictKey } from "./near-miss/verdicts.js";
import { type Structural, structuralProperties } from "./structural.js";
import {
  cuspWarnings,
  entryWarnings,
  namedOrder,
  namedOrders,
  singularWarning,
  undecidedWarnings,
} from "./warnings.js";

export interface AnalyzeOptions {
  /** The last k for which W_k is listed. By default, one more than the linear order. */
  maxK?: number;
  /** The fewest terms in each series. By default, enough to show the triangle of zeros. */
  terms?: number;
  /** The largest residual that counts as zero. By default, the entries' digits decide. */
  tolerance?: number;
  /** Add the history correction of this degree, or with `true` the highest that is stable enough. */
  history?: HistoryChoice;
}

/** W_k, exactly as the entries give it, with its series about zero and about infinity. */
export interface ErrorTerm {
  k: number;
  function: RationalFunction;
  /** w(k,0), w(k,1), … */
  maclaurin: Exact[];
  /** Which of them are zero, exactly or within rounding. */
  zeros: boolean[];
  laurent: LaurentSeries;
  /** Whether W_k ≡ 0, exactly or within rounding. */
  vanishes: boolean;
}

/** All that is known of a method. With free parameters, orders are those that hold for all values. */
export interface Analysis extends Accuracy, Structural {
  /** The method, under the tolerance that was used. */
  method: Method;
  kind: Kind;
  /** Of the base, on y′ = f(y). */
  order: number;
  /** `null` without embedded weights. */
  embeddedOrder: number | null;
  /** Of the interpolant at every θ, on y′ = f(y). `null` without one. */
  denseOrder: number | null;
  /** On y′ = Ly + g(t), as h → 0 with L fixed. */
  linearOrder: number;
  /** The largest p with W_0 … W_p ≡ 0, or −1. */
  stiffOrder: number;
  /** On y′ = f(y) + g(t), as h → 0. */
  forcedOrder: number;
  /** Of the base, with its row sums for c, as `weakStageOrder` and `simplifying` are. */
  stageOrder: number;
  /** `null` for unbounded. */
  weakStageOrder: number | null;
  /** `null` where the verdict depends on a free parameter. All three are of the base. */
  aStable: boolean | null;
  lStable: boolean | null;
  stifflyAccurate: boolean | null;
  stabilityFunction: RationalFunction;
  W: ErrorTerm[];
  orders: Orders;
  /** The 2-norm of the base's error coefficients of order p + 1. */
  principalErrorNorm?: number;
  /** Present with embedded weights. */
  pairQuality?: PairQuality;
  /** Present with an interpolant. */
  interpolant?: InterpolantOrders;
  simplifying: Simplifying;
  stiffAccuracy: Property;
  stability: Stability;
  sspCoefficient?: Measure;
  classicalRoutes: ClassicalRoutes;
  pair: PairAssumptions;
  certificate: Certificate;
  leadingError: LeadingError;
  connections: Connection[];
  /** `null` unless it was asked for. */
  history: HistoryAnalysis | null;
  /** Whether a warning names an entry whose change would raise an order. */
  mistyped: boolean;
  /** The better verdicts that a small tolerance gives. All other fields are for the entries as typed. */
  nearMiss: NearMiss<VerdictKey> | null;
  warnings: string[];
}

function errorTerms(
  method: Method,
  isZero: (k: number, l: number) => boolean,
  stiffOrder: number,
  { maxK, terms }: { maxK: number; terms: number },
): ErrorTerm[] {
  return range(maxK + 1).map((k) => {
    const W = errorFunction(method, k);
    const maclaurin = W.maclaurin(terms);
    const isRowZero = (): boolean => range(method.base.b.length + 2).every((l) => isZero(k, l));
    const vanishes = k <= stiffOrder || (k > stiffOrder + 1 && isRowZero());
    const zeros = maclaurin.map((w, l) => vanishes || w.isZero() || isZero(k, l));
    return { k, function: W, maclaurin, zeros, laurent: W.laurent(terms), vanishes };
  });
}

/** Orders, stability, error functions and the convergence certificate of a method. */
export function analyze(given: Method, options: AnalyzeOptions = {}): Analysis {
  checkRungeKutta(given, "the analysis", options);
  if (options.maxK !== undefined) checkWhole("maxK", options.maxK, 0, limits.seriesTerms);
  if (options.terms !== undefined) checkWhole("terms", options.terms, 1, limits.seriesTerms);
  const method = withTolerance(given, options.tolerance);
  const zeroTest = new ZeroTest(method);
  const summed = onRowSums(baseOf(method));
  const baseTest = summed === method ? zeroTest : new ZeroTest(summed);
  const w = maclaurinCheck(zeroTest);
  const { orders, simplifying, isConsistent } = ordersOf(zeroTest, baseTest, w);
  const { order, linearOrder: linear, stiffOrder } = orders;
  const { maxK = reach(linear) + 1, terms = Math.max(6, reach(linear) + 2) } = options;

  const stability = stabilityOf(baseTest);
  const [accuracy, ssp] = [stiffAccuracy(baseTest), sspCoefficient(baseTest)];
  const pair = pairAssumptions(zeroTest, isConsistent ? simplifying : undefined);
  const certificate = certificateOf(zeroTest, stiffOrder, stability.aStable);
  const leadingError = leadingErrorAt(zeroTest, stiffOrder, stability);
  const quality = orders.embeddedOrder && pairQuality(method, orders.embeddedOrder, reach(order));
  const interpolant = method.base.dense && interpolantOrders(method);
  const further = structuralProperties(method);
  const { imex, structure } = further.fields;
  const results = { orders, stability, stiffAccuracy: accuracy, structure, interpolant };
  const { typo, nearMiss, ...noted } = entryNotes(method, { ...results, pair: imex?.findings });
  const findings: (Accuracy | undefined)[] = [
    ...[orders, simplifying, stability, interpolant ?? {}].flatMap(Object.values),
    ...[accuracy, ssp, pair.B2, pair.C12, pair.stifflyAccurate],
    ...[certificate, leadingError, quality?.stiffOrder, quality?.atInfinity, ...further.findings],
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
    linearOrder: reach(linear),
    stiffOrder: reach(stiffOrder),
    forcedOrder: reach(orders.forcedOrder),
    stageOrder: reach(orders.stageOrder),
    weakStageOrder: orders.weakStageOrder.order,
    aStable: stability.aStable.holds,
    lStable: stability.lStable.holds,
    stifflyAccurate: accuracy.holds,
    ...further.fields,
    imex: imex && { ...imex, wrongEntries: typo?.wrongEntries ?? [] },
    stabilityFunction: stabilityFunction(method),
    get W() {
      return (W ??= errorTerms(method, (k, l) => w(k, l).holds, reach(stiffOrder), {
        maxK,
        terms,
      }));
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
      ...further.warnings,
      ...undecided,
      // A small miss of an order condition puts roots of its own beside z = 0.
      ...(typo || nearMiss ? [] : cuspWarnings(leadingError)),
      ...singularWarning(baseTest, stability),
      ...(history?.warnings ?? []),
    ],
  };
}
