// Why an adaptive run cannot take its next step.
import { limits } from "../../limits.js";
import { maxNorm } from "../../linear/vector.js";
import { roundingOf } from "../core/grid.js";
import { baseTakesF, type Setup } from "../core/scheme.js";
import type { StepFailure } from "../core/step.js";
import { short, stoppedAt, type Stopped } from "../stopped.js";
import { tooStiff } from "./stiffness.js";

/** No error below this share of an unknown can be told from its rounding. */
const FINEST = 10 * Number.EPSILON;

/** The shortest step that a run may take at t. */
export function shortestStep({ system }: Setup, t: number): number {
  const [t0, tf] = system.problem.span;
  // Steps of a few units in the last place could cross a pole, but far from t = 0 they may be needed.
  return Math.max(roundingOf(t, t), 16 * roundingOf(t - t0, 1e-25 * (tf - t0)));
}

/** Ends a run whose tolerance is below rounding, or whose longest stable step cannot reach tf. */
export function checkReach(setup: Setup, t: number, y: Float64Array, stableStep: number): void {
  const { system, method, scheme } = setup;
  const tolerance = setup.tolerance!;
  if (tolerance.rtol < FINEST && FINEST * tolerance.weigh(y).norm(y) > 1) {
    throw stoppedAt(
      t,
      `the tolerance is below the rounding of unknown ${tolerance.worst + 1}, whose size is ` +
        `${short(tolerance.modulus(y, tolerance.worst), 2)}; take an rtol of at least 1e-14`,
    );
  }
  const needed = (system.problem.span[1] - t) / stableStep;
  // The eigenvalues of an f may yet shrink.
  if (needed <= limits.steps || baseTakesF(scheme.traits)) return;
  throw stoppedAt(
    t,
    `${method.name} is stable on this L only for steps up to ${short(stableStep, 2)}, ` +
      `and would take ${short(needed, 1)} of them; take an A-stable base`,
  );
}

function causeOfCollapse(
  setup: Setup,
  y: Float64Array,
  failure: StepFailure | undefined,
  wasStiff: boolean,
): string {
  const { system } = setup;
  const { atol, worst } = setup.tolerance!;
  const [t0, tf] = system.problem.span;
  const size = maxNorm(y, system.size);
  if (size > 1e4 * Math.max(1, maxNorm(system.y0) + atol)) {
    const grown = `the solution has grown to ${short(size, 2)}`;
    if (wasStiff) return `${grown}, probably because ${tooStiff(setup)}`;
    // As in Robertson's kinetics, which blow up from a negative concentration.
    const hidden = system.y0.some((x) => Math.abs(x) < atol);
    return `${grown}, and probably has no bound${hidden ? ", unless atol is too large for a small unknown" : ""}`;
  }
  if (failure) return failure.message;
  if (Math.abs(t0) > 1e3 * (tf - t0))
    return `times near t0 are rounded by ${short(Number.EPSILON * Math.abs(t0), 1)}, which may be too coarse for the tolerance; count the time from t0`;
  if (atol === 0)
    return `unknown ${worst + 1} may be too near 0 for a relative tolerance alone; give an atol`;
  return `the error in unknown ${worst + 1} does not fall with the step; the solution or g may be singular there, or the tolerance too near rounding`;
}

/** The ending for a step that has shrunk to nothing. */
export function collapse(
  setup: Setup,
  t: number,
  y: Float64Array,
  h: number,
  failure: StepFailure | undefined,
  wasStiff: boolean,
): Stopped {
  const cause = causeOfCollapse(setup, y, failure, wasStiff);
  const index =
    setup.system.massIsSingular() && setup.method.stiffOrder < 3
      ? ". M is singular, and the index may be too high for this method; try radau-iia5"
      : "";
  return stoppedAt(t, `the step shrank to ${short(h, 2)}: ${cause}${index}`);
}
