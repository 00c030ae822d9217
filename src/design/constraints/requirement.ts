// Users' own linear equations, from text or in typed form.
import type { Exact } from "../../algebra/exact.js";
import { polynomialIn } from "../../algebra/formulas/formula.js";
import { at, InputError, quote } from "../../errors.js";
import { type Evaluator, readValue, type Value } from "../../expression/evaluate.js";
import { checkParameter } from "../../tableau/build.js";
import {
  type CompanionEquations,
  type Constraint,
  type Quantity,
  quantityName,
} from "../system.js";

/** Σ factor · quantity = value. A factor defaults to 1, and the value to 0. */
export interface LinearEquation {
  terms: readonly { factor?: Value; quantity: Quantity }[];
  value?: Value;
}

/** Text such as `b2[1]=b2[3]` or `w[4,1]=0`, or the same in typed form. */
export type Requirement = string | LinearEquation;

type Sides = { terms: [Exact, Quantity][]; value: Exact };

/** A requirement as a constraint on the unknowns, with the terms that it was made from. */
export type ReadRequirement = Constraint & Sides;

const REFERENCE =
  /(?<![\p{L}_])(A12|b2|w|x)\s*[[(]\s*(-?\d+)\s*(?:(?:,|\]\s*\[)\s*(-?\d+)\s*)?[\])]/gu;
const PLACEHOLDER = "__unknown";

function fromText(text: string, evaluator: Evaluator): Sides {
  const quantities: Quantity[] = [];
  const masked = text.replace(/\u2212/g, "-").replace(REFERENCE, (_, symbol, first, second) => {
    const quantity = [symbol, +first, ...(second ? [+second] : [])] as unknown as Quantity;
    const known = quantities.map(quantityName).indexOf(quantityName(quantity));
    return ` ${PLACEHOLDER}${known < 0 ? quantities.push(quantity) - 1 : known} `;
  });
  if (quantities.length === 0 || /[[\]]/.test(masked)) {
    throw new InputError("an equation speaks of A12[i,j], b2[j], w[k,l] and x[k,l]");
  }
  const sides = masked.split(/==?/);
  if (/[<>≤≥≠]|!=/.test(text))
    throw new InputError("only equations can be required, with one = sign");
  if (sides.length !== 2) throw new InputError("an equation needs one = sign");
  let rest: Exact;
  try {
    rest = readValue(sides[0], evaluator).sub(readValue(sides[1], evaluator));
  } catch (error) {
    // The reader's quotation and positions refer to the masked text.
    if (error instanceof InputError)
      error.message = error.message.replace(/^cannot read ".*": | at character \d+/g, "");
    throw error;
  }
  const terms = quantities.map((quantity, i): [Exact, Quantity] => {
    const polynomial = polynomialIn(rest, `${PLACEHOLDER}${i}`);
    const mixes = polynomial?.at(1).parameters.some((name) => name.startsWith(PLACEHOLDER));
    if (!polynomial || polynomial.degree > 1 || mixes) {
      throw new InputError(`the equation is not linear in ${quantityName(quantity)}`);
    }
    rest = polynomial.at(0);
    return [polynomial.at(1), quantity];
  });
  return { terms, value: rest.neg() };
}

function fromTerms(equation: LinearEquation, evaluator: Evaluator): Sides {
  const isTyped =
    Array.isArray(equation?.terms) && equation.terms.every((term) => Array.isArray(term?.quantity));
  if (!isTyped || equation.terms.length === 0) {
    throw new InputError("an equation is text, or an object with a list of terms");
  }
  return {
    terms: equation.terms.map(({ factor = 1, quantity }) => [
      readValue(factor, evaluator),
      quantity,
    ]),
    value: readValue(equation.value ?? 0, evaluator),
  };
}

function textOf({ terms, value }: Sides): string {
  const parts = terms.map(
    ([x, quantity]) => (`${x}` === "1" ? "" : `(${x})*`) + quantityName(quantity),
  );
  return `${parts.join("+")}=${value}`;
}

export function readRequirement(
  requirement: Requirement,
  conditions: CompanionEquations,
  evaluator: Evaluator,
): ReadRequirement {
  const isText = typeof requirement === "string";
  return at(isText ? `requirement ${quote(requirement)}` : "requirement", () => {
    const sides = isText ? fromText(requirement, evaluator) : fromTerms(requirement, evaluator);
    for (const x of [sides.value, ...sides.terms.map(([factor]) => factor)]) {
      x.parameters.forEach(checkParameter);
    }
    const label = isText ? requirement.replace(/\s+/g, " ").trim() : textOf(sides);
    return {
      label,
      ...sides,
      equations: [conditions.combination(label, sides.terms, sides.value)],
    };
  });
}
