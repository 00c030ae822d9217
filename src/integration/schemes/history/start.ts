import { difference, maxNorm } from "../../../linear/vector.js";
import { evenGrid } from "../../core/grid.js";
import type { Setup, Stepper } from "../../core/scheme.js";
import type { Step } from "../../core/step.js";
import { Memory } from "./memory.js";

/** Sweeps end when they change the results by the tolerance or this share, or stall. Each gains about a digit. */
const ROUNDING = 1e-13;
const MOST_SWEEPS = 30;

/** Solutions that were found in advance, with the number of steps and the time that they still cover. */
export interface Ahead {
  memory: Memory;
  steps: number;
  time: number;
  /** The size of the step that they were found for. */
  h: number;
}

/** q equal steps that cover the next q steps, or what is left of the segment. */
function stepsAhead({ t, h, index, segment }: Step, degree: number): Step[] {
  const { grid: own } = segment;
  const end = own
    ? own.time(Math.min(index + degree, own.steps))
    : Math.min(t + degree * h, segment.end);
  if (!(own?.even && own.steps >= degree)) {
    if (own || end === segment.end) h = (end - t) / degree;
    segment = { ...segment, grid: evenGrid([t, end], degree) };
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
 * The first q steps have no past, so their polynomial runs through their own results. It is
 * found by sweeps over those steps, each corrected by the results of the sweep before.
 */
export function lookAhead(setup: Setup, stepper: Stepper, first: Step, y0: Float64Array): Ahead {
  const { degree } = setup.method.history!;
  const steps = stepsAhead(first, degree);
  const { h } = steps[0];
  let [memory, next] = [new Memory(setup), new Memory(setup)];
  const states = [y0, ...steps.map(() => y0.slice())];
  const result = setup.system.vector();
  memory.restart(first, y0);
  const { tolerance } = setup;
  const sizeOf = (x: Float64Array): number =>
    tolerance
      ? tolerance.weigh(y0, result).norm(x)
      : maxNorm(x) / (ROUNDING * maxNorm(result)) || 0;
  const changes: number[] = [];
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    next.restart(steps[0], y0);
    steps.forEach((step, k) => {
      stepper.correct!(...memory.over(h, (k - degree) * h));
      stepper.attempt(step, states[k], result);
      change = Math.max(change, sizeOf(difference(result, states[k + 1])));
      states[k + 1].set(result);
      next.add(step, result);
    });
    // An unknown of index 2 follows the others one sweep late.
    if (sweep > 2 && !(change < changes[1])) break;
    [memory, next] = [next, memory];
    if (change <= 1) break;
    changes.unshift(change);
  }
  return { memory, steps: degree, time: degree * h, h: first.h };
}
