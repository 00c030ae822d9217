import type { Scheme } from "../../core/scheme.js";
import { StagedStepper } from "../../core/staged-stepper.js";
import type { Step } from "../../core/step.js";

/** M y′ = L y + g(t): the method of the paper. */
export const linear: Scheme = {
  name: "linear",
  phrase: "nowhere",
  traits: { takesF: false, fInStages: false, additive: false },
  start: (setup) => new LinearStepper(setup),
};

export class LinearStepper extends StagedStepper {
  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    this.sources[0] = this.forcing.over(step);
    this.stages.advance(y, step.h, this.sources, result);
  }

  /** The same step for this and another method with the same base. */
  attemptWith(other: LinearStepper, step: Step, ys: Float64Array[], results: Float64Array[]): void {
    const both = [this, other];
    both.forEach((each, k) => {
      each.sources[0] = each.forcing.over(step);
      each.stages.begin(ys[k]);
    });
    for (const block of this.stages.form.blocks) {
      this.stages.solveWith(other.stages, block, step.h, this.sources, other.sources);
    }
    both.forEach((each, k) => each.stages.finish(ys[k], step.h, each.sources, results[k]));
  }
}
