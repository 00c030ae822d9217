import type { HistoryChoice } from "../analysis/history/correction.js";
import { at, checkWhole, InputError } from "../errors.js";
import { limits } from "../limits.js";
import { checkFinite } from "../problems/check-arrays.js";
import type { Problem } from "../problems/problem.js";
import type { AdaptiveOptions } from "./control/adaptive.js";
import { evenGrid, roundingOf, type Grid } from "./core/grid.js";
import { Tolerance } from "./core/tolerance.js";
import type { State, Treatment } from "./solution.js";
import { short } from "./stopped.js";

/** Give `steps` for fixed steps, or a tolerance for adaptive ones. */
export interface IntegrateOptions extends AdaptiveOptions {
  /** A number of equal steps, or the times at which the steps begin and end, from t0 to tf. */
  steps?: number | ArrayLike<number>;
  /** The error allowed in unknown i is atol + rtol |y_i|. Either one defaults to the other. */
  rtol?: number;
  atol?: number;
  /** Times at which to keep the state, as `trajectory`. They do not change the steps. */
  at?: ArrayLike<number>;
  /** By default explicit for a GARK method and an IMEX pair, and implicit for a plain method. */
  nonlinear?: Treatment;
  /** The history correction, in place of any companion: its degree, or `true` for the default. */
  history?: HistoryChoice;
  /** A Rosenbrock method keeps one Jacobian and its factors for up to this many steps of one size. */
  jacobianEvery?: number;
  /** Keep the state at t0 and after every step. */
  trajectory?: boolean;
  /** Called after each step. The next step overwrites the arrays in `state`. */
  onStep?: (state: State, step: number) => void;
}

export function checkStepCount(steps: number): void {
  if (Number.isInteger(steps) && steps >= 1 && steps <= limits.steps) return;
  throw new InputError(`steps: expected a whole number from 1 to ${limits.steps}, not ${steps}`);
}

export function checkCallback(name: string, callback: unknown): void {
  if (!callback || typeof callback === "function") return;
  throw new InputError(`${name}: expected a function`);
}

export const isAdaptive = ({ rtol, atol }: IntegrateOptions): boolean =>
  rtol !== undefined || atol !== undefined;

/** The checks that need no problem. */
export function checkOptions(options: IntegrateOptions): void {
  const { nonlinear, rtol, atol, jacobianEvery } = options;
  if (jacobianEvery !== undefined) checkWhole("jacobianEvery", jacobianEvery, 1, limits.steps);
  checkCallback("onStep", options.onStep);
  checkCallback("onAttempt", options.onAttempt);
  if (nonlinear !== undefined && nonlinear !== "explicit" && nonlinear !== "implicit") {
    throw new InputError(`nonlinear: expected "explicit" or "implicit", not ${String(nonlinear)}`);
  }
  for (const name of ["rtol", "atol", "firstStep", "maxStep"] as const) {
    const value = options[name];
    if (value === undefined) continue;
    if (!isAdaptive(options))
      throw new InputError(`${name} belongs to adaptive steps; give rtol or atol`);
    const isStep = name.endsWith("Step");
    const fits = isStep ? value > 0 : value >= 0 && value < (name === "rtol" ? 1 : Infinity);
    if (typeof value === "number" && fits) continue;
    const range = isStep ? "above 0" : name === "rtol" ? "from 0 to below 1" : "of at least 0";
    throw new InputError(`${name}: expected a number ${range}, not ${String(value)}`);
  }
  if (!isAdaptive(options)) return;
  if (options.steps !== undefined) throw new InputError("give steps or a tolerance, not both");
  if (!rtol && !atol) throw new InputError("rtol and atol cannot both be 0");
}

export function checkMaxStep({ maxStep }: IntegrateOptions, [t0, tf]: Problem["span"]): void {
  if (maxStep === undefined || (tf - t0) / maxStep <= limits.steps) return;
  throw new InputError(
    `maxStep: steps of at most ${maxStep} would number ${short((tf - t0) / maxStep, 2)}, and the ` +
      `limit is ${short(limits.steps)}; it must be at least ${short((tf - t0) / limits.steps)}`,
  );
}

export function toleranceOf({ rtol, atol }: IntegrateOptions, size: number): Tolerance {
  return new Tolerance(rtol ?? Math.min(atol!, 1e-3), atol ?? rtol!, size);
}

export function toGrid(steps: IntegrateOptions["steps"], span: Problem["span"]): Grid {
  if (typeof steps !== "object" || steps === null) {
    checkStepCount(steps!);
    return evenGrid(span, steps!);
  }
  if (!(steps.length >= 2)) throw new InputError("steps: expected a count, or two times or more");
  at("steps", () => checkFinite(steps, steps.length));
  const count = steps.length - 1;
  const slack = 1e-9 * (span[1] - span[0]);
  if (!(Math.abs(steps[0] - span[0]) <= slack && Math.abs(steps[count] - span[1]) <= slack)) {
    throw new InputError(`steps: the times must run from t0 = ${span[0]} to tf = ${span[1]}`);
  }
  const time = (k: number): number => (k === 0 ? span[0] : k === count ? span[1] : steps[k]);
  for (let k = 1; k <= count; k++) {
    if (time(k) > time(k - 1)) continue;
    throw new InputError(`steps: the times must increase, but ${time(k)} follows ${time(k - 1)}`);
  }
  return { steps: count, time, even: false };
}

/** The output times, ascending. */
export function outputTimes(times: IntegrateOptions["at"], [t0, tf]: Problem["span"]): number[] {
  if (times === undefined) return [];
  if (typeof times !== "object" || !(times?.length >= 0)) {
    throw new InputError("at: expected an array of times");
  }
  at("at", () => checkFinite(times, times.length));
  const slack = roundingOf(t0, tf);
  return Array.from(Float64Array.from(times).sort(), (t) => {
    if (t >= t0 - slack && t <= tf + slack) return t;
    throw new InputError(`at: ${t} is outside the span from ${t0} to ${tf}`);
  });
}
