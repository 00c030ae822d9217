// The titles and labels of a plot in LaTeX. They hold users' names and a few small formulas.
import { escapeLatex } from "../../../formats/write/latex/math.js";
import { LEVEL, LOWERED, RAISED } from "../text.js";

const SIGNS: Record<string, string> = {
  "−": "-",
  "×": "{\\times}",
  "≤": "\\le ",
  "≡": "\\equiv ",
  "≈": "\\approx ",
  "∗": "\\ast ",
  "…": "\\ldots ",
  ℓ: "\\ell ",
  λ: "\\lambda ",
  μ: "\\mu ",
};

const SCRIPT = `[${RAISED}]+|[${LOWERED}]+`;
const ATOM = `h[λμ]|W(?:${SCRIPT})(?:\\(z\\))?|\\b[zk]\\b|[\\d.]*(?:${SCRIPT})|[−×≤≡≈∗…ℓλ|][\\d.]*`;
const FORMULA = new RegExp(`((?:${ATOM})+)`);

function script(text: string): string {
  const signs = RAISED.includes(text[0]) ? RAISED : LOWERED;
  const level = [...text].map((sign) => LEVEL[signs.indexOf(sign)]).join("");
  // The empty group lets one script follow another.
  return `{}${signs === RAISED ? "^" : "_"}{${level}}`;
}

export function mathOf(formula: string): string {
  const math = formula.replace(new RegExp(SCRIPT, "g"), script).replace(/(?<=[W\d])\{\}/g, "");
  return `$${math.replace(/./g, (sign) => SIGNS[sign] ?? sign).trim()}$`;
}

/** In a box, a name that starts with a bracket cannot pass for options. */
export function typeset(text: string): string {
  const parts = text.split(FORMULA).map((part, k) => (k % 2 ? mathOf(part) : escapeLatex(part)));
  return `\\mbox{${parts.join("")}}`;
}
