// The tolerance at which a solver just reaches an error.
import { spawnSync } from "node:child_process";
import { ONE_THREAD } from "../peers.js";

/** The search ends at an error from this share of the goal up to the goal: 15% in work at order 5. */
const CLOSE = 0.5;
const [MOST_TRIES, MOST_FAILURES] = [6, 2];
const [LOOSEST, TIGHTEST] = [1e-2, 1e-13];
const PATIENCE_MS = 1_200_000;

/** One run. If it fails, it has the cause in place of its figures. */
export function measure([command, ...args], tolerance) {
  const options = { encoding: "utf8", env: ONE_THREAD, timeout: PATIENCE_MS };
  const { status, signal, stdout, stderr } = spawnSync(command, [...args, `${tolerance}`], options);
  const [error, steps, solves, factorizations, seconds] = stdout.trim().split(" ").map(Number);
  if (status === 0 && error >= 0)
    return { tolerance, error, steps, solves, factorizations, seconds };
  const lines = stderr.trim().split("\n");
  const cause = lines.find((line) => /^\w*Error|^Stopped/.test(line)) ?? lines.at(-1);
  return { tolerance, failure: cause || (signal ?? "no result") };
}

/** The loosest run that meets the goal. */
const loosest = (runs, goal) =>
  runs.filter(({ error }) => error <= goal).sort((x, y) => y.tolerance - x.tolerance)[0];

/** Errors follow the tolerance only roughly, so once the goal is bracketed, the bracket is halved. */
function nextTolerance(runs, goal) {
  const met = loosest(runs, goal);
  const looser = runs.map(({ tolerance }) => tolerance).filter((x) => x > met?.tolerance);
  if (looser.length > 0) return Math.sqrt(met.tolerance * Math.min(...looser));
  const { tolerance, error } = runs.at(-1);
  return (0.75 * goal * tolerance) / error;
}

/** The loosest run that was found to meet the goal, and the runs that failed on the way. */
export function runToError(command, goal, tolerance) {
  const [runs, failures] = [[], []];
  while (runs.length < MOST_TRIES && failures.length < MOST_FAILURES) {
    const run = measure(command, tolerance);
    (run.failure ? failures : runs).push(run);
    if (run.error <= goal && run.error >= CLOSE * goal) break;
    const wanted = run.failure ? tolerance / 10 : nextTolerance(runs, goal);
    const next = Number(Math.min(LOOSEST, Math.max(TIGHTEST, wanted)).toPrecision(2));
    if (next === tolerance) break;
    tolerance = next;
  }
  return { run: loosest(runs, goal), failures };
}
