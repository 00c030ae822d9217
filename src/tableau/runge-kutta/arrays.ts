// The arrays of a Runge-Kutta method. A companion and each part of an IMEX pair have the same ones.
import type { Exact } from "../../algebra/exact.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";

/** (A, b, c). For a companion these are the paper's A12, b2 and c2. */
export interface Block<T = Exact> {
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
  readonly c: Vector<T>;
}

/** A block with the further weights that its stages serve. */
export interface WeightedBlock<T = Exact> extends Block<T> {
  /** Embedded weights. */
  readonly bHat?: Vector<T>;
  /** An interpolant: row i holds the coefficients of θ, θ², … in b_i(θ). */
  readonly dense?: Matrix<T>;
}

export const blockArrays = {
  A: "matrix",
  b: "vector",
  c: "vector",
  bHat: "vector",
  dense: "matrix",
} as const;
