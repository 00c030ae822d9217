// Evaluates a text to its variables. No program is run: only what is listed here is carried out.
import { InputError } from "../../../../errors.js";
import type { Numeral } from "../../numeral.js";
import { scalar, type Value } from "../../values.js";
import type { Variable, Variables } from "../../variables.js";
import type { Node } from "../parse/nodes.js";
import { parserOf, statements } from "../parse/statements.js";
import { firstIndex, PLAIN, sharesArrays } from "../syntax/dialect.js";
import { assign } from "./assign.js";
import { apply, list } from "./calls.js";
import { define, enter, inBlock, loop, returned, run } from "./control.js";
import { data } from "./data.js";
import {
  chain,
  counting,
  each,
  field,
  literal,
  parseFormula,
  quoted,
  unary,
  valueOfName,
} from "./expressions.js";
import { Machine, Unknown, unknownAmong, type Assumptions, type Result } from "./machine.js";

function evaluate(m: Machine, node: Node): Result {
  switch (node.kind) {
    case "number":
      return literal(m, node.text);
    case "string":
      return quoted(m, node);
    case "name":
      return valueOfName(m, node);
    case "field":
      return field(m, node);
    case "apply":
      return apply(m, node, node === m.statement);
    case "list":
      return list(m, node);
    case "unary":
      return unary(m, node);
    case "chain":
      return chain(m, node);
    case "range":
      return counting(m, node);
    case "each":
      return each(m, node);
    case "assign":
      return assign(m, node);
    case "unread": {
      const results = node.parts.map((part) => m.evaluate(part));
      return node.cause ? new Unknown(node.cause, node.line) : unknownAmong(results)!;
    }
    case "return":
      returned(m, node);
      break;
    case "global":
      m.scope.globals = [...(m.scope.globals ?? []), ...node.names];
      break;
    case "data":
      data(m, node);
      break;
    case "block":
      if (node.role === "function") define(m, node);
      else if (node.role === "loop") loop(m, node);
      else if (node.role === "branch") run(m, [node]);
      else inBlock(m, node, m.guard);
  }
  return new Unknown("a statement stands for a value", node.line);
}

/** The numbers and arrays that code or prose gives names to. */
export function readAssignments(
  text: string,
  language = PLAIN,
  assumed: Assumptions = {},
): Variables {
  const parser = parserOf(text, language);
  const body = statements(parser, () => false);
  const { dialect, isCode } = language;
  // Text with no sign of its language is MATLAB only if it has rows that end in a semicolon.
  const hasRowEnds = parser.tokens.some(({ text, opener }) => text === ";" && opener !== undefined);
  const rules = {
    firstIndex: firstIndex(text, dialect),
    sharesArrays: sharesArrays(dialect) || (dialect === "matlab" && !isCode && !hasRowEnds),
    copiesArrays: /^(?:fortran|rust|matlab)$/.test(dialect)
      ? isCode
      : dialect === "c" && text.includes("::"),
    truncates:
      dialect === "fortran" || (dialect === "c" && /\b(?:double|float)\b|Real\b/.test(text)),
  };
  const pass = (later?: Variables): Machine => {
    const m = Object.assign(new Machine(language, new Map(), evaluate), rules, { later, assumed });
    run(m, body);
    for (const definition of m.pending) {
      if (!definition.state) enter(m, definition, { kind: "function", line: definition.node.line });
    }
    return m;
  };
  let m = pass();
  const isLater = ([user, name]: [Variable, string]): boolean =>
    !!(user.holdsNumbers || user.isList) && !!m.variables.get(name)?.value;
  if (m.missing.some(isLater)) m = pass(m.variables);
  for (const [user, name] of m.missing)
    if (m.variables.has(name)) user.uses!.add(m.variables.get(name)!);
  return m.variables;
}

/** Evaluates one formula in handwritten mathematics. */
export function evaluateText(
  text: string,
  variables: Variables,
): { value: Value; uses: Variable[] } {
  const { result, uses } = new Machine(PLAIN, variables, evaluate).apart(parseFormula(text));
  if (result instanceof Unknown) throw new InputError(result.cause);
  return { value: result, uses: [...uses] };
}

/** Translates one entry of a table, such as `1/4 − √3/6`. */
export const readEntry = (text: string, variables: Variables): Numeral =>
  scalar(evaluateText(text, variables).value);
