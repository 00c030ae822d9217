import type { Pencil } from "../../../linear/pencil.js";
import { combine, termsOf } from "../../../linear/combine.js";
import type { DiagonalBlock } from "./decoupled.js";

/** The linear part that the stages solve with: L, or in Newton's method L + ∂f/∂y. */
export interface Operator {
  readonly size: number;
  readonly complex: boolean;
  readonly pencil: Pencil;
  apply(x: Float64Array, out: Float64Array): void;
}

/** Further solves with a matrix M − γhL that the stages have factored, or with M if there is none. */
export class Resolvent {
  readonly re: number;
  readonly im: number;
  /** Whether its vectors are complex: they are if γ is, even in a real problem. */
  readonly complex: boolean;
  private image?: Float64Array;

  constructor(
    readonly operator: Operator,
    block?: Pick<DiagonalBlock, "re" | "im">,
  ) {
    [this.re, this.im] = [block?.re ?? 0, block?.im ?? 0];
    this.complex = operator.complex || this.im !== 0;
  }

  vector(): Float64Array {
    return new Float64Array((this.complex ? 2 : 1) * this.operator.size);
  }

  solve(h: number, x: Float64Array): void {
    this.operator.pencil.solve([h * this.re, h * this.im], x);
  }

  /** x = (M − γhL)⁻¹M x, which keeps the modes that are not stiff. */
  keepSlow(h: number, x: Float64Array): void {
    const image = this.resolved(h, x);
    this.add(x, [this.re], [this.im], () => image, h);
  }

  /** x = x − (M − γhL)⁻¹M x, which keeps the stiff and algebraic modes. */
  keepStiff(h: number, x: Float64Array): void {
    const image = this.resolved(h, x);
    this.add(x.fill(0), [this.re], [this.im], () => image, -h);
  }

  /** (M − γhL)⁻¹L x. */
  private resolved(h: number, x: Float64Array): Float64Array {
    const image = (this.image ??= this.vector());
    this.operator.apply(x, image);
    this.solve(h, image);
    return image;
  }

  /**
   * out += Σ_j (re[j] + i·im[j]) x(j), where `out` and the x may each be real or complex. A real
   * `out` takes the real part.
   */
  add(
    out: Float64Array,
    re: readonly number[],
    im: readonly number[],
    x: (j: number) => Float64Array,
    factor = 1,
  ): void {
    const { size } = this.operator;
    if (!this.complex) return void combine(out, termsOf(re, x, factor), true);
    const part = (vector: Float64Array, k: number): Float64Array =>
      vector.subarray(k * size, (k + 1) * size);
    for (let k = 0; k * size < out.length; k++) {
      const terms = termsOf(re, (j) => part(x(j), k), factor);
      termsOf(im, (j) => part(x(j), 1 - k), k === 0 ? -factor : factor, terms);
      combine(
        part(out, k),
        terms.filter(([, vector]) => vector.length > 0),
        true,
      );
    }
  }
}
