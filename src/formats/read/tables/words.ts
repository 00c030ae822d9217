import { isMathematical } from "../code/library/names.js";
import { GREEK } from "../code/syntax/tokens.js";
import type { Variables } from "../variables.js";

export type Role = "A" | "b" | "bHat" | "c";

/** The part of a tableau that a label such as `b^T`, `b̂`, `c_i` or "embedded" announces. */
export function labelRole(label: string): Role | undefined {
  if (label.length > 40) return undefined;
  const word = label
    .normalize("NFD")
    .toLowerCase()
    .replace(/_?[ijk](?=\W*$)|\^t|ᵀ|[\s_\-:='()[\]{}^]/g, "");
  if (/^[by]\d*(?:hat|h|\*|∗|star|tilde|bar|emb\w*|\u0302|\u0303)\d*$/.test(word)) return "bHat";
  if (/^b(?:θ|theta)$/.test(word)) return "bHat";
  if (/^(?:d|embedded\w*|loworder\w*)$/.test(word)) return "bHat";
  if (/^(?:[by]\d*|weights?|highorder\w*)$/.test(word)) return "b";
  if (/^(?:c|nodes?|abscissae?)$/.test(word)) return "c";
  return word === "a" ? "A" : undefined;
}

/** Whether the text has a word that is neither a function, a constant nor a Greek letter. */
export function hasWord(text: string, variables: Variables, shortest = 3): boolean {
  for (const [name] of text.matchAll(/[\d.]+(?:[eEdD][-+]?\d+)?|[\p{L}_][\p{L}\d_]*/gu)) {
    if (/^[\d.]/.test(name) || name.length < shortest) continue;
    const stem = /^[^\d_]*/.exec(name)![0];
    const isGreek = GREEK.includes(stem) || /^[α-ω]$/.test(stem);
    const { value, isParameter } = variables.get(name) ?? {};
    if (!isGreek && !isMathematical(name) && !value && !isParameter) return true;
  }
  return false;
}

/** A line of dashes or underscores, perhaps crossed by bars. */
export function isRule(line: string): boolean {
  return /^[\s\-_=|+:~\u2500-\u257f]*$/.test(line) && /[-_=~─━═]{2}|-[+|]|[+|]-/.test(line);
}

export const COMMENT_PREFIX = /^[ \t]*(?:%+|#+|\/\/+|\/?\*+|!+|>+)/;
