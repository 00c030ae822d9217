import {
  type HistoryChoice,
  type HistoryCorrection,
  requestedCorrection,
} from "../analysis/history/correction.js";
import { InputError } from "../errors.js";
import type { Treatment } from "../integration/solution.js";
import { baseOf, type Method } from "../tableau/method.js";

/** A method in a study, and how it treats f where that is not its default. */
export interface Contender {
  method: Method;
  role: "base" | "companion" | "history";
  nonlinear?: Treatment;
  correction?: HistoryCorrection;
}

/** The method, after its base if it is a GARK method. A history correction replaces the companion. */
export function contendersOf(
  method: Method,
  nonlinear?: Treatment,
  history?: HistoryChoice,
): Contender[] {
  if (nonlinear !== undefined && nonlinear !== "explicit" && nonlinear !== "implicit") {
    throw new InputError('nonlinear: expected "explicit" or "implicit"');
  }
  const correction = requestedCorrection(method, history);
  if (correction) {
    const base: Contender = { method: baseOf(method), role: "base", nonlinear };
    return [base, { ...base, role: "history", correction }];
  }
  if (!method.companion) return [{ method, role: "base", nonlinear }];
  // The base is the baseline: the ordinary Runge-Kutta method, or the ordinary IMEX pair.
  const ofBase = nonlinear === "implicit" ? nonlinear : undefined;
  return [
    { method: baseOf(method), role: "base", nonlinear: ofBase },
    { method, role: "companion", nonlinear },
  ];
}
