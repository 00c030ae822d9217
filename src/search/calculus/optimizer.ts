// Sequential quadratic programming on the penalty function weight · f + ½ Σ violation², with the
// exact Hessian of the Lagrangian, Levenberg-Marquardt damping and second-order corrections
// (Nocedal and Wright, Numerical Optimization, sections 10.3, 15.6 and 17.1).
import type { Circuit, Wire } from "./circuit.js";
import { Derivatives } from "./derivatives.js";
import { Subproblem } from "./subproblem.js";

/** Constraints are scaled to about 1, and count as met within this. */
export const FEASIBLE = 1e-11;

const MOST_CORRECTIONS = 4;

/** Less is lost in the rounding of the normal equations. */
const LEAST_DAMPING = 1e-15;

export interface Program {
  circuit: Circuit;
  objective: Wire;
  /** = 0 */
  equations: readonly Wire[];
  /** ≥ 0 */
  inequalities: readonly Wire[];
}

export class Optimizer {
  /** The objective, the equations and the inequalities at the last point. */
  readonly values: Float64Array;
  readonly functions: Derivatives;
  private readonly subproblem: Subproblem;
  private readonly equations: number;
  private readonly multipliers: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialValues: Float64Array;
  private readonly corrected: Float64Array;
  private readonly cost: Derivatives["cost"];

  constructor({ circuit, objective, equations, inequalities }: Program) {
    this.functions = new Derivatives(circuit, [objective, ...equations, ...inequalities]);
    this.equations = equations.length;
    this.subproblem = new Subproblem(this.functions, this.equations);
    [this.values, this.multipliers, this.trialValues, this.corrected] = [0, 1, 2, 3].map(
      () => new Float64Array(this.functions.outputs.length),
    );
    this.trial = new Float64Array(this.functions.size);
    this.cost = this.functions.cost;
  }

  /** The multiplications so far, roughly. Unlike a time, this is the same on every machine. */
  get work(): number {
    return this.subproblem.work;
  }

  /** How far each constraint is from holding at the last point. */
  get violations(): number[] {
    return Array.from(this.values.subarray(1), (c, i) =>
      Number.isNaN(c) ? Infinity : i < this.equations ? Math.abs(c) : Math.max(0, -c),
    );
  }

  get violation(): number {
    return this.violations.reduce((most, x) => Math.max(most, x), 0);
  }

  evaluate(x: Float64Array): void {
    this.functions.evaluate(x, this.values);
  }

  /** Moves x to a point nearby that meets the constraints within `tolerance`, if it can. */
  restore(x: Float64Array, damping = 1e-6, tolerance = FEASIBLE, steps = 60): boolean {
    this.descend(x, 0, damping, steps, tolerance ** 2 / 2);
    return this.violation <= tolerance;
  }

  /**
   * Follows the minimiser of the penalty function as the weight falls, and ends on the constraints.
   * A large first weight lets x cut across them to a better branch of their solutions.
   */
  minimize(x: Float64Array, firstWeight: number, steps: number, gain = 1e-5): boolean {
    for (let weight = firstWeight; weight > 1e-11; weight /= 30) {
      this.descend(x, weight, weight, steps, gain * weight);
      // The objective lacks about Σ violation² / weight of its value on the constraints.
      if (this.subproblem.merit(this.values, 0) < gain * weight) break;
    }
    return this.restore(x, 1e-10);
  }

  /**
   * Lowers the penalty function, until it or its decrease is below `small`. A search for a feasible
   * point is also given up when ten steps gain under a tenth.
   */
  descend(x: Float64Array, weight: number, damping: number, steps: number, small: number): void {
    const { functions, subproblem, values, multipliers } = this;
    const { active, linear } = subproblem;
    this.evaluate(x);
    let merit = subproblem.merit(values, weight);
    let [earlier, slow] = [merit, 0];
    for (let i = 1; i < values.length; i++) {
      active[i] = +(i <= this.equations || values[i] < 0);
      multipliers[i] = 0;
    }
    multipliers[0] = weight;
    subproblem.H.fill(0);
    for (let step = 1; step <= steps && Number.isFinite(merit); step++) {
      if (weight === 0 && merit <= small) return;
      subproblem.work += (weight > 0 ? 2 : 1) * this.cost.gradients;
      functions.differentiate();
      if (weight > 0) functions.hessian(multipliers, subproblem.H);
      subproblem.assemble();
      let ratio = 0;
      for (let tries = 0; !(ratio > 1e-3); tries++) {
        if (tries === 30) return this.evaluate(x);
        const predicted = subproblem.solve(values, weight, damping);
        if (predicted <= 1e-14 * Math.abs(merit) && tries > 2) return this.evaluate(x);
        ratio = predicted > 0 ? this.attempt(x, weight, merit, predicted) : 0;
        if (!(ratio > 0.25)) damping *= 4;
        else if (ratio > 0.7) damping = Math.max(LEAST_DAMPING, damping / 5);
      }
      x.set(this.trial);
      values.set(this.trialValues);
      for (let i = 1; i < values.length; i++) multipliers[i] = active[i] ? linear[i] : 0;
      const before = merit;
      merit = subproblem.merit(values, weight);
      slow = weight > 0 && before - merit < small ? slow + 1 : 0;
      if (slow === 3) return;
      if (step % 10 > 0) continue;
      if (weight === 0 && merit > 0.9 * earlier) return;
      earlier = merit;
    }
  }

  /**
   * Tries the step, and gives the actual decrease over the predicted one. The constraints curve away
   * from their tangents; a correction solves again with that gap added, on the same factors.
   */
  private attempt(x: Float64Array, weight: number, merit: number, predicted: number): number {
    const { functions, subproblem, trial, trialValues, corrected, values } = this;
    const { step } = subproblem;
    for (let round = 0, before = -Infinity; ; round++) {
      for (let j = 0; j < x.length; j++) trial[j] = x[j] + step[j];
      functions.evaluate(trial, trialValues);
      subproblem.work += this.cost.values + 2 * x.length * values.length;
      const ratio = (merit - subproblem.merit(trialValues, weight)) / predicted;
      if (ratio > 0.7 || round === MOST_CORRECTIONS || !(ratio > before)) return ratio;
      before = ratio;
      subproblem.linearize(values, step, corrected);
      for (let i = 1; i < values.length; i++) {
        corrected[i] = values[i] + trialValues[i] - corrected[i];
      }
      subproblem.newtonPoint(corrected, weight, step);
    }
  }
}
