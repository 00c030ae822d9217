import type { Term } from "../../../linear/vector.js";
import type { NumericEmbedded } from "../../../tableau/rosenbrock/numeric.js";
import { LEAST_ALONE, MOST_EXCESS, MOST_STIFF_EXCESS } from "../../control/tuning.js";
import { interpolationError } from "../../core/estimates/differences.js";
import type { Estimator, Setup } from "../../core/scheme.js";
import { combine, termsOf } from "../../../linear/combine.js";
import { Resolvent, type Operator } from "../../core/stages/operator.js";
import type { Step } from "../../core/step.js";
import { StiffDefect } from "./defect.js";
import { DifferenceEstimate } from "./difference.js";
import type { Correction } from "./correction.js";
import type { StepForcing } from "./forcing.js";
import { leadingTerms, stiffExcess } from "./test-equations.js";

/** A stepper's latest try. */
export interface RosenbrockTry {
  readonly setup: Setup;
  readonly operator: Operator;
  readonly u: readonly Float64Array[];
  readonly forcing: StepForcing;
  readonly correction: Correction;
}

/**
 * The difference between a try and its embedded result. Some published weights see too little of
 * the error: on y′ = Ly in ROS3P, on y′ = g(t) in RODAS5, and on stiff problems in ROS4L. Those
 * get a second estimate.
 */
export class RosenbrockEstimator implements Estimator {
  readonly power: number;
  readonly constant: number;
  readonly description: string;
  private readonly defect?: StiffDefect;
  private readonly embedded?: NumericEmbedded;
  private readonly difference?: DifferenceEstimate;
  private readonly gap: Float64Array;
  private readonly resolvent: Resolvent;

  constructor(private readonly latest: RosenbrockTry) {
    const { method, system, scheme } = latest.setup;
    const { rosenbrock } = method;
    const order = Math.max(rosenbrock!.order(), 1);
    const embedded = (this.embedded = rosenbrock!.embedded());
    this.gap = system.vector();
    this.resolvent = new Resolvent(latest.operator, { re: rosenbrock!.gamma.at(-1)!, im: 0 });
    this.power = Math.min((embedded?.order ?? order) + 1, order);
    const { b } = method.base;
    const errors = leadingTerms(method, b, order + 1);
    const estimates = embedded ? leadingTerms(method, embedded.bHat, this.power) : [0, 0];
    // An estimate of lower order than the usual one exceeds the error anyway.
    const isShort = this.power === order && errors.some((x, k) => x > estimates[k]);
    const needed = Math.max(...errors, embedded ? 0 : LEAST_ALONE) / MOST_EXCESS;
    if (!embedded || isShort) {
      this.difference = new DifferenceEstimate(
        this.power,
        needed,
        latest.u[0],
        rosenbrock!.gamma[0],
      );
    }
    const isCured = method.history || (method.companion && !scheme.traits.takesF);
    if (embedded && !isCured && stiffExcess(method, embedded.bHat, order) > MOST_STIFF_EXCESS) {
      this.defect = new StiffDefect(latest.setup, this.resolvent, order);
    }
    this.constant = Math.max(...estimates, this.difference ? needed : 0, 1e-3);
    const parts = [
      embedded?.isDerived && `derived weights of order ${embedded.order}`,
      embedded?.isDerived === false && "the tableau's embedded weights",
      this.difference && "a difference of the latest solutions",
      this.defect && "the defect of the stiff unknowns",
    ];
    this.description = parts.filter(Boolean).join(", and ");
  }

  error(step: Step, y: Float64Array, result: Float64Array, inconsistent: boolean): number {
    const { latest, embedded, gap, resolvent } = this;
    const { tolerance } = latest.setup;
    const size = (terms?: Term[]): number => {
      if (!terms) return 0;
      const norm = tolerance!.norm(combine(gap, terms));
      if (!inconsistent || norm <= 1) return norm;
      // That removes what a y that misses its algebraic equations leaves in an estimate.
      for (let k = 0; k < 2; k++) resolvent.keepSlow(step.h, gap);
      return tolerance!.norm(gap);
    };
    return Math.max(
      size(
        embedded &&
          termsOf(
            embedded.errorWeights,
            (j) => latest.u[j],
            1,
            latest.correction.gap(embedded.bHat),
          ),
      ),
      size(this.difference?.terms(step, y, result)),
      size(this.defect?.terms(step, y, result)),
      interpolationError(resolvent, step.h, [latest.forcing.source], gap)
        ? tolerance!.norm(gap)
        : 0,
    );
  }
}
