// The LaTeX that `gark export` writes for a large tableau: labelled tables, and lists.
import { InputError, quote } from "../../../errors.js";
import { countLines } from "../decode.js";
import { cellToPlain } from "../tables/latex-math.js";
import type { Entry } from "./parts.js";

/** The start of a caption. */
export const TITLES =
  /Coefficients|Base method|(?:Im|Ex)plicit part|Companion|Interpolant(?: of the [a-z ]{1,20})?|Predictor|Stage forcing(?: of the predictor)?|(?:Transformed )?Rosenbrock method|Williamson form|Shu-Osher form|History correction(?: with any steps)?|Further shift[a-zA-Z ]{1,30}?/
    .source;

const SYMBOL = String.raw`(\\hat\{[bm]\}|\\gamma|[mCabcdGABHDKM]|\\alpha|\\beta)(?:\^\{\\\{(2|1,2|E|P)\\\}\})?`;
const ROW_LABEL = new RegExp(String.raw`^${SYMBOL}_(?:j|\{(\d{1,4}),j\})$`);
const LISTED = new RegExp(String.raw`^${SYMBOL}_\{(?:(\d{1,4}),)?(\d{1,4})\}\s*&=([^]*)$`);
const CAPTION = String.raw`\\text\{(?:${TITLES})(?: \(entries|:| \})`;
export const TABLE = /\\begin\{array\}\{c\|c+\}((?:(?!\\begin\{array)[^])*?)\\end\{array\}/g;
const LIST = new RegExp(
  String.raw`\\begin\{align(?:\*|ed)\}(\s*&${CAPTION}(?:(?!\\begin\{align)[^])*?)\\end\{align(?:\*|ed)\}`,
  "g",
);
/** A caption ends where its table starts. */
const TABLE_CAPTION = new RegExp(
  String.raw`${CAPTION}(?:(?!\\begin)[^]){0,400}(?=\\begin\{array)`,
  "g",
);

const NAMES: Record<string, string> = {
  a: "A",
  "\\hat{b}": "bHat",
  "\\hat{m}": "mHat",
  "\\gamma": "gamma",
  d: "dense",
  ...Object.fromEntries([..."HDKM"].map((letter) => [letter, "shifts"])),
  A: "williamson_A",
  B: "williamson_B",
  "\\alpha": "alpha",
  "\\beta": "beta",
};

const arrayName = (letter: string, mark = ""): string =>
  (NAMES[letter] ?? letter) + mark.replace(",", "");

/** The end of a row, or the place where a formula goes on in the next one. */
const ROW_END = /(\\backslash\s{0,9})?\\\\(\s{0,200}&\s{0,9}\\quad\s{0,9})?|\\end\{/g;

/** Joins the lines of each broken formula. Their line ends follow it, so lines keep their numbers. */
function joinLines(text: string): string {
  let owed = "";
  return text.replace(ROW_END, (mark, inNumber?: string, continues?: string) => {
    if (continues) {
      owed += "\n".repeat(countLines(mark));
      return inNumber ? "" : " ";
    }
    const result = mark === "\\end{" ? owed + mark : mark + owed;
    owed = "";
    return result;
  });
}

function rowsOf(body: string, line: number): { text: string; line: number }[] {
  return body.split("\\\\").flatMap((part) => {
    const content = part.replaceAll("\\hline", "");
    const row = { text: content.trim(), line: line + countLines(/^\s*/.exec(content)![0]) };
    line += countLines(part);
    return row.text ? [row] : [];
  });
}

/** The entries of a table whose rows are labelled, or of the explicit part as Butcher draws it. */
function tableEntries(body: string, firstLine: number): Entry[] | undefined {
  const rows = rowsOf(body, firstLine).map(({ text, line }) => {
    const [label, ...cells] = text.split("&").map((cell) => cell.trim());
    return { label, cells, line };
  });
  const isExplicit = rows.some(({ label }) => label === "b^{\\{E\\}}");
  const numbers = rows[0]?.label === "j" ? rows.shift()!.cells.map(Number) : undefined;
  if (!isExplicit && !(rows.length > 0 && rows.every(({ label }) => ROW_LABEL.test(label)))) {
    return undefined;
  }
  return rows.flatMap(({ label, cells, line }, i) => {
    const wanted = (numbers ?? rows[0].cells).length;
    if (cells.length !== wanted) {
      throw new InputError(`line ${line}: the row has ${cells.length} of ${wanted} entries`);
    }
    const [, letter, mark, row = 1] = ROW_LABEL.exec(isExplicit ? `${label}_j` : label) ?? [];
    const isStage = isExplicit && mark !== "E";
    const place = isStage
      ? { array: "AE", row: i + 1 }
      : { array: arrayName(letter, mark), row: +row };
    return [
      ...(isStage
        ? [{ array: "cE", row: 1, column: i + 1, text: cellToPlain(label, line), line }]
        : []),
      ...cells.map((cell, j) => ({
        ...place,
        column: numbers?.[j] ?? j + 1,
        text: cellToPlain(cell, line),
        line,
      })),
    ];
  });
}

function listEntries(body: string, firstLine: number): Entry[] | undefined {
  const rows = rowsOf(body, firstLine).slice(1);
  if (!rows.some(({ text }) => LISTED.test(text))) return undefined;
  return rows.map(({ text, line }) => {
    const [, letter, mark, row = 1, column, value] = LISTED.exec(text) ?? [];
    if (!letter) throw new InputError(`line ${line}: ${quote(text)} is not a coefficient`);
    return {
      array: arrayName(letter, mark),
      row: +row,
      column: +column,
      text: cellToPlain(value, line),
      line,
    };
  });
}

/** The entries in labelled tables and in lists, and the text without them. */
export function takeLatexEntries(source: string): { entries: Entry[]; rest: string } {
  let text = joinLines(source.replace(/(?<!\\)%.*/g, ""));
  const found: Entry[][] = [];
  const blank = (part: string): string => `$$${"\n".repeat(countLines(part))}`;
  const take = (pattern: RegExp, read: typeof tableEntries): void => {
    let [line, counted] = [1, 0];
    text = text.replace(pattern, (whole, body: string, start: number, all: string) => {
      [line, counted] = [line + countLines(all.slice(counted, start)), start];
      const entries = read(body, line);
      if (entries) found.push(entries);
      return entries ? blank(whole) : whole;
    });
  };
  text = text.replace(TABLE_CAPTION, blank);
  take(LIST, listEntries);
  take(TABLE, tableEntries);
  return { entries: found.flat(), rest: text };
}
