import { describe, expect, test } from "vitest";
import { ending, integrate, named, orderOf, scalar, tracked, wave } from "../support.js";

/** y′ = −20 y + 10 (1 + sign(t − time)), where the sign is computed as `sign`. */
const switched = (time, sign = (t) => Math.sign(t - time)) => ({
  L: [[-20]],
  g: (t) => [10 * (1 + sign(t))],
  exact: (t) => [t > time ? 1 - Math.exp(-20 * (t - time)) : 0],
  y0: [0],
  span: [0, 0.5],
  forcingOutsideSpan: true,
});

describe("with a breakpoint", () => {
  test("a companion is as accurate as its base", () => {
    const run = integrate(
      named("gark-gauss4"),
      { ...switched(0.41), breakpoints: [0.41] },
      { steps: 50 },
    );
    expect(run.error).toBeLessThan(7e-7);
    expect([run.steps, run.warnings]).toEqual([50, []]);
  });

  test.each([
    ["gark4", 4],
    ["sdigark3b", 3],
    ["lobatto-iiia4", 4],
  ])("%s keeps order %i, where the formula rounds otherwise than the time", (name, order) => {
    const problem = {
      ...switched(1 / 3, (t) => Math.sign(3 * t - 1)),
      breakpoints: [9, 1 / 3, 1 / 3],
    };
    expect(orderOf(named(name), problem, 150)).toBeCloseTo(order, 0);
    expect(tracked(named(name), problem, { rtol: 1e-8 }).worst).toBeLessThan(1e-7);
  });

  test("at t0, g has its limit from the right", () => {
    const problem = { ...switched(0), breakpoints: [0] };
    expect(orderOf(named("gark4"), problem, 100)).toBeCloseTo(4, 0);
  });

  test("steps end there, however they are given", () => {
    const problem = { ...switched(0.41), breakpoints: [0.41, 0.4100001, 0.01] };
    for (const options of [
      { steps: 1 },
      { steps: 7 },
      { steps: [0, 0.2, 0.41, 0.5] },
      { rtol: 1e-3 },
    ]) {
      const { trajectory } = integrate(named("sdigark3b"), problem, {
        ...options,
        trajectory: true,
      });
      const times = trajectory.map(({ t }) => t);
      expect(times).toEqual(expect.arrayContaining([0, 0.5, ...problem.breakpoints]));
      expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
    }
  });

  test("many of them at equal distances share their factors", () => {
    const breakpoints = Array.from({ length: 200 }, (_, k) => k / 200);
    const run = integrate(named("gark-radau-iia5"), { ...wave(-50), breakpoints }, { rtol: 1e-6 });
    expect(run.steps).toBeLessThan(210);
    expect(run.work.factorizations).toBeLessThan(10);
  });
});

describe("a jump that is not declared", () => {
  test.each([0.41, 0.4137, 0.003, 0.499, 0])("is found at t = %d", (time) => {
    for (const name of ["gark-gauss4", "sdigark3b", "rk4"]) {
      const { warnings } = integrate(named(name), switched(time), { steps: 50 });
      expect(warnings).toEqual([expect.stringContaining(`g jumps at t = ${time},`)]);
    }
  });

  test("is found beside a large smooth term, in a long run", () => {
    const smooth = wave(-1000);
    const problem = { ...smooth, g: (t) => [smooth.g(t)[0] + (t > 0.123 ? 0.5 : 0)] };
    const { warnings } = integrate(named("sdigark3b"), problem, { steps: 3000 });
    expect(warnings).toEqual([expect.stringContaining("t = 0.123,")]);
  });

  test.each(["sdigark3b", "radau-iia5", "dormand-prince5"])(
    "costs adaptive %s no accuracy",
    (name) => {
      const { worst, warnings } = tracked(named(name), switched(0.41), { rtol: 1e-9 });
      expect(worst).toBeLessThan(1e-8);
      expect(warnings).toEqual([expect.stringContaining("t = 0.41,")]);
    },
  );

  test("is not listed as if no others followed", () => {
    const problem = { ...scalar(-20), g: (t) => [Math.sign(Math.sin(40 * t))] };
    const { warnings } = integrate(named("sdigark3b"), problem, { steps: 200 });
    expect(warnings).toEqual([expect.stringContaining("and any others")]);
  });

  test("is not confused with the pole that ends a run", () => {
    const problem = { ...scalar(-1), g: (t) => [1 / (0.5 - t)] };
    expect(ending(named("gark-gauss4"), problem, { rtol: 1e-3 }).solution.warnings).toEqual([]);
  });

  test.each([
    ["steep", (t) => Math.tanh(1e6 * (t - 0.41))],
    ["once differentiable", (t) => Math.max(0, t - 0.41) ** 2],
    ["a pulse", (t) => Math.exp(-(((t - 0.5) / 0.03) ** 2))],
    ["a root", (t) => Math.cbrt(t - 0.41)],
    ["fast", (t) => Math.sin(900 * t)],
  ])("is not seen in a g that is %s", (_, value) => {
    const problem = { ...scalar(-1), g: (t) => [value(t)] };
    for (const options of [{ steps: 50 }, { rtol: 1e-5 }]) {
      expect(integrate(named("sdigark3b"), problem, options).warnings).toEqual([]);
    }
  });
});

test.each([0.41, 0.4137, 0.03])("a kink at t = %d is reported where it costs order", (time) => {
  const problem = { ...scalar(-20), g: (t) => [Math.sin(3 * t) + Math.abs(t - time)] };
  const warnings = (name, options, more) =>
    integrate(named(name), { ...problem, ...more }, options).warnings;
  expect(warnings("gark-gauss4", { steps: 100 })).toEqual([
    expect.stringContaining(`g has a kink at t = ${time},`),
  ]);
  expect(warnings("gark-gauss4", { steps: 100 }, { breakpoints: [time] })).toEqual([]);
  expect(warnings("gark-gauss4", { rtol: 1e-6 })).toEqual([]);
  expect(warnings("sdigark2", { steps: 100 })).toEqual([]);
});

test("a table that is too rough for the order is warned of", () => {
  const problem = { ...scalar(-1), smoothness: 2, warnings: ["from the reader"] };
  expect(integrate(named("sdigark3b"), problem, { steps: 9 }).warnings).toEqual([
    "from the reader",
  ]);
  expect(integrate(named("gark4"), problem, { steps: 9 }).warnings[1]).toMatch(
    /2 continuous derivatives/,
  );
});
