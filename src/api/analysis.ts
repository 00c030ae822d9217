export {
  errorFunction,
  errorVector,
  stabilityFunction,
} from "../analysis/error/error-functions.js";
export { laurentCoefficient, maclaurinCoefficient } from "../analysis/error/series-coefficients.js";
export { type Analysis, analyze, type AnalyzeOptions } from "../analysis/analyze.js";
export type { NearMiss } from "../analysis/near-miss/search.js";
export type { VerdictKey } from "../analysis/near-miss/verdicts.js";
export type { Accuracy, OrderFinding, Property, Undecided } from "../analysis/property.js";
export { type LeadingError, leadingError } from "../analysis/error/leading-error.js";
export { analysisJson } from "../report/analysis/json.js";
export { analysisLatex } from "../report/analysis/latex.js";
export { analysisText } from "../report/analysis/text.js";
