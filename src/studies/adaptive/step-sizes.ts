// The steps that adaptive runs take.
import { MathError } from "../../errors.js";
import { type Attempt, integrate, type IntegrateOptions } from "../../integration/integrate.js";
import type { Solution } from "../../integration/solution.js";
import { Stopped } from "../../integration/stopped.js";
import type { Method } from "../../tableau/method.js";
import {
  type AdaptiveMethod,
  type AdaptiveStudyOptions,
  checkLength,
  describeRuns,
  settingOf,
  shareOf,
  Thinned,
} from "./setting.js";

const DEFAULT_TOLERANCE = 1e-6;
/** Of a longer run, between half this many attempts and this many are kept. */
const MOST_KEPT = 2000;

export interface StepSizeOptions
  extends AdaptiveStudyOptions, Pick<IntegrateOptions, "rtol" | "atol"> {}

export interface StepSizeRun extends AdaptiveMethod {
  steps: number;
  rejected: number;
  /** Every `stride`-th attempt, and the last. */
  attempts: Attempt[];
  stride: number;
  /** Why the run stopped before tf. */
  failure?: string;
}

/** The step sizes of adaptive runs, as plain data. */
export interface StepSizes {
  problem: string;
  span: readonly [number, number];
  rtol: number;
  atol: number;
  /** The base, then the GARK method if there is one. */
  methods: StepSizeRun[];
  warnings: string[];
  /** What the runs did in place of the method as given. */
  notes: string[];
}

/** Records the steps of one adaptive run. A GARK method is run beside its base. */
export function stepSizes(method: Method, options: StepSizeOptions = {}): StepSizes {
  const { problem, contenders } = settingOf(method, options);
  const { rtol = options.atol ?? DEFAULT_TOLERANCE, atol = rtol } = options;
  const warnings = new Set<string>();
  const methods = contenders.map((contender, i): StepSizeRun => {
    const { method, nonlinear, correction } = contender;
    const history = correction?.degree;
    const [counts, attempts] = [{ steps: 0, rejected: 0 }, new Thinned<Attempt>(MOST_KEPT)];
    const onAttempt = ({ t, h, accepted }: Attempt): void => {
      attempts.add({ t, h, accepted });
      counts[accepted ? "steps" : "rejected"]++;
      checkLength(counts.steps, t + h);
      const done = i + shareOf(problem, t);
      options.onProgress?.({
        method: method.name,
        steps: counts.steps,
        done,
        total: contenders.length,
      });
    };
    let solution: Solution | undefined, failure: string | undefined;
    try {
      solution = integrate(method, problem, { rtol, atol, nonlinear, history, onAttempt });
      solution.warnings.forEach((warning) => warnings.add(warning));
    } catch (error) {
      if (!(error instanceof MathError)) throw error;
      [solution, failure] = [error instanceof Stopped ? error.solution : undefined, error.message];
    }
    return {
      ...describeRuns(contender, problem, solution ? [solution] : []),
      ...counts,
      attempts: attempts.items,
      stride: attempts.stride,
      ...(failure && { failure }),
    };
  });
  if (methods.every(({ steps }) => steps === 0)) throw new MathError(methods.at(-1)!.failure);
  const { name = "problem", span } = problem;
  const notes = [...new Set(methods.flatMap(({ notes }) => notes!))];
  return { problem: name, span, rtol, atol, methods, warnings: [...warnings], notes };
}
