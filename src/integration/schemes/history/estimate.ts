import type { Complex } from "../../../algebra/matrices/complex.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { responses } from "../../core/estimates/responses.js";
import { stableRegion } from "../../core/estimates/stable-region.js";
import type { Past } from "../../core/past.js";
import type { Estimator, Setup } from "../../core/scheme.js";

/**
 * For stiff z on the negative axis, the error that the base's steps build up on y′ = z (y − u) + u′
 * where u = τ^k. Each row has k = 0 … q + 1.
 */
function errorsOnPowers(method: NumericMethod): number[][] {
  const end = Math.min(stableRegion(method).interval / 2, 256);
  const points = Array.from({ length: 9 }, (_, k): Complex => [-end / 2 ** k, 0]).filter(
    ([z], k) => k === 0 || z <= -1,
  );
  return responses(method, points, method.history!.degree + 1).map(([[R], ...W]) => [
    0,
    ...W.map(([x]) => x / Math.min(1, Math.max(1 - R, 0.1))),
  ]);
}

/**
 * Adds the error of the polynomial P to an estimate. The step is exact on P, and y − P is about a
 * multiple of the node polynomial, which result − P(1) gives.
 */
export function withPolynomialError(embedded: Estimator, setup: Setup, past: Past): Estimator {
  const errors = errorsOnPowers(setup.method);
  const miss = setup.system.vector();
  return {
    power: embedded.power,
    constant: embedded.constant,
    nonstiffShare: embedded.nonstiffShare,
    description: `${embedded.description}, and the next difference of the solutions`,
    error(step, y, result, inconsistent) {
      const error = embedded.error(step, y, result, inconsistent);
      const P = past.over(step.h);
      // Below degree 2 the step is the base's own.
      if (P.degree < 2) return error;
      const shape = P.nodePolynomial;
      const share = Math.max(...errors.map((row) => Math.abs(dot(shape, row))));
      P.sum(miss, P.changeAt(1), [
        [1, y],
        [-1, result],
      ]);
      const own = (share / shape.reduce((a, b) => a + b)) * setup.tolerance!.norm(miss);
      return Math.max(error, own);
    },
  };
}
