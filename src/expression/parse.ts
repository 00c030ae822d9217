import { create, parseDependencies, type MathNode } from "mathjs/number";
import { spend } from "../algebra/work.js";
import { InputError, quote } from "../errors.js";
import { limits } from "../limits.js";

export type Operator = "+" | "-" | "*" | "/" | "^";

/** A formula as written. Numbers keep their text, so that no digit is lost. */
export type Expression =
  | { kind: "number"; text: string }
  | { kind: "name"; name: string }
  | { kind: "negate"; operand: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression }
  | { kind: "call"; name: string; args: Expression[] };

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const PLAIN = new RegExp(`^(-?)(${NUMBER})(?:/(\\d+))?$`);
const TOKEN = new RegExp(`${NUMBER}|[\\p{L}_][\\p{L}\\d_]*|\\S`, "gu");

let parser: ((text: string) => MathNode) | undefined;

/** Parses arithmetic with names and function calls. Nothing is evaluated. */
export function parseExpression(source: string): Expression {
  if (source.length > limits.expressionLength) {
    throw new InputError(`the expression has over ${limits.expressionLength} characters`);
  }
  const text = plainSymbols(source);
  const plain = PLAIN.exec(text);
  if (plain) {
    const number: Expression = { kind: "number", text: plain[2] };
    const left: Expression = plain[1] ? { kind: "negate", operand: number } : number;
    if (plain[3] === undefined) return left;
    return { kind: "binary", operator: "/", left, right: { kind: "number", text: plain[3] } };
  }
  const { masked, atoms } = maskAtoms(text);
  spend(4000 * atoms.length);
  parser ??= create({ parseDependencies }).parse;
  try {
    return convert(parser(masked), atoms);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof RangeError) throw chainError();
    const cause = (error as Error).message.replace(/ \(char \d+\)$/, "").replace(/ "v\d+"/, "");
    throw new InputError(`cannot read ${quote(source)}: ${cause.toLowerCase()}`);
  }
}

/** Typographic signs as people paste them. */
function plainSymbols(text: string): string {
  return text
    .replace(/[\u2212\u2010-\u2014]/g, "-")
    .replace(/[×·⋅∗]/g, "*")
    .replace(/[÷⁄∕]/g, "/")
    .replace(/\*\*/g, "^")
    .replace(/π/g, " pi ")
    .replace(/([√∛])\s*(\d+(?:\.\d+)?|\p{L}[\p{L}\d_]*)/gu, "$1($2)")
    .replace(/√/g, " sqrt")
    .replace(/∛/g, " cbrt")
    .replace(/\s+/g, " ")
    .trim();
}

/**
 * Replaces each number and name by v0, v1, …, so that mathjs sees structure alone: it cannot round
 * a number, or take a name such as `in` for a keyword. Juxtaposition becomes an explicit product.
 */
function maskAtoms(text: string): { masked: string; atoms: string[] } {
  const fail = (cause: string): never => {
    throw new InputError(`cannot read ${quote(text)}: ${cause}`);
  };
  const atoms: string[] = [];
  const parts: string[] = [];
  let [previous, stacked] = ["", 0];
  /** For each open bracket, whether what is being read there follows a division sign. */
  const inDivisor = [false];
  for (const match of text.matchAll(TOKEN)) {
    const token = match[0];
    const kind = /^\.?\d/.test(token) ? "number" : /^[\p{L}_]/u.test(token) ? "name" : token;
    const isAtom = kind === "number" || kind === "name";
    if (!isAtom && !"+-*/^(),".includes(token)) {
      fail(`unexpected ${quote(token)} at character ${match.index + 1}`);
    }
    const afterValue = previous === "number" || previous === "name" || previous === ")";
    if (afterValue && (isAtom || (kind === "(" && previous !== "name"))) {
      if (kind === "number") fail(`an operator is missing before character ${match.index + 1}`);
      if (inDivisor.at(-1)) fail(`a/b c can mean (a/b)*c or a/(b*c); write the * or the brackets`);
      parts.push("*");
    }
    if (kind === "(") inDivisor.push(false);
    else if (kind === ")") inDivisor.pop();
    else if (afterValue && !isAtom && kind !== "^") inDivisor[inDivisor.length - 1] = kind === "/";
    if (inDivisor.length === 0) fail(`the bracket at character ${match.index + 1} closes nothing`);
    if (kind === "^" || (!afterValue && (kind === "-" || kind === "+"))) stacked++;
    else if (!isAtom) stacked = 0;
    if (Math.max(inDivisor.length - 1, stacked) > limits.nesting) {
      throw new InputError(`the expression is nested over ${limits.nesting} deep`);
    }
    parts.push(isAtom ? `v${atoms.push(token) - 1}` : token);
    previous = kind;
  }
  if (inDivisor.length > 1) fail("a bracket is not closed");
  if (parts.length === 0) throw new InputError("the expression is empty");
  return { masked: parts.join(" "), atoms };
}

interface NodeFields {
  type: string;
  name: string;
  op: string;
  args: MathNode[];
  content: MathNode;
}

const chainError = (): InputError =>
  new InputError(`the expression has over ${limits.chain} operations in a row`);

function convert(source: MathNode, atoms: string[], depth = 0): Expression {
  if (depth > limits.chain) throw chainError();
  const node = source as unknown as NodeFields;
  const args = (node.args ?? []).map((argument) => convert(argument, atoms, depth + 1));
  const atom = (): string => atoms[Number(node.name.slice(1))];
  switch (node.type) {
    case "ParenthesisNode":
      return convert(node.content, atoms, depth);
    case "SymbolNode":
      return /^[\d.]/.test(atom())
        ? { kind: "number", text: atom() }
        : { kind: "name", name: atom() };
    case "FunctionNode":
      return { kind: "call", name: atom(), args };
    case "OperatorNode":
      if (args.length === 1)
        return node.op === "-" ? { kind: "negate", operand: args[0] } : args[0];
      return { kind: "binary", operator: node.op as Operator, left: args[0], right: args[1] };
    default:
      throw new Error("only arithmetic is allowed");
  }
}

export function operandsOf(part: Expression): Expression[] {
  if (part.kind === "binary") return [part.left, part.right];
  return part.kind === "negate" ? [part.operand] : part.kind === "call" ? part.args : [];
}

/** The expression and all its parts, each before its own parts. */
export function subexpressions(expression: Expression): Expression[] {
  const parts = [expression];
  for (const part of parts) parts.push(...operandsOf(part));
  return parts;
}
