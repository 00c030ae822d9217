import { domainOf, type Exact } from "../exact.js";
import { ONE, Rational, ZERO } from "../rationals/rational.js";
import { modularDeterminant } from "./modular-matrix.js";
import { rationalIterates, rationalProducts } from "./rational-matrix.js";

/**
 * The arithmetic that generic algorithms need. One formula then gives an exact residual, a bound
 * on its rounding (`balls`), or a value to many digits (`fixedPoint`).
 */
export interface Field<T> {
  readonly zero: T;
  readonly one: T;
  from(x: Exact): T;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
  isZero(x: T): boolean;
  dot(x: readonly T[], y: readonly T[]): T;
  /** Each row times each column, the vectors A^k x, and det(I − zA), where this field has a faster way than the general one. */
  products?(rows: readonly (readonly T[])[], columns: readonly (readonly T[])[]): T[][] | undefined;
  iterates?(
    A: readonly (readonly T[])[],
    x: readonly T[],
  ): ((power: number) => readonly T[]) | undefined;
  determinant?(A: readonly (readonly T[])[]): T[] | undefined;
}

/** From this size on, a rational matrix repays the set-up of the faster ways. */
const LARGE = 10;

export function isRational(
  A: readonly (readonly Exact[])[],
): A is readonly (readonly Rational[])[] {
  for (const row of A) for (const entry of row) if (!(entry instanceof Rational)) return false;
  return true;
}

export const exactField: Field<Exact> = {
  zero: ZERO,
  one: ONE,
  from: (x) => x,
  add: (x, y) => x.add(y),
  sub: (x, y) => x.sub(y),
  mul: (x, y) => x.mul(y),
  div: (x, y) => x.div(y),
  isZero: (x) => x.isZero(),
  dot: (x, y) => (x.length === 0 ? ZERO : domainOf(x, y).dot(x, y)),
  products(rows, columns) {
    const repays = columns.length > 1 || Math.min(rows.length, columns[0]?.length) >= LARGE;
    return repays && isRational(columns) && isRational(rows)
      ? rationalProducts(rows, columns)
      : undefined;
  },
  iterates: (A, x) =>
    A.length >= LARGE && isRational(A) && isRational([x])
      ? rationalIterates(A, x as Rational[])
      : undefined,
  determinant: (A) => (A.length >= LARGE && isRational(A) ? modularDeterminant(A) : undefined),
};

/** Doubles, for what is sampled or integrated. They decide nothing about an exact number. */
export const doubles: Field<number> = {
  zero: 0,
  one: 1,
  from: (x) => x.toNumber(),
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  isZero: (x) => x === 0,
  dot: (x, y) => x.reduce((sum, entry, i) => sum + entry * y[i], 0),
};

/** Multiples of 2^−bits, for integration with more digits than a double has. */
export function fixedPoint(bits: number): Field<bigint> {
  const shift = BigInt(bits);
  return {
    zero: 0n,
    one: 1n << shift,
    from: (x) => x.scaled(bits),
    add: (x, y) => x + y,
    sub: (x, y) => x - y,
    mul: (x, y) => (x * y) >> shift,
    div: (x, y) => (x << shift) / y,
    isZero: (x) => x === 0n,
    dot: (x, y) => x.reduce((sum, entry, i) => sum + entry * y[i], 0n) >> shift,
  };
}
