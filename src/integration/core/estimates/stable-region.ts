// Where the method is stable on y′ = zy, sampled with its own stages.
import { rootsWithin } from "../../../analysis/history/roots.js";
import { lagrangeCoefficients } from "../../../linear/interpolation.js";
import type { Complex } from "../../../algebra/matrices/complex.js";
import { MathError } from "../../../errors.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { cachedByValue } from "../../../by-value.js";
import { decoupled } from "../stages/decoupled.js";
import { responses } from "./responses.js";
import { rays } from "./test-equations.js";

export interface StableRegion {
  /** Of a half-disc on the left. It errs low. */
  radius: number;
  /** The length of the interval on the negative axis, to 1%. */
  interval: number;
}

/** The smallest |z| among the points where the steps amplify y. */
function firstUnstable(method: NumericMethod, points: Complex[]): number {
  const degree = method.history?.degree ?? 0;
  let values: Complex[][];
  try {
    values = responses(method, points, degree);
  } catch (error) {
    if (!(error instanceof MathError)) throw error;
    // A point is a pole.
    return firstUnstable(
      method,
      points.map(([x, y]) => [1.001 * x, 1.001 * y]),
    );
  }
  // The Lagrange polynomials of the earlier steps, the earliest first, give the recurrence.
  const past = Array.from({ length: degree + 1 }, (_, j) => j - degree);
  const basis = lagrangeCoefficients(past);
  const sizes = values.map((W, i) => {
    const [re, im] = [0, 1].map((part) => W.map((x) => -x[part]));
    const recurrence = basis.map((row): Complex => [dot(row, re), dot(row, im)]);
    const stable = rootsWithin([...recurrence, [1, 0]], 1 + 1e-6 + 100 * method.rounding);
    return stable ? Infinity : Math.hypot(...points[i]);
  });
  return Math.min(...sizes);
}

export const stableRegion = cachedByValue((method: NumericMethod): StableRegion => {
  const [axis, ...others] = rays([Math.PI, 0.75 * Math.PI, 0.5 * Math.PI], -10, 20, 2);
  const beyond = firstUnstable(method, axis);
  const finer = Array.from({ length: 200 }, (_, k): Complex => [-beyond * 0.99 ** k, 0]);
  const interval =
    beyond === Infinity ? beyond : 0.99 * Math.min(beyond, firstUnstable(method, finer));
  const poles = decoupled(method.base).blocks.filter(({ re }) => re < 0);
  const nearest = poles.map(({ re, im }) => 1 / Math.hypot(re, im));
  return {
    interval,
    radius: Math.min(interval, firstUnstable(method, others.flat()), ...nearest) / 2,
  };
});
