import { multiply } from "../../../linear/sparse.js";
import { addScaled, type Term } from "../../../linear/vector.js";
import { evaluate } from "../../core/evaluate.js";
import type { Setup } from "../../core/scheme.js";
import { combine } from "../../core/stages/combine.js";
import type { Operator } from "../../core/stages/operator.js";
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
    private readonly operator: Operator,
    private readonly order: number,
  ) {
    [this.defect, this.value, this.image] = [0, 1, 2].map(() => setup.system.vector());
  }

  terms(step: Step, y: Float64Array, result: Float64Array): Term[] {
    const { defect, value, image } = this;
    const { system, method, scheme, force } = this.setup;
    const [t, gamma] = [stageTime(step, 1), method.rosenbrock!.gamma.at(-1)!];
    const solved = (x: Float64Array): Float64Array => {
      this.operator.pencil.solve([step.h * gamma, 0], x);
      return x;
    };
    const timesM = (x: Float64Array): Float64Array => {
      if (system.M) multiply(system.M, x, image);
      else image.set(x);
      return image;
    };
    system.apply(result, defect);
    force(t, value);
    addScaled(defect, 1, value);
    if (scheme.traits.takesF) addScaled(defect, 1, evaluate(system, t, result, value));
    addScaled(
      defect,
      -1 / step.h,
      timesM(
        combine(value, [
          [1, result],
          [-1, y],
        ]),
      ),
    );
    solved(defect);
    for (let k = 1; k < this.order; k++) addScaled(defect, -1, solved(timesM(defect)));
    return [[gamma * step.h, defect]];
  }
}
