// The principal error norm of a family, as a formula in its parameters.
import type { Exact } from "../../algebra/exact.js";
import { exactField } from "../../algebra/matrices/field.js";
import { rational } from "../../algebra/rationals/rational.js";
import { metered } from "../../algebra/work.js";
import { at, checkWhole, MathError } from "../../errors.js";
import { baseOf, checkArguments, type Method } from "../../tableau/method.js";
import { defaultTrees, LISTED_ORDERS, orderConditions } from "./list.js";

export interface ErrorNormFormula {
  /** Of the trees. */
  order: number;
  /** Σ ((Φ − 1/γ)/σ)² over them. The norm is its square root. */
  squared: Exact;
}

/**
 * The 2-norm of the base's error coefficients of one order. By default that is the first order whose
 * conditions do not hold for all values of the parameters, which gives the principal error norm.
 *
 * @example
 * errorNormFormula(solveConditions(symbolicMethod(2), { order: 2 })).squared;
 */
export function errorNormFormula(
  method: Method,
  options: { order?: number } = {},
): ErrorNormFormula {
  checkArguments(method, options);
  const base = baseOf(method);
  const most = LISTED_ORDERS[defaultTrees(base)];
  if (options.order !== undefined) checkWhole("the order of the trees", options.order, 1, most);
  for (let order = options.order ?? 1; order <= most; order++) {
    const conditions = orderConditions(base, { order }).filter((x) => x.order === order);
    if (options.order === undefined && conditions.every(({ holds }) => holds)) continue;
    const tau = conditions.map(({ residual, symmetry }) => residual.div(rational(symmetry)));
    return { order, squared: at("the error norm", () => metered(() => exactField.dot(tau, tau))) };
  }
  throw new MathError(
    `${method.name} meets all conditions up to order ${most}, the last that is listed`,
  );
}
