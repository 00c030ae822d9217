import { SingularShift } from "../../linear/pencil.js";
import { multiply } from "../../linear/sparse.js";
import { scatteredVector } from "../../linear/vector.js";
import type { System } from "../../problems/system.js";
import type { Operator } from "./stages/operator.js";

/** The two shifts σ, as shares of the span. */
const [LONGER, SHORTER] = [1e-5, 1e-6];

/**
 * The unknowns of index 2 or more, each with its index. In (M − σL)⁻¹M x, an unknown of index k
 * grows like σ^(1−k) as σ → 0, and all others stay bounded.
 */
export function higherIndices(system: System, { pencil }: Operator): Map<number, number> {
  const [t0, tf] = system.problem.span;
  const indices = new Map<number, number>();
  const response = (share: number): Float64Array => {
    const x = system.vector();
    multiply(system.M!, scatteredVector(x.length), x);
    pencil.solve([share * (tf - t0), 0], x);
    return x;
  };
  try {
    const [longer, shorter] = [response(LONGER), response(SHORTER)];
    shorter.forEach((x, i) => {
      const index = 1 + Math.round(Math.log(Math.abs(x / longer[i])) / Math.log(LONGER / SHORTER));
      // A very stiff unknown grows too, but never beyond the size of x.
      if (index > 1 && index < Infinity && Math.abs(x) > 10) indices.set(i % system.size, index);
    });
  } catch (error) {
    if (!(error instanceof SingularShift)) throw error;
  }
  return indices;
}
