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
  readonly warnings: string[] = [];

  constructor({ stepLimit }: Problem) {
    this.limit = stepLimit?.(SMALLEST_FEATURE);
  }

  record({ t, h, index }: Step, y: Float64Array): void {
    if (!this.limit || this.warnings.length > 0) return;
    // What happens as a segment starts is seen by its first samples.
    for (let done = index === 0 ? h / FAR_TOO_LONG : 0; done < h;) {
      const allowed = this.limit(t + done, h - done, y);
      if (allowed === h - done) return;
      done += allowed;
      if (allowed >= h / FAR_TOO_LONG) continue;
      this.warnings.push(
        `near t = ${short(t + done, 3)}, g or f changes much faster than a step of ${short(h, 2)} ` +
          "can follow, so the result may be wrong; take more steps, or give a tolerance",
      );
      return;
    }
  }
}
