import { difference, maxNorm } from "../linear/vector.js";
import type { Problem } from "../problems/problem.js";
import { System } from "../problems/system.js";
import { checkRungeKutta, type Method } from "../tableau/method.js";
import { InstabilityWatch } from "./checks/instability.js";
import { JumpWatch } from "./checks/jumps.js";
import { breakpointWarnings, remarksOn } from "./checks/remarks.js";
import { addWork, drive, workMeter, type Observer } from "./drive.js";
import { describeRecipe } from "./estimates/recipes.js";
import type { Estimate } from "./estimates/estimate.js";
import type { Interpolant } from "./interpolants/interpolant.js";
import { PolynomialFlow } from "./interpolants/polynomial-flow.js";
import { SideStep } from "./interpolants/side-step.js";
import { fixedSteps, setupOf } from "./march.js";
import { checkOptions, isAdaptive, toGrid, toleranceOf, type IntegrateOptions } from "./options.js";
import { Output } from "./output.js";
import type { Solution } from "./solution.js";
import { stepperOf, valuesOf, type Setup } from "./steppers/choose.js";
import type { Stepper } from "./steppers/stepper.js";
import { AdaptiveSteps } from "./steps/adaptive.js";
import type { StepControl } from "./steps/control.js";
import { segmentEnds } from "./steps/segment.js";
import { short, Stopped } from "./stopped.js";
import { toNumeric } from "./to-numeric.js";

export type { IntegrateOptions } from "./options.js";
export type { Attempt } from "./solution.js";

/** Above this order, the series of the flow loses too many digits. */
const HIGHEST_FLOW_ORDER = 10;

/** What differs between fixed and adaptive steps. */
interface Run {
  control: StepControl;
  /** The number of steps, if it is known. */
  total?: number;
  observe: Observer;
  estimate?: Estimate;
  report(y: Float64Array, finished: boolean): Pick<Solution, "rejected" | "warnings" | "adaptive">;
}

function fixedRun(setup: Setup, stepper: Stepper, { steps, nonlinear }: IntegrateOptions): Run {
  const control = fixedSteps(setup, stepper, toGrid(steps, setup.system.problem.span));
  const watch = new InstabilityWatch(setup, stepper, control.total, nonlinear);
  return {
    control,
    total: control.total,
    observe: (step, y, result) => watch.record(step, y, result),
    report: (y, finished) => ({ rejected: 0, warnings: finished ? watch.warnings(y) : [] }),
  };
}

function adaptiveRun({ tolerance }: Setup, control: AdaptiveSteps): Run {
  const { progress, calibrated, estimate } = control;
  const { recipe, scale } = calibrated;
  const scaled = recipe.published && scale > 1.05 ? `, times ${short(scale, 2)}` : "";
  return {
    control,
    observe: (step, _, result) => progress.record(step, result),
    estimate,
    report: () => ({
      rejected: control.rejected,
      warnings: progress.warnings,
      adaptive: {
        rtol: tolerance!.rtol,
        atol: tolerance!.atol,
        estimate: describeRecipe(recipe) + scaled,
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
  const values = valuesOf(setup);
  const stepper = stepperOf(setup, values);
  const meter = workMeter(system, stepper);
  const run = setup.tolerance
    ? adaptiveRun(setup, new AdaptiveSteps(setup, stepper, values, ends, jumps, options))
    : fixedRun(setup, stepper, options);
  const interpolantOf = (): Interpolant =>
    (setup.scheme === "linear" || setup.scheme === "predictor-corrector") &&
    setup.method.order <= HIGHEST_FLOW_ORDER
      ? new PolynomialFlow(
          { ...setup, force: (t, out) => system.force(t, out) },
          stepper,
          run.estimate,
        )
      : new SideStep(setup);
  const output = new Output(system, options, interpolantOf, run.total);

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
      ...(problem.f && { scheme: setup.scheme }),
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
