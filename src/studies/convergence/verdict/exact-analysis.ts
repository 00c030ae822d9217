// What the tableau itself says: the order that a study should see, or why no slope can pass it.
import { range } from "../../../algebra/matrices/matrix.js";
import { review } from "../../../analysis/near-miss/review.js";
import { type NearMiss, type Verdicts } from "../../../analysis/near-miss/search.js";
import { type VerdictKey, verdictsOf } from "../../../analysis/near-miss/verdicts.js";
import {
  exponentialOrder,
  linearOrder,
  maclaurinTest,
  stiffOrder,
} from "../../../analysis/order/linear-order.js";
import { quadratureOrder } from "../../../analysis/order/simplifying-assumptions.js";
import { reach } from "../../../analysis/property.js";
import { rosenbrockVerdicts } from "../../../analysis/rosenbrock/verdicts.js";
import { strayRows } from "../../../analysis/typos/row-sums.js";
import { toNumeric } from "../../../integration/to-numeric.js";
import {
  baseOf,
  embeddedOf,
  partOf,
  type Method,
  type RungeKuttaMethod,
  byClass,
  isRungeKutta,
  type RosenbrockMethod,
} from "../../../tableau/method.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import { fails, type Undecided } from "../../../tableau/rounding/verdict.js";
import { brief } from "../../../tableau/row-sums.js";

export interface ExactAnalysis {
  /** The order that the method is held to on y′ = Ly + g(t). */
  order: number;
  /** The highest order that its base allows. */
  baseOrder: number;
  /** Set where the digits show only that the order is this or more. */
  undecided?: Undecided;
  /** What is wrong with the entries. */
  fault?: string;
  /** An entry, or two, whose change would raise an order. */
  typo?: string;
  /** Set where a small tolerance gives higher orders to expect. */
  nearMiss?: NearMiss<VerdictKey>;
  /** Set where the digits do not decide whether W_0 … W_order vanish. */
  stiffDoubt?: Undecided;
}

const NO_ORDER = "the weights do not sum to 1, so the order is 0; check its entries";

/** Some methods have c ≠ A1 by design. It is a fault where A or c alone would give a higher order. */
function stageTimesFault(base: RungeKuttaMethod): string | undefined {
  const [stray] = strayRows(base);
  if (!stray) return undefined;
  const zeroTest = new ZeroTest(base);
  const order = linearOrder(zeroTest);
  if (zeroTest.undecided) return undefined;
  const allowed = Math.max(exponentialOrder(zeroTest), reach(quadratureOrder(zeroTest)));
  if (order >= allowed) return undefined;
  const [i, node] = [stray.row + 1, base.base.c[stray.row]];
  return (
    `the stage times do not fit A: row ${i} sums to ${brief(node.add(stray.gap))}, but c${i} is ` +
    `${brief(node)}, which leaves order ${order}`
  );
}

/** The first k ≤ order for which W_k is certainly not 0. Its numerator has degree s + 1 at most. */
function firstNonzeroW(method: Method, order: number): number | undefined {
  const test = maclaurinTest(new ZeroTest(method));
  const powers = range(method.base.b.length + 2);
  return range(order + 1).find((k) => powers.some((l) => fails(test(k, l))));
}

function isOwnCompanion(method: Method): boolean {
  if (!isRungeKutta(method)) return false;
  const [own, other] = [method.base, method.companion!].map(({ A, b, c }) => [
    ...A.flat(),
    ...b,
    ...c,
  ]);
  return own.length === other.length && own.every((entry, i) => entry.equals(other[i]));
}

/**
 * A companion on n distinct nodes should have W_0 … W_q ≡ 0 for q = min(n − 1, p), where p is the
 * order of R(z). One with a wrong entry does not, though it may keep a lower order.
 */
function ofCompanion(method: Method, stated?: number): ExactAnalysis {
  const zeroTest = new ZeroTest(baseOf(method));
  const baseOrder = exponentialOrder(zeroTest);
  const { c } = method.companion!;
  const nodes = c.filter((x, i) => c.findIndex((y) => y.equals(x)) === i).length;
  const intended = stated ?? (c.length === 1 ? 0 : Math.max(1, Math.min(nodes - 1, baseOrder)));
  const numeric = toNumeric(method);
  const order = Math.max(1, intended, Math.min(numeric.stiffOrder, numeric.order));
  const undecided = stated === undefined && nodes - 1 > baseOrder ? zeroTest.undecided : undefined;
  const result = { order, baseOrder, undecided };

  const k = numeric.stiffOrder >= intended ? undefined : firstNonzeroW(method, intended);
  if (k !== undefined) {
    const should =
      stated === undefined && nodes > 1
        ? `its ${nodes} nodes and its base allow order ${intended}`
        : `it should have order ${intended}`;
    const hint = k > 1 && stated === undefined ? `, or give --order ${k - 1} if that is meant` : "";
    const fault = `the companion does not fit its base: W_${k} is not 0, though ${should}; check the entries of both${hint}`;
    return { ...result, fault };
  }
  if (baseOrder === 0 && !zeroTest.undecided) return { ...result, fault: NO_ORDER };
  const embedded = method.base.bHat && method.companion!.bHat && embeddedOf(method);
  const embeddedOrder = embedded ? Math.min(intended, exponentialOrder(new ZeroTest(embedded))) : 0;
  const j = embedded && firstNonzeroW(embedded, embeddedOrder);
  if (j === undefined) return result;
  const fault = `the embedded companion does not fit its base: with bHat and bHat2, W_${j} is not 0; check them and A12`;
  return { ...result, fault };
}

function ofPlainMethod(method: Method): ExactAnalysis {
  const zeroTest = new ZeroTest(method);
  const order = linearOrder(zeroTest);
  const result = { order: Math.max(1, order), baseOrder: order, undecided: zeroTest.undecided };
  if (order > 0 || zeroTest.undecided) return result;
  return { ...result, fault: NO_ORDER };
}

function analysisOf(method: Method, order?: number): ExactAnalysis {
  const isPlain = !method.companion || isOwnCompanion(method);
  const result = isPlain ? ofPlainMethod(baseOf(method)) : ofCompanion(method, order);
  const parts = byClass<RungeKuttaMethod[]>(baseOf(method), {
    "runge-kutta": (base) => [base],
    imex: (pair) => [partOf(pair, "implicit"), partOf(pair, "explicit")],
    // Its stage times are not given, so none can be wrong.
    rosenbrock: () => [],
  });
  const [ofBase, ofExplicit] = parts.map(stageTimesFault);
  const fault = ofBase ?? (ofExplicit && `in the explicit part, ${ofExplicit}`);
  if (!fault || (result.fault && !isPlain)) return result;
  return { ...result, fault: `${isPlain ? "" : "in the base, "}${fault}; check its entries` };
}

function stiffDoubtOf(method: Method, order: number): Undecided | undefined {
  if (toNumeric(method).stiffOrder >= order) return undefined;
  const zeroTest = new ZeroTest(method);
  stiffOrder(zeroTest);
  return zeroTest.undecided && firstNonzeroW(method, order) === undefined
    ? zeroTest.undecided
    : undefined;
}

/** The verdicts that set the order to expect. */
function ordersOf(method: Method): Verdicts<"imexOrder" | "order" | "linearOrder" | "stiffOrder"> {
  const { imexOrder, order, linearOrder, stiffOrder } = isRungeKutta(method)
    ? verdictsOf(method)
    : { ...rosenbrockVerdicts(method as RosenbrockMethod).verdicts, imexOrder: () => undefined };
  return { imexOrder, order, linearOrder, stiffOrder };
}

/** `order` is the order that a companion was derived for, where that is known. */
export function exactAnalysis(method: Method, order?: number): ExactAnalysis {
  const result = analysisOf(method, order);
  const { typo, nearMiss } = review(method, ordersOf);
  if (typo) return { ...result, typo: typo.text };
  if (nearMiss) return { ...result, nearMiss };
  return result.fault ? result : { ...result, stiffDoubt: stiffDoubtOf(method, result.order) };
}
