import type { System } from "../problems/system.js";
import type { NumericMethod } from "../tableau/numeric.js";
import { fixedSegments, FixedSteps } from "./control/fixed.js";
import { drive, workMeter } from "./core/drive.js";
import type { Force } from "./core/forcing/values.js";
import type { Grid } from "./core/grid.js";
import type { Setup, Stepper } from "./core/scheme.js";
import { shiftCount } from "./core/stages/decoupled.js";
import { closedSegment } from "./core/step.js";
import { causeOfFailure } from "./diagnostics/fixed-failure.js";
import { schemeFor } from "./schemes/index.js";
import type { NonlinearWork, Treatment } from "./solution.js";

export interface MarchOptions {
  /** It may return true to end the run there. */
  onStep?: (step: number, y: Float64Array) => unknown;
  /** Stands in for the problem's y0. */
  y0?: Float64Array;
  /** Stands in for the problem's g. */
  force?: Force;
  nonlinear?: Treatment;
  /** Leaves out the problem's f. */
  withoutF?: boolean;
  /** Takes the grid as it is, whatever the problem's span and breakpoints. For runs without g. */
  whole?: boolean;
}

export interface Marched {
  y: Float64Array;
  /** The largest entry that the solution reached. */
  peak: number;
  work: NonlinearWork;
  /** The factorisations that an even grid needs, counting those left by an earlier run. */
  matrices: number;
}

export function setupOf(method: NumericMethod, system: System, options: MarchOptions): Setup {
  const { force = (t, out) => system.force(t, out), nonlinear, withoutF } = options;
  const scheme = schemeFor(method, !!system.problem.f && !withoutF, nonlinear);
  const hasDerivative = system.problem.dgdt && !options.force;
  const forceDerivative = hasDerivative ? system.forceDerivative.bind(system) : undefined;
  return { method, system, scheme, force, forceDerivative };
}

/** The control for fixed steps. It makes room for the factors that they need. */
export function fixedSteps(setup: Setup, stepper: Stepper, grid: Grid, whole = false): FixedSteps {
  const { problem } = setup.system;
  const segments = whole
    ? [{ ...closedSegment(grid.time(0), grid.time(grid.steps)), grid, open: true }]
    : fixedSegments(setup.method, problem, grid);
  const control = new FixedSteps(segments, problem.span, (...at) => causeOfFailure(setup, ...at));
  const { operator } = stepper;
  operator.pencil.capacity = shiftCount(setup.method.base, operator.complex) * control.sizesKept;
  return control;
}

export const matricesOf = ({ method, system }: Setup, stepper: Stepper): number =>
  shiftCount(method.base, system.complex) + (system.M && stepper.solvesWithMass ? 1 : 0);

/** Integrates over the grid, with none of the checks that `integrate` makes. */
export function march(
  method: NumericMethod,
  system: System,
  grid: Grid,
  options: MarchOptions = {},
): Marched {
  const setup = setupOf(method, system, options);
  const stepper = setup.scheme.start(setup);
  const control = fixedSteps(setup, stepper, grid, options.whole);
  const work = workMeter(system, [stepper]);
  let steps = 0;
  const y = drive(stepper, control, options.y0 ?? system.y0, (_, __, result) => {
    return options.onStep?.(++steps, result) === true;
  });
  return { y, peak: control.peak, work: work(), matrices: matricesOf(setup, stepper) };
}
