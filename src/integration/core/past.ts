import { dot, type Term } from "../../linear/vector.js";
import { combine, termsOf } from "../../linear/combine.js";

/** The latest values of a vector, as the divided differences of their interpolant. */
export class Past {
  /** Their times less that of the latest, which comes first. */
  times: number[] = [];
  /** The time that the differences take as 1, so that none overflows. */
  private unit = 1;
  private readonly differences: Float64Array[] = [];
  private spare?: Float64Array;

  /** It keeps `most` values. */
  constructor(private readonly most: number) {}

  clear(): void {
    this.times = [];
  }

  /** Adds a value, a time h after the latest. */
  add(value: Float64Array, h: number): void {
    const { differences, most } = this;
    const times = [0, ...this.times.map((t) => t - h)].slice(0, most);
    let next = this.spare ?? new Float64Array(value.length);
    next.set(value);
    for (let k = 0; k < times.length; k++) {
      const [own, old] = [next, differences[k] ?? new Float64Array(value.length)];
      [differences[k], next] = [own, old];
      if (k + 1 === times.length) break;
      const [rescale, share] = [(h / this.unit) ** k, -h / times[k + 1]];
      for (let i = 0; i < own.length; i++) old[i] = (own[i] - rescale * old[i]) * share;
    }
    [this.times, this.unit, this.spare] = [times, h, next];
  }

  /**
   * The interpolant of the latest `count` values, on a step h that starts `offset` after the latest.
   * It is valid until the next `add`.
   */
  over(h: number, offset = 0, count = Infinity): StepPolynomial {
    const nodes = this.times.slice(0, count).map((t) => (t - offset) / h);
    return new StepPolynomial(nodes, this.differences.slice(0, nodes.length), h / this.unit);
  }
}

/** P(τ) = Σ P_k τ^k on a step, with τ = (t − t_n)/h, as a combination of `terms`. */
export class StepPolynomial {
  /** The coefficients of the product of τ − τ_j over the nodes: the shape of P's error. */
  readonly nodePolynomial: number[] = [1];
  /** Row j holds the coefficients of the polynomial that multiplies term j. */
  private readonly basis: number[][] = [];

  constructor(
    readonly nodes: readonly number[],
    readonly terms: readonly Float64Array[],
    ratio: number,
  ) {
    for (const [j, node] of nodes.entries()) {
      const last: number[] = this.nodePolynomial;
      this.basis.push(last.map((x) => x * ratio ** j));
      this.nodePolynomial = [...last, 0].map((x, k) => (last[k - 1] ?? 0) - node * x);
    }
  }

  get degree(): number {
    return this.nodes.length - 1;
  }

  /** The weights of the terms in Σ_k factors[k] P_k. There must be a factor for each P_k. */
  weightsOf(factors: readonly number[]): number[] {
    return this.basis.map((coefficients) => dot(coefficients, factors));
  }

  /** out = Σ_k factors[k] P_k, and any further terms. */
  sum(out: Float64Array, factors: readonly number[], further: Term[] = []): Float64Array {
    return combine(
      out,
      termsOf(this.weightsOf(factors), (j) => this.terms[j], 1, further),
    );
  }

  nodePolynomialAt(tau: number): number {
    return this.nodes.reduce((product, node) => product * (tau - node), 1);
  }

  /** out = result − P(1), for a step from y = P(0). */
  miss(out: Float64Array, y: Float64Array, result: Float64Array): Float64Array {
    const negated = this.changeAt(1).map((x) => -x);
    return this.sum(out, negated, [
      [1, result],
      [-1, y],
    ]);
  }

  /** The factors that give P(τ) − P(0). */
  changeAt(tau: number): number[] {
    return this.nodes.map((_, k) => (k === 0 ? 0 : tau ** k));
  }
}
