// What a scheme must provide. Each folder of ../schemes holds one, and ../schemes/index.ts chooses.
import type { System } from "../../problems/system.js";
import type { NumericMethod } from "../../tableau/numeric.js";
import type { NonlinearWork, SchemeName } from "../solution.js";
import type { Force } from "./forcing/values.js";
import type { StepPolynomial } from "./past.js";
import type { Operator } from "./stages/operator.js";
import type { Step } from "./step.js";
import type { Tolerance } from "./tolerance.js";

/** What the controls, the diagnostics and the studies may know about a scheme. */
export interface Traits {
  /** Whether the run has an f. */
  takesF: boolean;
  /** Whether f is evaluated at the stages. If not, it is more forcing, and the linear theory holds. */
  fInStages: boolean;
  /** Whether f has a tableau of its own, so that the conditions of an IMEX pair give the order. */
  additive: boolean;
  /**
   * Present if f is explicit. Stability keeps the steps short from about this spectral radius of
   * (M − γhL)⁻¹ h ∂f/∂y.
   */
  stiffnessLimit?: (order: number) => number;
}

/** Whether the base treats f as it does L y, so that the eigenvalues of both meet R(z). */
export const baseTakesF = ({ fInStages, additive }: Traits): boolean => fInStages && !additive;

/** A way to integrate. */
export interface Scheme {
  /** For output only. Code asks for a trait. */
  name: SchemeName;
  /** It completes "the method takes f …". */
  phrase: string;
  traits: Traits;
  /** The state of one run. */
  start(setup: Setup): Stepper;
  /** Reasons to doubt a run that only this scheme has. */
  warnings?(setup: Setup): string[];
}

/** A method on a problem. */
export interface Discretization {
  method: NumericMethod;
  system: System;
  force: Force;
  /** g′, where `force` is the problem's g and the problem has its derivative. */
  forceDerivative?: Force;
  /** Present where steps are not fixed in advance. */
  tolerance?: Tolerance;
}

/** What a run is built from. */
export interface Setup extends Discretization {
  scheme: Scheme;
  /** Whether iterations go on to rounding, although there is a tolerance. */
  toRounding?: boolean;
  /** The most steps that one Jacobian serves, if the caller chose. */
  jacobianEvery?: number;
}

/** A scheme during one run. It owns its stages and its past. */
export interface Stepper {
  /** The matrix that it factors, at the eigenvalues of the base's A. */
  readonly operator: Operator;
  /** Whether it has solved with M alone. */
  readonly solvesWithMass: boolean;
  /** Whether every step needs new factors, so that a new step size costs nothing. */
  readonly factorsEachStep?: boolean;
  /** result = the step from y. It throws `StepFailure` if a shorter step may succeed. */
  attempt(step: Step, y: Float64Array, result: Float64Array): void;
  /** The latest try is kept. A step of index 0 begins a segment, and must use no past. */
  accept?(step: Step, y: Float64Array, result: Float64Array): void;
  /** The factor by which the next step may exceed the latest try, if the past limits that. */
  allowedGrowth?(wanted: number): number;
  /**
   * For the history correction: the next try is applied to y − P. For an IMEX pair, Q interpolates f.
   * Their degrees vary, and may be 0.
   */
  correct?(P: StepPolynomial, Q?: StepPolynomial): void;
  /** For adaptive steps, of which none will exceed `longest`. */
  estimator(longest: number): Estimator;
  interpolant(): Interpolant;
}

/** The error of a stepper's latest try. */
export interface Estimator {
  /** The estimate is about constant · (ωh)^power for y = e^(iωt), where the problem is not stiff. */
  readonly power: number;
  readonly constant: number;
  readonly description: string;
  /** The share of the estimate that the error takes where the problem is not stiff; 1 if absent. */
  readonly nonstiffShare?: number;
  /**
   * As a share of the setup's tolerance. With `inconsistent`, y may miss its algebraic equations,
   * and what that adds is left out, since no shorter step would reduce it.
   */
  error(step: Step, y: Float64Array, result: Float64Array, inconsistent: boolean): number;
}

/** The solution inside a step. It leaves the stepper as it was, so the later steps do not change. */
export interface Interpolant {
  /** out = y(t), inside the latest try, from y to `result`. It is called before `accept`. */
  at(t: number, step: Step, y: Float64Array, result: Float64Array, out: Float64Array): void;
  /** Work that the run's own system has not counted. */
  work(): NonlinearWork | undefined;
}
