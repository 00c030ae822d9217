// The history correction of a Rosenbrock method, which is the method applied to y − P as it stands.
// With μ_k the samples of τ^k, the argument of f in stage i is shifted by Σ (α^k − k α μ_(k−1))_i P_k,
// and the vector that hJ multiplies by Σ −k (Γ μ_(k−1))_i P_k. Both vanish for k = 1.
import type { Field } from "../../algebra/matrices/field.js";
import { apply, type Matrix, range, transpose } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { forcingOf } from "../../tableau/moments.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import { linearBlock, originalForm } from "../../tableau/rosenbrock/forms.js";

/** The defects of both shifts together, which is what y′ = λy sees, and of the second alone. */
export function rosenbrockDefects<T>(
  F: Field<T>,
  rosenbrock: RosenbrockArrays<T>,
  degree: number,
): { defects: T[][]; jacobian: T[][] } {
  const base = linearBlock(F, rosenbrock);
  const { powers } = forcingOf(F, { base, rosenbrock });
  const zeros = base.b.map(() => F.zero);
  const columns = (M: Matrix<T>, first: (k: number) => readonly T[]): T[][] =>
    transpose(
      range(degree + 1).map((k) =>
        k < 2
          ? zeros
          : apply(F, M, powers(k - 1)).map((x, i) =>
              F.sub(first(k)[i], F.mul(F.from(rational(k)), x)),
            ),
      ),
    );
  return {
    defects: columns(base.A, powers),
    jacobian: columns(originalForm(F, rosenbrock).Gamma, () => zeros),
  };
}
