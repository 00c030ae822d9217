// Each adapter inside its real library, against the workbench's own stepper and exact solutions.
import { describe, expect, it } from "vitest";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../src/design/derive.js";
import { integrate } from "../../src/integration/integrate.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { partOf } from "../../src/tableau/method.js";
import { gark } from "../cli/run.js";
import { libraries, librariesOf, rodSolver, workspace } from "./adapters/support.js";

const distance = (y, z) => Math.max(...y.map((x, i) => Math.abs(x - z[i])));
const orderOf = (coarse, fine) => Math.log2(coarse.error / fine.error);

/** g is first read at t0, or a few rounding errors after it. */
function expectStart({ earliest }, t0) {
  expect(earliest).toBeGreaterThanOrEqual(t0);
  expect(earliest).toBeLessThan(t0 + 1e-15);
}

const own = (method, unknowns, steps) =>
  integrate(method, builtInProblem("rod", { unknowns }), { steps }).y;

/** Through the pulse. An explicit method keeps hλ fixed, on a single unknown. */
const refined = (explicit, more) =>
  [320, 640].map((steps) => ({
    steps,
    outputs: 40,
    ...(explicit && { n: 1, d: steps / 12 }),
    ...more,
  }));

const bases = [
  { id: "hairer-wanner4", order: 4, reduced: 2.3, saving: 6 },
  // Its last two stages have c = 1.
  { id: "kvaerno4", order: 4, reduced: 3.3, saving: 1 },
  { id: "dormand-prince5", order: 5, reduced: 3.3, saving: 1, explicit: true },
];

describe.each(libraries)("$name", (library) => {
  it.for(bases)("runs $id", async ({ id, order, reduced, saving, explicit }) => {
    const method = deriveCompanion(loadMethod(id));
    const solve = await rodSolver(library, method);
    const n = explicit ? 3 : 200;

    const [allowed, late] = await solve({ n, steps: 80, before: 1 }, { n, t0: 0.5, steps: 80.5 });
    expect(distance(allowed.y, own(method, n, 80))).toBeLessThan(1e-12);
    expect(allowed.earliest).toBeLessThan(0);
    expect(allowed.calls).toBeLessThan(80 + order + 10);
    expectStart(late, 0.5);
    expect(late.error).toBeLessThan(10 * allowed.error);

    expect(orderOf(...(await solve(...refined(explicit, { plain: 1 }))))).toBeLessThan(reduced);
    expect(orderOf(...(await solve(...refined(explicit))))).toBeGreaterThan(order - 0.2);

    // A first step of 1 is rejected. The outputs are interpolated.
    const tolerances = [1e-3, 1e-4, 1e-6, 1e-8];
    const runs = await solve(...tolerances.map((tol) => ({ n, tol, outputs: 200, h0: 1 })));
    runs.forEach((run, i) => {
      const { error, steps, rejected, calls } = run;
      expect(error / tolerances[i]).toBeLessThan(10);
      expect(rejected).toBeGreaterThan(0);
      expect(calls).toBeLessThan((order + (explicit ? 1.5 : 0)) * (steps + rejected) + 12);
      expectStart(run, 0);
    });

    const stiff = explicit ? { n: 1, d: 25 } : {};
    const [plain, companion, nonlinear] = await solve(
      { ...stiff, tol: 1e-8, plain: 1 },
      { ...stiff, tol: 1e-8 },
      { n, tol: 1e-6, outputs: 50, f: 1 },
    );
    expect(companion.error).toBeLessThan(1e-7);
    expect(companion.steps * saving).toBeLessThan(plain.steps);
    expect(nonlinear.error).toBeLessThan(1e-5);
  });

  it("gives what gark solve gives for the paper's SDIGARK3b", async () => {
    const args = ["solve", "sdigark3b", "--problem", "rod", "--steps", "50", "--format", "json"];
    const solve = await rodSolver(library, loadMethod("sdigark3b"));
    const [fixed, adaptive] = await solve({ steps: 50, before: 1 }, { tol: 1e-5, outputs: 100 });
    expect(distance(fixed.y, JSON.parse(gark(args).stdout).y)).toBeLessThan(1e-11);
    expect(adaptive.error).toBeLessThan(1e-4);
  });
});

it.for(librariesOf("arkode", "petsc"))("$name runs an IMEX pair", async (library) => {
  const pair = loadMethod("ark436l2sa");
  const solve = await rodSolver(library, pair);
  const [linear] = await solve({ steps: 80 });
  const method = deriveCompanion(partOf(pair, "implicit"), { nodes: "lobatto" });
  expect(distance(linear.y, own(method, 200, 80))).toBeLessThan(1e-12);
  expect(orderOf(...(await solve(...refined(false, { f: 1, plain: 1 }))))).toBeLessThan(3.3);
  expect(orderOf(...(await solve(...refined(false, { f: 1 }))))).toBeGreaterThan(3.7);
  for (const tol of [1e-4, 1e-8]) {
    const [run] = await solve({ tol, f: 1, h0: 1, outputs: 20, stops: 1 });
    expect(run.rejected).toBeGreaterThan(0);
    expect(run.error / tol).toBeLessThan(10);
  }
});

it.for(librariesOf("arkode"))("$name follows stops, resets and other options", async (library) => {
  const solve = await rodSolver(library, deriveCompanion(loadMethod("esdirk547l2sa2")));
  const stops = { outputs: 7, stops: 1 };
  const runs = await solve(
    { tol: 1e-8, ...stops },
    { tol: 1e-8, ...stops, dq: 1, deduce: 0 },
    { tol: 1e-8, ...stops, predictor: 1, degree: 5, n: 3 },
    { steps: 400, ...stops },
    { steps: 400, t0: 2, tf: 0, d: 0 },
    { steps: 400, t0: 1e6, tf: 1e6 + 1 },
    { steps: 400, ...stops, reset: 1 },
  );
  for (const { error } of runs) expect(error).toBeLessThan(1e-7);
  expect(runs.at(-1).earliest).toBeCloseTo(8 / 7, 12);
  await expect(solve({ steps: 80, outputs: 7, reset: 1, forget: 1 })).rejects.toThrow(
    "call gark_restart after a reset",
  );
  await expect(solve({ steps: 80, fe: 1 })).rejects.toThrow("takes fi, and NULL for fe");
});

it.for(librariesOf("arkode"))("$name interpolates a pair well after a reset", async (library) => {
  const solve = await rodSolver(library, loadMethod("ark436l2sa"));
  const [run] = await solve({ n: 40, f: 1, tol: 1e-8, outputs: 2000, reset: 0.9 });
  expect(run.error).toBeLessThan(3e-7);
});

it.for(librariesOf("petsc"))("$name keeps its options, and frees everything", async (library) => {
  const solve = await rodSolver(library, loadMethod("kvaerno3"));
  // PETSc would append any leak to the output, which then is not JSON.
  const [bdf, plain] = await solve(
    { steps: 80, options: ["-ts_type", "bdf", "-malloc_dump"] },
    { steps: 80, plain: 1, options: ["-ts_type", "bdf"] },
    { steps: 80, options: ["-malloc_dump"] },
  );
  expect(bdf.y).toEqual(plain.y);
  expect(bdf.error).toBeLessThan(1e-3);
  // The program fails if its pre-stage function is lost.
  const [early, late] = await solve({ steps: 80 }, { steps: 80, late: 1 });
  expect(late.y).toEqual(early.y);
});

describe.each(librariesOf("scipy"))("$name", (library) => {
  it("runs a Rosenbrock method with its companion, and with the history correction", async () => {
    const method = deriveCompanion(loadMethod("rodas4"));
    const solve = await rodSolver(library, method);
    const [fixed, plain] = await solve({ steps: 80, before: 1 }, { steps: 80, plain: 1 });
    expect(distance(fixed.y, own(method, 200, 80))).toBeLessThan(1e-12);
    // The derivative by t is a difference here, and a formula or another difference there.
    expect(distance(plain.y, own(loadMethod("rodas4"), 200, 80))).toBeLessThan(1e-9);
    const corrected = await rodSolver(library, method, { history: true });
    for (const [run, k] of [
      [solve, 0],
      [corrected, 3],
    ]) {
      const [coarse, fine, adaptive] = await run(...refined(false, { k }), {
        k,
        tol: 1e-7,
        outputs: 50,
      });
      expect(orderOf(coarse, fine)).toBeGreaterThan(3.8);
      expect(adaptive.error).toBeLessThan(1e-6);
    }
  });

  it.for(["hairer-wanner4", "kvaerno5", "dormand-prince5", "implicit-midpoint", "rodas4"])(
    "serves solve_ivp with %s",
    async (id) => {
      const { run } = workspace(library, deriveCompanion(loadMethod(id)));
      await expect(run(library.program(), ["-W", "error", "options.py"])).resolves.toBe("");
    },
  );
});
