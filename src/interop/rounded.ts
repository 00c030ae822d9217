// Other packages' numbers do not say that they are rounded, so a converted method has to.
import { classicalOrders } from "../analysis/order/classical-orders.js";
import { linearFinding, stiffFinding } from "../analysis/order/linear-order.js";
import { needsRounding } from "../analysis/structure/derived-method.js";
import { baseOf, entriesOf, type Method, partOf } from "../tableau/method.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";

/** Covers the conditions that are not measured here, such as those of an interpolant. */
const MARGIN = 10;

/** A tolerance under which the entries, taken as exact, keep their orders. None if they need none. */
export function toleranceOf(method: Method): number | undefined {
  if (method.tolerance !== undefined || !needsRounding(method)) return method.tolerance;
  const findings = [
    ...[linearFinding, stiffFinding].map((find) => find(new ZeroTest(method))),
    ...classicalOrders(baseOf(method)),
    ...(method.explicit ? classicalOrders(partOf(method, "explicit")) : []),
  ];
  const largest = Math.max(...findings.map(({ residual }) => residual));
  return largest > 0 ? Math.min(0.01, Number((MARGIN * largest).toPrecision(1))) : undefined;
}

/** Whether a value is a method in rounded decimals, which big numbers hold digit for digit. */
export function hasRoundedDecimals(value: unknown): boolean {
  const method = value as Method | undefined;
  if (!method?.base?.A || !method.written) return false;
  const isRounded = entriesOf(method.written).some((x) => x.radius > 0 && x.text?.includes("."));
  return isRounded && needsRounding(method);
}
