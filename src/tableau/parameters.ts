// Methods with free parameters: values for them, and the values at which they break down.
import { primitiveText } from "../algebra/formulas/factored-text.js";
import {
  Formula,
  poleFactors,
  polynomialIn,
  substitute as substituteIn,
} from "../algebra/formulas/formula.js";
import { realRoots } from "../algebra/polynomials/real-roots.js";
import { at, InputError, quote } from "../errors.js";
import { openEvaluator, readValue, type Value } from "../expression/evaluate.js";
import { checkParameter } from "./build.js";
import {
  byClass,
  checkArguments,
  entriesOf,
  mapTableau,
  type Method,
  parametersOf,
  placeName,
  type Tableau,
} from "./method.js";
import { checkEntries } from "./rosenbrock/checks.js";

/** The method with values, or other formulas, in place of some of its free parameters. */
export function substitute(method: Method, values: Readonly<Record<string, Value>>): Method {
  checkArguments(method, values ?? null);
  const evaluator = openEvaluator(method.constants, entriesOf(method));
  const known = new Map(
    Object.entries(values).map(([name, value]) => {
      if (!method.parameters.includes(name)) {
        const own = method.parameters.join(", ") || "none";
        throw new InputError(`${method.name} has no parameter ${quote(name)}; it has ${own}`);
      }
      const exact = at(name, () => readValue(value, evaluator));
      exact.parameters.forEach(checkParameter);
      return [name, exact];
    }),
  );
  const tableau = mapTableau(method, (x, place) =>
    at(placeName(place), () => substituteIn(x, known)),
  );
  byClass(tableau, { "runge-kutta": () => {}, rosenbrock: (x) => checkEntries(x.rosenbrock) });
  const constants = Object.entries(method.constants).map(([name, x]) => [
    name,
    at(`let ${name}`, () => substituteIn(x, known)),
  ]);
  const { name, baseName, citation, tolerance, warnings, written, writtenConstants } = method;
  // A text that names a parameter would bring the parameter back.
  const isStale = (text = ""): boolean =>
    text.split(/[^\p{L}\d_]+/u).some((word) => known.has(word));
  return {
    ...{ name, baseName, citation, tolerance, warnings },
    ...tableau,
    constants: Object.fromEntries(constants),
    parameters: parametersOf(tableau),
    written: written && mapTableau(written, (x) => (isStale(x.text) ? { radius: x.radius } : x)),
    writtenConstants:
      writtenConstants &&
      Object.fromEntries(Object.entries(writtenConstants).filter(([, text]) => !isStale(text))),
  };
}

/** Equations such as `theta = 1` or `q+r = 0`, at whose solutions an entry has a pole. */
export function singularities(tableau: Tableau): string[] {
  return poleFactors(entriesOf(tableau).filter((x) => x instanceof Formula))
    .flatMap((factor) => {
      const formula = new Formula(factor, []);
      const [name, ...others] = formula.parameters;
      const p = polynomialIn(formula, name)!;
      if (others.length === 0 && p.degree > 1 && realRoots(p).length === 0) return [];
      if (others.length > 0 || p.degree > 1) return `${primitiveText(factor)} = 0`;
      return `${name} = ${p.at(0).div(p.at(1)).neg()}`;
    })
    .sort((x, y) => x.length - y.length || (x < y ? -1 : 1));
}
