// The embedded weights and the interpolant of a derived companion, each verified from its entries.
import { interpolantStiffFinding } from "../../analysis/adaptive/interpolant-order.js";
import { exponentialFinding } from "../../analysis/order/linear-order.js";
import { reach, type Undecided, undecidedText } from "../../analysis/property.js";
import { linearPart } from "../../tableau/linear-part.js";
import { embeddedOf, type Method } from "../../tableau/method.js";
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

/** Weights are derived for a base alone, so those of an IMEX pair leave its explicit part without. */
export const onePartWarnings = (given: Method, { base, explicit }: Method): string[] =>
  (["bHat", "dense"] as const)
    .filter((part) => explicit && base[part] !== given.base[part])
    .map(
      (part) =>
        `the derived ${part === "bHat" ? "embedded weights serve" : "interpolant serves"} the implicit part alone, not the pair`,
    );

/** Carries the base's further weights over to a companion of the given order. */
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
  const warnings = [...method.warnings, ...found.warnings, ...onePartWarnings(main, method)];
  return { ...found, method, warnings };
}
