// What an adapter needs of a Rosenbrock method beyond its linear part (α + Γ, b).
import { exactField } from "../../algebra/matrices/field.js";
import type { Sampling } from "../../design/weights/local-error.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import { originalForm } from "../../tableau/rosenbrock/forms.js";
import { doubles } from "./tables.js";

export const alphaOf = (arrays: RosenbrockArrays): number[][] =>
  doubles(originalForm(exactField, arrays).alpha);

/** Stage i takes g(α_i) + γ_i g′(0), where c_i = α_i + γ_i. */
export const withDerivative =
  (alpha: number[][], c: number[]): Sampling =>
  (k) =>
    k === 1 ? c : alpha.map((row) => row.reduce((sum, x) => sum + x) ** k);
