export {
  type ConditionOptions,
  type OrderCondition,
  orderConditions,
  type TreeCondition,
  treeConditions,
} from "../analysis/conditions/list.js";
export { errorNormFormula, type ErrorNormFormula } from "../analysis/conditions/error-norm.js";
export { solveConditions, type SolveConditionsOptions } from "../analysis/conditions/solve.js";
export { symbolicMethod } from "../analysis/conditions/symbolic.js";
export {
  modifiedShuOsherForm,
  type ShuOsherForm,
  shuOsherForm,
} from "../analysis/forms/shu-osher.js";
export { type WilliamsonForm, williamsonForm } from "../analysis/forms/williamson.js";
export { type ImexOrders, imexOrders } from "../analysis/imex/coupled-order.js";
export {
  type InternalAmplification,
  internalAmplification,
} from "../analysis/linear-behaviour/internal-amplification.js";
export { ePolynomial, type WaveOrders, waveOrders } from "../analysis/linear-behaviour/waves.js";
export { adjoint } from "../analysis/structure/adjoint.js";
export { compose, type ComposeOptions } from "../analysis/structure/composition.js";
export { reduce, type Reduction } from "../analysis/structure/reduction.js";
export {
  algebraicStabilityMatrix,
  type Structure,
  structureOf,
} from "../analysis/structure/structure.js";
export { createMethod, type MethodArrays } from "../interop/create.js";
export { type Entry, toExact } from "../interop/read.js";
export { toAlgebrite, toMathjs, toNerdamer } from "../interop/write.js";
export { explicitTermPlot } from "../report/plots/methods/explicit-term.js";
export { orderStarPlot } from "../report/plots/methods/order-star.js";
export {
  conditionsJson,
  conditionsLatex,
  conditionsText,
} from "../report/properties/conditions.js";
export {
  type ExplicitTermOptions,
  type ExplicitTermStability,
  explicitTermStability,
} from "../studies/linear-stability/explicit-term.js";
export { largestStableStep, type StableStep } from "../studies/linear-stability/stable-step.js";
export type { Trees } from "../analysis/conditions/list.js";
