// The LaTeX that `gark export` writes for a large tableau: labelled tables, and lists.
import { quote } from "../../../errors.js";
import { countLines, onLine } from "../lines.js";
import { cellToPlain, latexToPlain } from "../tables/latex-math.js";
import { counted, explicitEntries, rowEntries, TITLES, type Entry, type Taken } from "./text.js";

const SYMBOL = String.raw`(\\hat\{[bm]\}|\\gamma|[mCabcdGABHDKM]|\\alpha|\\beta)(?:\^\{\\\{(2|1,2|E|P)\\\}\})?`;
const ROW_LABEL = new RegExp(String.raw`^${SYMBOL}_(?:j|\{(\d{1,4}),j\})$`);
const LISTED = new RegExp(String.raw`^${SYMBOL}_\{(?:(\d{1,4}),)?(\d{1,4})\}\s*&=([^]*)$`);
const CAPTION = String.raw`\\text\{(?:${TITLES})(?: \(entries|:| \})`;
const TABLE = /\\begin\{array\}\{c\|c+\}((?:(?!\\begin\{array)[^])*?)\\end\{array\}/g;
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
  const isLabelled = rows.length > 0 && rows.every(({ label }) => ROW_LABEL.test(label));
  if (!isExplicit && !isLabelled) return undefined;
  return rows.flatMap(({ label, cells, line }, i) => {
    const [, letter, mark, row = 1] = ROW_LABEL.exec(isExplicit ? `${label}_j` : label) ?? [];
    const plain = cells.map((cell) => cellToPlain(cell, line));
    if (isExplicit && mark !== "E")
      return explicitEntries(cellToPlain(label, line), plain, i + 1, line);
    return rowEntries(
      arrayName(letter, mark),
      +row,
      plain,
      numbers ?? counted(rows[0].cells),
      line,
    );
  });
}

function listEntries(body: string, firstLine: number): Entry[] | undefined {
  const rows = rowsOf(body, firstLine).slice(1);
  if (!rows.some(({ text }) => LISTED.test(text))) return undefined;
  return rows.flatMap(({ text, line }) => {
    const [, letter, mark, row = 1, column, value] = LISTED.exec(text) ?? [];
    if (!letter) throw onLine(line, `${quote(text)} is not a coefficient`);
    return rowEntries(arrayName(letter, mark), +row, [cellToPlain(value, line)], [+column], line);
  });
}

export function takeLatexEntries(source: string): Taken {
  const found: Entry[][] = [];
  const blank = (part: string): string => `$$${"\n".repeat(countLines(part))}`;
  function without(text: string, pattern: RegExp, read: typeof tableEntries): string {
    let [line, before] = [1, 0];
    return text.replace(pattern, (whole, body: string, start: number) => {
      [line, before] = [line + countLines(text.slice(before, start)), start];
      const entries = read(body, line);
      return entries && found.push(entries) ? blank(whole) : whole;
    });
  }
  const text = joinLines(source.replace(/(?<!\\)%.*/g, "")).replace(TABLE_CAPTION, blank);
  const rest = without(without(text, LIST, listEntries), TABLE, tableEntries);
  const prose = found.length > 0 ? latexToPlain(rest.replace(TABLE, blank), true) : "";
  return { entries: found.flat(), rest, prose };
}
