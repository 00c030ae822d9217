// The tableau in the most compact form that fits a printed page, with every digit.
import { groupsOf } from "../../formats/write/arrays.js";
import { entryTexts, layoutOf } from "../../formats/write/entries/entries.js";
import { nameLatex } from "../../formats/write/latex/math.js";
import { isRungeKutta, type Method, type Tableau } from "../../tableau/method.js";
import { arraysSection } from "../topics/coefficients.js";
import { typesetSection } from "../topics/typeset.js";
import { type Content, expression, type Html, LINE, markup, math, note } from "./markup.js";
import { foldedIfLong, sectionContent, TABLE_LINE } from "./sections.js";

type Rows = readonly (readonly string[])[];

/** The room between two columns, in digits. */
const GUTTER = 2.5;
/** A tableau may be set this much smaller to keep it whole. */
const SMALLEST = 0.72;

const columnWidths = (rows: Rows): number[] =>
  rows[0].map(
    (_, j) => GUTTER + Math.max(...rows.map((row) => (row[j] ? expression(row[j]).width : 0))),
  );

const total = (widths: number[]): number => widths.reduce((a, b) => a + b, 0);

const cell = (text: string, hasBar = false): Html =>
  markup`<td${hasBar && markup` class="bar"`}>${text && expression(text).content}</td>`;

function whole(texts: Tableau<string>): Content {
  const groups = layoutOf(texts, ["", ""]);
  const scale =
    LINE / total(columnWidths(groups.flat().map(({ left, right }) => [...left, ...right])));
  if (scale < SMALLEST) return undefined;
  const bodies = groups.map((rows) => {
    const lines = rows.map(
      ({ left, right }) =>
        markup`<tr>${left.map((text) => cell(text))}${right.map((text, j) => cell(text, j === 0))}</tr>\n`,
    );
    return markup`<tbody>${lines}</tbody>`;
  });
  const size = Math.floor(100 * Math.min(1, scale));
  const layout = texts.companion
    ? "c^T & c_2^T \\\\ \\hline A & A_{12} \\\\ \\hline b^T & b_2^T"
    : "c & A \\\\ \\hline & b^T";
  return [
    foldedIfLong(
      "The coefficients",
      markup`<div class="scroll"><table class="tableau" style="font-size:${size}%">${bodies}</table></div>`,
    ),
    note(
      "The layout is ",
      math(`\\def\\arraystretch{1.25}\\begin{array}{c|c}${layout}\\end{array}`),
      texts.base.bHat ? ", with the embedded weights in a last row." : ".",
    ),
  ];
}

/** The interpolants and the explicit part of a pair have chapters of their own. */
const inParts = (texts: Tableau<string>): Content =>
  groupsOf(texts)
    .slice(0, texts.companion ? 2 : 1)
    .map((group) => sectionContent(typesetSection(arraysSection(group), TABLE_LINE)));

/** Named values, one to a line. */
export function definitionsOf(definitions: Record<string, string>): Content {
  const lines = Object.entries(definitions).map(
    ([name, text]) =>
      markup`<tr><th>${math(`${nameLatex(name)} =`)}</th><td>${expression(text).content}</td></tr>\n`,
  );
  return (
    lines.length > 0 && markup`<div class="scroll"><table class="entries">${lines}</table></div>`
  );
}

/** Past this many characters, some ten pages, the exact entries are left to the attached file. */
const LONGEST = 30_000;

export function tableauContent(method: Method): Content {
  const entries = groupsOf(entryTexts(method).texts).flatMap(({ arrays }) =>
    arrays.flatMap(({ rows }) => rows.flat()),
  );
  const isLong =
    entries.join("").length > LONGEST ||
    (method.parameters.length === 0 && entries.some((text) => expression(text).width === Infinity));
  const { texts, printer } = entryTexts(method, isLong ? { digits: 17 } : {});
  return [
    (isRungeKutta(method) ? whole(texts) : undefined) ?? inParts(texts),
    definitionsOf(printer.definitions),
    isLong &&
      note(
        "The entries are too long to print in full, and are rounded to 17 digits here. The JSON file in this page has them unrounded.",
      ),
  ];
}
