import { dot } from "../../linear/vector.js";
import type { System } from "../../problems/system.js";
import { generateMethod } from "../../tableau/families.js";
import { numericBlock, type NumericMethod } from "../../tableau/numeric.js";
import { march, type MarchOptions } from "../march.js";
import { evenGrid, type Grid } from "../core/grid.js";
import { Overflow } from "../stopped.js";

export const length = (x: Float64Array): number => Math.sqrt(dot(x, x));
export const normalized = (x: Float64Array, size = length(x) || 1): Float64Array =>
  x.map((entry) => entry / size);

interface Growth {
  /** The largest norms in the run's third and last quarters, over the norm halfway. */
  third: number;
  last: number;
  halfway: Float64Array;
}

/** Runs from a disturbance, without forcing, on steps of one size. */
export class Probe {
  constructor(
    private readonly system: System,
    private readonly options: MarchOptions,
  ) {}

  /** The largest norm at the start and in each quarter. A run ends early if it is tiny or huge. */
  private run(
    method: NumericMethod,
    x: Float64Array,
    h: number,
    steps: number,
    keep?: Float64Array[],
  ): number[] {
    const { span } = this.system.problem;
    const grid: Grid = { ...evenGrid([span[0], span[0] + steps * h], steps), h };
    const peaks = [1, 0, 0, 0, 0];
    const onStep = (step: number, y: Float64Array): boolean => {
      const [quarter, size] = [Math.ceil((4 * step) / steps), length(y)];
      peaks[quarter] = Math.max(peaks[quarter], size);
      if (2 * step === steps) keep?.push(y.slice());
      if (size > 1e100) peaks.fill(Infinity, quarter);
      return size < 1e-12 || size > 1e100;
    };
    const force = (_: number, out: Float64Array): void => void out.fill(0);
    try {
      march(method, this.system, grid, {
        ...this.options,
        y0: normalized(x),
        force,
        onStep,
        whole: true,
      });
    } catch (error) {
      if (!(error instanceof Overflow)) throw error;
      peaks.fill(Infinity, 1);
    }
    return peaks;
  }

  /** How a disturbance grows, if it still does at the end of 4n steps. */
  growth(method: NumericMethod, x: Float64Array, h: number, n: number): Growth | undefined {
    const kept: Float64Array[] = [];
    const [, , , third, last] = this.run(method, x, h, 4 * n, kept);
    const [halfway = x] = kept;
    const size = kept.length > 0 ? length(halfway) : 1;
    return last > 1.002 * third || last === Infinity
      ? { third: third / size, last: last / size, halfway }
      : undefined;
  }

  /** The largest norm in the second half of 2n steps h, each taken in `parts`. */
  reference(method: NumericMethod, x: Float64Array, h: number, n: number, parts: number): number {
    return Math.max(...this.run(method, x, h / parts, 2 * n * parts).slice(3));
  }
}

let radau: NumericMethod | undefined;

export const radauIIA = (): NumericMethod =>
  (radau ??= {
    name: "Radau IIA",
    base: numericBlock(generateMethod("radau-iia", 3).base),
    order: 5,
    stiffOrder: 3,
    rounding: 0,
  });
