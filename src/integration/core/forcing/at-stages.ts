import { chebyshevNodes } from "../../../linear/interpolation.js";
import { product } from "../../../linear/schur.js";
import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import { forcingWeights, type Decoupled } from "../stages/decoupled.js";
import type { Step } from "../step.js";
import type { Forcing, Source } from "./forcing.js";
import { interpolatedOn } from "./moments.js";
import type { ForcingValues } from "./values.js";

/** A term that has the value term(j) in stage j, and the weights of this tableau. */
export const stageSource = (
  form: Decoupled,
  tableau: NumericBlock,
  term: Source["term"],
): Source => ({
  weights: forcingWeights(form, tableau),
  G: tableau.c.map((_, i) => tableau.c.map((_, j) => Number(i === j))),
  term,
});

/** g in the adaptive steps of a plain method: at the stage times, where the segment holds them. */
export class StageForcing implements Forcing {
  private readonly own: Source;
  private readonly low: number;
  private readonly high: number;
  private nodes: number[] = [];
  private step!: Step;

  constructor(
    private readonly method: NumericMethod,
    form: Decoupled,
    private readonly values: ForcingValues,
  ) {
    const { base } = method;
    const term = (j: number): Float64Array => values.at(this.step.t + this.nodes[j] * this.step.h);
    this.own = stageSource(form, base, term);
    [this.low, this.high] = [Math.min(0, ...base.c), Math.max(1, ...base.c)];
  }

  over(step: Step): Source {
    const { t, h, segment } = (this.step = step);
    const { base, order } = this.method;
    this.values.begin(step, t, base.c.length + order + 4);
    const low = Math.max(this.low, (segment.start - t) / h);
    const high = Math.min(this.high, (segment.end - t) / h);
    this.nodes = base.c;
    const fits = low - this.low < 1e-9 && Math.max(1, high) > this.high - 1e-9;
    if (fits || segment.open) return this.own;
    // Stages outside the segment take the polynomial that interpolates g inside it.
    this.nodes = chebyshevNodes(order + 2, low, high);
    const G = interpolatedOn({ ...base, A: this.own.G! }, this.nodes).A;
    return { weights: product(this.own.weights, G), G, term: this.own.term };
  }
}
