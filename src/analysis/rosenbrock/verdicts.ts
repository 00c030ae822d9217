// The verdicts on a Rosenbrock method. Each is computed once, when it is first asked for.
import { isConstant } from "../../algebra/exact.js";
import { range, stagePowers } from "../../algebra/matrices/matrix.js";
import { ONE } from "../../algebra/rationals/rational.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, type RosenbrockMethod } from "../../tableau/method.js";
import { stageTimes } from "../../tableau/rosenbrock/forms.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { once } from "../../once.js";
import { linearFinding, seriesSize, stiffFinding } from "../order/linear-order.js";
import { allHold, lower, type OrderFinding, type Property } from "../property.js";
import { type Stability, stabilityOf } from "../stability/stability.js";
import { orderWithin, rosenbrockOrder } from "./orders.js";

export interface RosenbrockVerdicts {
  order(): OrderFinding;
  embeddedOrder(): OrderFinding | undefined;
  wOrder(): OrderFinding;
  /** Nothing unless |R(∞)| < 1, which the theorem on problems of index 1 assumes. */
  indexOneOrder(): OrderFinding | undefined;
  linearOrder(): OrderFinding;
  stiffOrder(): OrderFinding;
  aStable(): Property;
  lStable(): Property;
  stifflyAccurate(): Property;
}

/** Rounding may leave an |R(∞)| of 1 just below it. */
function isDamping({ atInfinity: { value } }: Stability, isRounded: boolean): boolean {
  if (!value || !isConstant(value)) return false;
  const gap = ONE.sub(value.mul(value));
  return isRounded ? gap.toNumber() > 1e-4 : gap.sign() > 0;
}

/**
 * b is the row of α + Γ of the last stage with a weight, and that stage is taken at the end of the
 * step. Later stages serve only an estimate or an interpolant.
 */
function isStifflyAccurate(base: ZeroTest<RosenbrockMethod>): Property {
  const weights = base.method.base.b;
  const last = Math.max(
    0,
    weights.findLastIndex((x) => !x.isZero()),
  );
  const test = base.tester(
    (F, { base: { A, b }, rosenbrock }) =>
      (j: number) =>
        j < b.length ? F.sub(b[j], A[last][j]) : F.sub(stageTimes(F, rosenbrock!)[last], F.one),
  );
  return allHold(range(weights.length + 1).map((j) => test(j)));
}

/** Whether the embedded method has the same R(z): (b − bHat)·βᵏe = 0 for all k. */
export function hasSameStabilityFunction(base: ZeroTest<RosenbrockMethod>): Property {
  const size = seriesSize(base);
  const test = base.tester(
    (F, { base: { A, b, bHat } }) => {
      const powers = stagePowers(F, A);
      return (k: number) => F.sub(F.dot(b, powers(k)), F.dot(bHat!, powers(k)));
    },
    (k) => ({ size: size(k + 1) }),
  );
  return allHold(range(base.method.base.b.length).map((k) => test(k)));
}

export function rosenbrockVerdicts(method: RosenbrockMethod): {
  verdicts: RosenbrockVerdicts;
  stability(): Stability;
  /** Whether |R(∞)| < 1. */
  damps(): boolean;
  /** On y′ = f(y) + g(t). Without a companion, t is one more unknown. */
  forcedOrder(): OrderFinding;
} {
  const [whole, base] = [new ZeroTest(method), new ZeroTest(baseOf(method))];
  const stability = once(() => stabilityOf(new ZeroTest(linearPart(base.method))));
  const [order, linearOrder] = [
    once(() => rosenbrockOrder(base)),
    once(() => linearFinding(whole)),
  ];
  const damps = (): boolean => isDamping(stability(), base.isLenient);
  const verdicts = {
    order,
    linearOrder,
    stiffOrder: once(() => stiffFinding(whole)),
    embeddedOrder: once(() => method.base.bHat && rosenbrockOrder(base, "ode", "bHat")),
    wOrder: once(() => orderWithin(base, "w", order())),
    indexOneOrder: once(() => (damps() ? orderWithin(base, "index-1", order()) : undefined)),
    aStable: () => stability().aStable,
    lStable: () => stability().lStable,
    stifflyAccurate: once(() => isStifflyAccurate(base)),
  };
  const forcedOrder = (): OrderFinding =>
    method.companion ? orderWithin(whole, "forced", lower(order(), linearOrder())) : order();
  return { verdicts, stability, damps, forcedOrder };
}
