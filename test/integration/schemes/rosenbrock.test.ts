import { describe, expect, test } from "vitest";
import { parseProblem } from "../../../src/formats/problem/parse-problem.js";
import { interval } from "../../../src/problems/built-in/grids.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import { manufactured, steady, wave } from "../../../src/problems/built-in/manufactured.js";
import {
  companion,
  fromJson,
  guarded,
  integrate,
  loadMethod,
  named,
  orderOf,
  scalar,
  tracked,
  wave as scalarWave,
} from "../support.js";

const { laplacian, sample } = interval(200);
const modes = [...wave(sample((x) => 2 * x)), steady(sample((x) => x / 2 + 2))];
const rod = manufactured({ L: laplacian, span: [0, 1], modes });
const porous = builtInProblem("porous-medium");
const small = builtInProblem("porous-medium", { unknowns: 20 });

const errorOf = (method, problem, options) => integrate(method, problem, options).error;

// The errors at 80 steps are those of a separate model in SciPy, with exact derivatives by t.
test.each([
  ["ros3", 3, [5.0e-5, 2.3e-7, 5.1e-5, 2.5e-7]],
  ["rodas4", 4, [3.4e-7, 4.2e-10, 4.0e-7, 3.5e-10]],
  ["rodas5", 5, [1.4e-7, 6.4e-13, 1.6e-7, 5.9e-12]],
])("%s alone, with a companion and with the correction", (name, order, expected) => {
  const [method, steps] = [named(name), 80];
  const found = [
    errorOf(method, rod, { steps }),
    errorOf(companion(name, { nodes: "equispaced", order }), rod, { steps }),
    errorOf(method, porous, { steps }),
    errorOf(method, porous, { steps, history: order }),
  ];
  // The smallest are near the floor of rounding.
  found.forEach((x, k) => expect(Math.abs(x - expected[k])).toBeLessThan(0.03 * x + 1e-13));
});

test("the decimals of a companion do not limit its accuracy", () => {
  expect(errorOf(named("gark-rodas5p"), rod, { steps: 80 })).toBeLessThan(1e-12);
});

test("a companion without a stage forcing takes the step of its linear part", () => {
  const [base, own] = [
    { A: [["1/2"]], b: [1] },
    { A: [["1/4", "1/4"]], b: ["1/3", "2/3"], c: [0, 1] },
  ];
  const rosenbrock = { alpha: [[0]], Gamma: base.A, b: base.b };
  const problem = { ...scalar(-3), M: [[2]] };
  const [ours, theirs] = [{ rosenbrock }, { base }].map(
    (x) => integrate(fromJson({ ...x, companion: own }), problem, { steps: 5 }).y[0],
  );
  expect(ours).toBeCloseTo(theirs, 14);
});

test("a companion on g keeps order 4 beside an f that is not stiff, and not beside a stiff one", () => {
  const mild = builtInProblem("reaction-diffusion", { unknowns: 50 });
  expect(orderOf(named("rodas4"), mild, 40)).toBeLessThan(2.5);
  expect(orderOf(named("gark-rodas4"), mild, 40)).toBeGreaterThan(3.8);
  expect(orderOf(named("gark-rodas4"), porous, 40)).toBeLessThan(2.5);
});

test("a step takes one factorisation, one solve for each stage, and no iteration", () => {
  const { work, scheme } = integrate(named("rodas4"), small, { steps: 10 });
  expect(scheme).toBe("rosenbrock");
  expect(work).toMatchObject({ factorizations: 10, jacobians: 10, solves: 60, iterations: 0 });
  expect(integrate(named("rodas4"), rod, { steps: 10 }).work.factorizations).toBe(1);
});

describe("the derivative by t", () => {
  const file = (more) =>
    parseProblem(JSON.stringify({ span: [0, 1], L: [[-2]], y0: [1], ...more }));

  test.each([[["sin(3*t)*y1^2"]], [[{ formula: "sin(3*t)*y^2" }]]])(
    "comes from the formulas of %j",
    (f) => {
      const problem = file({ g: ["cos(5*t)"], f });
      const [exact, rough] = [problem, { ...problem, dgdt: undefined, dfdt: undefined }].map((x) =>
        integrate(named("rodas4"), x, { steps: 20 }),
      );
      expect(exact.y[0]).toBeCloseTo(rough.y[0], 8);
      expect(rough.work.nonlinearEvaluations - exact.work.nonlinearEvaluations).toBe(19 * 3);
      expect(exact.work.evaluations).toBeLessThan(rough.work.evaluations);
    },
  );

  test("is taken from the right at a kink, and is finite for a square root", () => {
    const kinked = file({ L: [[0]], g: ["abs(t - 1/2)"] });
    expect(integrate(named("rodas3"), kinked, { steps: 4 }).y[0]).toBeCloseTo(1.25, 12);
    const root = file({ L: [[0]], g: ["sqrt(t)"] });
    expect(integrate(named("rodas4"), root, { rtol: 1e-8 }).y[0]).toBeCloseTo(5 / 3, 6);
  });

  test("and stages beyond the step take no g outside the span", () => {
    expect(orderOf(named("ros34pw1a"), guarded(scalar(-1)), 20)).toBeGreaterThan(2.8);
  });
});

describe("a W method", () => {
  const problem = builtInProblem("semilinear-prothero-robinson", { lambda: -1 });
  const wrong = { ...problem, jacobian: () => [[1]] };

  test("keeps its order with a wrong Jacobian, where another is warned of", () => {
    expect(orderOf(named("ros34pw2"), wrong, 40)).toBeCloseTo(3, 0);
    expect(orderOf(named("rodas4"), wrong, 40)).toBeCloseTo(1, 0);
    const warned = (name, x) => integrate(named(name), x, { steps: 4 }).warnings.join();
    expect(warned("rodas4", wrong)).toContain("as a W method it has order 1");
    expect(warned("ros34pw2", wrong) + warned("rodas4", problem)).toBe("");
  });

  test("keeps its factors over many steps", () => {
    const fixed = integrate(named("ros34pw2"), problem, { steps: 40, jacobianEvery: 8 });
    expect(fixed.work.factorizations).toBe(5);
    const { work, steps, error } = integrate(named("ros34pw2"), problem, { rtol: 1e-8 });
    expect(work.factorizations).toBeLessThan(steps / 5);
    expect(error).toBeLessThan(1e-7);
    expect(() => integrate(named("rk4"), problem, { steps: 4, jacobianEvery: 2 })).toThrow(
      "belongs to Rosenbrock methods",
    );
  });
});

describe("a singular mass matrix", () => {
  // y = sin t + 2 and z = cos t + 2.
  const problem = {
    M: [
      [1, 0],
      [0, 0],
    ],
    L: [
      [0, 1],
      [0, 0],
    ],
    g: (t) => [-2, 9 + 4 * Math.sin(t) + 4 * Math.cos(t)],
    f: (_, [y, z]) => [0, -y * y - z * z],
    jacobian: (_, [y, z]) => [
      [0, 0],
      [-2 * y, -2 * z],
    ],
    y0: [2, 3],
    span: [0, 1],
    exact: (t) => [Math.sin(t) + 2, Math.cos(t) + 2],
  };

  test.each([
    ["rodas4", 4],
    ["ros3p", 3],
    ["ros3", 2],
    ["ros4l", 2],
  ])("leaves %s order %i, as its trees say", (name, order) => {
    expect(orderOf(named(name), problem, 40)).toBeCloseTo(order, 0);
    const { warnings } = integrate(named(name), problem, { steps: 4 });
    expect(warnings.join().includes("index 1")).toBe(order === 2);
  });

  test("is refused by a method that does not damp", () => {
    const midpoint = fromJson({ rosenbrock: { alpha: [[0]], Gamma: [["1/2"]], b: [1] } });
    expect(() => integrate(midpoint, problem, { steps: 4 })).toThrow("|R(∞)| is not below 1");
  });

  test("allows adaptive steps from a start that misses the constraint", () => {
    const linear = {
      ...scalar(-1),
      M: [
        [1, 0],
        [0, 0],
      ],
      L: [
        [0, 1],
        [0, -1],
      ],
      g: (t) => [0, Math.cos(t)],
      y0: [0, 5],
      exact: (t) => [Math.sin(t), Math.cos(t)],
    };
    expect(errorOf(named("rodas4"), linear, { rtol: 1e-6 })).toBeLessThan(1e-5);
  });
});

describe("adaptive steps", () => {
  const oscillator = {
    L: [
      [0, 1],
      [-1, 0],
    ],
    y0: [1, 0],
    span: [0, 10],
    exact: (t) => [Math.cos(t), -Math.sin(t)],
  };
  const { alpha, Gamma, b } = loadMethod("rodas3").rosenbrock;
  const copy = (more) => fromJson({ rosenbrock: { alpha, Gamma, b, ...more } });

  test.each([
    ["rodas4", named("rodas4"), false],
    ["its companion", named("gark-rodas4"), false],
    ["its correction", named("rodas4"), true],
    ["ros3p, whose own estimate is zero on linear problems", named("ros3p"), false],
    ["a method without embedded weights", copy({}), false],
    ["embedded weights that equal b", copy({ bHat: b }), false],
  ])("meet the tolerance, at the output times too, for %s", (_, method, history) => {
    for (const problem of [oscillator, small]) {
      const at = [0.123, 0.777];
      const { error, trajectory, steps } = integrate(method, problem, { rtol: 1e-6, history, at });
      expect(error).toBeLessThan(1e-5);
      expect(steps).toBeLessThan(1000);
      for (const { t, y } of trajectory) expect(y[0]).toBeCloseTo(problem.exact(t)[0], 5);
    }
  });

  test.each([
    ["rodas5", -1e-3, 1e-7, "a difference of the latest solutions"],
    ["ros3prl2", -1, 1e-7, "a difference of the latest solutions"],
    ["ros4l", -1e8, 1e-5, "the defect of the stiff unknowns"],
  ])("follow the error that the weights of %s miss at λ = %d", (name, lambda, rtol, more) => {
    const { worst, adaptive } = tracked(named(name), scalarWave(lambda), { rtol });
    expect(worst).toBeLessThan(5 * rtol);
    expect(adaptive.estimate).toContain(more);
  });

  test("the corrected RODAS5P is more accurate in half the steps of the plain one", () => {
    const [plain, corrected] = [false, true].map((history) =>
      integrate(named("rodas5p"), porous, { rtol: 1e-8, history }),
    );
    expect(corrected.steps).toBeLessThan(plain.steps / 2);
    expect(corrected.error).toBeLessThan(1e-8);
  });
});

test("a plain run says why its steps are short at index 2, and a corrected one has no cause to", () => {
  const [plain, corrected] = [false, true].map((history) =>
    integrate(named("rodas4"), builtInProblem("nonlinear-index2"), { rtol: 1e-3, history }),
  );
  expect(plain.warnings.join()).toContain("unknowns of index 2");
  expect(corrected.warnings).toEqual([]);
  expect(corrected.steps).toBeLessThan(plain.steps / 2);
});

test("a complex problem runs with and without f", () => {
  const problem = {
    L: { re: [[0]], im: [[1]] },
    y0: { re: [1], im: [0] },
    span: [0, 1],
    exact: (t) => ({ re: [Math.cos(t)], im: [Math.sin(t)] }),
  };
  const f = (_, [x], [y]) => ({ re: [(1 - x * x - y * y) * x], im: [(1 - x * x - y * y) * y] });
  for (const each of [problem, { ...problem, f }])
    expect(orderOf(named("rodas3"), each, 20)).toBeCloseTo(3, 0);
});

test("an explicit f, and an L without entries, are refused", () => {
  expect(() => integrate(named("rodas3"), small, { steps: 4, nonlinear: "explicit" })).toThrow(
    "takes f with its Jacobian",
  );
  expect(() => integrate(named("rodas3"), { ...scalar(-1), L: (y) => y }, { steps: 4 })).toThrow(
    "L must be a matrix",
  );
});
