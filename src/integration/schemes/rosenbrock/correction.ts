// The history correction applies the step to y − P. A step is unchanged by a linear function of t,
// so only Q = Σ P_k τ^k over k ≥ 2 is taken off. That spares a product with the Jacobian.
import type { Term } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import type { StepPolynomial } from "../../core/past.js";
import { termsOf } from "../../../linear/combine.js";

/** What Q adds to a step. Without a polynomial it adds nothing. */
export class Correction {
  P?: StepPolynomial;

  constructor(private readonly method: NumericMethod) {}

  /** Q(τ). */
  valueAt(tau: number): Term[] {
    return this.terms((k) => tau ** k);
  }

  /** A multiple of Q′(α_i) + γ_i Q″(0), which is how stage i samples the derivative. */
  slopeIn(i: number, factor: number): Term[] {
    return this.terms((k) => factor * this.sample(i, k));
  }

  /** The embedded weights integrate Q′ with an error, which belongs to the estimate. */
  gap(bHat: number[]): Term[] {
    const { b } = this.method.base;
    return this.terms((k) => b.reduce((sum, x, i) => sum + (x - bHat[i]) * this.sample(i, k), 0));
  }

  private sample(i: number, k: number): number {
    const { times, slopes } = this.method.rosenbrock!;
    return k * times[i] ** (k - 1) + (k === 2 ? 2 * slopes[i] : 0);
  }

  private terms(factorOf: (k: number) => number): Term[] {
    const { P } = this;
    if (!P) return [];
    const factors = P.nodes.map((_, k) => (k < 2 ? 0 : factorOf(k)));
    return termsOf(P.weightsOf(factors), (j) => P.terms[j]);
  }
}
