import { addScaled } from "../../../linear/vector.js";
import { HIGHEST_FLOW_ORDER } from "../../control/tuning.js";
import type { NonlinearWork } from "../../solution.js";
import { Differences, type StagedTry } from "../estimates/differences.js";
import { polynomialForcing } from "../forcing/choose.js";
import type { Forcing } from "../forcing/forcing.js";
import { insideNodes, momentOrder } from "../forcing/inside-step.js";
import { PolynomialSource } from "../forcing/polynomial.js";
import type { Interpolant, Setup } from "../scheme.js";
import { elapsed, type Step } from "../step.js";
import { flowOf, type Flow } from "./flow.js";
import { SideStep } from "./side-step.js";

/** The flow where all known terms are polynomials, and otherwise a shorter step. */
export function stepInterpolant(latest: StagedTry & { setup: Setup }): Interpolant {
  const { setup } = latest;
  return setup.scheme.traits.fInStages || setup.method.order > HIGHEST_FLOW_ORDER
    ? new SideStep(setup)
    : new PolynomialFlow({ ...setup, force: (t, out) => setup.system.force(t, out) }, latest);
}

/** The flow of the linear problem with g, and any f, as polynomials. It uses the step's factors. */
class PolynomialFlow implements Interpolant {
  private readonly flow: Flow;
  private readonly forcing: Forcing<PolynomialSource>;
  private readonly sideStep: SideStep;
  /** The step's result less the flow's. */
  private readonly gap: Float64Array;
  private step?: Step;
  private resolved = true;

  /** With adaptive steps, it checks the flow against the tolerance. */
  private readonly estimate?: Differences;

  constructor(
    private readonly setup: Setup,
    private readonly latest: StagedTry,
  ) {
    const degree = momentOrder(setup.method) + 1;
    this.flow = flowOf(setup.system, setup.method, degree);
    this.forcing = polynomialForcing(setup, insideNodes(degree));
    this.sideStep = new SideStep(setup);
    this.estimate = setup.tolerance && new Differences(latest);
    this.gap = setup.system.vector();
  }

  at(t: number, step: Step, y: Float64Array, result: Float64Array, out: Float64Array): void {
    if (step !== this.step) this.begin(step, y, result);
    if (!this.resolved) return this.sideStep.at(t, step, y, result, out);
    const theta = elapsed(step, t) / step.h;
    this.flow.at(theta, out);
    addScaled(out, theta, this.gap);
  }

  work(): NonlinearWork | undefined {
    return this.sideStep.work();
  }

  private begin(step: Step, y: Float64Array, result: Float64Array): void {
    const { flow, gap, estimate } = this;
    const [used, ...rest] = this.latest.sources;
    const g = used instanceof PolynomialSource ? used : this.forcing.over(step);
    this.step = step;
    const meets = (error?: Float64Array): boolean =>
      !error || this.setup.tolerance!.norm(error) <= 1;
    // A plain method that is stiffly accurate may take steps far too long to follow g.
    this.resolved = g === used || meets(estimate?.interpolation(step.h, [g]));
    if (!this.resolved) return;
    flow.begin(y, step.h, [g, ...(rest as PolynomialSource[])]);
    flow.at(1, gap);
    for (let i = 0; i < gap.length; i++) gap[i] = result[i] - gap[i];
    // A fully implicit base of high order may be far more accurate than the flow.
    this.resolved = meets(estimate && gap);
  }
}
