import { InputError } from "../../errors.js";
import { maxNorm } from "../../linear/vector.js";
import type { Setup } from "../core/scheme.js";
import { isImplicit } from "../core/stages/decoupled.js";
import type { Step, StepFailure } from "../core/step.js";
import { short } from "../stopped.js";
import { stiffAdvice, stiffnessOfF, takesFExplicitly } from "./stiffness.js";

/** The likely cause of a fixed step that overflowed or failed. */
export function causeOfFailure(
  setup: Setup,
  { t, h }: Step,
  y: Float64Array,
  failure?: StepFailure,
): string {
  const { system, scheme } = setup;
  if (failure?.kind === "newton") {
    return "take more steps, or adaptive ones with gark solve --rtol; or the solution may not exist beyond this time";
  }
  const isStiff = (time: number, state: Float64Array): boolean =>
    takesFExplicitly(scheme) && stiffnessOfF(setup, time, state, h) > 1;
  const size = maxNorm(y);
  // At a y that has all but overflowed, f cannot be differenced.
  const shrunk = size > 1e10 ? y.map((x) => (x / size) * 1e10) : y;
  if (isStiff(system.problem.span[0], system.y0) || isStiff(t, shrunk)) {
    return (
      "f is too stiff for the explicit scheme on these steps, unless the solution itself grows " +
      `without bound; ${stiffAdvice(setup)}, or more steps`
    );
  }
  const explicit = !isImplicit(setup.method.base);
  if (system.L && system.massIsSingular()) {
    return "M is singular, and the method may be unstable on the algebraic unknowns; take an L-stable base";
  }
  const stiffness = h * system.stiffness();
  if (!system.L && Number.isNaN(stiffness))
    throw new InputError("L(y): it returns NaN for a finite y");
  if (failure && !(explicit && stiffness >= 1)) {
    return "the solution has grown without bound or left the domain of f; try more steps, or adaptive ones with gark solve --rtol";
  }
  if (stiffness < 1) {
    return "the steps are small, so the solution itself probably grows without bound; check the sign of L";
  }
  if (setup.method.history) {
    return `h |L| is about ${short(stiffness, 2)}, and the history correction is less stable than its base; take more steps or a lower degree`;
  }
  const advice = explicit
    ? "this explicit method is probably unstable; take more steps or an implicit base"
    : "the method may be unstable; take more steps or an A-stable base, and check the sign of L";
  return `h |L| is about ${short(stiffness, 2)}, so ${advice}`;
}
