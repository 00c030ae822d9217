import { addScaled, maxNorm } from "../../linear/vector.js";
import { isFiniteArray } from "../../problems/check-arrays.js";
import type { System } from "../../problems/system.js";
import type { Setup } from "./scheme.js";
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

/** L y + g(t), with f(t, y) if the scheme takes it. It may not be finite. */
export function rightHandSide(
  { system, force, scheme }: Setup,
  t: number,
  y: Float64Array,
  [out, term] = [system.vector(), system.vector()],
): Float64Array {
  system.apply(y, out);
  force(t, term);
  addScaled(out, 1, term);
  if (!scheme.traits.takesF) return out;
  system.nonlinear(t, y, term);
  addScaled(out, 1, term);
  return out;
}
