// The GARK step on the scalar problem y′ = λy + g(t), over any field. It shares no code with the
// symbolic engine: it solves for the stages, as a solver does.
import type { Field } from "../../algebra/matrices/field.js";
import {
  apply,
  identity,
  isLowerTriangular,
  type Matrix,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import type { Tableau } from "../../tableau/method.js";
import { rowSums } from "../../tableau/rosenbrock/forms.js";
import { stageMatrices, stageNodes } from "../../tableau/stages.js";

/** A field whose numbers have a size to pivot on. */
export interface Arithmetic<T> extends Field<T> {
  size(x: T): number;
}

/** By Gauss-Jordan elimination. Gives nothing for a singular matrix. */
function invert<T>(F: Arithmetic<T>, M: Matrix<T>): T[][] | undefined {
  const unit = identity(F, M.length);
  const rows = M.map((row, i) => [...row, ...unit[i]]);
  const mayPivot = !isLowerTriangular(F, M);
  for (let k = 0; k < rows.length; k++) {
    for (let i = k + 1; mayPivot && i < rows.length; i++) {
      if (F.size(rows[i][k]) > F.size(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    const pivot = rows[k][k];
    if (F.size(pivot) < 1e-6) return undefined;
    rows[k] = rows[k].map((x) => F.div(x, pivot));
    rows.forEach((row, i) => {
      if (i === k || F.isZero(row[k])) return;
      rows[i] = row.map((x, j) => (F.isZero(rows[k][j]) ? x : F.sub(x, F.mul(row[k], rows[k][j]))));
    });
  }
  return rows.map((row) => row.slice(M.length));
}

/** Sample j of the forcing is g(t_n + nodes[j] h) + slopes[j] h g′(t_n). */
export interface Samples<T> {
  nodes: Vector<T>;
  slopes: Vector<T>;
}

export function samplesOf<T>(F: Field<T>, tableau: Tableau<T>): Samples<T> {
  const { companion } = tableau;
  if (companion) return { nodes: companion.c, slopes: companion.c.map(() => F.zero) };
  return { nodes: stageNodes(F, tableau), slopes: rowSums(F, stageMatrices(F, tableau).Gamma) };
}

/** y_(n+1) from y_n and h times the samples of the forcing. */
export type Step<T> = (y: T, forcing: Vector<T>) => T;

/** The step for Z = hλ. Gives nothing where the stage equations are singular, or nearly so. */
export function scalarStepper<T>(F: Arithmetic<T>, tableau: Tableau<T>, Z: T): Step<T> | undefined {
  const { A, b } = tableau.base;
  const companion = tableau.companion ?? tableau.base;
  const inverse = invert(
    F,
    A.map((row, i) => row.map((x, j) => F.sub(i === j ? F.one : F.zero, F.mul(Z, x)))),
  );
  if (!inverse) return undefined;
  return (y, forcing) => {
    const stages = apply(
      F,
      inverse,
      apply(F, companion.A, forcing).map((x) => F.add(y, x)),
    );
    return F.add(y, F.add(F.mul(Z, F.dot(b, stages)), F.dot(companion.b, forcing)));
  };
}
