// Orders on nonlinear problems, by rooted trees.
import { exactField } from "../../algebra/matrices/field.js";
import { abs } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { limits } from "../../limits.js";
import { ZeroTest, type Verdict, withTolerance } from "../../tableau/rounding/zero-test.js";
import { entriesOf, type RungeKuttaMethod } from "../../tableau/method.js";
import {
  check,
  doubtOf,
  highestOrder,
  lower,
  type OrderFinding,
  reach,
  weakest,
} from "../property.js";
import { hasBaseMoments, roundedMoments } from "../../tableau/moments.js";
import type { Simplifying } from "./simplifying-assumptions.js";
import { enclosedResiduals } from "./tree-enclosure.js";
import { symbolsOf, treeResiduals, weightFormula } from "../../tableau/runge-kutta/conditions.js";
import {
  exactDensity,
  forcingFactor,
  type Problem,
  type Tree,
  treesOfOrder,
} from "../../tableau/trees.js";

type Weights = "b" | "bHat";

/** Below this order every tree of a rounded method is tested, whatever B, C and D imply. */
const ALWAYS_BY_TREES = 10;

/** Enough bits to tell a residual from the smallest allowance. */
function resolvingBits({ method: { tolerance, written } }: ZeroTest): number {
  const radii = tolerance ? [tolerance] : entriesOf(written!).map(({ radius }) => radius || 1);
  return 48 + Math.ceil(-Math.log2(radii.reduce((x, y) => Math.min(x, y), 1)));
}

/**
 * The test of Φ = 1/γ. On rounded entries exact fractions grow long, so an enclosure comes first.
 * It may show that a residual is within rounding. A zero or a failure is always computed exactly.
 */
function treeTest(
  zeroTest: ZeroTest<RungeKuttaMethod>,
  weights: Weights,
  last: number,
): (tree: Tree) => Verdict {
  const { method } = zeroTest;
  const exactly = treeResiduals(exactField, method, weights);
  const radii = zeroTest.radii((F, tableau, spread) =>
    treeResiduals(F, tableau, weights, roundedMoments(F, tableau, spread)),
  );
  const bits = zeroTest.isLenient && method.parameters.length === 0 ? resolvingBits(zeroTest) : 0;
  const enclosed = bits > 0 ? enclosedResiduals(method, weights, last, bits) : undefined;
  // Embedded weights are often chosen close to b, and so miss their next order by little.
  const stricter = weights === "bHat" ? 2 : 0;
  let isInexact = false;
  return (tree) => {
    const radius = radii(tree);
    const unit = method.companion ? forcingFactor(tree) : 1;
    const scale = { unit, target: 1 / tree.density, order: tree.order + stricter };
    const size = enclosed && abs(enclosed(tree));
    if (size !== undefined && (isInexact || size > 2n)) {
      const verdict = zeroTest.decide(rational(size + 2n, 1n << BigInt(bits)), radius, scale);
      isInexact ||= verdict.holds;
      if (verdict.holds || (verdict.undecided && size > 2n)) return verdict;
    }
    return zeroTest.decide(exactly(tree), radius, scale);
  };
}

interface TreeSearch {
  problem: Problem;
  weights?: Weights;
  first?: number;
  last: number;
}

/** The order by trees alone. */
export function treeOrder(zeroTest: ZeroTest<RungeKuttaMethod>, search: TreeSearch): OrderFinding {
  const { problem, weights = "b", last } = search;
  const lenient = treeTest(zeroTest, weights, last);
  const symbols = { ...symbolsOf(zeroTest.method), b: weights };
  return highestOrder(search, function* (order) {
    // No method has an order above 2s, so rounding must not excuse a miss there.
    const isBeyond = order > 2 * zeroTest.method.base.b.length;
    const test = isBeyond
      ? treeTest(new ZeroTest(withTolerance(zeroTest.method, 0)), weights, last)
      : lenient;
    for (const tree of treesOfOrder(problem, order)) {
      yield check(test(tree), () => ({
        formula: weightFormula(tree, symbols, problem === "autonomous" ? "c" : "A e"),
        expected: rational(1, exactDensity(tree)),
      }));
    }
  });
}

/** The order on y′ = f(y), where it is known to be `first` − 1 or more. */
export const autonomousOrder = (
  zeroTest: ZeroTest<RungeKuttaMethod>,
  weights: Weights,
  first = 1,
): OrderFinding =>
  treeOrder(zeroTest, { problem: "autonomous", weights, first, last: limits.treeOrder });

/** The order on y′ = f(y). `zeroTest` is that of the base alone, with its row sums for c. */
export function nonlinearOrder(
  zeroTest: ZeroTest<RungeKuttaMethod>,
  { B, C, D }: Simplifying,
): OrderFinding {
  // Butcher: B(p), C(η) and D(ζ) give order p if p ≤ η + ζ + 1 and p ≤ 2η + 2.
  const implied = Math.min(reach(B), reach(C) + reach(D) + 1, 2 * reach(C) + 2);
  const accuracy = weakest([B, C, D]);
  const isOpen = [B, C, D].some(({ undecided }) => undecided);
  if ((!accuracy.exact || isOpen) && implied < ALWAYS_BY_TREES)
    return autonomousOrder(zeroTest, "b");
  if (implied === B.order && B.dependsOn.length === 0) {
    if (!B.undecided) return { ...B, ...accuracy };
    return { ...B, ...accuracy, exact: false, undecided: doubtOf([B, C, D]).undecided };
  }
  const rest = autonomousOrder(zeroTest, "b", implied + 1);
  return { ...rest, ...weakest([rest, accuracy]) };
}

/** The order on y′ = f(y) + g(t), whose trees include those of y′ = f(y) and of y′ = Ly + g(t). */
export function forcedOrder(
  zeroTest: ZeroTest<RungeKuttaMethod>,
  nonlinear: OrderFinding,
  linear: OrderFinding,
): OrderFinding {
  const bound = lower(nonlinear, linear);
  // Then a vertex of g weighs as much as a chain of vertices of f, and the plain trees decide.
  if (hasBaseMoments(zeroTest.method, reach(bound))) return bound;
  const last = Math.min(reach(bound), limits.colouredTreeOrder);
  const found = treeOrder(zeroTest, { problem: "forced", last });
  return lower(found, bound);
}
