import { doubles } from "../../algebra/matrices/field.js";
import { stageDefects } from "../../analysis/history/shifts.js";
import type { NumericBlock } from "../../tableau/numeric.js";
import type { StagedTry } from "./estimates/differences.js";
import { EmbeddedEstimator } from "./estimates/estimator.js";
import { forcingOf, valuesOf } from "./forcing/choose.js";
import type { Forcing, Source } from "./forcing/forcing.js";
import type { ForcingValues } from "./forcing/values.js";
import { stepInterpolant } from "./interpolants/polynomial-flow.js";
import type { StepPolynomial } from "./past.js";
import type { Estimator, Interpolant, Setup, Stepper } from "./scheme.js";
import type { Operator } from "./stages/operator.js";
import { Stages } from "./stages/stages.js";
import type { Step } from "./step.js";

/** What the schemes share whose step is one of the base, with known terms in its stages. */
export abstract class StagedStepper implements Stepper, StagedTry {
  readonly stages: Stages;
  readonly sources: Source[] = [];
  readonly values: ForcingValues;
  protected readonly forcing: Forcing;
  private defects?: number[][];

  /** `others` are the tableaux of the terms beside g. */
  constructor(
    readonly setup: Setup,
    others: NumericBlock[] = [],
    readonly operator: Operator = setup.system,
  ) {
    const { method, system, tolerance } = setup;
    const { base, companion = base } = method;
    this.values = valuesOf(setup);
    this.forcing = forcingOf(setup, this.values);
    // The bracket of a moment companion vanishes with that of its base.
    this.stages = new Stages(system, method, [tolerance ? base : companion, ...others], operator);
  }

  get solvesWithMass(): boolean {
    return this.stages.solvesWithMass;
  }

  abstract attempt(step: Step, y: Float64Array, result: Float64Array): void;

  correct(P: StepPolynomial): void {
    const { base, history } = this.setup.method;
    this.defects ??= stageDefects(doubles, base, history!.degree);
    this.stages.shiftBy(
      this.defects.map((row) => P.weightsOf(row)),
      P.terms,
    );
  }

  estimator(longest: number): Estimator {
    return new EmbeddedEstimator(this, longest);
  }

  interpolant(): Interpolant {
    return stepInterpolant(this);
  }
}
