import { dot } from "../../../linear/vector.js";
import type { NumericBlock } from "../../../tableau/numeric.js";
import { combine, termsOf } from "../../../linear/combine.js";
import { decoupled, forcingWeights } from "../stages/decoupled.js";
import type { Source } from "./forcing.js";
import { krylovVectors } from "./moments.js";

/** What a base makes of the derivatives P(0), P′(0), … of a polynomial in τ = (t − t_n)/h. */
export interface Moments {
  /** Column k is A^k 1, the share of the k-th derivative in each stage. */
  stages: number[][];
  /** The same as `forcingWeights`. */
  weights: number[][];
}

export function momentsOf(base: NumericBlock, degree: number): Moments {
  const { A, b } = base;
  const powers = krylovVectors(A, degree);
  const times = (row: number[]): number[] => powers.map((power) => dot(row, power));
  return {
    stages: A.map((_, i) => powers.map((power) => power[i])),
    weights: forcingWeights(decoupled(base), { A: A.map(times), b: times(b) }),
  };
}

/**
 * The polynomial that interpolates vectors at nodes τ_j, as a source: the moment companion on those
 * nodes. It is kept in Newton's form, where the large weights of high orders meet small differences.
 */
export class PolynomialSource implements Source {
  weights: number[][] = [];
  G: number[][] = [];
  nodes: readonly number[] = [];
  private readonly differences: Float64Array[] = [];
  /** Row j holds the derivatives at 0 of (τ − τ_0) … (τ − τ_(j−1)). */
  private basis: number[][] = [];

  constructor(
    private readonly moments: Moments,
    private readonly length: number,
  ) {}

  term(j: number): Float64Array {
    return this.differences[j];
  }

  /** Interpolates value(j) at each node. The nodes before `from` keep the values that they had. */
  fit(nodes: readonly number[], value: (j: number) => Float64Array, from = 0): this {
    if (nodes.length !== this.nodes.length || nodes.some((x, j) => x !== this.nodes[j])) {
      this.setNodes(nodes);
    }
    for (let j = from; j < nodes.length; j++) {
      const out = (this.differences[j] ??= new Float64Array(this.length));
      // The difference is what the polynomial so far misses at the node, over the next basis function.
      const weights = this.weightsAt(nodes[j]);
      const terms = termsOf(weights.slice(0, j), (k) => this.term(k), -1, [[1, value(j)]]);
      combine(out, terms);
      const scale = 1 / weights[j];
      if (scale !== 1) for (let i = 0; i < out.length; i++) out[i] *= scale;
    }
    return this;
  }

  /** The weights of the terms in Σ_k series[k] P^(k)(0). */
  weightsOf(series: readonly number[]): number[] {
    return this.basis.map((derivatives) => dot(derivatives, series));
  }

  /** The weights of the terms in P(τ). */
  weightsAt(tau: number): number[] {
    let product = 1;
    return this.nodes.map((_, j) => (product *= j === 0 ? 1 : tau - this.nodes[j - 1]));
  }

  /** The source for the shorter step θh from the same start. */
  shortened(theta: number): Source {
    const scaled = (row: number[]): number[] => this.weightsOf(row.map((x, k) => x * theta ** k));
    return { weights: this.moments.weights.map(scaled), term: (j) => this.term(j) };
  }

  /**
   * The weight of the last term in the last Chebyshev coefficient on the step. That coefficient is
   * the error of the best polynomial of one degree less.
   */
  get lastWeight(): number {
    return 2 / 4 ** (this.nodes.length - 1);
  }

  private setNodes(nodes: readonly number[]): void {
    this.nodes = [...nodes];
    this.basis = [[1]];
    for (const node of nodes.slice(0, -1)) {
      const last = this.basis.at(-1)!;
      this.basis.push([...last, 0].map((x, k) => (k === 0 ? 0 : k * last[k - 1]) - node * x));
    }
    this.weights = this.moments.weights.map((row) => this.weightsOf(row));
    this.G = this.moments.stages.map((row) => this.weightsOf(row));
  }
}
