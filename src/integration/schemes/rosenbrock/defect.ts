import { multiply } from "../../../linear/sparse.js";
import { addScaled, type Term } from "../../../linear/vector.js";
import { rightHandSide } from "../../core/evaluate.js";
import type { Setup } from "../../core/scheme.js";
import type { Resolvent } from "../../core/stages/operator.js";
import { stageTime, type Step } from "../../core/step.js";

/**
 * The error of the stiff unknowns, for weights that do not show it, as in the pairs of Kaps and
 * Rentrop. (M − γhJ)⁻¹ γ (h F(y₁) − M (y₁ − y)) tends to that error as hJ grows. Each factor
 * I − (M − γhJ)⁻¹M keeps that limit, and makes it smaller by one power of h where J is not stiff.
 */
export class StiffDefect {
  private readonly defect: Float64Array;
  private readonly value: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly setup: Setup,
    private readonly resolvent: Resolvent,
    private readonly order: number,
  ) {
    [this.defect, this.value, this.image] = [0, 1, 2].map(() => setup.system.vector());
  }

  terms(step: Step, y: Float64Array, result: Float64Array): Term[] {
    const { setup, resolvent, defect, value, image } = this;
    const { M } = setup.system;
    rightHandSide(setup, stageTime(step, 1), result, [defect, value]);
    for (let i = 0; i < y.length; i++) value[i] = result[i] - y[i];
    if (M) multiply(M, value, image);
    addScaled(defect, -1 / step.h, M ? image : value);
    resolvent.solve(step.h, defect);
    for (let k = 1; k < this.order; k++) resolvent.keepStiff(step.h, defect);
    return [[resolvent.re * step.h, defect]];
  }
}
