// How fast steps may grow. Shifts extrapolate from the past, and grow with the ratio of a step to
// those before it, so a correction that is stable with equal steps need not be so with growing ones.
import { doubles, exactField } from "../../algebra/matrices/field.js";
import { apply, type Matrix, range, transpose } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { ONE } from "../../algebra/rationals/rational.js";
import { lagrangeCoefficients } from "../../linear/interpolation.js";
import { determinantOf } from "../../tableau/determinant.js";
import type { Block } from "../../tableau/method.js";
import type { Complex } from "../../algebra/matrices/complex.js";
import { evaluator } from "../linear-behaviour/values.js";
import { responseTo } from "./recurrence.js";
import { rootsWithin } from "./roots.js";
import { bisect, distances, STABLE } from "./sampled.js";
import { pastTimes } from "./shifts.js";

/** No step control grows faster for long, so the search ends here. */
const LARGEST_GROWTH = 5;

/**
 * The largest r, to two decimals, such that steps that each are r times the last are stable at
 * every sample of z in [−end, 0]. It is 1 where equal steps are not.
 */
export function stableGrowth(block: Block, defects: Matrix, end: number): number {
  // det(I − zA) (y_(n+1) − y_n) = Σ_k response_k(z) P_k, where P_0 = y_n enters every stage.
  const columns = transpose(defects).map((x, k) => (k === 0 ? x.map(() => ONE) : x));
  const [determinant, ...responses] = [
    determinantOf(exactField, block.A),
    ...columns.map((x) => responseTo(exactField, block, x)),
  ].map((p) => evaluator(new Polynomial(p)));
  const samples = distances(8, end).map((x) =>
    responses.map((at, k) => at(-x, 0)[0] / determinant(-x, 0)[0] + (k === 0 ? 1 : 0)),
  );
  const isStable = (r: number): boolean => {
    const ratios = range(columns.length - 1).map((j) => r ** -(j + 1));
    const basis = lagrangeCoefficients(pastTimes(doubles, ratios)).reverse();
    return samples.every((W) =>
      rootsWithin([...apply(doubles, basis, W).map((x): Complex => [-x, 0]), [1, 0]], STABLE),
    );
  };
  if (isStable(LARGEST_GROWTH)) return LARGEST_GROWTH;
  return Math.floor(100 * bisect(isStable, 1, LARGEST_GROWTH, 11)) / 100;
}
