import { InputError } from "../../errors.js";
import { SingularShift } from "../../linear/pencil.js";
import { maxNorm } from "../../linear/vector.js";
import type { StepLimit } from "../../problems/problem.js";
import type { StepControl } from "../core/drive.js";
import { roundingOf } from "../core/grid.js";
import type { Estimator, Setup, Stepper } from "../core/scheme.js";
import { decoupled, implicitBlocks, shiftCount } from "../core/stages/decoupled.js";
import { closedSegment, firstAfter, StepFailure, type Segment, type Step } from "../core/step.js";
import type { Tolerance } from "../core/tolerance.js";
import type { JumpWatch } from "../diagnostics/jumps.js";
import { Progress } from "../diagnostics/progress.js";
import type { Attempt } from "../solution.js";
import { Accumulation } from "./accumulation.js";
import { firstStep } from "./first-step.js";
import { StabilityLimit } from "./stability-limit.js";
import { StepSize } from "./step-size.js";

export interface AdaptiveOptions {
  firstStep?: number;
  maxStep?: number;
  onAttempt?: (attempt: Attempt) => void;
}

/** Unless the caller says otherwise there are at least this many steps, so that pulses are seen. */
const FEWEST_STEPS = 10;

/** Steps that keep the estimated error within the tolerance. */
export class AdaptiveSteps implements StepControl {
  readonly estimator: Estimator;
  readonly progress: Progress;
  rejected = 0;
  private readonly tolerance: Tolerance;
  private readonly sizes: StepSize;
  private readonly accumulation: Accumulation;
  private readonly longest: number;
  private readonly limit: StabilityLimit;
  /** The matrices that a step size needs. */
  private readonly shifts: number;
  private readonly stepLimit?: StepLimit;
  private segment: Segment;
  private t: number;
  private index = 0;
  /** The size that the controller last asked for, before it was fitted to the segment. */
  private wanted = 0;
  /** `count` steps of size h lead from `origin` to the segment's end, and `taken` of them are done. */
  private plan = { origin: 0, h: 0, count: 0, taken: 0 };
  private failures = 0;
  private failure?: StepFailure;
  private singularMass: boolean;
  private solvesBefore = 0;

  /** `ends` are t0, the breakpoints and tf. Jumps that the watch finds are added to them. */
  constructor(
    private readonly setup: Setup,
    private readonly stepper: Stepper,
    private readonly ends: number[],
    private readonly watch: JumpWatch | undefined,
    private readonly options: AdaptiveOptions,
  ) {
    const { operator } = stepper;
    this.shifts = operator.pencil.capacity = shiftCount(setup.method.base, operator.complex);
    this.tolerance = setup.tolerance!;
    this.accumulation = new Accumulation(this.tolerance);
    this.longest = options.maxStep ?? (ends.at(-1)! - ends[0]) / FEWEST_STEPS;
    this.limit = new StabilityLimit(setup);
    this.stepLimit = setup.system.problem.stepLimit?.(this.tolerance.rtol || this.tolerance.atol);
    this.estimator = stepper.estimator(Math.min(this.longest, ends.at(-1)! - ends[0]));
    this.progress = new Progress(setup);
    this.sizes = new StepSize(this.estimator.power);
    this.singularMass = setup.system.algebraicRows().length > 0;
    this.segment = this.segmentFrom((this.t = ends[0]));
    const first = firstStep(setup, this.estimator, this.segment.first);
    this.resize(options.firstStep ?? Math.max(first, 1e3 * roundingOf(this.t, this.t)));
  }

  next(y: Float64Array): Step | undefined {
    const { t, index, segment } = this;
    if (t === this.ends.at(-1)) return undefined;
    const resolved = this.stepLimit?.(t, this.plan.h, y) ?? Infinity;
    if (resolved < this.plan.h) this.resize(resolved);
    const { plan } = this;
    this.progress.checkTolerance(t, y);
    this.progress.checkStability(t, this.limit.step);
    const end =
      plan.taken + 1 >= plan.count ? segment.end : plan.origin + (plan.taken + 1) * plan.h;
    if (this.wanted < this.progress.shortest(t))
      throw this.progress.collapse(t, y, this.wanted, this.failure);
    this.solvesBefore = this.stepper.operator.pencil.counts.solves;
    return { t, h: plan.h, end, index, segment };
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
    this.options.onAttempt?.({ t: step.t, h: step.h, accepted: true });
    if (this.plan.taken++ === 0) this.sizes.price = this.price(step.h);
    [this.t, this.failures, this.failure] = [step.end, 0, undefined];
    this.index++;
    this.accumulation.record(y, result);
    this.limit.record(step.end, result);
    const remaining = this.segment.end - step.end;
    const growth = this.stepper.mostGrowth?.() ?? (this.shifts > 0 ? 20 : 5);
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
    else if (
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

  /** The largest of the estimates, as a share of the tolerance. */
  private errorOf(step: Step, y: Float64Array, result: Float64Array): number {
    if (!Number.isFinite(maxNorm(result))) return Infinity;
    this.tolerance.weigh(y, result);
    if (this.failures === 4) this.singularMass = this.setup.system.massIsSingular();
    const inconsistent = this.singularMass && (step.index === 0 || this.failures >= 2);
    return this.estimator.error(step, y, result, inconsistent);
  }

  private reject(step: Step, error: number): void {
    const { t, h, end, segment } = step;
    this.rejected++;
    this.failures++;
    this.options.onAttempt?.({ t, h, accepted: false });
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
    const next = ends[firstAfter(ends, start)];
    const plain = ends.length === 2 && !this.setup.system.problem.breakpoints?.length;
    return closedSegment(start, next, plain ? 1e-30 * (next - start) : undefined);
  }

  private restart(size: number): void {
    [this.segment, this.index] = [this.segmentFrom(this.t), 0];
    this.resize(size);
  }

  /** Divides the rest of the segment evenly, so that its last step needs no factors of its own. */
  private resize(size: number): void {
    const { t, plan, segment } = this;
    this.wanted = Math.min(size, this.longest, this.limit.step);
    const remaining = segment.end - t;
    const count = Math.max(1, Math.ceil((remaining / this.wanted) * (1 - 1e-9)));
    const same = Math.abs(count * plan.h - remaining) <= 2 * roundingOf(t, segment.end);
    const keeps = same && Math.abs(count * plan.h - remaining) < 1e-9 * plan.h;
    this.plan = { origin: t, h: keeps ? plan.h : remaining / count, count, taken: 0 };
  }

  /** What new factors cost, in steps like the latest. Counts decide, so that runs are repeatable. */
  private price(h: number): number {
    const { operator } = this.stepper;
    const [block] = implicitBlocks(decoupled(this.setup.method.base));
    if (!block) return 0;
    const solves = operator.pencil.counts.solves - this.solvesBefore;
    const { entries } = operator.pencil.factor([h * block.re, h * block.im]);
    const inSolves = 4 + (0.6 * entries) / operator.size;
    return (this.shifts * inSolves) / Math.max(solves, 1);
  }
}
