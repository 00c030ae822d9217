import { rowSums } from "../../linear/sparse.js";
import { maxNorm } from "../../linear/vector.js";
import { rightHandSide } from "../core/evaluate.js";
import type { Estimator, Setup } from "../core/scheme.js";
import { INDEX_STEP } from "./tuning.js";

/**
 * The step at which the estimate would meet the tolerance, if y changed on the time scale |y|/|y′|,
 * or on a quarter of the span. M is taken as diagonal, so that it is not factored for this.
 */
export function firstStep(setup: Setup, { power, constant }: Estimator, t: number): number {
  const { system, tolerance } = setup;
  const { y0, size, problem } = system;
  const slope = rightHandSide(setup, t, y0);
  if (system.M) {
    const mass = rowSums(system.M);
    slope.forEach((x, i) => (slope[i] = mass[i % size] ? x / mass[i % size] : 0));
  }
  const { rtol, atol } = tolerance!;
  const longest = (problem.span[1] - problem.span[0]) / 4;
  // Where y starts near 0, its size is what it gains in a hundredth of that time.
  const rate = maxNorm(slope);
  const scale =
    Math.max(maxNorm(y0), rtol > 0 ? Math.min(1, atol / rtol) : 0) || 0.01 * longest * rate;
  const time = Math.min(longest, scale / rate || longest);
  const relative = Math.min(1, rtol + atol / (scale || 1));
  const share = (relative / constant) ** (1 / power);
  const step = time * Math.min(1, 0.7 * share || 1e-3);
  // The slopes say nothing about algebraic unknowns.
  return system.isAlgebraic ? Math.min(step, 4 * INDEX_STEP * longest) : step;
}
