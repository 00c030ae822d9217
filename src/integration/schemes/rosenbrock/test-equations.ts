// How the error of a plain Rosenbrock method compares with its estimate on scalar equations.
import { factorial } from "../../../algebra/rationals/integer.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { krylovVectors } from "../../core/forcing/moments.js";

/** Near the stiff limit, and yet far above the rounding of published entries. */
const STIFF = -1e3;
const NEGLIGIBLE = 1e-8;

/** How the stages sample g = t^k. */
const samples = ({ base, rosenbrock }: NumericMethod, k: number): number[] =>
  k === 1 ? base.c : rosenbrock!.times.map((x) => x ** k);

/** The factor of h^p y^(p) in the error of a step with these weights, on y′ = Ly and on y′ = g(t). */
export function leadingTerms(method: NumericMethod, weights: number[], p: number): number[] {
  const target = 1 / Number(factorial(p));
  const ofL = dot(weights, krylovVectors(method.base.A, p - 1)[p - 1]);
  const ofG = p * target * dot(weights, samples(method, p - 1));
  return [ofL, ofG].map((x) => Math.abs(x - target));
}

/**
 * On y′ = z (y − u) + u′ with a stiff z, the error that the steps settle at, over its estimate. Here
 * u is the lowest power of t that leaves an error.
 */
export function stiffExcess(method: NumericMethod, bHat: number[], order: number): number {
  const { A, b } = method.base;
  const solved = (right: number[]): number[] =>
    right.reduce<number[]>(
      (x, entry, i) => [...x, (entry + STIFF * dot(x, A[i])) / (1 - STIFF * A[i][i])],
      [],
    );
  const free = solved(b.map(() => STIFF));
  for (let k = 2; k <= order; k++) {
    const lower = samples(method, k - 1);
    const forced = solved(samples(method, k).map((x, i) => k * lower[i] - STIFF * x));
    const error = (1 - dot(b, forced)) / dot(b, free);
    if (Math.abs(error) < NEGLIGIBLE) continue;
    const stages = forced.map((x, i) => x + error * free[i]);
    return Math.abs(error / (dot(b, stages) - dot(bHat, stages)));
  }
  return 0;
}
