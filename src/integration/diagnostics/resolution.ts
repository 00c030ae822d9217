import type { Problem, StepLimit } from "../../problems/problem.js";
import type { Step } from "../core/step.js";
import { short } from "../stopped.js";

/** Features below this share of their term are passed over without a word. */
const SMALLEST_FEATURE = 1e-3;
/** Beyond this many times the problem's own limit, a step's samples may show nothing of a feature. */
const FAR_TOO_LONG = 8;

/** Notes where fixed steps pass over a pulse or a period that the problem's formulas show. */
export class ResolutionWatch {
  private readonly limit?: StepLimit;
  private worst?: { step: Step; allowed: number };

  constructor({ stepLimit }: Problem) {
    this.limit = stepLimit?.(SMALLEST_FEATURE);
  }

  record(step: Step, y: Float64Array): void {
    // What happens as a segment starts is seen by its first samples.
    const start = step.index === 0 ? step.h / FAR_TOO_LONG : 0;
    const allowed = this.limit?.(step.t + start, step.h - start, y) ?? Infinity;
    if (allowed < (this.worst?.allowed ?? Infinity) && allowed < step.h / FAR_TOO_LONG)
      this.worst = { step, allowed };
  }

  get warnings(): string[] {
    if (!this.worst) return [];
    const { t, h } = this.worst.step;
    return [
      `g or f changes much faster than the step of ${short(h, 2)} from t = ${short(t)}, ` +
        "so the result may be wrong; take more steps, or give a tolerance",
    ];
  }
}
