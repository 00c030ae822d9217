// The SSP coefficient: Kraaijevanger's radius of absolute monotonicity.
import type { Exact } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { identity, multiply, range, resolventDeterminant } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { fromDouble, ZERO } from "../../algebra/rationals/rational.js";
import type { ZeroTest, Verdict } from "../../tableau/rounding/zero-test.js";
import type { Block, RungeKuttaMethod } from "../../tableau/method.js";
import { accuracyOf, doubtOf, fails, PROVED, TOO_LARGE, weakest } from "../property.js";
import { balls } from "../../algebra/matrices/ball.js";
import { clearDenominators } from "../../algebra/polynomials/real-roots.js";
import { clearCrossing } from "./ssp-estimate.js";
import { positiveRoots } from "./half-plane.js";
import type { Measure } from "./stability.js";

/** With more, doubles are tried first. */
const MOST_EXACT_STAGES = 12;

/** The stages that reach the result. */
export function usedStages({ A, b }: Block): number[] {
  const used = new Set(range(b.length).filter((j) => !b[j].isZero()));
  for (const i of used) A[i].forEach((entry, j) => entry.isZero() || used.add(j));
  return [...used].sort((i, j) => i - j);
}

/** K = [A 0; bᵀ 0], on the given stages. */
const extended = <T>(F: Field<T>, { A, b }: Block<T>, stages: number[]): T[][] =>
  [...stages.map((i) => A[i]), b].map((row) => [...stages.map((j) => row[j]), F.zero]);

/**
 * The polynomials in r that must not be negative: d = det(I + rK), and the entries of
 * d (I + rK)⁻¹ K and of d (I + rK)⁻¹ 1.
 */
export function monotonicityPolynomials<T>(F: Field<T>, K: T[][]): T[][] {
  const negated = K.map((row) => row.map((x) => F.sub(F.zero, x)));
  const d = resolventDeterminant(F, negated);
  // The adjugate is Σ M_j r^j, with M_0 = I and M_j = d_j I − K M_(j−1).
  const [adjugate, products] = [[identity(F, K.length)], [] as T[][][]];
  for (const j of range(K.length)) {
    products.push(multiply(F, K, adjugate[j]));
    adjugate.push(
      products[j].map((row, i) => row.map((x, l) => F.sub(i === l ? d[j + 1] : F.zero, x))),
    );
  }
  const entries = K.flatMap((row, i) => row.map((_, l) => products.map((M) => M[i][l])));
  return [d, ...entries, ...K.map((_, i) => adjugate.map((M) => M[i].reduce(F.add)))];
}

/** The largest double up to which all conditions hold. They hold on an interval that starts at 0. */
function radius(count: number, holds: (index: number, r: Exact) => boolean): number {
  const failing = (r: number): number | undefined => {
    const point = fromDouble(r);
    return range(count).find((index) => !holds(index, point));
  };
  let r = 1;
  while (r < 2 ** 1023 && failing(r) === undefined)
    r = Math.min(2 ** 1023, r * Math.max(2, r / 32));
  if (failing(r) === undefined) return TOO_LARGE;
  for (let index = failing(r); index !== undefined && r > 0; index = failing(r)) {
    let [good, bad] = [0, r];
    for (let middle = r / 2; good < middle && middle < bad; middle = good / 2 + bad / 2) {
      if (holds(index, fromDouble(middle))) good = middle;
      else bad = middle;
    }
    r = good;
  }
  return r;
}

/** Nothing where the base has free parameters. `zeroTest` is that of the base alone. */
export function sspCoefficient(zeroTest: ZeroTest<RungeKuttaMethod>): Measure | undefined {
  const { base, parameters } = zeroTest.method;
  if (parameters.length > 0) return undefined;
  const stages = usedStages(base);
  const K = extended(exactField, base, stages);
  // It is positive exactly if K ≥ 0, and K² has no entry where K has none.
  const isLinked = (i: number, j: number): boolean =>
    K.some((row, l) => !K[i][l].isZero() && !row[j].isZero());
  const isBad = (x: Exact, i: number, j: number): boolean =>
    x.sign() < 0 || (x.isZero() && isLinked(i, j));
  if (K.some((row, i) => row.some((x, j) => isBad(x, i, j)))) return { value: 0, ...PROVED };

  if (stages.length > MOST_EXACT_STAGES) {
    const value = clearCrossing(
      extended(balls, zeroTest.balls.base, stages),
      zeroTest.method.tolerance,
    );
    if (value !== undefined) return { value, ...PROVED };
  }

  const polynomials = monotonicityPolynomials(exactField, K).map((p) => new Polynomial(p));
  if (polynomials.every((p) => p.leading.sign() >= 0)) return { value: Infinity, ...PROVED };
  // Whole coefficients spare a gcd in each step of Horner's rule.
  const whole = polynomials.map(clearDenominators);
  const isMet = (index: number, r: Exact): boolean => whole[index].evaluate(r).sign() >= 0;
  const proved = radius(polynomials.length, isMet);
  if (!zeroTest.isLenient) return { value: proved, ...PROVED };

  // At an optimal method's coefficient many entries touch zero, and rounding pushes some below.
  const radii = zeroTest.radii((F, tableau) => {
    const rough = monotonicityPolynomials(F, extended(F, tableau.base, stages));
    return (index: number, r: Exact) =>
      rough[index].reduceRight((sum, c) => F.add(F.mul(sum, F.from(r)), c), F.zero);
  });
  const test = (index: number, r: Exact): Verdict => {
    if (isMet(index, r)) return { holds: true, exact: true, residual: ZERO };
    const value = polynomials[index].evaluate(r);
    const unit = Math.abs(polynomials[0].evaluate(r).toNumber());
    return zeroTest.decide(value, radii(index, r), { unit, target: unit / 50, size: unit });
  };
  const verdictsAt = (r: number): Verdict[] => polynomials.map((_, i) => test(i, fromDouble(r)));
  /** The entry that ends the search sets the value by its own root, so that rounding adds nothing. */
  const search = (passes: (verdict: Verdict) => boolean): { end: number; root?: number } => {
    const end = Math.min(
      TOO_LARGE,
      radius(polynomials.length, (index, r) => passes(test(index, r))) * (1 + 1e-12),
    );
    const last = polynomials[verdictsAt(end).findIndex((verdict) => !passes(verdict))];
    const roots = last ? positiveRoots(last).map((root) => root.toNumber()) : [];
    return { end, root: last && Math.max(proved, ...roots.filter((root) => root <= end)) };
  };
  const { end, root = proved } = search(({ holds }) => holds);
  const value = root > proved * (1 + 1e-6) ? root : proved;
  const accuracy = value > proved ? weakest(verdictsAt(value).map(accuracyOf)) : PROVED;
  const doubt = doubtOf(verdictsAt(end));
  const isOpen = doubt.undecided && (search((x) => !fails(x)).root ?? Infinity) > 1.01 * value;
  return { value, ...accuracy, ...(value > proved && { exact: false }), ...(isOpen && doubt) };
}
