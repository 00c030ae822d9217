export { designJson, designText } from "../report/design.js";
export {
  designMethod,
  type DesignOptions,
  type DesignProgress,
  type MethodDesign,
} from "../search/design.js";
export type { DesignWish, ObjectiveFunction, ObjectiveName } from "../search/problem/wish.js";
export type { DesignCheck } from "../search/publish/check.js";
export type { Rival } from "../search/publish/compare.js";
export type { DesignFigures } from "../search/publish/figures.js";
export type { DigitsProof } from "../search/publish/publish.js";
