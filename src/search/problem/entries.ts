// The entries that the bounds of a wish speak of, for each class of method.
import type { Field } from "../../algebra/matrices/field.js";
import { byClass, type Tableau } from "../../tableau/method.js";
import { originalForm } from "../../tableau/rosenbrock/forms.js";
import { stageNodes } from "../../tableau/stages.js";

/** Those of A and b in each part, or of α, Γ and b. */
export const mainEntries = <T>(F: Field<T>, tableau: Tableau<T>): T[] =>
  byClass(tableau, {
    "runge-kutta": ({ base, explicit }) =>
      [base, explicit].flatMap((x) => (x ? [...x.A.flat(), ...x.b] : [])),
    rosenbrock({ rosenbrock }) {
      const { alpha, Gamma, b } = originalForm(F, rosenbrock);
      return [...alpha.flat(), ...Gamma.flat(), ...b];
    },
  });

export const embeddedEntries = <T>({ base, explicit }: Tableau<T>): T[] => [
  ...(base.bHat ?? []),
  ...(explicit?.bHat ?? []),
];

/** The times in a step at which the right-hand side is evaluated. */
export const nodesOf = <T>(F: Field<T>, tableau: Tableau<T>): T[] => [
  ...stageNodes(F, tableau),
  ...(tableau.explicit?.c ?? []),
];
