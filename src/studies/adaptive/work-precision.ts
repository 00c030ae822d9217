// Error and work by tolerance.
import { InputError, MathError } from "../../errors.js";
import { integrate } from "../../integration/integrate.js";
import type { Solution, State } from "../../integration/solution.js";
import { limits } from "../../limits.js";
import type { Method } from "../../tableau/method.js";
import type { Contender } from "../contenders.js";
import { MeasuredProblem } from "../convergence/runs/measured-problem.js";
import {
  type AdaptiveMethod,
  type AdaptiveStudyOptions,
  checkLength,
  describeRuns,
  LONGEST_RUN,
  settingOf,
  shareOf,
  Thinned,
} from "./setting.js";
import { type Errors, errorsOverSpan, flat, type Sample } from "./whole-span.js";

const DEFAULT_TOLERANCES = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** Of the default tolerances, a method skips the tighter ones once it has taken so many steps… */
const MOST_STEPS = 3000;
/** …or so many steps times unknowns. */
const MOST_WORK = 1e7;
/** The fine run that stands for an unknown solution starts from at most this many steps. */
const MOST_REFERENCE_STEPS = 400;
/** Over the whole span, a run is compared at up to this many steps, as far as memory allows. */
const MOST_SAMPLES = 200;
/** A run is timed again until it has had this many tries, or this many seconds. */
const [TIMED_RUNS, TIMED_SECONDS] = [5, 2];

export interface WorkPrecisionOptions extends AdaptiveStudyOptions {
  /** Each serves as rtol and atol. By default 1e-3 to 1e-9, as far as the cost stays moderate. */
  tolerances?: readonly number[];
  /** Where no solution is known, measure the error over the whole span, and not at tf alone. */
  wholeSpan?: boolean;
  /** Time each run. */
  time?: boolean;
}

/** One adaptive run. One that stopped has only its tolerance and `failure`. */
export interface ToleranceRun extends Partial<Pick<Solution, "steps" | "rejected" | "work">> {
  tolerance: number;
  /** In the maximum norm. */
  error?: number;
  /** In seconds: the least of a few runs that do nothing else. */
  time?: number;
  failure?: string;
}

/** A work-precision study, as plain data. */
export interface WorkPrecision {
  problem: string;
  dimension: number;
  /** The error is the largest over all steps with `wholeSpan` or a known solution, and else that at tf. */
  measured: "every step" | "final time";
  /** Present if the steps were compared with a fine run. Of a long run, 100 to 200 are. */
  wholeSpan?: true;
  reference: { description: string; error: number };
  /** The base, then the GARK method if there is one. */
  methods: (AdaptiveMethod & { runs: ToleranceRun[] })[];
  warnings: string[];
  /** What the runs did in place of the method as given. */
  notes: string[];
}

function checkTolerances(tolerances: readonly number[]): number[] {
  const { stepCounts: most } = limits;
  if (!Array.isArray(tolerances) || tolerances.length === 0 || tolerances.length > most) {
    throw new InputError(`tolerances: expected a list of 1 to ${most} numbers`);
  }
  const bad = tolerances.findIndex((x) => !(typeof x === "number" && x > 0 && x < 1));
  if (bad < 0) return [...new Set(tolerances)].sort((a, b) => b - a);
  throw new InputError(`tolerances: each must lie between 0 and 1, not ${tolerances[bad]}`);
}

interface Result {
  run: ToleranceRun;
  solution?: Solution;
  samples: Sample[];
  /** The same run, with nothing measured. */
  repeat?: () => unknown;
}

function runAt(
  on: MeasuredProblem,
  { method, nonlinear, correction }: Contender,
  tolerance: number,
  samples: number,
  show: (t: number, step: number) => void,
): Result {
  let error = 0;
  const kept = new Thinned<Sample>(samples);
  const onStep = (state: State, step: number): void => {
    const { t } = state;
    show(t, step);
    checkLength(step, t);
    if (on.problem.exact) error = Math.max(error, on.distance(flat(state), on.system.exact(t)));
    if (samples > 0) kept.add({ t, y: flat(state).slice() });
  };
  try {
    const options = { rtol: tolerance, atol: tolerance, nonlinear, history: correction?.degree };
    const solution = integrate(method, on.problem, { ...options, onStep });
    const { steps, rejected, work } = solution;
    const run: ToleranceRun = { tolerance, error, steps, rejected, work };
    const repeat = (): unknown => integrate(method, on.problem, options);
    return { run, solution, samples: kept.items, repeat };
  } catch (failure) {
    if (!(failure instanceof MathError)) throw failure;
    return { run: { tolerance, failure: failure.message }, samples: [] };
  }
}

/** The runs take turns, so that neither compilation nor a busy moment falls on one of them alone. */
function timeRuns(results: Result[]): void {
  for (let round = 0; round < TIMED_RUNS; round++) {
    for (const { run, repeat } of results) {
      if (round * (run.time ?? 0) > TIMED_SECONDS) continue;
      const start = performance.now();
      repeat!();
      const seconds = Number(((performance.now() - start) / 1000).toPrecision(3));
      run.time = Math.min(seconds, run.time ?? Infinity);
    }
  }
}

/** The errors at tf, against a fine run where no solution is known. */
function errorsAtEnd(on: MeasuredProblem, solutions: Solution[]): Errors {
  const steps = Math.min(MOST_REFERENCE_STEPS, Math.max(...solutions.map(({ steps }) => steps)));
  const { y, description, error } = on.reference(solutions.map(flat), steps);
  return {
    errors: solutions.map((each) => on.distance(flat(each), y)),
    reference: { description, error },
  };
}

/** Solves a problem with adaptive steps at each tolerance. A GARK method is run beside its base. */
export function workPrecision(method: Method, options: WorkPrecisionOptions = {}): WorkPrecision {
  const { problem, contenders } = settingOf(method, options);
  const tolerances = checkTolerances(options.tolerances ?? DEFAULT_TOLERANCES);
  const on = new MeasuredProblem(problem);
  const total = contenders.length * tolerances.length;
  const affordable = options.tolerances
    ? Infinity
    : Math.min(MOST_STEPS, MOST_WORK / on.system.size);
  const wholeSpan = options.wholeSpan && !problem.exact;
  const room = limits.trajectoryValues / (4 * total * on.system.y0.length);
  const samples = wholeSpan ? Math.max(8, Math.min(MOST_SAMPLES, room)) : 0;
  const results = contenders.map((contender, i) => {
    const runs: Result[] = [];
    for (const tolerance of tolerances) {
      const before = i * tolerances.length + runs.length;
      let taken = 0;
      const show = (t: number, steps: number): void => {
        taken = steps;
        options.onProgress?.({
          method: contender.method.name,
          steps,
          done: before + shareOf(problem, t),
          total,
        });
      };
      runs.push(runAt(on, contender, tolerance, samples, show));
      if (taken >= LONGEST_RUN || (runs.length > 1 && taken > affordable)) break;
    }
    return runs;
  });

  const finished = results.flat().filter(({ solution }) => solution);
  if (finished.length === 0) throw new MathError(results.at(-1)![0].run.failure);
  if (options.time) timeRuns(finished);
  const tightest = Math.min(...finished.map(({ run }) => run.tolerance));
  const { errors, reference } = wholeSpan
    ? errorsOverSpan(
        on,
        finished.map(({ samples }) => samples),
        tightest,
        method,
      )
    : errorsAtEnd(
        on,
        finished.map(({ solution }) => solution!),
      );
  if (!problem.exact) finished.forEach(({ run }, k) => (run.error = errors[k]));
  const methods = contenders.map((contender, i) => ({
    ...describeRuns(
      contender,
      problem,
      results[i].flatMap(({ solution }) => solution ?? []),
    ),
    runs: results[i].map(({ run }) => run),
  }));
  return {
    problem: problem.name ?? "problem",
    dimension: on.system.size,
    measured: problem.exact || wholeSpan ? "every step" : "final time",
    ...(wholeSpan && { wholeSpan: true }),
    reference,
    methods,
    warnings: [...new Set(results.flatMap((runs) => runs.at(-1)!.solution?.warnings ?? []))],
    notes: [...new Set(methods.flatMap(({ notes }) => notes!))],
  };
}
