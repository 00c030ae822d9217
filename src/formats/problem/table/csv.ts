// The times and values in a CSV file, between any titles above and notes below.
import { attempt, InputError, quote } from "../../../errors.js";
import { type CellRow, isNumeric, readNumbers, splitRows } from "./csv-cells.js";
import type { Sample } from "./interpolate.js";
import { mentionsTime, timeColumn } from "./time-column.js";

const filled = ({ cells }: CellRow): string[] => cells.filter((cell) => cell !== "");

/** A row of the table starts with a digit and is mostly numbers, though a cell may be mistyped. */
function isData(row: CellRow): boolean {
  const cells = filled(row);
  if (cells.length < 2) return isNumeric(cells[0]) && row.cells.length > 1;
  return isNumeric(cells[0]) || (/^[-+.]?\d/.test(cells[0]) && isNumeric(cells[1]));
}

/** Rows between the headings and the first good row are data too, so that their fault is named. */
function firstDataRow(rows: CellRow[]): number {
  const good = rows.findIndex(isData);
  if (good < 0) throw new InputError("expected rows of numbers: the time, then the value");
  const heading = rows.slice(0, good).findLastIndex(({ cells }) => !cells.some(isNumeric));
  const isAsWide = (row: CellRow): boolean => filled(row).length === filled(rows[good]).length;
  const between = rows.slice(heading + 1, good);
  const isHeaded = heading >= 0 && isAsWide(rows[heading]);
  const isFaulty = (row: CellRow): boolean => isAsWide(row) && !mentionsTime(filled(row)[0]);
  return isHeaded && between.every(isFaulty) ? heading + 1 : good;
}

/** The columns that hold anything, without one that only numbers the rows. */
function usedColumns(data: CellRow[], headings: string[]): number[] {
  const used = new Set<number>();
  for (const { cells } of data) cells.forEach((cell, k) => cell !== "" && used.add(k));
  const columns = [...used].sort((a, b) => a - b);
  const [first] = columns;
  const isIndex =
    columns.length > 2 &&
    headings.length > 0 &&
    /^(?:|#|no\.?|index|id|row|unnamed: 0)$/i.test(headings[first] ?? "") &&
    data.every(({ cells }, k) => Number(cells[first]) === Number(data[0].cells[first]) + k);
  return isIndex ? columns.slice(1) : columns;
}

/** The columns that a term names, each by its heading or by its number from 1. */
export interface ColumnChoice {
  column?: string;
  timeColumn?: string;
}

/** The column of the times and that of the values. */
function chooseColumns(
  data: CellRow[],
  headings: string[],
  choice: ColumnChoice,
  read: (columns: number[]) => number[][],
): number[] {
  const used = usedColumns(data, headings);
  const numeric = used.filter((k) => data.some(({ cells }) => isNumeric(cells[k])));
  const columns = numeric.length > 1 ? numeric : used;
  if (columns.length < 2) throw new InputError("expected two columns: the time and the value");
  const describe = (list: number[]): string =>
    list.map((k) => (headings[k] ? quote(headings[k]) : k + 1)).join(" or ");
  const named = (wanted: string | undefined, list: number[]): number | undefined =>
    wanted === undefined
      ? undefined
      : (list.find((k) => headings[k] === wanted) ??
        list.find((k) => headings[k]?.toLowerCase() === wanted.toLowerCase()) ??
        list.find((k) => `${k + 1}` === wanted));

  const numbersOf = (k: number): number[] => attempt(() => read([k]).flat()).value ?? [];
  const value = named(choice.column, columns);
  const time =
    choice.timeColumn === undefined
      ? timeColumn(columns, headings, value, numbersOf, describe)
      : named(choice.timeColumn, columns);
  if (time === undefined) {
    const wanted = quote(choice.timeColumn!);
    throw new InputError(`no column is ${wanted}; set "timeColumn" to ${describe(columns)}`);
  }
  const others = columns.filter((k) => k !== time);
  const advice = `set "column" to ${describe(others)}`;
  if (choice.column !== undefined) {
    const column = named(choice.column, others);
    if (column !== undefined) return [time, column];
    throw new InputError(`no column of values is ${quote(choice.column)}; ${advice}`);
  }
  if (others.length === 1) return [time, others[0]];
  const odd = data.find((row) => filled(row).length !== filled(data[0]).length);
  const where = odd ? ` (see line ${odd.line})` : "";
  throw new InputError(`there are ${others.length} columns of values${where}; ${advice}`);
}

export function parseTableCsv(
  text: string,
  choice: ColumnChoice = {},
): { samples: Sample[]; note?: string } {
  const { rows, delimiter } = splitRows(text);
  const start = firstDataRow(rows);
  const end = rows.findLastIndex(isData) + 1;
  const width = filled(rows[start]).length;
  // A row of units may stand under the headings.
  const above = rows.slice(Math.max(0, start - 2), start).filter((x) => x.cells.length >= width);
  const heading = above.find(({ cells }) => cells.some(mentionsTime)) ?? above.at(-1);
  const headings = heading?.cells ?? [];
  // Files that were joined repeat their headings.
  const data = rows.slice(start, end).filter(({ cells }) => cells.join() !== headings.join());
  const read = (columns: number[]): number[][] =>
    readNumbers(
      data.map(({ line, cells }) => ({ line, cells: columns.map((k) => cells[k] ?? "") })),
      delimiter,
    );
  const numbers = read(chooseColumns(data, headings, choice, read));
  const after = rows.slice(end).find(({ cells }) => cells.some(isNumeric));
  return {
    samples: numbers.map(([t, value], k) => ({ place: `line ${data[k].line}`, t, value })),
    note: after && `line ${after.line} is left out: ${quote(filled(after)[0])} is not a time`,
  };
}
