import { type Analysis, analyze as ofAnyClass, type AnalyzeOptions } from "../analysis/analyze.js";
import type { RosenbrockAnalysis } from "../analysis/rosenbrock/analysis.js";
import type { Method, RosenbrockMethod } from "../tableau/method.js";

export {
  errorFunction,
  errorVector,
  stabilityFunction,
} from "../analysis/error/error-functions.js";
export { laurentCoefficient, maclaurinCoefficient } from "../analysis/error/series-coefficients.js";
export type { Analysis, AnalyzeOptions, AnyAnalysis } from "../analysis/analyze.js";
export type { CommonAnalysis } from "../analysis/common.js";
export type { RosenbrockAnalysis, RosenbrockOrders } from "../analysis/rosenbrock/analysis.js";
export type { NearMiss } from "../analysis/near-miss/search.js";
export type { VerdictKey } from "../analysis/near-miss/verdicts.js";
export type { Accuracy, OrderFinding, Property, Undecided } from "../analysis/property.js";
export { type LeadingError, leadingError } from "../analysis/error/leading-error.js";
export { analysisJson } from "../report/analysis/json.js";
export { analysisLatex } from "../report/analysis/latex.js";
export { analysisText } from "../report/analysis/text.js";

/**
 * Programs rely on the type `Analysis` for any `Method`. For a Rosenbrock method the result is a
 * `RosenbrockAnalysis`, which lacks the fields on Runge-Kutta stages; `isRosenbrock` gives that type.
 */
export const analyze = ofAnyClass as {
  (method: RosenbrockMethod, options?: AnalyzeOptions): RosenbrockAnalysis;
  (method: Method, options?: AnalyzeOptions): Analysis;
};
