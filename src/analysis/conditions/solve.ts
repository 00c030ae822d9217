// Solves order conditions for free parameters, one at a time.
import { type Exact, isConstant } from "../../algebra/exact.js";
import {
  Formula,
  fromPolynomial,
  polynomialIn,
  substitute as substituteIn,
} from "../../algebra/formulas/formula.js";
import type { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { realRoots } from "../../algebra/polynomials/real-roots.js";
import { at, attempt, InputError, MathError, quote } from "../../errors.js";
import { openEvaluator, readValue, type Value } from "../../expression/evaluate.js";
import { checkArguments, entriesOf, type Method } from "../../tableau/method.js";
import { substitute } from "../../tableau/parameters.js";
import {
  checkEquationOptions,
  type EquationOptions,
  openEquations,
  requiredResiduals,
} from "./constraints.js";
import type { Residual } from "./equations.js";
import { withEmbeddedParameters } from "./symbolic.js";

export interface SolveConditionsOptions extends EquationOptions {
  /** The parameters to solve for, in the order of preference. By default all. */
  unknowns?: readonly string[];
  /** For an unknown that is left in a polynomial of higher degree: a value near the wanted root. */
  near?: Readonly<Record<string, Value>>;
}

const refusal = ({ label }: Residual<Exact>): MathError =>
  new MathError(`solving for one unknown at a time does not meet ${label}`);

/** The values that one equation gives to one unknown: where it is linear first, then by a root. */
function* steps(
  method: Method,
  groups: (() => Residual<Exact>[])[],
  { unknowns = method.parameters, near = {} }: SolveConditionsOptions,
): Generator<Record<string, Exact>> {
  const equations: { name: string; p: Polynomial }[] = [];
  for (const group of groups) {
    const open = group().filter(({ value }) => !value.isZero());
    const failed = open.find(({ value }) => !(value instanceof Formula));
    if (failed) throw refusal(failed);
    for (const { value } of open) {
      for (const name of unknowns) {
        const p = polynomialIn(fromPolynomial((value as Formula).numerator), name)!;
        if (p.degree === 1) yield { [name]: p.at(0).div(p.at(1)).neg() };
        equations.push({ name, p });
      }
    }
  }
  for (const { name, p } of equations) {
    if (p.degree < 2 || !p.coefficients.every(isConstant)) continue;
    const roots = realRoots(p).map((root) => root.toNumber().toPrecision(6));
    if (roots.length === 0) continue;
    if (roots.length > 1 && !Object.hasOwn(near, name)) {
      throw new InputError(
        `${name} may be ${roots.join(" or ")}; choose one with near: { ${name}: … }`,
      );
    }
    const evaluator = openEvaluator(method.constants, entriesOf(method));
    const guess = at(`near ${name}`, () =>
      readValue(roots.length > 1 ? near[name] : roots[0], evaluator),
    );
    yield { [name]: evaluator.field.root(p, guess) };
  }
}

/**
 * A member of a family that meets the conditions up to an order, and the further equations. Parameters
 * that are not needed stay free. It follows one branch of solutions, so a refusal does not show that
 * there is none. With `embedded`, a family that has no bHat gains the parameters bHat1, bHat2, ….
 */
export function solveConditions(given: Method, options: SolveConditionsOptions): Method {
  checkArguments(given, options ?? null);
  checkEquationOptions(given, options);
  const family = options.embedded ? withEmbeddedParameters(given) : given;
  const stranger = options.unknowns?.find((name) => !family.parameters.includes(name));
  if (stranger !== undefined) {
    throw new InputError(`${family.name} has no parameter ${quote(String(stranger))}`);
  }
  let required = requiredResiduals(family, options);
  search: for (let method: Method = family; ;) {
    const groups = [() => required, ...openEquations(method, options)];
    for (const values of steps(method, groups, options)) {
      const put = (x: Residual<Exact>): Residual<Exact> => ({
        ...x,
        value: substituteIn(x.value, new Map(Object.entries(values))),
      });
      // A value may be a pole of what was solved before.
      const next = attempt(() => [substitute(method, values), required.map(put)] as const).value;
      if (!next) continue;
      [method, required] = next;
      continue search;
    }
    const open = groups.flatMap((group) => group()).find(({ value }) => !value.isZero());
    if (open) throw refusal(open);
    return method;
  }
}
