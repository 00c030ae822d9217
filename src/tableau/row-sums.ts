import { toDecimal } from "../algebra/rationals/decimal.js";
import { type Exact, isConstant } from "../algebra/exact.js";
import type { Field } from "../algebra/matrices/field.js";
import { ZeroTest, type Verdict } from "./rounding/zero-test.js";
import { fails } from "./rounding/verdict.js";
import type { Method, Tableau } from "./method.js";

const rowSum = <T>(F: Field<T>, { base }: Tableau<T>, i: number): T => base.A[i].reduce(F.add);

/** A value for a message: exact where that is short, and to ten digits where not. */
export function brief(x: Exact): string {
  const text = x.toString();
  const isShort = text.length <= 30 && !/\d{8}/.test(text);
  return isShort || !isConstant(x) ? text : toDecimal(x, 10);
}

/** For each row of A, whether its sum less its node is zero. */
export function rowSumGaps(method: Method): Verdict[] {
  const test = new ZeroTest(method).tester(
    (F, tableau) => (i: number) => F.sub(rowSum(F, tableau, i), tableau.base.c[i]),
  );
  return method.base.c.map((_, i) => test(i));
}

/** One warning for each row of A whose sum is not its node. */
export function rowSumWarnings(method: Method): string[] {
  return rowSumGaps(method).flatMap((verdict, i) => {
    if (!fails(verdict)) return [];
    const [node, { residual }] = [method.base.c[i], verdict];
    const small = isConstant(residual) && Math.abs(residual.toNumber()) < 1e-6;
    const gap = small ? ` (they differ by ${toDecimal(residual, 2)})` : "";
    return `row ${i + 1} of A sums to ${brief(node.add(residual))}, but c${i + 1} is ${brief(node)}${gap}`;
  });
}
