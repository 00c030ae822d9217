// The tableau in the most compact form that fits a printed page, with every digit.
import { range } from "../../algebra/matrices/matrix.js";
import { groupsOf, isMatrix } from "../../formats/write/arrays.js";
import { rosenbrockGroup } from "../../formats/write/rosenbrock.js";
import { entryTexts, layoutOf } from "../../formats/write/entries/entries.js";
import { nameLatex } from "../../formats/write/latex/math.js";
import type { Method, Tableau } from "../../tableau/method.js";
import {
  type Content,
  expression,
  type Html,
  LINE,
  markup,
  math,
  note,
  paragraph,
} from "./markup.js";
import { foldedIfLong } from "./sections.js";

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

/** A matrix, and then named vectors with as many columns. */
interface Part {
  title: string;
  matrix: [symbol: string, rows: Rows];
  vectors: [symbol: string, entries: readonly string[]][];
}

/** As many columns at a time as fit. Rows that are zero there are left out. */
function inColumns({ matrix: [symbol, A], vectors }: Part): Content {
  const rows = [...A, ...vectors.map(([, entries]) => entries)];
  const widths = columnWidths(rows);
  const room = LINE / 0.8 - 10;
  if (Math.max(...widths) > room / 2) return undefined;
  const labels = [
    ...A.map((_, i) => `${symbol}[${i + 1},j]`),
    ...vectors.map(([name]) => `${name}[j]`),
  ];
  const chunks: number[][] = [[]];
  for (const j of range(widths.length)) {
    if (total([...chunks.at(-1)!, j].map((column) => widths[column])) > room) chunks.push([]);
    chunks.at(-1)!.push(j);
  }
  return chunks.map((columns) => {
    const lines = rows.map(
      (row, i) =>
        columns.some((j) => row[j] !== "0") &&
        markup`<tr${i === A.length && markup` class="rule"`}><th>${math(labels[i])}</th>${columns.map((j) => cell(row[j]))}</tr>\n`,
    );
    const head = columns.map((j) => markup`<th>${math(`j = ${j + 1}`)}</th>`);
    return markup`<div class="scroll"><table class="tableau columns"><thead><tr><td></td>${head}</tr></thead><tbody>${lines}</tbody></table></div>`;
  });
}

/** Named values, one to a line. */
function definitionList(entries: [latex: string, text: string][]): Content {
  const lines = entries.map(
    ([name, text]) =>
      markup`<tr><th>${math(`${name} =`)}</th><td>${expression(text).content}</td></tr>\n`,
  );
  return (
    lines.length > 0 && markup`<div class="scroll"><table class="entries">${lines}</table></div>`
  );
}

function asList({ matrix: [symbol, A], vectors }: Part): Content {
  const entries = [
    ...A.flatMap((row, i) =>
      row.map((text, j): [string, string] => [`${symbol}[${i + 1},${j + 1}]`, text]),
    ),
    ...vectors.flatMap(([name, row]) =>
      row.map((text, j): [string, string] => [`${name}[${j + 1}]`, text]),
    ),
  ];
  return definitionList(entries.filter(([, text]) => text !== "0"));
}

function baseParts({ base, rosenbrock }: Tableau<string>): Part[] {
  const vectors = (...named: [string, (readonly string[])?][]): Part["vectors"] =>
    named.flatMap(([symbol, entries]): Part["vectors"] => (entries ? [[symbol, entries]] : []));
  if (!rosenbrock) {
    const weights = vectors(["b", base.b], ["\\hat{b}", base.bHat], ["c", base.c]);
    return [{ title: "Base", matrix: ["A", base.A], vectors: weights }];
  }
  const { arrays } = rosenbrockGroup(rosenbrock);
  const [first, second] = arrays.filter(isMatrix);
  const rest = arrays
    .filter((x) => !isMatrix(x))
    .map((x): [string, readonly string[]] => [x.symbol, x.rows[0]]);
  return [
    { title: "Arguments of the stages", matrix: [first.symbol, first.rows], vectors: [] },
    { title: "Linear terms and weights", matrix: [second.symbol, second.rows], vectors: rest },
  ];
}

function inParts(texts: Tableau<string>): Content {
  const [parts, { companion, rosenbrock }] = [baseParts(texts), texts];
  if (companion) {
    const { A, b, c } = companion;
    parts.push({
      title: "Companion",
      matrix: ["A_{12}", A],
      vectors: [
        ["b_2", b],
        ["c_2", c],
      ],
    });
    if (companion.bHat) parts.at(-1)!.vectors.splice(1, 0, ["\\hat{b}_2", companion.bHat]);
  }
  return [
    paragraph(
      rosenbrock
        ? "This is a Rosenbrock method."
        : "The tableau is too wide for the page, so it is given in parts.",
      " Entries that are not shown are 0.",
    ),
    parts.map((part) => [
      markup`<h3>${part.title}</h3>`,
      foldedIfLong("The coefficients", inColumns(part) ?? asList(part)),
    ]),
  ];
}

export const definitionsOf = (definitions: Record<string, string>): Content =>
  definitionList(Object.entries(definitions).map(([name, text]) => [nameLatex(name), text]));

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
    (method.rosenbrock ? undefined : whole(texts)) ?? inParts(texts),
    definitionsOf(printer.definitions),
    isLong &&
      note(
        "The entries are too long to print in full, and are rounded to 17 digits here. The JSON file in this page has them unrounded.",
      ),
  ];
}
