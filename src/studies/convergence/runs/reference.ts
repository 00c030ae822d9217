import { attempt, MathError } from "../../../errors.js";
import { difference, maxNorm } from "../../../linear/vector.js";
import { limits } from "../../../limits.js";
import { generateMethod } from "../../../tableau/families.js";
import { mapTableau } from "../../../tableau/method.js";
import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import { withMomentCompanion } from "../../../integration/core/forcing/moments.js";
import type { Reference } from "../../../problems/problem.js";
import { march, type MarchOptions } from "../../../integration/march.js";
import { evenGrid } from "../../../integration/core/grid.js";
import { Stopped } from "../../../integration/stopped.js";
import type { System } from "../../../problems/system.js";

/** A reference is refined until its error is this share of the smallest error that it measures. */
const MARGIN = 1e-3;
/** It takes at most this many times the steps of the runs that it measures. */
const MOST_REFINEMENT = 16;

const RK4: NumericBlock = {
  A: [
    [0, 0, 0, 0],
    [1 / 2, 0, 0, 0],
    [0, 1 / 2, 0, 0],
    [0, 0, 1, 0],
  ],
  b: [1 / 6, 1 / 3, 1 / 3, 1 / 6],
  c: [0, 1 / 2, 1 / 2, 1],
};

let radau: NumericMethod | undefined;

/** L-stable, of order 9 and stage order 5, and with its nodes inside the step. */
function radauIIA(): NumericMethod {
  const tableau = generateMethod("radau-iia", 5);
  const base = mapTableau(tableau, (entry) => entry.toNumber()).base as NumericBlock;
  return { name: "five-stage Radau IIA", base, order: 9, stiffOrder: 5, rounding: 0 };
}

/** Runs of a method that can be trusted on the problem, where no solution is known. */
export class FineRuns {
  private readonly method: NumericMethod;
  private readonly fewestSteps: number;
  private latest?: Reference & { steps: number };

  constructor(private readonly system: System) {
    const [t0, tf] = system.problem.span;
    // A function L rules out an implicit method, so the steps must be short enough for RK4.
    this.method = system.L
      ? (radau ??= radauIIA())
      : { ...withMomentCompanion(RK4, 4), name: "RK4 with a companion" };
    this.fewestSteps = system.L ? 4 : Math.max(4, Math.ceil(2 * (tf - t0) * system.stiffness()));
  }

  /** Whether a run is within reach: RK4 on a very stiff problem is not. */
  get feasible(): boolean {
    return this.fewestSteps * MOST_REFINEMENT <= limits.steps;
  }

  run(steps: number, options?: MarchOptions): Float64Array {
    if (!this.feasible) {
      throw new MathError("L is too stiff for an explicit reference run; give it as a matrix");
    }
    const grid = evenGrid(this.system.problem.span, Math.max(steps, this.fewestSteps));
    try {
      return march(this.method, this.system, grid, options).y;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      const isNonlinear = this.system.problem.f && !options?.withoutF;
      throw new MathError(
        isNonlinear
          ? `the reference run with ${grid.steps} steps stops too: ${error.message}`
          : "even a fine reference run overflows, so the solution itself grows without bound; check the sign of L",
      );
    }
  }

  /** Newton's method may need shorter steps than the accuracy does. */
  private firstRun(least: number): { y: Float64Array; steps: number } {
    for (let steps = least; ; steps *= 2) {
      const isLast = !this.system.problem.f || steps >= MOST_REFINEMENT * least;
      const y = isLast ? this.run(steps) : attempt(() => this.run(steps)).value;
      if (y) return { y, steps };
    }
  }

  /** y(tf), well closer to the truth than any of `solutions`, which took up to `steps` steps. */
  reference(solutions: Float64Array[], steps: number): Reference {
    const { size } = this.system;
    const first = Math.max(Math.ceil(steps / 2), this.fewestSteps);
    if (!this.latest || this.latest.steps < first) {
      this.latest = { ...this.firstRun(first), error: Infinity, description: "" };
    }
    for (;;) {
      const { y: coarse, error, steps: taken }: Reference & { steps: number } = this.latest;
      const smallest = Math.min(...solutions.map((y) => maxNorm(difference(y, coarse), size)));
      const wanted = Math.max(MARGIN * smallest, 16 * Number.EPSILON * maxNorm(coarse, size));
      const enough = error <= wanted || taken >= MOST_REFINEMENT * first;
      if (enough && error < Infinity) return this.latest;
      const y = this.run(2 * taken);
      this.latest = {
        y,
        error: maxNorm(difference(y, coarse), size),
        description: `a run of ${this.method.name} with ${2 * taken} steps`,
        steps: 2 * taken,
      };
    }
  }
}
