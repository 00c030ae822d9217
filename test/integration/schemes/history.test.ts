import { describe, expect, test } from "vitest";
import { GrowthLimit } from "../../../src/integration/schemes/history/growth.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import { validate } from "../../../src/studies/convergence/study.js";
import { gark } from "../../cli/run.js";
import { guarded, integrate, named, robertson, tracked, wave, withoutL } from "../support.js";

const small = (name) => builtInProblem(name, { unknowns: 12 });
const run = (name, problem, options) =>
  integrate(named(name), problem, { history: true, ...options });

/** A stiff nonlinear problem with a mass matrix, whose solution is a polynomial of this degree. */
function polynomial(degree, stiffness = 1e3) {
  const [u, slope] = [(t) => 1 + t + t ** degree, (t) => 1 + degree * t ** (degree - 1)];
  return {
    M: [[2]],
    L: [[-stiffness]],
    f: (t, [y]) => [u(t) ** 2 - y * y + slope(t)],
    g: (t) => [stiffness * u(t) + slope(t)],
    exact: (t) => [u(t)],
    y0: [1],
    span: [0, 1],
  };
}

describe("fixed steps with the history correction", () => {
  const uneven = [0, 0.1, 0.17, 0.3, 0.38, 0.38 + 1e-9, 0.5, 0.6, 0.72, 0.8, 0.91, 1];

  test.each([
    ["hairer-wanner4", 4, 1e3],
    ["radau-iia5", 5, 1e3],
    ["ars443", 3, 1e3],
    ["imex-ssp332", 2, 1e3],
    ["rk4", 3, 1],
  ])("%s is exact from y0 alone on a polynomial of degree %d", (name, degree, stiffness) => {
    const problem = polynomial(degree, stiffness);
    for (const steps of [2, 10, uneven]) {
      const { error, trajectory, history } = run(name, problem, { steps, at: [0.05, 0.93] });
      expect(history).toEqual({ degree });
      expect(error).toBeLessThan(1e-10);
      for (const { t, y } of trajectory) expect(y[0]).toBeCloseTo(problem.exact(t)[0], 10);
    }
    expect(integrate(named(name), problem, { steps: 10 }).error).toBeGreaterThan(1e-9);
  });

  test.each([
    ["hairer-wanner4", "porous-medium", 4],
    ["hairer-wanner4", "porous-medium-2d", 4],
    ["alexander3", "burgers", 3],
    ["ark548l2sa-esdirk", "stiff-reaction", 5],
    ["hairer-wanner4", "varying-diffusion", 4],
    ["hairer-wanner4", "nonlinear-index2", 4],
    ["ars443", "reaction-diffusion", 3],
    ["ark436l2sa", "reaction-diffusion", 4],
  ])("%s has on %s the order %d", (name, problem, order) => {
    const [coarse, fine] = [40, 80].map((steps) => run(name, small(problem), { steps }).error);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.25);
  });

  test("the error is that of an independent model, whose past was the exact solution", () => {
    const { error } = run("hairer-wanner4", builtInProblem("porous-medium"), { steps: 80 });
    expect(error / 5.9e-10).toBeCloseTo(1, 1);
  });
});

test("no polynomial reaches across a breakpoint", () => {
  const u = (t) => (t < 0.4 ? t ** 4 : 0.4 ** 4 - (t - 0.4));
  const slope = (t) => (t < 0.4 ? 4 * t ** 3 : -1);
  const problem = guarded({
    L: [[-100]],
    g: (t) => [100 * u(t) + slope(t)],
    exact: (t) => [u(t)],
    y0: [0],
    span: [0, 1],
    breakpoints: [0.4],
  });
  expect(run("hairer-wanner4", problem, { steps: 20 }).error).toBeLessThan(1e-13);
  expect(run("hairer-wanner4", problem, { rtol: 1e-8 }).error).toBeLessThan(1e-8);
});

describe("adaptive steps with the history correction", () => {
  test.each([
    ["hairer-wanner4", wave(-200), 1e-11],
    ["ark548l2sa-esdirk", small("porous-medium"), 1e-11],
    ["radau-iia5", small("stiff-reaction"), 1e-11],
    ["ark436l2sa", small("reaction-diffusion"), 1e-11],
    ["dormand-prince5", wave(-20), 1e-11],
    ["hairer-wanner4", small("nonlinear-index2"), 1e-8],
  ])("%s keeps within ten times the tolerance, case %#", (name, problem, finest) => {
    for (const rtol of [1e-3, 1e-6, finest]) {
      const { worst, warnings } = tracked(named(name), problem, { rtol, history: true });
      expect(worst / rtol).toBeLessThan(10);
      expect(warnings).toEqual([]);
    }
  });

  test("they take a fraction of the base's work on a stiff nonlinear problem", () => {
    const [plain, corrected] = [false, true].map((history) =>
      run("hairer-wanner4", small("porous-medium"), { rtol: 1e-8, history }),
    );
    expect(corrected.work.solves).toBeLessThan(0.25 * plain.work.solves);
  });

  test.each([1e-3, 1e-4, 1e-5])("and at most 1.2 times it on Robertson's, at rtol %d", (rtol) => {
    const [plain, corrected] = [false, true].map(
      (history) => run("hairer-wanner4", robertson, { rtol, atol: 1e-6 * rtol, history }).work,
    );
    expect(corrected.nonlinearEvaluations).toBeLessThan(1.2 * plain.nonlinearEvaluations);
  });

  test("a step that outgrows the stable ratio goes without it, unless such a step has failed", () => {
    const limit = new GrowthLimit(1.2);
    const step = (index, h) => ({ t: index, h, index });
    for (const index of [0, 1]) {
      expect(limit.admits(step(index, 1))).toBe(true);
      limit.accept();
    }
    expect(limit.admits(step(2, 1.5))).toBe(false);
    expect(limit.admits(step(2, 1))).toBe(true);
    expect(limit.allowed(3, true)).toBeCloseTo(1.2 ** 3);
    expect(limit.allowed(20, true)).toBe(20);
  });

  test.each([false, true])("an algebraic unknown may jump at a breakpoint (%s)", (history) => {
    const f = (t, [y, z]) => [z - y, (t < 0.5 ? 1 : 3) - z];
    const problem = { ...withoutL(f, [0, 1], [0, 1], [1, 0]), breakpoints: [0.5] };
    const { y, steps } = run("hairer-wanner4", problem, { rtol: 1e-7, history });
    expect(y[0]).toBeCloseTo(3 - 2 * Math.exp(-0.5) - Math.exp(-1), 6);
    expect(steps).toBeLessThan(60);
  });
});

describe("growth that is due to the correction", () => {
  // A slow wave, and a faint fast one.
  const f = (_, [a, b, c, d]) => [b, -a, 25 * d, -25 * c];
  const inF = withoutL(f, [1, 0, 1e-9, 0], [0, 40]);
  const L = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => f(0, [0, 0, 0, 0].with(j, 1))[i]));
  const inL = { L, y0: inF.y0, span: inF.span };

  test.each([
    [inL, { steps: 400 }],
    [inF, { steps: 400 }],
    [inF, { rtol: 1e-5 }],
  ])("is warned of, case %#", (problem, options) => {
    const { warnings } = run("hairer-wanner4", problem, options);
    expect(warnings).toEqual([expect.stringMatching(/^the history correction is unstable/)]);
    expect(run("hairer-wanner4", problem, { ...options, history: false }).warnings).toEqual([]);
  });

  test("is named where the run overflows", () => {
    const options = { steps: 2000, history: 4 };
    expect(() => run("rk4", wave(-5e3), options)).toThrow(/less stable than its base/);
    expect(run("rk4", wave(-5e3), { steps: 2000, history: false }).error).toBeLessThan(1e-3);
  });

  test("does not occur where the corrected method is A-stable", () => {
    expect(run("kvaerno3", inF, { steps: 400 }).warnings).toEqual([]);
  });
});

test("a study runs the base beside the corrected method", () => {
  const problem = small("nonlinear-index2");
  const { runs, passed } = validate(named("gark-alexander3"), { problem, history: true });
  expect(runs.map(({ role, finding }) => [role, finding])).toEqual([
    ["base", "order-reduction"],
    ["history", "full-order"],
  ]);
  expect(passed).toBe(true);
});

test("the command takes a degree, and refuses what cannot be run", () => {
  const solve = (...words) => gark(["solve", ...words, "--problem", "burgers", "--unknowns", "5"]);
  const { stdout } = solve("hairer-wanner4", "--history", "3", "--format", "json");
  expect(JSON.parse(stdout).history).toEqual({ degree: 3 });
  expect(solve("hairer-wanner4", "--history", "5").status).toBe(2);
  expect(solve("alexander3", "--history", "--nonlinear", "explicit").stderr).toMatch(/IMEX/);
});
