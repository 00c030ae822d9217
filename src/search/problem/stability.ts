// A- and L-stability, as equations and inequalities in the coefficients of R = P/Q.
import type { Exact } from "../../algebra/exact.js";
import { sampleValue } from "../../algebra/formulas/formula.js";
import { exactField } from "../../algebra/matrices/field.js";
import { isLowerTriangular, range, resolventDeterminant } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { power, rational, ZERO } from "../../algebra/rationals/rational.js";
import { between, labelled, stabilityPolynomials } from "../../analysis/conditions/equations.js";
import { squaredModulusTerm } from "../../analysis/stability/half-plane.js";
import { type Block, mapTableau } from "../../tableau/method.js";
import type { Circuit, Wire } from "../calculus/circuit.js";
import { type Constraint, nonNegative } from "./constraint.js";

/** The imaginary axis is cut into 2^HALVINGS pieces. The bound on each is off by about 4^−HALVINGS. */
const HALVINGS = 4;

/** Typical diagonal entries are near 1/SCALE, so polynomials are written in z/SCALE. */
const SCALE = 4;

const binomial = (n: number, k: number): Exact =>
  rational(factorial(n), factorial(k) * factorial(n - k));

/** P and Q in z/SCALE, without the leading coefficients that vanish for every member of the family. */
export function scaledPolynomials(
  F: Circuit,
  family: Block,
  base: Block<Wire>,
  order: number,
): { P: Wire[]; Q: Wire[] } {
  const member = mapTableau({ base: family }, (x) => sampleValue(x) ?? ZERO).base;
  const [generic, found] = [
    stabilityPolynomials(exactField, member),
    stabilityPolynomials(F, base, order),
  ];
  const scaled = (name: "P" | "Q"): Wire[] =>
    found[name]
      .slice(0, generic[name].findLastIndex((x) => !x.isZero()) + 1)
      .map((x, k) => F.mul(F.from(power(rational(SCALE), k)), x));
  return { P: scaled("P"), Q: scaled("Q") };
}

/** The Bernstein coefficients of a polynomial on the halves of its interval, and so on (de Casteljau). */
function subdivided(F: Circuit, coefficients: Wire[], halvings: number): Wire[] {
  if (halvings === 0 || coefficients.length < 3) return coefficients;
  const half = F.from(rational(1, 2));
  const rows = [coefficients];
  for (let row = coefficients; row.length > 1; rows.push(row)) {
    row = row.slice(1).map((x, k) => F.dot([half, half], [x, rows.at(-1)![k]]));
  }
  const [left, right] = [rows.map((row) => row[0]), rows.map((row) => row.at(-1)!).reverse()];
  return [...subdivided(F, left, halvings - 1), ...subdivided(F, right, halvings - 1).slice(1)];
}

/** Positive exactly where Q has no root with Re z ≤ 0: the diagonal, or the Hurwitz determinants of Q(−z). */
function poleConditions(F: Circuit, { A }: Block<Wire>, Q: Wire[]): Wire[] {
  if (isLowerTriangular(F, A)) return A.map((row, i) => row[i]);
  const reflected = Q.map((x, k) => (k % 2 ? F.sub(F.zero, x) : x));
  const hurwitz = (n: number): Wire[][] =>
    range(n).map((i) => range(n).map((j) => F.sub(F.zero, reflected[2 * j - i + 1] ?? F.zero)));
  const minors = between(2, Q.length - 2).map((n) => resolventDeterminant(F, hurwitz(n))[n]);
  return [...reflected, ...minors];
}

/**
 * E(y²) = |Q(iy)|² − |P(iy)|² must not be negative, and order p makes it a multiple of y^(p+1). With
 * y² = t/(1 − t), the remaining coefficients are those of a Bernstein form on 0 ≤ t ≤ 1. It suffices
 * that they are not negative on each piece, so the whole axis is covered and none of it is sampled.
 */
export function stabilityConstraints(
  F: Circuit,
  family: Block,
  base: Block<Wire>,
  order: number,
  stability: "A" | "L",
): Constraint[] {
  const { P, Q } = scaledPolynomials(F, family, base, order);
  const degree = Q.length - 1;
  const kept = P.slice(0, stability === "L" ? degree : degree + 1);
  const E = between(Math.floor(order / 2) + 1, degree).map((m) =>
    F.sub(squaredModulusTerm(F, Q, m), squaredModulusTerm(F, kept, m)),
  );
  const bernstein = E.map((x, k) =>
    F.div(x, F.from(binomial(E.length - 1, k).mul(rational(degree)))),
  );
  return [
    ...labelled(stability === "L" ? "R(∞) = 0" : "a bounded R(∞)", P.slice(kept.length)),
    ...nonNegative("A-stability", [
      ...subdivided(F, bernstein, HALVINGS),
      ...poleConditions(F, base, Q),
    ]),
  ];
}
