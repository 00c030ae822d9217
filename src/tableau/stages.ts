// What each class of method says of its stages, over any field.
import type { Field } from "../algebra/matrices/field.js";
import type { Matrix, Vector } from "../algebra/matrices/matrix.js";
import { byClass, type Tableau } from "./method.js";
import { originalForm, stageTimes } from "./rosenbrock/forms.js";

/** Stage i evaluates the right-hand side at t + nodes[i] h. */
export const stageNodes = <T>(F: Field<T>, tableau: Tableau<T>): Vector<T> =>
  byClass(tableau, {
    "runge-kutta": ({ base }) => base.c,
    rosenbrock: ({ rosenbrock }) => stageTimes(F, rosenbrock),
  });

/** The matrix of the linear part as α + Γ: α enters the argument of a stage, and Γ multiplies J. */
interface StageMatrices<T> {
  alpha: Matrix<T>;
  Gamma: Matrix<T>;
}

export const stageMatrices = <T>(F: Field<T>, tableau: Tableau<T>): StageMatrices<T> =>
  byClass<T, StageMatrices<T>>(tableau, {
    "runge-kutta": ({ base: { A } }) => ({
      alpha: A,
      Gamma: A.map((row) => row.map(() => F.zero)),
    }),
    rosenbrock: ({ rosenbrock }) => originalForm(F, rosenbrock),
  });
