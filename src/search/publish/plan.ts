// Which unknowns to solve for. Any independent columns of the Jacobian would do in doubles, but only
// some choices leave equations that can be solved exactly, so several are tried.
import type { Exact } from "../../algebra/exact.js";
import { parameter } from "../../algebra/formulas/formula.js";
import { exactField } from "../../algebra/matrices/field.js";
import { range, transpose } from "../../algebra/matrices/matrix.js";
import { NumberField } from "../../algebra/number-fields/number-field.js";
import { fromDecimal } from "../../algebra/rationals/decimal.js";
import { metered } from "../../algebra/work.js";
import { attempt } from "../../errors.js";
import { seededRandom } from "../../random.js";
import { entriesOf, type Place } from "../../tableau/method.js";
import type { Wire } from "../calculus/circuit.js";
import { Derivatives } from "../calculus/derivatives.js";
import { optimizerOf, placesOf, type Problem } from "../problem/formulate.js";
import { eliminate } from "./eliminate.js";
import { independent } from "./independent.js";

/** How many choices are tried, and the work allowed for each: about a twentieth of a second. */
const [CHOICES, WORK] = [24, 3e7];

export interface Plan {
  /** To be rounded, in this order. */
  free: number[];
  solved: number[];
  /** Whether a trial could be solved exactly. */
  isExact: boolean;
}

export const equationsOf = ({ constraints }: Problem): Wire[] =>
  constraints.filter((x) => !x.isInequality).map(({ value }) => value);

export const guessOf = (
  { circuit }: Problem,
  x: Float64Array,
  solved: readonly number[],
): Map<string, number> => new Map(solved.map((k) => [circuit.unknowns[k], x[k]]));

export function solveExactly(
  problem: Problem,
  known: ReadonlyMap<string, Exact>,
  guess: ReadonlyMap<string, number>,
  work: number,
): Map<string, Exact> | undefined {
  const solve = (): Map<string, Exact> | undefined => {
    const residuals = problem.circuit.run(
      exactField,
      equationsOf(problem),
      (name) => known.get(name) ?? parameter(name),
    );
    return eliminate(residuals, guess, new NumberField(entriesOf(problem.family.method)));
  };
  return attempt(() => metered(solve, { left: work })).value;
}

/** Lower is preferred for solving. The conditions are linear in the weights, and far from it in the diagonal and the nodes. */
function preferences(problem: Problem, choice: number): number[] {
  const { circuit, tableau } = problem;
  const random = seededRandom(choice);
  const ranks = circuit.unknowns.map(() => 2 + random());
  const s = tableau.base.b.length;
  const rankOf = ({ part, row, column = 0 }: Place): number => {
    if (part === "bHat") return -1;
    if (part === "b") return random();
    if (part === "c") return 4 + random();
    if (row === column) return 6 + random();
    const along = [
      s - row + column / s,
      s - row - column / s,
      column + row / s,
      row - column + row / s,
    ][choice % 4];
    return 1 + (along + (choice < 4 ? 0 : 3 * random())) / (s + 4);
  };
  for (const [k, place] of placesOf(problem)) ranks[k] = rankOf(place);
  return ranks;
}

/** The plan whose trial has the shortest exact solution, or else the first. */
export function planFor(
  problem: Problem,
  x: Float64Array,
  known: ReadonlyMap<string, Exact>,
): Plan {
  const { circuit, family, constraints } = problem;
  const open = range(family.unknowns.length).filter((k) => !known.has(circuit.unknowns[k]));
  const rows = new Derivatives(circuit, equationsOf(problem)).jacobian(x);
  const columns = transpose(
    rows.map((row) => row.map((entry) => entry / (1 + Math.hypot(...row)))),
  );
  const optimizer = optimizerOf(
    problem,
    constraints.filter((each) => !each.isInequality),
  );
  const lengthOfTrial = ({ free, solved }: Omit<Plan, "isExact">): number => {
    const [trial, values] = [x.slice(), new Map(known)];
    for (const k of free)
      values.set(circuit.unknowns[k], fromDecimal(`${(trial[k] = +x[k].toPrecision(4))}`));
    x.forEach((_, k) => optimizer.functions.hold(k, !solved.includes(k)));
    if (!optimizer.restore(trial, 1e-10)) return Infinity;
    const solution = solveExactly(problem, values, guessOf(problem, trial, solved), WORK);
    return solution ? [...solution.values()].join("").length : Infinity;
  };
  const plans = new Map<string, Plan & { length: number }>();
  for (const choice of range(CHOICES)) {
    const ranks = preferences(problem, choice);
    const ordered = open.toSorted((j, k) => ranks[j] - ranks[k]);
    // The first pass keeps the equations well conditioned. Without it, the preference counts for more.
    const shares = [1e-3, 1e-5, 1e-7].slice(choice % 3);
    const solved = independent(
      ordered.map((k) => columns[k] ?? []),
      shares,
    ).map((i) => ordered[i]);
    const free = ordered.filter((k) => !solved.includes(k)).reverse();
    const key = `${solved.toSorted()}`;
    if (plans.has(key)) continue;
    const length = lengthOfTrial({ free, solved });
    plans.set(key, { free, solved, length, isExact: length < Infinity });
  }
  return [...plans.values()].reduce((p, q) => (q.length < p.length ? q : p));
}
