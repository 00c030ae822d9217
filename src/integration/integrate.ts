import { difference, maxNorm } from "../linear/vector.js";
import type { Problem } from "../problems/problem.js";
import { System } from "../problems/system.js";
import { checkRungeKutta, type Method } from "../tableau/method.js";
import { AdaptiveSteps } from "./control/adaptive.js";
import { addWork, drive, workMeter, type Observer, type StepControl } from "./core/drive.js";
import type { Setup, Stepper } from "./core/scheme.js";
import { segmentEnds } from "./core/step.js";
import { InstabilityWatch } from "./diagnostics/instability.js";
import { JumpWatch } from "./diagnostics/jumps.js";
import { breakpointWarnings, remarksOn } from "./diagnostics/remarks.js";
import { ResolutionWatch } from "./diagnostics/resolution.js";
import { fixedSteps, setupOf } from "./march.js";
import { checkOptions, isAdaptive, toGrid, toleranceOf, type IntegrateOptions } from "./options.js";
import { Output } from "./output.js";
import type { Solution } from "./solution.js";
import { Stopped } from "./stopped.js";
import { toNumeric } from "./to-numeric.js";

export type { IntegrateOptions } from "./options.js";
export type { Attempt } from "./solution.js";

/** What differs between fixed and adaptive steps. */
interface Run {
  control: StepControl;
  /** The number of steps, if it is known. */
  total?: number;
  observe: Observer;
  report(y: Float64Array, finished: boolean): Pick<Solution, "rejected" | "warnings" | "adaptive">;
}

function fixedRun(setup: Setup, stepper: Stepper, { steps, nonlinear }: IntegrateOptions): Run {
  const control = fixedSteps(setup, stepper, toGrid(steps, setup.system.problem.span));
  const watch = new InstabilityWatch(setup, control.total, nonlinear);
  const resolution = new ResolutionWatch(setup.system.problem);
  return {
    control,
    total: control.total,
    observe: (step, y, result) => {
      watch.record(step, y, result);
      resolution.record(step, y);
    },
    report: (y, finished) => ({
      rejected: 0,
      warnings: [...resolution.warnings, ...(finished ? watch.warnings(y) : [])],
    }),
  };
}

function adaptiveRun({ tolerance }: Setup, control: AdaptiveSteps): Run {
  const { progress, estimator } = control;
  return {
    control,
    observe: (step, _, result) => progress.record(step, result),
    report: () => ({
      rejected: control.rejected,
      warnings: progress.warnings,
      adaptive: {
        rtol: tolerance!.rtol,
        atol: tolerance!.atol,
        estimate: estimator.description,
        smallestStep: Math.min(progress.smallestStep, progress.largestStep),
        largestStep: progress.largestStep,
      },
    }),
  };
}

/**
 * Solves M y′ = L y + g(t) + f(t, y), with fixed or adaptive steps. A run that cannot go on throws
 * `Stopped`, which carries the solution so far.
 */
export function integrate(method: Method, problem: Problem, options: IntegrateOptions): Solution {
  checkRungeKutta(method, "integration", options);
  checkOptions((options ??= {}));
  const system = new System(problem);
  const ends = segmentEnds(problem);
  const numeric = toNumeric(method);
  // Adaptive steps resolve a kink, and order 2 is not lowered by one.
  const seeksKinks = !isAdaptive(options) && !!numeric.companion && numeric.order > 2;
  const jumps =
    problem.g &&
    new JumpWatch((t, out) => system.force(t, out), system.y0.length, ends, seeksKinks);
  const setup: Setup = {
    ...setupOf(numeric, system, { nonlinear: options.nonlinear, force: jumps?.force }),
    tolerance: isAdaptive(options) ? toleranceOf(options, system.size) : undefined,
  };
  const stepper = setup.scheme.start(setup);
  const meter = workMeter(system, stepper);
  const run = setup.tolerance
    ? adaptiveRun(setup, new AdaptiveSteps(setup, stepper, ends, jumps, options))
    : fixedRun(setup, stepper, options);
  const output = new Output(system, options, () => stepper.interpolant(), run.total);

  const solution = (stopped?: string): Solution => {
    const { t, y, steps, trajectory, interpolant } = output;
    // The checks below are no part of the work.
    const [work, aside] = [meter(), interpolant?.work()];
    const { warnings, notes } = remarksOn(setup);
    const report = run.report(y, !stopped);
    const error = problem.exact && !stopped ? difference(y, system.exact(t)) : undefined;
    return {
      method: setup.method.name,
      problem: problem.name ?? "problem",
      steps,
      ...output.state(t, y),
      work: aside ? addWork(work, aside) : work,
      ...(problem.f && { scheme: setup.scheme.name }),
      ...report,
      warnings: [
        ...warnings,
        ...(jumps ? breakpointWarnings(jumps, setup, stopped ? t : undefined) : []),
        ...report.warnings,
      ],
      notes,
      ...(stopped && { stopped }),
      ...(error && { error: maxNorm(error, system.size) }),
      ...(error && problem.kinds && { errorsByKind: system.errorsByKind(error) }),
      ...(trajectory && { trajectory }),
    };
  };
  try {
    drive(stepper, run.control, system.y0, (step, y, result) => {
      output.record(step, y, result);
      run.observe(step, y, result);
    });
  } catch (error) {
    if (error instanceof Stopped) error.solution = solution(error.message);
    throw error;
  }
  return solution();
}
