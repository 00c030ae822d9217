// The PETSc example at a million unknowns: the order, and a step's cost with and without the companion.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./peers.js";

/** 105 = 8·13 + 1 points a side allow four levels of multigrid. */
const SIDE = 105;
const END = 0.1;
const STEPS = [2, 4, 8];

interface Run {
  error: number;
  iterations: number;
  seconds: number;
}

function solve(cwd: string, steps: number, plain: boolean): Run {
  const options = `-da_grid_x ${SIDE} -da_grid_y ${SIDE} -da_grid_z ${SIDE}
    -ts_adapt_type none -ts_max_time ${END} -ts_dt ${END / steps} -gark_plain ${plain}
    -pc_type mg -pc_mg_levels 4 -pc_mg_galerkin -ksp_rtol 1e-9
    -snes_lag_jacobian -2 -snes_lag_jacobian_persists`;
  // One rank, with no launcher and no network.
  const mpi = { OMPI_MCA_pml: "ob1", OMPI_MCA_btl: "self", OMPI_MCA_ess_singleton_isolated: "1" };
  const env = { ...process.env, ...mpi, OPENBLAS_NUM_THREADS: "1" };
  const line = execFileSync("./heat3d", options.split(/\s+/), { cwd, env, encoding: "utf8" });
  const [, error, iterations, seconds] = /error (\S+), .*, (\d+) linear iterations, (\S+) s/
    .exec(line)!
    .map(Number);
  return { error, iterations, seconds };
}

export async function run(): Promise<void> {
  const cwd = mkdtempSync(join(tmpdir(), "gark-petsc-"));
  try {
    cpSync(join(root, "examples/petsc"), cwd, { recursive: true });
    execFileSync(
      "make",
      ["-B", "BASE=hairer-wanner4", `GARK=${process.execPath} ${join(root, "dist/cli.js")}`],
      { cwd },
    );
    console.log(`hairer-wanner4 in PETSc, ${SIDE ** 3} unknowns, CG with multigrid, one rank\n`);
    console.log("| Steps | Method | Error | Order | Linear iterations | CPU per step |");
    console.log("| --: | --- | --: | --: | --: | --: |");
    const runs: Run[][] = [[], []];
    STEPS.forEach((steps, k) => {
      ["plain", "companion"].forEach((name, m) => {
        const { error, iterations, seconds } = (runs[m][k] = solve(cwd, steps, name === "plain"));
        const order = k > 0 ? Math.log2(runs[m][k - 1].error / error).toFixed(2) : "";
        const cells = [steps, name, error.toExponential(1), order, iterations];
        console.log(`| ${cells.join(" | ")} | ${(seconds / steps).toFixed(2)} s |`);
      });
    });
    const [plain, companion] = runs.map((list) => list.reduce((sum, x) => sum + x.seconds, 0));
    console.log(`\nCompanion / plain, in CPU time: ${(companion / plain).toFixed(3)}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
