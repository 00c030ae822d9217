// The error of a base with the history correction of degree q. The step is exact on the polynomial P
// through the past, and y − P is about h^(q+1) y^(q+1) ω(τ), with ω = τ (τ + 1) … (τ + q) / (q + 1)!.
// So the local error is that of the plain base on w′ = z(τ) (w − ω) + ω′, where z = hλ.
import type { Field } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { ONE, type Rational, rational, ZERO } from "../../algebra/rationals/rational.js";
import type { Tableau } from "../../tableau/method.js";
import { rowSums } from "../../tableau/rosenbrock/forms.js";
import { stageMatrices } from "../../tableau/stages.js";

/** Values of z(0), from steps that resolve λ to steps that are far too long for it. */
const SAMPLES = range(12).map((k) => rational(-(2 ** k), 4));

/** The relative changes of λ over a step. With a constant λ alone, the optimum is poor on nonlinear problems. */
const DRIFTS = [rational(-1, 20), rational(1, 20)];

const remainder = (degree: number): Polynomial =>
  range(degree + 1).reduce(
    (p, j) => p.mul(Polynomial.of(rational(j, j + 1), rational(1, j + 1))),
    Polynomial.of(ONE),
  );

/**
 * The error of one step from w = 0 on that problem, with z(τ) = z (1 + drift τ). A diagonally
 * implicit method is taken as a Rosenbrock method with α = A and Γ = 0.
 */
function localError<T>(
  F: Field<T>,
  tableau: Tableau<T>,
  omega: Polynomial,
  z: Rational,
  drift = ZERO,
): T {
  const { alpha, Gamma } = stageMatrices(F, tableau);
  const [times, gammas, slope] = [rowSums(F, alpha), rowSums(F, Gamma), omega.derivative()];
  const at = ({ coefficients }: Polynomial, x: T): T =>
    coefficients.reduceRight((sum, c) => F.add(F.mul(sum, x), F.from(c)), F.zero);
  const timeDerivative = slope.at(1).sub(z.mul(omega.at(1).add(drift.mul(omega.at(0)))));
  const k: T[] = [];
  times.forEach((t, i) => {
    const factors = [at(Polynomial.of(z, z.mul(drift)), t), F.from(z)];
    const [argument, product] = [alpha, Gamma].map((M) => F.dot(M[i].slice(0, i), k));
    const right = F.dot(
      [...factors, F.one, gammas[i]],
      [F.sub(argument, at(omega, t)), product, at(slope, t), F.from(timeDerivative)],
    );
    k.push(F.div(right, F.sub(F.one, F.dot(factors, [alpha[i][i], Gamma[i][i]]))));
  });
  return F.sub(F.dot(tableau.base.b, k), F.from(omega.evaluate(ONE)));
}

/** The global error settles at the local one over 1 − R(z). This is its mean square over the samples. */
export function squaredHistoryError<T>(F: Field<T>, tableau: Tableau<T>, degree: number): T {
  const omega = remainder(degree);
  const errors = SAMPLES.flatMap((z) => {
    // With ω = 1 the step starts 1 too low, and ends R(z) too low.
    const decay = F.add(F.one, localError(F, tableau, Polynomial.of(ONE), z));
    return DRIFTS.map((drift) => F.div(localError(F, tableau, omega, z, drift), decay));
  });
  return F.div(F.dot(errors, errors), F.from(rational(errors.length)));
}
