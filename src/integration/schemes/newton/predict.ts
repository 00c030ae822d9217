import { MOST_GUESS_SHARE } from "../../control/tuning.js";
import type { StepPolynomial } from "../../core/past.js";

/**
 * The first guess of Y_i − y, from the past and from the `known` first stages. Beyond its nodes, the
 * error of P has the shape of their polynomial, and the known stage nearest to c_i shows its size.
 */
export function predictStage(
  past: StepPolynomial,
  c: ArrayLike<number>,
  offsets: readonly Float64Array[],
  i: number,
  known: number,
): void {
  const own = past.changeAt(c[i]);
  let j = -1;
  for (let k = 0; k < known && past.nodes[0] <= 0; k++) {
    if (c[k] > 0 && (j < 0 || Math.abs(c[k] - c[i]) <= Math.abs(c[j] - c[i]))) j = k;
  }
  const share = j < 0 ? Infinity : past.nodePolynomialAt(c[i]) / past.nodePolynomialAt(c[j]);
  if (Math.abs(share) > MOST_GUESS_SHARE) past.sum(offsets[i], own);
  else {
    const factors = past.changeAt(c[j]).map((x, k) => own[k] - share * x);
    past.sum(offsets[i], factors, [[share, offsets[j]]]);
  }
}
