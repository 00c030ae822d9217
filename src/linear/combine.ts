import type { Term } from "./vector.js";

/**
 * out = Σ weight · x, or out += that. On a large grid such sums cost as much as the solves, so
 * each pass over `out` takes four terms.
 */
export function combine(out: Float64Array, terms: readonly Term[], adding = false): Float64Array {
  if (terms.length === 0 && !adding) out.fill(0);
  for (let k = 0; k < terms.length; k += 4) {
    const [a, u] = terms[k];
    const [b, v] = terms[k + 1] ?? [0, u];
    const [c, w] = terms[k + 2] ?? [0, u];
    const [d, x] = terms[k + 3] ?? [0, u];
    const n = out.length;
    const first = k === 0 && !adding;
    if (terms.length - k > 2) {
      if (first) for (let i = 0; i < n; i++) out[i] = a * u[i] + b * v[i] + c * w[i] + d * x[i];
      else for (let i = 0; i < n; i++) out[i] += a * u[i] + b * v[i] + c * w[i] + d * x[i];
    } else if (first) for (let i = 0; i < n; i++) out[i] = a * u[i] + b * v[i];
    else for (let i = 0; i < n; i++) out[i] += a * u[i] + b * v[i];
  }
  return out;
}

/** The terms whose weight is not 0. */
export function termsOf(
  weights: readonly number[],
  vector: (j: number) => Float64Array,
  factor = 1,
  terms: Term[] = [],
): Term[] {
  for (let j = 0; j < weights.length; j++) {
    if (weights[j] !== 0) terms.push([factor * weights[j], vector(j)]);
  }
  return terms;
}
