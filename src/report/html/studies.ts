// The runs that a report makes.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { attempt, MathError } from "../../errors.js";
import { type StepSizes, stepSizes } from "../../studies/adaptive/step-sizes.js";
import { type WorkPrecision, workPrecision } from "../../studies/adaptive/work-precision.js";
import { type Progress, validate, type Validation } from "../../studies/convergence/study.js";
import { largestStableStep, type StableStep } from "../../studies/linear-stability/stable-step.js";
import type { ReportOptions } from "./options.js";

export interface Runs {
  study: Validation;
  /** The adaptive runs, or why there are none. */
  adaptive: { value?: [WorkPrecision, StepSizes]; refusal?: string };
}

export interface Studies {
  /** Of the base beside its companion. */
  runs?: Runs;
  /** Of the base with and without the history correction. */
  corrected?: Runs;
  /** On the problem that the user gave. */
  stableStep?: StableStep;
}

/** An adaptive run of a method of low order could take hours. */
const MOST_STEPS = 20_000;
const USUAL_TOLERANCE = 1e-6;

function adaptiveStudies(
  { method, linearOrder }: AnyAnalysis,
  { problem, nonlinear, history, onProgress }: ReportOptions,
): [WorkPrecision, StepSizes] {
  if (linearOrder < 2) throw new MathError(`${method.name} has an order below 2`);
  const watch = (progress: Progress): void => {
    if (progress.steps > MOST_STEPS)
      throw new MathError(`a report ends a run after ${MOST_STEPS} steps`);
    onProgress?.(progress);
  };
  const setting = { problem, nonlinear, history, onProgress: watch };
  const work = workPrecision(method, setting);
  // The step sizes are drawn at a tolerance that every method has reached.
  const reached = work.methods.map(
    ({ runs }) => runs.findLast(({ steps }) => steps)?.tolerance ?? 0,
  );
  const rtol = Math.max(USUAL_TOLERANCE, ...reached);
  return [work, stepSizes(method, { ...setting, rtol })];
}

export function studiesOf(analysis: AnyAnalysis, options: ReportOptions): Studies {
  const [{ method }, { problem }] = [analysis, options];
  const runsWith = (history?: ReportOptions["history"]): Runs => ({
    study: validate(method, { ...options, history }),
    adaptive: attempt(() => adaptiveStudies(analysis, { ...options, history })),
  });
  const limit =
    typeof problem === "object"
      ? attempt(() => largestStableStep(method, problem)).value
      : undefined;
  return {
    runs: runsWith(),
    corrected: options.history ? runsWith(options.history) : undefined,
    stableStep: limit?.eigenvalue ? limit : undefined,
  };
}
