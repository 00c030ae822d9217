// The stability of a corrected method in floating point: quick enough to compare every degree.
import { range, transpose } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import type { Exact } from "../../algebra/exact.js";
import type { Method } from "../../tableau/method.js";
import { type Complex, modulus } from "../../algebra/matrices/complex.js";
import { evaluator, horner } from "../linear-behaviour/values.js";
import type { Characteristic } from "./recurrence.js";
import { allRoots, rootsWithin } from "./roots.js";

/** Growth factors up to this count as stable. It covers the error of the polynomials' values. */
export const STABLE = 1 + 1e-7;

/** Samples of |z| run from NEAR to FAR. Past FAR, the rounding of a base's entries would decide. */
const [NEAR, FAR] = [1e-3, 1e6];

/** How far out to sample for a method. Exact entries allow more, while z^s fits in a double. */
export const farthest = ({ base, written }: Method): number =>
  Math.min(written ? FAR : 1e15, 10 ** (250 / base.b.length));

/** Distances from NEAR to `end`, so many to a decade. */
export function distances(perDecade: number, end: number): number[] {
  const count = Math.max(1, Math.ceil(perDecade * Math.log10(end / NEAR)));
  return range(count + 1).map((i) => end * (NEAR / end) ** (1 - i / count));
}

/** Whether the recurrence is stable at z = x + iy. */
export type Stable = (x: number, y: number) => boolean;

export function stabilityTest(Phi: Characteristic<Exact>): Stable {
  const values = Phi.map((p) => evaluator(new Polynomial(p)));
  return (x, y) =>
    rootsWithin(
      values.map((at) => at(x, y)),
      STABLE,
    );
}

/** The last point of [low, high] that passes, given that `low` does and `high` does not. */
export function bisect(
  passes: (x: number) => boolean,
  low: number,
  high: number,
  steps: number,
): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The largest r for which the samples of [−r, 0] are stable. Infinity if all are. */
export function sampledInterval(isStable: Stable, end = FAR): number {
  const points = distances(24, end);
  const first = points.findIndex((x) => !isStable(-x, 0));
  if (first < 0) return Infinity;
  return bisect((x) => isStable(-x, 0), points[first - 1] ?? 0, points[first], 30);
}

/** Points of the upper half of the unit circle. Each local minimum among them is then refined. */
const LOCUS_POINTS = 96;

/**
 * The least angle, in degrees, between the negative axis and the boundary locus: the z at which a
 * growth factor is e^(iθ). Where the negative axis is stable, it is the α of A(α) stability.
 */
export function locusAngle(Phi: Characteristic<number>): number {
  // In μ = 1/z the leading coefficient is ζ^q (ζ − 1), which vanishes only at θ = 0.
  const byPower = transpose(Phi).reverse();
  while (byPower[0].every((x) => x === 0)) byPower.shift();
  const at = (
    theta: number,
    guess?: Complex[],
  ): { theta: number; roots: Complex[]; angle: number } => {
    const roots = allRoots(
      byPower.map((p) => horner(p, Math.cos(theta), Math.sin(theta))),
      guess,
    );
    const finite = roots.filter((mu) => modulus(mu) > 1 / FAR);
    const angles = finite.map(([re, im]) => (Math.atan2(Math.abs(im), -re) * 180) / Math.PI);
    return { theta, roots, angle: Math.min(180, ...angles) };
  };
  const gap = Math.PI / LOCUS_POINTS;
  const points = [at(gap)];
  for (let i = 2; i <= LOCUS_POINTS; i++) points.push(at(i * gap, points.at(-1)!.roots));
  const minima = points.filter(
    ({ angle }, i) =>
      angle < 90 - 1e-6 && [points[i - 1], points[i + 1]].every((x) => !x || angle <= x.angle),
  );
  const refined = minima.map((best) => {
    for (let step = gap / 2; step > 1e-6; step /= 2) {
      const near = [-step, step].map((offset) => at(best.theta + offset, best.roots));
      best = near.reduce((x, y) => (y.angle < x.angle ? y : x), best);
    }
    return best.angle;
  });
  return Math.min(90, ...refined);
}

/** A locus that crosses the negative axis is found within this many degrees of it. */
const ON_AXIS = 0.05;

/** The α of A(α) stability in degrees, or `null` where the negative axis is not all stable. */
export function sampledAngle(Phi: Characteristic<number>, interval: number): number | null {
  if (interval < Infinity) return null;
  const angle = locusAngle(Phi);
  return angle < ON_AXIS ? null : angle;
}
