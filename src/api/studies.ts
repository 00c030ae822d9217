export * from "../report/plots/index.js";
export {
  checkByIntegration,
  type FixedZStudy,
  type IntegrationCheck,
} from "../studies/precise/check.js";
export {
  type Run,
  validate,
  type ValidateOptions,
  type Validation,
} from "../studies/convergence/study.js";
export { type Experiment, type ExperimentOptions, runExperiments } from "../paper/experiments.js";
export type { AdaptiveMethod } from "../studies/adaptive/setting.js";
export { type StepSizeOptions, type StepSizes, stepSizes } from "../studies/adaptive/step-sizes.js";
export {
  type WorkPrecision,
  workPrecision,
  type WorkPrecisionOptions,
} from "../studies/adaptive/work-precision.js";
