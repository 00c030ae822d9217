// Functions, branches and loops, whether braces, an indent or the word `end` closes them.
import { CLOSE_CONDITION, OPEN_CONDITION } from "../syntax/preprocessor.js";
import { isBlock, ranged } from "./brackets.js";
import { braced, functionOfC, namesIn, returning, signature, type Head } from "./functions.js";
import { assignment, named, number, unread, type BlockNode, type Node } from "./nodes.js";
import type { Parser } from "./parser.js";

const ROLES: [BlockNode["role"], RegExp][] = [
  ["loop", /^(?:for|foreach|parfor|forall|while|do|loop|repeat)$/],
  [
    "branch",
    /^(?:if|elif|elseif|else|switch|select|match|case|default|otherwise|where|catch|except)$/,
  ],
  ["function", /^(?:def|fn|func|function|subroutine)$/],
  ["braces", /^(?:class|classdef|struct|module|begin|let|try|methods|properties)$/],
];
const ALTERNATIVE = /^(?:elif|elseif|else|case|default|otherwise|catch|except)$/;
const END = /^end(?:if|do|for|while|function|switch|subroutine|select|module)?$/;
const JUMP = /^(?:break|continue|return|goto|go|exit|cycle|next)$/i;

/** The block that starts at the position, if one does. */
export function block(p: Parser): Node[] | undefined {
  const { line, position } = p;
  const word = p.word();
  const made = (role: BlockNode["role"], head: Head, body: Node[]): Node[] => {
    const hasJump =
      role === "loop" && p.tokens.slice(position, p.position).some(({ text }) => JUMP.test(text));
    if (role === "function") body = returning(p, body);
    return [{ kind: "block", role, line, ...head, body, hasJump }];
  };
  const until = (role: BlockNode["role"], head: Head, isEnd: () => boolean): Node[] =>
    made(role, head, p.grammar.statements(p, isEnd));
  if (p.accept(OPEN_CONDITION)) return until("branch", {}, () => p.sign() === CLOSE_CONDITION);
  const role = ROLES.find(([, words]) => words.test(word))?.[0];
  // A word such as `methods` or `module` may name a variable, as in `methods(2).A = …`.
  const next = role === "braces" && /^[([{]$/.test(p.sign(1)) ? p.past(1) : 1;
  const isVariable = p.sign(next) === "=" || (role === "braces" && p.sign(next) === ".");
  const isKeyword = role && !isVariable && p.sign(-1) !== "." && (word !== "foreach" || p.is("c"));
  if (p.is("c", "rust", "r")) {
    if (p.sign() === "{" && isBlock(p)) return made("braces", { name: p.word(-1) }, braced(p));
    const head =
      isKeyword && role !== "braces" && word !== "where" ? headOf(p, role) : functionOfC(p);
    if (!head) return undefined;
    if (word !== "case" && word !== "default")
      return made(isKeyword ? role : "function", head, [...(head.body ?? []), ...braced(p)]);
    return until("branch", head, () => /^(?:case|default)$/.test(p.word()));
  }
  const isFirst = p.startsLine() || /^[;,]$/.test(p.sign(-1)) || p.sign(-2) === "@";
  // After a label, or after a word such as `pure` or `real(8)`.
  const isLater =
    p.is("fortran") && (role === "function" || p.peek(-1).kind === "number" || p.sign(-1) === ":");
  if (
    !isKeyword ||
    p.is("mathematica") ||
    !(isFirst || isLater || ALTERNATIVE.test(word)) ||
    /^end$/i.test(p.word(-1))
  )
    return undefined;
  if (p.is("python") && !isFirst) return undefined;
  if (p.is("fortran") && word === "module" && p.word(1) === "procedure") return undefined;
  const { column } = p.peek();
  const label = word === "do" && p.peek(1).kind === "number" ? p.peek(1).text : undefined;
  const head = headOf(p, role);
  if (p.is("python")) return until(role, head, () => p.startsLine() && p.peek().column <= column);
  const mayBeOneLine = p.is("fortran") && /^(?:if|where|forall)$/.test(word);
  if (mayBeOneLine && !p.accept("then") && !p.startsLine())
    return until(role, head, () => p.startsLine());
  const isEnd = (): boolean =>
    label
      ? p.startsLine() && p.peek().text === label
      : END.test(p.word()) ||
        (role === "branch" && ALTERNATIVE.test(p.word())) ||
        (role === "function" && p.is("matlab") && p.word() === "function");
  const body = p.grammar.statements(p, isEnd);
  // The labelled statement belongs to the loop, and may end an outer one too.
  if (label && !/^continue$/i.test(p.word(1)))
    body.push(...p.statementsIn(p.find((k) => p.startsLine(k), 1)));
  if (END.test(p.word()))
    p.position += p.is("fortran") ? p.find((k) => p.startsLine(k) || p.sign(k) === ";", 1) : 1;
  return made(role, head, body);
}

/** Reads from the keyword to the start of the body. */
function headOf(p: Parser, role: BlockNode["role"]): Head {
  const word = p.next().text.toLowerCase();
  const isAlternative = ALTERNATIVE.test(word);
  if (word === "else" && p.word() === "if" && !p.startsLine())
    return { ...headOf(p, role), isAlternative };
  const hasBraces = p.is("c", "rust", "r");
  const isInBrackets = p.sign() === "(" && role !== "function" && (hasBraces || p.is("fortran"));
  const isEnd = (k: number): boolean => {
    if (hasBraces ? word === "case" : p.is("python")) return p.sign(k) === ":";
    if (hasBraces) return /^[{;]$/.test(p.sign(k));
    return p.startsLine(k) || p.sign(k) === ";" || (p.sign(k) === "," && p.is("matlab"));
  };
  const isBare =
    /^(?:else|otherwise|default|try|begin|repeat|let)$/.test(word) || (word === "do" && hasBraces);
  const end = p.position + (isBare ? 0 : isInBrackets ? p.past() : p.find(isEnd));
  if (isInBrackets && !isBare) p.next();
  const finished = (head: Head): Head => {
    p.position = Math.max(p.position, end);
    return { ...head, isAlternative };
  };
  if (word === "else") return finished({ head: number(1, p.line) });
  if (isBare || role === "braces") return finished({ name: p.word() });
  if (role === "function") return finished(signature(p, end));
  const { head, parameters }: Head =
    role === "loop" && word !== "while" ? counted(p) : { head: condition(p) };
  const left = end - p.position - +isInBrackets;
  if (left <= 0 && (!head || /^(?:if|elif|elseif|for|do)$/.test(word)))
    return finished({ head, parameters });
  const parts = [...(head ? [head] : []), ...p.statementsIn(left)];
  return finished({ head: unread("the head is not understood", p.line, parts), parameters });
}

function condition(p: Parser): Node | undefined {
  if (p.startsLine() && !p.is("c")) return undefined;
  const first = p.expression("statement");
  if (!/^(?:[<>]=?|[=!~/]=)$/.test(p.sign())) return first;
  const sign = p.next().text.replace(/[!~/]=/, "<>");
  return { kind: "chain", first, rest: [[sign, p.expression("statement")]], line: first.line };
}

/** `i in range(n)`, `i = 1:n`, `10 i = 1, n`, `int i = 0; i < n; i++` and `auto& x : b`. */
function counted(p: Parser): Head {
  const { line } = p;
  const k = p.find(
    (k) => /^[=:;]$/.test(p.sign(k)) || /^(?:in|of)$/.test(p.word(k)) || (k > 0 && p.startsLine(k)),
    0,
    30,
  );
  if (!/^(?:[=:]|in|of)$/.test(p.peek(k).text) || p.startsLine()) return {};
  const declared = { isReference: p.sign(k - 2) === "&" };
  const names = namesIn(p.tokens.slice(p.position + (p.is("c") ? k - 1 : 0), p.position + k));
  const parameters = names.map((name) => assignment(named(name, line), undefined, declared));
  p.position += k + 1;
  const from = p.is("python") ? p.expression("statement") : ranged(p, "statement");
  const next = (): Node | undefined => (p.accept(",") ? p.expression("statement") : undefined);
  if (p.is("fortran"))
    return { parameters, head: { kind: "range", from, to: next(), step: next(), line } };
  if (p.sign() !== ";" || !p.is("c")) return { parameters, head: from };
  const name = names[0];
  if (p.word(1) !== name || !/^<=?$/.test(p.sign(2))) return { parameters };
  const last = number(+(p.sign(2) === "<"), line);
  p.position += 3;
  const to: Node = { kind: "chain", first: p.expression("statement"), rest: [["-", last]], line };
  const step = [0, 1, 2].map((k) => p.peek(k).text).join("");
  if (step !== `;${name}++` && step !== `;++${name}`) return { parameters };
  p.position += 3;
  return { parameters, head: { kind: "range", from, to, line } };
}
