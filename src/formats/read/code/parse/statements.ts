// Statements. Words that only give a type, and the sentences round a list of coefficients, are
// passed over one by one, so a paste may start and stop anywhere.
import { LOADS } from "../library/callees.js";
import { isIntegerType, isNumberType } from "../library/names.js";
import type { Language } from "../syntax/dialect.js";
import { tokenize } from "../syntax/tokens.js";
import { block } from "./blocks.js";
import { bracketed, isBlock, ranged } from "./brackets.js";
import { expression, signed } from "./expressions.js";
import { fortranStatement } from "./fortran.js";
import { lambda, namesIn } from "./functions.js";
import {
  assignment,
  call,
  lastName,
  listOf,
  named,
  number,
  unread,
  type Declaration,
  type Node,
} from "./nodes.js";
import { operand } from "./operands.js";
import { isAssigning, Parser } from "./parser.js";

export const parserOf = (text: string, language: Language): Parser =>
  new Parser(tokenize(text, language), language, { expression, signed, statements, lambda });

/** What the words so far in a statement declare. */
interface Prefix extends Declaration {
  type?: Node;
}

export function statements(p: Parser, isEnd: () => boolean): Node[] {
  const body: Node[] = [];
  let prefix: Prefix = {};
  const start = p.position;
  // A bracket that was passed over may close again.
  const isInside = (): boolean => p.peek().kind !== "end" && p.peek().opener! >= start;
  while ((!p.isClosed || isInside()) && !isEnd()) {
    const { position, line } = p;
    const isWrapped =
      p.is("c") && (p.sign(-1) === "," || /^(?:const|\w*(?:double|[Rr]eal)\w*)$/.test(p.word(-1)));
    if (/^[;{}:]$/.test(p.sign(-1)) && p.sign() !== ",") prefix = {};
    else if (p.startsLine() && !isWrapped && p.sign() !== ",") prefix = {};
    const isGuarded = /^(?:&&|\|\||\?)$/.test(p.sign(-1));
    const nodes = p.nested(() =>
      p.is("plain") ? definition(p) : (block(p) ?? fortranStatement(p) ?? clause(p, prefix)),
    );
    if (isGuarded) body.push({ kind: "block", role: "branch", body: nodes, line });
    else for (const node of nodes) body.push(node);
    if (p.position === position) p.next();
  }
  return body;
}

/** In prose, only `name = …` counts, and not where the name is a part of a formula: `2 x = 1`. */
function definition(p: Parser): Node[] {
  if (p.assignmentAhead() === undefined) return [];
  const isBullet = p.startsLine(-1) && p.sign(-1) !== "" && p.peek().gap === "blank";
  const isAfterFactor = p.peek(-1).kind === "number" || /^[-+*/^√)]$/.test(p.sign(-1));
  const isInFormula = isAfterFactor && !p.startsLine() && !isBullet && p.valueEnd !== p.position;
  const node = assigned(p, target(p));
  return isInFormula ? [] : [node];
}

/** Stone writes b*[1] for the embedded weights. */
function target(p: Parser): Node {
  if (p.sign(1) === "*" && p.assignmentAhead() !== undefined) {
    p.pending = named(`${p.next().text}star`, p.next().line);
  }
  return operand(p, "statement", true);
}

function clause(p: Parser, prefix: Prefix): Node[] {
  const { line, kind } = p.peek();
  const [before, isFirst] = [p.sign(-1) || p.word(-1), p.startsLine() || /^[;{]$/.test(p.sign(-1))];
  if (kind === "sign" && !/^[[({*&@]$/.test(p.sign())) return [];
  if (/^(?:global|nonlocal)$/.test(p.word()) && p.word(1) && p.next()) {
    const length = p.find((k) => p.startsLine(k) || /^[;=]$/.test(p.sign(k)), 0, 99);
    return [{ kind: "global", names: Array.from({ length }, (_, k) => p.word(k)), line }];
  }
  if (p.is("python") && p.word() === "import" && !isFirst && p.word(1)) {
    const names = namesIn(
      p.tokens.slice(p.position + 1, (p.position += p.find((k) => p.startsLine(k), 1))),
    );
    return [call("exec", [{ kind: "string", text: names.join(), line }], line)];
  }
  if (isLoad(p, isFirst || before === "@")) {
    const { text } = p.next();
    p.accept("*");
    return [call(text, [], line)];
  }
  if (p.is("c") && p.accept("goto")) {
    // Nothing is known about the statements after a jump that no condition guards.
    return before === ")"
      ? []
      : [{ kind: "block", role: "branch", body: statements(p, () => false), line }];
  }
  if (p.is("python") && p.accept("yield")) return [rightSide(p, true)];
  if (p.accept("return")) {
    const isBare = p.isClosed || p.startsLine() || p.sign() === ";";
    return [{ kind: "return", value: isBare ? undefined : rightSide(p, true), line }];
  }
  if (
    /^(?:const|constexpr|final|readonly|let|va[lr]|static|local|mut)$/.test(p.word()) &&
    p.word(1)
  ) {
    prefix.isConstant ||=
      /^(?:const|readonly)/.test(p.word()) && p.is("c", "rust") && p.sign(2) !== "=";
    prefix.type = named(p.next().text, line);
    return [];
  }
  let left = target(p);
  const isTyped = p.is("c", "rust") ? prefix.type !== undefined : before === "local";
  const declared: Declaration | undefined =
    isTyped || before === "." ? { isConstant: prefix.isConstant } : undefined;
  if (declared && prefix.type && isIntegerType(lastName(prefix.type))) declared.isWhole = true;
  while (declared && left.kind === "unary") {
    declared[left.operator === "&" ? "isReference" : "isPointer"] = true;
    left = left.operand;
  }
  // Go declares several constants at once.
  const isTuple = p.is("c") ? before === "const" : isFirst && !p.is("fortran");
  if (isTuple && p.sign() === ",") left = tuple(p, left);
  p.position += annotation(p, isFirst || isTyped);
  if (p.is("c") && declared && left.kind === "apply" && left.bracket === "[") {
    for (declared.sizes = []; left.kind === "apply"; left = left.of) {
      declared.sizes.unshift(left.args[0] ?? unread("no size", line));
    }
  }
  if (isAssigning(p.sign())) return [assigned(p, left, declared)];
  const changed = (cause: string): Node[] => [
    assignment(left, unread(`${cause} changes it, and no code is run`, line)),
  ];
  if (p.sign(1) === "=" && p.peek(1).gap === "none" && /^(?:[%^|&@\\]|\/\/|<<|>>)$/.test(p.sign()))
    return changed(`${p.sign()}=`);
  const step = [before, p.sign()].find((sign) => sign === "++" || sign === "--");
  if (step) return [{ ...assignment(left, number(1, line)), operator: step[0] }];
  if ((before === ">>" && !declared) || before === "del" || (before === "->" && p.is("r")))
    return changed(before);
  if (p.is("fortran") && p.accept("=>"))
    return [assignment(left, p.expression("statement"), { isReference: true })];
  const key = left.kind === "name" || left.kind === "string" ? named(left.text, line) : undefined;
  const isArray = /^[[{]$/.test(p.sign(1)) || /^n(?:p|umpy)$/.test(p.word(1));
  if (key && isArray && /^(?::|=>|->)$/.test(p.sign())) {
    p.next();
    if (p.sign() !== "{" || !isBlock(p)) return [assignment(key, p.expression("statement"))];
  }
  const initialised = p.is("c") && initialiser(p, left, declared, prefix.type, before);
  if (initialised) return [initialised];
  const isType =
    left.kind === "name" ||
    left.kind === "field" ||
    (left.kind === "apply" && left.bracket !== "(");
  if (isType && p.is("c") && !/^[-+/]$/.test(p.sign())) {
    if (/^[*&]?$/.test(p.sign())) prefix.type = left;
    return [];
  }
  if (left.kind === "name" && (!p.is("julia", "r", "rust") || (p.word() && !p.startsLine())))
    return [];
  p.pending = left;
  return [p.expression("statement")];
}

/** `load x.mat`, `include 'x.inc'` and `from x import *` are calls without brackets. */
function isLoad(p: Parser, isFirst: boolean): boolean {
  if (!LOADS[p.dialect]?.test(p.word())) return false;
  if (p.is("python")) return p.sign(1) === "*";
  const isSentence = !p.isCode && p.word() !== "load" && p.word(2) && !p.startsLine(2);
  return isFirst && !isSentence && !/^[(=:]$/.test(p.sign(1)) && !p.assignmentAhead();
}

/** `x, y = 1, 2`. In a sentence a comma may stand before the one name that is assigned. */
function tuple(p: Parser, first: Node): Node {
  const end = p.find((k) => p.sign(k) === "=" || p.startsLine(k), 0, 400);
  const isList = p.find((k) => p.sign(k) === "," || p.startsLine(k), end + 1, 800);
  if (!p.isCode && (p.sign(end) !== "=" || p.sign(isList) !== "," || p.assignmentAhead(isList + 1)))
    return first;
  const items = [first];
  while (p.accept(",") && !p.startsLine() && p.sign() !== "=")
    items.push(p.expression("statement"));
  return listOf(items, first.line);
}

/** The length of the type in `A: np.ndarray = …`, `const A: [f64; 2] = …` or `A::Matrix{T} = …`. */
function annotation(p: Parser, isDeclared: boolean): number {
  const isAnnotated =
    p.sign() === "::"
      ? p.is("julia")
      : p.sign() === ":" && isDeclared && p.is("python", "c", "rust");
  const k = isAnnotated ? p.find((k) => /^[=;]$/.test(p.sign(k)) || p.startsLine(k), 1, 400) : 0;
  const isLabel =
    /^(?:public|private|protected|default)$/.test(p.word(-1)) || p.word(-2) === "case";
  return p.sign(k) === "=" && !isLabel ? k : 0;
}

/** C++ gives values without "=": `b[2]{…}`, `Vector b(…)`, Eigen's `A << …`, and constructors' lists. */
function initialiser(
  p: Parser,
  left: Node,
  declared: Declaration | undefined,
  type: Node | undefined,
  before: string,
): Node | undefined {
  const name = lastName(left);
  const isStream = /^(?:c(?:out|err|log)|\w*(?:stream|out|log)\w*|o?ss?)$/i.test(name);
  const isFilled = !isStream && before !== "<<" && p.peek(1).kind !== "string";
  if (isFilled && p.accept("<<"))
    return assignment(left, call("flatten", [rightSide(p, true)], left.line));
  const isListed = /^[,:]$/.test(before) && /^.$|^[^A-Z]/.test(name);
  if (!declared && !isListed) return undefined;
  const isScope = /^(?:struct|class|namespace|enum|public|private|extends)$/.test(before);
  if (p.sign() === "{" && !isScope && !isBlock(p)) {
    const value = bracketed(p, false);
    const items = value.kind === "list" ? value.lines.flat() : [];
    // `double x{1}` is a number, and no list of one.
    const isNumber = type?.kind === "name" && isNumberType(type.text) && !declared?.sizes;
    return assignment(left, isNumber && items.length === 1 ? items[0] : value, declared ?? {});
  }
  if (left.kind !== "apply" || left.bracket !== "(") {
    return declared?.sizes && /^[;,]$/.test(p.sign())
      ? assignment(left, undefined, declared)
      : undefined;
  }
  if (left.args.length === 1 && left.args[0].kind === "list")
    return assignment(left.of, left.args[0], {});
  return type && assignment(left.of, { ...left, of: type, isNew: true }, declared);
}

/** Reads from the "=" on. */
function assigned(p: Parser, left: Node, declared?: Declaration): Node {
  const sign = p.next().text.slice(0, -1);
  const isTuple = left.kind === "list" || (p.is("python") && p.isCode);
  const start = p.position;
  let value = p.nested(() =>
    p.assignmentAhead() ? assigned(p, target(p)) : rightSide(p, isTuple),
  );
  // In `x->a = x->b = 1` the second target shows only at its "=".
  if (p.isCode && p.sign() === "=" && /^(?:apply|field)$/.test(value.kind))
    value = p.nested(() => assigned(p, value));
  else if (value.kind !== "assign") value = ended(p, withFurtherRows(p, value), p.position - start);
  p.valueEnd = p.position;
  // Julia's w /= 4 makes a new array, where w ./= 4 changes the old one.
  if (p.is("julia") && /^[-+*/]$/.test(sign) && left.kind === "name")
    return assignment(left, { kind: "chain", first: left, rest: [[sign, value]], line: left.line });
  return { ...assignment(left, value, declared), operator: sign.replace(/^\.(?=.)/, "") };
}

function rightSide(p: Parser, isTuple: boolean): Node {
  const read = (): Node =>
    p.is("matlab", "julia") && p.isCode ? ranged(p, "statement") : p.expression("statement");
  const items = [read()];
  while (isTuple && p.accept(",") && !p.isClosed && (p.is("c") || !p.assignmentAhead()))
    items.push(read());
  return items.length > 1 ? { ...listOf(items, items[0].line), isTuple: p.is("python") } : items[0];
}

/** A matrix may be typed with brackets round each row, one under the other. */
function withFurtherRows(p: Parser, value: Node): Node {
  const isRow = (node: Node): boolean => node.kind === "list" && node.lines.length === 1;
  if (p.isCode || !isRow(value) || p.sign(-1) !== "]") return value;
  const rows = [value];
  const isBelow = (): boolean => p.startsLine() && p.line === p.peek(-1).line + 1;
  while (p.sign() === "[" && isBelow() && p.startsLine(p.past())) rows.push(bracketed(p, false));
  return rows.length > 1 ? listOf(rows, value.line) : value;
}

/** The value, if the statement ends here. `length` is the number of its tokens. */
function ended(p: Parser, value: Node, length: number): Node {
  const { kind, gap, text } = p.peek();
  const fail = (cause: string): Node => unread(cause, p.line, [value]);
  const [isNumber, isOneLine] = [p.peek(-1).kind === "number", !p.startsLine(1)];
  if (value.kind === "unread") return value;
  if (text === "or" && gap === "blank" && !p.word(1))
    return fail("two values are given; choose one");
  if (length === 1 && p.peek(-1).text.includes(".") && text === "=" && gap !== "newline") {
    return fail("two values are given; put the exact one first");
  }
  if (text === "," && p.peek(1).kind === "number" && isOneLine && p.peek().opener === undefined) {
    return fail("a list of numbers needs brackets");
  }
  if (gap === "newline") {
    if (/^(?:\?|\|>|[⟦⟧])$/.test(text) && p.is("c") && p.isCode)
      return p.unexpected("an operator", value);
    const isWrapped = kind === "number" && isNumber && !p.is("plain") && !(p.word(1) && isOneLine);
    return isWrapped
      ? fail("digits follow on the next line; join the lines of a long number")
      : value;
  }
  // A value may be repeated in decimals, as in 1/3 = 0.333, and Maple ends a statement with a colon.
  const isRepeated = text === "=" && (p.is("plain") || isNumber);
  const isWord =
    kind === "name" && (p.isCode ? /^(?:end|else)/i.test(text) : text !== "if" || p.is("plain"));
  const isStop =
    /^[;,)\]}]$/.test(p.sign()) ||
    (!p.isCode && /^[&$]$/.test(text)) ||
    (text === "." && p.is("plain"));
  return isStop || isWord || isRepeated || (/^[:.]$/.test(text) && !isOneLine)
    ? value
    : p.unexpected("an operator", value);
}
