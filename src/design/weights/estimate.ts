// The constants that make embedded weights, or the past solutions, a safe estimate of the error.
import { range } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { dot } from "../../linear/vector.js";
import { amplification, errorOnPower, type Sampling, type Table } from "./local-error.js";

/**
 * For y = e^(iωt), the estimate's leading term must exceed the error's up to this hω. With 1, errors
 * of catalogue bases on smooth problems reach 30 times the tolerance.
 */
const RESOLVED = 4;

/** Errors that the method damps slowly add up over the steps. */
const MARGIN = 2;

/** Stiffnesses z = hλ: 0, and −0.1 to −10⁴. */
const STIFFNESSES = [0, ...range(21).map((j) => -(10 ** (j / 4 - 1)))];

/** Those up to the first at which the method is unstable. */
function stableStiffnesses(table: Table): number[] {
  const unstable = STIFFNESSES.findIndex((z) => Math.abs(amplification(table, z)) > 1.001);
  return STIFFNESSES.slice(0, unstable < 0 ? undefined : unstable);
}

/** Whether the estimate grows with the stiffness, though the method does not. */
export function isUnbounded(table: Table, bHat: number[]): boolean {
  const size = (b: number[]): number => Math.abs(amplification({ ...table, b }, -1e6));
  return size(table.b) < 2 && size(bHat) > 1e3;
}

/**
 * With the history correction, y − P is to leading order a multiple of ω(τ) = τ (τ + 1) … (τ + q).
 * The base's error on ω, over ω(1), turns the miss y_(n+1) − P(1) into the step's error. The factor
 * also covers output between the steps, which errs by about ω(−1/2).
 */
export function missFactor(table: Table, degree: number, take?: Sampling): number {
  // The coefficients of τ, τ², … in ω.
  const shape = range(degree).reduce(
    (p, j) => [...p, 0].map((x, k) => (j + 1) * x + (p[k - 1] ?? 0)),
    [1],
  );
  const on = (power: (k: number) => number): number =>
    Math.abs(
      dot(
        shape,
        range(degree + 1).map((k) => power(k + 1)),
      ),
    );
  const errors = stableStiffnesses(table).map((z) => on((k) => errorOnPower(table, k, z, take)));
  const largest = Math.max(
    on((k) => (-0.5) ** k),
    MARGIN * Math.max(...errors),
  );
  return Number((largest / on(() => 1)).toPrecision(2));
}

/**
 * The factor for b − bHat with a companion: at least 1, and to two digits. The estimate sees only
 * the polynomial that interpolates g. Its leading term, h^k y^(k), is still a measure of the next,
 * h^(p+1) y^(p+1), which holds the error of that interpolation.
 */
export function estimateScale(
  table: Table,
  take: Sampling,
  bHat: number[],
  order: number,
  embeddedOrder: number,
): number {
  const leading = (b: number[], k: number, z: number): number =>
    Math.abs(errorOnPower({ ...table, b }, k, z, take)) / Number(factorial(k));
  const errors = stableStiffnesses(table).map((z) => leading(table.b, order + 1, z));
  // The embedded companion's leading error does not depend on z.
  const ratio = (RESOLVED * Math.max(...errors)) / leading(bHat, embeddedOrder + 1, 0);
  return Math.max(1, Number(ratio.toPrecision(2)));
}
