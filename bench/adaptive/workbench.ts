// The workbench's side. Like each peer, it prints the error, the steps, the solves, the
// factorisations and the least processor time of a few runs.
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../src/design/derive.js";
import { integrate } from "../../src/integration/integrate.js";
import { difference, maxNorm } from "../../src/linear/vector.js";
import { loadProblem } from "./problem.js";

/** Runs on a mesh of this size come first, so that Node has compiled the code. */
const WARM_UP = 400;

const [name, unknowns, role, choice, tolerance] = process.argv.slice(2);
const [id, nonlinear] = choice.split("/");
const method = role === "companion" ? deriveCompanion(loadMethod(id)) : loadMethod(id);
const options = {
  rtol: Number(tolerance),
  nonlinear,
  ...(role === "corrected" && { history: true }),
};

const seconds = () => Object.values(process.cpuUsage()).reduce((x, y) => x + y) / 1e6;

function timed(size, budget) {
  const { problem, at } = loadProblem(name, size);
  let [least, solution] = [Infinity, undefined];
  for (const start = seconds(); seconds() - start < budget;) {
    const before = seconds();
    solution = integrate(method, problem, { ...options, at });
    least = Math.min(least, seconds() - before);
  }
  return { ...solution, problem, least };
}

timed(Math.min(WARM_UP, Number(unknowns)), 0.6);
const { problem, trajectory, steps, work, least } = timed(Number(unknowns), 0.3);
const error = Math.max(...trajectory.map(({ t, y }) => maxNorm(difference(y, problem.exact(t)))));
console.log(error, steps, work.solves, work.factorizations, least);
