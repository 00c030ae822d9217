// All that `analyze` says of a history correction.
import { parameter } from "../../algebra/formulas/formula.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { type Matrix, range } from "../../algebra/matrices/matrix.js";
import { baseOf, kindOf, type Method } from "../../tableau/method.js";
import { checkCorrection } from "./check.js";
import type { HistoryCorrection } from "./correction.js";
import { characteristic } from "./recurrence.js";
import { shiftMatrix } from "./shifts.js";
import { type Intervals, intervalsOf, type StabilityVerdict, verdictsOf } from "./stability.js";

export interface HistoryAnalysis extends HistoryCorrection {
  /** Both are for equal steps, and are decided in exact arithmetic. */
  negativeAxis: StabilityVerdict;
  aStable: StabilityVerdict;
  /** Of an explicit base, or of a pair's explicit part with no implicit term. Otherwise `null`. */
  intervals: Intervals | null;
  /** The shifts as formulas in rho1, rho2, …, where rho_j = h_(n−j)/h. `null` above degree 5. */
  readonly formulas: Matrix | null;
  /** The error of a run in 60 digits with uneven steps, on a nonlinear problem that it should solve exactly. */
  checkError: number;
}

/** The formulas of degree 6 fill many pages. */
const LONGEST_FORMULAS = 5;

function shiftFormulas({ degree, defects }: HistoryCorrection): Matrix | null {
  if (degree > LONGEST_FORMULAS) return null;
  const ratios = range(degree).map((j) => parameter(`rho${j + 1}`));
  return shiftMatrix(F, defects, ratios);
}

/** The recurrence of a pair on y′ = λy, where λy is the explicit term. */
export const explicitCharacteristic = (method: Method, correction: HistoryCorrection): Matrix =>
  characteristic(F, method.explicit!, correction.shifts, correction.explicit!.shifts);

export function historyAnalysis(given: Method, correction: HistoryCorrection): HistoryAnalysis {
  const method = baseOf(given);
  const Phi = characteristic(F, method.base, correction.shifts);
  const verdicts = verdictsOf(method, Phi);
  const bounded = method.explicit
    ? explicitCharacteristic(method, correction)
    : kindOf(method) === "explicit" && Phi;
  // The angle comes from samples, so the exact verdicts overrule it.
  let { angle } = correction;
  if (verdicts.negativeAxis.holds !== null)
    angle = verdicts.negativeAxis.holds ? (angle ?? 0) : null;
  if (angle === 90 && verdicts.aStable.holds === false) angle = 89.9;

  const { error: checkError, fault } = checkCorrection(method, correction);
  const warnings = [...correction.warnings, ...(fault ? [fault] : [])];
  let formulas: Matrix | null;
  return {
    ...correction,
    angle,
    ...verdicts,
    intervals: bounded ? intervalsOf(method, bounded) : null,
    get formulas() {
      return (formulas ??= shiftFormulas(correction));
    },
    checkError,
    warnings,
  };
}
