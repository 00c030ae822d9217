// A deliberate check: the order on y′ = Ly + g(t) by two routes that share no condition with the first.
import type { RungeKuttaMethod } from "../../tableau/method.js";
import { range } from "../../algebra/matrices/matrix.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type OrderFinding, reach } from "../property.js";
import { boundedOrder, maclaurinCheck } from "./linear-order.js";
import { treeOrder } from "./tree-order.js";

/** The classical order on y′ = Ly + g(t), found in three ways that the paper shows to agree. */
export interface ClassicalRoutes {
  theorem: number;
  /** By the coloured trees of the appendix. */
  trees: number;
  /** By w(k,ℓ) = 0 for k + ℓ ≤ p. */
  triangle: number;
  /** Always so on exact entries. Within rounding, each route has allowances of its own. */
  agree: boolean;
}

export function classicalRoutes(
  zeroTest: ZeroTest<RungeKuttaMethod>,
  linear: OrderFinding,
  w = maclaurinCheck(zeroTest),
): ClassicalRoutes {
  const theorem = reach(linear);
  const trees = reach(treeOrder(zeroTest, { problem: "linear", last: theorem + 1 }));
  const triangle = reach(boundedOrder(zeroTest, 1, (p) => range(p + 1).map((k) => w(k, p - k))));
  return { theorem, trees, triangle, agree: theorem === trees && theorem === triangle };
}
