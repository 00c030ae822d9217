import { addScaled, maxNorm } from "../../../linear/vector.js";
import type { System } from "../../../problems/system.js";
import type { NumericBlock } from "../../../tableau/numeric.js";
import { ITERATION_GOAL, MOST_ITERATIONS, RATE, SLOW_RATE } from "../../control/tuning.js";
import { evaluate } from "../../core/evaluate.js";
import { stageSource } from "../../core/forcing/at-stages.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Scheme, Setup } from "../../core/scheme.js";
import { StagedStepper } from "../../core/staged-stepper.js";
import { isZeroFrom, type DiagonalBlock } from "../../core/stages/decoupled.js";
import { Linearized } from "../../core/stages/linearized.js";
import { stageTime, StepFailure, type Step } from "../../core/step.js";
import type { Tolerance } from "../../core/tolerance.js";
import { JacobianCheck } from "./jacobian-check.js";
import { predictStage } from "./predict.js";

/** Fixed steps iterate to this relative error, or until they stall below the second. */
const [ROUNDING, STALLED] = [1e-15, 1e-9];

export const newton: Scheme = {
  name: "newton",
  phrase: "inside the stages, by Newton's method",
  traits: { takesF: true, fInStages: true, additive: false },
  start: (setup) => new NewtonStepper(setup),
};

/** Stages that must be found together. */
interface Group {
  blocks: DiagonalBlock[];
  stages: number[];
}

/**
 * f inside the stages, by simplified Newton. Each iteration is a linear step with L + J in place of
 * L, and with the remainder f(Y_j) − J (Y_j − y) of the iteration before as a source.
 */
class NewtonStepper extends StagedStepper {
  declare readonly operator: Linearized;
  private readonly system: System;
  private readonly base: NumericBlock;
  /** Without it, the stages are found to rounding. */
  private readonly tolerance?: Tolerance;
  private readonly groups: Group[];
  private readonly remainders: Float64Array[];
  /** Y_j − y. */
  private readonly offsets: Float64Array[];
  /** With fixed steps, the offsets before the latest iteration. */
  private readonly earlier: Float64Array[];
  private readonly value: Float64Array;
  private readonly spare: Float64Array;
  private readonly mode: "adaptive" | "fixed";
  private readonly check: JacobianCheck;
  private step?: Step;
  /** With the history correction, it gives the first guesses. */
  private past?: StepPolynomial;
  /** The time of the step at whose start J was taken. */
  private takenAt = NaN;
  private slowestRate = 0;

  constructor(setup: Setup) {
    super(setup, [setup.method.base], new Linearized(setup.system));
    const system = (this.system = setup.system);
    const base = (this.base = setup.method.base);
    const tolerance = (this.tolerance = setup.toRounding ? undefined : setup.tolerance);
    const { form } = this.stages;
    const { blocks } = form;
    this.groups = isZeroFrom(base, 1)
      ? blocks.map((block) => ({ blocks: [block], stages: [block.stage] }))
      : [{ blocks, stages: base.c.map((_, i) => i) }];
    this.remainders = base.c.map(() => system.vector());
    this.offsets = base.c.map(() => system.vector());
    this.earlier = tolerance ? [] : base.c.map(() => system.vector());
    [this.value, this.spare] = [system.vector(), system.vector()];
    this.mode = tolerance ? "adaptive" : "fixed";
    this.check = new JacobianCheck(system, this.operator);
    this.sources[1] = stageSource(form, base, (j) => this.remainders[j]);
  }

  override correct(P: StepPolynomial): void {
    super.correct(P);
    this.past = P.degree > 0 ? P : undefined;
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    // A new step size needs new factors anyway.
    const renew =
      step.index === 0 || step.h !== this.step?.h || this.slowestRate > SLOW_RATE[this.mode];
    this.step = step;
    this.sources[0] = this.forcing.over(step);
    this.tolerance?.weigh(y);
    if (renew && this.past) this.linearizeAtMiddle(y, this.past);
    else if (renew && this.takenAt !== step.t) this.linearizeAtStart(y);
    this.stages.begin(y);
    try {
      this.solveGroups(y);
    } catch (error) {
      if (!(error instanceof StepFailure) || this.takenAt === step.t) throw error;
      this.operator.jacobian.doubtPattern();
      this.linearizeAtStart(y);
      this.solveGroups(y);
    }
    this.stages.finish(y, step.h, this.sources, result);
  }

  /** The stages lie half as far from there, so the iteration contracts twice as fast. */
  private linearizeAtMiddle(y: Float64Array, past: StepPolynomial): void {
    const middle = past.sum(this.value, past.changeAt(0.5), [[1, y]]);
    this.operator.update(stageTime(this.step!, 0.5), middle);
    this.takenAt = NaN;
  }

  private linearizeAtStart(y: Float64Array): void {
    this.operator.update(stageTime(this.step!, 0), y);
    this.takenAt = this.step!.t;
  }

  /**
   * An iterate that diverged is taken back, since it may lie near a false root. J is taken at the
   * farthest stage, or else at each in `turn`.
   */
  private linearizeAtIterate(
    { stages }: Group,
    y: Float64Array,
    diverged: boolean,
    turn?: number,
  ): void {
    const { offsets, earlier } = this;
    if (diverged) for (const i of stages) offsets[i].set(earlier[i]);
    const farthest = stages.reduce((i, j) => (maxNorm(offsets[j]) > maxNorm(offsets[i]) ? j : i));
    const i = turn === undefined ? farthest : stages[turn % stages.length];
    this.operator.update(stageTime(this.step!, this.base.c[i]), this.stageValue(i, y));
  }

  private solveGroups(y: Float64Array): void {
    const { offsets, past } = this;
    this.slowestRate = 0;
    for (const group of this.groups) {
      const first = group.stages[0];
      const { re, im } = group.blocks[0];
      if (group.stages.length === 1 && re === 0 && im === 0) {
        this.solveLinear(group, y);
        this.takeRemainder(first, y);
        continue;
      }
      for (const i of group.stages) {
        if (past) predictStage(past, this.base.c, offsets, i, first);
        else if (first === 0) offsets[i].fill(0);
        else offsets[i].set(offsets[first - 1]);
      }
      this.iterate(group, y);
    }
  }

  private stageValue(i: number, y: Float64Array): Float64Array {
    const { value } = this;
    const offset = this.offsets[i];
    for (let k = 0; k < y.length; k++) value[k] = y[k] + offset[k];
    return value;
  }

  private takeRemainder(i: number, y: Float64Array): void {
    const t = stageTime(this.step!, this.base.c[i]);
    evaluate(this.system, t, this.stageValue(i, y), this.remainders[i]);
    this.operator.applyJacobian(this.offsets[i], this.spare);
    addScaled(this.remainders[i], -1, this.spare);
  }

  /** Solves for the group with its remainders as they are, and returns the size of the change. */
  private solveLinear(group: Group, y: Float64Array): number {
    const { stages, spare, tolerance } = this;
    for (const block of group.blocks) stages.solve(block, this.step!.h, this.sources);
    let change = 0;
    for (const i of group.stages) {
      const offset = this.offsets[i];
      stages.sum(spare, stages.form.V[i]);
      this.earlier[i]?.set(offset);
      addScaled(offset, -1, spare);
      // An unknown that starts at 0 would be allowed no error.
      if (tolerance?.atol === 0) tolerance.weigh(y, spare);
      change = Math.max(change, tolerance ? tolerance.norm(offset) : relative(offset, y, spare));
      offset.set(spare);
    }
    return change;
  }

  /** The group's latest stage, if J is too large there for small corrections to mean convergence. */
  private overstatedStage({ stages }: Group, y: Float64Array): number | undefined {
    const { c } = this.base;
    const i = stages.reduce((i, j) => (c[j] > c[i] ? j : i));
    // An adaptive step is taken again as a whole, so its latest stage decides.
    if (this.tolerance && c.some((other) => other > c[i])) return undefined;
    const t = stageTime(this.step!, c[i]);
    return this.check.overstates(t, this.stageValue(i, y), this.step!.h) ? i : undefined;
  }

  /** The change at which the iteration ends, and that below which it may stall. */
  private goals({ stages }: Group): [number, number] {
    if (!this.tolerance) return [ROUNDING, STALLED];
    const { level, indices } = this.tolerance;
    const { share, single, coupled } = ITERATION_GOAL;
    const goal = Math.min(share, level ** (stages.length > 1 ? coupled : single));
    // Unknowns of index 2 magnify rounding by 1/h.
    return [Math.max(goal, (10 * Number.EPSILON) / level), indices?.size ? 1 : share];
  }

  private iterate(group: Group, y: Float64Array): void {
    const { tolerance, mode } = this;
    const [goal, noise] = this.goals(group);
    // An unknown of index 2 follows the others one iteration late, so the changes fall in pairs.
    const constrained = this.system.isAlgebraic || !!tolerance?.indices?.size;
    let changes: number[] = [];
    let [renewed, tried] = [false, 0];
    const lag = constrained ? 2 : 1;
    for (let iteration = 1; iteration <= MOST_ITERATIONS[mode]; iteration++) {
      for (const i of group.stages) this.takeRemainder(i, y);
      this.system.nonlinearCounts.iterations++;
      const change = this.solveLinear(group, y);
      const rate = (change / changes[lag - 1]) ** (1 / lag);
      changes.unshift(change);
      const stalled = rate > RATE.stalled && change <= noise;
      const settled = change <= goal || stalled;
      if (!settled && rate > this.slowestRate) this.slowestRate = rate;
      if (settled || (!constrained && rate < 1 && (change * rate) / (1 - rate) <= goal)) {
        const i = this.overstatedStage(group, y);
        if (i === undefined) return;
        if (mode === "adaptive" || renewed) break;
        this.operator.update(stageTime(this.step!, this.base.c[i]), this.stageValue(i, y));
        [changes, renewed] = [[], true];
        continue;
      }

      if (mode === "adaptive" && iteration > lag && !(rate < RATE.failed)) break;
      // Coupled stages share one J. If theirs differ, only that of the stiffest converges, and slowly.
      const searching = group.stages.length > 1 && iteration > MOST_ITERATIONS.fixed / 2;
      if (mode === "adaptive" || !(rate >= (searching ? 1 : RATE.renewed))) continue;
      this.linearizeAtIterate(group, y, rate > 1, searching ? tried++ : undefined);
      changes = [];
    }
    throw new StepFailure("Newton's method does not converge", "newton");
  }
}

/** The largest change of an unknown beside its size, or beside a thousandth of the largest. */
function relative(change: Float64Array, y: Float64Array, offset: Float64Array): number {
  const floor = 1e-3 * (maxNorm(y) + maxNorm(offset)) + Number.MIN_VALUE;
  let largest = 0;
  for (let i = 0; i < y.length; i++) {
    const size = Math.abs(y[i]) + Math.abs(offset[i]) + floor;
    largest = Math.max(largest, Math.abs(change[i]) / size);
  }
  return largest;
}
