// Each plot is plain data, cheap to make. Only `renderSvg` loads Vega.
export { type CoefficientOptions, coefficientPlot } from "./methods/coefficients.js";
export { convergencePgfplots, convergencePlot, workPlot } from "./studies/convergence.js";
export { plotCsv } from "./csv.js";
export { type ErrorFunctionOptions, errorFunctionPlot } from "./methods/error-function.js";
export { plotPgfplots } from "./pgfplots/picture.js";
export type { Plot, PlotOptions } from "./plot.js";
export { renderSvg } from "./render.js";
export { type StabilityOptions, stabilityPlot } from "./methods/stability.js";
export { type StiffnessOptions, stiffnessPlot } from "./methods/stiffness.js";
export type { Study } from "./studies/panels.js";
export { stepSizePlot } from "./studies/step-sizes.js";
export type { Curve, CurvePoint } from "../../formats/problem/table/curves.js";
export {
  type Effort,
  workPrecisionPlot,
  type WorkPrecisionPlotOptions,
} from "./studies/work-precision.js";
