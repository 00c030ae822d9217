// HTML in which text cannot turn into markup: whatever is not already Html is escaped.
import katex from "katex";
import { expressionLatex } from "../../formats/write/latex/math.js";
import { escapeMarkup } from "../plots/text.js";
import { latexWidth } from "../topics/width.js";

export class Html {
  constructor(readonly source: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

/** A template of markup. It is not named `html`, whose templates Prettier would lay out anew. */
export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Html =>
  new Html(parts.map((part, i) => part + sourceOf(contents[i])).join(""));

export const math = (latex: string): Html =>
  new Html(katex.renderToString(latex, { strict: "ignore" }));

/** A formula on a line of its own. It may break after a sign that is outside all brackets. */
export const display = (latex: string): Html =>
  markup`<div class="formula">${math(`\\displaystyle ${latex}`)}</div>`;

/** Digits to a printed line. */
export const LINE = 84;

/** A typeset expression with its width. One too wide for a line is plain text, which can wrap. */
export function expression(text: string): { content: Html; width: number } {
  if (/^-?[\d.]+$/.test(text)) {
    const content = markup`<span class="number">${text.replace("-", "−")}</span>`;
    return { content, width: text.length + (text.startsWith("-") ? 0.5 : 0) };
  }
  const latex = text.length > 10 * LINE ? undefined : expressionLatex(text);
  const width = latex === undefined ? Infinity : latexWidth(latex);
  if (width > LINE - 12) return { content: markup`<code>${text}</code>`, width: Infinity };
  return { content: math(`\\displaystyle ${latex}`), width };
}

/** A table whose first column names its rows. */
export function table(headings: Content[], rows: Content[][]): Html {
  const body = rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  const head = headings.map((heading) => markup`<th scope="col">${heading}</th>`);
  return markup`<div class="scroll"><table class="facts"><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const paragraph = (...contents: Content[]): Html => markup`<p>${contents}</p>\n`;

export const note = (...contents: Content[]): Html => markup`<p class="note">${contents}</p>\n`;
