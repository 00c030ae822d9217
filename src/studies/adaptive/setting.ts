// What the studies with adaptive steps share.
import { MathError } from "../../errors.js";
import { checkCallback, type IntegrateOptions } from "../../integration/options.js";
import { builtInProblem, type ProblemName } from "../../problems/built-in/index.js";
import type { Problem, ProblemFamily } from "../../problems/problem.js";
import { checkRungeKutta, kindOf, type Method } from "../../tableau/method.js";
import { type Contender, contendersOf } from "../contenders.js";
import type { Progress } from "../convergence/runs/study-runs.js";

/** A family of problems is taken at the size that goes with this many steps. */
const FAMILY_STEPS = 100;

export const LONGEST_RUN = 100_000;

export interface AdaptiveStudyOptions extends Pick<IntegrateOptions, "nonlinear"> {
  /** By default advection for an explicit base, and the rod for the others. */
  problem?: Problem | ProblemFamily | ProblemName;
  /** Called after each step. `done` and `total` count runs, with the share of the present one. */
  onProgress?: (progress: Progress) => void;
}

export const defaultAdaptiveProblem = (method: Method): ProblemName =>
  kindOf(method) === "explicit" ? "advection" : "rod";

/** The problem, and a GARK method after its base. */
export function settingOf(
  method: Method,
  options: AdaptiveStudyOptions,
): { problem: Problem; contenders: Contender[] } {
  checkRungeKutta(method, "an adaptive study", options);
  checkCallback("onProgress", options.onProgress);
  const { problem: given = defaultAdaptiveProblem(method), nonlinear } = options;
  const named = typeof given === "string" ? builtInProblem(given) : given;
  const problem = typeof named === "function" ? named(FAMILY_STEPS) : named;
  return { problem, contenders: contendersOf(method, nonlinear) };
}

/** Ends a run that would take too long for a study. */
export function checkLength(steps: number, t: number): void {
  if (steps < LONGEST_RUN) return;
  const reached = Number(t.toPrecision(6));
  throw new MathError(`the run was ended at t = ${reached}, after ${LONGEST_RUN} steps`);
}

export const shareOf = ({ span: [t0, tf] }: Problem, t: number): number => (t - t0) / (tf - t0);
