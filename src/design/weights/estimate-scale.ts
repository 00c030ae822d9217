// Any multiple of e = bHat − b has the same order. These choose e for its R̂(∞) and its fractions.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { range, type Vector } from "../../algebra/matrices/matrix.js";
import { ONE, Rational, rational } from "../../algebra/rationals/rational.js";
import { limitAtInfinity } from "../../analysis/stability/stability.js";
import type { Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { limitRow, type StageWeights } from "./stage-weights.js";

const plus = (b: Vector, factor: Exact, e: Vector): Exact[] =>
  b.map((x, i) => x.add(factor.mul(e[i])));

/**
 * e as the weights give it, unless the embedded method would then amplify stiff components that the
 * base does not. In that case the freedom that is left makes |R̂(∞)| = 1/2. Without such freedom, e is
 * divided by the least integer that makes |R̂(∞)| at most 1/2, or at most the base's |R(∞)|.
 */
export function damped(method: Method, weights: StageWeights): Vector {
  const [[e], row] = [weights.vectors, limitRow(method.base)];
  if (!row || method.parameters.length > 0) return e;
  const limit = limitAtInfinity(new ZeroTest(method)).atInfinity.value;
  if (!limit) return e;
  const [own, slope] = [limit.toNumber(), F.dot(row, e).toNumber()];
  if (Math.abs(own + slope) <= Math.max(1, Math.abs(own))) return e;
  const target = rational(Math.sign(own + slope), 2).sub(limit);
  const moved = weights.prefer([{ row, values: [target] }]);
  if (moved !== weights) return moved.vectors[0];
  // This sign moves R̂(∞) towards zero first.
  const sign = own * slope > 0 ? -1 : 1;
  const room = Math.max(1 / 2, Math.abs(own)) + Math.abs(own);
  return e.map((x) => x.mul(rational(sign, Math.ceil(Math.abs(slope) / room))));
}

/** Weights with larger denominators are worth a change of the scale. */
const LONG = 1_000_000n;

/** b + e, or where that has long fractions, the shortest b + t e with 2/3 ≤ t ≤ 1 that has a simple entry. */
export function shortWeights(b: Vector, e: Vector): Exact[] {
  const whole = plus(b, ONE, e);
  if (!whole.some((x) => x instanceof Rational && x.denominator > LONG) || !whole.every(isConstant))
    return whole;
  const scales = e.flatMap((x, i) =>
    [b[i], rational(0)].flatMap((offset) =>
      range(x.isZero() ? 0 : 60).map((k) => {
        const near = offset.toNumber() + (5 / 6) * x.toNumber();
        return rational(Math.round(near * (k + 1)), k + 1)
          .sub(offset)
          .div(x);
      }),
    ),
  );
  return scales
    .filter((t) => t.toNumber() >= 2 / 3 && t.toNumber() <= 1)
    .map((t) => plus(b, t, e))
    .reduce((x, y) => (`${y}`.length < `${x}`.length ? y : x), whole);
}
