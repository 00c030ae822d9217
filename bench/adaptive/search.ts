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

/** The loosest run that meets the goal, if one does, and the runs that failed on the way. */
export function runToError(command, goal, tolerance) {
  const [runs, failures] = [[], []];
  while (runs.length < MOST_TRIES && failures.length < MOST_FAILURES) {
    const run = measure(command, tolerance);
    (run.failure ? failures : runs).push(run);
    if (run.error <= goal && run.error >= CLOSE * goal) break;
    const factor = run.failure ? 0.1 : (0.75 * goal) / run.error;
    const next = Number(Math.min(LOOSEST, Math.max(TIGHTEST, factor * tolerance)).toPrecision(2));
    if (next === tolerance) break;
    tolerance = next;
  }
  const [run] = runs.filter(({ error }) => error <= goal).sort((x, y) => y.tolerance - x.tolerance);
  return { run, failures };
}
