// The two companions that treat a nonlinear term f as forcing known at earlier steps.
import { range } from "../algebra/matrices/matrix.js";
import { exponentialOrder } from "../analysis/order/linear-order.js";
import { checkWhole } from "../errors.js";
import { limits } from "../limits.js";
import { baseOf, checkRungeKutta, type Method } from "../tableau/method.js";
import { ZeroTest, withTolerance } from "../tableau/rounding/zero-test.js";
import { deriveCompanion, type DerivedMethod } from "./derive.js";
import type { DeriveOptions } from "./request.js";

export interface PredictorCorrector {
  /** p, the order of the scheme. */
  order: number;
  /** On the nodes −(p−1) … 0, of stiff order p − 1. */
  predictor: DerivedMethod;
  /** On the nodes −(p−1) … 1, of stiff order p. f at node 1 is taken at the predicted state. */
  corrector: DerivedMethod;
  /** What each was verified to meet, as sentences. */
  conditions: string[];
}

function condition(role: string, { derivation, companion }: DerivedMethod): string {
  const { order, exact, residual } = derivation;
  const functions =
    order === 0 ? "W_0 vanishes" : `W_0 ${order === 1 ? "and" : "…"} W_${order} vanish`;
  const how = exact ? "exactly" : `within rounding (residual ${residual.toExponential(1)})`;
  return `The ${role} has the ${companion!.c.length === 1 ? "node" : "nodes"} ${companion!.c.join(", ")}, and its ${functions} ${how}.`;
}

/** The predictor and the corrector of the explicit scheme for y′ = Ly + g(t) + f(t, y). */
export function derivePredictorCorrector(
  method: Method,
  options: Pick<DeriveOptions, "order" | "name" | "tolerance" | "embedded" | "dense"> = {},
): PredictorCorrector {
  checkRungeKutta(method, "a predictor and corrector", options);
  const whole = withTolerance(baseOf(method), options.tolerance);
  const base = {
    ...whole,
    explicit: undefined,
    written: whole.written && { base: whole.written.base },
  };
  const order = options.order ?? Math.max(1, exponentialOrder(new ZeroTest(base)));
  checkWhole("the order", order, 1, limits.nodes - 1);
  const nodes = range(order + 1).map((j) => j + 1 - order);
  const name = options.name ?? base.name;
  const { embedded, dense } = options;
  const corrector = deriveCompanion(base, {
    name: `${name} corrector`,
    nodes,
    order,
    embedded,
    dense,
  });
  const predictor = deriveCompanion(base, {
    name: `${name} predictor`,
    nodes: nodes.slice(0, -1),
    order: order - 1,
  });
  const conditions = [condition("predictor", predictor), condition("corrector", corrector)];
  return { order, predictor, corrector, conditions };
}
