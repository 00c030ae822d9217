import type { AnyAnalysis } from "../../analysis/analyze.js";
import { alignColumns } from "../../formats/write/table.js";
import { fitText } from "../../formats/write/terminal/fit.js";
import { DISPLAY_DIGITS, ROUNDED_NOTE } from "../../formats/write/text.js";
import { conclusion } from "./conclusion.js";
import type { Detail } from "./details.js";
import { type Block, type Line, type Piece, type Section, signedTerms } from "./document.js";
import { layOut } from "./layout.js";

const WIDTH = 100;

function pieceText(piece: Piece): string {
  if (typeof piece === "string") return piece.replaceAll("$", "");
  if ("plain" in piece) return piece.plain;
  if ("expression" in piece) return piece.expression;
  return signedTerms(piece.sum)
    .map(({ sign, coefficient, isSum, factor }) => {
      const parts = [isSum ? `(${coefficient})` : coefficient, factor].filter(Boolean);
      return sign + parts.join(factor.startsWith("z") ? "*" : " ");
    })
    .join("");
}

const lineText = (pieces: Line): string => pieces.map(pieceText).join("");

/** Breaks at blanks, and indents what follows. */
function wrapped(start: string, text: string, width: number): string[] {
  const indent = " ".repeat([...start.replace(/\p{M}/gu, "")].length);
  const lines: string[] = [];
  for (const word of text.split(/(?<![-+=]) (?!h\b|g)/)) {
    const last = lines.at(-1);
    if (last === undefined || indent.length + last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines.map((part, i) => (i === 0 ? start : indent) + part);
}

function sectionText({ title, blocks }: Section, width: number): string {
  const all = blocks.flatMap((block) => ("rows" in block ? block.rows : []));
  const labels = alignColumns(all.map(([label]) => [pieceText(label), "|"]));
  const linesOf = (block: Block): string[] => {
    if ("paragraph" in block) return wrapped("", lineText(block.paragraph), width);
    if ("figure" in block) return [block.figure.text];
    if ("table" in block)
      return alignColumns(
        block.table.map((row) => row.map(lineText)),
        "right",
      );
    return block.rows.flatMap((row) =>
      wrapped(labels[all.indexOf(row)].slice(0, -1), lineText(row[1]), width),
    );
  };
  return [lineText(title), ...blocks.map((block) => linesOf(block).join("\n"))].join("\n\n");
}

export interface AnalysisTextOptions {
  /** The columns of a terminal. Values that are longer than a line are then rounded. */
  width?: number;
  /** The words that name the method on a command line, for the next command. */
  source?: readonly string[];
  /** @internal */
  more?: readonly Section[];
}

/** A one-screen summary, the chosen sections, and the result. Warnings are left to the caller. */
export function analysisText(
  analysis: AnyAnalysis,
  sections: readonly Detail[] = [],
  options: AnalysisTextOptions = {},
): string {
  const { width, source, more = [] } = options;
  const room = Math.min(WIDTH, width ?? WIDTH);
  const body = (digits?: number): string =>
    [...layOut(analysis, sections, digits), ...more]
      .map((x) => sectionText(x, room))
      .join("\n\n\n");
  let text = body();
  if (width !== undefined && text.split(/\s+/).some((word) => word.length > width)) {
    text = `${body(DISPLAY_DIGITS)}\n\n${ROUNDED_NOTE}`;
  }
  text += `${sectionText({ title: [], blocks: conclusion(analysis, source) }, room).replace(/\n\n(?= )/, "\n")}\n`;
  return width === undefined ? text : fitText(text, width);
}
