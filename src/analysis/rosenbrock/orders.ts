// The orders of a Rosenbrock method by trees, each with its first failing condition.
import { factorial } from "../../algebra/rationals/integer.js";
import { limits } from "../../limits.js";
import type { RosenbrockMethod } from "../../tableau/method.js";
import {
  rosenbrockFormula,
  rosenbrockResiduals,
  targetOf,
} from "../../tableau/rosenbrock/conditions.js";
import {
  type RosenbrockTree,
  rosenbrockTrees,
  type Setting,
} from "../../tableau/rosenbrock/trees.js";
import { roundedMoments } from "../../tableau/moments.js";
import type { Verdict, ZeroTest } from "../../tableau/rounding/zero-test.js";
import { check, highestOrder, lower, type OrderFinding, reach } from "../property.js";

export type Weights = "b" | "bHat";

/** The last order that is searched. The numbers of trees grow faster outside the plain setting. */
export const LAST_ORDER: Record<Setting, number> = {
  ode: limits.colouredTreeOrder,
  w: 8,
  "index-1": 8,
  forced: 8,
};

/** The test of one tree's condition. */
export function rosenbrockTest(
  zeroTest: ZeroTest<RosenbrockMethod>,
  setting: Setting,
  weights: Weights = "b",
): (tree: RosenbrockTree) => Verdict {
  // Embedded weights are often chosen close to b, and so miss their next order by little.
  const stricter = weights === "bHat" ? 2 : 0;
  return zeroTest.tester(
    (F, tableau, spread) => {
      const moments = setting === "forced" ? roundedMoments(F, tableau, spread) : undefined;
      return rosenbrockResiduals(F, tableau.rosenbrock!, setting, weights, moments);
    },
    ({ density, order }) => ({
      ...(density < Infinity ? { target: 1 / density } : { size: 1 / Number(factorial(order)) }),
      order: order + stricter,
    }),
  );
}

/** The order in one setting, searched no further than `most`. */
export function rosenbrockOrder(
  zeroTest: ZeroTest<RosenbrockMethod>,
  setting: Setting = "ode",
  weights: Weights = "b",
  most = Infinity,
): OrderFinding {
  const test = rosenbrockTest(zeroTest, setting, weights);
  return highestOrder({ last: Math.min(most, LAST_ORDER[setting]) }, function* (p) {
    for (const tree of rosenbrockTrees(setting, p)) {
      yield check(test(tree), () => ({
        formula: rosenbrockFormula(tree, setting, weights),
        expected: targetOf(tree),
      }));
    }
  });
}

/** The order in a setting whose conditions imply those of the classical `order`. */
export const orderWithin = (
  zeroTest: ZeroTest<RosenbrockMethod>,
  setting: Setting,
  order: OrderFinding,
): OrderFinding => lower(rosenbrockOrder(zeroTest, setting, "b", reach(order) + 1), order);
