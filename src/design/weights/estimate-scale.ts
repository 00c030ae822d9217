// Any multiple of e = bHat − b has the same order. These choose e for its R̂(∞) and its fractions.
import type { Exact } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { identity, range, type Vector } from "../../algebra/matrices/matrix.js";
import { Rational, rational } from "../../algebra/rationals/rational.js";
import { limitAtInfinity } from "../../analysis/stability/stability.js";
import type { Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { limitRow, type StageWeights } from "./stage-weights.js";

const plus = (b: Vector, e: Vector): Exact[] => b.map((x, i) => x.add(e[i]));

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

/** Weights with larger denominators are worth a search for shorter ones. */
const LONG = 1_000_000n;

/** The denominators that the free weights may take. */
const DENOMINATORS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 100, 200, 500, 1000];

const longest = (x: Vector): number => Math.max(...x.map((entry) => `${entry}`.length));

/**
 * b + e, or where that has long fractions, the shortest weights near b + 5e/6 whose free entries are
 * simple. `free` has the conditions on e. The estimate's `leading` term keeps 2/3 of its size or more,
 * and |R̂(∞)| does not grow past 1/2.
 */
export function shortWeights(
  method: Method,
  e: Vector,
  free: StageWeights,
  leading: Vector,
): Exact[] {
  const { b } = method.base;
  const whole = plus(b, e);
  if (
    !whole.some((x) => x instanceof Rational && x.denominator > LONG) ||
    method.parameters.length > 0
  )
    return whole;
  const aim = e.map((x) => (5 / 6) * x.toNumber());
  const [row, units] = [limitRow(method.base), identity(F, b.length)];
  const own = row && limitAtInfinity(new ZeroTest(method)).atInfinity.value;
  const limit = (d: Vector): number => (own ? Math.abs(own.add(F.dot(row, d)).toNumber()) : 0);
  const isFit = (d: Vector): boolean =>
    Math.abs(F.dot(leading, d).div(F.dot(leading, e)).toNumber() - 5 / 6) <= 1 / 6 &&
    Math.hypot(...d.map((x, i) => x.toNumber() - aim[i])) <= Math.hypot(...aim) / 4 &&
    limit(d) <= Math.max(1 / 2, limit(e));
  const rounded = (stages: number[], n: number): Vector =>
    stages.reduce((met, i) => {
      const weight = rational(Math.round(n * (b[i].toNumber() + aim[i])), n);
      return met.require(units[i], [weight.sub(b[i])]) ?? met;
    }, free).vectors[0];
  return [range(b.length), range(b.length).reverse()]
    .flatMap((stages) => DENOMINATORS.map((n) => rounded(stages, n)))
    .filter(isFit)
    .map((d) => plus(b, d))
    .reduce((x, y) => (longest(y) < longest(x) ? y : x), whole);
}
