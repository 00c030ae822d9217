// Work at equal error inside ARKODE, PETSc and SciPy: our exports against each library's best.
// It takes the libraries in the prefix GARK_SOLVERS, as .ci/run installs them, or else the system's.
// --arkode, --petsc, --scipy, --linear, --porous and --cubic select a part. --runs shows each run.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Entrant, libraries, type Problem, writeReference } from "./adapters/libraries.js";
import { ONE_THREAD } from "./peers.js";

const ERRORS = [1e-4, 1e-6, 1e-8];
const PROBLEMS: (Problem & { flag: string; name: string })[] = [
  // A start from rest, at t = 0, has a corner that takes up to half of the steps.
  {
    flag: "--linear",
    name: "u_t = u_xx, from rest",
    isLinear: true,
    args: ["0", "0", "0", "linear"],
  },
  {
    flag: "--cubic",
    name: "u_t = (u + u³/3)_xx, from rest",
    args: ["0", `${1 / 3}`, "0", "cubic"],
  },
  // The unknown is u − 2.
  { flag: "--porous", name: "u_t = (u²)_xx/4, under way", args: ["0.25", "0", "1", "porous"] },
];

/** One rank, with no launcher and no network. */
const MPI = { OMPI_MCA_pml: "ob1", OMPI_MCA_btl: "self", OMPI_MCA_ess_singleton_isolated: "1" };

interface Run {
  steps: number;
  evaluations: number;
  seconds: number;
  error: number;
}

function sweep({ name, command, options }: Entrant, problem: Problem, cwd: string): Run[] {
  let output: string;
  try {
    output = execFileSync(command[0], [...command.slice(1), ...problem.args, ...options], {
      cwd,
      env: { ...ONE_THREAD, ...MPI },
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
      timeout: 120_000,
    });
  } catch (error) {
    console.error(`${name} stopped early.`);
    output = (error as { stdout?: string }).stdout ?? "";
  }
  if (process.argv.includes("--runs")) console.error(`${name}\n${output}`);
  return output
    .split("\n")
    .map((line) => line.split(" ").map(Number))
    .filter((cells) => cells.length === 5 && cells.every(Number.isFinite))
    .map(([, steps, evaluations, seconds, error]) => ({ steps, evaluations, seconds, error }));
}

/** The work for this error, from a line through the four nearest runs, in logarithms. */
function workAt(runs: Run[], error: number, work: keyof Run): number {
  if (!runs.some((x) => x.error <= error)) return Infinity;
  const points = runs
    .map((x) => [Math.log(x.error / error), Math.log(x[work])])
    .sort(([a], [b]) => Math.abs(a) - Math.abs(b))
    .slice(0, 4);
  const mean = (of: (point: number[]) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [x, y] = [mean((p) => p[0]), mean((p) => p[1])];
  const slope = mean((p) => (p[0] - x) * (p[1] - y)) / mean((p) => (p[0] - x) ** 2);
  return Math.exp(y - (slope || 0) * x);
}

function compare(entrants: Entrant[], problem: Problem, cwd: string): void {
  const results = entrants.map((entrant) => ({ ...entrant, runs: sweep(entrant, problem, cwd) }));
  const fastest = (group: string, error: number): (typeof results)[number] =>
    results
      .filter((x) => x.group === group)
      .reduce((a, b) =>
        workAt(b.runs, error, "seconds") < workAt(a.runs, error, "seconds") ? b : a,
      );
  const groups = [...new Set(results.map((x) => x.group))];
  console.log(`| Method | ${ERRORS.map((x) => x.toExponential()).join(" | ")} |`);
  console.log(`| --- |${" --: |".repeat(ERRORS.length)}`);
  for (const group of groups) {
    const cells = ERRORS.map((error) => {
      const { name, runs } = fastest(group, error);
      const [seconds, steps, evaluations] = (["seconds", "steps", "evaluations"] as const).map(
        (work) => workAt(runs, error, work),
      );
      if (seconds === Infinity) return "not reached";
      const ratio = seconds / workAt(fastest(groups[0], error).runs, error, "seconds");
      const counts = `${Math.round(steps)}, ${Math.round(evaluations)}`;
      return `${ratio.toFixed(2)} (${counts}${name === group ? "" : `; ${name}`})`;
    });
    console.log(`| ${group} | ${cells.join(" | ")} |`);
  }
}

function selected<T extends { flag: string }>(all: T[]): T[] {
  const named = all.filter(({ flag }) => process.argv.includes(flag));
  return named.length > 0 ? named : all;
}

export async function run(): Promise<void> {
  const cwd = mkdtempSync(join(tmpdir(), "gark-adapters-"));
  try {
    console.log("Each cell has the CPU time over the first row's, then steps and evaluations.");
    for (const problem of selected(PROBLEMS)) {
      writeReference(problem, cwd);
      for (const library of selected(libraries)) {
        console.log(`\n${library.name}, ${problem.name}\n`);
        try {
          compare(library.entrants(problem, cwd), problem, cwd);
        } catch (error) {
          console.log(`It is left out: ${(error as Error).message}`);
        }
      }
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
