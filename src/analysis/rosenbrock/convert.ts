import { isConstant } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { InputError, quote } from "../../errors.js";
import {
  checkArguments,
  entryAt,
  EXACTLY,
  isRosenbrock,
  mapTableau,
  type Method,
  type RosenbrockMethod,
  type Tableau,
  type Written,
} from "../../tableau/method.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import { originalForm, transformedForm } from "../../tableau/rosenbrock/forms.js";
import { carriedRadii } from "../../tableau/rosenbrock/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { asDecimal } from "../structure/derived-method.js";

export const rosenbrockForms = ["original", "transformed"] as const;

export type RosenbrockFormName = (typeof rosenbrockForms)[number];

/**
 * The same Rosenbrock method with `alpha`, `Gamma` and `b` ("original"), or with `gamma`, `a`, `C`
 * and `m` ("transformed"). The values are converted exactly. Those that come from rounded entries
 * are written with the digits that the entries support.
 *
 * @example
 * `${rosenbrockForm(loadMethod("rodas3"), "transformed").base.b[0]}`; // "5/6"
 */
export function rosenbrockForm(method: Method, form: RosenbrockFormName): RosenbrockMethod {
  checkArguments(method);
  if (!rosenbrockForms.includes(form)) {
    throw new InputError(
      `unknown form ${quote(`${form}`)}; there are ${rosenbrockForms.join(", ")}`,
    );
  }
  if (!isRosenbrock(method)) {
    throw new InputError(`the ${form} form needs a Rosenbrock method, and ${method.name} is none`);
  }
  const given = method.rosenbrock;
  if ("alpha" in given === (form === "original")) return method;
  const hasOneGamma =
    "alpha" in given && given.Gamma.every((row, i) => row[i].equals(given.Gamma[0][0]));
  const converted = <T>(F: Field<T>, x: RosenbrockArrays<T>): Tableau<T> => {
    const base = { A: [], b: [], c: [] };
    if (form === "original") return { base, rosenbrock: originalForm(F, x) };
    const { gamma, ...rest } = transformedForm(F, x);
    return { base, rosenbrock: { gamma: hasOneGamma ? [gamma[0]] : gamma, ...rest } };
  };
  const values = converted(exactField, given);
  const result = { ...method, rosenbrock: values.rosenbrock! };
  const { written } = method;
  if (!written || !new ZeroTest({ ...method, tolerance: undefined }).isLenient) {
    return { ...result, written: undefined, writtenConstants: undefined };
  }

  // The diagonal of Γ is passed on untouched, and keeps its text.
  const kept = new Map<unknown, Written>();
  mapTableau(
    method,
    (x, place) => place.block === "rosenbrock" && kept.set(x, entryAt(written, place)),
  );
  const radii = carriedRadii(method, written, converted);
  const { rosenbrock } = mapTableau(values, (x, place): Written => {
    const { radius } = entryAt(radii, place);
    if (radius === 0 || x.isZero()) return EXACTLY;
    if (kept.has(x) || !isConstant(x)) return kept.get(x) ?? { radius };
    const { text = "0" } = asDecimal(x, radius).written;
    return { text, radius };
  });
  return { ...result, written: { ...written, rosenbrock } };
}
