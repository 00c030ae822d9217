import type { PolynomialSource } from "../forcing/polynomial.js";
import type { Resolvent } from "./operator.js";

/** The coefficients of z^0, z^1, … of a function of z: real parts and imaginary parts. */
export type Series = readonly [re: readonly number[], im: readonly number[]];

/**
 * Let D be h times the time derivative along M y′ = L y + P(t), for polynomials P, and let
 * S = D / (1 − γD). Then S^k y ≈ h^k y^(k), and unlike that it stays bounded however stiff L is.
 * If x = φ(D) y is known, S x costs one solve with M − γhL:
 *
 *     (M − γhL) S x = h L x + h Σ_k ψ_k P^(k)(0),    ψ(z) = φ(z) / (1 − γz).
 */
export class DerivativeChain {
  /** ψ for each solve. */
  private readonly series: Series[] = [];

  /** The chain starts from φ(D) y. `start` holds as many coefficients of φ as any P has nodes. */
  constructor(
    readonly resolvent: Resolvent,
    start: readonly number[],
    readonly solves: number,
  ) {
    let [re, im] = [[...start], start.map(() => 0)];
    for (let n = 0; n < solves; n++) {
      for (let k = 1; k < start.length; k++) {
        re[k] += resolvent.re * re[k - 1] - resolvent.im * im[k - 1];
        im[k] += resolvent.re * im[k - 1] + resolvent.im * re[k - 1];
      }
      this.series.push([re, im]);
      [re, im] = [re, im].map((part) => [0, ...part.slice(0, -1)]);
    }
  }

  /** out = S x, where x is the result of solve n − 1. */
  apply(
    n: number,
    h: number,
    sources: readonly PolynomialSource[],
    x: Float64Array,
    out: Float64Array,
  ): void {
    const { resolvent } = this;
    resolvent.operator.apply(x, out);
    for (const source of sources) {
      const [re, im] = this.series[n].map((part) => source.weightsOf(part));
      resolvent.add(out, re, im, (j) => source.term(j));
    }
    for (let i = 0; i < out.length; i++) out[i] *= h;
    resolvent.solve(h, out);
  }
}
