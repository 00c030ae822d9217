// Exact polynomials at complex doubles, without the noise that cancellation leaves.
import type { Exact } from "../../algebra/exact.js";
import { bitLength } from "../../algebra/rationals/integer.js";
import type { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { type Complex, complexes, modulus } from "../../algebra/matrices/complex.js";

/** A value in doubles is kept if its error bound is below this share of it. */
const ACCURACY = 1e-9;
/** Bits after the point in z, and bits that a cancellation may use up. */
const POINT_BITS = 128;
const GUARD_BITS = 256;

function toDouble(scaled: bigint, bits: number): number {
  const dropped = Math.max(0, bitLength(scaled) - 64);
  return Number(scaled >> BigInt(dropped)) * 2 ** (dropped - bits);
}

function fixedPointHorner(coefficients: bigint[], bits: number, x: number, y: number): Complex {
  const [a, b] = [x, y].map((part) => BigInt(Math.round(part * 2 ** POINT_BITS)));
  const shift = BigInt(POINT_BITS);
  let [re, im] = [0n, 0n];
  for (const c of coefficients) {
    [re, im] = [((re * a - im * b) >> shift) + c, (re * b + im * a) >> shift];
  }
  return [toDouble(re, bits), toDouble(im, bits)];
}

/** p(x + iy) in doubles, from coefficients in ascending powers. */
export function horner(p: readonly number[], x: number, y: number): Complex {
  let re = 0;
  let im = 0;
  for (let k = p.length - 1; k >= 0; k--) {
    const next = re * x - im * y + p[k];
    im = re * y + im * x;
    re = next;
  }
  return [re, im];
}

/** p(x + iy) to nine digits: in doubles where their error bound allows, and else in long integers. */
export function evaluator(p: Polynomial): (x: number, y: number) => Complex {
  const exact: Exact[] = p.coefficients.toReversed();
  const doubles = p.coefficients.map((c) => c.toNumber());
  const sizes = doubles.map(Math.abs);
  const scaled = new Map<number, bigint[]>();
  return (x, y) => {
    const radius = Math.sqrt(x * x + y * y);
    const [value, [size]] = [horner(doubles, x, y), horner(sizes, radius, 0)];
    const bound = 3 * doubles.length * Number.EPSILON * size;
    if (!(bound > ACCURACY * Math.max(Math.abs(value[0]), Math.abs(value[1])))) return value;
    const needed = p.degree * Math.log2(Math.max(1, radius)) - Math.log2(size);
    const bits = GUARD_BITS + 128 * Math.ceil(Math.max(0, needed) / 128);
    if (!scaled.has(bits))
      scaled.set(
        bits,
        exact.map((c) => c.scaled(bits)),
      );
    return fixedPointHorner(scaled.get(bits)!, bits, x, y);
  };
}

export interface Quotient {
  numerator: Polynomial;
  denominator: Polynomial;
}

export function valuesOf({ numerator, denominator }: Quotient): (x: number, y: number) => Complex {
  const [top, bottom] = [evaluator(numerator), evaluator(denominator)];
  return (x, y) => complexes.div(top(x, y), bottom(x, y));
}

/** |f(x + iy)|, which is Infinity at a pole. */
export function modulusOf({ numerator, denominator }: Quotient): (x: number, y: number) => number {
  const [top, bottom] = [evaluator(numerator), evaluator(denominator)];
  return (x, y) => modulus(top(x, y)) / modulus(bottom(x, y));
}
