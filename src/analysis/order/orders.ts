// The orders of a method, each with its first failing condition.
import type { RungeKuttaMethod } from "../../tableau/method.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { linearFinding, maclaurinCheck, stiffFinding } from "./linear-order.js";
import { lower, type OrderFinding } from "../property.js";
import { type Simplifying, simplifyingAssumptions } from "./simplifying-assumptions.js";
import { autonomousOrder, forcedOrder, nonlinearOrder } from "./tree-order.js";
import { weakStageOrder } from "./weak-stage-order.js";

export interface Orders {
  order: OrderFinding;
  embeddedOrder?: OrderFinding;
  linearOrder: OrderFinding;
  stiffOrder: OrderFinding;
  forcedOrder: OrderFinding;
  stageOrder: OrderFinding;
  weakStageOrder: OrderFinding;
}

export const orderNames: Record<keyof Orders, string> = {
  order: "order",
  embeddedOrder: "embedded order",
  linearOrder: "linear order",
  stiffOrder: "stiff order",
  forcedOrder: "order on y′ = f(y) + g(t)",
  stageOrder: "stage order",
  weakStageOrder: "weak stage order",
};

/** Where the listed c are not the row sums, a formula must not call those c. */
function spelledOut(finding: OrderFinding): OrderFinding {
  if (!finding.failure) return finding;
  const formula = finding.failure.formula.replace(/\bc\b/g, "(A e)");
  return { ...finding, failure: { ...finding.failure, formula } };
}

/** `baseTest` is that of the base alone, with its row sums for c. */
export function ordersOf(
  zeroTest: ZeroTest<RungeKuttaMethod>,
  baseTest: ZeroTest<RungeKuttaMethod>,
  w = maclaurinCheck(zeroTest),
): { orders: Orders; simplifying: Simplifying; isConsistent: boolean } {
  const { base, companion } = zeroTest.method;
  const isConsistent = baseTest.method.base.c === base.c;
  const named = (x: OrderFinding): OrderFinding => (isConsistent ? x : spelledOut(x));
  const { B, C, D } = simplifyingAssumptions(baseTest);
  const order = named(nonlinearOrder(baseTest, { B, C, D }));
  const linear = linearFinding(zeroTest);
  const orders: Orders = {
    order,
    ...(base.bHat && { embeddedOrder: named(autonomousOrder(baseTest, "bHat")) }),
    linearOrder: linear,
    stiffOrder: stiffFinding(zeroTest, w),
    // With c = A e, each coloured tree of a plain method has the weight of a plain tree.
    forcedOrder: !companion && isConsistent ? order : forcedOrder(zeroTest, order, linear),
    stageOrder: named(lower(C, B)),
    weakStageOrder: named(weakStageOrder(baseTest)),
  };
  return { orders, simplifying: { B: named(B), C: named(C), D: named(D) }, isConsistent };
}
