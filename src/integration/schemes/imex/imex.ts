import { doubles } from "../../../algebra/matrices/field.js";
import { couplingDefects } from "../../../analysis/history/shifts.js";
import { InputError } from "../../../errors.js";
import type { NumericBlock } from "../../../tableau/numeric.js";
import { STIFFNESS_LIMIT } from "../../control/tuning.js";
import { evaluate } from "../../core/evaluate.js";
import { stageSource } from "../../core/forcing/at-stages.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Scheme, Setup } from "../../core/scheme.js";
import { StagedStepper } from "../../core/staged-stepper.js";
import { combine, termsOf } from "../../../linear/combine.js";
import { forcingWeights, isZeroFrom } from "../../core/stages/decoupled.js";
import { stageTime, type Step } from "../../core/step.js";

/** The implicit part of a pair treats L y + g, and its explicit part treats f. */
export const imex: Scheme = {
  name: "imex",
  phrase: "by the explicit part of the pair",
  traits: { takesF: true, fInStages: true, additive: true, stiffnessLimit: STIFFNESS_LIMIT.stages },
  start: (setup) => new ImexStepper(setup, setup.method.explicit!),
};

/** An explicit base is a pair with itself. */
export const explicitStages: Scheme = {
  name: "explicit-stages",
  phrase: "inside the explicit stages",
  traits: { ...imex.traits, additive: false },
  start: (setup) => new ImexStepper(setup, setup.method.base),
};

/** A is lower triangular, so stage j is known before any weight asks for f there. */
class ImexStepper extends StagedStepper {
  private readonly slopes: Float64Array[];
  private readonly known: boolean[];
  private readonly value: Float64Array;
  private coupling?: number[][];
  private step!: Step;
  private y!: Float64Array;

  constructor(
    setup: Setup,
    private readonly explicit: NumericBlock,
  ) {
    super(setup, [explicit]);
    const { method, system } = setup;
    if (!isZeroFrom(method.base, 1) || !isZeroFrom(explicit, 0)) {
      throw new InputError(
        `${method.name} cannot run as an IMEX pair: its implicit A must be lower triangular, ` +
          "and its explicit A strictly so",
      );
    }
    this.slopes = explicit.c.map(() => system.vector());
    this.known = explicit.c.map(() => false);
    this.value = system.vector();
    this.sources[1] = stageSource(this.stages.form, explicit, (j) => this.slope(j));
  }

  override correct(P: StepPolynomial, Q?: StepPolynomial): void {
    super.correct(P);
    if (!Q) return;
    const { base, history } = this.setup.method;
    this.coupling ??= couplingDefects(doubles, base, this.explicit, history!.degree);
    const A = this.coupling.map((row) => Q.weightsOf(row));
    const weights = forcingWeights(this.stages.form, { A, b: Q.terms.map(() => 0) });
    this.sources[2] = { weights, term: (k) => Q.terms[k] };
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    [this.step, this.y] = [step, y];
    this.known.fill(false);
    this.sources[0] = this.forcing.over(step);
    this.stages.advance(y, step.h, this.sources, result);
  }

  private slope(j: number): Float64Array {
    if (this.known[j]) return this.slopes[j];
    this.known[j] = true;
    const { form, W } = this.stages;
    combine(
      this.value,
      termsOf(form.V[j], (i) => W[i], 1, [[1, this.y]]),
    );
    // The correction puts each stage at the implicit part's node.
    const { base, history } = this.setup.method;
    const t = stageTime(this.step, (history ? base : this.explicit).c[j]);
    return evaluate(this.setup.system, t, this.value, this.slopes[j]);
  }
}
