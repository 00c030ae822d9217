import type { Pencil } from "../../linear/pencil.js";
import type { System } from "../../problems/system.js";
import type { NonlinearWork } from "../solution.js";
import type { Stepper } from "./scheme.js";
import type { Step } from "./step.js";

/** The choice of steps. */
export interface StepControl {
  /** The step to try from y, or nothing at tf. */
  next(y: Float64Array): Step | undefined;
  /** Whether to keep the step from y to `result`. */
  accepts(step: Step, y: Float64Array, result: Float64Array): boolean;
  /** Prepares another try after the step raised an error, or throws. */
  recover(step: Step, y: Float64Array, error: unknown): void;
}

/** Sees each accepted step, from y to `result`, and may return true to end the run there. */
export type Observer = (step: Step, y: Float64Array, result: Float64Array) => boolean | void;

/** The one loop over steps. It returns the last state. */
export function drive(
  stepper: Pick<Stepper, "attempt" | "accept">,
  control: StepControl,
  y0: Float64Array,
  observe: Observer,
): Float64Array {
  let y = y0.slice();
  let result = y0.slice();
  for (let step = control.next(y); step; step = control.next(y)) {
    try {
      stepper.attempt(step, y, result);
    } catch (error) {
      control.recover(step, y, error);
      continue;
    }
    if (!control.accepts(step, y, result)) continue;
    if (observe(step, y, result)) return result;
    stepper.accept?.(step, y, result);
    [y, result] = [result, y];
  }
  return y;
}

/** Returns a function that gives the work done since this call. `steppers` may grow. */
export function workMeter(
  system: System,
  steppers: readonly Pick<Stepper, "operator">[],
): () => NonlinearWork {
  const pencils = (): Pencil[] => [
    ...new Set([system.pencil, ...steppers.map(({ operator }) => operator.pencil)]),
  ];
  const total = (key: "solves" | "factorizations"): number =>
    pencils().reduce((sum, { counts }) => sum + counts[key], 0);
  const read = (): NonlinearWork => ({
    ...system.counts,
    factorizations: total("factorizations"),
    solves: total("solves"),
    ...(system.problem.f && system.nonlinearCounts),
  });
  const before = read();
  return () => addWork(read(), before, -1);
}

/** Adds sign · other to `work`. */
export function addWork(work: NonlinearWork, other: NonlinearWork, sign = 1): NonlinearWork {
  for (const key of Object.keys(work) as (keyof NonlinearWork)[]) work[key]! += sign * other[key]!;
  return work;
}
