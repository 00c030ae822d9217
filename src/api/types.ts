// Further types that stand in public signatures, or in the results that they return.
export type { ErrorTerm } from "../analysis/analyze.js";
export type { Certificate } from "../analysis/error/global-error-bound.js";
export type { Orders } from "../analysis/order/orders.js";
export type { Measure, Stability } from "../analysis/stability/stability.js";
export type { SheetOptions } from "../formats/write/sheet.js";
export type { BlockArrays } from "../interop/create.js";
export type { Converted, Mathjs } from "../interop/write.js";
export type { SparseMatrix, Triplets } from "../linear/sparse.js";
export type { BaseChoice } from "../optimization/base.js";
export type { Pattern, StateFunction } from "../problems/problem.js";
export type { Detail } from "../report/analysis/details.js";
export type { AnalysisLatexOptions } from "../report/analysis/latex.js";
export type { AnalysisTextOptions } from "../report/analysis/text.js";
export type { ConditionList } from "../report/properties/conditions.js";
export type { Progress } from "../studies/convergence/study.js";
export type { RosenbrockMethod, RungeKuttaMethod, WeightedBlock } from "../tableau/method.js";
