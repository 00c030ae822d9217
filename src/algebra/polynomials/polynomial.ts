import { InputError } from "../../errors.js";
import { domainOf, type Exact } from "../exact.js";
import { type Field, exactField } from "../matrices/field.js";
import { convolution } from "../matrices/rational-matrix.js";
import { ONE, Rational, rational, ZERO } from "../rationals/rational.js";
import { provenCoprime } from "./coprime.js";

/** With so many terms, a product repays putting each factor over one denominator. */
const LONG = 12;

const areRational = (x: readonly Exact[]): x is readonly Rational[] =>
  x.every((c) => c instanceof Rational);

/** A polynomial in one variable with exact coefficients. */
export class Polynomial {
  /** Ascending powers, with no trailing zero. */
  readonly coefficients: readonly Exact[];

  /** @internal */
  constructor(coefficients: readonly Exact[]) {
    let length = coefficients.length;
    while (length > 0 && coefficients[length - 1].isZero()) length--;
    this.coefficients = coefficients.slice(0, length);
  }

  /** @internal */
  static of(...coefficients: Exact[]): Polynomial {
    return new Polynomial(coefficients);
  }

  /** −1 for the zero polynomial. */
  get degree(): number {
    return this.coefficients.length - 1;
  }

  /** @internal */
  get leading(): Exact {
    return this.at(this.degree);
  }

  /** The coefficient of the given power. */
  at(power: number): Exact {
    return this.coefficients[power] ?? ZERO;
  }

  isZero(): boolean {
    return this.degree < 0;
  }

  equals(other: Polynomial): boolean {
    return this.degree === other.degree && this.coefficients.every((c, i) => c.equals(other.at(i)));
  }

  evaluate(x: Exact): Exact {
    if (!(x instanceof Rational) || this.degree < 2) {
      return this.coefficients.reduceRight((sum, c) => sum.mul(x).add(c), ZERO);
    }
    // d^degree · p(n/d) needs no gcd until the end.
    const [n, d] = [rational(x.numerator), rational(x.denominator)];
    let scale: Exact = ONE;
    const top = this.coefficients.reduceRight((sum, c) =>
      sum.mul(n).add(c.mul((scale = scale.mul(d)))),
    );
    return top.div(scale);
  }

  /** @internal */
  add(other: Polynomial): Polynomial {
    const [long, short] = this.degree >= other.degree ? [this, other] : [other, this];
    return new Polynomial(long.coefficients.map((c, i) => c.add(short.at(i))));
  }

  /** @internal */
  sub(other: Polynomial): Polynomial {
    return this.add(other.map((c) => c.neg()));
  }

  /** @internal */
  mul(other: Polynomial): Polynomial {
    if (this.isZero()) return this;
    const [x, y] = [this.coefficients, other.coefficients];
    if (Math.min(x.length, y.length) >= LONG && areRational(x) && areRational(y)) {
      return new Polynomial(convolution(x, y));
    }
    const reversed = other.coefficients.toReversed();
    const product: Exact[] = [];
    for (let k = 0; k <= this.degree + other.degree; k++) {
      const from = Math.max(0, k - other.degree);
      const mine = this.coefficients.slice(from, k + 1);
      const start = other.degree - k + from;
      product.push(exactField.dot(mine, reversed.slice(start, start + mine.length)));
    }
    return new Polynomial(product);
  }

  /** @internal */
  map(change: (coefficient: Exact, power: number) => Exact): Polynomial {
    return new Polynomial(this.coefficients.map(change));
  }

  /** @internal */
  scale(factor: Exact): Polynomial {
    return this.map((c) => c.mul(factor));
  }

  /** @internal */
  monic(): Polynomial {
    return this.isZero() ? this : this.scale(this.leading.inverse());
  }

  /** @internal */
  derivative(): Polynomial {
    return new Polynomial(this.coefficients.slice(1).map((c, i) => c.mul(rational(i + 1))));
  }

  /** @internal p(x + a) */
  shift(a: Exact): Polynomial {
    const c = [...this.coefficients];
    for (let i = 0; i < this.degree; i++) {
      for (let j = this.degree - 1; j >= i; j--)
        c[j] = c[j].add(a === ONE ? c[j + 1] : c[j + 1].mul(a));
    }
    return new Polynomial(c);
  }

  /** @internal */
  divide(divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
    if (divisor.isZero()) throw new InputError("division by zero");
    const rest = [...this.coefficients];
    const quotient: Exact[] = [];
    const inverse = divisor.leading.inverse();
    for (let k = this.degree - divisor.degree; k >= 0; k--) {
      const factor = rest.pop()!.mul(inverse);
      quotient.unshift(factor);
      for (let i = 0; i < divisor.degree; i++) {
        rest[k + i] = rest[k + i].sub(factor.mul(divisor.at(i)));
      }
    }
    return { quotient: new Polynomial(quotient), remainder: new Polynomial(rest) };
  }

  /** @internal The monic greatest common divisor. */
  gcd(other: Polynomial): Polynomial {
    if (provenCoprime(this.coefficients, other.coefficients)) return Polynomial.of(ONE);
    if (other.degree === 1) {
      const linear = other.monic();
      return this.evaluate(linear.at(0).neg()).isZero() ? linear : Polynomial.of(ONE);
    }
    if (this.isZero() || other.isZero()) return this.add(other).monic();
    const [a, b] = [this.coefficients, other.coefficients];
    // A constant W_k has a multiple of its denominator for a numerator.
    if (a.length === b.length && areRational(a) && areRational(b)) {
      if (this.equals(other.scale(this.leading.div(other.leading)))) return other.monic();
    }
    const known = domainOf(a, b).gcd?.(a, b);
    if (known) return new Polynomial(known).monic();
    let [previous, current] = [this.monic(), other.monic()];
    while (!current.isZero()) {
      [previous, current] = [current, previous.divide(current).remainder.monic()];
    }
    return previous;
  }

  /** @internal The same roots, each once. */
  squareFree(): Polynomial {
    return this.degree < 2 ? this : this.divide(this.gcd(this.derivative())).quotient;
  }

  /** @internal Monic factors with their multiplicities, by Yun's algorithm. */
  squareFreeFactors(): { factor: Polynomial; multiplicity: number }[] {
    const factors = [];
    let [rest, slope] = [this.monic(), this.monic().derivative()];
    for (let multiplicity = 0; rest.degree > 0; multiplicity++) {
      const factor = rest.gcd(slope);
      if (multiplicity > 0 && factor.degree > 0) factors.push({ factor, multiplicity });
      rest = rest.divide(factor).quotient;
      slope = slope.divide(factor).quotient.sub(rest.derivative());
    }
    return factors;
  }
}

/** x^n − y */
export const binomial = (n: number, y: Exact): Polynomial =>
  new Polynomial([y.neg(), ...new Array(n - 1).fill(ZERO), ONE]);

function fromRoots<T>(F: Field<T>, roots: readonly T[]): T[] {
  const c = [F.one];
  for (const root of roots) {
    c.unshift(F.zero);
    for (let i = 0; i < c.length - 1; i++) c[i] = F.sub(c[i], F.mul(root, c[i + 1]));
  }
  return c;
}

/** Π (x − root) */
export const withRoots = (roots: readonly Exact[]): Polynomial =>
  new Polynomial(fromRoots(exactField, roots));

/**
 * The Lagrange polynomials of distinct nodes, as numerator coefficients and a weight: ℓ_j is
 * weight_j · Π_{i≠j} (x − c_i). Differences are inverted one by one, so that a formula's
 * denominator stays factored.
 */
export function lagrangeBasis<T>(
  F: Field<T>,
  nodes: readonly T[],
): { numerator: T[]; weight: T }[] {
  const all = fromRoots(F, nodes);
  return nodes.map((node, j) => {
    const numerator = [F.one];
    for (let k = nodes.length - 1; k > 0; k--)
      numerator.unshift(F.add(all[k], F.mul(node, numerator[0])));
    const weight = nodes.reduce((w, x, i) => (i === j ? w : F.div(w, F.sub(node, x))), F.one);
    return { numerator, weight };
  });
}

export function interpolate(nodes: readonly Exact[], values: readonly Exact[]): Polynomial {
  const basis = lagrangeBasis(exactField, nodes);
  const weighted = values.map((value, j) => value.mul(basis[j].weight));
  const column = (k: number): Exact[] => basis.map(({ numerator }) => numerator[k]);
  return new Polynomial(nodes.map((_, k) => exactField.dot(weighted, column(k))));
}
