// The residuals of many trees in fixed point, with a proved bound on the error.
import { fixedPoint } from "../../algebra/matrices/field.js";
import { abs, bitLength } from "../../algebra/rationals/integer.js";
import { companionOf, mapTableau, type Tableau } from "../../tableau/method.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { type Tree } from "../../tableau/trees.js";

/**
 * Gives integers within 2 of (Φ − 1/γ)·2^bits, for trees up to the given order.
 *
 * Let M ≥ 2 bound the nodes and the absolute sums of the rows. A vertex multiplies the size of a
 * vector by at most M, and adds a few units in the last place for each of the fewer than 2^13
 * entries. So the error of n vertices is below 2^24 M^n units, and as many bits are added.
 */
export function enclosedResiduals(
  tableau: Tableau,
  weights: "b" | "bHat",
  order: number,
  bits: number,
): (tree: Tree) => bigint {
  const [{ A }, companion] = [tableau.base, companionOf(tableau)];
  const sizes = [...A, tableau.base[weights]!, ...companion.A, companion.b, companion.c].map(
    (row) => bitLength(row.reduce((sum, x) => sum + abs(x.scaled(0)) + 1n, 2n)),
  );
  const guard = 24 + order * Math.max(...sizes);
  const F = fixedPoint(bits + guard);
  const residual = treeResiduals(F, mapTableau(tableau, F.from), weights);
  const shift = BigInt(guard);
  return (tree) => residual(tree) >> shift;
}
