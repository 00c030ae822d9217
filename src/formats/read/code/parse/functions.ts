// The heads and the bodies of functions.
import type { Token } from "../syntax/tokens.js";
import {
  assignment,
  lastName,
  listOf,
  named,
  type Assignment,
  type BlockNode,
  type Node,
} from "./nodes.js";
import { operand, typeArguments } from "./operands.js";
import type { Parser } from "./parser.js";

export type Head = Partial<BlockNode>;

export const namesIn = (tokens: Token[]): string[] =>
  tokens.flatMap(({ kind, text }) => (kind === "name" ? text : []));

const parameter = (name: string, line: number): Assignment =>
  assignment(named(name, line), undefined, {});

/** `name(parameters)`, with MATLAB's `[outputs] =` before it or Fortran's `result(x)` after it. */
export function signature(p: Parser, end: number): Head {
  const length = end - p.position;
  const equals = p.is("matlab") ? p.find((k) => p.sign(k) === "=", 0, length) : length;
  const before = p.tokens.slice(p.position, p.position + (equals % Math.max(length, 1)));
  const outputs = namesIn(before);
  const start = equals < length ? equals + 1 : 0;
  const open = p.find((k) => p.sign(k) === "(" && k > start, start, length);
  const name = p.peek(p.is("rust") || open >= length ? start : open - 1).text;
  if (open >= length) return { name, outputs };
  p.position += open;
  const parameters = parametersOf(p);
  if (p.is("fortran")) outputs.push(p.word() === "result" ? p.peek(2).text : name);
  return { name, parameters, outputs };
}

/** Reads the brackets at the position. A type stands before a name in C, and after it elsewhere. */
function parametersOf(p: Parser): Assignment[] {
  const [end, parameters]: [number, Assignment[]] = [p.position + p.past(), []];
  for (p.next(); p.position < end - 1 && !p.isClosed; p.next()) {
    let name: Node | undefined;
    let [isTyped, isReference] = [false, false];
    for (; !p.isClosed && !/^[,;=]$/.test(p.sign()); p.position += typeArguments(p) ?? p.past()) {
      isTyped ||= p.sign() === ":" || (p.sign() === "::" && p.is("julia"));
      isReference ||= p.sign() === "&" && p.is("c");
      if (p.word() && !isTyped) name = named(p.peek().text, p.line);
    }
    const value = p.accept("=") ? p.expression("commas") : undefined;
    p.position += p.find((k) => /^[,;]$/.test(p.sign(k)));
    if (name && !(name.kind === "name" && /^(?:self|cls|void)$/.test(name.text)))
      parameters.push(assignment(name, value, { isReference }));
    if (p.isClosed) break;
  }
  p.position = end;
  return parameters;
}

/** In a constructor's list, `a21(0.5)` and `b{…}` are assignments. `b(2)` gives a size. */
function member(node: Node): Node {
  if (node.kind !== "apply") return node;
  const { of, args, bracket, line } = node;
  const isValue = args.length === 1 && (args[0].kind === "list" || /\d$/.test(lastName(of)));
  if (isValue) return assignment(of, args[0], {});
  const isArray = bracket === "{" && /^.$|^[^A-Z]/.test(lastName(of));
  return isArray ? assignment(of, listOf(args, line), {}) : node;
}

/** `name(…) const {`, or a constructor with its list: `Name::Name(…) : a({…}), b{…} {`. */
export function functionOfC(p: Parser): Head | undefined {
  let k = 0;
  while (p.word(k) && k < 99 && p.sign(k + 1 + (typeArguments(p, k + 1) ?? 0)) === "::")
    k += 2 + (typeArguments(p, k + 1) ?? 0);
  if (!p.is("c") || !p.word(k) || p.sign(k + 1) !== "(") return undefined;
  const after = p.past(k + 1);
  const isList = p.sign(after) === ":" && !!p.word(after + 1) && p.sign(-1) !== "?";
  const isBody = (k: number): boolean =>
    p.sign(k) === "{" && (!isList || /^[)}]$/.test(p.sign(k - 1)));
  const isOther = (k: number): boolean =>
    isList
      ? p.sign(k) === ";"
      : /^(?:[;=(,.]|<<)$/.test(p.sign(k)) ||
        (k === after && p.startsLine(k) && !!p.word(k) && p.word(k) !== "const");
  const open = p.find((k) => isBody(k) || isOther(k), after, after + (isList ? Infinity : 20));
  if (!isBody(open)) return undefined;
  const [name, end] = [p.peek(k).text, p.position + open];
  p.position += k + 1;
  const parameters = parametersOf(p);
  const body: Node[] = [];
  while (isList && (p.accept(":") || p.accept(","))) body.push(member(operand(p, "statement")));
  p.position = Math.max(end, p.position);
  return { name, parameters, body };
}

/** `lambda x: …`, `@(x) …`, `(x) => …` and `function(x) {…}`. */
export function lambda(p: Parser): Node | undefined {
  const { line } = p;
  const made = (parameters: Assignment[], body?: Node[]): Node => {
    body ??=
      p.sign() === "{"
        ? returning(p, braced(p))
        : [{ kind: "return", value: p.expression("statement"), line }];
    return { kind: "block", role: "function", parameters, body, line };
  };
  if (p.is("python") && p.isCode && p.word() === "lambda" && p.word(1)) {
    const start = p.position + 1;
    p.position += p.find((k) => p.sign(k) === ":", 0, 40) + 1;
    return made(namesIn(p.tokens.slice(start, p.position)).map((name) => parameter(name, line)));
  }
  if (
    p.sign(1) === "(" &&
    (p.is("matlab") ? p.sign() === "@" : p.is("r", "c") && p.word() === "function")
  ) {
    return (p.next(), made(parametersOf(p)));
  }
  const isClosure = p.is("rust")
    ? p.sign() === "|" && p.sign(2) === "|"
    : p.is("c", "julia") && p.isCode && p.sign(1) === (p.is("c") ? "=>" : "->");
  if (isClosure && p.word(+p.is("rust"))) {
    const name = p.word(+p.is("rust"));
    p.position += p.is("rust") ? 3 : 2;
    return made([parameter(name, line)]);
  }
  if (!p.is("c") || p.sign() !== "(" || p.sign(p.past()) !== "=>") return undefined;
  const parameters = parametersOf(p);
  return (p.next(), made(parameters));
}

/** The statements in braces, or the one statement that stands in their place. */
export function braced(p: Parser): Node[] {
  const { position } = p;
  if (p.sign() === "{") return p.braced();
  const isEnd = (): boolean =>
    p.position > position &&
    (p.sign(-1) === ";" || (p.startsLine() && (p.is("r") || p.sign(-1) === "}")));
  return p.grammar.statements(p, isEnd);
}

/** In Julia, R and Rust the last expression of a function is its result. */
export function returning(p: Parser, body: Node[]): Node[] {
  const value = body.at(-1);
  const isValue = value && !/^(?:assign|block|return)$/.test(value.kind) && p.sign(-2) !== ";";
  return isValue && p.is("julia", "r", "rust")
    ? body.with(-1, { kind: "return", value, line: value.line })
    : body;
}
