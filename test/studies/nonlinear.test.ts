import { describe, expect, test } from "vitest";
import { deriveCompanion } from "../../src/design/derive.js";
import { parseProblem } from "../../src/formats/problem/parse-problem.js";
import { methodJson } from "../../src/formats/write/json.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { workPlot } from "../../src/report/plots/index.js";
import { validationText } from "../../src/report/validation.js";
import { validate } from "../../src/studies/convergence/study.js";
import { companion, fromJson, loadMethod } from "../integration/support.js";

const parse = (problem) => parseProblem(JSON.stringify(problem));
const outcomes = ({ runs }) => runs.map(({ scheme, finding }) => `${scheme}: ${finding}`);

const problem = builtInProblem("reaction-diffusion", { unknowns: 30 });
const mild = builtInProblem("semilinear-prothero-robinson", { lambda: -1 });

describe("on reaction-diffusion", () => {
  const method = companion("hairer-wanner4");

  test("the explicit scheme keeps the order that the base loses", () => {
    const study = validate(method, { problem });
    expect(outcomes(study)).toEqual(["newton: order-reduction", "predictor-corrector: full-order"]);
    expect(validationText(study)).toMatch(/Newton's method[^]*values of f +Jacobians +iterations/);
    expect(JSON.stringify(workPlot(study).spec)).toContain("Evaluations of f");
  });

  test("the implicit scheme passes below that order, and says why", () => {
    const { passed, runs } = validate(method, { problem, nonlinear: "implicit" });
    expect([passed, runs[1].finding]).toEqual([true, "as-promised"]);
    expect(runs[1].observedOrder).toBeLessThan(3.75);
    expect(runs[1].explanation).toMatch(/promises order 4 only on steps that are not stiff/);
  });

  test("an IMEX pair loses order, and is the baseline of its companion", () => {
    expect(validate(loadMethod("ars443"), { problem }).verdict).toBe("failed");
    expect(outcomes(validate(companion("ark436l2sa"), { problem }))).toEqual([
      "imex: order-reduction",
      "predictor-corrector: full-order",
    ]);
  });

  test("a fine run gives the errors that the exact solution gives", () => {
    const [known, unknown] = [problem, { ...problem, exact: undefined }].map(
      (each) => validate(method, { problem: each, steps: [20, 40, 80] }).runs[1].errors,
    );
    unknown.forEach((error, i) => expect(error / known[i]).toBeCloseTo(1, 2));
  });

  test.each(["explicit", "implicit"])("a wrong companion fails with f %s", (nonlinear) => {
    const json = structuredClone(methodJson(loadMethod("gark-alexander3")));
    json.companion.A[1][0] += "+1/100";
    expect(validate(fromJson(json), { problem, nonlinear, steps: [20, 40] }).verdict).toBe(
      "failed",
    );
  });
});

test("with f in its stages, a method is held to its order by trees", () => {
  // R(z) has order 3, but b·c² is not 1/3.
  const base = {
    A: [
      ["0", "0", "0"],
      ["1/3", "0", "0"],
      ["0", "1/2", "0"],
    ],
    b: ["0", "0", "1"],
  };
  const method = deriveCompanion(fromJson(base));
  const [explicit, implicit] = ["explicit", "implicit"].map(
    (nonlinear) => validate(method, { problem: mild, nonlinear }).runs[1],
  );
  expect([explicit.expectedOrder, implicit.expectedOrder]).toEqual([3, 2]);
  expect([explicit.finding, implicit.finding]).toEqual(["full-order", "full-order"]);
  expect(implicit.explanation).toMatch(/its order is 3 only without f/);
});

test("what Newton's method leaves is taken for rounding", () => {
  const steps = [10, 20, 40, 160, 640];
  const { passed, runs } = validate(loadMethod("radau-iia5"), { problem: mild, steps });
  expect([passed, runs[0].marks.at(-1)]).toEqual([true, "floor"]);
});

describe("a stiff f", () => {
  const stiff = parse({
    L: -1,
    f: "-5000*(y^3 - (2 + cos(t))^3)",
    g: "2 + cos(t) - sin(t)",
    exact: "2 + cos(t)",
    span: [0, 1],
  });
  const study = (nonlinear) =>
    validate(loadMethod("gark-alexander3"), { problem: stiff, nonlinear, steps: [20, 40, 80] });

  test("fails the explicit scheme, and points to the implicit one", () => {
    const { verdict, runs } = study("explicit");
    expect(verdict).toBe("failed");
    expect(runs[1].explanation).toMatch(/f is stiff.*--nonlinear implicit/);
  });

  test("costs the base order, and the implicit scheme promises no cure", () => {
    const implicit = study("implicit");
    expect(outcomes(implicit)).toEqual(["newton: order-reduction", "newton: as-promised"]);
    expect(implicit.runs[0].needsCompanion).toBeUndefined();
  });
});

test("a table that is not smooth enough for the method gets a warning", () => {
  const table = Array.from({ length: 21 }, (_, k) => [k / 20, Math.sin(k / 4)]);
  const [cubic, quintic] = ["cubic", "quintic"].map((interpolation) => {
    const tabulated = parse({ L: -5, y0: 0, g: { table, interpolation }, span: [0, 1] });
    return validate(loadMethod("radau-iia5"), { problem: tabulated, steps: [5, 10] }).warnings;
  });
  expect([cubic, quintic]).toEqual([[expect.stringMatching(/2 continuous deriv/)], undefined]);
});

describe("breakpoints", () => {
  const jump = { L: -20, g: "10*(1 + sign(t - 0.41)) + sin(5t)", y0: 0, span: [0, 0.5] };
  const method = loadMethod("gark-alexander3");

  test("let a study see the order across a jump", () => {
    const undeclared = { ...parse(jump), breakpoints: undefined };
    expect(validate(method, { problem: undeclared }).runs[1].finding).toBe("rough-forcing");
    expect(validate(method, { problem: parse(jump) }).passed).toBe(true);
  });

  test("set the fewest steps", () => {
    const table = Array.from({ length: 31 }, (_, k) => [k / 60, Math.sin(k)]);
    const pieces = parse({ ...jump, g: { table, interpolation: "linear" } });
    const { passed, runs } = validate(method, { problem: pieces });
    expect([passed, runs[1].steps.slice(0, 2)]).toEqual([true, [30, 60]]);
    expect(() => validate(method, { problem: pieces, steps: [10, 40] })).toThrow(/at least 30/);
  });
});
