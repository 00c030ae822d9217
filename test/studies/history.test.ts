// Verdicts where f is stiff, on the base and on its history correction.
import { expect, test } from "vitest";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { validationText } from "../../src/report/validation.js";
import { validate } from "../../src/studies/convergence/study.js";
import { fromJson, loadMethod } from "../integration/support.js";

const steps = [20, 40, 80];
const study = (name, problem, options = {}) =>
  validate(loadMethod(name), {
    problem: builtInProblem(problem, { unknowns: 30 }),
    steps,
    ...options,
  });

test.each(["porous-medium", "stiff-reaction", "nonlinear-index2"])(
  "on %s the base is sent to the correction, not to a companion, and the correction passes",
  (problem) => {
    const { passed, runs } = study("alexander3", problem, { history: true });
    expect(runs[0]).toMatchObject({ finding: "order-reduction", needsHistory: true });
    expect(runs[0].needsCompanion).toBeUndefined();
    expect(study("alexander3", problem).runs[0]).toEqual(runs[0]);
    expect([passed, runs[1].finding, runs[1].expectedOrder]).toEqual([true, "full-order", 3]);
    expect(runs[1].history.checkError).toBeLessThan(1e-60);
  },
);

test("rising slopes are order reduction where the correction does better", () => {
  const { runs } = study("gauss4", "stiff-reaction");
  expect(runs[0].orders[1] - runs[0].orders[0]).toBeGreaterThan(0.25);
  expect(runs[0].finding).toBe("order-reduction");
});

test("a degree below the order is held to that degree", () => {
  const { runs } = study("hairer-wanner4", "stiff-reaction", { history: 2 });
  expect(runs[1].finding).toBe("as-promised");
  expect(runs[1].observedOrder).toBeCloseTo(2, 0);
});

test("the correction is not advised where it cannot help", () => {
  const undamped = study("gauss4", "nonlinear-index2");
  expect(undamped.verdict).toBe("failed");
  expect(validationText(undamped)).not.toMatch(/--history/);
});

test("an instability is put down to the correction only if the base is stable", () => {
  const { runs } = validate(loadMethod("rk4"), { history: 4, steps: [40, 80] });
  expect(runs[1].explanation).toMatch(/where its base is stable; take a lower degree$/);
  const both = validate(loadMethod("rk4"), {
    history: 3,
    problem: "prothero-robinson",
    steps: [5],
  });
  expect(both.runs[1].explanation).not.toMatch(/base is stable/);
});

test("a wrong node fails", () => {
  const base = {
    A: [
      [0, 0],
      [1, 0],
    ],
    b: ["1/2", "1/2"],
    c: [0, "9/10"],
  };
  expect(validate(fromJson({ base }), { history: 2, steps }).verdict).toBe("failed");
});

test("a correction that blows up through f is unstable, not unresolved", () => {
  const { runs } = validate(loadMethod("ros4l"), {
    problem: builtInProblem("porous-medium", { unknowns: 60 }),
    history: 3,
    steps: [20, 160],
  });
  expect(runs[1].marks).toEqual([null, "unstable"]);
  expect(runs[1].explanation).toMatch(/where its base is stable/);
});

test("a Rosenbrock method gets its order back", () => {
  const { runs } = study("rodas4", "porous-medium", { history: true });
  expect(runs.map(({ finding }) => finding)).toEqual(["order-reduction", "full-order"]);
});
