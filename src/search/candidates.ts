// The optima that are offered for rounding.
import type { Exploration, Search } from "./explore.js";
import { formulate, optimizerOf, type Problem, valuesAt } from "./problem/formulate.js";
import { negligibleError } from "./problem/objectives.js";
import { TreeWeights } from "./problem/order.js";

/** So many of the best starts are optimised to the end, and so many in all are offered for rounding. */
const [POLISHED, CANDIDATES] = [4, 12];

export interface Candidate {
  problem: Problem;
  x: Float64Array;
  value: number;
}

const byValue = (p: Candidate, q: Candidate): number => p.value - q.value;

function optimum(problem: Problem, start: Float64Array): Candidate[] {
  const [optimizer, x] = [optimizerOf(problem, problem.constraints), start.slice()];
  return optimizer.minimize(x, 1e-7, 400, 1e-7) ? [{ problem, x, value: optimizer.values[0] }] : [];
}

/** The figure that the wish's objective names. */
export function searchValueOf({ problem, x, value }: Candidate): number {
  const { wish, circuit, tableau, variant } = problem;
  if (!variant.weighsNext) return problem.figure(value);
  const errors = new TreeWeights(circuit, tableau, wish).errorCoefficients(wish.order + 1, "b");
  return Math.hypot(...valuesAt(problem, errors, x));
}

export const vanishes = ({ problem: { wish, figure, variant }, value }: Candidate): boolean =>
  !!variant.weighsNext ||
  (wish.objective === "error" && figure(value) < negligibleError(wish.order));

/** The principal error cannot tell these apart, so the next error terms do. */
function byNextError(vanishing: Candidate[]): Candidate[] {
  const problems = new Map<Problem, Problem>();
  for (const problem of new Set(vanishing.map((x) => x.problem))) {
    const { wish, family, variant } = problem;
    problems.set(problem, formulate(wish, family, { ...variant, weighsNext: true }));
  }
  return vanishing.flatMap(({ problem, x }) => optimum(problems.get(problem)!, x)).sort(byValue);
}

/** The best first. */
export function candidatesOf(search: Search, round: number, { found }: Exploration): Candidate[] {
  const rough = found.map(({ index, x, value }) => ({
    problem: search.startsOf(round, index).problem,
    x,
    value: value!,
  }));
  const polished = rough
    .slice(0, POLISHED)
    .flatMap(({ problem, x, value }) => optimum(problem, x).filter((each) => each.value < value));
  // Near copies of a point that cannot be made exact would fail alike, so later ones are spread out.
  const spread = rough.filter(
    (_, i) => i < 3 || i === Math.round(1.5 ** Math.round(Math.log(i) / Math.log(1.5))),
  );
  const best = [...polished, ...spread].sort(byValue).slice(0, CANDIDATES);
  return [...byNextError(best.filter(vanishes)).slice(0, POLISHED), ...best];
}
