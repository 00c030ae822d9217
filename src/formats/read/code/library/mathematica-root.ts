import { polynomialIn } from "../../../../algebra/formulas/formula.js";
import { realRoots } from "../../../../algebra/polynomials/real-roots.js";
import { InputError } from "../../../../errors.js";
import { exact } from "../../../../expression/evaluate.js";
import { limits } from "../../../../limits.js";
import { Numeral } from "../../numeral.js";
import type { Machine } from "../evaluate/machine.js";

/**
 * Root[p(#) &, k] as root(p(x), approximation). Mathematica counts the real roots first, in ascending
 * order and with multiplicity.
 */
export function mathematicaRoot(body: string, index: Numeral, machine: Machine): Numeral {
  if (!index.isInteger) throw new InputError("Root needs the number of the root");
  const text = body.replaceAll("#", "x");
  machine.charge(1000 + 10 * text.length, "has too many Root objects");
  const polynomial = /^[\dx*^+() -]+$/.test(text) && polynomialIn(exact(text), "x");
  if (!polynomial) throw new InputError("Root needs a polynomial with integer coefficients");
  if (polynomial.degree > limits.fieldDegree)
    throw new InputError(`the polynomial in Root has a degree over ${limits.fieldDegree}`);
  if (polynomial.squareFree().degree < polynomial.degree) {
    throw new InputError("the polynomial in Root has a repeated root; give its minimal polynomial");
  }
  const roots = realRoots(polynomial).map((root) => root.toNumber());
  const k = index.estimate - 1;
  if (!Number.isFinite(roots[k])) {
    throw new InputError(
      `root ${index} is not real: the polynomial has ${roots.length} real roots`,
    );
  }
  if (roots.some((other, j) => j !== k && Math.abs(other - roots[k]) <= 1e-12 * Math.abs(other))) {
    throw new InputError("the roots lie too close together; write root(polynomial, approximation)");
  }
  return new Numeral(`root(${text}, ${roots[k]})`, roots[k]);
}
