import { range } from "../../algebra/matrices/matrix.js";
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { columnBlocks } from "../../formats/write/arrays.js";
import { breakableLatex } from "../../formats/write/latex/breaking.js";
import { widthOf } from "../../formats/write/latex/measure.js";
import { type PageOptions, roomOf } from "../../formats/write/latex/page.js";
import { conclusion } from "./conclusion.js";
import { escapeLatex } from "../../formats/write/latex/math.js";
import { type Detail, detailNames } from "./details.js";
import { type Block, type Line, type Piece, type Section, signedTerms } from "./document.js";
import { layOut } from "./layout.js";

const SIGNS: Record<string, string> = {
  "·": "\\cdot ",
  "∘": "\\circ ",
  "′": "'",
  "≡": "\\equiv ",
  "≤": "\\le ",
  "≈": "\\approx ",
  "∞": "\\infty ",
  "‖": "\\|",
  "°": "^\\circ",
  ℓ: "\\ell ",
  θ: "\\theta ",
  α: "\\alpha ",
  β: "\\beta ",
  Γ: "\\Gamma ",
  "−": "-",
  Ω: "\\Omega ",
  Σ: "\\sum",
  ᵀ: "^T ",
};

/** In points: the widest part of a formula that does not break, the labels, and a column's gap. */
const [PART, LABEL, GAP] = [110, 130, 12.5];

/** The rows of a table that surely fit on a page. */
const TABLE_ROWS = 30;

/** A formula in the notation of the text output. */
export const formulaLatex = (formula: string): string =>
  formula
    .replaceAll("⁻¹", "^-1")
    .replace(/\^(-?\d+|\(\w+\))/g, "^{$1}")
    .replace(/_\(([^()]+)\)/g, "_{$1}")
    .replace(/_(\d+)/g, "_{$1}")
    .replace(/\b([Abc])(1?2)(?!\d)/g, "$1_{$2}")
    .replace(/\[(\d+)\]/g, "_{$1}")
    .replace(/\be\b/g, "\\mathbf{1}")
    .replace(/\barg\b/g, "\\arg")
    .replaceAll("bHat", "\\hat{b}")
    .replaceAll("W̃", "\\widetilde{W}")
    .replace(/[^ -~]/gu, (sign) => SIGNS[sign]);

/** Warnings have a few signs of formulas in running text. */
const plainLatex = (text: string): string =>
  text
    .split(/([·∘′∞°])/)
    .map((part, i) => (i % 2 ? `$${SIGNS[part]}$` : escapeLatex(part)))
    .join("");

function pieceLatex(piece: Piece): string {
  if (typeof piece === "string") {
    const parts = piece.split("$");
    return parts.map((part, i) => (i % 2 ? `$${formulaLatex(part)}$` : part)).join("");
  }
  if ("plain" in piece) return plainLatex(piece.plain);
  if ("expression" in piece) return `$${breakableLatex(piece.expression, PART)}$`;
  const terms = signedTerms(piece.sum).map(({ sign, coefficient, isSum, factor }) => {
    const value = coefficient === undefined ? "" : breakableLatex(coefficient, PART);
    return `${sign}${isSum ? `(${value})` : value}${factor && `\\,${formulaLatex(factor)}`}`;
  });
  return `$${terms.join("")}$`;
}

// Two formulas that touch would open a display.
const lineLatex = (pieces: Line): string =>
  pieces
    .map(pieceLatex)
    .reduce(
      (text, next) => text + (text.endsWith("$") && next.startsWith("$") ? "{}" : "") + next,
      "",
    );

/** In blocks of columns that fit the width, each with the first column, and of rows that fit a page. */
function tableLatex(table: Line[][], room: number): string {
  const [heading, ...body] = table.map((row) => row.map(lineLatex));
  const measured = (cell: string): number => widthOf(cell.replace(/\$|\\allowbreak /g, "")) + GAP;
  const [key, ...widths] = heading.map((_, j) =>
    Math.max(...[heading, ...body].map((row) => measured(row[j]))),
  );
  const parts = columnBlocks(widths, room - key).flatMap((columns) => {
    // A cell that is wider than the page breaks within its column.
    const isWide = key + widths[columns[0]] > room;
    const shape = isWide ? `p{${Math.floor(room - key - GAP)}pt}` : "r".repeat(columns.length);
    const cells = (row: string[]): string =>
      [
        row[0],
        ...columns.map((j) => (isWide ? `{\\raggedright ${row[j + 1]}\\par}` : row[j + 1])),
      ].join(" & ");
    const step = isWide ? 1 : TABLE_ROWS;
    return range(Math.ceil(body.length / step)).map((i) => {
      const lines = body.slice(i * step, (i + 1) * step).map(cells);
      return `{\\def\\arraystretch{1.3}\\begin{tabular}{r|${shape}}\n${cells(heading)} \\\\ \\hline\n${lines.join(" \\\\\n")}\n\\end{tabular}}\\par\\medskip`;
    });
  });
  return parts.join("\n");
}

function blockLatex(block: Block, room: number): string {
  if ("paragraph" in block) return `${lineLatex(block.paragraph)}\\par\\medskip`;
  if ("figure" in block) return block.figure.latex;
  if ("table" in block) return tableLatex(block.table, room);
  // Hanging paragraphs, unlike a table, break across lines and pages.
  const items = block.rows.map(([label, value]) => {
    const [name, text] = [pieceLatex(label.replace(/^ +/, "\\quad ")), lineLatex(value)];
    const isRoomy = room > LABEL + 2 * PART - 10;
    const indent = isRoomy && text.length < 600 ? 13 : 2;
    const start = isRoomy ? `\\makebox[13em][l]{${name}}\\allowbreak` : `${name}:\\quad`;
    return `\\hangindent=${indent}em ${start} ${text}\\par`;
  });
  return `${items.join("\n")}\\medskip`;
}

const sectionLatex = ({ title, blocks }: Section, room: number): string =>
  [`\\subsection*{${lineLatex(title)}}`, ...blocks.map((block) => blockLatex(block, room))].join(
    "\n",
  );

export interface AnalysisLatexOptions extends PageOptions {
  /** The sections that follow the summary. By default, all. */
  sections?: readonly Detail[];
  /** @internal */
  more?: readonly Section[];
}

/** An analysis, for the body of a document that loads amsmath. */
export function analysisLatex(analysis: AnyAnalysis, options: AnalysisLatexOptions = {}): string {
  const room = roomOf(options);
  const [first, ...rest] = layOut(analysis, options.sections ?? detailNames);
  first.blocks.splice(analysis.nearMiss ? 1 : 0, 0, ...conclusion(analysis));
  for (const plain of analysis.warnings) first.blocks.push({ paragraph: ["Warning: ", { plain }] });
  const body = [first, ...rest, ...(options.more ?? [])]
    .map((x) => sectionLatex(x, room))
    .join("\n\n");
  return `{\\raggedright\\parindent=0pt\\parskip=2pt\n${body}\n}\n`;
}
