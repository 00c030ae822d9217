// The order of an IMEX pair on y′ = f_I(y) + f_E(y), by trees of two colours.
import { baseOf, checkRungeKutta, type Method, partOf } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { treeCheck, type Weights } from "../conditions/tree-test.js";
import { simplifyingAssumptions } from "../order/simplifying-assumptions.js";
import { autonomousOrder, nonlinearOrder } from "../order/tree-order.js";
import { childrenOf, type Tree, treesOfOrder } from "../../tableau/trees.js";
import { highestOrder, lower, type OrderFinding, reach } from "../property.js";
import { onRowSums } from "../typos/row-sums.js";

/** Order 8 has 18,996 trees. A pair that passes them is reported as of at least that order. */
const HIGHEST_COUPLING = 8;

export interface PairFindings {
  order: OrderFinding;
  implicitOrder: OrderFinding;
  explicitOrder: OrderFinding;
  /** By the trees with both colours alone, up to one past the lower order of the parts. */
  coupling: OrderFinding;
}

export interface ImexOrders {
  /** The coupled order. */
  order: number;
  implicitOrder: number;
  explicitOrder: number;
  /** The coupled order of the embedded pair; `null` unless both parts have embedded weights. */
  embeddedOrder: number | null;
  /** The same orders, each with its accuracy and its first failing condition. */
  findings: PairFindings & { embeddedOrder?: OrderFinding };
}

const isMixed = (tree: Tree): boolean =>
  childrenOf(tree).some((child) => child.part !== tree.part || isMixed(child));

function partOrder(pair: Method, name: "implicit" | "explicit", weights: Weights): OrderFinding {
  const zeroTest = new ZeroTest(onRowSums(partOf(pair, name)));
  const finding =
    weights === "b"
      ? nonlinearOrder(zeroTest, simplifyingAssumptions(zeroTest))
      : autonomousOrder(zeroTest, weights);
  if (!finding.failure) return finding;
  const mark = name === "implicit" ? "I" : "E";
  const formula = finding.failure.formula.replace(/\b(A|b|bHat|c)\b/g, `$1_${mark}`);
  return { ...finding, failure: { ...finding.failure, formula } };
}

export function pairFindings(pair: Method, weights: Weights): PairFindings {
  const implicitOrder = partOrder(pair, "implicit", weights);
  const explicitOrder = partOrder(pair, "explicit", weights);
  const parts = lower(implicitOrder, explicitOrder);
  const test = treeCheck(new ZeroTest(pair), weights);
  const last = Math.min(HIGHEST_COUPLING, Math.max(1, reach(parts)) + 1);
  const coupling = highestOrder({ first: 2, last }, function* (order) {
    for (const tree of treesOfOrder("additive", order)) if (isMixed(tree)) yield test(tree);
  });
  return { order: lower(parts, coupling), implicitOrder, explicitOrder, coupling };
}

export const hasEmbeddedPair = ({ base, explicit }: Method): boolean =>
  base.bHat !== undefined && explicit?.bHat !== undefined;

/** The orders of an IMEX pair. In its conditions, c_I and c_E are the row sums. */
export function imexOrders(method: Method): ImexOrders {
  checkRungeKutta(method, "the coupled order");
  const pair = baseOf(method);
  const findings = pairFindings(pair, "b");
  const embedded = hasEmbeddedPair(pair) ? pairFindings(pair, "bHat").order : undefined;
  return {
    order: reach(findings.order),
    implicitOrder: reach(findings.implicitOrder),
    explicitOrder: reach(findings.explicitOrder),
    embeddedOrder: embedded ? reach(embedded) : null,
    findings: { ...findings, ...(embedded && { embeddedOrder: embedded }) },
  };
}
