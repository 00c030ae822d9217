import { attempt, InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { countLines, lineAt, onLine } from "../lines.js";
import { findTableau, type Setting } from "../roles/index.js";
import { checkStages } from "../shape.js";
import { fromBareRows } from "../unlabelled.js";
import type { Variables } from "../variables.js";
import { joinedPair, readDefinitions, withDefinitions } from "./beside.js";
import {
  fromButcherRows,
  fromTwoBlockRows,
  isTwoBlock,
  readCells,
  splitRows,
  type Row,
} from "./grid.js";
import { cellToPlain, latexToPlain } from "./latex-math.js";
import { fromNamedColumns } from "./named-arrays.js";

const BOUNDARY =
  /\\(begin|end) ?\{(array|tabular|longtable|butchertableau|Nice(?:Array|Tabular)|(?:[pbBvV]|small)?matrix)\}/g;
const RULE =
  /\\(?:hline|hdashline|(?:top|mid|bottom)rule|(?:cline|hhline|cmidrule(?:\(\w{1,2}\))?)\{[^{}]{0,200}\})/g;
const ROW_END = /\\\\\*?(?: ?\[[-\d. ]{0,12}\\?[a-z]{2,20}\])?|\\cr\b|\\tabularnewline/;
/** A cell over several columns, and its content if that is no entry. */
const SPAN = /\\multicolumn\{(\d{1,2})\}\{[^{}]{0,40}\}(\{[$ ]{0,9}(?:A|a_\{i,?j\})?[$ ]{0,9}\})?/g;
const COLUMNS =
  /^\s*(?:\[[^\]]{0,40}\]\s*)?\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,99}\}){0,99}\}){0,999})\}/;

interface Table {
  /** The whole environment, and the start of its rows. */
  start: number;
  end: number;
  bodyStart: number;
  body: string;
  /** The number of columns left of the one inner bar. */
  bar?: number;
}

/** Reads a LaTeX array, or A and b given as matrices or entry by entry. Undefined if not LaTeX. */
export function readLatex(
  setting: Setting,
  source = setting.text,
  ofCode?: Variables,
): Draft | undefined {
  const text = source.replace(/(?<!\\)%.*/g, "").replaceAll("&amp;", "&");
  const found = findTables(text);
  // A scheme such as c | A over b may stand beside the table of numbers.
  const isScheme = ({ bar, body }: Table): boolean =>
    !!bar && !/\d/.test(body) && /\bA\b/.test(body);
  const tables = found.every(isScheme) ? found : found.filter((table) => !isScheme(table));
  const hasBareRows = text.includes("&") && text.includes("\\hline");
  if (tables.length === 0 && hasBareRows) {
    tables.push({ start: 0, end: text.length, bodyStart: 0, body: text });
  }
  if (tables.length === 0 && !/\\[dt]?frac|\\sqrt|[aA]_\{\d|\\alpha_/.test(text)) return undefined;

  const isAssigned = ({ start }: Table): boolean =>
    /=[\s&]*(?:\\[dt]?frac[\d{}]+\s*)?(?:\\left[([]\s*)?$/.test(
      text.slice(Math.max(0, start - 40), start),
    );
  const barred = tables.filter((table) => table.bar);
  const drawn = barred.length ? barred : tables.filter((table) => !isAssigned(table));
  const lines = drawn.slice(0, 2).map(({ start }) => lineAt(text, start));
  const tooMany = `found ${drawn.length} tables, the first two on lines ${lines.join(" and ")}; keep one in a file, or write IMEX beside a pair`;
  if (drawn.length > 2) throw new InputError(tooMany);
  const prose = drawn.length ? drawn.reduceRight(without, text) : withLists(text, tables);
  const variables = readDefinitions(latexToPlain(prose, true), ofCode);
  if (drawn.length === 0) {
    const { draft, doubt } = findTableau(variables, setting);
    if (doubt && !ofCode) throw doubt;
    return draft;
  }
  const drafts = (): Draft[] => drawn.map((table) => fromTable(table, text, variables, setting));
  const draft = drawn.length === 1 ? drafts()[0] : attempt(() => joinedPair(drafts(), text)).value;
  if (!draft) throw new InputError(tooMany);
  return withDefinitions(draft, variables);
}

function fromTable(table: Table, text: string, variables: Variables, setting: Setting): Draft {
  const rows = splitCells(table, lineAt(text, table.bodyStart));
  if (rows.length === 0) throw onLine(lineAt(text, table.start), "the table is empty");
  const cells = rows.map(({ line, left, right }) => ({ line, cells: [...left, ...right] }));
  const columns = fromNamedColumns(cells, variables, setting);
  if (columns) return columns;
  if (isTwoBlock(rows)) return fromTwoBlockRows(rows, variables);
  if (!table.bar && rows.every(({ left }) => /^[-(\d.]/.test(left[0]))) {
    const numbers = cells.map((row) => readCells(row.cells, row.line, variables));
    return fromBareRows(numbers, true);
  }
  return fromButcherRows(...splitRows(rows, variables), variables);
}

/** The innermost table environments. */
function findTables(text: string): Table[] {
  const tables: Table[] = [];
  let open: RegExpExecArray | undefined;
  for (const mark of text.matchAll(BOUNDARY)) {
    if (open && mark[1] === "end") {
      const inner = text.slice(open.index + open[0].length, mark.index);
      const columns = open[2].endsWith("matrix") ? null : COLUMNS.exec(inner);
      const body = inner.slice(columns?.[0].length ?? 0);
      const [start, end, bodyStart] = [
        open.index,
        mark.index + mark[0].length,
        mark.index - body.length,
      ];
      tables.push({ start, end, body, bodyStart, bar: barOf(columns?.[1]) });
    }
    open = mark[1] === "begin" ? mark : undefined;
  }
  if (open) throw onLine(lineAt(text, open.index), `\\end{${open[2]}} is missing`);
  return tables;
}

function barOf(columns = ""): number | undefined {
  const blocks = columns
    .replace(/\*\{?(\d{1,2})\}?\{([^{}]*)\}/g, (_, n: string, group: string) => group.repeat(+n))
    .replace(/\{[^{}]*\}|\[[^[\]]*\]/g, "")
    .replace(/\{[^{}]*\}|[^a-zA-Z|]/g, "")
    .split("|")
    .filter((block) => block !== "");
  return blocks.length === 2 ? blocks[0].length : blocks.length > 2 ? 1 : undefined;
}

/** The text beside a table, on its own lines. */
function without(text: string, { start, end }: Table): string {
  const lineEnds = text.slice(start, end).replace(/[^\n]+/g, "");
  return `${text.slice(0, start)}${lineEnds}$${text.slice(end)}`;
}

/** The text with each matrix as nested tuples, so that `A = \begin{pmatrix}…` is an assignment. */
function withLists(text: string, tables: Table[]): string {
  let [result, position] = ["", 0];
  for (const { start, end, body } of tables) {
    const rows = body.split("\\\\").filter((row) => row.trim());
    const filled = (row: string): string[] => row.split("&").map((x) => (x.trim() ? x : "0"));
    const list = rows.map((row) => `(${filled(row).join(", ")}, )`);
    const transposed = /^\s*(?:\\right.\s*)?\^/.test(text.slice(end, end + 20)) ? "'" : "";
    result += `${text.slice(position, start)}(${list.join(", ")}, )${transposed}`;
    position = end;
  }
  return result + text.slice(position);
}

function splitCells({ body, bar = 1 }: Table, firstLine: number): Row[] {
  const rows: Row[] = [];
  let [next, ruleAbove] = [firstLine, false];
  for (const part of body.split(ROW_END)) {
    const content = part.replace(RULE, "");
    const line = next + countLines(content.slice(0, content.length - content.trimStart().length));
    next += countLines(part);
    ruleAbove ||= content.length < part.length;
    if (content.trim() === "") continue;
    const cells = content
      .replace(SPAN, (span, n, blank) =>
        blank || n === "1" ? "&".repeat(Math.max(0, n - 1)) : span,
      )
      .split("&");
    checkStages(Math.max(rows.length, cells.length) / 3);
    const plain = cells.map((cell) => cellToPlain(cell, line));
    if (plain.length === 1 && plain[0] === "") continue;
    const left = Array.from({ length: bar }, (_, j) => plain[j] ?? "");
    rows.push({ line, left, right: plain.slice(bar), ruleAbove });
    ruleAbove = false;
  }
  return rows;
}
