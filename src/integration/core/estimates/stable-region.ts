// Where |R(z)| ≤ 1, sampled with the stepper itself.
import type { Complex } from "../../../analysis/linear-behaviour/complex.js";
import { MathError } from "../../../errors.js";
import { System } from "../../../problems/system.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { cachedByValue } from "../by-value.js";
import { decoupled } from "../stages/decoupled.js";
import { Stages } from "../stages/stages.js";
import { entriesOf, rays, testEquations } from "./test-equations.js";

export interface StableRegion {
  /** Of a half-disc on the left. It errs low. */
  radius: number;
  /** The length of the interval on the negative axis, to 1%. */
  interval: number;
}

/** The smallest |z| among the points where |R(z)| > 1. */
function firstUnstable(method: NumericMethod, points: Complex[]): number {
  const system = new System(testEquations(points));
  const R = system.vector();
  try {
    new Stages(system, method, [method.base]).advance(system.y0, 1, [], R);
  } catch (error) {
    if (!(error instanceof MathError)) throw error;
    // A point is a pole.
    return firstUnstable(
      method,
      points.map(([x, y]) => [1.001 * x, 1.001 * y]),
    );
  }
  const sizes = entriesOf(R).map((value, i) =>
    Math.hypot(...value) <= 1 + 1e-6 + 100 * method.rounding ? Infinity : Math.hypot(...points[i]),
  );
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
