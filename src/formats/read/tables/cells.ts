import { at, quote } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { onLine, splitOutside } from "../lines.js";
import { checkStages } from "../shape.js";
import type { Variables } from "../variables.js";
import { splitEntries } from "./columns.js";
import { withoutTrailingBlanks } from "./grid.js";
import { latexToPlain } from "./latex-math.js";
import { COMMENT_PREFIX, hasWord, isRule, labelRole } from "./words.js";

export interface CellRow {
  line: number;
  cells: string[];
}

const DATE =
  /^(?:\d{1,2}[-. ]+[A-Z][a-zä]{2}(?:-\d+)?|[A-Z][a-z]{2}[-. ]\d+|\d{1,2}([/.])\d{1,2}\1(?:19|20)\d\d|\d{4}-\d\d-\d\d)$/;

/** What a spreadsheet or a program leaves of a failed calculation. Some would pass for comments. */
const FAULT =
  /(?:^|[,;\t])"?(#[A-Z][A-Z/0]{1,9}[!?]|#N\/[AV]|(?<=[,;\t])#{3,}|NaN|nan|n\/a|N\/A|-?[Ii]nf)"?(?=[,;\t]|$)/;

/** Markdown's bold label, which a comment's stars would hide. */
const BOLD = /^\s*(\*\*?)[^\s*][^*]{0,40}\*?\1\s*[,;|\t ]\s*[-+.\d]/;

/** Whether a cell can be an entry, as opposed to a label, a heading or a definition. */
export function isEntry(cell: string, variables: Variables): boolean {
  if (DATE.test(cell) || variables.get(cell)?.value) return true;
  return /[\p{N}\p{L}]/u.test(cell) && !/[=:]/.test(cell) && !hasWord(cell, variables, 1);
}

/** The lines that hold anything, split at tabs, bars, semicolons, commas or blanks. */
export function splitLines(
  text: string,
  variables: Variables,
): { rows: CellRow[]; delimiter: string } {
  const lines: { line: number; content: string }[] = [];
  for (const [i, raw] of text.split("\n").entries()) {
    const fault = FAULT.exec(raw)?.[1];
    if (fault && !/^\s*# /.test(raw)) throw onLine(i + 1, `a cell holds ${fault}, not a number`);
    if (!/[^\s,;|"]/.test(raw) || (COMMENT_PREFIX.test(raw) && !BOLD.test(raw)) || isRule(raw))
      continue;
    if (lines.push({ line: i + 1, content: raw.replace(/\s[#%].*/, "") }) > limits.stages ** 2) {
      checkStages(Infinity);
    }
  }
  // Titles have commas and blanks of their own, so only lines of numbers choose the delimiter.
  const sample = lines
    .map(({ content }) => content.replace(/^\s*["*]*\p{L}[\p{L}\p{M}_*]{0,24}"?\s?[=:]?/u, ""))
    .map((content) => content.replace(/(?<=[,;|\t])[ "]*\p{L}{3}[^,;|\t]*\|? *$/u, ""))
    .filter(
      (content) => /\d/.test(content) && !hasWord(content, variables) && !/\w\s?=/.test(content),
    )
    .join("\n");
  const delimiter = chooseDelimiter(sample);
  const rows = lines.map(({ line, content }) => {
    const cells = at(`line ${line}`, () => splitLine(content, delimiter).map(cleanCell));
    const date = cells.find((cell) => DATE.test(cell));
    if (date && cells.filter((cell) => isEntry(cell, variables)).length > 1) {
      throw onLine(
        line,
        `${quote(date)} is a date, which a spreadsheet makes of a fraction; ` +
          "format the cells as text and enter it again",
      );
    }
    return { line, cells: withoutTrailingBlanks(cells) };
  });
  return { rows: rows.filter(({ cells }) => cells.length > 0), delimiter };
}

function chooseDelimiter(sample: string): string {
  const bare = sample.replace(/"[^"\n]*"/g, "0").replace(/\([^()\n]*\)/g, "0");
  const marked = ["|", ";", "\t"].find((sign) => bare.includes(sign));
  // Tabs next to commas only pad.
  if (marked && !(marked === "\t" && /,\t|\t,/.test(bare))) return marked;
  const hasBlanksBetween = /[\d)] +-?[\d.(]/.test(bare);
  return bare.includes(",") && !hasBlanksBetween ? "," : " ";
}

function splitLine(content: string, delimiter: string): string[] {
  const label = /^\s*([^\s=:,;|]{1,20}) {0,9}[=:]/.exec(content);
  if (label && (labelRole(label[1]) || /^\p{L}[\p{L}\d_]* *=$/u.test(label[0].trim()))) {
    const rest = content.slice(label[0].length).trimStart();
    return [label[1], ...splitLine(rest.startsWith(delimiter) ? rest.slice(1) : rest, delimiter)];
  }
  if (delimiter === " ") return splitEntries(content).map((span) => span.text);
  // A spreadsheet pads rows with empty cells.
  const cells = withoutTrailingBlanks(splitOutside(content, delimiter));
  checkStages(cells.length / 3);
  return cells;
}

/** Without quotes, Markdown's marks, or the ' and = by which a spreadsheet marks text and formulas. */
function cleanCell(cell: string): string {
  return cell
    .trim()
    .replace(/^=?"([^]*)"$/, "$1")
    .replace(/^(\$|`|\*\*?|__)([^]*)\1$/, "$2")
    .trim()
    .replace(/^(?:'([^]*)'$|['=])/, "$1")
    .replace(/^.*\\(?:[dt]?frac|sqrt).*$/, (latex) => latexToPlain(latex, false))
    .replace(/\bPI\(\)/gi, "pi");
}
