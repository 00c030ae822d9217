// Written by `npm run api`: all.ts, with the arguments of its functions checked.
import * as all from "./all.js";
import { checked } from "./arguments.js";

export * from "./all.js";
export {
  loadMethod,
  listMethods,
  parseMethod,
  createMethod,
  generateMethod,
  baseOf,
  substitute,
  exact,
  toDecimal,
  analyze,
  analysisText,
  stabilityFunction,
  errorFunction,
  orderConditions,
  symbolicMethod,
  solveConditions,
  designMethod,
  deriveCompanion,
  verifyCompanion,
  optimize,
  historyCorrection,
  withEmbedded,
  withInterpolant,
  builtInProblem,
  parseProblem,
  integrate,
  validate,
  exportMethod,
  toLatex,
  toJson,
  stabilityPlot,
  renderSvg,
  htmlReport,
} from "./core.js";
export const adjoint: typeof all.adjoint = checked("adjoint", all.adjoint);
export const algebraicStabilityMatrix: typeof all.algebraicStabilityMatrix = checked("algebraicStabilityMatrix", all.algebraicStabilityMatrix);
export const analysisJson: typeof all.analysisJson = checked("analysisJson", all.analysisJson);
export const analysisLatex: typeof all.analysisLatex = checked("analysisLatex", all.analysisLatex);
export const boundaryConditions: typeof all.boundaryConditions = checked("boundaryConditions", all.boundaryConditions);
export const checkByIntegration: typeof all.checkByIntegration = checked("checkByIntegration", all.checkByIntegration);
export const classOf: typeof all.classOf = checked("classOf", all.classOf);
export const coefficientPlot: typeof all.coefficientPlot = checked("coefficientPlot", all.coefficientPlot);
export const companionFromBoundaryConditions: typeof all.companionFromBoundaryConditions = checked("companionFromBoundaryConditions", all.companionFromBoundaryConditions);
export const companionSystem: typeof all.companionSystem = checked("companionSystem", all.companionSystem);
export const compose: typeof all.compose = checked("compose", all.compose);
export const convergencePgfplots: typeof all.convergencePgfplots = checked("convergencePgfplots", all.convergencePgfplots);
export const convergencePlot: typeof all.convergencePlot = checked("convergencePlot", all.convergencePlot);
export const derivePredictorCorrector: typeof all.derivePredictorCorrector = checked("derivePredictorCorrector", all.derivePredictorCorrector);
export const designJson: typeof all.designJson = checked("designJson", all.designJson);
export const designText: typeof all.designText = checked("designText", all.designText);
export const ePolynomial: typeof all.ePolynomial = checked("ePolynomial", all.ePolynomial);
export const errorFunctionPlot: typeof all.errorFunctionPlot = checked("errorFunctionPlot", all.errorFunctionPlot);
export const errorNormFormula: typeof all.errorNormFormula = checked("errorNormFormula", all.errorNormFormula);
export const errorVector: typeof all.errorVector = checked("errorVector", all.errorVector);
export const explicitTermPlot: typeof all.explicitTermPlot = checked("explicitTermPlot", all.explicitTermPlot);
export const explicitTermStability: typeof all.explicitTermStability = checked("explicitTermStability", all.explicitTermStability);
export const exportForm: typeof all.exportForm = checked("exportForm", all.exportForm);
export const heatSink: typeof all.heatSink = checked("heatSink", all.heatSink);
export const heatSinkSurface: typeof all.heatSinkSurface = checked("heatSinkSurface", all.heatSinkSurface);
export const imexOrders: typeof all.imexOrders = checked("imexOrders", all.imexOrders);
export const internalAmplification: typeof all.internalAmplification = checked("internalAmplification", all.internalAmplification);
export const isRosenbrock: typeof all.isRosenbrock = checked("isRosenbrock", all.isRosenbrock);
export const largestStableStep: typeof all.largestStableStep = checked("largestStableStep", all.largestStableStep);
export const laurentCoefficient: typeof all.laurentCoefficient = checked("laurentCoefficient", all.laurentCoefficient);
export const leadingError: typeof all.leadingError = checked("leadingError", all.leadingError);
export const maclaurinCoefficient: typeof all.maclaurinCoefficient = checked("maclaurinCoefficient", all.maclaurinCoefficient);
export const methodJson: typeof all.methodJson = checked("methodJson", all.methodJson);
export const modifiedShuOsherForm: typeof all.modifiedShuOsherForm = checked("modifiedShuOsherForm", all.modifiedShuOsherForm);
export const orderStarPlot: typeof all.orderStarPlot = checked("orderStarPlot", all.orderStarPlot);
export const plotCsv: typeof all.plotCsv = checked("plotCsv", all.plotCsv);
export const plotPgfplots: typeof all.plotPgfplots = checked("plotPgfplots", all.plotPgfplots);
export const protheroRobinson: typeof all.protheroRobinson = checked("protheroRobinson", all.protheroRobinson);
export const reduce: typeof all.reduce = checked("reduce", all.reduce);
export const rosenbrockForm: typeof all.rosenbrockForm = checked("rosenbrockForm", all.rosenbrockForm);
export const runExperiments: typeof all.runExperiments = checked("runExperiments", all.runExperiments);
export const shuOsherForm: typeof all.shuOsherForm = checked("shuOsherForm", all.shuOsherForm);
export const stageForcing: typeof all.stageForcing = checked("stageForcing", all.stageForcing);
export const stepSizePlot: typeof all.stepSizePlot = checked("stepSizePlot", all.stepSizePlot);
export const stepSizes: typeof all.stepSizes = checked("stepSizes", all.stepSizes);
export const stiffnessPlot: typeof all.stiffnessPlot = checked("stiffnessPlot", all.stiffnessPlot);
export const structureOf: typeof all.structureOf = checked("structureOf", all.structureOf);
export const toAlgebrite: typeof all.toAlgebrite = checked("toAlgebrite", all.toAlgebrite);
export const toMathjs: typeof all.toMathjs = checked("toMathjs", all.toMathjs);
export const toText: typeof all.toText = checked("toText", all.toText);
export const toVtk: typeof all.toVtk = checked("toVtk", all.toVtk);
export const treeConditions: typeof all.treeConditions = checked("treeConditions", all.treeConditions);
export const waveOrders: typeof all.waveOrders = checked("waveOrders", all.waveOrders);
export const williamsonForm: typeof all.williamsonForm = checked("williamsonForm", all.williamsonForm);
export const workPlot: typeof all.workPlot = checked("workPlot", all.workPlot);
export const workPrecision: typeof all.workPrecision = checked("workPrecision", all.workPrecision);
export const workPrecisionPlot: typeof all.workPrecisionPlot = checked("workPrecisionPlot", all.workPrecisionPlot);
