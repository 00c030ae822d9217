// The embedded weights and the interpolant of a derived companion, each verified from its entries.
import { interpolantStiffFinding } from "../../analysis/adaptive/interpolant-order.js";
import { nearMissWarnings } from "../../analysis/near-miss/verdicts.js";
import { exponentialFinding } from "../../analysis/order/linear-order.js";
import { autonomousOrder } from "../../analysis/order/tree-order.js";
import { onRowSums } from "../../analysis/typos/row-sums.js";
import { reach, type Undecided, undecidedText } from "../../analysis/property.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, embeddedOf, isRungeKutta, type Method } from "../../tableau/method.js";
import { embeddedTest, ZeroTest } from "../../tableau/rounding/zero-test.js";
import { withEmbedded } from "./embedded.js";
import { linearDenseOrder, withCompanionInterpolant, withInterpolant } from "./interpolant.js";
import { verifyCompanion } from "../verify.js";

export interface Completed {
  method: Method;
  warnings: string[];
  embeddedOrder?: number;
  denseOrder?: number;
}

/** Embedded weights are designed for y′ = Ly, and the stages may allow less on other problems. */
function nonlinearShortfall(method: Method): string[] {
  if (method.companion || !isRungeKutta(method)) return [];
  const linear = reach(exponentialFinding(embeddedTest(embeddedOf(method))));
  const { order, failure } = autonomousOrder(new ZeroTest(onRowSums(method)), "bHat");
  if (!failure || order! >= linear) return [];
  return [
    `the derived embedded weights have order ${order} on y′ = f(y); their order ${linear} holds on y′ = Ly, and with a companion on y′ = Ly + g(t)`,
  ];
}

/** What the weights that were derived for `given` do not do. They serve its base alone. */
export function derivedWeightWarnings(given: Method, method: Method): string[] {
  const derived = (["bHat", "dense"] as const).filter((x) => method.base[x] !== given.base[x]);
  if (!method.explicit) return derived.includes("bHat") ? nonlinearShortfall(method) : [];
  return derived.map(
    (part) =>
      `the derived ${part === "bHat" ? "embedded weights serve" : "interpolant serves"} the implicit part alone, not the pair`,
  );
}

/** Carries the base's embedded weights and interpolant over to a companion of the given order. */
export function withEmbeddedAndDense(
  main: Method,
  order: number,
  asked: { embedded?: boolean; dense?: boolean },
): Completed {
  let method: Method = { ...main, warnings: [] };
  const found: Omit<Completed, "method"> = { warnings: [] };
  const remark = (what: string, has: number, could: number, undecided?: Undecided): void => {
    if (has >= could) return;
    found.warnings.push(
      undecided
        ? `whether ${what} has a stiff order above ${has} is ${undecidedText(undecided)}`
        : `${what} has stiff order ${has}, not ${could}: it sees entries of A12 that differ from the moment solution's`,
    );
  };
  if (asked.embedded || method.base.bHat) {
    method = withEmbedded(method);
    const lower = embeddedOf(method);
    const own = exponentialFinding(embeddedTest(lower));
    const most = Math.min(reach(own), main.companion!.c.length - 1);
    const { failure, undecided } = verifyCompanion(lower, most);
    const has = (found.embeddedOrder = failure ? failure.k - 1 : most);
    const could = Math.min(order, own.undecided && !failure ? most + 1 : most);
    remark("the embedded companion", has, could, failure ? undecided : own.undecided);
  }
  if (asked.dense || method.base.dense) {
    method = asked.dense ? withInterpolant(method) : withCompanionInterpolant(method);
    const finding = interpolantStiffFinding(new ZeroTest(method));
    found.denseOrder = Math.min(reach(finding), order);
    remark(
      "the interpolant",
      found.denseOrder,
      linearDenseOrder(linearPart(method), order),
      finding.undecided,
    );
  }
  // Published weights are seldom more than two orders below their base.
  const orders = [main.base.bHat && found.embeddedOrder, main.base.dense && found.denseOrder];
  if (orders.some((x) => x !== undefined && x < Math.max(1, order - 2))) {
    found.warnings.push(...nearMissWarnings(baseOf(main), ["embeddedOrder", "denseOrder"]));
  }
  const warnings = [...method.warnings, ...found.warnings, ...derivedWeightWarnings(main, method)];
  return { ...found, method, warnings };
}
