// The arrays of a Rosenbrock method, in its two forms (Hairer and Wanner, Section IV.7).
import type { Exact } from "../../algebra/exact.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";

/** k_i = h F(t + α_i h, y + Σ α_ij k_j) + h² γ_i F_t + h J Σ γ_ij k_j, and y₁ = y + Σ b_i k_i. */
export interface OriginalForm<T = Exact> {
  readonly alpha: Matrix<T>;
  /** With its diagonal. */
  readonly Gamma: Matrix<T>;
  readonly b: Vector<T>;
  readonly bHat?: Vector<T>;
}

/** The form in u = Γk, which needs no product with J: C = diag(1/γ) − Γ⁻¹, a = αΓ⁻¹, mᵀ = bᵀΓ⁻¹. */
export interface TransformedForm<T = Exact> {
  /** The diagonal of Γ: one entry if all stages share it, and otherwise one for each stage. */
  readonly gamma: Vector<T>;
  readonly a: Matrix<T>;
  readonly C: Matrix<T>;
  readonly m: Vector<T>;
  readonly mHat?: Vector<T>;
}

export type RosenbrockArrays<T = Exact> = OriginalForm<T> | TransformedForm<T>;

export const rosenbrockArrays = {
  alpha: "matrix",
  Gamma: "matrix",
  b: "vector",
  bHat: "vector",
  gamma: "vector",
  a: "matrix",
  C: "matrix",
  m: "vector",
  mHat: "vector",
} as const;

/** The arrays of the method that advances with the embedded weights. */
export const embeddedArrays = <T>(x: RosenbrockArrays<T>): RosenbrockArrays<T> =>
  "alpha" in x
    ? { alpha: x.alpha, Gamma: x.Gamma, b: x.bHat! }
    : { gamma: x.gamma, a: x.a, C: x.C, m: x.mHat! };

/** The entries that advance the solution, and the embedded weights. */
export const mainAndEmbedded = <T>(x: RosenbrockArrays<T>): [T[], Vector<T>] =>
  "alpha" in x
    ? [[...x.alpha.flat(), ...x.Gamma.flat(), ...x.b], x.bHat ?? []]
    : [[...x.gamma, ...x.a.flat(), ...x.C.flat(), ...x.m], x.mHat ?? []];
