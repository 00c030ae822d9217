// A method as an adapter holds it, in doubles.
import type { Matrix } from "../../algebra/matrices/matrix.js";
import type { Sampling } from "../../design/weights/local-error.js";

/** The nodes c2, and the stage forcing on them. */
export interface Forcing {
  c2: number[];
  G: number[][];
}

export const samplingOf =
  ({ c2, G }: Forcing): Sampling =>
  (k) =>
    G.map((row) => row.reduce((sum, x, j) => sum + x * c2[j] ** k, 0));

export const doubles = (rows: Matrix): number[][] =>
  rows.map((row) => row.map((x) => x.toNumber()));
