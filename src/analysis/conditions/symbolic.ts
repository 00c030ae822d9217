import type { Exact } from "../../algebra/exact.js";
import { exactField } from "../../algebra/matrices/field.js";
import { parameter } from "../../algebra/formulas/formula.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import { checkWhole, InputError, quote } from "../../errors.js";
import {
  type Kind,
  kindNames,
  type Method,
  parametersOf,
  type Tableau,
} from "../../tableau/method.js";
import { linearBlock, originalForm } from "../../tableau/rosenbrock/forms.js";

/** A full tableau of so many stages has 156 parameters, and the limit on those is 200. */
const MOST_SYMBOLIC_STAGES = 12;

/**
 * The general method of its kind, in the parameters b1, c2, a32, … and gamma. The first column of
 * A is what makes each row sum to its node. From ten stages on, a32 is written a3_2. A
 * Rosenbrock method has the parameters b1, alpha21, gamma21, … and gamma.
 */
export function symbolicMethod(stages: number, kind: Kind = "explicit"): Method {
  if (!Object.hasOwn(kindNames, kind)) {
    const names = Object.keys(kindNames).join(", ");
    throw new InputError(`no kind of method is named ${quote(String(kind))}; there are ${names}`);
  }
  checkWhole("the number of symbolic stages", stages, 1, MOST_SYMBOLIC_STAGES);
  return generalMethod(stages, kind);
}

/** The same without the limit, which is one on formulas that are read or printed. */
export function generalMethod(stages: number, kind: Kind): Method {
  const gamma = parameter("gamma");
  const name = `${kindNames[kind]} method of ${stages} ${stages === 1 ? "stage" : "stages"}`;
  const named = (tableau: Tableau): Method => ({
    name,
    ...tableau,
    constants: {},
    parameters: parametersOf(tableau),
    warnings: [],
  });
  const b = range(stages).map((i) => parameter(`b${i + 1}`));
  const entry = (letter: string, i: number, j: number): Exact =>
    parameter(`${letter}${i + 1}${stages > 9 ? "_" : ""}${j + 1}`);
  if (kind === "rosenbrock") {
    const triangle = (letter: string, diagonal: Exact): Exact[][] =>
      b.map((_, i) => b.map((_, j) => (j < i ? entry(letter, i, j) : j === i ? diagonal : ZERO)));
    const rosenbrock = { alpha: triangle("alpha", ZERO), Gamma: triangle("gamma", gamma), b };
    return named({ base: linearBlock(exactField, rosenbrock), rosenbrock });
  }
  const first = { explicit: ZERO, esdirk: ZERO, sdirk: gamma }[kind as string];
  const c = range(stages).map((i) => (i === 0 && first) || parameter(`c${i + 1}`));
  const A = c.map((node, i) => {
    const rest = range(stages - 1).map((k) => {
      const j = k + 1;
      if (kind !== "implicit" && (j > i || (j === i && kind === "explicit"))) return ZERO;
      if (j === i && first) return gamma;
      return entry("a", i, j);
    });
    return [rest.reduce((left, x) => left.sub(x), node), ...rest];
  });
  return named({ base: { A, b, c } });
}

/** With parameters for embedded weights, unless it has such weights. Both parts of a pair share them. */
export function withEmbeddedParameters(method: Method): Method {
  const { base, explicit, rosenbrock } = method;
  if (base.bHat && (explicit ?? base).bHat) return method;
  const unused = (name: string): string =>
    method.parameters.includes(name) ? unused(`${name}_`) : name;
  const bHat = base.bHat ?? base.b.map((_, i) => parameter(unused(`bHat${i + 1}`)));
  const tableau = {
    base: { ...base, bHat },
    ...(explicit && { explicit: { ...explicit, bHat: explicit.bHat ?? bHat } }),
    ...(rosenbrock && { rosenbrock: { ...originalForm(exactField, rosenbrock), bHat } }),
  };
  // The entries are taken as they are written.
  const { name, citation, constants, warnings } = method;
  return { name, citation, constants, warnings, ...tableau, parameters: parametersOf(tableau) };
}
