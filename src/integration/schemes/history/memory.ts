import { Past, type StepPolynomial } from "../../core/past.js";
import type { Setup } from "../../core/scheme.js";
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
    this.solutions.clear();
    this.explicit?.past.clear();
    this.put(stageTime(step, 0), y, step.h);
  }

  add(step: Step, result: Float64Array): void {
    this.put(stageTime(step, 1), result, step.h);
  }

  /** P and Q for a step h that starts `offset` after the latest solution. */
  over(h: number, offset: number, degree = Infinity): [StepPolynomial, StepPolynomial?] {
    return [
      this.solutions.over(h, offset, degree + 1),
      this.explicit?.past.over(h, offset, degree),
    ];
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
