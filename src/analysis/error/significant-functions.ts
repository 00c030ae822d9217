// R, W_k, W̃_k and u of a rounded tableau, less the outer terms that vanish within rounding.
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import type { Field } from "../../algebra/matrices/field.js";
import { apply, entryPowers, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import { companionOf, kindOf } from "../../tableau/method.js";
import { forcingOf } from "../../tableau/moments.js";
import type { ZeroTest, Verdict } from "../../tableau/rounding/zero-test.js";
import {
  type Forms,
  isRounded,
  type Significant,
  significantTerms,
} from "../../tableau/rounding/significant-terms.js";
import { maclaurinTest } from "../order/linear-order.js";
import { accuracyOf, doubtOf, PROVED, weakest } from "../property.js";
import {
  errorFunction,
  errorVector,
  stabilityFunction,
  weightFunctions,
} from "./error-functions.js";

const times = <T>(F: Field<T>, x: Vector<T>, factor: T): T[] =>
  x.map((entry) => F.mul(entry, factor));

/** R = 1 + z bᵀ(I − zA)⁻¹ 1 */
const stabilityForm: Forms =
  (F, { base }) =>
  () => ({
    alpha: [F.one],
    beta: [undefined, base.b.map(() => F.one)],
  });

/** u_j = b2_j + z bᵀ(I − zA)⁻¹ A12 e_j */
const weightForms: Forms = (F, tableau) => {
  const { A, b } = forcingOf(F, tableau);
  const columns = transpose(A);
  return (j) => ({ alpha: [b[j]], beta: [undefined, columns[j]] });
};

/** W_0 = 1 + z u·1 − R, and W_k = 1 + z u·c2^k − k u·c2^(k−1). */
const errorForms: Forms = (F, tableau) => {
  const { A, b, powers } = forcingOf(F, tableau);
  return (k) => {
    const lower = k > 0 ? times(F, powers(k - 1), F.from(rational(-k))) : undefined;
    const first = lower ? apply(F, A, lower) : A.map(() => F.from(rational(-1)));
    return {
      alpha: [lower ? F.add(F.one, F.dot(b, lower)) : F.zero, F.dot(b, powers(k))],
      beta: [undefined, first, apply(F, A, powers(k))],
    };
  };
};

/** W̃_k,j = u_j (z c2_j^k − k c2_j^(k−1)) */
const errorVectorForms =
  (k: number): Forms =>
  (F, tableau) => {
    const { A, b, c } = companionOf(tableau);
    const [columns, powers] = [transpose(A), entryPowers(F, c)];
    return (j) => {
      const factor = [F.mul(powers(k - 1)[j], F.from(rational(-k))), powers(k)[j]];
      return {
        alpha: times(F, factor, b[j]),
        beta: [undefined, ...factor.map((x) => times(F, columns[j], x))],
      };
    };
  };

/** A polynomial's terms do not matter to its limit, and no rounding makes one bounded. */
const isExplicit = ({ method }: ZeroTest): boolean => kindOf(method) === "explicit";

/** `zeroTest` is that of the base alone. */
export function significantStabilityFunction(zeroTest: ZeroTest): Significant {
  const R = stabilityFunction(zeroTest.method);
  if (isExplicit(zeroTest)) return { function: R, ...PROVED };
  return significantTerms(zeroTest, stabilityForm)(0, R, { lowest: 0, isStrict: true });
}

/** W_k, as a function of k. Near z = 0, the terms that go are the w(k,ℓ) that count as zero. */
export function significantErrorFunctions(zeroTest: ZeroTest): (k: number) => Significant {
  const [fromTop, w] = [significantTerms(zeroTest, errorForms), maclaurinTest(zeroTest)];
  const fromBottom = (k: number, top: Significant): Significant => {
    const { numerator, denominator } = top.function;
    const verdicts: Verdict[] = [];
    while (verdicts.length <= numerator.degree && verdicts.at(-1)?.holds !== false) {
      verdicts.push(w(k, verdicts.length));
    }
    const [low, doubt] = [weakest(verdicts.map(accuracyOf)), doubtOf([top, ...verdicts])];
    if (low.exact) return { ...top, ...doubt };
    const kept = numerator.map((c, j) => (verdicts[j]?.holds ? ZERO : c));
    return { function: RationalFunction.of(kept, denominator), ...weakest([top, low]), ...doubt };
  };
  return (k) => {
    const whole = errorFunction(zeroTest.method, k);
    const top = fromTop(k, whole, { unit: Number(factorial(k)) });
    if (!isRounded(zeroTest)) return top;
    const kept = fromBottom(k, top);
    // A wide tolerance can take from the top the very term that keeps W_k from vanishing.
    const isEmptied = zeroTest.method.tolerance && kept.function.isZero();
    return isEmptied ? fromBottom(k, { ...top, function: whole }) : kept;
  };
}

/** The entries of W̃_k, less the terms that grow only through rounding. */
export function significantErrorVector(zeroTest: ZeroTest, k: number): Significant[] {
  const entries = errorVector(zeroTest.method, k);
  if (isExplicit(zeroTest)) return entries.map((entry) => ({ function: entry, ...PROVED }));
  const significant = significantTerms(zeroTest, errorVectorForms(k));
  return entries.map((entry, j) => significant(j, entry, { lowest: 1 }));
}

/** The entries of u, less the terms that grow or stay at infinity only through rounding. */
export function significantWeights(zeroTest: ZeroTest): Significant[] {
  const significant = significantTerms(zeroTest, weightForms);
  return weightFunctions(zeroTest.method).map((entry, j) => significant(j, entry, { lowest: 0 }));
}
