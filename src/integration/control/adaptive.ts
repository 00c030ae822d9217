import { InputError } from "../../errors.js";
import { SingularShift } from "../../linear/pencil.js";
import { maxNorm } from "../../linear/vector.js";
import type { StepLimit } from "../../problems/problem.js";
import type { StepControl } from "../core/drive.js";
import { roundingOf } from "../core/grid.js";
import type { Estimator, Setup, Stepper } from "../core/scheme.js";
import { decoupled, implicitBlocks, shiftCount } from "../core/stages/decoupled.js";
import {
  closedSegment,
  firstAfter,
  StepFailure,
  wholeSpan,
  type Segment,
  type Step,
} from "../core/step.js";
import type { Tolerance } from "../core/tolerance.js";
import { checkReach, collapse, shortestStep } from "../diagnostics/endings.js";
import type { JumpWatch } from "../diagnostics/jumps.js";
import type { Progress } from "../diagnostics/progress.js";
import type { Attempt } from "../solution.js";
import { Accumulation } from "./accumulation.js";
import { EqualSteps } from "./equal-steps.js";
import { firstStep } from "./first-step.js";
import { higherIndices } from "../core/higher-index.js";
import { StabilityLimit } from "./stability-limit.js";
import { StepSize } from "./step-size.js";
import { COST, FEWEST_STEPS, INDEX_ROUNDING, INDEX_STEP } from "./tuning.js";

export interface AdaptiveOptions {
  firstStep?: number;
  maxStep?: number;
  onAttempt?: (attempt: Attempt) => void;
}

/** Steps that keep the estimated error within the tolerance. */
export class AdaptiveSteps implements StepControl {
  readonly estimator: Estimator;
  private readonly tolerance: Tolerance;
  private readonly sizes: StepSize;
  private readonly steps: EqualSteps;
  private readonly accumulation: Accumulation;
  private readonly longest: number;
  private readonly stable: StabilityLimit;
  private readonly stepLimit?: StepLimit;
  /** The matrices that a step size needs. */
  private readonly shifts: number;
  private segment!: Segment;
  private index = 0;
  /** The size that the controller last asked for, before it was fitted to the segment. */
  private wanted = 0;
  /** Rejections since the latest accepted step, and the cause of the last if it has one. */
  private failures = 0;
  private failure?: StepFailure;
  /** The last of those that lowered the estimate, and whether shorter steps have failed to lower its estimate. */
  private first?: { h: number; error: number; persists?: boolean };
  private singularMass: boolean;
  private before = { solves: 0, values: 0 };
  private t: number;

  /**
   * It starts where `progress` stands. `ends` are t0, the breakpoints and tf. Jumps that the watch
   * finds are added to them.
   */
  constructor(
    private readonly setup: Setup,
    private readonly stepper: Stepper,
    private readonly progress: Progress,
    private readonly ends: number[],
    private readonly watch: JumpWatch | undefined,
    private readonly options: AdaptiveOptions,
  ) {
    const { operator } = stepper;
    const { system, method } = setup;
    const tolerance = (this.tolerance = setup.tolerance!);
    const t = (this.t = progress.t);
    const span = ends.at(-1)! - ends[0];
    this.shifts = operator.pencil.capacity = shiftCount(method.base, operator.complex);
    this.longest = options.maxStep ?? span / FEWEST_STEPS;
    this.stable = new StabilityLimit(setup);
    this.stepLimit = system.problem.stepLimit?.(tolerance.level);
    this.estimator = stepper.estimator(Math.min(this.longest, span));
    this.accumulation = new Accumulation(tolerance, this.estimator.nonstiffShare);
    this.sizes = new StepSize(this.estimator.power);
    this.steps = new EqualSteps(0.01 * tolerance.level);
    this.singularMass = system.isAlgebraic;
    const automatic = (): number =>
      Math.max(firstStep(setup, this.estimator, this.segmentFrom(t).first), 64 * roundingOf(t, t));
    this.restart(progress.latestStep ?? options.firstStep ?? automatic());
  }

  next(y: Float64Array): Step | undefined {
    const { t, index, segment, steps, progress, setup } = this;
    if (t === this.ends.at(-1)) return undefined;
    const resolved = this.stepLimit?.(t, steps.h, y) ?? Infinity;
    if (resolved < steps.h) this.resize(resolved);
    checkReach(setup, t, y, this.stable.step);
    if (this.wanted < shortestStep(setup, t))
      throw collapse(setup, t, y, this.wanted, this.failure, progress.wasStiff);
    const end = steps.endFrom(t);
    this.before = this.counts();
    this.relax(steps.h);
    return { t, h: steps.h, end, index, segment };
  }

  accepts(step: Step, y: Float64Array, result: Float64Array): boolean {
    let error: number;
    try {
      error = this.accumulation.factor * this.errorOf(step, y, result);
    } catch (failure) {
      this.recover(step, y, failure);
      return false;
    }
    if (!(error <= 1)) {
      this.failure =
        error < Infinity ? undefined : new StepFailure("the solution is not finite", "value");
      this.reject(step, error);
      return false;
    }
    // A pole within the tolerance of y does not show in the estimate, and f differs beyond it.
    if (this.stepLimit && this.stepLimit(step.t, step.h, y, result) < step.h) {
      this.recover(step, y, new StepFailure("f has a pole at this y", "value"));
      return false;
    }
    if (this.steps.taken++ === 0) this.sizes.price = this.price(step.h);
    this.progress.recordEstimate(this.setup, step, error);
    this.tried(step, true);
    [this.t, this.failures, this.failure] = [step.end, 0, undefined];
    this.index++;
    this.accumulation.record(y, result);
    this.stable.record(step.end, result);
    const remaining = this.segment.end - step.end;
    const growth = (wanted: number): number => this.stepper.allowedGrowth?.(wanted) ?? wanted;
    const size = this.sizes.afterAccepted(step.h, error, remaining, growth);
    if (remaining > 0) {
      if (size !== step.h) this.resize(size);
    } else if (step.end < this.ends.at(-1)!) {
      this.restart(size < step.h ? size : Math.max(size, this.wanted));
    }
    return true;
  }

  recover(step: Step, _: Float64Array, error: unknown): void {
    if (error instanceof StepFailure) this.failure = error;
    else if (error instanceof SingularShift && this.progress.steps > 0) {
      this.failure = new StepFailure("the stage matrix is singular on such steps", "singular");
    } else if (
      error instanceof SingularShift &&
      (this.failure?.kind !== "singular" || this.failures < 3)
    ) {
      this.failure = new StepFailure(error.message, "singular");
    } else if (
      error instanceof InputError &&
      /not a finite number|no finite value/.test(error.message)
    ) {
      this.failure = new StepFailure(error.message, "value");
    } else throw error;
    this.reject(step, Infinity);
  }

  private errorOf(step: Step, y: Float64Array, result: Float64Array): number {
    if (!Number.isFinite(maxNorm(result))) return Infinity;
    this.tolerance.weigh(y, result);
    if (this.failures === 0) this.first = undefined;
    const error = this.estimator.error(step, y, result, !!this.first?.persists);
    const first = (this.first ??= { h: step.h, error });
    if (!this.singularMass || first.persists || step.h > first.h / 4) return error;
    if (error < first.error / 2) return (this.first = { h: step.h, error }).error;
    // y misses an algebraic equation, as after a jump, and no step is short enough to hide that.
    first.persists = true;
    return this.estimator.error(step, y, result, true);
  }

  /** As in RADAU5, short steps control only h^(k−1) times the error of an unknown of index k. */
  private relax(h: number): void {
    const { tolerance, ends } = this;
    if (!this.singularMass) return;
    const share = Math.max(INDEX_STEP, (INDEX_ROUNDING * Number.EPSILON) / tolerance.level);
    tolerance.relaxation = Math.max(1, (share * (ends.at(-1)! - ends[0])) / h);
  }

  /** The indices are sought after a try, since Newton's method has no Jacobian before the first. */
  private tried({ t, h }: Step, accepted: boolean): void {
    const { tolerance, setup, stepper } = this;
    if (this.singularMass) tolerance.indices ??= higherIndices(setup.system, stepper.operator);
    this.options.onAttempt?.({ t, h, accepted });
  }

  private reject(step: Step, error: number): void {
    const { t, h, end, segment } = step;
    this.failures++;
    // To see that a large M without zero rows is singular, it must be factored.
    if (++this.progress.rejected === 4) this.singularMass = this.setup.system.massIsSingular();
    this.tried(step, false);
    const [from, to] = [Math.max(t, segment.first), Math.min(end, segment.last)];
    const jump = error > 2 && error < Infinity ? this.watch?.locate(from, to) : undefined;
    const near = (other: number): boolean => Math.abs(jump! - other) <= 64 * roundingOf(t, end);
    if (jump === undefined || near(segment.end) || (near(t) && step.index === 0))
      return this.resize(this.sizes.afterRejected(h, error));
    if (!near(t)) this.ends.splice(firstAfter(this.ends, t), 0, jump);
    this.restart(this.wanted);
  }

  private segmentFrom(start: number): Segment {
    const { ends } = this;
    const end = ends[firstAfter(ends, start)];
    const plain = ends.length === 2 && !this.setup.system.problem.breakpoints?.length;
    return plain ? wholeSpan(start, end) : closedSegment(start, end);
  }

  private restart(size: number): void {
    [this.segment, this.index] = [this.segmentFrom(this.t), 0];
    this.resize(size);
  }

  private resize(size: number): void {
    this.wanted = Math.min(size, this.longest, this.stable.step);
    this.steps.divide(this.t, this.segment.end, this.wanted);
  }

  /** What new factors cost, in steps like the latest. Counts decide, so that runs are repeatable. */
  private price(h: number): number {
    const { operator } = this.stepper;
    const [block] = implicitBlocks(decoupled(this.setup.method.base));
    if (!block || this.stepper.factorsEachStep) return 0;
    const { solves, values } = this.counts();
    const entries = operator.pencil.factor([h * block.re, h * block.im]).entries / operator.size;
    const step =
      Math.max(solves - this.before.solves, 1) +
      (values - this.before.values) * COST.valueOfF(entries);
    return (this.shifts * COST.factorization(entries)) / step;
  }

  private counts(): { solves: number; values: number } {
    const { solves } = this.stepper.operator.pencil.counts;
    return { solves, values: this.setup.system.nonlinearCounts.nonlinearEvaluations };
  }
}
