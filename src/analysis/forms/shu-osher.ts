// The Shu-Osher form u_i = v_i y_n + Σ_j (α_ij u_j + h β_ij f(u_j)), with y_(n+1) as its last row.
import { type Exact, ParameterError } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { NumberField } from "../../algebra/number-fields/number-field.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { realRoots } from "../../algebra/polynomials/real-roots.js";
import { fromDouble, ONE, ZERO } from "../../algebra/rationals/rational.js";
import { MathError } from "../../errors.js";
import {
  checkRungeKutta,
  entriesOf,
  kindOf,
  type Method,
  type Tableau,
} from "../../tableau/method.js";
import { ZeroTest, type Verdict } from "../../tableau/rounding/zero-test.js";
import {
  type Accuracy,
  accuracyFrom,
  accuracyOf,
  fails,
  PROVED,
  TOO_LARGE,
  weakest,
} from "../property.js";
import { monotonicityPolynomials, sspCoefficient, usedStages } from "../stability/ssp.js";
import { needsRounding } from "../structure/derived-method.js";
import { plainBase } from "../structure/structure.js";

export interface ShuOsherForm extends Accuracy {
  /** s + 1 rows of s entries. */
  alpha: Exact[][];
  beta: Exact[][];
  /** The least α_ij/β_ij, which no other form exceeds. 0 for a method that is not SSP. */
  sspCoefficient: Exact;
}

const evaluated = <T>(F: Field<T>, p: readonly T[], x: T): T =>
  p.reduceRight((sum, c) => F.add(F.mul(sum, x), c), F.zero);

/** With K = [A 0; bᵀ 0] and d = det(I + rK): d, then d (I + rK)⁻¹K by rows, then d (I + rK)⁻¹1. */
function polynomialsOf<T>(F: Field<T>, { base: { A, b } }: Tableau<T>, stages: number[]): T[][] {
  const K = [...stages.map((i) => A[i]), b].map((row) => [...stages.map((j) => row[j]), F.zero]);
  return monotonicityPolynomials(F, K);
}

/** The SSP coefficient as a root of one of the polynomials, with the verdict on each there. */
function optimum(base: Method, stages: number[], near: number): { r: Exact; verdicts: Verdict[] } {
  const isRounded = needsRounding(base);
  const zeroTest = new ZeroTest(isRounded ? base : { ...base, tolerance: 0 });
  const polynomials = polynomialsOf(exactField, base, stages).map((p) => new Polynomial(p));
  const [point, beyond] = [near, 1.001 * near].map(fromDouble);
  const scale = { size: Math.abs(polynomials[0].evaluate(point).toNumber()) };
  // Of those that change sign there, the steepest depends least on rounding.
  const binding = polynomials
    .map((p, index) => ({ p, index, drop: p.evaluate(beyond).toNumber() }))
    .filter(({ drop }) => drop < 0)
    .sort((x, y) => (isRounded ? 0 : x.p.degree - y.p.degree) || x.drop - y.drop);
  const digits = entriesOf(zeroTest.balls).map(({ radius }) => -Math.log2(radius || 1));
  const bits = 64 + Math.ceil(Math.max(...digits));
  for (const { p, index } of binding) {
    const root = realRoots(p, { positive: true }).findLast((x) => x.compare(beyond) < 0);
    if (!root) continue;
    const r = isRounded
      ? root.approximation(bits)
      : new NumberField(entriesOf(base)).root(p, root.approximation());
    const slope = p.derivative().evaluate(r);
    const radii = zeroTest.radii((F, tableau, spread) => {
      const all = polynomialsOf(F, tableau, stages);
      // The root is uncertain too, by δp/p′.
      const shift = slope.isZero()
        ? F.zero
        : F.div(spread!(evaluated(F, all[index], F.from(r))), F.from(slope));
      return (k: number) => evaluated(F, all[k], F.add(F.from(r), shift));
    });
    const verdicts = polynomials.map((q, k) =>
      zeroTest.decide(k === index ? ZERO : q.evaluate(r), radii(k), scale),
    );
    if (verdicts.every((x) => !fails(x) || x.residual.sign() > 0)) return { r, verdicts };
  }
  throw new MathError(`the digits of ${base.name} do not settle its optimal Shu-Osher form`);
}

/** The optimal form of any base: β = (I + rK)⁻¹K and α = rβ, at the SSP coefficient r. */
export function modifiedShuOsherForm(method: Method): ShuOsherForm & { v: Exact[] } {
  checkRungeKutta(method, "a Shu-Osher form");
  const base = plainBase(method);
  const { A, b } = base.base;
  const beta = [...A, b].map((row) => [...row]);
  const v = beta.map((): Exact => ONE);
  const alpha = beta.map((row) => row.map((): Exact => ZERO));
  if (base.parameters.length > 0) throw new ParameterError(base.parameters);
  const near = sspCoefficient(new ZeroTest(base))!.value;
  if (near >= TOO_LARGE) {
    throw new MathError(
      `the SSP coefficient of ${base.name} is unbounded or too large for an optimal form`,
    );
  }
  if (near === 0) return { v, alpha, beta, sspCoefficient: ZERO, ...PROVED };
  // A stage that does not reach the result keeps its row of A.
  const stages = usedStages(base.base);
  const { r, verdicts } = optimum(base, stages, near);
  const [rows, size] = [[...stages, b.length], stages.length + 1];
  const entry = (k: number): Exact => {
    const { holds, residual } = verdicts[k];
    return holds || residual.sign() < 0 ? ZERO : residual.div(verdicts[0].residual);
  };
  rows.forEach((i, k) => {
    v[i] = entry(1 + size * size + k);
    stages.forEach((j, l) => {
      beta[i][j] = entry(1 + size * k + l);
      alpha[i][j] = r.mul(beta[i][j]);
    });
  });
  const ofRoot = accuracyFrom(needsRounding(base) ? Number.MIN_VALUE : 0);
  return { v, alpha, beta, sspCoefficient: r, ...weakest([ofRoot, ...verdicts.map(accuracyOf)]) };
}

/** The same for an explicit base, where u_1 = y_n takes v into the first column of α. */
export function shuOsherForm(method: Method): ShuOsherForm {
  checkRungeKutta(method, "a Shu-Osher form");
  const base = plainBase(method);
  if (kindOf(base) !== "explicit") {
    throw new MathError(
      `${base.name} is implicit, so its Shu-Osher form needs a further column; gark analyze --section forms shows it`,
    );
  }
  const { v, alpha, ...rest } = modifiedShuOsherForm(base);
  const rows = range(alpha.length).map((i) =>
    alpha[i].with(0, i === 0 ? ZERO : alpha[i][0].add(v[i])),
  );
  return { alpha: rows, ...rest };
}
