// One step of length 1 on y′ = z (y − u) + u′, in doubles. Error estimates are calibrated on it.
import { dot } from "../../linear/vector.js";

export interface Table {
  A: number[][];
  b: number[];
  c: number[];
}

/** What each stage takes for the forcing t^k. */
export type Sampling = (k: number) => number[];

/** A Runge-Kutta base takes it at its nodes. */
export const atNodes =
  ({ c }: Table): Sampling =>
  (k) =>
    c.map((t) => t ** k);

/** The stage slopes on y′ = z y + g: (I − zA) k = z y0 + g, by Gauss-Jordan elimination. */
function slopes({ A }: Table, z: number, y0: number, g: number[]): number[] {
  const rows = A.map((row, i) => [...row.map((a, j) => Number(i === j) - z * a), z * y0 + g[i]]);
  rows.forEach((_, i) => {
    const pivot = rows[i].map((x) => x / rows[i][i]);
    rows.forEach(
      (row, r) => (rows[r] = r === i ? pivot : row.map((x, j) => x - row[i] * pivot[j])),
    );
  });
  return rows.map((row) => row.at(-1)!);
}

/** R(z) = 1 + z bᵀ(I − zA)⁻¹ 1. */
export const amplification = (table: Table, z: number): number =>
  1 + dot(table.b, slopes(table, z, 1, Array(table.b.length).fill(0)));

/** The step's result less u(1), for u = t^k and k ≥ 1. */
export function errorOnPower(table: Table, k: number, z: number, take = atNodes(table)): number {
  const [lower, power] = [take(k - 1), take(k)];
  const g = power.map((x, i) => k * lower[i] - z * x);
  return dot(table.b, slopes(table, z, 0, g)) - 1;
}
