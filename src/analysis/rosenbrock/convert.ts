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
import { typicalError } from "../../tableau/rounding/digits.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { reach, weakest } from "../property.js";
import { asDecimal } from "../structure/derived-method.js";
import { rosenbrockVerdicts } from "./verdicts.js";

export const rosenbrockForms = ["original", "transformed"] as const;

export type RosenbrockFormName = (typeof rosenbrockForms)[number];

/** A converted entry keeps this accuracy. A second rounding to six digits often costs an order. */
const COARSEST = 1e-13;

/**
 * The largest residual of a condition that counts as zero. The bound from the digits is often far
 * larger: 2.90625 may be exact, and the errors of converted entries cancel. Entries cut to that bound
 * would lose the order. Below order 2, too few conditions hold to show the error.
 */
function observedError(method: RosenbrockMethod): number {
  if (!new ZeroTest(method).isLenient) return 0;
  const { verdicts, stability } = rosenbrockVerdicts(method);
  // The test of A-stability has residuals on another scale.
  const conditions = {
    ...verdicts,
    aStable: () => undefined,
    lStable: () => stability().atInfinity,
  };
  const { residual } = weakest(Object.values(conditions).flatMap((find) => find() ?? []));
  return reach(verdicts.order()) < 2 ? Math.max(residual, typicalError(method)) : residual;
}

/**
 * The same Rosenbrock method with `alpha`, `Gamma` and `b` ("original"), or with `gamma`, `a`, `C`
 * and `m` ("transformed"). The values are converted exactly. Those that come from rounded entries
 * are written with enough digits to meet the conditions as closely as the given entries do.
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
  const error = observedError({ ...method, tolerance: undefined });
  if (!written || error === 0)
    return { ...result, written: undefined, writtenConstants: undefined };

  // The diagonal of Γ is passed on untouched, and keeps its text.
  const kept = new Map<unknown, Written>();
  mapTableau(
    method,
    (x, place) => place.block === "rosenbrock" && kept.set(x, entryAt(written, place)),
  );
  const radii = carriedRadii(method, written, converted);
  const { rosenbrock } = mapTableau(values, (x, place): Written => {
    const radius = Math.min(entryAt(radii, place).radius, error / 10, COARSEST);
    if (radius === 0 || x.isZero()) return EXACTLY;
    if (kept.has(x) || !isConstant(x)) return kept.get(x) ?? { radius };
    const { text = "0" } = asDecimal(x, radius).written;
    return { text, radius };
  });
  // Where the entries show more digits than they have, a tolerance tells a reader so.
  const needed = error > 10 * COARSEST ? Number((2 * error).toPrecision(1)) : undefined;
  return { ...result, tolerance: method.tolerance ?? needed, written: { ...written, rosenbrock } };
}
