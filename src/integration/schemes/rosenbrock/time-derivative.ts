import { lagrangeCoefficients } from "../../../linear/interpolation.js";
import { addScaled, difference, maxNorm } from "../../../linear/vector.js";
import { isFiniteArray } from "../../../problems/check-arrays.js";
import { TIME_SPACING } from "../../control/tuning.js";
import { roundingOf } from "../../core/grid.js";
import { stageTime, type Step } from "../../core/step.js";

/** Writes a term of the right-hand side, or its derivative, at this time. */
type AtTime = (t: number, out: Float64Array) => unknown;

/** ∂/∂t of one term of the right-hand side, at the start of a step. */
export class TimeDerivative {
  readonly value: Float64Array;
  private readonly sample: Float64Array;
  private readonly order: number;

  /** `methodOrder` is p. A difference of order p − 1 keeps it. */
  constructor(length: number, methodOrder: number) {
    [this.value, this.sample] = [new Float64Array(length), new Float64Array(length)];
    this.order = Math.max(2, methodOrder - 1);
  }

  /**
   * From the formula, or else from `start` and values inside the step. A segment may begin with a
   * kink or an infinite slope, so there the formula must agree with the difference.
   */
  take(step: Step, start: Float64Array, term: AtTime, formula?: AtTime): void {
    const { value, sample } = this;
    const t = stageTime(step, 0);
    if (formula && step.index > 0) {
      formula(t, value);
      if (isFiniteArray(value)) return;
    }
    const slope = this.takeDifference(step, start, term);
    if (!formula || step.index > 0) return;
    formula(t, sample);
    if (maxNorm(difference(sample, value)) <= slope / 10) value.set(sample);
  }

  /** It returns the size of the mean slope over the values that it took. */
  private takeDifference(step: Step, start: Float64Array, term: AtTime): number {
    const { value, sample, order } = this;
    const t = stageTime(step, 0);
    const spacing = Math.max(TIME_SPACING * step.h, 4 * roundingOf(t, step.end));
    const times = Array.from({ length: order + 1 }, (_, j) => t + j * spacing);
    const basis = lagrangeCoefficients(times.map((time) => (time - t) / spacing));
    let change = 0;
    value.fill(0);
    for (let j = order; j > 0; j--) {
      term(times[j], sample);
      addScaled(sample, -1, start);
      // One value is enough for a term that does not depend on t.
      if (j === order && (change = maxNorm(sample)) === 0) break;
      addScaled(value, basis[j][1] / spacing, sample);
    }
    return change / (order * spacing);
  }
}
