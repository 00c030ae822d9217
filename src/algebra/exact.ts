import { InputError } from "../errors.js";

/**
 * An exact value: a rational, a real algebraic number, or a rational function of free parameters
 * with such coefficients. Values are immutable, and any two can be combined.
 */
export interface Exact {
  add(other: Exact): Exact;
  sub(other: Exact): Exact;
  mul(other: Exact): Exact;
  /** Throws an InputError where `other` is zero. */
  div(other: Exact): Exact;
  neg(): Exact;
  /** A whole power, which may be negative. */
  pow(exponent: number): Exact;
  /** Throws a ParameterError for a formula. */
  abs(): Exact;
  /** −1, 0 or 1 as this is less than, equal to or greater than `other`. Use it in place of `<`. */
  compare(other: Exact): -1 | 0 | 1;
  /** Decided from the canonical form. A formula is zero only if it is so for all values. */
  isZero(): boolean;
  equals(other: Exact): boolean;
  /** The free symbols that the value depends on, sorted. */
  readonly parameters: readonly string[];
  /** Throws a ParameterError for a formula. */
  sign(): -1 | 0 | 1;
  /** The nearest double. Throws a ParameterError for a formula. */
  toNumber(): number;
  /** An expression that reads back to the same value. */
  toString(): string;
  toJSON(): string;
  /** @internal */
  inverse(): Exact;
  /** @internal An integer within 1 of value · 2^bits. */
  scaled(bits: number): bigint;
  /** @internal */
  readonly domain: Domain;
}

/** Rows of values modulo a prime p, by a ring homomorphism. */
export interface Reduction {
  p: number;
  images: number[][];
}

/**
 * The algorithms on many values that depend on their kind: rationals, algebraic numbers
 * or formulas. Each also serves the kinds of lower rank, so that no kind imports a later one.
 */
export interface Domain {
  readonly rank: number;
  /** Σ x_i y_i */
  dot(x: readonly Exact[], y: readonly Exact[]): Exact;
  /** The least integer whose product with x has integer coordinates. 1 for a formula. */
  denominator(x: Exact): bigint;
  /** Up to so many reductions. Parameters take sample values. */
  reductions(rows: readonly (readonly Exact[])[], attempts: number): Iterable<Reduction>;
  /** A greatest common divisor of two polynomials, where Euclid's algorithm is not the best way. */
  gcd?(a: readonly Exact[], b: readonly Exact[]): readonly Exact[] | undefined;
}

/** The domain that serves all the values. There is at least one. */
export function domainOf(x: readonly Exact[], y: readonly Exact[] = x): Domain {
  let { domain } = x[0] ?? y[0];
  for (let i = 1; i < x.length; i++) if (x[i].domain.rank > domain.rank) domain = x[i].domain;
  for (let i = 0; i < y.length; i++) if (y[i].domain.rank > domain.rank) domain = y[i].domain;
  return domain;
}

/** A number was needed, and the value depends on a free parameter. */
export class ParameterError extends InputError {
  override name = "ParameterError";

  constructor(parameters: readonly string[]) {
    super(`this depends on the free parameter ${parameters.join(", ")}; substitute a value first`);
  }
}

export const isConstant = (x: Exact): boolean => x.parameters.length === 0;

export const compare = (x: Exact, y: Exact): -1 | 0 | 1 => x.sub(y).sign();

export const magnitude = (x: Exact): Exact => (x.sign() < 0 ? x.neg() : x);
