import { checkWhole, InputError } from "../../errors.js";
import { limits } from "../../limits.js";
import { compare, type Domain, type Exact, magnitude, type Reduction } from "../exact.js";
import { abs, bitLength, gcd, lcm, nextPrime, roundedQuotient } from "./integer.js";
import { integerGcd } from "./integer-polynomial.js";
import { Modular } from "./modular.js";
import { spendProducts } from "../work.js";

export const NO_PARAMETERS: readonly string[] = Object.freeze([]);

const EXACT_DOUBLE = 1n << 53n;

/** The argument of an operation, for which a program in JavaScript may give a plain number. */
export function operand(x: Exact): Exact {
  if (x instanceof ExactValue) return x;
  throw new InputError('arithmetic takes exact values, such as exact(1) or exact("1/2")');
}

/** Values of different kinds are never equal. A plain number is refused, as it may well be equal. */
export function equalsOtherKind(x: Exact): false {
  if (/^(?:number|bigint|string)$/.test(typeof x)) operand(x);
  return false;
}

/** What the kinds of exact values have in common. */
export abstract class ExactValue {
  sub(this: Exact, other: Exact): Exact {
    return this.add(operand(other).neg());
  }

  div(this: Exact, other: Exact): Exact {
    return this.mul(operand(other).inverse());
  }

  pow(this: Exact, exponent: number): Exact {
    return power(this, checkWhole("the exponent", exponent, -limits.exponent, limits.exponent));
  }

  abs(this: Exact): Exact {
    return magnitude(this);
  }

  compare(this: Exact, other: Exact): -1 | 0 | 1 {
    return compare(this, other);
  }

  /** Operators such as `<` would compare the texts, or round. Only an integer is safe in them. */
  [Symbol.toPrimitive](hint: string): string | number {
    const text = this.toString();
    if (hint !== "number") return text;
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
    throw new InputError(
      "an exact value does not work with operators such as < and *; use its compare, mul or toNumber",
    );
  }
}

export class Rational extends ExactValue implements Exact {
  /** The parts must be in lowest terms, with a positive denominator: `rational` sees to that. */
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {
    super();
  }

  get parameters(): readonly string[] {
    return NO_PARAMETERS;
  }

  get domain(): Domain {
    return rationals;
  }

  add(other: Exact): Exact {
    if (!(other instanceof Rational)) return operand(other).add(this);
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = other;
    if (c === 0n) return this;
    if (a === 0n) return other;
    spendProducts(2, a, d);
    if (b === d) return b === 1n ? new Rational(a + c, 1n) : rational(a + c, b);
    spendProducts(2, c, b);
    const common = gcd(b, d);
    if (common === 1n) return new Rational(a * d + c * b, b * d);
    // Only a factor of gcd(b, d) can cancel.
    const sum = a * (d / common) + c * (b / common);
    const cancel = gcd(sum, common);
    if (cancel === 1n) return new Rational(sum, (b / common) * d);
    return new Rational(sum / cancel, (b / common) * (d / cancel));
  }

  mul(other: Exact): Exact {
    if (!(other instanceof Rational)) return operand(other).mul(this);
    const { numerator: a, denominator: b } = this;
    const { numerator: c, denominator: d } = other;
    if (a === 0n || c === 0n) return ZERO;
    spendProducts(2, a, c);
    if (b === 1n && d === 1n) return new Rational(a * c, 1n);
    spendProducts(2, b, d);
    const ad = gcd(a, d);
    const cb = gcd(c, b);
    if (ad === 1n && cb === 1n) return new Rational(a * c, b * d);
    return new Rational((a / ad) * (c / cb), (b / cb) * (d / ad));
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  inverse(): Rational {
    const { numerator: n, denominator: d } = this;
    if (n === 0n) throw new InputError("division by zero");
    return n < 0n ? new Rational(-d, -n) : new Rational(d, n);
  }

  isZero(): boolean {
    return this.numerator === 0n;
  }

  equals(other: Exact): boolean {
    if (!(other instanceof Rational)) return equalsOtherKind(other);
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  sign(): -1 | 0 | 1 {
    return this.numerator === 0n ? 0 : this.numerator < 0n ? -1 : 1;
  }

  scaled(bits: number): bigint {
    return roundedQuotient(this.numerator << BigInt(bits), this.denominator);
  }

  toNumber(): number {
    const n = abs(this.numerator);
    const d = this.denominator;
    if (n <= EXACT_DOUBLE && d <= EXACT_DOUBLE) return Number(this.numerator) / Number(d);
    const scale = (bits: number): [bigint, bigint] =>
      bits < 0 ? [n, d << BigInt(-bits)] : [n << BigInt(bits), d];
    // Round once, to 53 bits or to the spacing of the subnormal numbers.
    let bits = 53 - (bitLength(n) - bitLength(d));
    const [top, bottom] = scale(bits);
    if (top >= bottom << 53n) bits--;
    bits = Math.min(bits, 1074);
    if (bits < -1024) return this.sign() * Infinity;
    const half = Math.trunc(bits / 2);
    return this.sign() * Number(roundedQuotient(...scale(bits))) * 2 ** -half * 2 ** (half - bits);
  }

  override toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

export const ZERO = new Rational(0n, 1n);
export const ONE = new Rational(1n, 1n);

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const n = typeof numerator === "bigint" ? numerator : BigInt(numerator);
  const d = typeof denominator === "bigint" ? denominator : BigInt(denominator);
  if (d === 1n) return new Rational(n, 1n);
  if (d === 0n) throw new InputError("division by zero");
  if (n === 0n) return ZERO;
  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return common === 1n ? new Rational(n, d) : new Rational(n / common, d / common);
}

/** Σ x_i y_i, reduced to lowest terms once at the end. */
export function rationalDot(x: readonly Rational[], y: readonly Rational[]): Rational {
  let sum = 0n;
  let common = 1n;
  for (let i = 0; i < x.length; i++) {
    const u = x[i];
    const v = y[i];
    if (u.numerator === 0n || v.numerator === 0n) continue;
    const top = u.numerator * v.numerator;
    const bottom = u.denominator * v.denominator;
    spendProducts(3, top, common);
    spendProducts(3, bottom, common);
    if (sum === 0n) {
      sum = top;
      common = bottom;
    } else if (bottom === common) {
      sum += top;
    } else if (common % bottom === 0n) {
      sum += top * (common / bottom);
    } else {
      const shared = gcd(common, bottom);
      const missing = bottom / shared;
      sum = sum * missing + top * (common / shared);
      common *= missing;
    }
  }
  return sum === 0n ? ZERO : rational(sum, common);
}

/** The values times their least common denominator. */
export function overCommon(values: readonly Rational[]): { integers: bigint[]; common: bigint } {
  let common = 1n;
  for (const { denominator } of values) {
    if (denominator === 1n || denominator === common) continue;
    spendProducts(2, common, denominator);
    if (common % denominator !== 0n) common = lcm(common, denominator);
  }
  const integers = values.map(({ numerator, denominator }) =>
    denominator === common || numerator === 0n ? numerator : numerator * (common / denominator),
  );
  return { integers, common };
}

function* reductions(
  rows: readonly (readonly Rational[])[],
  attempts: number,
): Generator<Reduction> {
  for (let p = 1000, tried = 0; tried < attempts; tried++) {
    const modular = new Modular((p = nextPrime(p)));
    const images = rows.map((row) => row.map((x) => modular.quotient(x.numerator, x.denominator)));
    if (!images.some((row) => row.includes(NaN))) yield { p, images };
  }
}

const rationals: Domain = {
  rank: 0,
  dot: rationalDot,
  denominator: (x: Rational) => x.denominator,
  reductions,
  gcd: (a: readonly Rational[], b: readonly Rational[]) =>
    integerGcd(overCommon(a).integers, overCommon(b).integers)?.map((c) => rational(c)),
};

/** Applies a monotone rounding to ever closer bounds on x, until both round alike. */
export function roundCorrectly<T>(x: Exact, round: (bound: Rational) => T): T {
  if (x instanceof Rational) return round(x);
  for (let bits = 96; ; bits *= 2) {
    const [middle, unit] = [x.scaled(bits), 1n << BigInt(bits)];
    const below = round(rational(middle - 1n, unit));
    if (Object.is(below, round(rational(middle + 1n, unit)))) return below;
  }
}

/** The exact value of a finite double. */
export function fromDouble(x: number): Rational {
  if (!Number.isFinite(x)) throw new InputError(`${x} is not a finite number`);
  let [scaled, bits] = [x, 0n];
  while (!Number.isInteger(scaled)) [scaled, bits] = [scaled * 2, bits + 1n];
  return rational(BigInt(scaled), 1n << bits);
}

export function power(x: Exact, exponent: number): Exact {
  if (exponent < 0) return power(x.inverse(), -exponent);
  if (exponent === 0) return ONE;
  if (x instanceof Rational) {
    return new Rational(x.numerator ** BigInt(exponent), x.denominator ** BigInt(exponent));
  }
  if (exponent === 1) return x;
  const half = power(x, exponent >> 1);
  return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(x);
}
