// How the error of a plain Rosenbrock method compares with its estimate on scalar equations.
import { factorial } from "../../../algebra/rationals/integer.js";
import { amplification, errorOnPower } from "../../../design/weights/local-error.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { samplingOf } from "../../core/estimates/test-equations.js";
import { krylovVectors } from "../../core/forcing/moments.js";

/** Near the stiff limit, and yet far above the rounding of published entries. */
const STIFF = -1e3;
const NEGLIGIBLE = 1e-8;

/** The factor of h^p y^(p) in the error of a step with these weights, on y′ = Ly and on y′ = g(t). */
export function leadingTerms(method: NumericMethod, weights: number[], p: number): number[] {
  const target = 1 / Number(factorial(p));
  const ofL = dot(weights, krylovVectors(method.base.A, p - 1)[p - 1]);
  const ofG = p * target * dot(weights, samplingOf(method)(p - 1));
  return [ofL, ofG].map((x) => Math.abs(x - target));
}

/**
 * On y′ = z (y − u) + u′ with a stiff z, the error that the steps settle at, over its estimate. Here
 * u is the lowest power of t that leaves an error.
 */
export function stiffExcess(method: NumericMethod, bHat: number[], order: number): number {
  const tables = [method.base, { ...method.base, b: bHat }];
  const [R, embeddedR] = tables.map((table) => amplification(table, STIFF));
  for (let k = 2; k <= order; k++) {
    const [local, embedded] = tables.map((table) =>
      errorOnPower(table, k, STIFF, samplingOf(method)),
    );
    const error = local / (1 - R);
    if (Math.abs(error) >= NEGLIGIBLE)
      return Math.abs(error / (local - embedded + error * (R - embeddedR)));
  }
  return 0;
}
