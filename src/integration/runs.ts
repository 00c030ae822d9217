// What differs between fixed and adaptive steps.
import { SingularShift } from "../linear/pencil.js";
import { MOST_UNKNOWNS_WITHOUT_PATTERN } from "../problems/jacobian.js";
import { AdaptiveSteps } from "./control/adaptive.js";
import { drive } from "./core/drive.js";
import { replacedPart } from "./core/forcing/inside-step.js";
import type { Scheme, Setup, Stepper } from "./core/scheme.js";
import { reusableBlock } from "./core/stages/decoupled.js";
import { InstabilityWatch } from "./diagnostics/instability.js";
import type { JumpWatch } from "./diagnostics/jumps.js";
import { Progress } from "./diagnostics/progress.js";
import { ResolutionWatch } from "./diagnostics/resolution.js";
import { takesFExplicitly } from "./diagnostics/stiffness.js";
import { fixedSteps } from "./march.js";
import { toGrid, type IntegrateOptions } from "./options.js";
import type { Output } from "./output.js";
import { schemeFor } from "./schemes/index.js";
import type { Solution } from "./solution.js";
import { short } from "./stopped.js";

export type Report = Pick<Solution, "rejected" | "warnings" | "notes" | "adaptive">;

export interface Run {
  /** That of the latest step. */
  readonly setup: Setup;
  readonly steppers: readonly Stepper[];
  /** The number of steps, if it is known. */
  readonly total?: number;
  /** Takes the steps, and gives each accepted one to the output. */
  go(output: Output): void;
  report(y: Float64Array, finished: boolean): Report;
}

export function fixedRun(setup: Setup, { steps, nonlinear }: IntegrateOptions): Run {
  const stepper = setup.scheme.start(setup);
  const control = fixedSteps(setup, stepper, toGrid(steps, setup.system.problem.span));
  const watch = new InstabilityWatch(setup, nonlinear);
  const resolution = new ResolutionWatch(setup.system.problem);
  return {
    setup,
    steppers: [stepper],
    total: control.total,
    go: (output) =>
      drive(stepper, control, setup.system.y0, (step, y, result) => {
        output.record(stepper, step, y, result);
        watch.record(step, y, result);
        resolution.record(step, y);
      }),
    report: (y, finished) => ({
      rejected: 0,
      warnings: [...resolution.warnings, ...(finished ? watch.warnings(y) : [])],
      notes: [],
    }),
  };
}

/** The scheme that can take over where f proves too stiff for an explicit one. */
function implicitScheme({ method, system }: Setup): Scheme | undefined {
  const { jacobian, sparsity } = system.problem;
  if (!reusableBlock(method.base, 1)) return undefined;
  if (!jacobian && !sparsity && system.size > MOST_UNKNOWNS_WITHOUT_PATTERN) return undefined;
  return schemeFor(method, true, "implicit");
}

/** Unless the caller chose the treatment of f, it becomes implicit where f proves stiff. */
export class AdaptiveRun implements Run {
  readonly steppers: Stepper[];
  private readonly progress: Progress;
  private readonly notes: string[] = [];
  private control?: AdaptiveSteps;
  private watch?: InstabilityWatch;

  constructor(
    public setup: Setup,
    private readonly ends: number[],
    private readonly jumps: JumpWatch | undefined,
    private readonly options: IntegrateOptions,
  ) {
    this.steppers = [setup.scheme.start(setup)];
    this.progress = new Progress(setup.system);
  }

  go(output: Output): void {
    const { setup, progress, options } = this;
    const stepper = this.steppers.at(-1)!;
    const canChange = !options.nonlinear && takesFExplicitly(setup.scheme);
    const scheme = canChange ? implicitScheme(setup) : undefined;
    const control = new AdaptiveSteps(setup, stepper, progress, this.ends, this.jumps, options);
    this.control = control;
    // The base alone is held to its stable steps.
    this.watch = setup.method.history && new InstabilityWatch(setup);
    let cause = "f proved stiff";
    try {
      drive(stepper, control, output.y, (step, y, result) => {
        if (scheme && progress.disowns(setup, step, result)) return true;
        output.record(stepper, step, y, result);
        this.watch?.record(step, y, result);
        progress.record(setup, step, y, result);
        return !!scheme && progress.isStiff;
      });
      if (!scheme || !progress.isStiff) return;
    } catch (error) {
      if (!scheme || !(error instanceof SingularShift)) throw error;
      cause = "Without f, the equations do not determine every unknown";
    }
    this.notes.push(
      `${cause}, so from t = ${short(progress.t, 3)} the run took f ${scheme.phrase}.`,
    );
    progress.stiffAt = [];
    // They were sought without ∂f/∂y.
    setup.tolerance!.indices = undefined;
    this.setup = { ...setup, scheme };
    this.steppers.push(scheme.start(this.setup));
    this.go(output);
  }

  report(y: Float64Array, finished: boolean): Report {
    const { progress, setup, watch } = this;
    // A disturbance that grows forces shorter steps.
    const suspect = finished && watch && progress.latestStep! < 0.9 * progress.largestStep;
    const replaced = setup.system.problem.g && replacedPart(setup.method);
    return {
      rejected: progress.rejected,
      warnings: [...progress.warnings(setup), ...(suspect ? watch.warnings(y) : [])],
      notes: this.notes,
      adaptive: {
        rtol: setup.tolerance!.rtol,
        atol: setup.tolerance!.atol,
        estimate: this.control!.estimator.description,
        smallestStep: Math.min(progress.smallestStep, progress.largestStep),
        largestStep: progress.largestStep,
        ...(replaced && { replaced }),
      },
    };
  }
}
