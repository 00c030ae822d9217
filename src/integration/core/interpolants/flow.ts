import { complexes, type Complex } from "../../../algebra/matrices/complex.js";
import type { System } from "../../../problems/system.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import type { PolynomialSource } from "../forcing/polynomial.js";
import { reusableBlock } from "../stages/decoupled.js";
import { DerivativeChain } from "../stages/derivative-chain.js";
import { Resolvent } from "../stages/operator.js";
import { Stages } from "../stages/stages.js";

/** The solution of M y′ = L y + P(t) inside a step, for polynomials P, with no new factorisation. */
export interface Flow {
  /** The arguments must stay as they are while `at` is used. */
  begin(y: Float64Array, h: number, sources: readonly PolynomialSource[]): void;
  /** out = y(t + θh). */
  at(theta: number, out: Float64Array): void;
}

/** For an explicit base: a shorter step from the same start. */
class ShorterStep implements Flow {
  private start!: Parameters<Flow["begin"]>;

  constructor(private readonly stages: Stages) {}

  begin(...start: Parameters<Flow["begin"]>): void {
    this.start = start;
  }

  at(theta: number, out: Float64Array): void {
    const [y, h, sources] = this.start;
    const shortened = sources.map((source) => source.shortened(theta));
    this.stages.advance(y, theta * h, shortened, out);
  }
}

/**
 * e^(θD) = exp(θS / (1 + γS)) = Σ ℓ_k(θ) S^k, cut off at the degree: exact for a solution that is a
 * polynomial of that degree, at any stiffness. One more term makes it vanish as hL → −∞.
 */
class SeriesInS implements Flow {
  private readonly chain: DerivativeChain;
  /** y, S y, S² y, … */
  private readonly powers: Float64Array[];

  constructor(
    private readonly resolvent: Resolvent,
    degree: number,
  ) {
    const one = Array.from({ length: degree + 2 }, (_, k) => Number(k === 0));
    this.chain = new DerivativeChain(resolvent, one, degree + 1);
    this.powers = one.map(() => resolvent.vector());
  }

  begin(y: Float64Array, h: number, sources: readonly PolynomialSource[]): void {
    const { chain, powers } = this;
    powers[0].set(y);
    for (let k = 0; k < chain.solves; k++) chain.apply(k, h, sources, powers[k], powers[k + 1]);
  }

  at(theta: number, out: Float64Array): void {
    const { resolvent, powers } = this;
    const byGamma = (z: Complex): Complex => complexes.mul([resolvent.re, resolvent.im], z);
    let [before, weight, limit]: Complex[] = [
      [0, 0],
      [1, 0],
      [0, 0],
    ];
    const weights: Complex[] = [];
    for (let k = 0; k < powers.length - 1; k++) {
      weights.push(weight);
      // S → −1/γ as hL → −∞, so the last weight is −Σ_j ℓ_j (−γ)^(k+1−j).
      limit = byGamma([weight[0] - limit[0], weight[1] - limit[1]]);
      // Laguerre's recurrence: (k + 1) ℓ_(k+1) = (θ − 2kγ) ℓ_k − (k − 1) γ² ℓ_(k−1).
      const [once, twice] = [byGamma(weight), byGamma(byGamma(before))];
      const next = (i: number): number =>
        (theta * weight[i] - 2 * k * once[i] - (k - 1) * twice[i]) / (k + 1);
      [before, weight] = [weight, [next(0), next(1)]];
    }
    const [re, im] = [0, 1].map((part) => [...weights, limit].map((z) => z[part]));
    resolvent.add(out.fill(0), re, im, (k) => powers[k]);
  }
}

/** A flow for polynomials up to this degree, and of at least the method's order. */
export function flowOf(system: System, method: NumericMethod, degree: number): Flow {
  const block = reusableBlock(method.base, degree);
  return block
    ? new SeriesInS(new Resolvent(system, block), degree)
    : new ShorterStep(new Stages(system, method, [method.base]));
}
