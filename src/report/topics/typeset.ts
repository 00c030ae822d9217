// Sections as text and LaTeX for KaTeX, which the HTML report and the workbench both show.
import { expressionLatex } from "../../formats/write/latex/math.js";
import {
  type Block,
  type Line,
  type Piece,
  type Section,
  signedTerms,
  type Term,
} from "../analysis/document.js";
import { formulaLatex } from "../analysis/latex.js";
import { withSubscripts } from "../plots/text.js";
import { latexWidth } from "./width.js";

/** Two SVG paths in pixels, one to stroke and one to fill. */
export interface Drawing {
  width: number;
  height: number;
  lines: string;
  filled: string;
}

/** A formula for KaTeX, or without `tex` a number or an expression as it is. `title` is shown on hovering. */
export interface Span {
  text: string;
  tex?: string;
  title?: string;
  /** A picture, shown in place of the text. */
  drawing?: Drawing;
}

export type Run = (Span | string)[];

export type SetBlock =
  | { kind: "paragraph"; run: Run }
  | { kind: "rows"; rows: [label: Run, value: Run][] }
  /** The first row and the first column are headings. */
  | { kind: "table"; rows: Run[][] }
  /** Rows that can be folded. */
  | { kind: "list"; summary: string; isOpen: boolean; rows: Run[][] };

export interface SetSection {
  title: Run;
  blocks: SetBlock[];
}

/** Characters in a formula that is still worth typesetting, and in one that is still worth showing. */
const [LONGEST_SET, LONGEST_SHOWN] = [600, 2000];
/** The room between two columns, in digits. */
const GUTTER = 2.5;

const tex = (source: string): Span => ({ text: source, tex: source });

/** A formula that cannot break within `room` digits stays plain text, which can. */
function expression(text: string, room: number): Span {
  if (/^-?[\d.]+$/.test(text)) return { text: text.replace("-", "−") };
  if (text.length > LONGEST_SET)
    return { text: text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text };
  const latex = expressionLatex(text);
  return latexWidth(latex) > room ? { text } : { text, tex: `\\displaystyle ${latex}` };
}

/** Each term is a formula of its own, so that a line can break between them. */
const sum = (terms: Term[], room: number): Run =>
  signedTerms(terms).flatMap(({ sign, coefficient, isSum, factor }) => {
    const value = coefficient ? [expression(isSum ? `(${coefficient})` : coefficient, room)] : [];
    const power = factor ? [tex(`${coefficient ? "\\," : ""}${formulaLatex(factor)}`)] : [];
    const hasBrackets = isSum && value[0].tex;
    return [sign.replace("-", "−"), ...(hasBrackets ? ["(", ...value, ")"] : value), ...power];
  });

function pieceRun(piece: Piece, room: number): Run {
  if (typeof piece === "string") {
    return piece.split("$").map((part, i) => (i % 2 ? tex(formulaLatex(part)) : part));
  }
  if ("plain" in piece) return [withSubscripts(piece.plain)];
  return "expression" in piece ? [expression(piece.expression, room)] : sum(piece.sum, room);
}

export const typesetLine = (line: Line, room = 60): Run =>
  line.flatMap((piece) => pieceRun(piece, room)).filter((part) => part !== "");

const widthOf = (run: Run): number =>
  run.reduce<number>((total, part) => {
    if (typeof part === "string") return total + 1.05 * part.length;
    return total + (part.tex ? latexWidth(part.tex) : part.text.length + 0.5);
  }, 0);

/** As many columns at a time as fit, each time with the headings of the rows. */
function inColumns(rows: Run[][], room: number): SetBlock[] {
  const widths = rows[0].map(
    (_, j) => GUTTER + Math.max(...rows.map((row) => widthOf(row[j] ?? []))),
  );
  const groups: number[][] = [];
  for (let j = 1, used = Infinity; j < widths.length; used += widths[j++]) {
    if (used + widths[j] > room) used = widths[groups[groups.push([0]) - 1][0]];
    groups.at(-1)!.push(j);
  }
  return groups.map((columns) => ({
    kind: "table",
    rows: rows.map((row) => columns.map((j) => row[j] ?? [])),
  }));
}

function typesetBlock(block: Block, room: number): SetBlock[] {
  const run = (line: Line): Run => typesetLine(line, 0.6 * room);
  if ("paragraph" in block) return [{ kind: "paragraph", run: run(block.paragraph) }];
  if ("figure" in block) return [{ kind: "paragraph", run: [block.figure.text] }];
  if ("table" in block)
    return inColumns(
      block.table.map((row) => row.map(run)),
      room,
    );
  if (block.rows.length === 0) return [];
  return [{ kind: "rows", rows: block.rows.map(([label, value]) => [run([label]), run(value)]) }];
}

/** `room` is the width of a line, in digits. */
export const typesetSection = ({ title, blocks }: Section, room: number): SetSection => ({
  title: typesetLine(title),
  blocks: blocks.flatMap((block) => typesetBlock(block, room)),
});
