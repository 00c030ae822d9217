// A Rosenbrock method from its arrays. What follows from rounded entries is uncertain with them.
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { entryAt, mapTableau, type Tableau } from "../arrays.js";
import { EXACTLY, type RosenbrockMethod, type Written } from "../method.js";
import { roughValue } from "../rounding/digits.js";
import { firstOrderRadius, input, Traced, traced } from "../rounding/sensitivity.js";
import type { RosenbrockArrays } from "./arrays.js";
import { checkEntries } from "./checks.js";
import { linearBlock } from "./forms.js";

/** The radius of each entry that `formula` computes, to first order in the radii of the given ones. */
export function carriedRadii(
  values: Tableau,
  written: Tableau<Written>,
  formula: <T>(F: Field<T>, arrays: RosenbrockArrays<T>) => Tableau<T>,
): Tableau<Written> {
  const inputs = mapTableau(values, (entry, place) => {
    const [value, { radius }] = [roughValue(entry), entryAt(written, place)];
    return radius > 0 ? input(value, radius) : new Traced(value);
  });
  return mapTableau(formula(traced, inputs.rosenbrock!), (x) => ({
    radius: firstOrderRadius(x) || 0,
  }));
}

/** The tableau with the base that its Rosenbrock arrays give, once those are checked. */
export function withLinearPart(
  values: Tableau,
  written: Tableau<Written>,
): { values: Tableau; written: Tableau<Written> } {
  checkEntries(values.rosenbrock!);
  const radii = carriedRadii(values, written, (F, x) => ({ base: linearBlock(F, x) }));
  return {
    values: { ...values, base: linearBlock(exactField, values.rosenbrock!) },
    written: { ...written, base: radii.base },
  };
}

/** The method after a change to its Rosenbrock arrays, with the base that now belongs to them. */
export function rebuilt(method: RosenbrockMethod): RosenbrockMethod {
  const { values, written } = withLinearPart(
    method,
    method.written ?? mapTableau(method, () => EXACTLY),
  );
  return { ...method, base: values.base, ...(method.written && { written }) };
}
