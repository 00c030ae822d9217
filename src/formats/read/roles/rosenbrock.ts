// Rosenbrock methods, whose tables look like a Butcher tableau.
import { isBlank, rows } from "../values.js";
import type { Variable } from "../variables.js";
import { isTable, type NamedArray } from "./arrays/arrays.js";
import { isCalled, keyOf } from "./arrays/names.js";
import { OtherClassError } from "./checks/other-classes.js";
import { isLower } from "./matrix/layouts.js";

export const rosenbrockError = (line: number, evidence: string): Error =>
  new OtherClassError(`line ${line}: this is a Rosenbrock method (${evidence}), which is read only from JSON`);

/** Beside A, a Rosenbrock method has a second lower triangular matrix: Γ, or C in Hairer's codes. */
export function checkRosenbrock(arrays: NamedArray[], variables: Variable[], isMentioned: boolean): void {
  const matrix = arrays.find((x) => isCalled(x, /^(?:a|alpha|aij)$/) && (isTable(x) || isMentioned));
  const second = arrays.find((array) => {
    if (!matrix || isBlank(array.value) || array === matrix) return false;
    const isGamma = isCalled(array, /^(?:gam(?:ma)?(?:ij)?|g)$/);
    if (!isTable(array)) return isGamma && isMentioned;
    return isLower(rows(array.value!)) && (isGamma || isCalled(array, /^c(?:ij)?$/));
  }) ?? variables.find((x) => matrix && !x.isRead && !isBlank(x.value) && /^gam(?:ma)?21$/.test(keyOf(x.name)));
  if (second) throw rosenbrockError(second.line, `${second.name} stands beside ${matrix!.label}`);
}
