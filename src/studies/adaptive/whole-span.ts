// Errors over the whole span, where no solution is known.
import { MathError } from "../../errors.js";
import { integrate } from "../../integration/integrate.js";
import type { State } from "../../integration/solution.js";
import type { Reference } from "../../problems/problem.js";
import { generateMethod } from "../../tableau/families.js";
import type { Method } from "../../tableau/method.js";
import type { MeasuredProblem } from "../convergence/runs/measured-problem.js";
import { checkLength } from "./setting.js";

/** The reference's tolerance is this share of the tightest in the study, as far as rounding lets it. */
const [MARGIN, FINEST] = [1e-3, 1e-13];

export const flat = ({ y, imaginary }: State): Float64Array =>
  imaginary ? Float64Array.from([...y, ...imaginary]) : y;

export interface Sample {
  t: number;
  y: Float64Array;
}

export interface Errors {
  errors: number[];
  reference: Omit<Reference, "y">;
}

/** The largest error of each run at its own samples, against one adaptive run through them all. */
export function errorsOverSpan(
  on: MeasuredProblem,
  runs: Sample[][],
  tightest: number,
  own: Method,
): Errors {
  // A function L rules out an implicit method.
  const method = on.system.L ? generateMethod("radau-iia", 5) : own;
  const at = [...new Set(runs.flat().map(({ t }) => t))].sort((a, b) => a - b);
  const statesAt = (rtol: number): Float64Array[] => {
    const onStep = ({ t }: State, steps: number): void => checkLength(steps, t);
    try {
      return integrate(method, on.problem, { rtol, at, onStep }).trajectory!.map(flat);
    } catch (error) {
      if (error instanceof MathError) error.message = `the reference run stops: ${error.message}`;
      throw error;
    }
  };
  const rtol = Math.max(FINEST, MARGIN * tightest);
  const truth = new Map(statesAt(rtol).map((y, k) => [at[k], y]));
  const errorOf = (samples: Sample[]): number =>
    samples.reduce((most, { t, y }) => Math.max(most, on.distance(y, truth.get(t)!)), 0);
  return {
    errors: runs.map(errorOf),
    reference: {
      description: `a run of ${method.name} at the tolerance ${Number(rtol.toPrecision(2))}`,
      error: errorOf(statesAt(10 * rtol).map((y, k) => ({ t: at[k], y }))),
    },
  };
}
