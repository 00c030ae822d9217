// The errors of a step on y′ = iωy, with y = hω: in the phase, and in the amplitude.
import type { Field } from "../../algebra/matrices/field.js";
import { range, stagePowers } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import {
  checkArguments,
  checkRungeKutta,
  type Method,
  type Tableau,
} from "../../tableau/method.js";
import { ZeroTest, type Residuals } from "../../tableau/rounding/zero-test.js";
import { stabilityFunction } from "../error/error-functions.js";
import { exponentialOrder } from "../order/linear-order.js";
import { check, highestOrder, type OrderFinding, weakest } from "../property.js";
import { squaredModulus } from "../stability/half-plane.js";
import { plainBase, type Structure, structureOf } from "../structure/structure.js";

/** Each has order q where its error is C y^(q+1) + …. C is the residual of its `failure`. */
export interface WaveOrders {
  /** Of y − arg R(iy). */
  dispersion: OrderFinding;
  /** Of 1 − |R(iy)|. The order is `null` where that is zero for all y. */
  dissipation: OrderFinding;
}

/** The coefficient of z^k in R(z). */
function seriesOfR<T>(F: Field<T>, { base: { A, b } }: Tableau<T>): (k: number) => T {
  const stages = stagePowers(F, A);
  const known = [F.one];
  return (k) => (known[k] ??= F.dot(b, stages(k - 1)));
}

/** The coefficient of y^k in R(iy) times Σ other(j) (−iy)^j, without its factor i where k is odd. */
function productTerm<T>(F: Field<T>, r: (k: number) => T, other: (j: number) => T, k: number): T {
  const signed = (j: number): T => ((j + (k >> 1)) % 2 ? F.sub(F.zero, other(j)) : other(j));
  return F.dot(
    range(k + 1).map((j) => r(k - j)),
    range(k + 1).map(signed),
  );
}

/** −Im R(iy) e^(−iy), whose first term is that of the phase error. */
const phaseTerms: Residuals<[number]> = (F, tableau) => {
  const r = seriesOfR(F, tableau);
  return (k) => productTerm(F, r, (j) => F.from(rational(-1, factorial(j))), k);
};

/** (1 − |R(iy)|²)/2, whose first term is that of the amplitude error. */
const amplitudeTerms: Residuals<[number]> = (F, tableau) => {
  const r = seriesOfR(F, tableau);
  return (k) => F.mul(F.from(rational(-1, 2)), productTerm(F, r, r, k));
};

/** `structure` is that of the same base. */
export function wavesOf(base: Method, { symmetric, symplectic }: Structure): WaveOrders {
  const zeroTest = new ZeroTest(base);
  // Designers make the terms past the order of R very small, so those get a stricter test.
  const implied = exponentialOrder(new ZeroTest(base));
  const search = (terms: Residuals<[number]>, parity: number, last: number): OrderFinding => {
    const test = zeroTest.tester(terms, (k) => ({
      target: 1 / Number(factorial(k)),
      ...(k <= implied ? { order: k } : { size: 0.01 / Number(factorial(k)) }),
    }));
    return highestOrder({ last, thenAll: parity === 0 }, (k) =>
      k % 2 === parity ? [check(test(k), () => ({ formula: `the coefficient of y^${k}` }))] : [],
    );
  };
  const stages = base.base.b.length;
  const lossless = [symmetric, symplectic].find(({ holds }) => holds);
  return {
    // R(z)/R(−z) has degree 2s, and so agrees with e^(2z) up to z^(4s) at most.
    dispersion: search(phaseTerms, 1, 4 * stages + 1),
    dissipation: lossless
      ? { order: null, ...weakest([lossless]), dependsOn: [] }
      : search(amplitudeTerms, 0, 2 * stages),
  };
}

/** The orders of dispersion and dissipation of a method's base. */
export function waveOrders(method: Method): WaveOrders {
  checkRungeKutta(method, "the analysis of waves");
  return wavesOf(plainBase(method), structureOf(method));
}

/** E(y) = |Q(iy)|² − |P(iy)|², for R = P/Q in lowest terms, exactly as the entries give it. */
export function ePolynomial(method: Method): Polynomial {
  checkArguments(method);
  const { numerator, denominator } = stabilityFunction(method);
  const inSquares = squaredModulus(denominator).sub(squaredModulus(numerator));
  return new Polynomial(inSquares.coefficients.flatMap((c) => [c, ZERO]));
}
