import { InputError, quote } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import type { Language } from "./dialect.js";

export interface Token {
  /** A "doubt" is a number that can be read in two ways. Its text says why. */
  kind: "number" | "name" | "string" | "sign" | "doubt" | "end";
  text: string;
  line: number;
  /** What separates it from the token before. */
  gap: "none" | "blank" | "newline";
  /** For an opening bracket, the index of the token that closes it. */
  closer?: number;
  /** The index of the bracket that it stands in, or that it closes. */
  opener?: number;
  column: number;
}

/** In the order of Unicode, which has two sigmas. */
// prettier-ignore
export const GREEK = [
  "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
  "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
const SPELLINGS: Record<string, string> = {
  "**": "^",
  ".*": "*",
  "./": "/",
  ".^": "^",
  ".//": "//",
  ".'": "'",
  ".=": ".=",
  ":=": "=",
  "<-": "=",
  "<<-": "=",
  "%*%": "@",
  "≈": "=",
  "×": "*",
  "·": "*",
  "⋅": "*",
  "∗": "*",
  "÷": "/",
  "⁄": "/",
  "∕": "/",
  "\\[Minus]": "-",
  "\\[Times]": "*",
};

const BLANKS = /\s+|\\\n/y;
const RULE = /[-=*_~]{3,}/y;
const LINE = /.*/y;
const NUMBER =
  /(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:``?[\d.]*)?(?:(?:[eEdDqQ]|\*\^)[-+]?\d+)?/y;
const NUMBER_SUFFIX = /(?:[fFlLuUdDmMQ]{1,3}|_?[fiu](?:32|64|128)|_[A-Za-z]\w*)(?!\w)/y;
const KIND = /[A-Za-z]\w*/y;
const R_NAME = /\.?[A-Za-z][\w.]*(?![\p{L}\p{M}])/uy;
const NAME = /π|\\\[(?!Minus|Times)\w{1,20}\]|[\p{L}_](?:(?!π)[\p{L}\p{M}\d_₀-₉])*/uy;
const DOUBLE_QUOTED = /"(?:[^"\\\n]|\\.)*"/y;
const STRING = /"[^"\n]*"|'[^'\n]*'/y;
const SUPERSCRIPT = /⁻?[⁰¹²³⁴-⁹]+/y;
const SIGN =
  /\\\[(?:Minus|Times)\]|\.?\/\/|\.?[*/]=|\.[*/^'=]|\.[-+]=|\*\*|->|=>|::|\.?\|>|<<|>>|&&|\|\||[-+:<>!~=^]=|[^]/uy;
const R_SIGN = /<<?-|%\*%|[$@]/y;
const STEP = /\+\+|--/y;
/** Mathematica and Maple break a long number with a backslash. */
const MORE_DIGITS = /\\\n[ \t]*(?=\d)/y;
/** What may follow a decimal as a part of it, and would otherwise be taken for arithmetic. */
const DOUBTS: [RegExp, string][] = [
  [/\([-+]?\d+\)/y, "has a bracket that can be an exponent, a period or a factor; write e or *"],
  [/ ?[×·⋅] ?10-?\d+/y, "has lost the ^ of its power of ten"],
  [/[-+]0\d\d?(?![\d.])/y, "has lost the e of its exponent"],
];
const BLOCK_COMMENTS = ["/* */", "(* *)", "#= =#", "%{ %}", '""" """', "''' '''"].map((pair) =>
  pair.split(" "),
);

/** A quarter of the largest file: enough for a formula of a hundred tokens in every entry. */
const MOST_TOKENS = limits.fileSize / 4;

/** Splits code or mathematics into tokens, without its comments. The last token is an "end". */
export function tokenize(text: string, { dialect, isCode }: Language): Token[] {
  const tokens: Token[] = [];
  const open: number[] = [];
  const hasSlashComments = dialect === "c" || dialect === "rust";
  let [position, line, lineStart, tokenStart] = [0, 1, 0, 0];
  let gap = "newline" as Token["gap"];

  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    position += found?.length ?? 0;
    return found;
  };
  const push = (kind: Token["kind"], content: string): void => {
    if (tokens.length > MOST_TOKENS) {
      throw new InputError(`the input has over ${MOST_TOKENS} numbers, names and signs`);
    }
    const [column, opener] = [tokenStart - lineStart, open.at(-1)];
    const token: Token = { kind, text: content, line, gap, column, opener, closer: undefined };
    if (kind === "sign" && "([{".includes(content)) open.push(tokens.length);
    if (kind === "sign" && ")]}".includes(content) && open.length)
      tokens[open.pop()!].closer = tokens.length;
    tokens.push(token);
    gap = "none";
  };
  const skipped = (passage: string, joinsLines = false): void => {
    const before = line;
    for (let i = passage.indexOf("\n"); i >= 0; i = passage.indexOf("\n", i + 1)) line++;
    if (line > before) lineStart = position - passage.length + passage.lastIndexOf("\n") + 1;
    if (gap !== "newline") gap = line > before && !joinsLines ? "newline" : "blank";
  };
  const afterValue = (): boolean => {
    const last = tokens.at(-1);
    return gap !== "newline" && (last?.kind !== "sign" || ")]}'".includes(last.text));
  };

  const endsList = (): boolean =>
    dialect !== "mathematica" &&
    tokens.at(-1)?.text === "]" &&
    /^\/\/ ?\p{L}{3}/u.test(text.slice(position, position + 6));

  /** A single quote can also transpose, or mark a lifetime in Rust. */
  const startsString = (): boolean => dialect !== "rust" && (gap !== "none" || !afterValue());

  function skipComment(): boolean {
    const [start, sign] = [position, text[position]];
    if (gap === "newline" && take(RULE)) return true;
    if (text.startsWith("...", start) || sign === "…") {
      // A continued line in MATLAB, or the dots after a decimal that goes on.
      const continues =
        dialect === "matlab" && (gap !== "none" || tokens.at(-1)?.kind !== "number");
      take(continues ? /.*\n?/y : /\.+|…/y);
      skipped(text.slice(start, position), true);
      return true;
    }
    if (dialect === "plain") return false;
    const isMathematicaLike = !isCode && dialect !== "python";
    const block = BLOCK_COMMENTS.find(([opener]) => text.startsWith(opener, start));
    if (block && !text.startsWith("#==", start) && (block[0] !== "(*" || isMathematicaLike)) {
      const end = text.indexOf(block[1], start + block[0].length);
      position = end < 0 ? text.length : end + block[1].length;
      skipped(text.slice(start, position));
      return true;
    }
    const first = gap === "newline";
    const isComment =
      (sign === "#" && (dialect !== "mathematica" || open.length === 0)) ||
      (sign === "%" && (first || dialect === "matlab" || (dialect === "julia" && !isCode))) ||
      (sign === "!" && gap !== "none" && text[start + 1] !== "=" && (first || !isCode)) ||
      (text.startsWith("//", start) && (hasSlashComments || !afterValue() || endsList()));
    if (isComment) take(LINE);
    return isComment;
  }

  function number(digits: string): void {
    for (; take(MORE_DIGITS); line++) digits += take(NUMBER)!;
    // Outside brackets a comma between digits is a decimal comma, unless it adjoins a fraction.
    if (!isCode && open.length === 0 && /^\d+$/.test(digits) && tokens.at(-1)?.text !== "/") {
      digits += take(/,\d+(?:[eE][-+]?\d+)?(?![\d/]|[.,]\d)/y)?.replace(",", ".") ?? "";
    }
    const endsSentence = dialect === "plain" && digits.endsWith(".");
    if (endsSentence && /^\s\p{L}/u.test(text.slice(position, position + 2))) {
      [digits, position] = [digits.slice(0, -1), position - 1];
    }
    // The type of a number: 1.0_wp, 1.0f, 2f64, 1L.
    if (digits.endsWith("_")) take(KIND);
    else if (hasSlashComments || dialect === "fortran" || dialect === "r") take(NUMBER_SUFFIX);
    if (dialect === "fortran") digits = (digits + (take(/_\d+/y) ?? "")).replace(/_\d+$/, "");
    // 1.0_8 is 1.0 in Fortran and 1.08 elsewhere, so it is left unreadable.
    if (/^[^_]*_(?:4|8|16)$/.test(digits)) return push("sign", digits);
    for (const [pattern, cause] of digits.includes(".") && !isCode ? DOUBTS : []) {
      const rest = take(pattern);
      if (rest) return push("doubt", `${quote(digits + rest)} ${cause}`);
    }
    push("number", digits.replace(/_|``?[\d.]*/g, "").replace(/[dDqQ]|\*\^/, "e"));
  }

  while (position < text.length) {
    const sign = text[position];
    let found: string | undefined;
    tokenStart = position;
    if ((found = take(BLANKS))) skipped(found, sign === "\\");
    else if ((found = take(NUMBER))) number(found);
    else if (dialect === "r" && (found = take(R_NAME))) push("name", found.replaceAll(".", "_"));
    else if (dialect === "r" && (found = take(R_SIGN))) push("sign", SPELLINGS[found] ?? ".");
    else if (dialect === "julia" && isCode && (found = take(/[γζαβabc][⁰¹²³⁴-⁹]+/y)))
      push("name", spelledOut(found));
    else if (dialect === "fortran" && take(/%/y)) push("sign", ".");
    // In Julia, ÷ drops the remainder and ;; starts a column.
    else if (dialect === "julia" && isCode && (found = take(/÷|;;(?=\s*[-\d.])/y)))
      push("sign", found);
    else if (dialect === "c" && (found = take(STEP))) push("sign", found);
    else if ((found = take(NAME))) push("name", spelledOut(found));
    else if (skipComment()) continue;
    else if (sign === "#" && dialect === "mathematica") push("sign", take(/#1?/y)![0]);
    else if ((found = take(startsString() ? STRING : DOUBLE_QUOTED))) {
      push("string", found.slice(1, -1));
    } else if ((found = take(SUPERSCRIPT))) {
      push("sign", "^");
      if (found[0] === "⁻") push("sign", "-");
      push("number", found.replace("⁻", "").normalize("NFKC"));
    } else if ((found = take(/[¼-¾⅐-⅞]/y))) {
      push("number", found.normalize("NFKC").replace("⁄", "/"));
    } else {
      found = take(SIGN)!;
      push("sign", SPELLINGS[found] ?? found.replace(/^\.(?=.)(?![-+*/]=)/, ""));
    }
  }
  gap = "newline";
  line = tokens.at(-1)?.line ?? line;
  push("end", "");
  return tokens;
}

/** γ₁ and \[Gamma] become gamma_1 and gamma; b̂ becomes bhat. */
export function spelledOut(name: string): string {
  if (/^\w+$/.test(name)) return name;
  if (name.includes("Γ")) name = name.replaceAll("Γ", "Gamma");
  if (name[0] === "\\")
    return name
      .slice(2, -1)
      .replace(/^Formal/, "")
      .toLowerCase();
  return name
    .replace(/[₀-₉]+/g, "_$&")
    .normalize("NFKC")
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 0x3b1])
    .replaceAll("\u0302", "hat")
    .replaceAll("\u0303", "tilde")
    .replace(/\p{M}/gu, "_");
}
