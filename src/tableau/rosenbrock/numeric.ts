// A Rosenbrock method in double precision, in the form that needs no product with the Jacobian.
import { exactField } from "../../algebra/matrices/field.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";
import type { RosenbrockArrays } from "./arrays.js";
import { diagonalOf, originalForm, rowSums, transformedForm } from "./forms.js";

export interface NumericArrays {
  /** γ_ii for each stage. */
  gamma: number[];
  a: number[][];
  C: number[][];
  m: number[];
  /** m − mHat. */
  errorWeights?: number[];
  /** The row sums α_i and γ_i: stage i takes F(t + α_i h) + γ_i h F_t. */
  times: number[];
  slopes: number[];
}

export interface NumericEmbedded {
  order: number;
  bHat: number[];
  /** m − mHat. */
  errorWeights: number[];
  isDerived: boolean;
}

/** What a run must know of the method's analysis. Each answer is computed when first asked for. */
export interface NumericRosenbrock extends NumericArrays {
  /** On y′ = f(y), with the exact Jacobian. */
  order(): number;
  /** The method's own embedded weights, or else derived ones if there are any. */
  embedded(): NumericEmbedded | undefined;
  wOrder(): number;
  /** Whether |R(∞)| < 1. */
  damps(): boolean;
  /** Nothing unless it damps. */
  indexOneOrder(): number | undefined;
  /** Those of the history correction, as y′ = λy sees them. */
  defects(degree: number): number[][];
}

const vector = (x: Vector): number[] => x.map((entry) => entry.toNumber());
const matrix = (x: Matrix): number[][] => x.map(vector);

/** Each number is found exactly, and rounded once. */
export function numericArrays(arrays: RosenbrockArrays): NumericArrays {
  const { alpha, Gamma } = originalForm(exactField, arrays);
  const { a, C, m, mHat } = transformedForm(exactField, arrays);
  return {
    gamma: vector(diagonalOf(arrays)),
    a: matrix(a),
    C: matrix(C),
    m: vector(m),
    errorWeights: mHat && vector(m.map((x, i) => x.sub(mHat[i]))),
    times: vector(rowSums(exactField, alpha)),
    slopes: vector(rowSums(exactField, Gamma)),
  };
}
