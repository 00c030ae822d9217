// What stands between operators: numbers, lists, names and calls, with subscripts and fields.
import { limits } from "../../../../limits.js";
import { isArrayType, isIntegerType, isMathematical, isNumberType } from "../library/names.js";
import { bracketed, isBlock } from "./brackets.js";
import { call, lastName, named, unread, type Node } from "./nodes.js";
import type { Context, Parser } from "./parser.js";

/** On the left of an assignment, a bracket after a name is never a factor. */
export function operand(p: Parser, context: Context, isTarget = false): Node {
  const isNew = !p.pending && p.is("c") && p.word() === "new";
  let node = p.pending ?? primary(p, context);
  p.pending = undefined;
  for (
    let count = 0, next;
    count < limits.nesting && (next = postfix(p, node, context, isTarget));
    count++
  ) {
    node = next;
  }
  return isNew && node.kind === "apply" ? { ...node, isNew } : node;
}

function postfix(p: Parser, of: Node, context: Context, isTarget: boolean): Node | undefined {
  const [{ gap }, sign, { line }] = [p.peek(), p.sign(), of];
  const isTight = gap === "none";
  const isNear = isTight || (gap === "blank" && context !== "blanks");
  const isName = of.kind === "name" || of.kind === "field";
  const apply = (bracket = sign): Node => {
    const inner = bracketed(p, true);
    const args = inner.kind === "list" ? inner.lines.flat() : [inner];
    return { kind: "apply", of, bracket, args, line };
  };
  if (p.is("rust") && p.accept("?")) return of;
  if (p.is("rust") && p.accept("as"))
    return isIntegerType(p.next().text) ? call("int", [of], line) : of;
  if (sign === "'" && isTight && of.kind !== "number")
    return (p.next(), { kind: "unary", operator: "'", operand: of, line });
  if (p.is("plain", "mathematica")) {
    const isCall = of.kind === "name" && isMathematical(of.text) && isNear;
    const opens = sign === "[" ? isTight && of.kind !== "number" : sign === "(" && isTarget;
    return opens || (isCall && /^[[(]$/.test(sign)) ? apply() : undefined;
  }
  const isField =
    sign === "." || (sign === "::" && p.is("c", "rust")) || (sign === "->" && p.is("c"));
  if (isField && (isTight || p.isCode) && p.word(1) && (p.isCode || p.peek(1).gap === "none")) {
    return (p.next(), { kind: "field", of, text: p.next().text, line });
  }
  // Julia's T.(x) acts on each entry, and its f!(x) changes x.
  if (isName && isTight && /^[.!]$/.test(sign) && p.sign(1) === "(") {
    return (p.next(), sign === "!" && !p.is("rust") ? { ...of, text: `${of.text}!` } : of);
  }
  if (isName && sign === "!" && p.sign(1) === "[")
    return (p.next(), bracketed(p, false, /matrix$/.test(of.text)));
  const end = isName && typeArguments(p);
  if (end) {
    const inside = p.tokens.slice(p.position, (p.position += end));
    const args = inside.flatMap(({ kind, text }): Node[] =>
      kind === "number" || kind === "name" ? [{ kind, text, line }] : [],
    );
    return { kind: "apply", of, bracket: "<", args, line };
  }
  const isCallable = isName || of.kind === "apply" || (of.kind === "unary" && of.operator === "*");
  if (sign === "(") return isCallable && isNear ? apply() : undefined;
  const isCall = of.kind === "apply" && "({".includes(of.bracket);
  if (sign === "{" && p.is("c", "rust") && isCallable && !isCall && !isTarget)
    return (isNear || isArrayType(lastName(of))) && !isBlock(p) ? apply() : undefined;
  if (sign !== "[" || of.kind === "number" || !(isTight || (isNear && p.isCode))) return undefined;
  const type = of.kind === "apply" && of.bracket === "<" ? of.of : of;
  const isTyped =
    p.is("julia", "matlab") &&
    type.kind === "name" &&
    (type !== of || isNumberType(type.text) || type.text === "SA");
  return isTyped && !isTarget ? bracketed(p, false) : apply();
}

/** The length of `<double, 3>`, `::<f64>` or Julia's `{3, T}`, if that stands at the position. */
export function typeArguments(p: Parser, offset = 0): number | undefined {
  if (p.is("julia") && p.sign(offset) === "{") return p.past(offset) - offset;
  const start = offset + +(p.sign(offset) === "::");
  if (!p.is("c", "rust") || p.sign(start) !== "<") return undefined;
  for (let [k, depth] = [start, 0]; k < start + 60; k++) {
    const sign = p.sign(k);
    depth += sign === "<" ? 1 : sign === ">" ? -1 : sign === ">>" ? -2 : 0;
    if (depth <= 0) return k + 1 - offset;
    // A size may be a formula, as in `array<double, (s * s + s) / 2>`.
    if (sign === "(" && p.sign(k - 1) === ",") k = p.past(k) - 1;
    else if (sign && !/^(?:[<>,*/&+-]|>>|::)$/.test(sign)) break;
  }
  return undefined;
}

function primary(p: Parser, context: Context): Node {
  const lambda = p.grammar.lambda(p);
  if (lambda) return lambda;
  if (p.is("c") && /^(?:new|typename)$/.test(p.word()) && p.word(1)) {
    const isNew = p.next().text === "new";
    if (isNew && /^[*^]$/.test(p.sign(1))) p.next();
    const isArray = isNew && p.sign(1) === "[";
    for (p.position += +isArray; isArray && p.sign() === "[";) p.position += p.past();
    if (isArray && p.sign() !== "{") return { kind: "list", lines: [], line: p.line };
  }
  const { kind, text, line } = p.peek();
  const unary = (operator: string, operand: Node): Node => ({
    kind: "unary",
    operator,
    operand,
    line,
  });
  const rest = (skipped: number): Node => ((p.position += skipped), p.grammar.signed(p, context));
  // A prefix such as Julia's big"0.25" only chooses a type.
  if (kind === "name" && p.peek(1).kind === "string" && p.peek(1).gap === "none") return rest(1);
  if (kind === "name" || kind === "number" || kind === "string")
    return (p.next(), { kind, text, line });
  const prefixed = (read: (p: Parser, context: Context) => Node): Node =>
    unary(
      p.next().text,
      p.nested(() => read(p, context)),
    );
  if (text === "√" || text === "∛") return prefixed(primary);
  if (text === "#" && p.is("mathematica")) return (p.next(), named("#", line));
  if (text === "@" && /^(?:big|dec\d+|S[AMV]\w+)$/.test(p.word(1))) return rest(2);
  if (text === "@" && /^views?$/.test(p.word(1))) return unary("&", rest(2));
  if (text === "&" && p.word(1) === "mut") return unary("&mut", rest(2));
  if ((text === "&" || text === "*") && p.is("c", "rust", "python")) return prefixed(operand);
  const type = typeLength(p);
  if (type)
    return text === "(" && isIntegerType(p.word(type - 2))
      ? call("int", [rest(type)], line)
      : rest(type);
  if (text === "{" && p.is("c", "rust", "r") && isBlock(p)) {
    const block: Node = { kind: "block", role: "braces", body: p.braced(), line };
    return unread("statements stand for a value", line, [block]);
  }
  return kind === "sign" && "([{".includes(text) ? bracketed(p, false) : p.unexpected("a number");
}

/** The length of a cast such as `(double)` or `(const Real[3])`, or of Go's `[][]float64`. */
function typeLength(p: Parser): number | undefined {
  if (!p.is("c")) return undefined;
  let k = 0;
  while (p.sign(k) === "[" && k < 20) k = p.past(k);
  if (k > 0) return p.word(k) && p.sign(k + 1) === "{" ? k + 1 : undefined;
  if (p.sign() !== "(" || !p.word(1)) return undefined;
  const end = p.past();
  const isPart = (k: number): boolean =>
    !!p.word(k) ||
    /^(?:::|\[)$/.test(p.sign(k)) ||
    (p.sign(k) === "*" && !p.word(k + 1) && p.peek(k + 1).kind === "sign");
  if (p.find((k) => !isPart(k), 1) !== end - 1) return undefined;
  const name = p.word(end - 2) || p.word(1);
  const isType = isNumberType(name) || p.sign(end - 2) === "*";
  const isOperand = /^(?:number|name)$/.test(p.peek(end).kind) || p.sign(end) === "{";
  const isSigned = /^[(&]$/.test(p.sign(end)) || (/^[-+]$/.test(p.sign(end)) && name.length > 1);
  return isOperand || (isType && isSigned) ? end : undefined;
}
