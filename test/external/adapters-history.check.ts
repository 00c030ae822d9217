// The history correction inside each real library, under a right-hand side that knows nothing of it.
import { describe, expect, it } from "vitest";
import { historyCorrection } from "../../src/analysis/history/correction.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { libraries, librariesOf, rodSolver, workspace } from "./adapters/support.js";

const orderOf = (coarse, fine) => Math.log2(coarse.error / fine.error);
const corrected = (library, id, history = true) => rodSolver(library, loadMethod(id), { history });

/** Nonlinear diffusion. The runs end in the pulse, where the error is largest. */
const nonlinear = { n: 40, k: 3, tf: 1.1 };
const refined = (more) =>
  [110, 220].map((steps) => ({ ...nonlinear, steps, outputs: 11, ...more }));

async function expectWithinTolerance(solve, more) {
  for (const tol of [1e-3, 1e-6, 1e-9]) {
    const [run] = await solve({ ...nonlinear, tol, h0: 1, ...more });
    expect(run.rejected).toBeGreaterThan(0);
    expect(run.error / tol, `at ${tol}`).toBeLessThan(10);
  }
  const [between] = await solve({ ...nonlinear, tol: 1e-7, outputs: 100, ...more });
  expect(between.error).toBeLessThan(1e-5);
}

describe.each(libraries)("$name", (library) => {
  it.for([
    { id: "hairer-wanner4", order: 4 },
    { id: "history-esdirk5", order: 5 },
  ])("has order $order with $id on nonlinear diffusion", async ({ id, order }) => {
    const solve = await corrected(library, id);
    expect(orderOf(...(await solve(...refined())))).toBeGreaterThan(order - 0.2);
    const [late] = await solve({ ...nonlinear, t0: 0.4, tf: 0.5, steps: 20 });
    expect(late.error).toBeLessThan(1e-7);
    await expectWithinTolerance(solve);
  });

  it("has order 4 with rk4, where h L stays the same", async () => {
    const solve = await corrected(library, "rk4");
    const runs = [320, 640].map((steps) => ({ steps, outputs: 40, n: 1, d: steps / 24 }));
    expect(orderOf(...(await solve(...runs)))).toBeGreaterThan(3.7);
  });
});

it.for(librariesOf("arkode", "petsc"))("$name corrects an IMEX pair", async (library) => {
  const solve = await corrected(library, "ark436l2sa");
  expect(orderOf(...(await solve(...refined({ f: 1 }))))).toBeGreaterThan(3.7);
  await expectWithinTolerance(solve, { f: 1 });
});

it.for(librariesOf("arkode", "petsc"))(
  "$name holds growing steps to the bound",
  async (library) => {
    const { growth } = historyCorrection(loadMethod("ark548l2sa-esdirk"));
    const solve = await corrected(library, "ark548l2sa-esdirk");
    // From t = 1 the tolerance would allow steps that are twenty times as long.
    const [{ times }] = await solve({ ...nonlinear, tf: 2, tol: 1e-10, outputs: 2, loose: 1 });
    const steps = times.flatMap((t, n) => (times[n - 1] > 0.99 ? [t - times[n - 1]] : []));
    expect(Math.max(...steps)).toBeGreaterThan(10 * steps[0]);
    steps.forEach((h, n) => expect(h).toBeLessThan(2.01 * steps[0] * growth ** n));
  },
);

it.for(["history-esdirk5", "ark436l2sa-esdirk", "hairer-wanner4", "esdirk547l2sa2", "kvaerno5"])(
  "%s is stable on the patterns of steps that the ceiling allows",
  async (id) => {
    const { compile, run } = workspace(libraries[0], loadMethod(id), {}, { history: true });
    await compile(["-O1", "-o", "growth", "growth.c"]);
    expect(JSON.parse(await run("./growth"))).toBeLessThan(1);
  },
);

it.for(librariesOf("arkode"))("$name interpolates well after a reset", async (library) => {
  const solve = await corrected(library, "ark436l2sa");
  const usual = { n: 40, f: 1, t0: 0.8, tf: 1.2, tol: 1e-8, outputs: 400, count: 1 };
  for (const more of [{ kick: 0.9503 }, { change: 1 }]) {
    const [run] = await solve({ ...usual, ...more });
    expect(run.error).toBeLessThan(3e-7);
    expect(run.vectors).toBe(2 * 4 + 3);
  }
});

it.for(librariesOf("petsc"))("$name runs an ESDIRK on an implicit equation", async (library) => {
  const solve = await corrected(library, "ark436l2sa-esdirk");
  const [run] = await solve({ ...nonlinear, tol: 1e-7, mass: 3, general: 1 });
  expect(run.error).toBeLessThan(1e-6);
});

it.for(librariesOf("arkode"))("$name goes through what a program does", async (library) => {
  const solve = await corrected(library, "history-esdirk5");
  const usual = { ...nonlinear, tol: 1e-8, outputs: 5, stops: 1 };
  const [first] = await solve(usual);
  const variations = [
    { dq: 1 },
    { krylov: 1 },
    { mass: 3 },
    { predictor: 1 },
    { copies: 8 },
    { kick: 0.5, stops: 0, outputs: 1, k: 0 },
    { change: 1, k: 0 },
    { change: 1, k: 0, reinit: 1 },
    { change: 1, k: 0, reinit: 2 },
    { jump: 0.44 },
    { jump: 0.5 },
    { t0: 1.1, tf: 0, d: 0 },
  ];
  for (const more of variations) {
    const [run] = await solve({ ...usual, ...more });
    // ARKODE's embedded estimate is rough where a step holds a jump.
    expect(run.error, JSON.stringify(more)).toBeLessThan(more.jump ? 1e-6 : 1e-7);
    expect(run.steps, JSON.stringify(more)).toBeLessThan(2 * first.steps);
  }
  // Without its callback the header runs the base alone.
  const [alone] = await solve({ ...usual, post: 1 });
  expect(alone.error).toBeLessThan(1e-6);
  expect([first.warned, alone.warned]).toEqual([0, 1]);
  expect((await solve({ ...usual, count: 1 }))[0].vectors).toBe(5 + 3);
  await expect(solve({ ...usual, order: 3 })).rejects.toThrow("remove the call of SetOrder");
});

it.for(librariesOf("petsc"))("$name goes through what a program does", async (library) => {
  const solve = await corrected(library, "hairer-wanner4");
  const usual = { ...nonlinear, tol: 1e-7, outputs: 5 };
  const [first, plain] = await solve(usual, { ...usual, plain: 1 });
  expect(first.steps).toBeLessThan(plain.steps / 2);
  expect((await solve({ ...usual, second: 1 }))[0].y).toEqual(first.y);
  const variations = [
    { options: ["-snes_fd"] },
    { krylov: 1 },
    { options: ["-malloc_dump"] },
    { mass: 3 },
    { late: 1 },
    { kick: 0.5, outputs: 1 },
    { jump: 0.5, change: 1, outputs: 1 },
    { jump: 0.5 },
  ];
  for (const more of variations) {
    const [run] = await solve({ ...usual, ...more });
    expect(run.error, JSON.stringify(more)).toBeLessThan(1e-6);
    expect(run.steps, JSON.stringify(more)).toBeLessThan(1.6 * first.steps);
  }
});

describe.each(librariesOf("scipy"))("$name", (library) => {
  const bases = ["history-esdirk5", "radau-iia5", "lobatto-iiic4", "rodas5p"];
  it.for(bases)("serves solve_ivp with %s", async (id) => {
    const { run } = workspace(library, loadMethod(id), {}, { history: true });
    await expect(run(library.program(), ["-W", "error", "options.py"])).resolves.toBe("");
  });
});
