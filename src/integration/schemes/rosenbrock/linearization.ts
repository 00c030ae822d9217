import { DOUBTFUL_TRIES, STEPS_OF_A_W_METHOD } from "../../control/tuning.js";
import { Linearized } from "../../core/stages/linearized.js";
import type { Setup } from "../../core/scheme.js";
import { stageTime, type Step } from "../../core/step.js";

/** An algebraic equation needs its own Jacobian, whatever the method. */
function lifeOf({ method, system, tolerance, jacobianEvery }: Setup): number {
  if (jacobianEvery !== undefined) return jacobianEvery;
  const { order, wOrder } = method.rosenbrock!;
  const mayKeep = tolerance && !system.isAlgebraic && wOrder() >= order();
  return mayKeep ? STEPS_OF_A_W_METHOD : 1;
}

/** L + ∂f/∂y, and the rule for when it is taken afresh. */
export class Linearization {
  readonly operator: Linearized;
  /** The most steps that one Jacobian serves. */
  readonly life: number;
  private age = 0;
  private latest = { t: NaN, h: NaN, tries: 0 };

  constructor(setup: Setup) {
    this.operator = new Linearized(setup.system);
    this.life = lifeOf(setup);
  }

  /** A new step size needs new factors anyway, so it gets a new Jacobian too. */
  prepare(step: Step, y: Float64Array): void {
    const { operator, latest } = this;
    const t = stageTime(step, 0);
    const tries = t === latest.t ? latest.tries + 1 : 1;
    this.latest = { t, h: step.h, tries };
    if (tries === 1) this.age++;
    const isDue = step.index === 0 || step.h !== latest.h || this.age >= this.life;
    if (tries === DOUBTFUL_TRIES && step.index > 0) operator.jacobian.doubtPattern();
    else if (!isDue || this.age === 0) return;
    operator.update(t, y);
    this.age = 0;
  }
}
