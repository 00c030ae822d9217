import { checkCorrection } from "../../analysis/history/check.js";
import { type HistoryChoice, historyCorrection } from "../../analysis/history/correction.js";
import { rosenbrockForm } from "../../analysis/rosenbrock/convert.js";
import { attempt, checkWhole } from "../../errors.js";
import { remarksOn } from "../../integration/diagnostics/remarks.js";
import { setupOf } from "../../integration/march.js";
import { checkCallback } from "../../integration/options.js";
import { schemeFor } from "../../integration/schemes/index.js";
import type { Treatment } from "../../integration/solution.js";
import { correctedNumeric, toNumeric } from "../../integration/to-numeric.js";
import { limits } from "../../limits.js";
import { once } from "../../once.js";
import { builtInProblem, type ProblemName } from "../../problems/built-in/index.js";
import type { Problem, ProblemFamily } from "../../problems/problem.js";
import { byClass, checkArguments, entryAt, kindOf, type Method } from "../../tableau/method.js";
import { type Contender, contendersOf } from "../contenders.js";
import { checkSteps, fewestSteps, firstSteps, furtherSteps } from "./step-counts.js";
import { MethodErrors, type Point, slope } from "./runs/method-errors.js";
import { type Progress, StudyRuns } from "./runs/study-runs.js";
import type { Run, Validation } from "./validation.js";
import { assess, type Candidate } from "./verdict/assess.js";
import { expectationOf } from "./verdict/expectation.js";
import { verdictOf } from "./verdict/outcomes.js";

export type { Progress, Run, Validation };

/** A family of problems shows its properties at this step count. */
const SAMPLE_STEPS = 10;
/** A study adds step counts of its own accord up to this many steps times unknowns. */
const MOST_EXTRA_WORK = 1e7;
const MOST_EXTRA_STEPS = 100_000;
/** An undecided study doubles its steps at most this often. */
const MOST_DOUBLINGS = 4;

export interface ValidateOptions {
  /** By default advection for an explicit base, and Prothero-Robinson for the others. */
  problem?: Problem | ProblemFamily | ProblemName;
  /** The step counts. By default the problem's own, with more added until the study decides. */
  steps?: readonly number[];
  /** How f is treated. The base of a GARK method has f in its stages, or is an IMEX pair. */
  nonlinear?: Treatment;
  /** Runs the base with and without the history correction: its degree, or `true`. */
  history?: HistoryChoice;
  /** The order that the method is meant to have. A companion may have less than its nodes allow. */
  order?: number;
  /** Called after each step of each run. */
  onProgress?: (progress: Progress) => void;
}

export const defaultProblem = (method: Method): ProblemName =>
  kindOf(method) === "explicit" ? "advection" : "prothero-robinson";

function candidateOf(
  { method, nonlinear, correction }: Contender,
  problem: Problem,
  order?: number,
): Candidate {
  // The steps of a Rosenbrock method take its transformed form.
  const { written, tolerance = 0 } = byClass<Method>(method, {
    "runge-kutta": (x) => x,
    rosenbrock: (x) => rosenbrockForm(x, "transformed"),
  });
  const numeric = correction ? correctedNumeric(method, correction) : toNumeric(method);
  const errors = new MethodErrors({ method: numeric, nonlinear }, (place) => {
    if (numeric.rounding === 0) return 0;
    const given = Number.isInteger(entryAt(numeric, place)) ? 0 : tolerance;
    return Math.max(given, written?.[place.block] ? entryAt(written, place).radius : 0);
  });
  const scheme = schemeFor(numeric, !!problem.f, nonlinear);
  const expectation = expectationOf(method, scheme, order);
  const check = correction && checkCorrection(method, correction);
  return {
    errors,
    ...expectation,
    corrected: once(() => {
      const found = attempt(() => historyCorrection(method)).value;
      return found && { method: correctedNumeric(method, found), nonlinear };
    }),
    ...(correction && {
      history: { degree: correction.degree, checkError: check!.error },
      keepsOrder: correction.degree >= expectation.order,
      fault: expectation.fault ?? check!.fault,
    }),
  };
}

function errorsAndOrders(points: Pick<Point, "steps" | "error">[]): Pick<Run, "errors" | "orders"> {
  const finite = (x: number): number | null => (Number.isFinite(x) ? x : null);
  return {
    errors: points.map(({ error }) => finite(error)),
    orders: points.slice(1).map((point, i) => finite(slope(points[i], point))),
  };
}

function toRun(runs: StudyRuns, own: Candidate, all: Candidate[]): Run {
  const { integrator, samples } = own.errors;
  const { companion, history } = integrator.method;
  const points = runs.points(own.errors);
  const { finding, explanation, observedOrder, needsCompanion, needsHistory } = assess(
    runs,
    own,
    all,
  );
  const kinds = Object.keys(runs.finest.problem.kinds ?? {}).map((kind) => [
    kind,
    errorsAndOrders(points.map(({ steps, byKind }) => ({ steps, error: byKind?.[kind] ?? NaN }))),
  ]);
  return {
    method: integrator.method.name,
    role: history ? "history" : companion ? "companion" : "base",
    ...(history && { history: own.history }),
    ...(own.scheme.traits.takesF && { scheme: own.scheme.name }),
    steps: points.map(({ steps }) => steps),
    ...errorsAndOrders(points),
    ...(kinds.length > 0 && { kinds: Object.fromEntries(kinds) }),
    marks: points.map(({ mark }) => mark ?? null),
    work: points.map(({ steps }) => {
      const { run } = samples.get(steps)!;
      if (!run) return null;
      // Factors that an earlier run left count too.
      return { ...run.work, factorizations: Math.max(run.matrices, run.work.factorizations) };
    }),
    expectedOrder: own.order,
    observedOrder: observedOrder ?? null,
    finding,
    explanation,
    ...(needsCompanion && { needsCompanion }),
    ...(needsHistory && { needsHistory }),
  };
}

/** Adds step counts while the study is undecided and they are affordable. */
function runUntilDecided(runs: StudyRuns, all: Candidate[]): void {
  const own = all.at(-1)!;
  const { problem } = runs.finest;
  const fewest = fewestSteps(problem);
  for (let doublings = 0; doublings < MOST_DOUBLINGS;) {
    const points = runs.points(own.errors);
    const last = points.at(-1)!;
    const more = furtherSteps(assess(runs, own, all).finding, points, runs.isRefined).filter(
      (n) => n >= fewest && n <= MOST_EXTRA_STEPS && n * runs.dimension <= MOST_EXTRA_WORK,
    );
    if (more.length === 0) return;
    // Without f, the eigenvalues say how many steps are stable, and reaching them costs no doubling.
    if (more[0] > last.steps && (last.mark !== "unstable" || problem.f)) doublings++;
    runs.run(more);
  }
}

/** Measures the order of a method on a problem. A GARK method is run beside its base. */
export function validate(method: Method, options: ValidateOptions = {}): Validation {
  checkArguments(method, options);
  checkCallback("onProgress", options.onProgress);
  if (options.order !== undefined) checkWhole("the order", options.order, 1, limits.seriesTerms);
  const given = options.problem ?? defaultProblem(method);
  const problem = typeof given === "string" ? builtInProblem(given) : given;
  const runs = new StudyRuns(problem, options.onProgress);
  const first = runs.problemAt(options.steps ? checkSteps(options.steps)[0] : SAMPLE_STEPS).problem;
  const steps = options.steps ? checkSteps(options.steps, first) : firstSteps(first);
  const contenders = contendersOf(method, options.nonlinear, options.history);
  const all = contenders.map((each) =>
    candidateOf(each, first, each === contenders.at(-1) ? options.order : undefined),
  );
  runs.methods.push(...all.map(({ errors }) => errors));
  runs.run(steps);
  if (!options.steps) runUntilDecided(runs, all);

  const results = all.map((each) => toRun(runs, each, all));
  const verdict = verdictOf(results.at(-1)!.finding);
  const { finest } = runs;
  // With the base, these are the remarks on the problem. The verdict speaks of the companion.
  const { warnings } = remarksOn(setupOf(all[0].errors.integrator.method, finest.system, {}));
  warnings.push(...(contenders.at(-1)!.correction?.warnings ?? []));
  const { description, error } = runs.reference(finest);
  return {
    problem: finest.problem.name ?? "problem",
    dimension: runs.dimension,
    ...(finest.stiffness(results[0].steps.at(-1)!) === Infinity && { singularMass: true }),
    passed: verdict === "passed",
    verdict,
    reference: { description, error },
    runs: results,
    ...(warnings.length > 0 && { warnings }),
  };
}
