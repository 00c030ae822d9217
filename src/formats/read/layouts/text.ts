// The blocks under a heading that `gark` prints beside a drawn tableau, or in place of a wide one.
import { onLine } from "../lines.js";

/** One entry as plain mathematics. Indices count from 1, and a vector has the one row 1. */
export interface Entry {
  /** As in code: A, b, bHat, c, dense, and the same for the companion and the explicit part. */
  array: string;
  place: number[];
  text: string;
  line: number;
}

/** The entries, the text without them, and the text without any table. */
export type Taken = { entries: Entry[]; rest: string; prose: string };

/** The start of a caption. */
export const TITLES =
  /Coefficients|Base method|(?:Im|Ex)plicit part|Companion|Interpolant(?: of the [a-z ]{1,20})?|Predictor|Stage forcing(?: of the predictor)?|(?:Transformed )?Rosenbrock method|Williamson form|Shu-Osher form|History correction(?: with any steps)?|Further shift[a-zA-Z ]{1,30}?/
    .source;

const HEADING = new RegExp(`^(?:${TITLES})(?: \\(entries not shown are 0\\))?:`);
const LABEL = /^([A-Za-z_]+\d{0,2})\[(?:(\d{1,4}),)?j\]$/;

const wordsOf = (line = ""): string[] => line.trim().split(/\s+/);

/** A row of an array, under the numbers of its columns. */
export function rowEntries(
  array: string,
  row: number,
  cells: string[],
  columns: number[],
  line: number,
): Entry[] {
  if (cells.length === columns.length)
    return cells.map((text, j) => ({ array, place: [row, columns[j]], text, line }));
  throw onLine(line, `the row has ${cells.length} of ${columns.length} entries`);
}

export const counted = (cells: unknown[]): number[] => cells.map((_, j) => j + 1);

/** A row of the explicit part, which is drawn as Butcher does. */
export function explicitEntries(
  label: string,
  cells: string[],
  stage: number,
  line: number,
): Entry[] {
  if (/^b(?:Hat)?E$/.test(label)) return rowEntries(label, 1, cells, counted(cells), line);
  const node = { array: "cE", place: [1, stage], text: label, line };
  return [node, ...rowEntries("AE", stage, cells, counted(cells), line)];
}

export function takeTextEntries(text: string): Taken {
  const lines = text.split("\n");
  const entries: Entry[] = [];
  const isLabelled = (i: number): boolean => LABEL.test(wordsOf(lines[i])[0]);
  for (let i = 0; i < lines.length; i++) {
    const [first, ...numbers] = wordsOf(lines[i]);
    const isNumbered = first === "j" && isLabelled(i + 1);
    if (!isNumbered && !HEADING.test(lines[i].trim())) continue;
    const drawn = lines[i].trim() === "Explicit part:" ? [...lines.slice(i + 1, i + 70), ""] : [];
    drawn.splice(drawn.findIndex((line) => !/^[^|]+\|[^|]+$|^-+\+-+$/.test(line.trim())));
    lines[i] = "";
    for (const [k, content] of drawn.some((line) => /^\s*bE\s*\|/.test(line))
      ? drawn.entries()
      : []) {
      const [[label], cells] = content.split("|").map((side) => wordsOf(side));
      lines[++i] = "";
      if (cells) entries.push(...explicitEntries(label, cells, k + 1, i + 1));
    }
    const columns = isNumbered ? numbers.map(Number) : counted(wordsOf(lines[i + 1]).slice(1));
    for (; isLabelled(i + 1); lines[++i] = "") {
      const [label, ...cells] = wordsOf(lines[i + 1]);
      const [, array, row = 1] = LABEL.exec(label)!;
      entries.push(...rowEntries(array, +row, cells, columns, i + 2));
    }
  }
  const prose = lines.map((line) => (/\||-\+-/.test(line) ? "" : line));
  return { entries, rest: lines.join("\n"), prose: prose.join("\n") };
}
