import { rational } from "../../algebra/rationals/rational.js";
import { roundedMoments } from "../../tableau/moments.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { symbolsOf, treeResiduals, weightFormula } from "../../tableau/runge-kutta/conditions.js";
import { exactDensity, forcingFactor, type Tree } from "../../tableau/trees.js";
import { type Check, check } from "../property.js";

export type Weights = "b" | "bHat";

/** The test of Φ = 1/γ for one tree of any kind, always with its exact residual. */
export function treeCheck(zeroTest: ZeroTest, weights: Weights): (tree: Tree) => Check {
  const test = zeroTest.tester(
    (F, tableau, spread) =>
      treeResiduals(F, tableau, weights, spread && roundedMoments(F, tableau, spread)),
    (tree) => ({ unit: forcingFactor(tree), target: 1 / tree.density, order: tree.order }),
  );
  const symbols = { ...symbolsOf(zeroTest.method), b: weights };
  return (tree) =>
    check(test(tree), () => ({
      formula: weightFormula(tree, symbols),
      expected: rational(1, exactDensity(tree)),
    }));
}
