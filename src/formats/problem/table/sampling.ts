import type { RealFunction } from "../../../expression/real-function.js";
import { indexBefore } from "./spline.js";

/** A term of g or f over a step. */
export interface Sampling {
  /** How much of it a few samples could miss. */
  hidden: number;
  /** Its size there. */
  size: number;
  /** A bound on its size over the whole span. */
  peak(): number;
}

/** A spline has no feature much shorter than a step over this many rows. */
const FEW_ROWS = 3;

/** A polynomial of this degree follows about one period of a wave, and no more. */
const DEGREE = 8;

/** Samples could miss as much of a spline as its rows differ from one polynomial through the step. */
export function samplingOfSpline(
  times: number[],
  values: number[],
  at: RealFunction,
): (from: number, to: number) => Sampling {
  const highest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const peak = (): number => highest;
  const rowAfter = (t: number): number => indexBefore(times, t, -1, times.length - 1) + 1;
  return (from, to) => {
    const [first, end] = [rowAfter(from), rowAfter(to)];
    let [hidden, size] = [0, 0];
    if (end - first <= FEW_ROWS) return { hidden, size, peak };
    const nodes = Array.from({ length: DEGREE + 1 }, (_, j) => {
      const t = from + (to - from) * Math.sin((Math.PI * j) / (2 * DEGREE)) ** 2;
      return { t, value: at(t), weight: (j % 2 ? -1 : 1) * (j % DEGREE ? 1 : 0.5) };
    });
    for (let row = first; row < end; row++) {
      // The barycentric formula on Chebyshev points. A row on a node gives NaN, and differs by 0.
      let [sum, weights] = [0, 0];
      for (const { t, value, weight } of nodes) {
        sum += (weight * value) / (times[row] - t);
        weights += weight / (times[row] - t);
      }
      hidden = Math.max(hidden, Math.abs(values[row] - sum / weights) || 0);
      size = Math.max(size, Math.abs(values[row]));
    }
    return { hidden, size, peak };
  };
}
