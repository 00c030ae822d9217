import { Past } from "../../core/past.js";
import type { Setup, Stepper } from "../../core/scheme.js";
import { stageTime, type Step } from "../../core/step.js";

/** What a correction of degree q needs: q + 1 solutions, and for an IMEX pair q values of f. */
export class Memory {
  readonly solutions: Past;
  private readonly explicit?: { past: Past; value: Float64Array };

  constructor(private readonly setup: Setup) {
    const { method, scheme, system } = setup;
    const { degree } = method.history!;
    this.solutions = new Past(degree + 1);
    if (scheme.traits.additive) this.explicit = { past: new Past(degree), value: system.vector() };
  }

  /** Forgets all but the y that this step starts from. */
  restart(step: Step, y: Float64Array): void {
    this.solutions.keep(0);
    this.explicit?.past.keep(0);
    this.put(stageTime(step, 0), y, step.h);
  }

  add(step: Step, result: Float64Array): void {
    this.put(stageTime(step, 1), result, step.h);
  }

  /** Prepares the stepper for a step h that starts `offset` after the latest solution. */
  correct(stepper: Stepper, h: number, offset = 0): void {
    stepper.correct!(this.solutions.over(h, offset), this.explicit?.past.over(h, offset));
  }

  private put(t: number, y: Float64Array, h: number): void {
    const { explicit, setup } = this;
    this.solutions.add(y, h);
    if (!explicit) return;
    // A value that is not finite fails the next step.
    setup.system.nonlinear(t, y, explicit.value);
    explicit.past.add(explicit.value, h);
  }
}
