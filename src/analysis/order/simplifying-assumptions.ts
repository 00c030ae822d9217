// The simplifying assumptions B, C and D, and their GARK forms.
import { type Field } from "../../algebra/matrices/field.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { entryPowers, range, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import type { ZeroTest, Scale, Verdict } from "../../tableau/rounding/zero-test.js";
import { companionOf, type RungeKuttaMethod, type Tableau } from "../../tableau/method.js";
import { check, highestOrder, type OrderFinding, raised } from "../property.js";
import { roundedMoments, type Moments } from "../../tableau/moments.js";
import { quadratureSize, stageScale } from "./stage-defects.js";
import { symbolsOf } from "../../tableau/runge-kutta/conditions.js";

type Part = "base" | "companion";

/** The tableau whose companion is that part. */
const through = <T>(tableau: Tableau<T>, part: Part): Tableau<T> =>
  part === "base" ? { base: tableau.base } : tableau;

/** Tests the k-th conditions on one part's moments. A companion's carry a factor (k − 1)!. */
function momentTester(
  zeroTest: ZeroTest,
  part: Part,
  residuals: <T>(F: Field<T>, moments: Moments<T>, c: Vector<T>, k: number) => Vector<T>,
  scale: (k: number, i: number) => Scale,
): (k: number, i: number) => Verdict {
  const isOwn = part === "base" || !zeroTest.method.companion;
  return zeroTest.tester(
    <T>(F: Field<T>, tableau: Tableau<T>, spread?: (x: T) => T) => {
      const moments = roundedMoments(F, through(tableau, part), spread);
      const known: Vector<T>[] = [];
      return (k: number, i: number) => (known[k] ??= residuals(F, moments, tableau.base.c, k))[i];
    },
    (k, i) => ({ unit: isOwn ? 1 : Number(factorial(k - 1)), ...scale(k, i) }),
  );
}

export const over = <T>(F: Field<T>, x: T, k: number): T => F.mul(x, F.from(rational(1, k)));

export const dividedBy = (text: string, k: number): string => (k === 1 ? text : `${text}/${k}`);

/**
 * In k, each residual of C and D is a sum of the sequences c_i^k and k c_i^(k−1). It obeys a
 * linear recurrence of this length, so it vanishes for ever once it has for so long.
 */
export const recurrenceLength = (tableau: Tableau): number =>
  2 * (tableau.base.c.length + (tableau.companion?.c.length ?? 0)) + 1;

/** B(p): b·c^(k−1) = 1/k for k ≤ p. No rule on n nodes passes 2n. */
export function quadratureOrder(zeroTest: ZeroTest, part: Part = "base"): OrderFinding {
  const test = momentTester(
    zeroTest,
    part,
    (F, moments, _, k) => [F.sub(moments.step(k - 1), over(F, F.one, k))],
    (k) => ({ target: 1 / k, size: quadratureSize(k), order: 3 }),
  );
  const tableau = through(zeroTest.method, part);
  const { b2, c2 } = symbolsOf(tableau);
  const last = 2 * companionOf(tableau).c.length + 1;
  return highestOrder({ last }, (k) => {
    const verdict = test(k, 0);
    const beyond = k === last && { holds: false, exact: true, undecided: undefined };
    const describe = { formula: `${b2}·${raised(c2, k - 1)}`, expected: rational(1, k) };
    return [check({ ...verdict, ...beyond }, () => describe)];
  });
}

/** C(q): A c^(k−1) = c^k/k for k ≤ q. For the companion, A12 c2^(k−1) = c^k/k. */
export function stageQuadratureOrder(zeroTest: ZeroTest, part: Part = "base"): OrderFinding {
  const test = momentTester(
    zeroTest,
    part,
    (F, moments, c, k) => {
      const powers = entryPowers(F, c)(k);
      return moments.stages(k - 1).map((x, i) => F.sub(x, over(F, powers[i], k)));
    },
    (k, i) => stageScale(zeroTest, k, i),
  );
  const { A12, c2 } = symbolsOf(through(zeroTest.method, part));
  return highestOrder({ last: recurrenceLength(zeroTest.method), thenAll: true }, function* (k) {
    for (const i of range(zeroTest.method.base.b.length)) {
      yield check(test(k, i), () => ({
        formula: `(${A12} ${raised(c2, k - 1)} - ${dividedBy(raised("c", k), k)})[${i + 1}]`,
      }));
    }
  });
}

/** D(r): Σ_i b_i c_i^(k−1) a_ij = b_j (1 − c_j^k)/k for k ≤ r. */
function adjointOrder(zeroTest: ZeroTest): OrderFinding {
  const test = zeroTest.tester(
    (F, { base: { A, b, c } }) => {
      const [columns, powers] = [transpose(A), entryPowers(F, c)];
      return (k: number, j: number) => {
        const weighted = powers(k - 1).map((x, i) => F.mul(x, b[i]));
        const rest = F.mul(b[j], F.sub(F.one, powers(k)[j]));
        return F.sub(F.dot(weighted, columns[j]), over(F, rest, k));
      };
    },
    (k) => ({ size: quadratureSize(k + 1), order: 6 }),
  );
  return highestOrder({ last: recurrenceLength(zeroTest.method), thenAll: true }, function* (k) {
    const row = k === 1 ? "b" : `(b ∘ ${raised("c", k - 1)})`;
    for (const j of range(zeroTest.method.base.b.length)) {
      yield check(test(k, j), () => ({
        formula: `(Aᵀ ${row} - ${dividedBy(`b ∘ (e - ${raised("c", k)})`, k)})[${j + 1}]`,
      }));
    }
  });
}

/** The orders up to which the base meets B, C and D. */
export interface Simplifying {
  B: OrderFinding;
  C: OrderFinding;
  D: OrderFinding;
}

export const simplifyingAssumptions = (zeroTest: ZeroTest<RungeKuttaMethod>): Simplifying => ({
  B: quadratureOrder(zeroTest),
  C: stageQuadratureOrder(zeroTest),
  D: adjointOrder(zeroTest),
});
