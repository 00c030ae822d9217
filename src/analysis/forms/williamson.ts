// Williamson's 2N form: dU = A_i dU + h f(U), then U += B_i dU, for i = 1 … s.
import type { Exact } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import { MathError } from "../../errors.js";
import { checkRungeKutta, kindOf, type Method, type Tableau } from "../../tableau/method.js";
import { ZeroTest, type Verdict } from "../../tableau/rounding/zero-test.js";
import { type Accuracy, allHold, fails, undecidedText, weakest } from "../property.js";
import { plainBase } from "../structure/structure.js";

export interface WilliamsonForm extends Accuracy {
  /** The first is 0. */
  A: Exact[];
  B: Exact[];
}

/** What step k adds to U, in multiples of h f_j. In a 2N form that is B_k A_k A_(k−1) … A_(j+1). */
const increments =
  <T>(F: Field<T>, { base: { A, b } }: Tableau<T>) =>
  (k: number, j: number): T =>
    F.sub((A[k + 1] ?? b)[j], A[k][j]);

/** The 2N form of an explicit base. Throws a MathError where there is none. */
export function williamsonForm(method: Method): WilliamsonForm {
  checkRungeKutta(method, "a Williamson form");
  const base = plainBase(method);
  const none = `${base.name} has no 2N form${base.parameters.length > 0 ? " that serves all values of its parameters" : ""}`;
  if (kindOf(base) !== "explicit")
    throw new MathError(`${base.name} has no 2N form: it is not explicit`);
  const zeroTest = new ZeroTest(base);
  const [D, isZero] = [increments(exactField, base), zeroTest.tester(increments)];
  const size = (k: number, j: number): number =>
    D(k, j).parameters.length > 0 ? 1 : Math.abs(D(k, j).toNumber());
  // So from row j down, column j − 1 is A_j times column j. Row m gives that ratio.
  const proportion = zeroTest.tester(
    (F, tableau) => {
      const d = increments(F, tableau);
      return (k: number, j: number, m: number) =>
        F.sub(d(k, j - 1), F.mul(d(k, j), F.div(d(m, j - 1), d(m, j))));
    },
    (k, j) => ({ size: Math.max(1, size(k, j - 1)) }),
  );
  const stages = range(base.base.b.length);
  const verdicts: Verdict[] = [];
  const A = stages.map((j) => {
    if (j === 0) return ZERO;
    const rows = stages.slice(j);
    const [m] = rows.filter((k) => fails(isZero(k, j))).sort((k, l) => size(l, j) - size(k, j));
    for (const k of rows) {
      const verdict = m === undefined ? isZero(k, j - 1) : proportion(k, j, m);
      if (fails(verdict)) {
        throw new MathError(
          `${none}: no one factor in step ${j + 1} gives stage ${j} all its later weights`,
        );
      }
      verdicts.push(verdict);
    }
    return m === undefined ? ZERO : D(m, j - 1).div(D(m, j));
  });
  const found = allHold(verdicts);
  if (found.undecided) {
    throw new MathError(`whether ${base.name} has a 2N form is ${undecidedText(found.undecided)}`);
  }
  return { A, B: stages.map((k) => D(k, k)), ...weakest([found]) };
}
