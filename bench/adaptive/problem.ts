// A built-in problem as files for the peers. Each has a solution u = Σ a_k(t) v_k, and g = u′ − F(u),
// where F(u) is Δu, or with three modes Δu + u − u³, or for the porous medium Δ(u²)/4.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInProblem } from "../../src/problems/built-in/index.js";

/** The error is the largest at this many evenly spaced times. */
export const OUTPUTS = 10;

export function loadProblem(name, unknowns) {
  const problem = builtInProblem(name, { unknowns });
  const at = Array.from({ length: OUTPUTS }, (_, k) => (problem.span[1] * (k + 1)) / OUTPUTS);
  return { problem, at };
}

/** The v_k, from the exact solution. With a pulse, a_1 is p(t); with f, the a_k are sin 3t, cos 3t and 1. */
function shapesOf({ exact, f }) {
  if (!f)
    return [
      exact(2).map((x) => x / (Math.exp(-((1 / 0.15) ** 2)) * Math.sin(16) + 0.3 * Math.sin(2))),
    ];
  const [start, quarter, half] = [0, 1, 2].map((k) => exact((k * Math.PI) / 6));
  const steady = start.map((x, i) => (x + half[i]) / 2);
  return [quarter.map((x, i) => x - steady[i]), start.map((x, i) => x - steady[i]), steady];
}

export function saveProblem(name, unknowns, folder) {
  const { problem } = loadProblem(name, unknowns);
  // The porous medium has no L, and its Jacobian at u = 2 is the Laplacian.
  const isPorous = name.startsWith("porous");
  const laplacian = isPorous
    ? problem.jacobian(
        0,
        problem.y0.map(() => 2),
      )
    : problem.L;
  const { size, rowStart, columns, values } = laplacian;
  const shapes = shapesOf(problem);
  const header = Int32Array.of(size, values.length, shapes.length, OUTPUTS, +isPorous);
  const parts = [header, rowStart, columns, values, ...shapes, Float64Array.of(problem.span[1])];
  const file = join(folder, "problem.bin");
  writeFileSync(
    file,
    Buffer.concat(parts.map((x) => Buffer.from(x.buffer, x.byteOffset, x.byteLength))),
  );
  return { file, size };
}
