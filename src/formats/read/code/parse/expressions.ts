// Operators, by the rules of each dialect.
import { call, unread, type Node } from "./nodes.js";
import { operand } from "./operands.js";
import type { Context, Parser } from "./parser.js";

const PROSE = /^(?:and|or|is|are|with|where|for|so|the|which|in|to|as|if|then|end)$/;

/** `operator` gives the operator at the position, and moves past it. */
function chain(read: () => Node, operator: (before: string) => string | undefined): Node {
  const first = read();
  const rest: [string, Node][] = [];
  for (let sign; (sign = operator(rest.at(-1)?.[0] ?? ""));) {
    const next = read();
    if (next.kind === "apply" && sign === "/") next.isBound = true;
    rest.push([sign, next]);
  }
  return rest.length > 0 ? { kind: "chain", first, rest, line: first.line } : first;
}

export function expression(p: Parser, context: Context): Node {
  const take = (...operators: string[]): string | undefined =>
    continues(p, context, ...operators) ? p.next().text : undefined;
  // Julia's p//q binds more tightly than * and /.
  const fraction = (): Node =>
    chain(
      () => signed(p, context),
      () => take("//"),
    );
  const implied = (before: string): string | undefined =>
    !isJuxtaposed(p, context) ? undefined : before === "/" && !p.is("mathematica") ? "?" : "*";
  const product = (): Node => chain(fraction, (before) => take("*", "/", "@") ?? implied(before));
  let node = chain(product, () => take("+", "-"));
  while (p.is("julia", "r") && p.word(1) && take("|>"))
    node = call(p.next().text, [node], node.line);
  return node;
}

/** Between MATLAB's or Julia's [ ], `a - b` is one entry and `a -b` is two. */
function continues(p: Parser, context: Context, ...operators: string[]): boolean {
  if (!operators.includes(p.sign())) return false;
  const { gap, text, opener } = p.peek();
  if (context === "statement" && gap === "newline") {
    // A sign may start an item of a list, as in `- b1 = 1/2`.
    const isBullet = p.peek(1).gap === "blank" && p.assignmentAhead(1) !== undefined;
    const endsWithLine = p.isCode && !p.is("c", "rust") && opener === undefined;
    if (text === "@" || isBullet || (endsWithLine && text === "*")) return false;
  }
  if (context !== "blanks" || gap === "none") return true;
  return gap === "blank" && (!"+-".includes(text) || p.peek(1).gap !== "none");
}

function isJuxtaposed(p: Parser, context: Context): boolean {
  const { kind, text, gap } = p.peek();
  if (gap !== "none" && (context === "blanks" || p.isCode)) return false;
  if ((p.isCode && !p.is("julia")) || text === "for") return false;
  if (context === "statement" && (gap === "newline" || PROSE.test(text) || p.assignmentAhead())) {
    return false;
  }
  // Mathematica prints 2 3^(1/3), but never 2 3: there a comma is missing, or a number has wrapped.
  if (kind === "number") return p.is("mathematica") && gap !== "none" && p.sign(1) === "^";
  if (kind === "sign") return "(√∛".includes(text) || (p.is("mathematica") && text === "#");
  return kind === "name";
}

export function signed(p: Parser, context: Context): Node {
  return p.nested((): Node => {
    const { line, kind } = p.peek();
    if (!p.pending && /^[-+]$/.test(p.sign())) {
      return { kind: "unary", operator: p.next().text, operand: signed(p, context), line };
    }
    const isLiteral = !p.pending && kind === "number";
    const first = operand(p, context);
    const joined = (operator: string): Node => ({
      kind: "chain",
      first,
      rest: [[operator, signed(p, context)]],
      line,
    });
    if (continues(p, context, "^") && p.next()) {
      if (first.kind === "apply") first.isBound = true;
      if (!p.is("matlab") || p.sign(1) !== "^") return joined("^");
      return unread("a^b^c differs between languages; write the brackets", line, [joined("^")]);
    }
    // In Julia 1/2x is 1/(2x). So is 1 / 2x in a text that shows no language, by its blanks.
    const isJulia =
      p.is("julia") ||
      (p.is("matlab") && !p.isCode && p.peek(-1).gap === "blank" && p.sign(-2) === "/");
    return isLiteral && isJulia && isJuxtaposed(p, "blanks") ? joined("*") : first;
  });
}
