import { range } from "../../../algebra/matrices/matrix.js";
import { amplification, errorOnPower } from "../../../design/weights/local-error.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { INDEX_START } from "../../control/tuning.js";
import { stableRegion } from "../../core/estimates/stable-region.js";
import { samplingOf } from "../../core/estimates/test-equations.js";
import type { StepPolynomial } from "../../core/past.js";
import type { Estimator, Setup } from "../../core/scheme.js";
import { reusableBlock } from "../../core/stages/decoupled.js";
import { Resolvent, type Operator } from "../../core/stages/operator.js";
import type { Step } from "../../core/step.js";

/** On y′ = z (y − u) + u′, the error that steps build up where u = τ^k, for k = 0 … q + 1. */
interface Sample {
  z: number;
  errors: number[];
}

/** Stiff z on the negative axis. The errors at smaller |z| are those that an embedded method sees. */
function samplesOf(method: NumericMethod): Sample[] {
  const { base, history } = method;
  const end = Math.min(stableRegion(method).interval / 2, 2 ** 16);
  const zs = Array.from({ length: 17 }, (_, k) => -end / 2 ** k).filter((z, k) => !k || z <= -1);
  const take = samplingOf(method);
  return zs.map((z) => {
    const damping = Math.min(1, Math.max(1 - amplification(base, z), 0.1));
    const error = (k: number): number => k && errorOnPower(base, k, z, take) / damping;
    return { z, errors: range(history!.degree + 2).map(error) };
  });
}

/**
 * The embedded estimate, or the error that the polynomial P leaves, if that is larger. The step is
 * exact on P, and y − P is about a multiple of the node polynomial, which result − P(1) gives.
 */
export class CorrectedEstimator implements Estimator {
  readonly power: number;
  readonly constant: number;
  readonly nonstiffShare?: number;
  readonly description: string;
  private readonly samples: Sample[];
  /** For a real eigenvalue γ of A, whose matrix M − γhL is at hand. */
  private readonly resolvent?: Resolvent;
  /** Whether the errors vanish as z → −∞, as those of a stiffly accurate base do. */
  private readonly vanishes: boolean;
  private readonly miss: Float64Array;

  constructor(
    private readonly embedded: Estimator,
    private readonly setup: Setup,
    operator: Operator,
    private readonly polynomial: (h: number) => StepPolynomial,
  ) {
    ({ power: this.power, constant: this.constant, nonstiffShare: this.nonstiffShare } = embedded);
    this.description = `${embedded.description}, and the next difference of the solutions`;
    this.samples = samplesOf(setup.method);
    const block = reusableBlock(setup.method.base, setup.method.order);
    if (block?.im === 0) this.resolvent = new Resolvent(operator, block);
    const sizes = this.samples.map(({ errors }) => Math.abs(errors.at(-1)!));
    this.vanishes = sizes[0] < 0.01 * Math.max(...sizes);
    this.miss = setup.system.vector();
  }

  error(step: Step, y: Float64Array, result: Float64Array, inconsistent: boolean): number {
    const { resolvent, samples, vanishes } = this;
    const tolerance = this.setup.tolerance!;
    const P = this.polynomial(step.h);
    // While the past fills, the steps are as short as the base's own.
    if (P.degree < this.setup.method.history!.degree)
      return this.embedded.error(step, y, result, inconsistent);
    // An embedded method has a lower order in unknowns of index 2, so the solves below judge those.
    const higherIndex = !!resolvent && !!tolerance.indices?.size;
    const [t0, tf] = this.setup.system.problem.span;
    const { relaxation, level } = tolerance;
    // A P that was found in advance meets the result, and leaves only the embedded method to judge.
    const inAdvance = P.nodes[0] > 0;
    const reach = (tf - t0) * (inAdvance ? Math.min(1, INDEX_START / level) : 1);
    if (higherIndex) tolerance.relax(Math.max(relaxation, reach / step.h)).weigh(y, result);
    const error = this.embedded.error(step, y, result, inconsistent);
    if (higherIndex) tolerance.relax(relaxation).weigh(y, result);
    if (inAdvance) return error;
    const miss = P.miss(this.miss, y, result);
    const shape = P.nodePolynomial;
    const bound = (filter: (z: number) => number): number =>
      Math.max(...samples.map(({ z, errors }) => Math.abs(dot(shape, errors) / filter(z)))) *
      (tolerance.norm(miss) / P.nodePolynomialAt(1));
    const atAnyStiffness = higherIndex ? Infinity : bound(() => 1);
    if (atAnyStiffness <= error || !resolvent) return Math.max(error, atAnyStiffness);

    // Only modes of moderate stiffness have such errors, and two solves pick them out.
    resolvent.keepStiff(step.h, miss);
    if (vanishes) resolvent.keepSlow(step.h, miss);
    const gamma = resolvent.re;
    const filtered = bound((z) => (gamma * z) / (1 - gamma * z) ** (vanishes ? 2 : 1));
    return Math.max(error, Math.min(atAnyStiffness, filtered));
  }
}
