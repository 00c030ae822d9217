// The history correction applies another scheme to y − P, where P interpolates the latest solutions.
import { magnification } from "../../../linear/interpolation.js";
import { MOST_MAGNIFICATION } from "../../control/tuning.js";
import { higherIndices } from "../../core/higher-index.js";
import { SideStep } from "../../core/interpolants/side-step.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Estimator, Interpolant, Scheme, Setup, Stepper } from "../../core/scheme.js";
import type { Operator } from "../../core/stages/operator.js";
import type { Step } from "../../core/step.js";
import { CorrectedEstimator } from "./estimate.js";
import { GrowthLimit } from "./growth.js";
import { PastInterpolant } from "./interpolant.js";
import { Memory } from "./memory.js";
import { lookAhead, type Ahead } from "./start.js";

/** The scheme with the method's history correction. Its steppers must have `correct`. */
export const withHistory = (scheme: Scheme): Scheme => ({
  ...scheme,
  start: (setup) => new CorrectedStepper(setup, scheme),
});

class CorrectedStepper implements Stepper {
  readonly operator: Operator;
  private readonly inner: Stepper;
  private readonly memory: Memory;
  private readonly growth: GrowthLimit;
  private ahead?: Ahead;
  /** Whether the latest try used the past. */
  private corrected = true;

  constructor(
    private readonly setup: Setup,
    private readonly scheme: Scheme,
  ) {
    this.inner = scheme.start(setup);
    this.operator = this.inner.operator;
    this.memory = new Memory(setup);
    this.growth = new GrowthLimit(setup.method.history!.growth);
  }

  get solvesWithMass(): boolean {
    return this.inner.solvesWithMass;
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    const { inner, setup } = this;
    if (step.index === 0) this.memory.restart(step, y);
    const stable = this.growth.admits(step);
    this.corrected = stable || !!step.segment.grid;
    if (this.needsLookAhead(step, stable)) this.ahead = lookAhead(setup, inner, step, y);
    inner.correct!(...this.polynomials(step.h));
    inner.attempt(step, y, result);
    const { tolerance, system } = setup;
    if (!tolerance || tolerance.indices || !system.isAlgebraic) return;
    // Newton's method has no Jacobian before its first try.
    tolerance.indices = higherIndices(system, this.operator);
    if (this.hasHigherIndex) this.attempt(step, y, result);
  }

  accept(step: Step, y: Float64Array, result: Float64Array): void {
    const { ahead, memory } = this;
    this.inner.accept?.(step, y, result);
    this.growth.accept();
    if (!this.corrected) memory.restart(step, y);
    memory.add(step, result);
    if (ahead) ahead.time -= step.h;
    if (ahead && --ahead.steps === 0) this.ahead = undefined;
  }

  allowedGrowth(wanted: number): number {
    return this.ahead ? 1 : this.growth.allowed(wanted, !this.hasHigherIndex);
  }

  estimator(longest: number): Estimator {
    const embedded = this.inner.estimator(longest);
    return new CorrectedEstimator(
      embedded,
      this.setup,
      this.operator,
      (h) => this.polynomials(h)[0],
    );
  }

  interpolant(): Interpolant {
    const sideStep = new SideStep(this.setup, (own) => {
      const inner = this.scheme.start(own);
      const attempt: Stepper["attempt"] = (step, y, out) => {
        inner.correct!(...this.polynomials(step.h));
        inner.attempt(step, y, out);
      };
      return { operator: inner.operator, attempt };
    });
    return new PastInterpolant(this.setup, (h) => this.polynomials(h)[0], sideStep);
  }

  /** For a step h from the start of the latest try. */
  private polynomials(h: number): [StepPolynomial, StepPolynomial?] {
    const { memory = this.memory, time = 0 } = this.ahead ?? {};
    return memory.over(h, -time, this.corrected ? undefined : 0);
  }

  /** Steps without the correction would then leave large errors, however short they were. */
  private get hasHigherIndex(): boolean {
    return !!this.setup.tolerance?.indices?.size;
  }

  /** Given steps start afresh where they grow too fast, or where their past is crowded. */
  private needsLookAhead({ index, h, segment: { grid } }: Step, stable: boolean): boolean {
    if (!grid) return this.hasHigherIndex && (index === 0 || (!!this.ahead && h !== this.ahead.h));
    if (index === 0) return true;
    if (this.ahead || grid.even) return false;
    const nodes = this.memory.solutions.times.map((t) => t / h);
    return !stable || !(magnification(nodes) <= MOST_MAGNIFICATION.history);
  }
}
