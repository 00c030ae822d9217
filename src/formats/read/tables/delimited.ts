import { attempt, quote } from "../../../errors.js";
import { readAssignments } from "../code/evaluate/entry.js";
import { withWarnings, type Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { addsUpTo } from "../numeral.js";
import type { Setting } from "../roles/index.js";
import { checkStages, isTriangle } from "../shape.js";
import { fromBareRows } from "../unlabelled.js";
import type { Variables } from "../variables.js";
import { withDefinitions } from "./beside.js";
import { isEntry, splitLines, type CellRow } from "./cells.js";
import { checkLooseSigns } from "./columns.js";
import { fromButcherRows, readCells, splitRows, withoutTrailingBlanks, type Row } from "./grid.js";
import { fromLabelledBlocks, joinColumnGroups } from "./labelled.js";
import { fromNamedColumns, fromNamedRows } from "./named-arrays.js";
import { hasWord, labelRole } from "./words.js";

/** Reads CSV, a spreadsheet paste, a Markdown table or bare columns. Undefined without numbers. */
export function readDelimited(setting: Setting, text = setting.text): Draft | undefined {
  const isDefinition = (line: string): boolean => {
    const name = /([^\s=≈",;]{1,40}) {0,9}[=≈]/.exec(line.slice(0, 200))?.[1];
    // A name over a block of numbers, or before a row of them, is a label.
    const isLabel = /^\s*[\p{L}\d_]+ *=(?:\s*$|(?: +-?[\d.][^\s*]*){2,}\s*$)/u.test(line);
    const isPolynomial = /\d ?\(\p{L}+\) *=/u.test(line.slice(0, 200));
    return (
      isPolynomial || (name !== undefined && !labelRole(name) && /\p{L}/u.test(name) && !isLabel)
    );
  };
  const lines = joinColumnGroups(text.split("\n"));
  const prose = lines
    .map((line) => (isDefinition(line) ? line.replaceAll('"', "") : ""))
    .join("\n");
  const variables = readAssignments(prose);
  const table = lines.map((line) => (isDefinition(line) ? "" : line)).join("\n");
  const isNumbering = ([label, ...cells]: string[]): boolean =>
    /^(?:[ijk]|stage)$/i.test(label) && !variables.has(label) && counts(cells, 1);
  const { rows: written, delimiter } = splitLines(table, variables);
  const split = written.filter(({ cells }) => !isNumbering(cells.filter(Boolean)));
  const remarks = delimiter === " " ? [] : takeRemarks(split, variables);
  if (delimiter !== " ") sortColumns(split, variables);
  const all = split.filter(({ cells }) => cells.length > 0);
  const named = fromNamedColumns(all, variables, setting) ?? fromNamedRows(all, variables, setting);
  if (named) return withWarnings(named, remarks);
  const isOther = ({ cells }: CellRow): boolean =>
    cells.length > 2 &&
    !labelRole(cells[0]) &&
    hasWord(cells[0], variables, 1) &&
    cells.slice(1).every((cell) => /^[-+.\d][^ ]*$/.test(cell));
  const lastPlain = all.findLastIndex(
    (row) => !isOther(row) && row.cells.some((cell) => isEntry(cell, variables)),
  );
  const others = all.slice(lastPlain + 1).filter(isOther);
  const rows = tableRows(
    all.filter((row) => !others.includes(row)),
    variables,
    delimiter === " ",
  );
  if (rows.length < 2) return undefined;
  for (const { cells, line } of rows)
    (delimiter === " " ? checkLooseSigns : checkBrackets)(cells, line);
  const isLabelled = rows.some(
    ({ cells }) => labelRole(cells[0]) === "A" && !variables.has(cells[0]),
  );
  const draft = isLabelled
    ? fromLabelledBlocks(rows, variables)
    : fromTable(rows, variables, delimiter !== " ");
  return withDefinitions(others.reduce(withOtherRow, withWarnings(draft, remarks)), variables);
}

/** Under a heading, removes the columns that number the stages or hold remarks. Names the latter. */
function takeRemarks(rows: CellRow[], variables: Variables): string[] {
  const isHeading = ({ cells }: CellRow): boolean =>
    cells.length > 2 && !cells.some((cell) => /^[-+]?[.\d]/.test(cell));
  const [heading, second] = rows.filter(isHeading);
  if (!heading || second) return [];
  const table = rows.slice(rows.indexOf(heading));
  const isRemark = (cell = ""): boolean =>
    cell === "" || (hasWord(cell, variables, 2) && !labelRole(cell));
  const notes: string[] = [];
  for (const [j, name] of [...heading.cells.entries()].reverse()) {
    const isIndex = /^(?:i|stage)$/i.test(name) && labelRole(heading.cells[j + 1] ?? "") === "c";
    const column = table.map(({ cells }) => cells[j]);
    if (!isIndex && !(name && column.every(isRemark) && column.filter(Boolean).length > 1))
      continue;
    if (!isIndex) notes.push(`line ${heading.line}: the column ${quote(name)} is left out`);
    for (const row of table) {
      // A label in the column of numbers stays.
      const isLabel = isIndex && row !== heading && row.cells[j + 1] === "";
      row.cells = withoutTrailingBlanks(
        row.cells.toSpliced(isLabel && labelRole(row.cells[j]) ? j + 1 : j, 1),
      );
    }
  }
  return notes;
}

/** A row under a label that is not known holds embedded weights if its length and its sum say so. */
function withOtherRow(draft: Draft, { line, cells: [label, ...cells] }: CellRow): Draft {
  const row = attempt(() => readCells(cells, line, new Map())).value ?? [];
  const fits =
    !draft.bHat && row.length === draft.b.length && (addsUpTo(row, 1) || addsUpTo(row, 0));
  const note = `line ${line}: the row ${quote(label)} is ${fits ? "read as the second weights" : "left out"}`;
  return withWarnings(fits ? { ...draft, bHat: row } : draft, [note]);
}

function checkBrackets(cells: string[], line: number): void {
  const cell = cells.find((text) => /^\(\d*[.,]\d+\)$/.test(text));
  if (!cell) return;
  throw onLine(
    line,
    `a spreadsheet may mean a negative number by ${quote(cell)}; write it without brackets`,
  );
}

/** Under a heading such as a2, a1, c, moves c to the front and the columns of A into their order. */
function sortColumns(rows: CellRow[], variables: Variables): void {
  const isColumn = (cell: string): boolean => /^a[\W_i\d]*$/i.test(cell) && !variables.has(cell);
  const start = rows.findIndex(
    ({ cells }) =>
      cells.some(isColumn) && cells.every((x) => !x || isColumn(x) || labelRole(x) === "c"),
  );
  const heading = rows[start]?.cells ?? [];
  const margin = heading.findIndex(Boolean);
  const isNumbered = heading.slice(margin).every((x) => /\d/.test(x) || labelRole(x) === "c");
  const rank = (j: number): number =>
    j < margin
      ? -2
      : labelRole(heading[j]) === "c"
        ? -1
        : isNumbered
          ? +heading[j].replace(/\D/g, "")
          : j;
  const order = [...heading.keys()].sort((j, k) => rank(j) - rank(k));
  for (const row of rows.slice(start >>> 0).filter(({ cells }) => cells.length <= order.length))
    row.cells = withoutTrailingBlanks(order.map((j) => row.cells[j] ?? ""));
}

/** The rows between any title or heading and any closing note, without empty leading columns. */
function tableRows(rows: CellRow[], variables: Variables, byBlanks: boolean): CellRow[] {
  const isData = ({ cells }: CellRow): boolean => {
    const filled = cells.filter((cell) => cell !== "");
    const isLabelled = labelRole(filled[0] ?? "") !== undefined;
    const rest = filled.slice(isLabelled ? 1 : 0);
    const count = rest.filter((cell) => isEntry(cell, variables)).length;
    if (isLabelled && rest.length === 0) return labelRole(filled[0]) === "A";
    // "Table 3" and "order,2" are titles; a row with one mistyped cell is not.
    const startsWithWord = !isLabelled && cells[0] !== "" && !isEntry(cells[0] ?? "", variables);
    return count > 0 && 2 * count + (byBlanks || startsWithWord ? 0 : 1) > rest.length;
  };
  const data = rows.slice(Math.max(0, rows.findIndex(isData)), rows.findLastIndex(isData) + 1);
  const indent = Math.min(...data.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  return withoutNumbering(data.map(({ line, cells }) => ({ line, cells: cells.slice(indent) })));
}

const counts = (cells: string[], first: number): boolean =>
  cells.length > 1 && cells.every((cell, k) => cell === `${first + k}`);

/** Drops a heading that counts the columns, and with it the index column that pandas writes. */
function withoutNumbering(rows: CellRow[]): CellRow[] {
  const [corner, ...heading] = rows[0]?.cells ?? [];
  if (corner !== "" || !(counts(heading, 0) || counts(heading, 1))) return rows;
  const body = rows.slice(1);
  const index = body.map(({ cells }) => cells[0]);
  if (!counts(index, 0) && !counts(index, 1)) return body;
  return body
    .map(({ line, cells }) => ({ line, cells: cells.slice(1) }))
    .filter(({ cells }) => cells.length > 0);
}

function fromTable(all: CellRow[], variables: Variables, keepsBlanks: boolean): Draft {
  // A heading such as c, 1, 2, 3.
  const rows =
    labelRole(all[0].cells[0]) === "c" && !variables.has(all[0].cells[0]) ? all.slice(1) : all;
  const stray = rows.find(({ cells }) => !cells.some((cell) => isEntry(cell, variables)));
  if (stray) {
    throw onLine(
      stray.line,
      `${quote(stray.cells.join(" "))} stands between rows of numbers; keep one tableau in a file`,
    );
  }
  const [corner] = rows[rows.length - 1].cells;
  if (corner !== "" && isEntry(corner, variables)) {
    checkStages(rows.length / 4);
    const numbers = rows.map(({ cells, line }) => readCells(cells, line, variables));
    return fromBareRows(numbers, keepsBlanks);
  }
  const grid = rows.map(({ line, cells }): Row => ({
    line,
    left: cells.slice(0, 1),
    right: cells.slice(1),
    ruleAbove: false,
  }));
  const [stages, weights] = splitRows(grid, variables);
  const s = stages.length;
  const lengths = stages.map(({ right }) => right.length);
  const isFull = (row: Row): boolean => row.right.length >= s;
  // Labelled weights under a square matrix: there is no column for c.
  if (corner !== "" && weights.every(isFull) && lengths.every((n) => n === s - 1) && s > 1) {
    return fromLabelledBlocks([{ line: rows[0].line, cells: ["A"] }, ...rows], variables);
  }
  const short = [...(isTriangle(lengths) ? [] : stages), ...weights].find((row) => !isFull(row));
  if (short && !keepsBlanks) {
    throw onLine(short.line, "the row is short, and nothing shows which entries are zero");
  }
  return fromButcherRows(stages, weights, variables);
}
