// Why a base allows no higher order: a condition that it lacks, a near miss or a typo.
import { isConstant } from "../algebra/exact.js";
import { factorial } from "../algebra/rationals/integer.js";
import { rational } from "../algebra/rationals/rational.js";
import { review } from "../analysis/near-miss/review.js";
import {
  findNearMiss,
  isSmallMiss,
  missText,
  type Verdicts,
} from "../analysis/near-miss/search.js";
import { exponentialFinding, exponentialResiduals } from "../analysis/order/linear-order.js";
import { type OrderFinding, reach, undecidedText } from "../analysis/property.js";
import { strayRows } from "../analysis/typos/row-sums.js";
import { singleSlips } from "../analysis/typos/slips.js";
import { type OrderResiduals, suspectSearch } from "../analysis/typos/suspects.js";
import { isRungeKutta, type Method, type RungeKuttaMethod } from "../tableau/method.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";
import { brief } from "../tableau/row-sums.js";

export interface BaseDefect {
  /** The first condition on R(z) that the base does not meet, with its value. */
  text: string;
  cause?: "typo" | "near miss" | "digits";
}

const verdictsOf = (base: Method): Verdicts<"companion"> => ({
  companion: () => exponentialFinding(new ZeroTest(base)),
});

const exponentialConditions: OrderResiduals = {
  first: 1,
  find: (base) => exponentialFinding(new ZeroTest(base)),
  residuals(F, tableau) {
    const residual = exponentialResiduals(F, tableau);
    return (k) => [residual(k)];
  },
};

/** The search by trees is slow, so it waits for a sign that a slip has lowered the order of R(z). */
const mayBeMistyped = (base: RungeKuttaMethod, finding: OrderFinding): boolean =>
  base.parameters.length === 0 &&
  (isSmallMiss(finding) ||
    strayRows(base).length > 0 ||
    suspectSearch(base, exponentialConditions, finding)(singleSlips(base, "b")).length > 0);

/** `finding` is how far R(z) agrees with e^z. */
export function baseDefect(base: Method, finding: OrderFinding): BaseDefect {
  const { failure, undecided } = finding;
  const k = reach(finding) + 1;
  const target = rational(1, factorial(k));
  const formula = k === 1 ? "b·1" : k === 2 ? "b·A·1" : `b·A^${k - 1}·1`;
  if (undecided) {
    return { text: `${formula} = ${target} is ${undecidedText(undecided)}`, cause: "digits" };
  }
  if (!failure) return { text: `no method of ${base.base.b.length} stages has order ${k}` };
  const { residual } = failure;
  const known = { companion: finding };
  const { A, b, c } = base.base;
  const plain = isRungeKutta(base) && { ...base, base: { A, b, c }, explicit: undefined };
  const { typo, nearMiss } =
    plain && mayBeMistyped(plain, finding)
      ? review(plain, verdictsOf, known)
      : { typo: undefined, nearMiss: findNearMiss(base, verdictsOf, known) };
  if (nearMiss && !typo) {
    const miss = missText(
      residual,
      nearMiss,
      `the companion of order ${nearMiss.better.companion}`,
    );
    return { text: `${formula} = ${target} ${miss}`, cause: "near miss" };
  }
  const value = brief(residual.add(target));
  const text = isSmallMiss(finding)
    ? `${formula} = ${target} misses by ${Math.abs(residual.toNumber()).toExponential(2)}`
    : isConstant(residual)
      ? `${formula} is ${value}, not ${target}`
      : `${formula} is ${value}, which is not ${target} for all ${residual.parameters.join(", ")}`;
  return typo ? { text: `${text}; ${typo.text}`, cause: "typo" } : { text };
}
