// The simplifying assumptions that an optimum satisfies by itself.
import { attempt } from "../../errors.js";
import { assumptionResiduals, possibleAssumptions } from "../problem/assumptions.js";
import { formulate, optimizerOf, type Problem, valuesAt } from "../problem/formulate.js";

/** Dependent equations fix a point only to about the root of their residual. */
const NEAR = 1e-3;

/** The relative loss in the objective that the move to the assumptions may cost. */
const LOSS = 1e-3;

/** The problem with the strongest assumptions that hold near x, and the point where they do. */
export function simplified(
  problem: Problem,
  x: Float64Array,
): { problem: Problem; x: Float64Array } | undefined {
  const { circuit, tableau, wish, family, variant } = problem;
  for (const assumed of possibleAssumptions(circuit, tableau, wish)) {
    // A subspace has no basis of the assumed form where its diagonal entries recur.
    const residuals = attempt(() =>
      assumptionResiduals(circuit, tableau.base, wish, assumed),
    ).value;
    if (!residuals || !valuesAt(problem, residuals, x).every((r) => Math.abs(r) < NEAR)) continue;
    const simpler = formulate(wish, family, { ...variant, assumed });
    const [optimizer, moved] = [optimizerOf(simpler, simpler.constraints), x.slice()];
    optimizer.evaluate(x);
    const [before] = optimizer.values;
    if (optimizer.restore(moved) && optimizer.values[0] < before + LOSS)
      return { problem: simpler, x: moved };
  }
  return undefined;
}
