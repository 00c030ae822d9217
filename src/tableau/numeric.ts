import type { Block } from "./method.js";
import type { NumericRosenbrock } from "./rosenbrock/numeric.js";

export interface NumericBlock {
  A: number[][];
  b: number[];
  c: number[];
  bHat?: number[];
}

export const numericBlock = ({ A, b, c }: Block): NumericBlock => ({
  A: A.map((row) => row.map((x) => x.toNumber())),
  b: b.map((x) => x.toNumber()),
  c: c.map((x) => x.toNumber()),
});

/** A method in double precision. Without a companion, g is taken at the base's own nodes. */
export interface NumericMethod {
  name: string;
  base: NumericBlock;
  companion?: NumericBlock;
  /** The explicit part of an IMEX pair. */
  explicit?: NumericBlock;
  /** Of a Rosenbrock method, whose `base` is its linear part. */
  rosenbrock?: NumericRosenbrock;
  /** The classical order on y′ = Ly + g(t): what a convergence study should see. */
  order: number;
  /** The largest p with W_0 … W_p ≡ 0. */
  stiffOrder: number;
  /** Relative size of the rounding in the published coefficients; 0 for an exact method. */
  rounding: number;
  /** The same for the base alone, from which adaptive steps compute their companion. */
  baseRounding?: number;
  /** The history correction: its degree, and the largest stable ratio of a step to the last. */
  history?: { degree: number; growth: number };
}
