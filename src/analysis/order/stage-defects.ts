// Every w(k,ℓ) past the first is bᵀA^j times one vector, the stage defect of order k. For large j
// its terms are too small for the digits to resolve, but it vanishes if that vector does.
import { apply, range, type Vector } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { forcingOf, ownMoments } from "../../tableau/moments.js";
import type { ZeroTest, Scale, Verdict } from "../../tableau/rounding/zero-test.js";

/** A rule on [0, 1] that first fails on t^(k−1) misses it by about 4^(1−k). */
export const quadratureSize = (k: number): number => 4 ** (1 - k);

/** Large weights can magnify a defect that is only rounding past this. */
const LARGEST_IMPLIED = 1e-3;

/**
 * The scale of the k-th condition of C in row i. Its target is the size of the row's terms, so that
 * no tolerance passes a stage merely for being short, as the second of Verner's methods is.
 */
export function stageScale(zeroTest: ZeroTest, k: number, i: number): Scale {
  const { A, c } = zeroTest.balls.base;
  const power = (j: number, n: number): number => Math.abs(c[j].value) ** n;
  const terms = A[i].reduce(
    (sum, x, j) => sum + Math.abs(x.value) * power(j, k - 1),
    power(i, k) / k,
  );
  return { size: quadratureSize(k), order: Math.min(k + 2, 6), target: terms || undefined };
}

/**
 * Settles an undecided verdict on bᵀA^j times the defect of order k: A c^(k−1) − c^k/k, or with a
 * companion A12 c2^k − k A A12 c2^(k−1).
 */
export function byStageDefect(zeroTest: ZeroTest): (k: number, verdict: Verdict) => Verdict {
  const isPair = zeroTest.method.companion !== undefined;
  const test = zeroTest.tester(
    (F, tableau) => {
      const { A, c } = tableau.base;
      const [{ stages }, powers] = [ownMoments(F, tableau), forcingOf(F, tableau).powers];
      const defect = (k: number): Vector<typeof F.one> => {
        const [left, right, factor] = isPair
          ? [stages(k), apply(F, A, k > 0 ? stages(k - 1) : c.map(() => F.one)), rational(k || 1)]
          : [stages(k - 1), powers(k), rational(1, k)];
        return left.map((x, i) => F.sub(x, F.mul(right[i], F.from(factor))));
      };
      const known: Vector<typeof F.one>[] = [];
      return (k: number, i: number) => (known[k] ??= defect(k))[i];
    },
    (k, i) => (isPair ? { size: 1 / (k + 1), order: k + 1 } : stageScale(zeroTest, k, i)),
  );
  const vanishes: boolean[] = [];
  return (k, verdict) => {
    if (!verdict.undecided || Math.abs(verdict.residual.toNumber()) > LARGEST_IMPLIED)
      return verdict;
    vanishes[k] ??= range(zeroTest.method.base.b.length).every((i) => test(k, i).holds);
    return vanishes[k] ? { holds: true, exact: false, residual: verdict.residual } : verdict;
  };
}
