// The history correction applies another scheme to y − P, where P interpolates the latest solutions.
import { lebesgueFunction } from "../../../linear/interpolation.js";
import { SideStep } from "../../core/interpolants/side-step.js";
import type { Estimator, Interpolant, Scheme, Setup, Stepper } from "../../core/scheme.js";
import type { Operator } from "../../core/stages/operator.js";
import type { Step } from "../../core/step.js";
import { withPolynomialError } from "./estimate.js";
import { Memory } from "./memory.js";
import { lookAhead } from "./start.js";

/** After enough equal steps, the size may jump by this factor. */
const MOST_JUMP = 2;

/**
 * Uneven fixed steps start afresh where the polynomial would magnify errors this many times more
 * than on equal steps, as after much shorter ones.
 */
const MOST_MAGNIFICATION = 30;

/** The scheme with the method's history correction. Its steppers must have `correct`. */
export const withHistory = (scheme: Scheme): Scheme => ({
  ...scheme,
  start: (setup) => new CorrectedStepper(setup, scheme),
});

class CorrectedStepper implements Stepper {
  readonly operator: Operator;
  private readonly inner: Stepper;
  private readonly memory: Memory;
  /** While fixed steps start: the solutions found in advance, and the steps and time they still serve. */
  private ahead?: { memory: Memory; steps: number; time: number };
  /** The latest accepted size, and how many steps in a row have had it. */
  private latest = { h: 0, count: 0 };
  private step!: Step;

  constructor(
    private readonly setup: Setup,
    private readonly scheme: Scheme,
  ) {
    this.inner = scheme.start(setup);
    this.operator = this.inner.operator;
    this.memory = new Memory(setup);
  }

  get solvesWithMass(): boolean {
    return this.inner.solvesWithMass;
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    const { memory, inner, latest } = this;
    this.step = step;
    if (step.index === 0) memory.restart(step, y);
    if (step.segment.grid) this.prepareFixed(step, y);
    else if (step.h > 1.01 * latest.h * this.stableGrowth(latest.count)) memory.restart(step, y);
    this.prepare(inner, step.h);
    inner.attempt(step, y, result);
  }

  accept(step: Step, y: Float64Array, result: Float64Array): void {
    this.inner.accept?.(step, y, result);
    this.memory.add(step, result);
    this.latest = { h: step.h, count: this.equalSteps };
    const { ahead } = this;
    if (ahead) ahead.time -= step.h;
    if (ahead && --ahead.steps === 0) this.ahead = undefined;
  }

  /** A step without a past is the base's own. It may grow freely, and the next one starts afresh. */
  allowedGrowth(wanted: number): number {
    if (this.memory.solutions.times.length === 1 && wanted > MOST_JUMP) return wanted;
    return Math.min(wanted, this.stableGrowth(this.equalSteps));
  }

  estimator(longest: number): Estimator {
    return withPolynomialError(this.inner.estimator(longest), this.setup, this.memory.solutions);
  }

  interpolant(): Interpolant {
    return new SideStep(this.setup, (own) => {
      const inner = this.scheme.start(own);
      const attempt: Stepper["attempt"] = (step, y, out) => {
        this.prepare(inner, step.h);
        inner.attempt(step, y, out);
      };
      return { operator: inner.operator, attempt };
    });
  }

  /** How many steps in a row, up to the latest try, have had its size. */
  private get equalSteps(): number {
    const { step, latest } = this;
    return step.index > 0 && step.h <= 1.01 * latest.h ? latest.count + 1 : 1;
  }

  private stableGrowth(equalSteps: number): number {
    const { growth } = this.setup.method.history!;
    return Math.max(growth, Math.min(MOST_JUMP, growth ** equalSteps));
  }

  private prepare(inner: Stepper, h: number): void {
    const { memory = this.memory, time = 0 } = this.ahead ?? {};
    memory.correct(inner, h, -time);
  }

  private prepareFixed(step: Step, y: Float64Array): void {
    if (step.index > 0) {
      if (this.ahead || step.segment.grid!.even) return;
      const nodes = this.memory.solutions.times.map((t) => t / step.h);
      if (lebesgueFunction(nodes, 1) <= MOST_MAGNIFICATION * 2 ** nodes.length) return;
    }
    this.ahead = lookAhead(this.setup, this.inner, step, y);
  }
}
