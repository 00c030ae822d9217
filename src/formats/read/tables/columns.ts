import { quote } from "../../../errors.js";
import { onLine } from "../lines.js";
import { checkStages, entries, isTriangle } from "../shape.js";

/** An entry of a text row, with the columns that it covers. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

/** Splits at blanks, except in brackets and round an operator: `1 - x` is one entry, `1 -x` two. */
export function splitEntries(line: string): Span[] {
  const spans: Span[] = [];
  const words = [...line.matchAll(/\S+/g)];
  let [depth, isOpen] = [0, false];
  words.forEach(({ 0: word, index: start }, k) => {
    const [last, end] = [spans.at(-1), start + word.length];
    const [before, after] = [start - (last?.end ?? 0), (words[k + 1]?.index ?? Infinity) - end];
    const isOperator = /^[*/^×·⋅]/.test(word) || (/^[-+]$/.test(word) && before <= after);
    if (last && (depth > 0 || isOpen || (isOperator && line[last.end - 1] !== ","))) last.end = end;
    else checkStages(spans.push({ text: "", start, end }) / 2);
    for (const sign of word) depth += sign === "(" ? 1 : sign === ")" ? -1 : 0;
    isOpen = /[-+*/^×·⋅√∛]$/.test(word.slice(-1));
  });
  for (const span of spans) span.text = line.slice(span.start, span.end).replace(/[,;]$/, "");
  return spans.filter((span) => span.text !== "");
}

/** A paste from a PDF may put a blank after a minus sign. The row sum would not show the fault. */
export function checkLooseSigns(cells: string[], line: number): void {
  const loose = cells.find((cell) => /^[-\d\s./]+$/.test(cell) && /\d\s+-\s/.test(cell));
  if (!loose) return;
  throw onLine(line, `${quote(loose)} can be one entry or two; write the sign next to its number`);
}

export interface SpanRow {
  line: number;
  spans: Span[];
}

/**
 * Puts the entries of short rows into `s` columns. Blanks are zeros where the entries line up in
 * columns; failing that, where the first `s` rows form a triangle. Anything else is ambiguous.
 */
export function placeEntries(rows: SpanRow[], s: number, isAligned: boolean): string[][] {
  const packed = rows.map(({ spans }) => spans.map((span) => span.text));
  const short = rows.filter(({ spans }) => spans.length < s && spans.length > 0);
  if (short.length === 0 || packed.some((row) => row.length > s)) return packed;
  for (const row of short) checkLooseSigns(packed[rows.indexOf(row)], row.line);
  const placed = isAligned ? byPosition(rows, s) : undefined;
  if (placed) return placed;
  const lengths = packed.map((row) => row.length);
  const shortWeights = rows.slice(s).find(({ spans }) => spans.length < s);
  const isTriangular = isTriangle(lengths.slice(0, s));
  if (isTriangular && !shortWeights) return packed;
  const broken = short.find((row) => row.spans.length < rows.indexOf(row));
  const { line, spans } = (isTriangular ? shortWeights : broken) ?? short[0];
  throw onLine(
    line,
    `found ${entries(spans.length)} for ${s} stages, and the columns do not line ` +
      "up to show which are zero; write the zeros",
  );
}

function byPosition(rows: SpanRow[], s: number): string[][] | undefined {
  // A column is a run of overlapping entries. A minus sign may stand out to the left.
  const from = (span: Span): number => span.start + (span.text[0] === "-" ? 1 : 0);
  const columns: { start: number; end: number }[] = [];
  for (const span of rows.flatMap((row) => row.spans).sort((x, y) => from(x) - from(y))) {
    const last = columns.at(-1);
    if (last && from(span) < last.end) last.end = Math.max(last.end, span.end);
    else columns.push({ start: from(span), end: span.end });
  }
  const placed: string[][] = [];
  for (const { spans } of rows) {
    const cells = columns.map(() => "");
    for (const span of spans) {
      const j = columns.findLastIndex((column) => column.start <= from(span));
      if (cells[j] !== "") return undefined;
      cells[j] = span.text;
    }
    placed.push(cells);
  }
  const isExplicit = placed.slice(0, s).every((row, i) => row.slice(i).every((cell) => !cell));
  if (columns.length === s) {
    // Ragged typing can scatter entries over the right number of columns by chance.
    const hasFullRow = rows.some(({ spans }) => spans.length === s);
    return hasFullRow || isEvenlyStarted(rows, columns, from) ? placed : undefined;
  }
  // The last column is blank throughout in a pair whose last stage has no weight.
  const lastStage = placed[s - 1].at(-1);
  const isLastBlank = columns.length === s - 1 && isExplicit && lastStage && columns[0].start <= 3;
  // Otherwise the blank column may be an inner one, which leaves a wide gap.
  const widest = Math.max(...placed.flat().map((cell) => cell.length));
  const hasGap = columns.some(({ start }, j) => j > 0 && start - columns[j - 1].end > widest + 2);
  return isLastBlank && !hasGap && isEvenlyStarted(rows, columns, from) ? placed : undefined;
}

/** Whether the entries of each column share their left or their right edge. */
function isEvenlyStarted(
  rows: SpanRow[],
  columns: { start: number; end: number }[],
  from: (span: Span) => number,
): boolean {
  const isFlush = (span: Span): boolean =>
    columns.some(({ start, end }) => Math.abs(from(span) - start) <= 1 || span.end === end);
  return rows.every(({ spans }) => spans.every(isFlush));
}
