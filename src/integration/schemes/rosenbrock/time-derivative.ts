import { lagrangeCoefficients } from "../../../linear/interpolation.js";
import { isFiniteArray } from "../../../problems/check-arrays.js";
import { roundingOf } from "../../core/grid.js";
import { stageTime, type Step } from "../../core/step.js";

/**
 * The spacing of a difference, as a share of the step. The truncation error is then far below that
 * of the method, and the rounding of the values is magnified by no more than a few hundred.
 */
const SPACING = 1 / 32;

/** Writes a term of the right-hand side, or its derivative, at this time. */
type AtTime = (t: number, out: Float64Array) => unknown;

/** ∂/∂t of one term of the right-hand side, at the start of a step. */
export class TimeDerivative {
  readonly value: Float64Array;
  private readonly sample: Float64Array;

  /** A difference of order p − 1 keeps the order p of a method. */
  constructor(
    length: number,
    private readonly order: number,
  ) {
    [this.value, this.sample] = [new Float64Array(length), new Float64Array(length)];
  }

  /**
   * From the formula, or else from `start` and values inside the step. A segment may begin with a
   * kink or with an infinite slope, so its first step takes the difference.
   */
  take(step: Step, start: Float64Array, term: AtTime, formula?: AtTime): void {
    const { value, sample } = this;
    const t = stageTime(step, 0);
    if (formula && step.index > 0) {
      formula(t, value);
      if (isFiniteArray(value)) return;
    }
    const spacing = Math.max(SPACING * step.h, 4 * roundingOf(t, step.end));
    const times = Array.from({ length: this.order + 1 }, (_, j) => t + j * spacing);
    const basis = lagrangeCoefficients(times.map((time) => (time - t) / spacing));
    value.fill(0);
    for (let j = this.order; j > 0; j--) {
      term(times[j], sample);
      // One value is enough for a term that does not depend on t.
      if (j === this.order && sample.every((x, i) => x === start[i])) return;
      const weight = basis[j][1] / spacing;
      for (let i = 0; i < value.length; i++) value[i] += weight * (sample[i] - start[i]);
    }
  }
}
