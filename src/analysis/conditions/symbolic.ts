import { parameter } from "../../algebra/formulas/formula.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import { checkWhole, InputError, quote } from "../../errors.js";
import { type Kind, kindNames, type Method, parametersOf } from "../../tableau/method.js";

/** A full tableau of so many stages has 156 parameters, and the limit on those is 200. */
export const MOST_SYMBOLIC_STAGES = 12;

/**
 * The general method of its kind, in the parameters b1, c2, a32, … and gamma. The first column of
 * A is what makes each row sum to its node. From ten stages on, a32 is written a3_2.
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
  const first = { explicit: ZERO, esdirk: ZERO, sdirk: gamma }[kind as string];
  const c = range(stages).map((i) => (i === 0 && first) || parameter(`c${i + 1}`));
  const A = c.map((node, i) => {
    const rest = range(stages - 1).map((k) => {
      const j = k + 1;
      if (kind !== "implicit" && (j > i || (j === i && kind === "explicit"))) return ZERO;
      if (j === i && first) return gamma;
      return parameter(`a${i + 1}${stages > 9 ? "_" : ""}${j + 1}`);
    });
    return [rest.reduce((left, x) => left.sub(x), node), ...rest];
  });
  const base = { A, b: c.map((_, i) => parameter(`b${i + 1}`)), c };
  const name = `${kindNames[kind]} method of ${stages} ${stages === 1 ? "stage" : "stages"}`;
  return { name, base, constants: {}, parameters: parametersOf({ base }), warnings: [] };
}
