import { byClass, type Method, type RungeKuttaMethod } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import type { OrderFinding } from "../property.js";
import { rosenbrockOrder } from "../rosenbrock/orders.js";
import { simplifyingAssumptions } from "./simplifying-assumptions.js";
import { autonomousOrder, nonlinearOrder } from "./tree-order.js";

/** The orders on y′ = f(y) with b, and with bHat. Of an IMEX pair, those of the implicit part. */
export function classicalOrders(base: Method): OrderFinding[] {
  const weights = base.base.bHat ? (["b", "bHat"] as const) : (["b"] as const);
  const byButcherTrees = (method: RungeKuttaMethod): OrderFinding[] => {
    const test = new ZeroTest(method);
    return weights.map((x) =>
      x === "b" ? nonlinearOrder(test, simplifyingAssumptions(test)) : autonomousOrder(test, x),
    );
  };
  return byClass(base, {
    "runge-kutta": byButcherTrees,
    rosenbrock: (method) => weights.map((x) => rosenbrockOrder(new ZeroTest(method), "ode", x)),
  });
}
