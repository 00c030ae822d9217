// A complex vector of n entries is stored as n real parts followed by n imaginary parts.

/** y += factor · x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  if (factor === 0) return;
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** A weight and a vector. */
export type Term = readonly [number, Float64Array];

export function difference(x: Float64Array, y: Float64Array): Float64Array {
  const result = x.slice();
  addScaled(result, -1, y);
  return result;
}

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The largest modulus among the `size` entries of x. NaN if any entry is. */
export function maxNorm(x: Float64Array, size = x.length): number {
  let norm = 0;
  for (let i = 0; i < size; i++) {
    const modulus = x.length > size ? Math.hypot(x[i], x[size + i]) : Math.abs(x[i]);
    if (modulus > norm) norm = modulus;
    else if (modulus !== modulus) return NaN;
  }
  return norm;
}

/** The largest modulus in a small matrix. */
export function largest(matrix: number[][]): number {
  return Math.max(...matrix.flat().map(Math.abs));
}

/** Entries of size 1/2 to 1 with no pattern in their signs, the same on every call. */
export function scatteredVector(length: number): Float64Array {
  const x = new Float64Array(length);
  for (let i = 0, state = 1; i < length; i++) {
    state = (state * 48271) % 2147483647;
    const uniform = state / 2147483647;
    x[i] = uniform < 0.5 ? uniform - 1 : uniform;
  }
  return x;
}
