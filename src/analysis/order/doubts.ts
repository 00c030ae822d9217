// Warnings that an order may not be the true one, because of the digits or of a tolerance.
import { factorial } from "../../algebra/rationals/integer.js";
import type { Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type OrderFinding, undecidedText } from "../property.js";
import { exponentialTest } from "./linear-order.js";

/** Radau IIA with five stages misses order 10 by only 0.4%. */
const DOUBTFUL_SHARE = 1e-3;

/** Whether a tolerance leaves the condition bᵀA^(p−1) 1 = 1/p! wide open. */
export const isTooWide = (tolerance: number, order: number): boolean =>
  tolerance * Number(factorial(order)) >= DOUBTFUL_SHARE;

/** A warning where a given tolerance leaves the last order condition wide open. */
export function toleranceDoubt(base: Method, order: number): string | undefined {
  if (order === 0 || !base.tolerance || !isTooWide(base.tolerance, order)) return undefined;
  if (exponentialTest(new ZeroTest(base))(order).exact) return undefined;
  return `the tolerance is too wide to be sure of order ${order}; its true order may be lower`;
}

/** The same for a companion of this order, and for digits. `allowed` is the order of R(z). */
export function orderDoubt(base: Method, order: number, allowed: OrderFinding): string | undefined {
  const { undecided } = allowed;
  if (!undecided || allowed.order !== order) return toleranceDoubt(base, order);
  const most = undecided.atMost === undefined ? "" : `, up to ${undecided.atMost},`;
  return `whether the base allows an order above ${order}${most} is ${undecidedText(undecided)}`;
}
