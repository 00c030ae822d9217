// What the analysis of every class of method holds.
import type { Exact } from "../algebra/exact.js";
import type { LaurentSeries, RationalFunction } from "../algebra/formulas/rational-function.js";
import { range } from "../algebra/matrices/matrix.js";
import type { Kind, Method } from "../tableau/method.js";
import type { PairQuality } from "./adaptive/pair-quality.js";
import { errorFunction } from "./error/error-functions.js";
import type { LeadingError } from "./error/leading-error.js";
import type { HistoryAnalysis } from "./history/analysis.js";
import type { HistoryChoice } from "./history/correction.js";
import type { NearMiss } from "./near-miss/search.js";
import type { VerdictKey } from "./near-miss/verdicts.js";
import type { Accuracy, Property } from "./property.js";
import type { Stability } from "./stability/stability.js";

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

/** With free parameters, orders are those that hold for all values. */
export interface CommonAnalysis extends Accuracy {
  /** The method, under the tolerance that was used. */
  method: Method;
  kind: Kind;
  /** Of the base, on y′ = f(y). */
  order: number;
  /** `null` without embedded weights. */
  embeddedOrder: number | null;
  /** Of the interpolant at every θ, on y′ = f(y). `null` without one. */
  denseOrder: number | null;
  /** Of a Rosenbrock method with any matrix in place of the Jacobian. `null` for other classes. */
  wOrder: number | null;
  /** On y′ = Ly + g(t), as h → 0 with L fixed. */
  linearOrder: number;
  /** The largest p with W_0 … W_p ≡ 0, or −1. */
  stiffOrder: number;
  /** On y′ = f(y) + g(t), as h → 0. */
  forcedOrder: number;
  /** `null` where the verdict depends on a free parameter. All three are of the base. */
  aStable: boolean | null;
  lStable: boolean | null;
  stifflyAccurate: boolean | null;
  stabilityFunction: RationalFunction;
  W: ErrorTerm[];
  /** The 2-norm of the base's error coefficients of order p + 1. */
  principalErrorNorm?: number;
  /** Present with embedded weights. */
  pairQuality?: PairQuality;
  stiffAccuracy: Property;
  stability: Stability;
  leadingError: LeadingError;
  /** `null` unless it was asked for. */
  history: HistoryAnalysis | null;
  /** Whether a warning names an entry whose change would raise an order. */
  mistyped: boolean;
  /** The better verdicts that a small tolerance gives. All other fields are for the entries as typed. */
  nearMiss: NearMiss<VerdictKey> | null;
  warnings: string[];
}

export function errorTerms(
  method: Method,
  isZero: (k: number, l: number) => boolean,
  { linearOrder, stiffOrder }: { linearOrder: number; stiffOrder: number },
  { maxK = linearOrder + 1, terms = Math.max(6, linearOrder + 2) }: AnalyzeOptions,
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
