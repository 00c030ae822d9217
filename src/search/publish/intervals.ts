// Interval arithmetic on multiples of 2^−BITS, and derivatives over any field.
import type { Field } from "../../algebra/matrices/field.js";
import { abs } from "../../algebra/rationals/integer.js";
import { MathError } from "../../errors.js";

/** Enough for 40 digits, where a condition on 20 stages is a product near 10⁻⁵⁰. */
export const BITS = 512;
const SHIFT = BigInt(BITS);

/** All numbers within `radius` of `middle`. */
export interface Interval {
  middle: bigint;
  radius: bigint;
}

export const point = (middle: bigint): Interval => ({ middle, radius: 0n });

/** The largest magnitude in an interval. */
export const reachOf = ({ middle, radius }: Interval): bigint => abs(middle) + radius;

// Each rounding loses under one unit, of the middle and of the radius.
function dot(x: readonly Interval[], y: readonly Interval[]): Interval {
  let [middle, radius] = [0n, 0n];
  x.forEach((u, i) => {
    middle += u.middle * y[i].middle;
    radius += abs(u.middle) * y[i].radius + u.radius * reachOf(y[i]);
  });
  return middle === 0n && radius === 0n
    ? point(0n)
    : { middle: middle >> SHIFT, radius: (radius >> SHIFT) + 2n };
}

function reciprocal({ middle, radius }: Interval): Interval {
  const least = abs(middle) - radius;
  if (least <= 0n) throw new MathError("a divisor may be zero");
  const unit = 1n << (2n * SHIFT);
  return { middle: unit / middle, radius: (unit * radius) / (least * abs(middle)) + 2n };
}

export const intervals: Field<Interval> = {
  zero: point(0n),
  one: point(1n << SHIFT),
  from: (x) => (x.isZero() ? point(0n) : { middle: x.scaled(BITS), radius: 1n }),
  add: (x, y) => ({ middle: x.middle + y.middle, radius: x.radius + y.radius }),
  sub: (x, y) => ({ middle: x.middle - y.middle, radius: x.radius + y.radius }),
  mul: (x, y) => dot([x], [y]),
  div: (x, y) => dot([x], [reciprocal(y)]),
  isZero: (x) => reachOf(x) === 0n,
  dot,
};

/** A value, and its derivative in one direction. */
export type Dual<T> = readonly [value: T, slope: T];

export function duals<T>(F: Field<T>): Field<Dual<T>> {
  const dot = (x: readonly Dual<T>[], y: readonly Dual<T>[]): Dual<T> => {
    const [u, du, v, dv] = [x, y].flatMap((z) => [0, 1].map((k) => z.map((entry) => entry[k])));
    return [F.dot(u, v), F.dot([...u, ...du], [...dv, ...v])];
  };
  return {
    zero: [F.zero, F.zero],
    one: [F.one, F.zero],
    from: (x) => [F.from(x), F.zero],
    add: ([x, dx], [y, dy]) => [F.add(x, y), F.add(dx, dy)],
    sub: ([x, dx], [y, dy]) => [F.sub(x, y), F.sub(dx, dy)],
    mul: (x, y) => dot([x], [y]),
    div([x, dx], [y, dy]) {
      const quotient = F.div(x, y);
      return [quotient, F.div(F.sub(dx, F.mul(quotient, dy)), y)];
    },
    isZero: (x) => x.every(F.isZero),
    dot,
  };
}
