import { maxNorm } from "../linear/vector.js";
import type { System } from "../problems/system.js";
import type { NumericMethod } from "../tableau/numeric.js";
import { addWork, drive, workMeter } from "./core/drive.js";
import type { Grid } from "./core/grid.js";
import type { Stepper } from "./core/scheme.js";
import { fixedSteps, matricesOf, setupOf, type Marched } from "./march.js";
import { LinearStepper } from "./schemes/linear/linear.js";

/**
 * `march` for a base and a companion of it, on a problem without f. They solve with the same
 * matrices, so each pass over a factor serves both. It throws if either run does.
 */
export function marchTogether(
  methods: [base: NumericMethod, companion: NumericMethod],
  system: System,
  grid: Grid,
  onStep?: (step: number) => void,
): [Marched, Marched] {
  const evaluations = [0, 0];
  const setups = methods.map((method, k) => {
    const force = (t: number, out: Float64Array): void => {
      if (system.problem.g) evaluations[k]++;
      system.force(t, out);
    };
    return setupOf(method, system, { force, withoutF: true });
  });
  const steppers = setups.map((setup) => new LinearStepper(setup));
  const { length } = system.y0;
  const halves = (y: Float64Array): Float64Array[] => [y.subarray(0, length), y.subarray(length)];
  const both: Pick<Stepper, "attempt"> = {
    attempt: (step, y, result) =>
      steppers[0].attemptWith(steppers[1], step, halves(y), halves(result)),
  };
  const y0 = new Float64Array(2 * length);
  halves(y0).forEach((half) => half.set(system.y0));
  const peaks = halves(y0).map((half) => maxNorm(half));
  const meter = workMeter(system, steppers);
  let steps = 0;
  const y = drive(both, fixedSteps(setups[1], steppers[1], grid), y0, (_, __, result) => {
    halves(result).forEach((half, k) => (peaks[k] = Math.max(peaks[k], maxNorm(half))));
    onStep?.(++steps);
  });
  const total = meter();

  // As in two runs one after the other, the first makes the factors. The rest is shared evenly.
  const [products, solves] = [total.products >> 1, total.solves >> 1];
  const second = { evaluations: evaluations[1], products, factorizations: 0, solves };
  const works = [addWork(total, second, -1), second];
  const [first, last] = halves(y).map((half, k) => ({
    y: half.slice(),
    peak: peaks[k],
    work: works[k],
    matrices: matricesOf(setups[k], steppers[k]),
  }));
  return [first, last];
}
