// Exact stability along the negative and the imaginary axis. The map ζ = ρ(1 − w)/(1 + w) takes the
// disc |ζ| < ρ to the half-plane Re w > 0, where Routh's test decides a point. A root can leave the
// half-plane only where a resultant vanishes, so one point decides each stretch between its roots.
import type { Exact } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { range, resolventDeterminant, transpose } from "../../algebra/matrices/matrix.js";
import { Polynomial, withRoots } from "../../algebra/polynomials/polynomial.js";
import { lcm } from "../../algebra/rationals/integer.js";
import { fromDouble, ONE, power, rational, ZERO } from "../../algebra/rationals/rational.js";
import { deflated, reflected } from "../stability/half-plane.js";
import { rootsLieRight } from "../stability/routh.js";
import type { Characteristic } from "./recurrence.js";

/** An axis, with a variable x > 0 along it: −z on the negative axis, and −z² on the imaginary one. */
export interface Axis {
  /** The x at which |z| is `distance`. */
  at(distance: number): Exact;
  /** Whether every growth factor has a modulus below ρ. */
  isStable(x: Exact): boolean;
  /** A polynomial in x that vanishes wherever a growth factor has the modulus ρ. */
  crossings(): Polynomial;
}

const NOTHING = Polynomial.of();

/** Polynomials as a ring, for determinants that need no division. */
const polynomials: Field<Polynomial> = {
  zero: NOTHING,
  one: Polynomial.of(ONE),
  from: (x) => Polynomial.of(x),
  add: (x, y) => x.add(y),
  sub: (x, y) => x.sub(y),
  mul: (x, y) => x.mul(y),
  div: (x, y) => x.divide(y).quotient,
  isZero: (x) => x.isZero(),
  dot: (x, y) => x.reduce((sum, entry, i) => sum.add(entry.mul(y[i])), NOTHING),
};

/** The determinant of the Bézout matrix: ± the resultant of f and g, both taken as of f's degree. */
function resultant(f: readonly Polynomial[], g: readonly Polynomial[]): Polynomial {
  const at = (p: readonly Polynomial[], k: number): Polynomial => p[k] ?? NOTHING;
  const n = f.length - 1;
  const bezout: Polynomial[][] = [];
  for (const i of range(n)) {
    const minor = (j: number): Polynomial => f[j + 1].mul(at(g, i)).sub(f[i].mul(at(g, j + 1)));
    bezout.push(range(n).map((j) => minor(j).add(bezout[i - 1]?.[j + 1] ?? NOTHING)));
  }
  return resolventDeterminant(polynomials, bezout)[n];
}

/** The coefficients of w^0, w^1, … in (1 + w)^n Φ(ζ, z), scaled to whole numbers. */
function inHalfPlane(given: Characteristic<Exact>, radius: Exact): Polynomial[] {
  // Growth factors that are zero for every z decide nothing.
  const Phi = given.slice(given.findIndex((p) => p.some((x) => !x.isZero())));
  const n = Phi.length - 1;
  const images = range(n + 1).map((j) =>
    withRoots(range(n).map((i) => (i < j ? ONE : ONE.neg()))).scale(power(radius.neg(), j)),
  );
  const G = range(n + 1).map((m) => {
    const weights = images.map((image) => image.at(m));
    return transpose(Phi).map((column) => exactField.dot(column, weights));
  });
  const scale = rational(G.flat().reduce((x, y) => lcm(x, y.domain.denominator(y)), 1n));
  return G.map((p) => new Polynomial(p).scale(scale));
}

/** Every second coefficient, from the `first`. */
const alternate = <T>(list: readonly T[], first: number): T[] =>
  list.filter((_, k) => k % 2 === first);

const valuesAt = (G: readonly Polynomial[], x: Exact): Polynomial =>
  new Polynomial(G.map((p) => p.evaluate(x)));

export function negativeAxis(Phi: Characteristic<Exact>, radius: Exact): Axis {
  const G = inHalfPlane(Phi, radius).map(reflected);
  return {
    at: fromDouble,
    isStable(x) {
      const p = valuesAt(G, x);
      return p.degree === G.length - 1 && rootsLieRight(p);
    },
    // A root at w = 0, one at infinity, or a pair ±w, which the even and odd parts then share. For
    // an even degree the resultant has the leading coefficient as a factor already.
    crossings: () =>
      resultant(alternate(G, 0), alternate(G, 1))
        .mul(G[0])
        .mul(G.length % 2 === 0 ? G.at(-1)! : polynomials.one),
  };
}

export function imaginaryAxis(Phi: Characteristic<Exact>, radius: Exact): Axis {
  const G = inHalfPlane(Phi, radius);
  // G(w, iy) = even(w, y²) + iy odd(w, y²).
  const [even, odd] = [0, 1].map((first) =>
    G.map((p) => reflected(new Polynomial(alternate(p.coefficients, first)))),
  );
  // The real or the imaginary part of G(iω, iy), by powers of ω and of y.
  const part = (which: number): Polynomial[] =>
    G.map((p, m) =>
      p.map((c, k) => ((m + k) % 2 !== which ? ZERO : (m + k) % 4 < 2 ? c : c.neg())),
    );
  return {
    at: (distance) => power(fromDouble(distance), 2),
    isStable(x) {
      const [re, im] = [valuesAt(even, x), valuesAt(odd, x)];
      const p = re.mul(re).add(im.mul(im).scale(x));
      return p.degree === 2 * (G.length - 1) && rootsLieRight(p);
    },
    crossings() {
      const inY = resultant(part(0), part(1));
      return new Polynomial(alternate(deflated(inY).coefficients, 0));
    },
  };
}
