// Polynomials on the two boundaries that matter: the negative axis and the imaginary axis.
import { compare, type Exact, isConstant } from "../../algebra/exact.js";
import type { Field } from "../../algebra/matrices/field.js";
import { exactField } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { ONE, rational, ZERO } from "../../algebra/rationals/rational.js";
import {
  clearDenominators,
  type RealRoot,
  realRoots,
} from "../../algebra/polynomials/real-roots.js";
import { bitLength } from "../../algebra/rationals/integer.js";
import { TOO_LARGE } from "../property.js";

/** |x|^exponent, or TOO_LARGE. */
export function finiteSize(x: Exact, exponent = 1): number {
  const size = Math.abs(x.toNumber());
  if (size === 0 && exponent < 1 && !x.isZero()) return 1 / finiteSize(ONE.div(x), exponent);
  if (size < Infinity) return size ** exponent;
  const excess = bitLength(x.scaled(0)) - 64;
  const head = Math.abs(Number(x.scaled(0) >> BigInt(excess)));
  return Math.min(TOO_LARGE, head ** exponent * 2 ** (excess * exponent));
}

/** p(−x) */
export const reflected = (p: Polynomial): Polynomial => p.map((c, k) => (k % 2 ? c.neg() : c));

/** The coefficient of y^(2m) in |p(iy)|². */
export function squaredModulusTerm<T>(F: Field<T>, p: readonly T[], m: number): T {
  const powers = range(p.length).filter((j) => j <= 2 * m && 2 * m - j < p.length);
  return F.dot(
    powers.map((j) => ((j + m) % 2 ? F.sub(F.zero, p[j]) : p[j])),
    powers.map((j) => p[2 * m - j]),
  );
}

const squaredModuli = new WeakMap<Polynomial, Polynomial>();

/** |p(iy)|², as a polynomial in y². */
export function squaredModulus(p: Polynomial): Polynomial {
  if (!squaredModuli.has(p)) squaredModuli.set(p, wholeSquares(p));
  return squaredModuli.get(p)!;
}

function wholeSquares(p: Polynomial): Polynomial {
  if (p.isZero() || p.coefficients.some((c) => !isConstant(c))) return squares(p);
  // Whole coefficients spare a gcd in each product.
  const whole = clearDenominators(p);
  const factor = p.leading.div(whole.leading);
  return squares(whole).scale(factor.mul(factor));
}

const squares = (p: Polynomial): Polynomial =>
  p.map((_, m) => squaredModulusTerm(exactField, p.coefficients, m));

/** p without its factors of x. */
export const deflated = ({ coefficients }: Polynomial): Polynomial =>
  new Polynomial(coefficients.slice(coefficients.findIndex((c) => !c.isZero())));

/** The distinct roots above zero, in ascending order. */
export function positiveRoots(p: Polynomial): RealRoot[] {
  const signs = new Set(p.coefficients.map((c) => c.sign()));
  return signs.has(1) && signs.has(-1) ? realRoots(deflated(p), { positive: true }) : [];
}

/** A stretch of the positive axis on which a polynomial is negative. */
export interface Dip {
  start: number;
  /** The same, for a start that no double holds. */
  from: Exact;
  /** Infinity for a stretch that never ends. */
  end: number;
  /** A rational near its middle. */
  inside: Exact;
}

/** A rational between two neighbouring roots, near the middle. */
function between(left: RealRoot | undefined, right: RealRoot): Exact {
  for (;;) {
    const [from, to] = [left?.upper ?? ZERO, right.lower];
    const slack = right.upper.sub(to).add(left ? from.sub(left.lower) : ZERO);
    if (
      to
        .sub(from)
        .sub(slack.mul(rational(8)))
        .sign() > 0
    ) {
      return from.add(to).mul(rational(1, 2));
    }
    left?.refine();
    right.refine();
  }
}

/** For two different numbers. */
function compareRoots(x: RealRoot, y: RealRoot): number {
  for (; ; x.refine(), y.refine()) {
    if (compare(x.upper, y.lower) < 0) return -1;
    if (compare(y.upper, x.lower) < 0) return 1;
  }
}

/** Of the stretches between the positive roots of coprime factors, those with a point that passes. */
export function* stretchesWhere(
  passes: (x: Exact) => boolean,
  factors: readonly Polynomial[],
): Generator<Dip> {
  const lists = factors.map(positiveRoots);
  const roots = lists.length > 1 ? lists.flat().sort(compareRoots) : lists[0];
  for (let i = 0; i <= roots.length; i++) {
    const [left, right] = [roots[i - 1] as RealRoot | undefined, roots[i] as RealRoot | undefined];
    const inside = right ? between(left, right) : (left?.upper ?? ZERO).add(ONE);
    if (!passes(inside)) continue;
    const from = left?.approximation() ?? ZERO;
    yield {
      start: finiteSize(from),
      from,
      end: right ? finiteSize(right.approximation()) : Infinity,
      inside,
    };
  }
}

/** The stretches on which a product of coprime factors is negative, from left to right. */
export function* dips(...given: Polynomial[]): Generator<Dip> {
  if (given.some((p) => p.isZero())) return;
  const factors = given.map(clearDenominators);
  const isNegative = (x: Exact): boolean =>
    factors.reduce((sign, p) => sign * p.evaluate(x).sign(), 1) < 0;
  yield* stretchesWhere(isNegative, factors);
}
