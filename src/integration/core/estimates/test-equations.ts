import type { Complex } from "../../../algebra/matrices/complex.js";
import type { Sampling } from "../../../design/weights/local-error.js";
import { indices } from "../../../linear/sparse.js";
import type { Problem } from "../../../problems/problem.js";
import type { NumericMethod } from "../../../tableau/numeric.js";

/** What the stages take for g = t^k. Those of a Rosenbrock method add a multiple of g′(0). */
export const samplingOf =
  ({ base, rosenbrock }: NumericMethod): Sampling =>
  (k) =>
    (k === 1 || !rosenbrock ? base.c : rosenbrock.times).map((t) => t ** k);

/** The points r e^(iφ), for one angle φ after another, with r = 2^low … 2^high. */
export function rays(angles: number[], low: number, high: number, perOctave = 1): Complex[][] {
  const radii = Array.from(
    { length: (high - low) * perOctave + 1 },
    (_, k) => 2 ** (low + k / perOctave),
  );
  return angles.map((angle) => radii.map((r) => [r * Math.cos(angle), r * Math.sin(angle)]));
}

/** y′ = z y with y(0) = 1 on [0, 1], for all z at once. One step gives R(z). */
export function testEquations(points: Complex[]): Problem {
  const size = points.length;
  const [values, imaginary] = [0, 1].map((part) => points.map((z) => z[part]));
  return {
    L: { size, rows: indices(size), columns: indices(size), values, imaginary },
    y0: new Float64Array(size).fill(1),
    span: [0, 1],
  };
}

/** The entries of a flat complex vector. */
export const entriesOf = (x: Float64Array): Complex[] =>
  Array.from({ length: x.length / 2 }, (_, i) => [x[i], x[x.length / 2 + i]]);
