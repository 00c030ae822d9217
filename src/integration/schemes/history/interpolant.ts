import type { NonlinearWork } from "../../solution.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Interpolant, Setup } from "../../core/scheme.js";
import { elapsed, type Step } from "../../core/step.js";

/**
 * The polynomial through the past and the step's result. It costs no solve, but a very stiff problem
 * allows steps that it cannot follow, and `fallback` serves those.
 */
export class PastInterpolant implements Interpolant {
  private readonly miss: Float64Array;

  constructor(
    private readonly setup: Setup,
    private readonly polynomial: (h: number) => StepPolynomial,
    private readonly fallback: Interpolant,
  ) {
    this.miss = setup.system.vector();
  }

  at(t: number, step: Step, y: Float64Array, result: Float64Array, out: Float64Array): void {
    const { tolerance, method } = this.setup;
    const P = this.polynomial(step.h);
    if (tolerance && P.degree === method.history!.degree && P.nodes[0] === 0) {
      const theta = elapsed(step, t) / step.h;
      const share = P.nodePolynomialAt(theta) / P.nodePolynomialAt(1);
      const miss = P.miss(this.miss, y, result);
      // What the earliest solution adds to the interpolant of the others.
      const lastTerm = (share * (1 - theta)) / (theta - P.nodes.at(-1)!);
      if (lastTerm * tolerance.weigh(y, result).norm(miss) <= 1) {
        return void P.sum(out, P.changeAt(theta), [
          [share, miss],
          [1, y],
        ]);
      }
    }
    this.fallback.at(t, step, y, result, out);
  }

  work(): NonlinearWork | undefined {
    return this.fallback.work();
  }
}
