import { InputError } from "../errors.js";
import { requestedCorrection } from "../analysis/history/correction.js";
import { difference, maxNorm } from "../linear/vector.js";
import type { Problem } from "../problems/problem.js";
import { System } from "../problems/system.js";
import { checkArguments, type Method } from "../tableau/method.js";
import { addWork, workMeter } from "./core/drive.js";
import type { Setup } from "./core/scheme.js";
import { segmentEnds } from "./core/step.js";
import { JumpWatch } from "./diagnostics/jumps.js";
import { breakpointWarnings, remarksOn } from "./diagnostics/remarks.js";
import { setupOf } from "./march.js";
import {
  checkMaxStep,
  checkOptions,
  isAdaptive,
  toleranceOf,
  type IntegrateOptions,
} from "./options.js";
import { Output } from "./output.js";
import { AdaptiveRun, fixedRun, type Run } from "./runs.js";
import type { Solution } from "./solution.js";
import { Stopped } from "./stopped.js";
import { correctedNumeric, toNumeric } from "./to-numeric.js";

export type { IntegrateOptions } from "./options.js";
export type { Attempt } from "./solution.js";

/**
 * Solves M y′ = L y + g(t) + f(t, y), with fixed or adaptive steps. A run that cannot go on throws
 * `Stopped`, which carries the solution so far.
 */
export function integrate(method: Method, problem: Problem, options: IntegrateOptions): Solution {
  checkArguments(method, options);
  checkOptions((options ??= {}));
  if (options.jacobianEvery !== undefined && !method.rosenbrock) {
    throw new InputError(`jacobianEvery belongs to Rosenbrock methods, and ${method.name} is none`);
  }
  const system = new System(problem);
  checkMaxStep(options, problem.span);
  const ends = segmentEnds(problem);
  const correction = requestedCorrection(method, options.history);
  const numeric = correction ? correctedNumeric(method, correction) : toNumeric(method);
  // Adaptive steps resolve a kink, and order 2 is not lowered by one.
  const seeksKinks = !isAdaptive(options) && !!numeric.companion && numeric.order > 2;
  const jumps =
    problem.g &&
    new JumpWatch((t, out) => system.force(t, out), system.y0.length, ends, seeksKinks);
  const setup: Setup = {
    ...setupOf(numeric, system, { nonlinear: options.nonlinear }),
    ...(jumps && { force: jumps.force }),
    jacobianEvery: options.jacobianEvery,
    tolerance: isAdaptive(options) ? toleranceOf(options, system.size) : undefined,
  };
  const run: Run = setup.tolerance
    ? new AdaptiveRun(setup, ends, jumps, options)
    : fixedRun(setup, options);
  const meter = workMeter(system, run.steppers);
  const output = new Output(system, options, run.total);

  const solution = (stopped?: string): Solution => {
    const { t, y, steps, trajectory, interpolants } = output;
    // The checks below are no part of the work.
    const work = meter();
    for (const interpolant of interpolants.values()) {
      const aside = interpolant.work();
      if (aside) addWork(work, aside);
    }
    const { warnings, notes } = remarksOn(setup);
    if (correction && method.companion)
      notes.push(`The history correction took the place of the companion of ${method.name}.`);
    const report = run.report(y, !stopped);
    const error = problem.exact && !stopped ? difference(y, system.exact(t)) : undefined;
    return {
      method: setup.method.name,
      problem: problem.name ?? "problem",
      steps,
      ...output.state(t, y),
      work,
      ...(problem.f && { scheme: run.setup.scheme.name }),
      ...(correction && { history: { degree: correction.degree } }),
      ...report,
      warnings: [
        ...(correction?.warnings ?? []),
        ...warnings,
        ...(jumps ? breakpointWarnings(jumps, setup, stopped ? t : undefined) : []),
        ...report.warnings,
      ],
      notes: [...notes, ...report.notes],
      ...(stopped && { stopped }),
      ...(error && { error: maxNorm(error, system.size) }),
      ...(error && problem.kinds && { errorsByKind: system.errorsByKind(error) }),
      ...(trajectory && { trajectory }),
    };
  };
  try {
    run.go(output);
  } catch (error) {
    if (error instanceof Stopped) error.solution = solution(error.message);
    throw error;
  }
  return solution();
}
