import { algebraicText } from "./algebraic-text.js";
import type { Domain, Exact } from "../exact.js";
import { abs, bitLength, gcd, roundedQuotient } from "../rationals/integer.js";
import { Polynomial } from "../polynomials/polynomial.js";
import {
  equalsOtherKind,
  ExactValue,
  operand,
  NO_PARAMETERS,
  ONE,
  Rational,
  rational,
  roundCorrectly,
  ZERO,
} from "../rationals/rational.js";
import { addMultiple, block, RATIONALS, type Tower, zeros } from "./tower.js";
import { spendProducts } from "../work.js";

/**
 * An irrational real algebraic number: integer coordinates in a tower, over one denominator. The
 * form is canonical within a tower, and a number that turns out rational becomes a Rational.
 */
export class Algebraic extends ExactValue implements Exact {
  private reciprocal?: Exact;

  constructor(
    readonly tower: Tower,
    readonly coordinates: readonly bigint[],
    readonly denominator: bigint,
  ) {
    super();
  }

  get parameters(): readonly string[] {
    return NO_PARAMETERS;
  }

  get domain(): Domain {
    return this.tower.domain!;
  }

  add(other: Exact): Exact {
    if (operand(other).isZero()) return this;
    if (!(other instanceof Rational || other instanceof Algebraic)) return other.add(this);
    return sumOfProducts([this, other], [ONE, ONE]);
  }

  mul(other: Exact): Exact {
    if (!(other instanceof Rational || other instanceof Algebraic)) return operand(other).mul(this);
    return sumOfProducts([this], [other]);
  }

  neg(): Exact {
    return new Algebraic(
      this.tower,
      this.coordinates.map((c) => -c),
      this.denominator,
    );
  }

  inverse(): Exact {
    if (this.reciprocal) return this.reciprocal;
    const { norm, cofactor } = this.tower.adjugate(this.coordinates);
    const top = fromCoordinates(
      this.tower,
      cofactor.map((c) => c * this.denominator),
      1n,
    );
    return (this.reciprocal = top.div(fromCoordinates(this.tower, norm, 1n)));
  }

  isZero(): boolean {
    return false;
  }

  equals(other: Exact): boolean {
    if (!(other instanceof Algebraic)) return equalsOtherKind(other);
    if (other.tower !== this.tower) return this.sub(other).isZero();
    return (
      this.denominator === other.denominator &&
      this.coordinates.length === other.coordinates.length &&
      this.coordinates.every((c, i) => c === other.coordinates[i])
    );
  }

  /** The number is not zero, so some precision shows its sign. */
  sign(): -1 | 1 {
    for (let bits = 64; ; bits *= 2) {
      const value = this.scaled(bits);
      if (abs(value) > 1n) return value < 0n ? -1 : 1;
    }
  }

  scaled(bits: number): bigint {
    const weight = this.coordinates.reduce((sum, c) => sum + abs(c), 0n);
    const guard = Math.max(0, bitLength(weight) - bitLength(this.denominator)) + 4;
    const basis = this.tower.scaledBasis(bits + guard);
    spendProducts(basis.length + 4, weight, basis[0]);
    const sum = this.coordinates.reduce((total, c, i) => total + c * basis[i], 0n);
    return roundedQuotient(sum, this.denominator << BigInt(guard));
  }

  toNumber(): number {
    return roundCorrectly(this, (x) => x.toNumber());
  }

  override toString(): string {
    return algebraicText(this);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A tower that both embed in. */
export function join(first: Tower, second: Tower): Tower {
  if (first.contains(second)) return first;
  return second.contains(first) ? second : first.domain!.join(first, second);
}

/** x in the coordinates of a tower that holds it. */
export const embed = (x: Exact, tower: Tower): Exact =>
  x instanceof Algebraic && !tower.contains(x.tower) ? x.tower.domain!.embed(x, tower) : x;

export const towerOf = (x: Exact): Tower => (x instanceof Algebraic ? x.tower : RATIONALS);

export const coordinatesOf = (x: Rational | Algebraic): readonly bigint[] =>
  x instanceof Rational ? [x.numerator] : x.coordinates;

export function fromCoordinates(
  tower: Tower,
  values: readonly bigint[],
  denominator: bigint,
): Exact {
  const coordinates = block(values, 0, values.length);
  if (coordinates.length <= 1) return rational(coordinates[0] ?? 0n, denominator);
  let common = denominator;
  for (let i = coordinates.length - 1; i >= 0 && common !== 1n; i--) {
    if (coordinates[i] !== 0n) common = gcd(common, coordinates[i]);
  }
  const reduced = common === 1n ? coordinates : coordinates.map((c) => c / common);
  return new Algebraic(tower.fitting(coordinates.length), reduced, denominator / common);
}

export function generatorOf(tower: Tower): Exact {
  return fromCoordinates(tower, [...new Array(tower.parent!.size).fill(0n), 1n], tower.scale);
}

/** A number of the tower, as a polynomial in the top generator with coefficients in the parent. */
export function inGenerator(x: Exact, tower: Tower): Polynomial {
  if (!(x instanceof Algebraic) || x.tower !== tower) return Polynomial.of(x);
  const parent = tower.parent!;
  return new Polynomial(
    Array.from({ length: tower.degree }, (_, i) => {
      const scale = tower.scale ** BigInt(i);
      const part = block(x.coordinates, i * parent.size, parent.size).map((c) => c * scale);
      return fromCoordinates(parent, part, x.denominator);
    }),
  );
}

type Constant = Rational | Algebraic;

/** Σ x_i y_i on integer coordinates, reduced to lowest terms once at the end. */
export function sumOfProducts(x: readonly Constant[], y: readonly Constant[]): Exact {
  let tower = RATIONALS;
  let common = 1n;
  const terms: number[] = [];
  const denominators: bigint[] = [];
  for (let i = 0; i < x.length; i++) {
    const u = x[i];
    const v = y[i];
    if (u.isZero() || v.isZero()) continue;
    if (u instanceof Algebraic) tower = join(tower, u.tower);
    if (v instanceof Algebraic) tower = join(tower, v.tower);
    const product = u.denominator * v.denominator;
    spendProducts(4, common, product);
    if (common === 1n) common = product;
    else if (common !== product) {
      const rest = common % product;
      if (rest !== 0n) common *= product / gcd(product, rest);
    }
    terms.push(i);
    denominators.push(product);
  }
  if (terms.length === 0) return ZERO;
  const sum = zeros(tower.size);
  for (let k = 0; k < terms.length; k++) {
    const u = x[terms[k]];
    const v = y[terms[k]];
    const scale = common === denominators[k] ? 1n : common / denominators[k];
    if (u instanceof Rational && v instanceof Rational) {
      spendProducts(2, u.numerator, v.numerator);
      sum[0] += u.numerator * v.numerator * scale;
    } else if (!tower.contains(towerOf(u)) || !tower.contains(towerOf(v))) {
      const moved = (w: readonly Constant[]): Constant[] =>
        terms.map((i) => embed(w[i], tower) as Constant);
      return sumOfProducts(moved(x), moved(y));
    } else if (v instanceof Rational) {
      addMultiple(sum, 0, coordinatesOf(u), v.numerator * scale);
    } else if (u instanceof Rational) {
      addMultiple(sum, 0, v.coordinates, u.numerator * scale);
    } else {
      const scaled = scale === 1n ? u.coordinates : u.coordinates.map((c) => c * scale);
      tower.addProduct(sum, 0, scaled, v.coordinates);
    }
  }
  return tower === RATIONALS ? rational(sum[0], common) : fromCoordinates(tower, sum, common);
}
