import type { Discretization } from "../scheme.js";
import { decoupled } from "../stages/decoupled.js";
import { StageForcing } from "./at-stages.js";
import type { Forcing } from "./forcing.js";
import { adaptiveNodes, InsideForcing } from "./inside-step.js";
import { momentsOf } from "./polynomial.js";
import { ScheduledForcing } from "./scheduled.js";
import { ForcingValues } from "./values.js";

export const valuesOf = ({ system, force }: Discretization): ForcingValues =>
  new ForcingValues(force, system.y0.length, system.problem.span);

/** g as a polynomial on each step. */
export function polynomialForcing(
  setup: Discretization,
  nodes: number[],
  values = valuesOf(setup),
): InsideForcing {
  const moments = momentsOf(setup.method.base, nodes.length - 1);
  return new InsideForcing(nodes, moments, values, setup.system.y0.length);
}

export function forcingOf(setup: Discretization, values: ForcingValues): Forcing {
  const { method, tolerance } = setup;
  const form = decoupled(method.base);
  if (!tolerance) return new ScheduledForcing(method, form, values);
  if (!method.companion) return new StageForcing(method, form, values);
  return polynomialForcing(setup, adaptiveNodes(method).nodes, values);
}
