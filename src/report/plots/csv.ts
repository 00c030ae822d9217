import type { Cell, Plot } from "./plot.js";

function field(cell: Cell, column: string): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  // A spreadsheet would take such a name for a formula.
  const text = ["method", "note"].includes(column) && /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The numbers behind a plot, with a line of headings. A missing value is an empty field. */
export function plotCsv({ rows }: Plot): string {
  const columns = Object.keys(rows[0] ?? {});
  const lines = rows.map((row) => columns.map((column) => field(row[column], column)).join(","));
  return `${[columns.map((column) => field(column, "")).join(","), ...lines].join("\n")}\n`;
}
