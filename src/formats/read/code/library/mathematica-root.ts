import { Polynomial } from "../../../../algebra/polynomials/polynomial.js";
import { rational } from "../../../../algebra/rationals/rational.js";
import { realRoots } from "../../../../algebra/polynomials/real-roots.js";
import { InputError } from "../../../../errors.js";
import { parseExpression, type Expression } from "../../../../expression/parse.js";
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
  const polynomial = toPolynomial(parseExpression(text));
  machine.charge(1000 + 10 * text.length, "has too many Root objects");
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

/** Mathematica prints these polynomials expanded, with integer coefficients. */
function toPolynomial(node: Expression): Polynomial {
  const isInteger = (leaf: Expression): leaf is Expression & { kind: "number" } =>
    leaf.kind === "number" && /^\d{1,200}$/.test(leaf.text);
  if (isInteger(node)) return Polynomial.of(rational(BigInt(node.text)));
  if (node.kind === "name" && node.name === "x") return Polynomial.of(rational(0), rational(1));
  if (node.kind === "negate") return toPolynomial(node.operand).scale(rational(-1));
  if (node.kind === "binary" && node.operator === "^") {
    const { left, right } = node;
    if (left.kind === "name" && left.name === "x" && isInteger(right)) {
      const degree = checkedDegree(Number(right.text));
      return new Polynomial(
        Array.from({ length: degree + 1 }, (_, k) => rational(+(k === degree))),
      );
    }
  } else if (node.kind === "binary" && node.operator !== "/") {
    const [p, q] = [toPolynomial(node.left), toPolynomial(node.right)];
    if (node.operator !== "*") return node.operator === "+" ? p.add(q) : p.sub(q);
    checkedDegree(p.degree + q.degree);
    return p.mul(q);
  }
  throw new InputError("Root needs an expanded polynomial with integer coefficients");
}

function checkedDegree(degree: number): number {
  if (degree <= limits.fieldDegree) return degree;
  throw new InputError(`the polynomial in Root has a degree over ${limits.fieldDegree}`);
}
