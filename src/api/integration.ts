export { integrate } from "../integration/integrate.js";
export type { IntegrateOptions } from "../integration/options.js";
export type {
  Adaptation,
  Attempt,
  NonlinearWork,
  SchemeName,
  Solution,
  State,
  Work,
} from "../integration/solution.js";
export type { Treatment } from "../integration/solution.js";
export { Stopped } from "../integration/stopped.js";
