// The size of the leading error function, in doubles: what the search descends on.
import type { Complex } from "../algebra/matrices/complex.js";
import type { NumericBlock } from "../tableau/numeric.js";
import { type Quotient, valueAt } from "./region.js";

/** Points z, each with the vector z bᵀ(I − zA)⁻¹. */
export type Samples = { z: Complex; re: number[]; im: number[] }[];

export function samplesAt(points: readonly Complex[], resolvent: readonly Quotient[]): Samples {
  return points.map((z) => {
    const values = resolvent.map(([top, bottom]) => valueAt([[0, ...top], bottom], z));
    return { z, re: values.map(([re]) => re), im: values.map(([, im]) => im) };
  });
}

/** Calls `visit` with W_k(z) = 1 + z u·c2^k − k u·c2^(k−1) at each sample. */
function sweep(
  { A, b, c }: NumericBlock,
  k: number,
  samples: Samples,
  visit: (re: number, im: number) => void,
): void {
  const [high, low] = [k, k - 1].map((power) => {
    const powers = c.map((node) => node ** power);
    return [...A, b].map((row) => row.reduce((sum, x, j) => sum + x * powers[j], 0));
  });
  const s = A.length;
  for (const { z, re, im } of samples) {
    let highRe = high[s];
    let lowRe = low[s];
    let highIm = 0;
    let lowIm = 0;
    for (let i = 0; i < s; i++) {
      highRe += re[i] * high[i];
      highIm += im[i] * high[i];
      lowRe += re[i] * low[i];
      lowIm += im[i] * low[i];
    }
    visit(1 + z[0] * highRe - z[1] * highIm - k * lowRe, z[0] * highIm + z[1] * highRe - k * lowIm);
  }
}

/** The largest |W_k| at the samples. */
export function largestValue(companion: NumericBlock, k: number, samples: Samples): number {
  let largest = 0;
  sweep(companion, k, samples, (re, im) => (largest = Math.max(largest, re * re + im * im)));
  return Math.sqrt(largest);
}

/** How far W_k crosses zero at real samples, as a share of its size. 0 where it keeps one sign. */
export function crossingDepth(companion: NumericBlock, k: number, samples: Samples): number {
  let [above, below] = [0, 0];
  sweep(companion, k, samples, (re) => {
    above = Math.max(above, re);
    below = Math.max(below, -re);
  });
  return Math.min(above, below) / (above + below || 1);
}

/** The values of g that a step cannot take from earlier ones: nodes a whole number apart share one. */
export function newEvaluations(nodes: readonly number[]): number {
  const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-12;
  return nodes.filter((node, j) => !nodes.slice(0, j).some((other) => isWhole(node - other)))
    .length;
}

export const largestCoefficient = ({ A, b }: NumericBlock): number =>
  [...A, b].reduce((most, row) => row.reduce((x, entry) => Math.max(x, Math.abs(entry)), most), 0);
