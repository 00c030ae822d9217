// An error estimate that needs no embedded weights and no solve: a multiple of h^p y^(p), from the
// gap between a result and the polynomial through the p solutions before it, as in a BDF code.
import type { Term } from "../../../linear/vector.js";
import { Past } from "../../core/past.js";
import { termsOf } from "../../../linear/combine.js";
import type { Step } from "../../core/step.js";

export class DifferenceEstimate {
  private readonly past: Past;
  private t = NaN;

  constructor(
    private readonly power: number,
    private readonly constant: number,
    private readonly firstStage: Float64Array,
    private readonly gamma: number,
  ) {
    this.past = new Past(power);
  }

  /** The first steps of a segment have fewer solutions, and so an estimate of lower order. */
  terms(step: Step, y: Float64Array, result: Float64Array): Term[] {
    const { past, constant } = this;
    if (step.index === 0) past.clear();
    if (step.index === 0 || step.t !== this.t) past.add(y, step.index ? step.t - this.t : step.h);
    this.t = step.t;
    const P = past.over(step.h);
    const scale = P.nodes.reduce((product, node, k) => (product * (k + 1)) / (1 - node), constant);
    const change: Term[] = [
      [scale, result],
      [-scale, y],
    ];
    if (P.degree > 0 || this.power === 1)
      return termsOf(P.weightsOf(P.changeAt(1)), (j) => P.terms[j], -scale, change);
    // The first stage is a linearly implicit Euler step.
    return [...change, [-scale / this.gamma, this.firstStage]];
  }
}
