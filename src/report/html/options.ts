import type { HistoryChoice } from "../../analysis/history/correction.js";
import type { ValidateOptions } from "../../studies/convergence/study.js";

/** The options of the report's studies, and the command that it shows. */
export interface ReportOptions extends ValidateOptions {
  /** Add the history correction of the base: of this degree, or with `true` the default. */
  history?: HistoryChoice;
  /** The words of the command that reproduces the page. They are quoted for a POSIX shell. */
  command?: readonly string[];
}
