// What stands in brackets: the items of a list, the arguments of a call, or subscripts.
import { assignment, call, named, unread, type ListNode, type Node } from "./nodes.js";
import { isAssigning, type Context, type Parser } from "./parser.js";

/** Whether the brace at the position holds statements, and not the items of a list. */
export function isBlock(p: Parser): boolean {
  const isStatement = (k: number): boolean =>
    p.sign(k) === ";" ||
    isAssigning(p.sign(k)) ||
    /^(?:return|fn|class|struct|namespace|impl)$/.test(p.word(k)) ||
    (p.sign(k) === "{" && p.sign(k - 1) === ")" && p.sign(k - 2) !== "]");
  return isStatement(p.find(isStatement, 1));
}

/** Reads the brackets at the position. One item in round brackets is that item. */
export function bracketed(p: Parser, isArguments: boolean, hasRows = false): Node {
  const { text: opener, line, closer: end } = p.next();
  const closer = ")]}"["([{".indexOf(opener)];
  const byBlanks =
    opener === "[" && !isArguments && p.is("matlab", "julia", "mathematica", "plain");
  // Fortran's [real(wp) :: …] names the type of the entries.
  const typeEnd = p.sign(1) === "(" ? p.past(1) : 1;
  if (p.is("fortran") && opener === "[" && p.sign(typeEnd) === "::") p.position += typeEnd + 1;
  const list: ListNode = {
    kind: "list",
    lines: [],
    line,
    isTuple: opener === "(" || (opener === "{" && p.is("matlab")),
  };
  let [breaks, afterComma, hasComma] = [true, true, false];
  let firstKey: number | undefined;
  while (!p.isClosed) {
    if (p.accept(";")) {
      [breaks, afterComma, list.hasSemicolon, list.hasRows] = [true, true, true, true];
      continue;
    }
    const isNewLine = byBlanks && p.startsLine();
    if (breaks || isNewLine) list.lines.push([]);
    list.hasRows ||= isNewLine && !afterComma;
    list.hasBlanks ||= !afterComma && !isNewLine;
    // A dictionary whose keys count up is a list.
    const isCounted = opener === "{" && p.peek().kind === "number" && p.sign(1) === ":";
    if (
      isCounted &&
      +p.peek().text - list.lines[0].length === (firstKey ??= Math.min(+p.peek().text, 2))
    )
      p.position += 2;
    let node = item(p, byBlanks ? "blanks" : "commas", opener, isArguments);
    // Mathematica's pure function ends in &.
    if (p.is("mathematica")) p.accept("&");
    const isParted =
      byBlanks &&
      p.peek().gap !== "none" &&
      node.kind !== "unread" &&
      !/^[^-+([{√∛@.]/.test(p.sign());
    if (!p.isClosed && !/^[,;]$/.test(p.sign()) && !isParted) {
      const cause = node.kind === "unread" ? node : p.unexpected(`"," or "${closer}"`, node);
      const length = p.find((k) => /^[,;]$/.test(p.sign(k)));
      const parts = p.statementsIn(Math.max(1, length));
      node = unread("", line, [cause, ...parts]);
    }
    list.lines.at(-1)!.push(node);
    [breaks, afterComma] = [false, p.accept(",")];
    hasComma ||= afterComma;
  }
  if (p.sign() !== closer || end === undefined) {
    const node = p.unexpected(`"${closer}"`, list);
    return (p.next(), node);
  }
  p.next();
  const items = list.lines.flat();
  // R's A[2, ] leaves its last subscript out.
  if (p.is("r") && opener === "[" && afterComma && hasComma)
    list.lines[0].push({ kind: "range", line });
  if (p.is("rust") && list.lines.length === 2 && !hasRows) return call("fill", items, line);
  if (p.is("fortran") && opener === "(" && !isArguments)
    return impliedLoop(items, line) ?? (hasComma ? list : (items[0] ?? list));
  const isOne = items.length === 1 && (items[0].kind === "each" || (opener === "(" && !hasComma));
  return isOne && !isArguments ? items[0] : list;
}

/** `(x(i), i = 1, n)` */
function impliedLoop(items: Node[], line: number): Node | undefined {
  const k = items.findIndex(({ kind }) => kind === "assign");
  const [head, to, step] = items.slice(k);
  if (k < 1 || head.kind !== "assign" || head.target.kind !== "name") return undefined;
  const values: Node = { kind: "range", from: head.value, to, step, line };
  return { kind: "each", counter: head.target.text, values, items: items.slice(0, k), line };
}

function item(p: Parser, context: Context, opener: string, isArguments: boolean): Node {
  const { line } = p;
  // `"A": …`, `a: …`, `A -> …` and `:A => …`.
  const k = +(p.sign() === ":" && p.sign(2) === "=>");
  const isKey =
    (p.sign(k + 1) === "=>" && !(p.is("c") && p.word())) ||
    (p.sign(1) === ":" && (opener === "{" || (opener === "(" && p.is("c")))) ||
    (p.sign(1) === "->" && p.is("mathematica", "matlab"));
  if (isKey && /^(?:name|string)$/.test(p.peek(k).kind)) {
    const key = named(p.peek(k).text, line);
    p.position += k + 2;
    return assignment(key, p.expression(context), { isKey });
  }
  const node = ranged(p, context);
  if (isAssigning(p.sign()) && context !== "blanks") {
    const operator = p.next().text.slice(0, -1);
    const isKey =
      node.kind === "name" && !operator && (isArguments || opener === "{" || p.is("julia"));
    return { ...assignment(node, ranged(p, context), isKey ? { isKey } : undefined), operator };
  }
  if (p.word() !== "for" || !p.word(1) || !(p.word(2) === "in" || p.sign(2) === "=")) return node;
  const counter = p.word(1);
  p.position += 3;
  return { kind: "each", counter, values: ranged(p, "commas"), items: [node], line };
}

/** An expression, or `a:b`, `:` or `a:b:c`, where the step is last in Python and Fortran. */
export function ranged(p: Parser, context: Context): Node {
  const { line } = p;
  const isColon = (): boolean =>
    p.sign() === ":" || (p.sign() === "::" && p.is("python", "matlab", "plain"));
  // R may leave out a whole subscript, and every language the end of a range.
  const isOpen = (): boolean => isColon() || p.sign() === "," || p.isClosed;
  const from = isColon() || (p.sign() === "," && p.is("r")) ? undefined : p.expression(context);
  const bounds: (Node | undefined)[] = [];
  while (isColon() && bounds.length < 2 && !p.is("c", "rust")) {
    if (p.next().text === "::") bounds.push(undefined);
    bounds.push(isOpen() ? undefined : p.expression(context));
  }
  if (bounds.length === 0) return from ?? { kind: "range", line };
  const isStepLast = bounds.length < 2 || !bounds[0] || p.is("python", "fortran");
  const [to, step] = isStepLast ? bounds : bounds.toReversed();
  return { kind: "range", from, to, step, line };
}
