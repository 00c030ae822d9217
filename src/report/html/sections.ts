// The sections of the page, their list, and what is folded.
import { type Run, type SetBlock, type SetSection } from "../topics/typeset.js";
import { type Content, type Html, LINE, markup, math, paragraph } from "./markup.js";

export interface Chapter {
  id: string;
  title: string;
  content: Content;
}

export const chapter = (id: string, title: string, ...content: Content[]): Chapter => ({
  id,
  title,
  content,
});

export const contents = (chapters: Chapter[]): Html =>
  markup`<nav aria-label="Contents"><h2>Contents</h2><ol>${chapters.map(({ id, title }) => markup`<li><a href="#${id}">${title}</a></li>`)}</ol></nav>\n`;

export const chapterContent = ({ id, title, content }: Chapter): Html =>
  markup`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`;

/** Digits to a line of a table, whose type is smaller than the text's. */
export const TABLE_LINE = LINE / 0.8 - 8;

/** Tables with more rows than this in all are folded. They unfold on paper. */
const MOST_ROWS = 12;

export function foldedIfLong(title: Content, content: Content): Content {
  const rows = markup`${content}`.source.split("<tr").length - 1;
  if (rows <= MOST_ROWS) return content;
  return markup`<details><summary>${title} <small>(${rows} rows)</small></summary>${content}</details>\n`;
}

export const runContent = (run: Run): Content =>
  run.map((part) => {
    if (typeof part === "string") return part;
    if (part.drawing) {
      const { width, height, lines, filled } = part.drawing;
      return markup`<svg width="${width}" height="${height}" role="img" aria-label="${part.text}"><path d="${lines}" fill="none" stroke="currentColor"/><path d="${filled}" fill="currentColor"/></svg>`;
    }
    return part.tex
      ? math(part.tex)
      : markup`<span class="number${part.text.length > LINE / 2 && " long"}">${part.text}</span>`;
  });

function blockContent(block: SetBlock): Content {
  const row = ([name, ...cells]: Run[]): Html =>
    markup`<tr><th scope="row">${runContent(name)}</th>${cells.map((cell) => markup`<td>${runContent(cell)}</td>`)}</tr>\n`;
  switch (block.kind) {
    case "paragraph":
      return paragraph(runContent(block.run));
    case "list": {
      return markup`<details class="list"${block.isOpen && markup` open`}><summary>${block.summary}</summary><div class="scroll"><table class="facts">${block.rows.map(row)}</table></div></details>`;
    }
    case "rows":
      return markup`<div class="scroll"><table class="facts rows">${block.rows.map(row)}</table></div>`;
    case "table": {
      const [headings, ...rows] = block.rows;
      const head = headings.map((cell) => markup`<th scope="col">${runContent(cell)}</th>`);
      return markup`<div class="scroll"><table class="tableau columns"><thead><tr>${head}</tr></thead><tbody>${rows.map(row)}</tbody></table></div>`;
    }
  }
}

/** A section of `gark analyze`. What it says before its first table is never folded. */
export function sectionContent({ title, blocks }: SetSection, hasTitle = true): Content {
  const first = blocks.findIndex(({ kind }) => kind === "table");
  const start = first < 0 ? blocks.length : first;
  return [
    hasTitle && title.length > 0 && markup`<h3>${runContent(title)}</h3>`,
    blocks.slice(0, start).map(blockContent),
    foldedIfLong("The coefficients", blocks.slice(start).map(blockContent)),
  ];
}
