import { apply, entryPowers, range, type Vector } from "../../algebra/matrices/matrix.js";
import type { Field } from "../../algebra/matrices/field.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import type { RungeKuttaMethod, Tableau } from "../../tableau/method.js";
import { afterA, check, highestOrder, type OrderFinding, raised } from "../property.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { byStageDefect } from "./stage-defects.js";
import { weightRows } from "../../tableau/determinant.js";
import { seriesSize } from "./linear-order.js";
import { dividedBy, over, recurrenceLength } from "./simplifying-assumptions.js";

/** bᵀA^j (A c^(k−1) − c^k/k), as a function of k and j. */
function defectResiduals<T>(F: Field<T>, { base }: Tableau<T>): (k: number, j: number) => T {
  const [rows, powers] = [weightRows(F, base), entryPowers(F, base.c)];
  const defects: Vector<T>[] = [];
  return (k, j) => {
    defects[k] ??= apply(F, base.A, powers(k - 1)).map((x, i) =>
      F.sub(x, over(F, powers(k)[i], k)),
    );
    return defects[k].every(F.isZero) ? F.zero : F.dot(rows(j), defects[k]);
  };
}

/** The largest q for which b, Aᵀb, … are orthogonal to the stage defects of orders 1 … q. */
export function weakStageOrder(zeroTest: ZeroTest<RungeKuttaMethod>): OrderFinding {
  const size = seriesSize(zeroTest);
  const test = zeroTest.tester(defectResiduals, (k, j) => ({
    size: Number(factorial(k - 1)) * size(k + j + 1),
    order: k + j + 1,
  }));
  const settled = byStageDefect(zeroTest);
  return highestOrder({ last: recurrenceLength(zeroTest.method), thenAll: true }, function* (k) {
    const defect = `(A ${raised("c", k - 1)} - ${dividedBy(raised("c", k), k)})`;
    for (const j of range(zeroTest.method.base.b.length)) {
      yield check(settled(k, test(k, j)), () => ({ formula: `b·${afterA(j, defect)}` }));
    }
  });
}
