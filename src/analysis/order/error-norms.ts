// The error coefficients τ = (Φ − 1/γ)/σ of the trees of one order, and their 2-norm.
import type { Exact } from "../../algebra/exact.js";
import { bitLength } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { limits } from "../../limits.js";
import { parametersOf, type Tableau } from "../../tableau/method.js";
import { type OrderFinding, reach, TOO_LARGE } from "../property.js";
import { enclosedResiduals } from "./tree-enclosure.js";
import { treesOfOrder } from "../../tableau/trees.js";

/** Each is right to about 2⁻⁶⁴ of `scale`. */
export function errorCoefficients(
  tableau: Tableau,
  weights: "b" | "bHat",
  order: number,
  scale: Exact,
): number[] {
  const bits = 64 + bitLength(scale.inverse().scaled(0));
  const residual = enclosedResiduals(tableau, weights, order, bits);
  const asNumber = (x: bigint): number =>
    bits < 900 ? Number(x) * 2 ** -bits : rational(x, 1n << BigInt(bits)).toNumber();
  return treesOfOrder("autonomous", order).map((tree) => asNumber(residual(tree)) / tree.symmetry);
}

export const normOf = (x: readonly number[]): number =>
  Math.min(
    TOO_LARGE,
    x.reduce((norm, entry) => Math.hypot(norm, entry), 0),
  );

/** Over the trees of order p + 1. Nothing for parameters, or past the limit. */
export function principalErrorNorm({ base }: Tableau, finding: OrderFinding): number | undefined {
  const order = reach(finding) + 1;
  if (!finding.failure || order > limits.treeOrder || parametersOf({ base }).length > 0) return;
  // The residual that is known to fail sets the scale.
  return normOf(errorCoefficients({ base }, "b", order, finding.failure.residual));
}
