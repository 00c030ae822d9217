// The stability polynomial with the longest interval on an axis. For a given length the conditions on
// its coefficients are convex, so bisection finds the optimum (Ketcheson and Ahmadia, Optimal
// stability polynomials for numerical integration of initial value problems).
import type { Exact } from "../../algebra/exact.js";
import { solveSystem } from "../../algebra/matrices/elimination.js";
import { exactField } from "../../algebra/matrices/field.js";
import { apply, multiply, range, transpose } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { fromDecimal, toDecimal } from "../../algebra/rationals/decimal.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { fromDouble, ONE, power, rational, ZERO } from "../../algebra/rationals/rational.js";
import { squaredModulusTerm } from "../../analysis/stability/half-plane.js";
import { Circuit, type Wire } from "../calculus/circuit.js";
import { Optimizer } from "../calculus/optimizer.js";
import { asWritten, type Constraint, nonNegative, squaredNorm } from "./constraint.js";
import { RADIUS } from "./objectives.js";

export type Axis = "real" | "imaginary";

/** Samples for each stage. Between them, |R|² may be larger by (π / 2 SAMPLES)² of its swing. */
const SAMPLES = 40;
const MARGIN = 1.5 * (Math.PI / (2 * SAMPLES)) ** 2;

/** R at z = −t r, or its two parts at z = i t r, as a function of t. */
type Values = (t: number) => Wire[];

/** |R| ≤ 1 on [−r, 0] or [0, ir], by samples spaced as the extrema of a Chebyshev polynomial. */
function bounded(F: Circuit, terms: Wire[], at: Values, order: number, axis: Axis): Constraint[] {
  const s = terms.length - 1;
  // |R(iy)|² − 1 starts with this power of y².
  const first = Math.floor(order / 2) + 1;
  const room = range(SAMPLES * s).flatMap((j) => {
    const t = Math.sin((Math.PI * (j + 1)) / (2 * SAMPLES * s)) ** (axis === "real" ? 2 : 1);
    const swing =
      axis === "real" ? Math.min(1, t * s * s) / 2 : Math.min(1, (2 * t) ** (2 * first));
    const [bound, R] = [F.from(asWritten(1 - MARGIN * swing)), at(t)];
    return axis === "real"
      ? [F.sub(bound, R[0]), F.add(bound, R[0])]
      : F.sub(bound, squaredNorm(F, R));
  });
  const start = F.sub(F.from(asWritten(-MARGIN)), squaredModulusTerm(F, terms, first));
  return nonNegative(
    `stability on the ${axis} interval`,
    axis === "real" ? room : [...room, start],
  );
}

/** Σ coefficients[k] values[k], split by the powers of i on the imaginary axis. */
function parts(F: Circuit, coefficients: Wire[], values: number[], axis: Axis): Wire[] {
  const signs =
    axis === "real"
      ? [[1, -1, 1, -1]]
      : [
          [1, 0, -1, 0],
          [0, 1, 0, -1],
        ];
  return signs.map((sign) =>
    F.dot(
      values.map((x, k) => F.from(fromDouble(sign[k % 4] * x))),
      coefficients,
    ),
  );
}

function powersOfRadius(F: Circuit, count: number): Wire[] {
  const powers = [F.one];
  while (powers.length < count) powers.push(F.mul(powers.at(-1)!, F.unknown(RADIUS)));
  return powers;
}

/** The same conditions on the polynomial P of a family, whose members may not reach the optimum. */
export function intervalConstraints(
  F: Circuit,
  P: Wire[],
  order: number,
  axis: Axis,
): Constraint[] {
  const terms = powersOfRadius(F, P.length).map((x, k) => F.mul(x, P[k]));
  return bounded(
    F,
    terms,
    (t) =>
      parts(
        F,
        terms,
        range(P.length).map((k) => t ** k),
        axis,
      ),
    order,
    axis,
  );
}

/** In powers of x = z/r: (−1)^k T_k(−1 − 2x), or i^k T_k(x/i). Row j holds the coefficients of x^j. */
function chebyshevBasis(degree: number, axis: Axis): Exact[][] {
  const two = rational(2);
  const x = axis === "real" ? Polynomial.of(ONE, two) : Polynomial.of(ZERO, ONE);
  const basis = [Polynomial.of(ONE), x];
  for (const k of range(degree - 1)) {
    const product = x.mul(basis[k + 1]).scale(two);
    basis.push(axis === "real" ? product.sub(basis[k]) : product.add(basis[k]));
  }
  return range(degree + 1).map((j) => basis.map((p) => p.at(j)));
}

export interface StabilityPolynomial {
  /** Of z^0, z^1, …. */
  coefficients: Exact[];
  interval: number;
}

/** Nothing where no polynomial of this degree and order has an interval on the axis. */
export function optimalPolynomial(
  degree: number,
  order: number,
  axis: Axis,
): StabilityPolynomial | undefined {
  const F = new Circuit([...range(degree + 1).map((k) => `a${k}`), RADIUS]);
  const unknowns = F.unknowns.slice(0, -1).map(F.unknown);
  const basis = chebyshevBasis(degree, axis);
  const taylor = range(order + 1).map((k) => rational(1, factorial(k)));
  const known = powersOfRadius(F, order + 1).map((x, k) => F.mul(x, F.from(taylor[k])));
  const terms = basis.map((row) => F.dot(row.map(F.from), unknowns));
  const at: Values = (t) => {
    const angle = Math.acos(axis === "real" ? 2 * t - 1 : t);
    return parts(
      F,
      unknowns,
      unknowns.map((_, k) => Math.cos(k * angle)),
      axis,
    );
  };
  const lengthOf = (x: readonly Exact[]): number => Math.hypot(...x.map((y) => y.toNumber()));
  const optimizer = new Optimizer({
    circuit: F,
    objective: F.zero,
    equations: known.map((x, k) =>
      F.div(F.sub(terms[k], x), F.from(fromDouble(lengthOf(basis[k])))),
    ),
    inequalities: bounded(
      F,
      terms.map((x, k) => known[k] ?? x),
      at,
      order,
      axis,
    ).map(({ value }) => value),
  });
  optimizer.functions.hold(degree + 1);
  // Markov's and Bernstein's inequalities give the upper ends.
  let [best, below, above] = [
    new Float64Array(degree + 2),
    0,
    axis === "real" ? 2 * degree ** 2 : degree,
  ];
  while (above - below > 1e-5 * above && above > 0.1) {
    const x = best.with(degree + 1, (below + above) / 2);
    if (optimizer.restore(x, 1e-3, 1e-10)) [best, below] = [x, x[degree + 1]];
    else above = x[degree + 1];
  }
  if (below === 0) return undefined;

  // The least change that makes the order exact.
  const [r, a] = [fromDouble(below), Array.from(best.subarray(0, -1), fromDouble)];
  const rows = basis.slice(0, order + 1);
  const gaps = apply(exactField, rows, a).map((x, k) => taylor[k].mul(power(r, k)).sub(x));
  const shares = solveSystem(
    multiply(exactField, rows, transpose(rows)),
    gaps,
    order + 1,
  )!.particular;
  const exact = apply(
    exactField,
    basis,
    apply(exactField, transpose(rows), shares).map((x, k) => x.add(a[k])),
  );
  const digits = Math.ceil(Math.log10(lengthOf(exact) / MARGIN)) + 3;
  const coefficients = exact.map(
    (x, k) => taylor[k] ?? fromDecimal(toDecimal(x.div(power(r, k)), digits)),
  );
  return { coefficients, interval: below };
}
