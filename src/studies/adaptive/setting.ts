// What the studies with adaptive steps share.
import { MathError } from "../../errors.js";
import { checkCallback, type IntegrateOptions } from "../../integration/options.js";
import { replacedPart } from "../../integration/core/forcing/inside-step.js";
import type { SchemeName, Solution } from "../../integration/solution.js";
import { correctedNumeric, toNumeric } from "../../integration/to-numeric.js";
import { builtInProblem, type ProblemName } from "../../problems/built-in/index.js";
import type { Problem, ProblemFamily } from "../../problems/problem.js";
import { checkArguments, kindOf, type Method } from "../../tableau/method.js";
import { type Contender, contendersOf } from "../contenders.js";
import type { Progress } from "../convergence/runs/study-runs.js";

/** A family of problems is taken at the size that goes with this many steps. */
const FAMILY_STEPS = 100;

export const LONGEST_RUN = 100_000;

export interface AdaptiveStudyOptions extends Pick<IntegrateOptions, "nonlinear" | "history"> {
  /** By default advection for an explicit base, and the rod for the others. */
  problem?: Problem | ProblemFamily | ProblemName;
  /** Called after each step. `done` and `total` count runs, with the share of the present one. */
  onProgress?: (progress: Progress) => void;
}

/** A method in a study, and what its runs did that its tableau does not show. */
export interface AdaptiveMethod {
  method: string;
  role: Contender["role"];
  /** How f was treated, if the problem has one. */
  scheme?: SchemeName;
  /** The part of its companion that adaptive steps replaced. */
  replaced?: "nodes" | "weights";
  notes?: string[];
}

export function describeRuns(
  { method, role, correction }: Contender,
  problem: Problem,
  solutions: Solution[],
): AdaptiveMethod {
  const [scheme, replaced] = [
    solutions.at(-1)?.scheme,
    problem.g && replacedPart(toNumeric(method)),
  ];
  const notes = [...new Set(solutions.flatMap(({ notes }) => notes))];
  return {
    method: (correction ? correctedNumeric(method, correction) : method).name,
    role,
    ...(scheme && { scheme }),
    ...(replaced && { replaced }),
    notes,
  };
}

/** Evenly spread items of a sequence whose length is not known: `most` at most, and the last. */
export class Thinned<T> {
  /** One item in so many is kept. */
  stride = 1;
  private kept: T[] = [];
  private count = 0;
  private last?: T;

  constructor(private readonly most: number) {}

  add(item: T): void {
    this.last = item;
    if (this.count++ % this.stride > 0 || this.kept.push(item) <= this.most) return;
    this.kept = this.kept.filter((_, k) => k % 2 === 0);
    this.stride *= 2;
  }

  get items(): T[] {
    return this.kept.at(-1) === this.last ? this.kept : [...this.kept, this.last!];
  }
}

export const defaultAdaptiveProblem = (method: Method): ProblemName =>
  kindOf(method) === "explicit" ? "advection" : "rod";

/** The problem, and a GARK method after its base. */
export function settingOf(
  method: Method,
  options: AdaptiveStudyOptions,
): { problem: Problem; contenders: Contender[] } {
  checkArguments(method, options);
  checkCallback("onProgress", options.onProgress);
  const { problem: given = defaultAdaptiveProblem(method), nonlinear, history } = options;
  const named = typeof given === "string" ? builtInProblem(given) : given;
  const problem = typeof named === "function" ? named(FAMILY_STEPS) : named;
  return { problem, contenders: contendersOf(method, nonlinear, history) };
}

/** Ends a run that would take too long for a study. */
export function checkLength(steps: number, t: number): void {
  if (steps < LONGEST_RUN) return;
  const reached = Number(t.toPrecision(6));
  throw new MathError(`the run was ended at t = ${reached}, after ${LONGEST_RUN} steps`);
}

export const shareOf = ({ span: [t0, tf] }: Problem, t: number): number => (t - t0) / (tf - t0);
