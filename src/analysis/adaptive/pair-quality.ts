// How well embedded weights serve as an error estimate. The ratios are those of Prince and Dormand,
// in the notation of Kennedy and Carpenter.
import { isConstant } from "../../algebra/exact.js";
import {
  baseOf,
  embeddedOf,
  type Method,
  parametersOf,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { embeddedTest, ZeroTest } from "../../tableau/rounding/zero-test.js";
import { limits } from "../../limits.js";
import { stiffFinding } from "../order/linear-order.js";
import { errorCoefficients, normOf } from "../order/error-norms.js";
import type { OrderFinding } from "../property.js";
import { limitAtInfinity, type Stability } from "../stability/stability.js";

/** With q the embedded order, τ^(n) and τ̂^(n) are the error coefficients of order n of b and bHat. */
export interface ErrorRatios {
  /** ‖τ̂^(q+1)‖ */
  embeddedNorm: number;
  /** ‖τ̂^(q+2)‖ / ‖τ̂^(q+1)‖ */
  B: number;
  /** ‖τ̂^(q+2) − τ^(q+2)‖ / ‖τ̂^(q+1)‖ */
  C: number;
  /** The largest of A, b, bHat and c in size. */
  D: number;
  /** ‖τ^(q+2)‖ / ‖τ̂^(q+1)‖ */
  E: number;
}

export interface PairQuality {
  /** Of the embedded method, with the embedded companion where there is one. */
  stiffOrder: OrderFinding;
  /** R(∞) of the embedded method. */
  atInfinity: Stability["atInfinity"];
  /** Absent with free parameters, and where the embedded order is undecided or past the limit. */
  ratios?: ErrorRatios;
}

function ratiosOf(
  { base }: Method,
  { order, failure }: OrderFinding,
  mainOrder: number,
): ErrorRatios | undefined {
  if (!failure || order! + 2 > limits.treeOrder || parametersOf({ base }).length > 0) return;
  const of = (weights: "b" | "bHat", n: number): number[] =>
    errorCoefficients({ base }, weights, n, failure.residual);
  const [first, next, main] = [of("bHat", order! + 1), of("bHat", order! + 2), of("b", order! + 2)];
  const embeddedNorm = normOf(first);
  const entries = [...base.A.flat(), ...base.b, ...base.bHat!, ...base.c].filter(isConstant);
  const ratios = {
    embeddedNorm,
    B: normOf(next) / embeddedNorm,
    C: normOf(next.map((x, i) => x - main[i])) / embeddedNorm,
    D: Math.max(...entries.map((x) => Math.abs(x.toNumber()))),
    E: order! + 2 <= mainOrder ? 0 : normOf(main) / embeddedNorm,
  };
  return Object.values(ratios).every((x) => x < Number.MAX_VALUE) ? ratios : undefined;
}

/** For a method with bHat. A companion without embedded weights of its own is left aside. */
export function embeddedStiffness(method: Method): PairQuality {
  const lower = embeddedOf(method.companion?.bHat ? method : baseOf(method));
  return {
    stiffOrder: stiffFinding(embeddedTest(lower)),
    atInfinity: limitAtInfinity(new ZeroTest(baseOf(lower))).atInfinity,
  };
}

export const pairQuality = (
  method: RungeKuttaMethod,
  embeddedOrder: OrderFinding,
  mainOrder: number,
): PairQuality => ({
  ...embeddedStiffness(method),
  ratios: ratiosOf(method, embeddedOrder, mainOrder),
});
