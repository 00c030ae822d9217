import { at, attempt, quote } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { checkStages, entries } from "../shape.js";
import type { Variables } from "../variables.js";
import { joinedPair, readDefinitions, withDefinitions } from "./beside.js";
import { placeEntries, splitEntries, type Span } from "./columns.js";
import { fromButcherRows, fromTwoBlockRows, isTwoBlock, splitRows, type Row } from "./grid.js";
import { COMMENT_PREFIX, hasWord, isRule, labelRole } from "./words.js";

interface TextRow extends Row {
  bar: number;
  spans: Span[];
}

const isBarred = (line = ""): boolean =>
  line.includes("|") && line.indexOf("|") === line.lastIndexOf("|") && !isRule(line);

/**
 * Reads a tableau drawn with a bar, or two that are an IMEX pair. Undefined if there is none. Where
 * the text is the comments of a program, `ofCode` has the program's constants.
 */
export function readText(text: string, ofCode?: Variables): Draft | undefined {
  if (!/[|│┃║]/.test(text)) return undefined;
  const lines = text.split("\n").map((line) =>
    COMMENT_PREFIX.test(line)
      ? ""
      : line
          .replace(/[│┃║]/g, "|")
          .replace("||", " |")
          .replace(/(?:[#%]|\s\/\/|\*\/).*/, ""),
  );
  const halves = sideBySide(lines) ?? oneAboveOther(lines);
  if (!halves && lines.filter(isBarred).length < 2) return undefined;
  const isDrawn = (line: string): boolean =>
    (halves ? line.includes("|") : isBarred(line)) || isRule(line);
  const prose = lines.map((line) => (isDrawn(line) ? "" : line)).join("\n");
  const variables = readDefinitions(prose, ofCode);
  const read = (part: string[]): Draft | undefined => drawnIn(part, variables);
  const parts = (): Draft[] => halves!.flatMap((half) => read(half) ?? []);
  const draft = (halves && attempt(() => joinedPair(parts(), prose)).value) ?? read(lines);
  // The first line of a comment is no title.
  if (draft && ofCode) delete draft.name;
  return draft && withDefinitions(draft, variables);
}

/** Two tables on the same lines, parted where the rule under them has a gap. */
function sideBySide(lines: string[]): string[][] | undefined {
  const rule = lines.find((line) => isRule(line) && /^\s*\S{3,}\s{2,}\S{3,}\s*$/.test(line));
  const rows = lines.filter((line) => line.split("|").length === 3);
  if (!rule || rows.length < 2) return undefined;
  const gap = /(?<=\S)\s+(?=\S)/.exec(rule)!;
  const columns = Array.from(gap[0], (_, k) => gap.index + k);
  const cut = columns.find((column) => rows.every((row) => row[column] === " "));
  return cut
    ? [lines.map((line) => line.slice(0, cut)), lines.map((line) => line.slice(cut))]
    : undefined;
}

/** Two runs of rows that each have their rule. */
function oneAboveOther(lines: string[]): string[][] | undefined {
  const runs: number[][] = [[]];
  lines.forEach((line, i) =>
    isBarred(line) || isRule(line) ? runs.at(-1)!.push(i) : runs.push([]),
  );
  const tables = runs.filter((run) => run.length > 2 && run.some((i) => isRule(lines[i])));
  if (tables.length !== 2) return undefined;
  return tables.map((run) => lines.map((line, i) => (i >= run[0] && i <= run.at(-1)! ? line : "")));
}

function drawnIn(lines: string[], variables: Variables): Draft | undefined {
  const barred = lines.flatMap((line, i) => (isBarred(line) ? [i] : []));
  const numeric = barred.filter((i) => {
    const [left, right] = lines[i].split("|").map((side) => side.trim());
    const startsAsProse = (side: string, count: number): boolean =>
      side
        .slice(0, 200)
        .split(/\s+/, count)
        .some((word) => hasWord(word, variables));
    return (labelRole(left) || !startsAsProse(left, 2)) && !startsAsProse(right, 1);
  });
  if (numeric.length < 2) return undefined;
  let [first, last] = [numeric[0], numeric[numeric.length - 1]];
  while (
    isBarred(lines[last + 1]) ||
    (isRule(lines[last + 1] ?? "") && isBarred(lines[last + 2]))
  ) {
    last++;
  }

  // Numbers just under the last row are weights that have wrapped, or that have lost their bar.
  if (/^\s*[-.\d][-+\d\s.,/eE]*$/.test(lines[last + 1] ?? "") && !isRule(lines[last + 1])) last++;

  const rows: TextRow[] = [];
  for (let ruleAbove = false; first <= last; first++) {
    const [content, line] = [lines[first], first + 1];
    if (isBarred(content)) {
      rows.push({ ...at(`line ${line}`, () => splitAtBar(content)), line, ruleAbove });
      checkStages(rows.length / 2);
      ruleAbove = false;
    } else if (isRule(content)) ruleAbove = true;
    else if (content.trim()) {
      throw onLine(
        line,
        `${quote(content.trim())} has no bar, but stands among the rows; keep one ` +
          "tableau in a file, with each row on one line",
      );
    }
  }
  const draft = isTwoBlock(rows) ? twoBlock(rows, variables) : butcher(rows, variables);
  return { ...draft, name: titleOf(lines.slice(0, numeric[0])) };
}

function splitAtBar(content: string): Omit<TextRow, "line" | "ruleAbove"> {
  let line = "";
  for (const [k, part] of content.split("\t").entries()) {
    line += " ".repeat(k === 0 ? 0 : 8 - (line.length % 8)) + part;
  }
  const bar = line.indexOf("|");
  const before = line.slice(0, bar).trim();
  const left = labelRole(before) ? [before] : splitEntries(before).map((span) => span.text);
  const spans = splitEntries(line.slice(bar + 1));
  return { bar, left, spans, right: spans.map((span) => span.text) };
}

function butcher(rows: TextRow[], variables: Variables): Draft {
  for (const row of rows) {
    // Words after the entries, as in "1/2  1/2   High-order = 2".
    const isRemark = ({ text }: Span): boolean =>
      /^[<←=]/.test(text) || (/^(?:[([]?\p{L}|\(?\d+(?:st|nd|rd|th))/u.test(text) && isAside(text));
    const isAside = (text: string): boolean => hasWord(text, variables) || !!labelRole(text);
    const remark = row.spans.findIndex((span) => !variables.has(span.text) && isRemark(span));
    if (remark > 0 && remark >= rows.length - 2) {
      const label = row.spans.slice(remark).find(({ text }) => labelRole(text)?.startsWith("b"));
      if (label && row.left.length === 0) row.left = [label.text];
      row.spans = row.spans.slice(0, remark);
    }
    row.right = row.spans.map((span) => span.text);
  }
  const [stages, weights] = splitRows(rows, variables) as [TextRow[], TextRow[]];
  const kept = [...stages, ...weights];
  const isAligned = kept.every(({ bar }) => bar === kept[0].bar);
  placeEntries(kept, stages.length, isAligned).forEach((cells, i) => (kept[i].right = cells));
  return fromButcherRows(stages, weights, variables);
}

function twoBlock(rows: TextRow[], variables: Variables): Draft {
  const draft = fromTwoBlockRows(rows, variables);
  for (const [i, row] of rows.entries()) {
    for (const side of ["left", "right"] as const) {
      const [found, wanted] = [row[side].length, rows[0][side].length];
      if (found === wanted || (found === 0 && i === rows[0].left.length + 2)) continue;
      throw onLine(
        row.line,
        `found ${entries(found)} ${side} of the bar, not ${wanted}; write the zeros`,
      );
    }
  }
  return draft;
}

/** The first line names the method, as in NodePy's printout, unless it is a sentence or a formula. */
function titleOf(lines: string[]): string | undefined {
  const title = lines.find((line) => line.trim())?.trim() ?? "";
  const isName =
    title.length <= 80 && /^(?!free\s+parameter)[\p{L}\d][^=≈|]*(?<![.:])$/iu.test(title);
  return isName ? title : undefined;
}
