// What the writers say of a Rosenbrock method: its arrays, and its step.
import type { Exact } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import type { Matrix, Vector } from "../../algebra/matrices/matrix.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import { diagonalOf, originalForm, rowSums } from "../../tableau/rosenbrock/forms.js";
import type { Group, NamedArray } from "./group.js";

const matrix = <T>(
  name: string,
  symbol: string,
  meaning: string,
  rows: Matrix<T>,
): NamedArray<T> => ({
  ...{ name, symbol, meaning, rows },
  shape: ["stages", "stages"],
  isSparse: true,
});

const vector = <T>(
  name: string,
  symbol: string,
  meaning: string,
  row?: Vector<T>,
): NamedArray<T>[] => (row ? [{ name, symbol, meaning, rows: [row], shape: ["stages"] }] : []);

const WEIGHTS = "weights, which advance the solution";
const EMBEDDED = "embedded weights, only for error estimates";

export function rosenbrockGroup<T>(x: RosenbrockArrays<T>): Group<T> {
  if ("alpha" in x) {
    const arrays = [
      matrix("alpha", "\\alpha", "the factors of k in the argument of f, row by row", x.alpha),
      matrix("Gamma", "\\gamma", "the factors of h J k, with the diagonal, row by row", x.Gamma),
      ...vector("b", "b", WEIGHTS, x.b),
      ...vector("bHat", "\\hat{b}", EMBEDDED, x.bHat),
    ];
    return { title: "Rosenbrock method", arrays, keepsOrder: true };
  }
  const arrays = [
    ...vector("gamma", "\\gamma", "the diagonal of Gamma", diagonalOf(x)),
    matrix("a", "a", "the factors of u in the argument of f, row by row", x.a),
    matrix("C", "C", "the factors of u/h, row by row", x.C),
    ...vector("m", "m", WEIGHTS, x.m),
    ...vector("mHat", "\\hat{m}", EMBEDDED, x.mHat),
  ];
  return { title: "Transformed Rosenbrock method", arrays, keepsOrder: true };
}

/** α_i and γ_i, which code needs where f depends on t. */
export function rowSumGroup(x: RosenbrockArrays): Group<Exact> {
  const { alpha, Gamma } = originalForm(F, x);
  const arrays = [
    ...vector("alpha_sums", "\\alpha", "the times of the stages", rowSums(F, alpha)),
    ...vector("gamma_sums", "\\gamma", "the factors of f_t", rowSums(F, Gamma)),
  ];
  return { title: "Row sums", arrays };
}

/** One step, for the comment above code. */
export function rosenbrockStep(x: RosenbrockArrays, hasCompanion: boolean): string[] {
  const stages =
    "alpha" in x
      ? [
          "  k[i]  = h f(t + alpha_sums[i] h, y + sum_j alpha[i,j] k[j])",
          "          + h J sum_j Gamma[i,j] k[j] + h^2 gamma_sums[i] f_t",
          "  y_new = y + sum_j b[j] k[j]",
        ]
      : [
          "  (I/(h gamma[i]) - J) u[i] = f(t + alpha_sums[i] h, y + sum_j a[i,j] u[j])",
          "                              + sum_j C[i,j] u[j]/h + h gamma_sums[i] f_t",
          "  y_new = y + sum_j m[j] u[j]",
        ];
  return [
    "One step for y' = f(t, y), where J and f_t are the derivatives of f at the start:",
    ...stages,
    ...(hasCompanion
      ? [
          "For y' = f(t, y) + g(t), add sum_k G[i,k] g(t + c2[k] h) to f in stage i. f_t leaves g out.",
        ]
      : []),
  ];
}
