import { maxNorm } from "../../linear/vector.js";
import { isFiniteArray } from "../../problems/check-arrays.js";
import type { System } from "../../problems/system.js";
import { StepFailure } from "./step.js";

/** out = f(t, y). A value that is not finite fails the step. */
export function evaluate(
  system: System,
  t: number,
  y: Float64Array,
  out: Float64Array,
): Float64Array {
  system.nonlinear(t, y, out);
  if (isFiniteArray(out)) return out;
  const i = out.findIndex((x) => !Number.isFinite(x));
  const size = Number(maxNorm(y).toPrecision(2));
  const entry = `entry ${(i % system.size) + 1} of f(t, y) is ${out[i]}`;
  throw new StepFailure(`${entry}, not a finite number, where |y| is ${size}`, "value");
}
