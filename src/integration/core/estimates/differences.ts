import { product } from "../../../linear/schur.js";
import { addScaled } from "../../../linear/vector.js";
import { evaluate } from "../evaluate.js";
import type { Source } from "../forcing/forcing.js";
import { PolynomialSource } from "../forcing/polynomial.js";
import type { ForcingValues } from "../forcing/values.js";
import type { Discretization } from "../scheme.js";
import { combine, termsOf } from "../../../linear/combine.js";
import { reusableBlock } from "../stages/decoupled.js";
import { DerivativeChain } from "../stages/derivative-chain.js";
import { Resolvent } from "../stages/operator.js";
import type { Stages } from "../stages/stages.js";
import { stageTime, type Step } from "../step.js";
import { stageSeries, type Embedded, type FromSlopes, type FromStages } from "./embedded.js";

/** A stepper's latest try. */
export interface StagedTry {
  readonly setup: Discretization;
  readonly stages: Stages;
  /** Its known terms: g, and then f. */
  readonly sources: readonly Source[];
  /** The values that it took g from. */
  readonly values: ForcingValues;
  /** An estimate of an error that the stages do not show. */
  readonly ownError?: Float64Array;
}

/**
 * The effect on y of the last Chebyshev coefficient of the forcing. A method and its embedded
 * method share one interpolant of g, so their difference does not show its error.
 */
export function interpolationError(
  resolvent: Resolvent,
  h: number,
  sources: readonly unknown[],
  out: Float64Array,
): Float64Array | undefined {
  const polynomials = sources.filter((source) => source instanceof PolynomialSource);
  if (polynomials.length === 0) return undefined;
  const weights = polynomials.map((source) => h * source.lastWeight);
  resolvent.add(out.fill(0), weights, [], (j) =>
    polynomials[j].term(polynomials[j].nodes.length - 1),
  );
  resolvent.solve(h, out);
  return out;
}

/** The differences between a try and less accurate results. Each is overwritten by the next. */
export class Differences {
  private readonly resolvent: Resolvent;
  private readonly mass: Resolvent;
  private readonly chains = new Map<Embedded, DerivativeChain>();
  private readonly sum: Float64Array;
  private readonly spare: Float64Array;
  private readonly pair: [Float64Array, Float64Array];

  constructor(private readonly latest: StagedTry) {
    const { system, method } = latest.setup;
    const { operator } = latest.stages;
    this.resolvent = new Resolvent(operator, reusableBlock(method.base, method.order));
    this.mass = new Resolvent(operator);
    [this.sum, this.spare] = [system.vector(), system.vector()];
    this.pair = [this.resolvent.vector(), this.resolvent.vector()];
  }

  /** The result less that of the embedded method. */
  from(embedded: Embedded, step: Step, y: Float64Array, result: Float64Array): Float64Array {
    return "x" in embedded
      ? this.fromStages(embedded, step, y, result)
      : this.fromSlopes(embedded, step, y, result);
  }

  interpolation(h: number, sources = this.latest.sources): Float64Array | undefined {
    return interpolationError(this.resolvent, h, sources, this.pair[0]);
  }

  /**
   * ((M − γhL)⁻¹M)² e. That removes what a singular M leaves in an estimate where y does not meet
   * the algebraic equations, which no shorter step would reduce.
   */
  withoutAlgebraicPart(h: number, error: Float64Array): Float64Array {
    const e = error === this.sum ? this.pair[0] : error;
    if (e !== error) e.fill(0).set(error);
    for (let k = 0; k < 2; k++) this.resolvent.keepSlow(h, e);
    return e;
  }

  private fromStages(
    embedded: FromStages,
    { h }: Step,
    y: Float64Array,
    result: Float64Array,
  ): Float64Array {
    const { stages, sources } = this.latest;
    const { V } = stages.form;
    const sum = combine(this.sum, stages.unshifted(product([embedded.x.slice(0, V.length)], V)[0]));
    const last = embedded.x[V.length];
    if (last) for (let i = 0; i < y.length; i++) sum[i] += last * (result[i] - y[i]);
    if (embedded.extraSolves === 0) return this.sum;
    const polynomials = sources as PolynomialSource[];
    if (!this.chains.has(embedded)) {
      const start = stageSeries(this.latest.setup.method.base, embedded.x, embedded.order + 3);
      this.chains.set(embedded, new DerivativeChain(this.resolvent, start, embedded.extraSolves));
    }
    const { pair } = this;
    pair[0].fill(0).set(this.sum);
    for (let k = 0; k < embedded.extraSolves; k++) {
      this.chains.get(embedded)!.apply(k, h, polynomials, pair[k % 2], pair[1 - (k % 2)]);
    }
    return pair[embedded.extraSolves % 2];
  }

  private fromSlopes(
    embedded: FromSlopes,
    step: Step,
    y: Float64Array,
    result: Float64Array,
  ): Float64Array {
    const { delta, explicitDelta = delta, ends, filtered } = embedded;
    const { system } = this.latest.setup;
    const { stages, sources } = this.latest;
    const { sum, spare } = this;
    stages.operator.apply(stages.sum(spare, product([delta], stages.form.V)[0]), sum);
    sources.forEach((source, k) => {
      if (!source.G) return;
      const weights = product([k === 0 ? delta : explicitDelta], source.G)[0];
      combine(
        sum,
        termsOf(weights, (j) => source.term(j)),
        true,
      );
    });
    // L y is in every slope, so it drops out where the weights sum to 0.
    const total = delta.reduce((a, b) => a + b, ends[0] + ends[1]);
    if (ends[1] !== 0 || embedded.order === 0) {
      for (let i = 0; i < y.length; i++) spare[i] = total * y[i] + ends[1] * (result[i] - y[i]);
      const image = this.pair[0].subarray(0, y.length);
      system.apply(spare, image);
      addScaled(sum, 1, image);
    }
    ends.forEach((weight, c) => {
      if (weight === 0) return;
      addScaled(sum, weight, this.latest.values.at(c === 0 ? step.t : step.end));
      if (!system.problem.f) return;
      addScaled(sum, weight, evaluate(system, stageTime(step, c), c === 0 ? y : result, spare));
    });
    for (let i = 0; i < sum.length; i++) sum[i] *= step.h;
    const out = filtered ? this.pair[0].fill(0) : sum;
    if (filtered) out.set(sum);
    (filtered ? this.resolvent : this.mass).solve(step.h, out);
    return out;
  }
}
