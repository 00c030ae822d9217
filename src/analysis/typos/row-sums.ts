import type { Exact } from "../../algebra/exact.js";
import { exactField } from "../../algebra/matrices/field.js";
import type { RungeKuttaMethod } from "../../tableau/method.js";
import { fails } from "../../tableau/rounding/verdict.js";
import { rowSumGaps } from "../../tableau/row-sums.js";

/** The rows of A that do not sum to their nodes, even within rounding. */
export const strayRows = (method: RungeKuttaMethod): { row: number; gap: Exact }[] =>
  rowSumGaps(method).flatMap((verdict, row) =>
    fails(verdict) ? { row, gap: verdict.residual } : [],
  );

/** The base with its row sums for c, as an autonomous problem sees it. Itself if c is that already. */
export const onRowSums = (method: RungeKuttaMethod): RungeKuttaMethod =>
  strayRows(method).length === 0 ? method : summed(method);

export function summed(method: RungeKuttaMethod): RungeKuttaMethod {
  const { base, written } = method;
  const radii = written?.base.A.map((row) => ({
    radius: row.reduce((sum, { radius }) => sum + radius, 0),
  }));
  return {
    ...method,
    base: { ...base, c: base.A.map((row) => row.reduce(exactField.add)) },
    written: written && { ...written, base: { ...written.base, c: radii! } },
  };
}
