// The entries that the bounds of a wish speak of, for each class of method.
import type { Field } from "../../algebra/matrices/field.js";
import type { Tableau } from "../../tableau/method.js";
import { originalForm, stageTimes } from "../../tableau/rosenbrock/forms.js";

/** Those of A and b in each part, or of α, Γ and b. */
export function mainEntries<T>(F: Field<T>, { base, explicit, rosenbrock }: Tableau<T>): T[] {
  if (!rosenbrock) return [base, explicit].flatMap((x) => (x ? [...x.A.flat(), ...x.b] : []));
  const { alpha, Gamma, b } = originalForm(F, rosenbrock);
  return [...alpha.flat(), ...Gamma.flat(), ...b];
}

export const embeddedEntries = <T>({ base, explicit }: Tableau<T>): T[] => [
  ...(base.bHat ?? []),
  ...(explicit?.bHat ?? []),
];

/** The times in a step at which the right-hand side is evaluated. */
export const nodesOf = <T>(F: Field<T>, { base, explicit, rosenbrock }: Tableau<T>): T[] =>
  rosenbrock ? stageTimes(F, rosenbrock) : [...base.c, ...(explicit?.c ?? [])];
