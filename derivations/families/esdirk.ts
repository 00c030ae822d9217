// Stiffly accurate ESDIRK pairs of stage order 2 with R(∞) = 0, from their free coefficients.
import {
  type Method,
  solveConditions,
  type SolveConditionsOptions,
  substitute,
  symbolicMethod,
  type Value,
} from "gark-workbench";

interface FreeCoefficients {
  order: number;
  /** The second node is 2γ. */
  nodes: Value[];
  entries: Record<string, Value>;
  embedded: Partial<SolveConditionsOptions>;
}

export function esdirkPair(
  name: string,
  { order, nodes, entries, embedded }: FreeCoefficients,
): Method {
  const given = Object.fromEntries(nodes.slice(1).map((node, i) => [`c${i + 2}`, node]));
  const family = substitute(symbolicMethod(nodes.length, "esdirk"), { ...given, ...entries });
  const base = solveConditions(family, {
    order,
    stageOrder: 2,
    stifflyAccurate: true,
    stability: "L",
  });
  const pair = solveConditions(base, {
    order: order - 1,
    embedded: true,
    stability: "A",
    ...embedded,
  });
  return { ...pair, name };
}
