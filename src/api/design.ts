export { type Derivation, deriveCompanion, type DerivedMethod } from "../design/derive.js";
export type { Nodes } from "../design/nodes.js";
export { type CompanionSystem, companionSystem, type DeriveOptions } from "../design/request.js";
export type { LinearEquation, Requirement } from "../design/constraints/requirement.js";
export type { Equation, Quantity } from "../design/system.js";
export { type Verification, verifyCompanion } from "../design/verify.js";
export {
  type BoundaryConditions,
  boundaryConditions,
  type BoundaryOptions,
  companionFromBoundaryConditions,
} from "../design/boundary-conditions.js";
export { stageForcing } from "../design/weights/stage-forcing.js";
export { withEmbedded } from "../design/weights/embedded.js";
export { withInterpolant } from "../design/weights/interpolant.js";
export {
  derivePredictorCorrector,
  type PredictorCorrector,
} from "../design/predictor-corrector.js";
export {
  type HistoryChoice,
  type HistoryCorrection,
  historyCorrection,
  type HistoryOptions,
  type Shifts,
} from "../analysis/history/correction.js";
export type { HistoryAnalysis } from "../analysis/history/analysis.js";
export type { Intervals, StabilityVerdict } from "../analysis/history/stability.js";
