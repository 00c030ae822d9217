import { describe, expect, test } from "vitest";
import { Stopped } from "../../../src/integration/stopped.js";
import { toNumeric } from "../../../src/integration/to-numeric.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import { ending, integrate, named, robertson, orderOf, tracked } from "../support.js";

const reaction = builtInProblem("reaction-diffusion");
const small = builtInProblem("reaction-diffusion", { unknowns: 40 });

/** y′ = −y + g − k (y³ − u³), for u = 2 + cos t. */
const cubic = (k) => ({
  L: [[-1]],
  g: (t) => [2 + Math.cos(t) - Math.sin(t)],
  f: (t, y) => [-k * (y[0] ** 3 - (2 + Math.cos(t)) ** 3)],
  exact: (t) => [2 + Math.cos(t)],
  y0: [3],
  span: [0, 1],
});

test.each([
  ["alexander3", 3, 3.3e-6, 2.4e-8],
  ["hairer-wanner4", 4, 2.6e-6, 4.9e-11],
  ["ark436l2sa-esdirk", 4, 5.8e-9, 4.9e-11],
  ["ark548l2sa-esdirk", 5, 5.5e-9, 4.0e-12],
])("on reaction-diffusion, the companion of %s keeps order %i", (name, order, ...model) => {
  const error = (method, steps) => integrate(named(method), reaction, { steps }).error;
  const [plain, gark] = [error(name, 160), error(`${name}+`, 160)];
  expect(Math.log2(error(`${name}+`, 20) / gark) / 3).toBeGreaterThan(order - 0.1);
  expect(gark).toBeLessThan(plain / 20);
  // A SciPy model, which took its first steps from the exact solution, gave these errors.
  [plain, gark].forEach((each, k) => expect(each / model[k]).toBeCloseTo(1, 1));
});

describe("the explicit scheme", () => {
  test("takes two values of f a step, and no Jacobian", () => {
    const [coarse, fine] = [100, 200].map((steps) =>
      integrate(named("gark-alexander3"), small, { steps }),
    );
    expect(fine.scheme).toBe("predictor-corrector");
    expect(fine.work).toMatchObject({ jacobians: 0, iterations: 0, factorizations: 1 });
    expect(fine.work.nonlinearEvaluations - coarse.work.nonlinearEvaluations).toBeCloseTo(
      200,
      -1.5,
    );
  });

  test.each([
    ["gark4", 4],
    ["gark-radau-ia3", 3],
    ["gark-radau-iia5", 5],
  ])("with %s restarts at order %i where f jumps", (name, order) => {
    // y′ = −y², and twice that from t = 0.4.
    const problem = {
      L: [[0]],
      f: (t, y) => [-(1.5 + Math.sign(t - 0.4) / 2) * y[0] ** 2],
      exact: (t) => [1 / (1 + t + Math.max(0, t - 0.4))],
      y0: [1],
      span: [0, 1],
      breakpoints: [0.4],
    };
    expect(orderOf(named(name), problem, 40)).toBeGreaterThan(order - 0.3);
    expect(tracked(named(name), problem, { rtol: 1e-9 }).worst).toBeLessThan(1e-8);
  });

  test("keeps its order where every step is a start, and after slivers", () => {
    const method = named("hairer-wanner4+");
    const [coarse, fine] = [10, 20].map((steps) => {
      const breakpoints = Array.from({ length: steps }, (_, k) => k / steps);
      return integrate(method, { ...small, breakpoints }, { steps }).error;
    });
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
    const steps = Array.from({ length: 41 }, (_, k) => k / 40).toSpliced(
      31,
      0,
      0.75 + 1e-12,
      0.75 + 2e-12,
    );
    expect(integrate(method, small, { steps }).error).toBeLessThan(1e-6);
  });

  test("keeps its order on Burgers' equation", () => {
    const burgers = builtInProblem("burgers", { unknowns: 25 });
    expect(orderOf(named("gark-alexander3"), burgers, 80)).toBeGreaterThan(2.8);
  });
});

describe("the stages", () => {
  /** One step of an additive method for a scalar problem, by fixed-point iteration. */
  function byDefinition({ base, explicit = base }, { L, g, f, y0 }, h) {
    const slopes = (Y) => [
      Y.map((y, j) => L[0][0] * y + g(base.c[j] * h)[0]),
      Y.map((y, j) => f(explicit.c[j] * h, [y])[0]),
    ];
    const sum = ([K, F], a, e) => y0[0] + h * K.reduce((s, k, j) => s + a[j] * k + e[j] * F[j], 0);
    let Y = base.c.map(() => y0[0]);
    for (let k = 0; k < 200; k++) Y = Y.map((_, i) => sum(slopes(Y), base.A[i], explicit.A[i]));
    return sum(slopes(Y), base.b, explicit.b);
  }

  test.each([
    ...["sdirk3", "tr-bdf2", "radau-iia5", "gauss4", "lobatto-iiia4", "lobatto-iiib4"].map((x) => [
      x,
      "newton",
    ]),
    ...["ars443", "ark436l2sa", "imex-ssp332"].map((x) => [x, "imex"]),
    ["rk4", "explicit-stages"],
  ])("of %s are those of the definition, by the scheme %s", (name, scheme) => {
    const problem = { ...cubic(0.1), y0: [2], span: [0, 0.1] };
    const run = integrate(named(name), problem, { steps: 1 });
    expect(run.scheme).toBe(scheme);
    expect(run.y[0]).toBeCloseTo(byDefinition(toNumeric(named(name)), problem, 0.1), 13);
  });
});

describe("Newton's method", () => {
  test("gives one result with a Jacobian, a pattern or neither, at a cost that differs", () => {
    const diagonal = Array.from({ length: 40 }, (_, i) => i);
    const [given, pattern, neither] = [
      small,
      { ...small, jacobian: undefined, sparsity: { rows: diagonal, columns: diagonal } },
      { ...small, jacobian: undefined },
    ].map((problem) => integrate(named("radau-iia5"), problem, { steps: 10 }));
    for (const run of [pattern, neither]) expect(run.y[20]).toBeCloseTo(given.y[20], 12);
    const extra = ({ work }) => work.nonlinearEvaluations - 3 * work.iterations;
    expect(extra(given)).toBe(0);
    expect(extra(pattern)).toBe(2 * pattern.work.jacobians);
    expect(extra(neither)).toBe(41 + 2 * neither.work.jacobians);
  });

  test("with a companion on g gains an order", () => {
    const error = (steps) =>
      integrate(named("gark-alexander3"), reaction, { steps, nonlinear: "implicit" }).error;
    expect(Math.log2(error(40) / error(80))).toBeGreaterThan(2.7);
  });

  test.each(["radau-iia5", "hairer-wanner4", "esdirk547l2sa2"])(
    "with %s solves Robertson's problem",
    (name) => {
      for (const options of [{ steps: 40 }, { rtol: 1e-6, atol: 1e-10 }]) {
        expect(integrate(named(name), robertson, options).y[0]).toBeCloseTo(0.715827, 4);
      }
    },
  );

  test("that fails ends a fixed run with the time, and cuts an adaptive step", () => {
    const problem = {
      L: [[0]],
      f: (_, y) => [y[0] ** 2],
      exact: (t) => [1 / (1 - t)],
      y0: [1],
      span: [0, 0.9],
    };
    const error = ending(named("sdirk2"), problem, { steps: 2 });
    expect(error).toBeInstanceOf(Stopped);
    expect(error.message).toMatch(/Newton's method does not converge in step 2 of 2 \(t = 0.9\)/);
    expect(error.solution.t).toBe(0.45);
    const run = integrate(named("radau-iia5"), problem, { rtol: 1e-7, firstStep: 0.9, maxStep: 1 });
    expect(run.rejected).toBeGreaterThan(0);
    expect(run.error).toBeLessThan(1e-5);
  });
});

const everyScheme = [
  ["gark-radau-iia5", "explicit"],
  ["gark-radau-iia5", "implicit"],
  ["hairer-wanner4+", "explicit"],
  ["kvaerno5", "implicit"],
  ["kvaerno5", "explicit"],
  ["ars443", "explicit"],
];

describe.each(everyScheme)("%s, %s, keeps the tolerance", (name, nonlinear) => {
  const keeps = (problem, rtol) => {
    const { worst, warnings } = tracked(named(name), problem, { rtol, nonlinear });
    expect(worst).toBeLessThan(10 * rtol);
    expect(warnings).toEqual([]);
  };

  test("on reaction-diffusion", () => [1e-3, 1e-7].forEach((rtol) => keeps(small, rtol)));

  test("with a complex f that is not analytic, and a mass matrix", () => {
    const f = (_, [re], [im]) => ({
      re: [-4 * (re * re + im * im) * im],
      im: [4 * (re * re + im * im) * re],
    });
    const exact = (t) => ({ re: [Math.cos(3 * t)], im: [Math.sin(3 * t)] });
    keeps({ M: [[2]], L: { re: [[0]], im: [[2]] }, f, exact, y0: exact(0), span: [0, 1] }, 1e-6);
  });

  test("with a singular M", () => {
    const problem = {
      M: [
        [1, 0],
        [0, 0],
      ],
      L: [
        [0, 0],
        [1, -1],
      ],
      g: (t) => [0, Math.sin(t)],
      f: (t, y) => [-((y[1] - Math.sin(t)) ** 2), 0],
      exact: (t) => [1 / (1 + t), 1 / (1 + t) + Math.sin(t)],
      y0: [1, 1],
      span: [0, 1],
    };
    keeps(problem, 1e-5);
  });
});

describe.each(["gark-alexander3", "ark436l2sa"])("an f too stiff for %s", (name) => {
  const advice = /f is too stiff for the explicit scheme.*--nonlinear implicit/;

  test("is named where the run cannot go on, and the advice works", () => {
    for (const options of [{ steps: 100 }, { rtol: 1e-5, nonlinear: "explicit" }]) {
      expect(ending(named(name), cubic(5e6), options).message).toMatch(advice);
      expect(
        integrate(named(name), cubic(5e6), { ...options, nonlinear: "implicit" }).error,
      ).toBeLessThan(1e-4);
    }
  });

  test("is left to Newton's method where the caller chose no treatment", () => {
    const run = tracked(named(name), cubic(5e6), { rtol: 1e-5 });
    expect(run.worst).toBeLessThan(1e-4);
    expect([run.scheme, run.warnings]).toEqual(["newton", []]);
    expect(run.notes).toContainEqual(expect.stringMatching(/f proved stiff.*Newton/));
    expect(run.steps).toBeLessThan(300);
    expect(run.work.factorizations).toBeGreaterThanOrEqual(run.work.jacobians);
  });

  test("is warned of where it can", () => {
    expect(
      integrate(named(name), cubic(100), { rtol: 1e-4, nonlinear: "explicit" }).warnings,
    ).toEqual([expect.stringMatching(advice)]);
    const linear = { L: [[-1]], f: (_, y) => [-500 * y[0]], y0: [1], span: [0, 0.2] };
    expect(integrate(named(name), linear, { steps: 20 }).warnings).toEqual([
      expect.stringMatching(advice),
    ]);
    expect(integrate(named(name), linear, { steps: 100 }).warnings).toEqual([]);
  });

  test("is not blamed for a solution that blows up", () => {
    const problem = { L: [[0]], f: (_, y) => [y[0] ** 2], y0: [1], span: [0, 2] };
    for (const options of [{ steps: 100 }, { rtol: 1e-4 }]) {
      expect(ending(named(name), problem, options).message).toMatch(/^(?!.*stiff).*bound/);
    }
  });
});

test.each([
  [{ f: 3 }, /f: expected a function of t and y/],
  [{ f: () => [1, 2] }, /f\(t, y\): expected 1 entries, not 2/],
  [{ jacobian: () => [[1, 2]] }, /jacobian\(0, y\): row 1/],
  [{ sparsity: { rows: [1], columns: [0] } }, /sparsity: rows: 1 is not an index/],
  [{ breakpoints: [NaN] }, /breakpoints: entry 1 is NaN/],
  [{ kinds: { pressure: [4] } }, /kinds: pressure: 4 is not an index/],
])("a problem with %o is refused", (fields, message) => {
  expect(() => integrate(named("sdirk2"), { ...cubic(1), ...fields }, { steps: 3 })).toThrow(
    message,
  );
});
