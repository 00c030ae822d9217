import { at, quote } from "../../../errors.js";
import { readEntry } from "../code/evaluate/entry.js";
import type { Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { checkNystrom } from "../roles/checks/other-classes.js";
import { fromPolynomials } from "../roles/parts/interpolant.js";
import { checkStages, entries, padded } from "../shape.js";
import type { Variables } from "../variables.js";
import { labelRole } from "./words.js";

/** One row of a drawn tableau: its cells on each side of the bar. An empty cell is zero. */
export interface Row {
  line: number;
  left: string[];
  right: string[];
  ruleAbove: boolean;
}

export function readCells(cells: string[], line: number, variables: Variables): Numeral[] {
  return cells.map((cell) =>
    cell === ""
      ? Numeral.blank
      : at(`line ${line}: cannot read ${quote(cell)}`, () => readEntry(cell, variables)),
  );
}

export function withoutTrailingBlanks(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
}

const isBlank = (cells: string[]): boolean => cells.every((cell) => cell === "");

/** Whether the rows are the paper's c1 | c2 over A | A12 over b | b2. */
export function isTwoBlock(rows: Row[]): boolean {
  const s = rows[0].left.length;
  if (s > 1) return true;
  const isNumbers = (row: Row): boolean => !isBlank(row.left) && !labelRole(row.left[0]);
  const isRuled = rows.length >= 3 && rows.length <= 4 && rows[1].ruleAbove && rows[2].ruleAbove;
  if (!isRuled || !rows.slice(0, 3).every(isNumbers)) return false;
  // The one weight of the base is 1. Another number there is the order of a row of weights.
  return isBlank(rows[3]?.right ?? []) || (+rows[2].left[0] === 1 && isNumbers(rows[3]));
}

/** Splits the rows of a Butcher tableau into stages and weights, and drops those that only space. */
export function splitRows(all: Row[], variables: Variables): [Row[], Row[]] {
  const hasHeading = labelRole(all[0].left[0] ?? "") === "c" && !variables.has(all[0].left[0]);
  const rows = hasHeading ? all.slice(1) : all;
  const isEmpty = (row: Row): boolean => isBlank(row.left) && isBlank(row.right);
  const isMarked = ({ left }: Row): boolean =>
    isBlank(left) || (!variables.has(left[0]) && labelRole(left[0]) !== undefined);
  const width = Math.max(0, ...rows.map((row) => row.right.length));
  const rules = rows.flatMap((row, i) => (i > 0 && row.ruleAbove ? [i] : []));
  const marked = Math.max(1, rows.findLastIndex((row) => !isMarked(row)) + 1);
  const byMarks = marked < rows.length ? marked : rules[0];
  const start = rules.length === 1 ? rules[0] : rules.includes(width) ? width : byMarks;
  const weights = rows.slice(start ?? rows.length).filter((row) => !isEmpty(row));
  if (weights.length === 0) {
    const line = all[all.length - 1].line;
    throw onLine(line, "the tableau ends without a row of weights under a rule");
  }
  if (weights.length > 2 && !weights.every((row) => isMarked(row) || addsOrder(row, width))) {
    throw onLine(weights[1].line, "more rows follow the weights; keep one tableau in a file");
  }
  const stages = rows.slice(0, start);
  while (stages.length > Math.max(width, 1) && stages.some(isEmpty)) {
    stages.splice(stages.findLastIndex(isEmpty), 1);
  }
  checkStages(stages.length);
  return [stages, weights];
}

/** ARKODE's manual puts the order before the weights. */
function addsOrder({ left, right }: Row, s: number): boolean {
  return /^[1-9]\d?$/.test(left[0]) && right.length === s;
}

export function fromButcherRows(stages: Row[], weights: Row[], variables: Variables): Draft {
  const s = stages.length;
  const read = ({ right, line }: Row): Numeral[] => fitted(right, s, line, variables, "stage");
  // Weights in a θ that nothing else uses are an interpolant.
  const hasTheta = ({ right }: Row): boolean => right.some((cell) => /θ|theta/.test(cell));
  const isFree = !variables.has("theta") && !stages.some(hasTheta) && !hasTheta(weights[0]);
  const polynomials = isFree ? weights.find(hasTheta) : undefined;
  if (polynomials) {
    const dense = at(`line ${polynomials.line}`, () => fromPolynomials(read(polynomials), "theta"));
    const others = weights.filter((row) => row !== polynomials);
    return { ...fromButcherRows(stages, others, variables), dense };
  }
  for (const { left, right, line } of weights) {
    const isNumber =
      /^[-+.\d(]|^sqrt/.test(left[0] ?? "") && !/^\d+ ?(?:st|nd|rd|th)/.test(left[0]);
    if (isNumber && !(/^\(?\d+\)?$/.test(left[0]) && right.length >= s)) {
      throw onLine(line, `a row of weights starts with ${quote(left[0])} in the c column`);
    }
  }
  const roles = weights.map(({ left }) => labelRole(left[0] ?? ""));
  const isSwapped = roles[0] === "bHat" && weights.length > 1 && roles[1] !== "bHat";
  const A = stages.map(read);
  const [b, bHat] = (isSwapped ? [weights[1], weights[0]] : weights.slice(0, 2)).map(read);
  const c = stages.map(({ left, line }) => fitted(left, 1, line, variables, "node")[0]);
  checkNystrom(A, c, stages[0].line);
  const isError = /^e(?:rr(?:or)?)?(?:_[ij])?$/i.test(weights[1]?.left[0] ?? "");
  const warnings = weights.slice(2).map(({ line }) => `line ${line}: further weights are left out`);
  if (stages.every(({ left }) => isBlank(left)) && A.flat().some((x) => x !== Numeral.blank))
    return { A, b, bHat, isError, warnings };
  const odd = stages.find(
    ({ left }, i) => isBlank(left) && Math.abs(Numeral.sum(A[i]).estimate) > 0.01,
  );
  if (odd) throw onLine(odd.line, "the row has entries, but no node c");
  return { A, b, bHat, c, isError, warnings };
}

export function fromTwoBlockRows(rows: Row[], variables: Variables): Draft {
  const [s, n] = [rows[0].left.length, rows[0].right.length];
  checkStages(Math.max(s, n));
  if (!rows[1]?.ruleAbove || !rows[s + 1]?.ruleAbove || rows.length > s + 3) {
    throw onLine(
      rows[0].line,
      `with ${s} columns left of the bar, a GARK tableau needs a row of ` +
        `nodes, a rule, ${s} rows, a rule and the weights`,
    );
  }
  const left = rows.map((row) => fitted(row.left, s, row.line, variables, "base stage"));
  const right = rows.map((row) => fitted(row.right, n, row.line, variables, "companion node"));
  const block = (side: Numeral[][]): { A: Numeral[][]; b: Numeral[]; c: Numeral[] } => ({
    A: side.slice(1, s + 1),
    b: side[s + 1],
    c: side[0],
  });
  const hasSecond = rows[s + 2] && !isBlank(rows[s + 2].right);
  const companion = { ...block(right), bHat: hasSecond ? right[s + 2] : undefined };
  return { ...block(left), bHat: left[s + 2], companion };
}

function fitted(
  cells: string[],
  length: number,
  line: number,
  variables: Variables,
  what: string,
): Numeral[] {
  const given = withoutTrailingBlanks(cells);
  if (given.length > length) {
    throw onLine(
      line,
      `found ${entries(given.length)} for ${length} ${what}${length === 1 ? "" : "s"}`,
    );
  }
  return padded(readCells(given, line, variables), length);
}
