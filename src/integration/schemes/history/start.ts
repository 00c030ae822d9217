import { difference, maxNorm } from "../../../linear/vector.js";
import { evenGrid } from "../../core/grid.js";
import type { Setup, Stepper } from "../../core/scheme.js";
import type { Step } from "../../core/step.js";
import { Memory } from "./memory.js";

/** The sweeps end when they change the results by this share, or stall. Each gains a digit or more. */
const ROUNDING = 1e-13;
const MOST_SWEEPS = 30;

/** q equal steps that cover the next q steps of the grid, or what is left of it. */
function stepsAhead({ t, h, index, segment }: Step, degree: number): Step[] {
  const own = segment.grid!;
  const last = Math.min(index + degree, own.steps);
  if (!own.even || last < degree) {
    const grid = evenGrid([t, own.time(last)], degree);
    [segment, h] = [{ ...segment, grid }, (own.time(last) - t) / degree];
  }
  const { time } = segment.grid!;
  return Array.from({ length: degree }, (_, k) => ({
    t: time(k),
    h,
    end: time(k + 1),
    index: k,
    segment,
  }));
}

/**
 * The first q fixed steps have no past, so their polynomial runs through their own results. It is
 * found by sweeps over those steps, each corrected by the results of the sweep before.
 */
export function lookAhead(
  setup: Setup,
  stepper: Stepper,
  first: Step,
  y0: Float64Array,
): { memory: Memory; steps: number; time: number } {
  const { degree } = setup.method.history!;
  const steps = stepsAhead(first, degree);
  const { h } = steps[0];
  let [memory, next] = [new Memory(setup), new Memory(setup)];
  const states = [y0, ...steps.map(() => y0.slice())];
  const result = setup.system.vector();
  memory.restart(first, y0);
  const changes: number[] = [];
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    next.restart(steps[0], y0);
    steps.forEach((step, k) => {
      memory.correct(stepper, h, (k - degree) * h);
      stepper.attempt(step, states[k], result);
      change = Math.max(change, maxNorm(difference(result, states[k + 1])));
      states[k + 1].set(result);
      next.add(step, result);
    });
    // An unknown of index 2 follows the others one sweep late.
    if (sweep > 2 && !(change < changes[1])) break;
    [memory, next] = [next, memory];
    if (change <= ROUNDING * maxNorm(result)) break;
    changes.unshift(change);
  }
  const left = first.segment.grid!.steps - first.index;
  return { memory, steps: Math.min(degree, left), time: degree * h };
}
