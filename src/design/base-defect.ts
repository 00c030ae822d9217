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
import { exponentialFinding } from "../analysis/order/linear-order.js";
import { type OrderFinding, reach, undecidedText } from "../analysis/property.js";
import { isRungeKutta, kindOf, type Method } from "../tableau/method.js";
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

/** A large slip costs at least two orders, so the stages must leave room for them. */
function mayBeMistyped(base: Method, finding: OrderFinding): boolean {
  const [stages, kind] = [base.base.b.length, kindOf(base)];
  const highest = kind === "implicit" ? 2 * stages : kind === "explicit" ? stages : stages + 1;
  return isSmallMiss(finding) || reach(finding) < Math.max(2, highest - 1);
}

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
  const { typo, nearMiss } =
    isRungeKutta(base) && mayBeMistyped(base, finding)
      ? review(
          { ...base, base: { ...base.base, bHat: undefined, dense: undefined } },
          verdictsOf,
          known,
        )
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
