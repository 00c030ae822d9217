// The history correction, written beside the tableau of its base.
import type { Exact } from "../../algebra/exact.js";
import type { Matrix } from "../../algebra/matrices/matrix.js";
import type { HistoryCorrection } from "../../analysis/history/correction.js";
import type { Method } from "../../tableau/method.js";
import { supportedDigits } from "./entries/decimals.js";
import type { Group } from "./arrays.js";

interface Table {
  title: string;
  name: string;
  symbol: string;
  /** The name of the number of columns. */
  width: string;
  /** What stage i adds to its argument. */
  text: string;
  latex: string;
}

const SHIFTS: Table = {
  title: "History correction",
  name: "shifts",
  symbol: "H",
  width: "past",
  text: "with equal steps, stage i evaluates f at Y[i] + sum_j shifts[i,j] y(t - (j-1) h), from j = 1",
  latex: "\\textstyle\\sum_j H_{i,j} \\, y_{n+1-j}",
};

const DEFECTS: Table = {
  title: "History correction with any steps",
  name: "defects",
  symbol: "D",
  width: "past",
  text: "the shift of stage i is sum_k defects[i,k] P[k], where sum_k P[k] theta^(k-1) interpolates the past y(t + theta h), from k = 1",
  latex: "\\textstyle\\sum_k D_{i,k} \\, P_{k-1}",
};

const EXPLICIT_SHIFTS: Table = {
  title: "Further shift of the pair",
  name: "term_shifts",
  symbol: "K",
  width: "past_terms",
  text: "with equal steps, add h sum_j term_shifts[i,j] e(t - (j-1) h) to the shift, from j = 1, and evaluate e at the nodes c",
  latex: "h \\textstyle\\sum_j K_{i,j} \\, E_{n+1-j}",
};

const EXPLICIT_DEFECTS: Table = {
  title: "Further shift with any steps",
  name: "term_defects",
  symbol: "M",
  width: "past_terms",
  text: "add h sum_k term_defects[i,k] Q[k], where sum_k Q[k] theta^(k-1) interpolates the past e(t + theta h), from k = 1",
  latex: "h \\textstyle\\sum_k M_{i,k} \\, Q_{k-1}",
};

const JACOBIAN_SHIFTS: Table = {
  title: "Further shift of a Rosenbrock method",
  name: "jacobian_shifts",
  symbol: "K",
  width: "past",
  text: "take sum_j jacobian_shifts[i,j] y(t - (j-1) h) out of the argument of f, and add J times it to the value of f",
  latex: "\\textstyle\\sum_j K_{i,j} \\, y_{n+1-j}",
};

const JACOBIAN_DEFECTS: Table = {
  title: "Further shift with any steps",
  name: "jacobian_defects",
  symbol: "M",
  width: "past",
  text: "the part that J multiplies is sum_k jacobian_defects[i,k] P[k]",
  latex: "\\textstyle\\sum_k M_{i,k} \\, P_{k-1}",
};

/** The shifts and the defects, and then those of a pair's explicit term or of a Rosenbrock method's Jacobian. */
export function historyGroups(method: Method, correction: HistoryCorrection): Group<Exact>[] {
  const group = (
    { title, name, symbol, width, text, latex }: Table,
    rows: Matrix,
  ): Group<Exact> => ({
    title,
    formula: { text, latex: ["\\text{stage } i", "\\text{ is shifted by }", latex] },
    arrays: [{ name, symbol, meaning: text, rows, shape: ["stages", width] }],
    digits: supportedDigits(method),
  });
  const { shifts, defects, explicit, jacobian } = correction;
  return [
    group(SHIFTS, shifts),
    group(DEFECTS, defects),
    ...(explicit
      ? [group(EXPLICIT_SHIFTS, explicit.shifts), group(EXPLICIT_DEFECTS, explicit.defects)]
      : []),
    ...(jacobian
      ? [group(JACOBIAN_SHIFTS, jacobian.shifts), group(JACOBIAN_DEFECTS, jacobian.defects)]
      : []),
  ];
}

/** What a user of the exported shifts must know. */
export function historyNote({ degree, angle, growth, jacobian }: HistoryCorrection): string {
  const stability =
    angle === null
      ? "It is stable on only a part of the negative axis."
      : `Its stability angle is ${angle} degrees.`;
  return (
    `The history correction has degree ${degree}. ${stability} ` +
    `Let no step be more than ${growth} times the last for long.` +
    (jacobian
      ? " The further shift is the part of the shift that does not enter f: in either form, J times it is added to the value of f."
      : "")
  );
}
