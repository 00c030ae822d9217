import { limits } from "../../limits.js";
import { maxNorm } from "../../linear/vector.js";
import { roundingOf } from "../core/grid.js";
import { baseTakesF, type Setup } from "../core/scheme.js";
import type { Step, StepFailure } from "../core/step.js";
import { short, Stopped } from "../stopped.js";
import { stiffAdvice, stiffnessOfF, takesFExplicitly } from "./stiffness.js";

/** No error below this share of an unknown can be told from its rounding. */
const FINEST = 10 * Number.EPSILON;
/** With an f that is too stiff, a run that would take more steps than this is ended. */
const MOST_STIFF_STEPS = 1e6;
const EARLY_STEPS = [1, 2, 3, 4, 6, 8, 16, 32];

/** Watches an adaptive run, and ends it with the time and the cause where it cannot go on. */
export class Progress {
  steps = 0;
  smallestStep = Infinity;
  largestStep = 0;
  readonly warnings: string[] = [];
  /** States from before the first review, in which an explicit f may have been unstable. */
  private readonly early: { t: number; h: number; y: Float64Array }[] = [];
  /** The run is reviewed whenever its steps have doubled. */
  private review: { steps: number; t: number; h: number; stiff: boolean };

  constructor(private readonly setup: Setup) {
    this.review = { steps: 32, t: setup.system.problem.span[0], h: 0, stiff: false };
  }

  /** The shortest step whose nodes are still distinct times. */
  shortest(t: number): number {
    const [t0, tf] = this.setup.system.problem.span;
    return 16 * roundingOf(t, 1e-25 * (tf - t0));
  }

  checkTolerance(t: number, y: Float64Array): void {
    const tolerance = this.setup.tolerance!;
    if (tolerance.rtol >= FINEST || FINEST * tolerance.weigh(y).norm(y) <= 1) return;
    const size = tolerance.modulus(y, tolerance.worst);
    throw stoppedAt(
      t,
      `the tolerance is below the rounding of unknown ${tolerance.worst + 1}, whose size is ` +
        `${short(size, 2)}; take an rtol of at least 1e-14`,
    );
  }

  /** Ends a run whose longest stable step is too short ever to reach tf. */
  checkStability(t: number, longest: number): void {
    const needed = (this.setup.system.problem.span[1] - t) / longest;
    if (needed <= limits.steps || baseTakesF(this.setup.scheme.traits)) return;
    throw stoppedAt(
      t,
      `${this.setup.method.name} is stable on this L only for steps up to ${short(longest, 2)}, ` +
        `and would take ${short(needed, 1)} of them; take an A-stable base`,
    );
  }

  /** The ending for a step that has shrunk to nothing. */
  collapse(t: number, y: Float64Array, h: number, failure?: StepFailure): Stopped {
    const { system, tolerance } = this.setup;
    const [size, worst] = [maxNorm(y, system.size), tolerance!.worst];
    const grown = size > 1e4 * (maxNorm(system.y0) + tolerance!.atol) && size > 1e4;
    const unknown = `unknown ${worst + 1}`;
    let cause = `the error in ${unknown} does not fall with the step; the solution or g may be singular there, or the tolerance too near rounding`;
    if (tolerance!.atol === 0)
      cause = `${unknown} may be too near 0 for a relative tolerance alone; give an atol`;
    const [t0, tf] = system.problem.span;
    if (Math.abs(t0) > 1e3 * (tf - t0)) {
      cause = `times near t0 are rounded by ${short(Number.EPSILON * Math.abs(t0), 1)}, which may be too coarse for the tolerance; count the time from t0`;
    }
    if (failure) cause = failure.message;
    if (grown) cause = `the solution has grown to ${short(size, 2)}, and probably has no bound`;
    const stiff = ({ t, y, h }: Progress["early"][number]): boolean =>
      stiffnessOfF(this.setup, t, y, h) > 1;
    if (grown && this.early.some(stiff))
      cause = `the solution has grown to ${short(size, 2)}, probably because f is too stiff for the explicit scheme; ${stiffAdvice(this.setup)}`;
    if (!failure && system.massIsSingular()) {
      cause +=
        ". M is singular, and the index may be too high for this method; try the companion of an L-stable base";
    }
    return stoppedAt(t, `the step shrank to ${short(h, 2)}: ${cause}`);
  }

  /** Takes note of an accepted step. */
  record({ h, end }: Step, y: Float64Array): void {
    const { setup, review } = this;
    const { system, scheme, method } = setup;
    this.smallestStep = Math.min(this.smallestStep, h);
    this.largestStep = Math.max(this.largestStep, h);
    const remaining = system.problem.span[1] - end;
    if (++this.steps >= limits.steps && remaining > 0) {
      throw stoppedAt(end, `it has taken ${limits.steps} steps, which is the limit`);
    }
    if (takesFExplicitly(scheme) && EARLY_STEPS.includes(this.steps))
      this.early.push({ t: end, h, y: y.slice() });
    if (this.steps < 2 * review.steps || remaining === 0) return;
    const mean = (end - review.t) / (this.steps - review.steps);
    const needed = this.steps + remaining / mean;
    const steady = mean < 1.2 * review.h;
    const limit = scheme.traits.stiffnessLimit?.(method.order);
    // Steps swing about that limit, so their mean is compared with it.
    const stiff = !!limit && stiffnessOfF(setup, end, y, h) * Math.min(mean / h, 8) > limit;
    this.review = { steps: this.steps, t: end, h: mean, stiff };
    const pace = `at steps of ${short(mean, 2)} it would take about ${short(needed, 1)} of them`;
    if (stiff && review.stiff) {
      const cause = `f is too stiff for the explicit scheme; ${stiffAdvice(setup)}`;
      if (steady && needed > MOST_STIFF_STEPS && this.steps > 2000)
        throw stoppedAt(end, `${pace}, because ${cause}`);
      this.warnings[0] ??= `from about t = ${short(review.t, 3)}, stability kept the steps short: ${cause}`;
    }
    const patient = this.steps < 2 ** 14 || this.steps * (system.size + 30) < 2e7;
    if (patient || !steady || needed <= limits.steps) return;
    const advice = "take a looser tolerance, or a method of higher order";
    throw stoppedAt(end, `${pace}, and the limit is ${short(limits.steps)}: ${advice}`);
  }
}

export const stoppedAt = (t: number, cause: string): Stopped =>
  new Stopped(`the run stopped at t = ${Math.abs(t) < 1e3 ? short(t, 10) : t}: ${cause}`);
