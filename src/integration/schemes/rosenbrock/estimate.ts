import { multiply } from "../../../linear/sparse.js";
import { dot, type Term } from "../../../linear/vector.js";
import { krylovVectors } from "../../core/forcing/moments.js";
import { PolynomialSource } from "../../core/forcing/polynomial.js";
import type { Estimator, Setup } from "../../core/scheme.js";
import { combine, termsOf } from "../../core/stages/combine.js";
import type { Operator } from "../../core/stages/operator.js";
import type { Step } from "../../core/step.js";
import { DifferenceEstimate } from "./difference.js";
import type { Correction } from "./correction.js";
import type { StepForcing } from "./forcing.js";

/** A stepper's latest try. */
export interface RosenbrockTry {
  readonly setup: Setup;
  readonly operator: Operator;
  readonly u: readonly Float64Array[];
  readonly forcing: StepForcing;
  readonly correction: Correction;
}

const WEIGHTS = "the tableau's embedded weights";

/** The difference between a try and its embedded result, where that shows the error. */
export class RosenbrockEstimator implements Estimator {
  readonly power: number;
  readonly constant: number;
  readonly description: string;
  private readonly difference?: DifferenceEstimate;
  private readonly gap: Float64Array;
  private readonly spare: Float64Array;

  constructor(private readonly latest: RosenbrockTry) {
    const { method, system } = latest.setup;
    const { base, rosenbrock } = method;
    const [order, embedded] = [rosenbrock!.order(), rosenbrock!.embeddedOrder()];
    [this.gap, this.spare] = [system.vector(), system.vector()];
    this.power = Math.min(embedded ?? order - 1, order) + 1;
    if (embedded === undefined || rosenbrock!.hasBlindEstimate()) {
      this.power = Math.max(order, 2);
      this.difference = new DifferenceEstimate(this.power, latest.u[0], rosenbrock!.gamma[0]);
      this.constant = this.difference.constant;
      this.description =
        embedded === undefined
          ? "a difference of the latest solutions"
          : `${WEIGHTS}, which see no linear error, and a difference of the latest solutions`;
      return;
    }
    const tall = krylovVectors(base.A, this.power - 1).at(-1)!;
    this.constant = Math.max(1e-3, Math.abs(dot(base.b, tall) - dot(base.bHat!, tall)));
    this.description = WEIGHTS;
  }

  error(step: Step, y: Float64Array, result: Float64Array, inconsistent: boolean): number {
    const { latest, gap } = this;
    const { method, tolerance } = latest.setup;
    const { errorWeights } = method.rosenbrock!;
    const size = (terms?: Term[]): number => {
      if (!terms) return 0;
      const norm = tolerance!.norm(combine(gap, terms));
      if (!inconsistent || norm <= 1) return norm;
      this.dropAlgebraicPart(step.h, gap);
      return tolerance!.norm(gap);
    };
    return Math.max(
      size(errorWeights && termsOf(errorWeights, (j) => latest.u[j], 1, latest.correction.gap())),
      size(this.difference?.terms(step, y, result)),
      this.interpolationError(step.h),
    );
  }

  private solve(h: number, x: Float64Array): Float64Array {
    const { operator, setup } = this.latest;
    operator.pencil.solve([h * setup.method.rosenbrock!.gamma.at(-1)!, 0], x);
    return x;
  }

  /** ((M − γhJ)⁻¹M)² removes what a y that misses its algebraic equations leaves in an estimate. */
  private dropAlgebraicPart(h: number, error: Float64Array): void {
    for (let k = 0; k < 2; k++) {
      multiply(this.latest.setup.system.M!, error, this.spare);
      error.set(this.solve(h, this.spare));
    }
  }

  /** Both results of a companion share one interpolant of g, so its error is estimated apart. */
  private interpolationError(h: number): number {
    const { source } = this.latest.forcing;
    if (!(source instanceof PolynomialSource)) return 0;
    combine(this.spare, [[h * source.lastWeight, source.term(source.nodes.length - 1)]]);
    return this.latest.setup.tolerance!.norm(this.solve(h, this.spare));
  }
}
