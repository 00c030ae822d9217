import type { Exact } from "../../algebra/exact.js";
import { fromDecimal } from "../../algebra/rationals/decimal.js";
import type { Residual } from "../../analysis/conditions/equations.js";
import type { Circuit, Wire } from "../calculus/circuit.js";

/** value = 0, or value ≥ 0 for an inequality. Each is scaled so that 1 is a gross violation. */
export interface Constraint extends Residual<Wire> {
  isInequality?: boolean;
}

export const nonNegative = (label: string, values: readonly Wire[]): Constraint[] =>
  values.map((value) => ({ label, value, isInequality: true }));

/** A number as it prints, so that a bound of 0.9 is 9/10. */
export const asWritten = (x: number): Exact => fromDecimal(String(x));

export const squaredNorm = (F: Circuit, x: readonly Wire[]): Wire => F.dot(x, x);
