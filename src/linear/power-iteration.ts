import { dot } from "./vector.js";

/** Writes A x to `out`, for a linear operator A. */
export type Product = (x: Float64Array, out: Float64Array) => void;

export interface DominantMode {
  /** About the largest |λ|. It is 0, infinite or NaN if an iterate was. */
  radius: number;
  /** The cosine between the last two iterates: near 1 if that λ is positive, and −1 if negative. */
  cosine: number;
}

/**
 * The power method. It turns x into the last iterate, of length 1, so that a later call can go on
 * from there. The radius is the mean growth in the second half of the iterations, and in two at
 * least, since a pair of eigenvalues makes the single ratios swing.
 */
export function powerIteration(
  product: Product,
  x: Float64Array,
  iterations: number,
): DominantMode {
  const image = new Float64Array(x.length);
  const measured = Math.min(iterations, 2 * Math.ceil(iterations / 4));
  let [length, logarithm, cosine] = [Math.sqrt(dot(x, x)), 0, 0];
  for (let k = 0; k < iterations; k++, length = 1) {
    product(x, image);
    const size = Math.sqrt(dot(image, image));
    if (!(size > 0 && size < Infinity)) return { radius: size, cosine: 0 };
    if (k >= iterations - measured) logarithm += Math.log(size / length);
    if (k === iterations - 1) cosine = dot(x, image) / (length * size);
    for (let i = 0; i < x.length; i++) x[i] = image[i] / size;
  }
  return { radius: Math.exp(logarithm / measured), cosine };
}
