// Work and time at equal error, against each library's best method.
// --only=PATTERN keeps the solvers whose side and name hold it, and --repeat=N sets the rounds.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { alignColumns } from "../../src/formats/write/table.js";
import { flag, wanted } from "../peers.js";
import { saveProblem } from "./problem.js";
import { measure, runToError } from "./search.js";
import { findSolvers } from "./solvers.js";

export interface Case {
  problem: string;
  unknowns: number;
  /** The error to reach. The default is 1e-8. */
  goal?: number;
  /** Our methods: with their companion, with the history correction, and as they are. */
  ours: Partial<Record<"companion" | "corrected" | "plain", string[]>>;
  /** Of each side, only so many run: the fastest in the case before, on the same problem. */
  finalists?: number;
}

const GOAL = 1e-8;

const nameOf = ({ problem, unknowns, goal = GOAL }: Case) =>
  `${problem}:${unknowns}${goal === GOAL ? "" : `:${goal.toExponential()}`}`;

const isOurs = (side) => side === "companion" || side === "corrected";

function range(values) {
  const [low, high] = [Math.min, Math.max].map((end) => Number(end(...values).toPrecision(2)));
  return low === high ? `${low}` : `${low} to ${high}`;
}

/** Those that reached the goal, the fastest first. */
const ranked = (results, isOnSide) =>
  results
    .filter(({ side, run }) => run && isOnSide(side))
    .sort((x, y) => x.run.seconds - y.run.seconds);

function printTable(results) {
  const rows = results.map(({ side, name, run }) => {
    if (!run) return [side, name, "not reached"];
    const { tolerance, error, steps, solves, factorizations, seconds } = run;
    const counts = [steps, solves || "", factorizations].map(String);
    return [
      side,
      name,
      ...[tolerance, error].map((x) => x.toExponential(1)),
      ...counts,
      range([seconds]),
    ];
  });
  const headings = ["", "method", "tolerance", "error", "steps", "solves", "factors", "seconds"];
  console.log(alignColumns([headings, ...rows]).join("\n"));
  for (const { side, name, failures } of results) {
    for (const { tolerance, failure } of failures)
      console.log(`${side} ${name} failed at a tolerance of ${tolerance}: ${failure}`);
  }
}

/** The best of each side runs again in turn. Each round gives one ratio to our best. */
function printRatios(results) {
  const sides = new Set(results.map(({ side }) => side).filter((side) => !isOurs(side)));
  const [ours] = ranked(results, isOurs);
  if (!ours) return;
  const rivals = [...sides].flatMap((side) => ranked(results, (x) => x === side).slice(0, 1));
  const rounds = Array.from({ length: Number(flag("repeat") ?? 3) }, (_, k) =>
    [ours, ...rivals].map(
      ({ command, run }) => (k ? measure(command, run.tolerance) : run).seconds,
    ),
  );
  console.log(`Our best, ${ours.side} ${ours.name}: ${range(rounds.map(([own]) => own))} s`);
  rivals.forEach(({ side, name }, i) => {
    const ratios = rounds.map((round) => round[0] / round[i + 1]);
    console.log(`  over ${side} ${name}: ${range(ratios)}`);
  });
}

export function compare(cases: Case[]): void {
  const folder = mkdtempSync(join(tmpdir(), "gark-adaptive-"));
  try {
    const solversFor = findSolvers(folder);
    const only = new RegExp(flag("only") ?? "");
    const latest = new Map();
    for (const each of wanted(cases, nameOf)) {
      const { problem, unknowns, goal = GOAL, finalists = Infinity } = each;
      const { file, size } = saveProblem(problem, unknowns, folder);
      const before = latest.get(problem);
      const results = solversFor(each, file).flatMap((solver) => {
        const { side, name, command } = solver;
        if (!only.test(`${side} ${name}`)) return [];
        const order = ranked(before?.results ?? [], (x) => x === side);
        const place = order.findIndex((earlier) => earlier.name === name);
        if (order.length > 0 && (place < 0 ? order.length : place) >= finalists) return [];
        const first = place < 0 ? goal : (order[place].run.tolerance * goal) / before.goal;
        return [{ ...solver, ...runToError(command, goal, first) }];
      });
      latest.set(problem, { results, goal });
      console.log(`\n${nameOf(each)}: ${size} unknowns, an error of ${goal}, processor time`);
      printTable(results);
      printRatios(results);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
