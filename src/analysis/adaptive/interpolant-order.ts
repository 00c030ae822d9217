// The orders of an interpolant b(θ). A condition holds at every θ if it holds for each power of θ.
import type { Field } from "../../algebra/matrices/field.js";
import { range, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import { limits } from "../../limits.js";
import {
  baseOf,
  companionOf,
  type Method,
  type RungeKuttaMethod,
  type Tableau,
  type WeightedBlock,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { maclaurinResiduals } from "../error/series-coefficients.js";
import { boundedOrder, exponentialResiduals, seriesSize } from "../order/linear-order.js";
import { byStageDefect } from "../order/stage-defects.js";
import { symbolsOf, treeResiduals, weightFormula } from "../../tableau/runge-kutta/conditions.js";
import { exactDensity, type Tree, treesOfOrder } from "../../tableau/trees.js";
import { allHold, check, highestOrder, type OrderFinding, type Property } from "../property.js";

export interface InterpolantOrders {
  /** On y′ = f(y). In a failing formula, d_j holds the weights of θ^j. */
  order: OrderFinding;
  /** The largest p with W_0 … W_p ≡ 0 at every θ; with the companion's interpolant, if it has one. */
  stiffOrder: OrderFinding;
  /** b(1) = b, so that the interpolant ends at the step's result. */
  continuous: Property;
}

/** As a function of j, what `of` makes of the tableau whose weights are those of θ^j. */
function byPower<T, U>(
  F: Field<T>,
  tableau: Tableau<T>,
  of: (part: Tableau<T>) => U,
): (j: number) => U {
  const column = ({ dense }: WeightedBlock<T>, j: number): Vector<T> =>
    transpose(dense!)[j - 1] ?? dense!.map(() => F.zero);
  const { base, companion } = tableau;
  const known: U[] = [];
  return (j) =>
    (known[j] ??= of({
      base: { ...base, b: column(base, j) },
      companion: companion && { ...companion, b: column(companion, j) },
    }));
}

/** The powers of θ on which the conditions of an order bear. That order's own comes first. */
const powersFor = (method: Method, order: number): number[] => {
  const degree = Math.max(method.base.dense![0].length, companionOf(method).dense![0].length);
  return [...new Set([order || 1, ...range(degree).map((j) => j + 1)])];
};

/** A tolerance is meant for weights near 1, and those of an interpolant are often in the hundreds. */
const weightSize = (zeroTest: ZeroTest): number =>
  Math.max(1, ...zeroTest.balls.base.dense!.flat().map(({ value }) => Math.abs(value)));

/** The coefficient of θ^j in Σ b_i(θ) Φ_i(t) − θ^|t|/γ(t). */
export function interpolantResiduals<T>(
  F: Field<T>,
  tableau: Tableau<T>,
): (tree: Tree, j: number) => T {
  const residuals = byPower(F, tableau, (part) => treeResiduals(F, part));
  return (tree, j) =>
    F.add(residuals(j)(tree), F.from(j === tree.order ? ZERO : rational(1, exactDensity(tree))));
}

/** The order on y′ = f(y) at every θ. `zeroTest` is that of the base alone. */
export function interpolantFinding(zeroTest: ZeroTest<RungeKuttaMethod>): OrderFinding {
  const unit = weightSize(zeroTest);
  const test = zeroTest.tester(interpolantResiduals, ({ density, order }) => ({
    unit,
    target: 1 / density,
    order,
  }));
  return highestOrder({ last: limits.treeOrder }, function* (order) {
    for (const tree of treesOfOrder("autonomous", order)) {
      for (const j of powersFor(zeroTest.method, order)) {
        yield check(test(tree, j), () => ({
          formula: weightFormula(tree, { ...symbolsOf(zeroTest.method), b: `d_${j}` }),
          expected: j === order ? rational(1, exactDensity(tree)) : ZERO,
        }));
      }
    }
  });
}

/** The interpolant's W_k has θ^k in place of the 1. */
export function interpolantStiffFinding(zeroTest: ZeroTest): OrderFinding {
  const { method } = zeroTest;
  const [unit, size, settled] = [
    weightSize(zeroTest),
    seriesSize(zeroTest),
    byStageDefect(zeroTest),
  ];
  const test = zeroTest.tester(
    (F, tableau, spread) => {
      const series = byPower(F, tableau, (part) => maclaurinResiduals(F, part));
      const defects = byPower(F, tableau, (part) => exponentialResiduals(F, part));
      return (k: number, l: number, j: number) => {
        if (l > 0 || k === 0) return series(j)(k, l);
        const own = j === k ? series(j)(k, 0) : F.sub(series(j)(k, 0), F.one);
        // A companion inherits the defects of its base's interpolant.
        const inherited = spread && method.companion ? spread(defects(j)(k)) : F.zero;
        return F.add(own, F.mul(F.from(rational(factorial(k))), inherited));
      };
    },
    (k, l) => {
      const factor = Number(factorial(k));
      return {
        unit: unit * factor,
        size: factor * size(k + l),
        order: method.companion ? k : k + l,
      };
    },
  );
  return boundedOrder(zeroTest, 0, function* (k) {
    for (const l of range(method.base.b.length + 2)) {
      for (const j of powersFor(method, k)) {
        const verdict = l < (method.companion ? 2 : 1) ? test(k, l, j) : settled(k, test(k, l, j));
        yield check(verdict, () => ({ formula: `w_${j}(${k},${l})`, order: k + l }));
      }
    }
  });
}

/** For a method whose base has `dense`. */
export function interpolantOrders(method: RungeKuttaMethod): InterpolantOrders {
  const zeroTest = new ZeroTest(baseOf(method));
  const unit = weightSize(zeroTest);
  const ends = zeroTest.tester<[number]>(
    (F, { base }) =>
      (i: number) =>
        base.dense![i].reduce(F.sub, base.b[i]),
    () => ({ unit }),
  );
  return {
    order: interpolantFinding(zeroTest),
    stiffOrder: interpolantStiffFinding(method.companion?.dense ? new ZeroTest(method) : zeroTest),
    continuous: allHold(method.base.b.map((_, i) => ends(i))),
  };
}
