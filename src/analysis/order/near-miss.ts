// Why an order stops where it does, if the cause may lie in the digits.
import { isConstant } from "../../algebra/exact.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { ZeroTest, nearMiss, withTolerance } from "../../tableau/rounding/zero-test.js";
import { isRungeKutta, type Method } from "../../tableau/method.js";
import { brief } from "../../tableau/row-sums.js";
import { type OrderFinding, reach, undecidedText } from "../property.js";
import { diagnose } from "../typos/diagnosis.js";
import { exponentialFinding, exponentialTest } from "./linear-order.js";

/** Radau IIA with five stages misses order 10 by only 0.4%. */
const DOUBTFUL_SHARE = 1e-3;

/** A warning where a given tolerance leaves the last order condition wide open. */
export function toleranceDoubt(base: Method, order: number): string | undefined {
  if (order === 0 || !base.tolerance || exponentialTest(new ZeroTest(base))(order).exact)
    return undefined;
  if (base.tolerance * Number(factorial(order)) < DOUBTFUL_SHARE) return undefined;
  return `the tolerance is too wide to be sure of order ${order}; its true order may be lower`;
}

/** A warning where the base's digits, or a given tolerance, do not settle that this is its order. */
export function orderDoubt(base: Method, order: number): string | undefined {
  const zeroTest = new ZeroTest(base);
  if (!zeroTest.isLenient || base.tolerance) return toleranceDoubt(base, order);
  const { undecided, order: sure } = exponentialFinding(zeroTest);
  if (!undecided || sure !== order) return undefined;
  const most = undecided.atMost === undefined ? "" : `, up to ${undecided.atMost},`;
  return `whether the base allows an order above ${order}${most} is ${undecidedText(undecided)}`;
}

/**
 * The first condition on R(z) that the base does not meet, with its value. It `isNear` where a
 * typo or a few wrong digits may be the cause.
 */
export function baseDefect(
  base: Method,
  k: number,
): { text: string; isNear: boolean; isUndecided?: true } {
  const zeroTest = new ZeroTest(base);
  const { residual, undecided } = exponentialTest(zeroTest)(k);
  const target = rational(1, factorial(k));
  const formula = k === 1 ? "b·1" : k === 2 ? "b·A·1" : `b·A^${k - 1}·1`;
  if (undecided) {
    const doubt = exponentialFinding(zeroTest).undecided ?? undecided;
    return {
      text: `${formula} = ${target} is ${undecidedText(doubt)}`,
      isNear: false,
      isUndecided: true,
    };
  }
  const near = nearMiss(residual, target.toNumber());
  const [typo] = isRungeKutta(base)
    ? diagnose({ ...base, base: { ...base.base, bHat: undefined } })
    : [];
  if (near) {
    const miss = typo
      ? `misses by ${Math.abs(residual.toNumber()).toExponential(2)}; ${typo}`
      : near;
    return { text: `${formula} = ${target} ${miss}`, isNear: true };
  }
  const value = brief(residual.add(target));
  const text = isConstant(residual)
    ? `${formula} is ${value}, not ${target}`
    : `${formula} is ${value}, which is not ${target} for all ${residual.parameters.join(", ")}`;
  return { text: typo ? `${text}; ${typo}` : text, isNear: typo !== undefined };
}

/** Whether the failure stands well clear of the tolerance, and is not just the next small number. */
const isClear = ({ failure }: OrderFinding, tolerance: number): boolean =>
  failure !== undefined &&
  (!isConstant(failure.residual) || Math.abs(failure.residual.toNumber()) > 30 * tolerance);

/**
 * Notes a failure that looks like a few wrong digits. A small residual alone does not show that,
 * for the error constants of a good method are small too: a tolerance must raise the order.
 */
export function noteNearMiss<M extends Method>(
  { method }: ZeroTest<M>,
  name: string,
  finding: OrderFinding,
  search: (zeroTest: ZeroTest<M>, first: number) => OrderFinding,
): OrderFinding {
  const { failure } = finding;
  const miss = failure && nearMiss(failure.residual, failure.expected.toNumber() || 1e-2);
  if (!miss) return finding;
  const size = Math.abs(failure.residual.toNumber());
  // Wrong digits would have shown at the low orders.
  if (reach(finding) > 2 && size > 1e4 * finding.residual) return finding;
  const least = Math.ceil(Math.log10(3 * size));
  let best = { exponent: least, order: reach(finding) };
  for (let exponent = least; exponent <= Math.max(least, Math.min(least + 2, -7)); exponent++) {
    const lenient = new ZeroTest(withTolerance(method, Number(`1e${exponent}`)));
    const found = search(lenient, reach(finding) + 1);
    const order = reach(found);
    // The error constants of a high order are all small, and a tolerance passes a few of them.
    const counts = reach(finding) <= 2 || isClear(found, 10 ** exponent);
    if (counts && order > best.order) best = { exponent, order };
  }
  if (best.order === reach(finding)) return finding;
  const gain = best.exponent === least ? " and" : `, and 1e${best.exponent} would`;
  return {
    ...finding,
    failure: { ...failure, nearMiss: `${miss}${gain} give ${name} ${best.order}` },
  };
}
