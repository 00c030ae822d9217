import { InputError, MathError } from "../../../errors.js";
import { multiply } from "../../../linear/sparse.js";
import { addScaled, type Term } from "../../../linear/vector.js";
import type { NumericRosenbrock } from "../../../tableau/rosenbrock/numeric.js";
import { evaluate } from "../../core/evaluate.js";
import { SideStep } from "../../core/interpolants/side-step.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Estimator, Interpolant, Setup, Stepper } from "../../core/scheme.js";
import { combine, termsOf } from "../../../linear/combine.js";
import type { Operator } from "../../core/stages/operator.js";
import { stageTime, type Step } from "../../core/step.js";
import { Correction } from "./correction.js";
import { RosenbrockEstimator } from "./estimate.js";
import { rosenbrockForcing, type StepForcing } from "./forcing.js";
import { Linearization } from "./linearization.js";
import { TimeDerivative } from "./time-derivative.js";

function checkProblem({ method, system }: Setup): void {
  if (!system.L) {
    throw new InputError(`${method.name} solves with L, so L must be a matrix, not a function`);
  }
  if (!system.M || method.rosenbrock!.damps() || !system.massIsSingular()) return;
  throw new MathError(
    `the mass matrix M is singular, and ${method.name} does not damp the errors of algebraic ` +
      "unknowns, since |R(∞)| is not below 1; take a method such as rodas4p",
  );
}

/**
 * With J = L + ∂f/∂y and Y_i = y + Σ a_ij u_j, a step is y + Σ m_i u_i, where
 *
 *     (M − γhJ) u_i = γh F(t + α_i h, Y_i) + γh² γ_i F_t + γ M Σ C_ij u_j.
 */
export class RosenbrockStepper implements Stepper {
  readonly operator: Operator;
  readonly factorsEachStep: boolean;
  readonly u: Float64Array[];
  solvesWithMass = false;
  /** g on the latest try. */
  forcing!: StepForcing;
  readonly correction: Correction;
  private readonly table: NumericRosenbrock;
  private readonly forcingOver: (step: Step) => StepForcing;
  private readonly nonlinear?: {
    linearization: Linearization;
    value: Float64Array;
    derivative: TimeDerivative;
  };
  /** Whether a stage has the argument of the one before, and so needs no new value of f. */
  private readonly repeats: boolean[];
  /** L Y_i + f(Y_i), and two vectors to work in. */
  private readonly slope: Float64Array;
  private readonly sum: Float64Array;
  private readonly image: Float64Array;

  constructor(readonly setup: Setup) {
    checkProblem(setup);
    const { method, system, scheme } = setup;
    const { a, times } = (this.table = method.rosenbrock!);
    this.nonlinear = !scheme.traits.takesF
      ? undefined
      : {
          linearization: new Linearization(setup),
          value: system.vector(),
          derivative: new TimeDerivative(system.y0.length, method.order),
        };
    this.operator = this.nonlinear?.linearization.operator ?? system;
    this.factorsEachStep = this.nonlinear?.linearization.life === 1;
    this.correction = new Correction(method);
    this.forcingOver = rosenbrockForcing(setup);
    this.repeats = a.map((row, i) => i > 0 && row.every((x, j) => x === a[i - 1][j]));
    this.u = times.map(() => system.vector());
    [this.slope, this.sum, this.image] = [0, 1, 2].map(() => system.vector());
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    const { table, u, nonlinear, correction, sum, image } = this;
    const { M } = this.setup.system;
    const { h } = step;
    const stage = (j: number): Float64Array => u[j];
    nonlinear?.linearization.prepare(step, y);
    const forcing = (this.forcing = this.forcingOver(step));
    table.gamma.forEach((gamma, i) => {
      if (!this.repeats[i]) {
        const Y = termsOf(table.a[i], stage, 1, [[1, y], ...correction.valueAt(table.times[i])]);
        this.takeSlope(step, i, combine(sum, Y));
      }
      const terms: Term[] = [[1, this.slope], ...forcing.inStage(i)];
      if (nonlinear) terms.push([table.slopes[i] * h, nonlinear.derivative.value]);
      const coupling = termsOf(table.C[i], stage, 1 / h, correction.slopeIn(i, -1 / h));
      if (M && coupling.length > 0) multiply(M, combine(sum, coupling), image);
      if (coupling.length > 0) terms.push(...(M ? [[1, image] as const] : coupling));
      combine(
        u[i],
        terms.map(([weight, x]) => [gamma * h * weight, x]),
      );
      this.operator.pencil.solve([h * gamma, 0], u[i]);
    });
    combine(result, termsOf(table.m, stage, 1, [[1, y], ...correction.valueAt(1)]));
    if (forcing.remainder.length === 0) return;
    this.solvesWithMass = true;
    this.operator.pencil.solve([0, 0], combine(sum, forcing.remainder));
    addScaled(result, h, sum);
  }

  correct(P: StepPolynomial): void {
    this.correction.P = P;
  }

  estimator(): Estimator {
    return new RosenbrockEstimator(this);
  }

  interpolant(): Interpolant {
    return new SideStep(this.setup);
  }

  /** The first stage is taken at the start of the step, and so gives ∂f/∂t its first value. */
  private takeSlope(step: Step, i: number, Y: Float64Array): void {
    const { system } = this.setup;
    system.apply(Y, this.slope);
    if (!this.nonlinear) return;
    const { value, derivative } = this.nonlinear;
    addScaled(this.slope, 1, evaluate(system, stageTime(step, this.table.times[i]), Y, value));
    if (i > 0) return;
    derivative.take(
      step,
      value,
      (t, out) => evaluate(system, t, Y, out),
      system.problem.dfdt && ((t, out) => system.nonlinearDerivative(t, Y, out)),
    );
  }
}
