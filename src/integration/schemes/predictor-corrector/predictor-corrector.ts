import { magnification } from "../../../linear/interpolation.js";
import { addScaled, maxNorm } from "../../../linear/vector.js";
import type { System } from "../../../problems/system.js";
import { MOST_MAGNIFICATION, STIFFNESS_LIMIT } from "../../control/tuning.js";
import { evaluate } from "../../core/evaluate.js";
import { polynomialForcing } from "../../core/forcing/choose.js";
import type { Forcing } from "../../core/forcing/forcing.js";
import { InsideForcing, insideNodes, momentOrder } from "../../core/forcing/inside-step.js";
import { momentsOf, PolynomialSource } from "../../core/forcing/polynomial.js";
import { flowOf, type Flow } from "../../core/interpolants/flow.js";
import type { Scheme, Setup } from "../../core/scheme.js";
import { StagedStepper } from "../../core/staged-stepper.js";
import { combine, termsOf } from "../../../linear/combine.js";
import { stageTime, type Step } from "../../core/step.js";

export const predictorCorrector: Scheme = {
  name: "predictor-corrector",
  phrase: "from earlier steps, by a predictor and a corrector",
  traits: {
    takesF: true,
    fInStages: false,
    additive: false,
    stiffnessLimit: STIFFNESS_LIMIT.predictorCorrector,
  },
  start: (setup) => new PredictorCorrector(setup),
};

/**
 * f as more forcing. The predictor takes it at the latest p states. The corrector adds its value at
 * the predicted state. The next step evaluates it again, at the corrected state.
 */
class PredictorCorrector extends StagedStepper {
  private readonly system: System;
  private readonly order: number;
  /** For the steps without a past: g as a polynomial, and the solution inside the step. */
  private readonly polynomial: Forcing<PolynomialSource>;
  private readonly flow: Flow;
  readonly ownError: Float64Array;
  /** f at the starts of the latest steps, the newest first, each with the size of its step. */
  private readonly past: { h: number; value: Float64Array }[];
  private known = 0;
  private step?: Step;
  private readonly f: PolynomialSource;
  private readonly inside: number[];
  private readonly insideValues: Float64Array[];
  private readonly value: Float64Array;

  constructor(setup: Setup) {
    super(setup);
    const { method, system, tolerance } = setup;
    const order = (this.order = tolerance ? momentOrder(method) : Math.max(method.order, 1));
    this.system = system;
    this.inside = insideNodes(order);
    this.polynomial =
      this.forcing instanceof InsideForcing ? this.forcing : polynomialForcing(setup, this.inside);
    this.flow = flowOf(system, method, order);
    this.past = Array.from({ length: order }, () => ({ h: 0, value: system.vector() }));
    this.sources[1] = this.f = new PolynomialSource(
      momentsOf(method.base, order),
      system.y0.length,
    );
    this.insideValues = this.inside.map(() => system.vector());
    [this.ownError, this.value] = [system.vector(), system.vector()];
  }

  attempt(step: Step, y: Float64Array, result: Float64Array): void {
    const { past, f, stages, sources, ownError } = this;
    if (step.index !== this.step?.index || step.segment !== this.step.segment) {
      evaluate(this.system, stageTime(step, 0), y, past.at(-1)!.value);
      past.unshift(past.pop()!);
      this.known = Math.min(step.index + 1, this.order);
    }
    this.step = step;
    past[0].h = step.h;
    const nodes = [0];
    for (let j = 1; j < this.known; j++) nodes.push(nodes[j - 1] - past[j].h / step.h);
    while (!(magnification(nodes) <= MOST_MAGNIFICATION.predictorCorrector)) nodes.pop();
    f.fit(nodes, (j) => past[j].value);
    sources[0] = this.forcing.over(step);
    if (nodes.length < this.order) return this.start(step, y, result);

    stages.advance(y, step.h, sources, ownError);
    evaluate(this.system, stageTime(step, 1), ownError, this.value);
    f.fit([...nodes, 1], () => this.value, nodes.length);
    stages.advance(y, step.h, sources, result);
    addScaled(ownError, -1, result);
  }

  /**
   * A step with too short a past takes f at nodes inside it. The solution there is found by Picard's
   * iteration, which gains an order with each sweep.
   */
  private start(step: Step, y: Float64Array, result: Float64Array): void {
    const { f, inside, insideValues, value, ownError } = this;
    const { flow, polynomial: forcing } = this;
    const { tolerance } = this.setup;
    inside.forEach((node, j) => {
      combine(
        insideValues[j],
        termsOf(f.weightsAt(node), (k) => f.term(k)),
      );
    });
    const polynomials = [
      forcing === this.forcing ? (this.sources[0] as PolynomialSource) : forcing.over(step),
      f,
    ];
    f.fit(inside, (j) => insideValues[j]);
    tolerance?.weigh(y);
    ownError.fill(0);
    let before = Infinity;
    for (let sweep = 0; sweep <= this.order + 2; sweep++) {
      flow.begin(y, step.h, polynomials);
      // The nodes begin with 0 and 1, and `result` keeps the latest value at 1.
      for (let j = 1; j < inside.length; j++) {
        flow.at(inside[j], value);
        evaluate(this.system, stageTime(step, inside[j]), value, insideValues[j]);
        if (j > 1) continue;
        if (sweep > 0) for (let i = 0; i < y.length; i++) ownError[i] = value[i] - result[i];
        result.set(value);
      }
      f.fit(inside, (j) => insideValues[j], 1);
      if (sweep === 0) continue;
      const change = tolerance ? tolerance.norm(ownError) : maxNorm(ownError);
      if (change <= (tolerance ? 0.1 : Number.EPSILON * maxNorm(result))) break;
      if (sweep > 2 && change >= before) break;
      before = change;
    }
    this.stages.advance(y, step.h, this.sources, result);
  }
}
