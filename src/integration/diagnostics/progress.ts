import { limits } from "../../limits.js";
import { difference, maxNorm } from "../../linear/vector.js";
import type { System } from "../../problems/system.js";
import {
  CHATTER,
  MOST_STIFF_STEPS,
  PATIENCE,
  STIFF_STEPS_LEFT,
  WATCHED_STEPS,
} from "../control/tuning.js";
import { rightHandSide } from "../core/evaluate.js";
import type { Setup } from "../core/scheme.js";
import type { Step } from "../core/step.js";
import { short, stoppedAt } from "../stopped.js";
import { limitsSteps, tooStiff, wasUnstable } from "./stiffness.js";

/** Watches the accepted steps of an adaptive run, and ends one that would never reach tf. */
export class Progress {
  t: number;
  steps = 0;
  rejected = 0;
  latestStep?: number;
  smallestStep = Infinity;
  largestStep = 0;
  /** The times at which a stiff f was found to keep the steps of an explicit scheme short. */
  stiffAt: number[] = [];
  private nextStiffnessTest = 1;
  /** The pace is reviewed whenever the steps have doubled. */
  private review: { steps: number; rejected: number; t: number; h: number };
  /** The largest change of y in a step since then, in tolerances. Only some steps are looked at. */
  private largestChange = 0;
  /** The largest estimate for an unknown of higher index, and for the rounding of t, in tolerances. */
  private relaxed = { error: 0, unknown: 0 };
  private timing = 0;

  constructor(private readonly system: System) {
    this.t = system.problem.span[0];
    this.review = { steps: 16, rejected: 0, t: this.t, h: 0 };
  }

  get wasStiff(): boolean {
    return this.stiffAt.length > 0;
  }

  /** One finding may be chance. */
  get isStiff(): boolean {
    return this.stiffAt.length > 1;
  }

  /** Whether one of the first steps shows f to be so stiff that the step should be taken back. */
  disowns(setup: Setup, step: Step, result: Float64Array): boolean {
    const remaining = this.system.problem.span[1] - step.end;
    if (this.steps >= WATCHED_STEPS || remaining <= STIFF_STEPS_LEFT * step.h) return false;
    if (wasUnstable(setup, step, result)) this.stiffAt = [step.t, step.t];
    return this.isStiff;
  }

  /** Takes note of an accepted estimate, which the tolerance has just measured. */
  recordEstimate(setup: Setup, { index }: Step, error: number): void {
    const tolerance = setup.tolerance!;
    const relaxed = error * tolerance.relaxationOf(tolerance.worst);
    // The first steps of a segment are short, and may mend a start that misses the constraints.
    if (index > (setup.method.history?.degree ?? 3) && relaxed > this.relaxed.error)
      this.relaxed = { error: relaxed, unknown: tolerance.worst };
  }

  /** Takes note of the step from y to `result`. */
  record(setup: Setup, step: Step, y: Float64Array, result: Float64Array): void {
    const { h, end } = step;
    const [t0, tf] = this.system.problem.span;
    const tolerance = setup.tolerance!;
    [this.t, this.latestStep] = [end, h];
    this.smallestStep = Math.min(this.smallestStep, h);
    this.largestStep = Math.max(this.largestStep, h);
    this.steps++;

    const rounding = (Number.EPSILON * Math.abs(end)) / 2;
    const change = (): number => tolerance.weigh(y, result).norm(difference(result, y));
    if (Math.abs(t0) > tf - t0 && rounding > tolerance.level * h)
      this.timing = Math.max(this.timing, (change() * rounding) / h);

    const remaining = tf - end;
    if (remaining === 0) return;
    if (this.steps >= limits.steps)
      throw stoppedAt(end, `it has taken ${limits.steps} steps, which is the limit`);
    if (this.steps >= this.nextStiffnessTest) {
      this.nextStiffnessTest += Math.max(Math.min(this.steps, 8), this.steps / 8);
      if (remaining > STIFF_STEPS_LEFT * h && limitsSteps(setup, step, y, result))
        this.stiffAt.push(end);
    }
    if (2 * this.steps > PATIENCE.steps && this.steps % 16 === 0)
      this.largestChange = Math.max(this.largestChange, change());
    if (this.steps === 2 * this.review.steps) this.reviewPace(setup, remaining);
  }

  warnings(setup: Setup): string[] {
    const { relaxed, timing, stiffAt } = this;
    const times = (error: number): string => `may be about ${short(error, 1)} times the tolerance`;
    return [
      this.isStiff &&
        `from about t = ${short(stiffAt[0], 3)}, stability kept the steps short: ${tooStiff(setup)}`,
      relaxed.error > 30 &&
        `unknown ${relaxed.unknown + 1} has index ${setup.tolerance!.indices!.get(relaxed.unknown)}, and its ` +
          `error ${times(relaxed.error)}${setup.method.history ? "" : "; a higher stage order helps, as with --history"}`,
      timing > 10 &&
        dependsOnTime(setup) &&
        `times near t0 are so coarsely rounded that the error ${times(timing)}; count the time from t0`,
    ].filter((warning) => warning !== false);
  }

  private reviewPace(setup: Setup, remaining: number): void {
    const { t, steps, rejected, review, largestChange } = this;
    const mean = (t - review.t) / (steps - review.steps);
    const needed = steps + remaining / mean;
    [this.review, this.largestChange] = [{ steps, rejected, t, h: mean }, 0];
    // Steps that are still growing, as after a transient, say nothing about the rest.
    if (mean > 1.2 * review.h || steps < PATIENCE.steps) return;
    const pace = `at steps of ${short(mean, 2)} it would take about ${short(needed, 1)} of them`;
    if (this.stiffAt.at(-2)! > review.t && needed > MOST_STIFF_STEPS)
      throw stoppedAt(t, `${pace}, because ${tooStiff(setup)}`);
    const fails = rejected - review.rejected > CHATTER.rejected * (steps - review.steps);
    const isStuck = largestChange < CHATTER.change && mean < CHATTER.size * this.largestStep;
    if (fails && isStuck && needed > CHATTER.steps) {
      const cause = "f may jump or be singular at this y, as with dry friction; smooth it there";
      throw stoppedAt(t, `${pace}, since steps keep failing while y barely moves: ${cause}`);
    }
    if (needed <= limits.steps || steps * (this.system.size + 30) < PATIENCE.work) return;
    const advice = "take a looser tolerance, or a method of higher order";
    throw stoppedAt(t, `${pace}, and the limit is ${short(limits.steps)}: ${advice}`);
  }
}

/** Whether the right-hand side at y0 differs between t0 and two other times. */
function dependsOnTime(setup: Setup): boolean {
  const { y0, problem } = setup.system;
  const [t0, tf] = problem.span;
  const at = (share: number): Float64Array => rightHandSide(setup, t0 + share * (tf - t0), y0);
  return [0.37, 0.81].some((share) => maxNorm(difference(at(share), at(0))) > 0);
}
