// The value of a name, an operation or a list. Every part is evaluated, even where the whole is not known.
import { InputError } from "../../../../errors.js";
import type { Operator } from "../../../../expression/parse.js";
import { Numeral } from "../../numeral.js";
import type { List, Value } from "../../values.js";
import * as values from "../../values.js";
import { encloses, givenTwice } from "../../variables.js";
import { radical } from "../library/functions.js";
import { repeated, sequences, wholeNumbers } from "../library/lists.js";
import { CONSTANTS, isMathematical } from "../library/names.js";
import type { Node } from "../parse/nodes.js";
import { parserOf } from "../parse/statements.js";
import { PLAIN } from "../syntax/dialect.js";
import { placeOf, Unknown, unknownAmong, type Machine, type Result } from "./machine.js";
import { sharedBy } from "./memory.js";

type Of<Kind> = Node & { kind: Kind };

/** One formula in handwritten mathematics. */
export function parseFormula(text: string): Node {
  const parser = parserOf(text, PLAIN);
  const node = parser.expression("commas");
  return parser.peek().kind === "end" || node.kind === "unread"
    ? node
    : parser.unexpected("an operator");
}

export function literal(m: Machine, text: string): Numeral {
  if (m.is("c") && /^0\d\d+$/.test(text)) throw new InputError(`${text} is an octal number in C`);
  const [p, q] = text.split("/").map(Numeral.number);
  // A number as small as a tolerance is no coefficient.
  m.tally.holdsNumbers ||= !!q || (p.estimate % 1 !== 0 && p.estimate > 1e-4);
  return q ? p.combine("/", q) : p;
}

/** A string is a number where it spells one, as in Fraction("1/3"). */
export function quoted(m: Machine, { text, line }: { text: string; line: number }): Result {
  const part = /^[\s(]*(?:[-+.\d]|sqrt)|^\w+[-+*/]/.test(text)
    ? m.apart(parseFormula(text))
    : undefined;
  if (part?.result instanceof Numeral && !Number.isNaN(part.result.estimate)) {
    return (m.include(part), part.result);
  }
  return new Unknown("expected a number, but found text", line, text);
}

export function valueOfName(m: Machine, node: Node): Result {
  const place = placeOf(node)!;
  const { name } = place;
  if (name === "end" && m.end !== undefined) return Numeral.number(m.end);
  const ahead = m.later?.get(name);
  const variable =
    m.assumed.given?.get(name) ??
    m.lookUp(place) ??
    (Array.isArray(ahead?.value) && m.is("rust") ? ahead : undefined);
  if (!variable) {
    if (/^(?:pi|Pi|PI|M_PI|PETSC_PI)$/.test(name)) return new Numeral("pi", Math.PI);
    const constant = ahead ? undefined : CONSTANTS.get(name.toLowerCase());
    if (constant) return m.apart(parseFormula(constant)).result;
    if (isMathematical(name)) {
      throw new InputError(`${name} needs brackets round its argument, with any power after them`);
    }
    // A constant may be defined later, so a missing one is reported when all are known.
    (m.tally.missing ??= []).push(name);
    return new Numeral(name, ahead?.value instanceof Numeral ? ahead.value.estimate : NaN);
  }
  const { value, key, problem, rival, text } = variable;
  variable.isRead = true;
  // A counter or an argument stands for its value, and has no key.
  for (const source of key ? [variable] : (variable.uses ?? [])) m.tally.uses.add(source);
  if (rival && !encloses(variable.guard, m.guard)) {
    return new Unknown(`line ${variable.line}: ${givenTwice(name, rival.line)}`);
  }
  if (!value && (variable.isList || text || !key)) return new Unknown(problem!, undefined, text);
  const isWhole = value instanceof Numeral && value.isInteger;
  if (value && (Array.isArray(value) || isWhole || !key)) return value;
  return new Numeral(key, value?.estimate ?? NaN);
}

/** `A.T`, `b.size` or `table.A`. */
export function field(m: Machine, node: Of<"field">): Result {
  const isProperty = /^(?:T|[lL]ength|size|shape)$/.test(node.text) && !m.visible(placeOf(node)!);
  const list = isProperty || node.of.kind === "apply" ? m.evaluate(node.of) : undefined;
  if (!isProperty || list instanceof Numeral) return valueOfName(m, node);
  if (!Array.isArray(list)) return list!;
  const sizes = values.isMatrix(list) ? [list.length, values.rows(list)[0].length] : [list.length];
  if (node.text === "shape") return sizes.map((n) => Numeral.number(n));
  if (node.text === "T") return values.transpose(list);
  return Numeral.number(node.text === "size" ? values.flatten(list).length : list.length);
}

export function unary(m: Machine, { operator, operand }: Of<"unary">): Result {
  const value = m.evaluate(operand);
  if (value instanceof Unknown) return value;
  if (operator === "-") return values.mapEntries(value, (x) => x.negate());
  if (operator === "'") return values.transpose(value);
  if (operator === "√" || operator === "∛")
    return radical(operator === "√" ? "sqrt" : "cbrt", value);
  if (operator === "*" && m.is("c")) throw new InputError("pointers are not followed");
  return value;
}

/** Whether the language takes it for an integer. */
function isInteger(m: Machine, node: Node): boolean {
  if (node.kind === "unary") return isInteger(m, node.operand);
  if (node.kind === "chain")
    return [node.first, ...node.rest.map(([, x]) => x)].every((x) => isInteger(m, x));
  const variable = node.kind === "name" ? m.visible({ name: node.text }) : undefined;
  return variable ? !!variable.isWhole : node.kind === "number" && /^\d+$/.test(node.text);
}

export function chain(m: Machine, { first, rest, line }: Of<"chain">): Result {
  const nodes = [first, ...rest.map(([, operand]) => operand)];
  const results = nodes.map((node) => m.evaluate(node));
  m.tally.holdsNumbers ||= rest.some(
    ([sign, { kind }], k) =>
      sign[0] === "/" &&
      (kind === "number" || (kind === "apply" && (results[k + 1] as Numeral).isInteger)) &&
      !results
        .slice(k, k + 1)
        .some((x) => x instanceof Unknown || Number.isNaN((x as Numeral).estimate)),
  );
  const unknown = unknownAmong(results);
  if (unknown) return unknown;
  const integers = m.truncates ? nodes.findIndex((node) => !isInteger(m, node)) >>> 0 : 0;
  return rest.reduce((left: Value, [sign], k) => {
    const result = m.spend(combine(m, sign, left, results[k + 1] as Value));
    if (m.truncates && sign === "/" && k + 1 < integers && (result as Numeral).estimate % 1) {
      const language = m.is("c") ? "C" : "Fortran";
      if (nodes[k + 1].kind !== "number")
        throw new InputError(`${language} drops the remainder of whole numbers`);
      m.tally.remarks ??= [
        `line ${line}: ${result} is read as a fraction, but ${language} drops the remainder of whole numbers`,
      ];
    }
    return result;
  }, results[0] as Value);
}

export function combine(m: Machine, sign: string, left: Value, right: Value): Value {
  if (sign === "?")
    throw new InputError("a/b c can mean (a/b)*c or a/(b*c); write the * or the brackets");
  if (sign === "//" && m.is("python", "mathematica"))
    throw new InputError("// does not make a fraction in this language");
  if (sign === "^" && m.is("c") && m.truncates) throw new InputError("^ is no power in C");
  if (/^[<=>]+$/.test(sign)) {
    const [x, y] = [left, right].map((side) => values.scalar(side).estimate);
    if (!Number.isInteger(x) || !Number.isInteger(y)) throw new InputError("no code is run");
    return Numeral.number(+sign.includes("<=>"[Math.sign(x - y) + 1]));
  }
  if (m.is("c") && /^[-+]$/.test(sign) && Array.isArray(left) !== Array.isArray(right)) {
    throw new InputError("pointers are not followed");
  }
  // For Python's own lists, + joins and * repeats.
  const [isLeft, isRight] = [left, right].map((x) => Array.isArray(x) && sequences.has(x));
  const [list, count] = (isLeft ? [left, right] : [right, left]) as [List, Value];
  const isRepeat =
    sign === "*" &&
    (isLeft || isRight) &&
    count instanceof Numeral &&
    Number.isInteger(count.estimate);
  if (isRepeat || (sign === "+" && isLeft && isRight)) {
    const result = isRepeat ? repeated(list, count) : [...list, ...(right as List)];
    return (sequences.add(result), result);
  }
  const isProduct =
    sign === "*" &&
    values.isMatrix(left) &&
    Array.isArray(right) &&
    !m.is("python", "fortran", "r");
  if (sign === "@" || isProduct) return values.matrixTimesOnes(left, right);
  return values.arithmetic((sign === "//" ? "/" : sign) as Operator, left, right);
}

/** The whole numbers of `1:n`. */
export function counting(m: Machine, { from, to, step }: Of<"range">): Value {
  return wholeNumbers(m.whole(from), m.whole(to), step ? m.whole(step) : 1);
}

/** A comprehension. */
export function each(m: Machine, { counter, values: source, items, line }: Of<"each">): Result {
  const list = m.hasTime ? m.evaluate(source) : new Unknown("loops are not run", line);
  const views = values.isMatrix(list as Value) ? sharedBy(m, source) : undefined;
  const results = m.forEach(counter, line, list, () => items.map((x) => m.evaluate(x)), views);
  if (!Array.isArray(list)) return unknownAmong([list]) ?? new Unknown("loops are not run", line);
  if (m.is("python")) sequences.add(results as List);
  return unknownAmong(results) ?? (results as List);
}
