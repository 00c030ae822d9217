import { InputError } from "../../../errors.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import type { Scheme } from "../../core/scheme.js";
import type { Treatment } from "../../solution.js";
import { rosenbrockWarnings } from "./warnings.js";
import { RosenbrockStepper } from "./stepper.js";

/** Each stage is one linear solve, with the Jacobian of the whole right-hand side. */
export const rosenbrock: Scheme = {
  name: "rosenbrock",
  phrase: "inside the stages, with its Jacobian and no iteration",
  traits: { takesF: true, fInStages: true, additive: false },
  start: (setup) => new RosenbrockStepper(setup),
  warnings: rosenbrockWarnings,
};

/** Without f the Jacobian is L, so the factors last as long as the step size does. */
const withoutF: Scheme = {
  ...rosenbrock,
  traits: { takesF: false, fInStages: false, additive: false },
};

export function rosenbrockScheme(
  { name }: NumericMethod,
  hasF: boolean,
  treatment?: Treatment,
): Scheme {
  if (!hasF) return withoutF;
  if (treatment !== "explicit") return rosenbrock;
  throw new InputError(
    `${name} is a Rosenbrock method, which takes f with its Jacobian; for an explicit f, take a Runge-Kutta method`,
  );
}
