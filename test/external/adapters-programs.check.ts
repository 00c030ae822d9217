// Programs as people write them, on which an adapter could be wrong and report success.
import { describe, expect, it } from "vitest";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { librariesOf, rodSolver } from "./adapters/support.js";

const distance = (y, z) => Math.max(...y.map((x, i) => Math.abs(x - z[i])));

describe.each(librariesOf("arkode", "petsc"))("$name", (library) => {
  it.for(["hairer-wanner4", "kvaerno4"])("takes g by points, and with jumps, in %s", async (id) => {
    const solve = await rodSolver(library, loadMethod(id));
    const [whole, ...byPoints] = await solve(
      ...[0, 1, 2].map((points) => ({ n: 20, steps: 40, tf: 1, points })),
    );
    for (const { y } of byPoints) expect(distance(y, whole.y)).toBeLessThan(1e-11);

    // The run stops at the jump and starts again, or g jumps at t0. The pulse comes later.
    for (const closed of [0, 1]) {
      const again = { tf: 0.5, jump: 0.25, closed, outputs: 2, stops: 1, reset: 0.25 };
      const runs = await solve(
        { ...again, steps: 40 },
        { ...again, tol: 1e-9 },
        { tf: 0.25, jump: 0, closed, steps: 20 },
      );
      for (const { error } of runs) expect(error).toBeLessThan(1e-8);
    }
  });
});

it.for(librariesOf("arkode"))("$name serves a nonlinear problem, and says no", async (library) => {
  const solve = await rodSolver(library, loadMethod("hairer-wanner4"));
  const [loose, tight, linear] = await solve(
    { k: 3, tol: 1e-4 },
    { k: 3, tol: 1e-6 },
    { tol: 1e-8, early: 1 },
  );
  expect(loose.error).toBeLessThan(1e-3);
  expect(tight.error).toBeLessThan(1e-5);
  // ARKODE's own settings for Newton's method take three times the steps, or fail.
  const [own] = await solve({ k: 3, tol: 1e-6, deduce: 0, iterations: 3 }).catch((error) => {
    expect(error.message).toContain("the error test failed repeatedly");
    return [{ steps: Infinity }];
  });
  expect(tight.steps).toBeLessThan(own.steps / 2);
  expect(linear.setups).toBeLessThan(0.6 * linear.steps);
  await expect(solve({ tol: 1e-6, order: 3 })).rejects.toThrow("remove the call of SetOrder");
});

describe.each(librariesOf("petsc"))("$name", (library) => {
  it("refuses an IMEX program without a pair, and a mass matrix that it would ignore", async () => {
    const sdirk = await rodSolver(library, loadMethod("hairer-wanner4"));
    await expect(sdirk({ steps: 80, f: 1, split: 1 })).rejects.toThrow("is not an IMEX pair");
    const [unit, heavy] = await sdirk({ steps: 80 }, { steps: 80, mass: 3 });
    expect(distance(unit.y, heavy.y)).toBeLessThan(1e-11);

    const esdirk = await rodSolver(library, loadMethod("kvaerno4"));
    const mass = esdirk({ tol: 1e-7, mass: 3 });
    if (library.isNewer) expect((await mass)[0].error).toBeLessThan(1e-6);
    else await expect(mass).rejects.toThrow("has a mass matrix");
    expect((await esdirk({ tol: 1e-7, mass: 3, general: 1 }))[0].error).toBeLessThan(1e-6);

    const pair = await rodSolver(library, loadMethod("ark436l2sa"));
    await expect(pair({ steps: 80, mass: 3 })).rejects.toThrow("has a mass matrix");
    // Large terms that cancel, as in a fast reaction at equilibrium, are no mass matrix.
    expect(
      (await pair({ n: 3, steps: 80, cancelled: 1e7, options: ["-snes_type", "ksponly"] }))[0]
        .error,
    ).toBeLessThan(1e-4);
    await expect(pair({ steps: 80, general: 1 })).rejects.toThrow("leaves the explicit term");
  });
});
