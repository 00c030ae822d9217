// Solves order conditions for free parameters, one at a time.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { Formula, fromPolynomial, polynomialIn } from "../../algebra/formulas/formula.js";
import { realRoots } from "../../algebra/polynomials/real-roots.js";
import { at, attempt, InputError, MathError, quote } from "../../errors.js";
import { openEvaluator, readValue, type Value } from "../../expression/evaluate.js";
import { checkArguments, entriesOf, type Method } from "../../tableau/method.js";
import { substitute } from "../../tableau/parameters.js";
import { type ConditionOptions, type OrderCondition, orderConditions } from "./list.js";

export interface SolveConditionsOptions extends ConditionOptions {
  order: number;
  /** The parameters to solve for, in the order of preference. By default all. */
  unknowns?: readonly string[];
  /** For an unknown that is left in a polynomial of higher degree: a value near the wanted root. */
  near?: Readonly<Record<string, Value>>;
}

/** The values that one condition gives to one unknown: where it is linear first, then by a root. */
function* steps(
  method: Method,
  open: OrderCondition[],
  { unknowns = method.parameters, near = {} }: SolveConditionsOptions,
): Generator<Record<string, Exact>> {
  const equations = open.flatMap(({ residual }) =>
    unknowns.map((name) => {
      const top = fromPolynomial((residual as Formula).numerator);
      return { name, p: polynomialIn(top, name)! };
    }),
  );
  for (const { name, p } of equations)
    if (p.degree === 1) yield { [name]: p.at(0).div(p.at(1)).neg() };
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
 * A member of a family that meets the conditions up to an order. Parameters that are not needed
 * stay free. It follows one branch of solutions, so a refusal does not show that there is none.
 */
export function solveConditions(family: Method, options: SolveConditionsOptions): Method {
  checkArguments(family, options ?? null);
  if (options.order === undefined) throw new InputError("give the order to solve for");
  const stranger = options.unknowns?.find((name) => !family.parameters.includes(name));
  if (stranger !== undefined) {
    throw new InputError(`${family.name} has no parameter ${quote(String(stranger))}`);
  }
  search: for (let method = family; ;) {
    const open = orderConditions(method, options).filter(({ holds }) => !holds);
    if (open.length === 0) return method;
    const failed = open.find(({ residual }) => !(residual instanceof Formula));
    for (const values of failed ? [] : steps(method, open, options)) {
      // A value may be a pole of what was solved before.
      const next = attempt(() => substitute(method, values)).value;
      if (!next) continue;
      method = next;
      continue search;
    }
    const { formula, expected } = failed ?? open[0];
    throw new MathError(`solving for one unknown at a time does not meet ${formula} = ${expected}`);
  }
}
