export {
  type CatalogueEntry,
  type CatalogueFilter,
  listMethods,
  loadMethod,
} from "../catalogue/catalogue.js";
export { InputError, MathError } from "../errors.js";
export { limits } from "../limits.js";
export { type Family, generateMethod } from "../tableau/families.js";
export {
  baseOf,
  type Block,
  classOf,
  isRosenbrock,
  type Kind,
  type Method,
  type MethodClass,
  type RosenbrockMethod,
  type RungeKuttaMethod,
  type Tableau,
} from "../tableau/method.js";
export { substitute } from "../tableau/parameters.js";
export type {
  OriginalForm,
  RosenbrockArrays,
  TransformedForm,
} from "../tableau/rosenbrock/arrays.js";
export { rosenbrockForm, type RosenbrockFormName } from "../analysis/rosenbrock/convert.js";
export type { RosenbrockMethodArrays } from "../interop/create.js";
