import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { parseMethod } from "../../src/formats/parse-method.js";
import { exportMethod } from "../../src/formats/write/index.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { validate } from "../../src/studies/convergence/study.js";
import { fromJson, named, guarded, integrate, loadMethod, scalar, wave } from "./support.js";

const sdigark3b = loadMethod("sdigark3b");

describe("uneven steps", () => {
  test.each([1e-6, 1e-9, 1e-13, 2e-16])("keep their accuracy after slivers of %d", (d) => {
    const even = Array.from({ length: 19 }, (_, k) => k / 20);
    const steps = [...even, 0.9 + d, 0.9 + 2 * d, 0.9 + 3 * d, 0.95, 1];
    expect(integrate(sdigark3b, guarded(scalar(-200)), { steps }).error).toBeLessThan(1e-6);
  });

  test("keep the order where they are graded far below the rounding of tf", () => {
    const pulse = { L: [[0]], g: (t) => [1e18 * Math.exp(-1e18 * t)], y0: [0], span: [0, 1] };
    const [coarse, fine] = [3200, 6400].map((n) => {
      const steps = [0, ...Array.from({ length: n + 1 }, (_, k) => 10 ** (24 * (k / n - 1)))];
      return integrate(sdigark3b, pulse, { steps }).y[0] - 1;
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(3, 0);
  });
});

describe("a singular mass matrix", () => {
  // y1′ = y2 − y1 + g1 and 0 = y1 − 2 y2 + g2, solved by (cos t, sin t).
  const problem = {
    M: { size: 2, rows: [0], columns: [0], values: [1] },
    L: { size: 2, rows: [0, 0, 1, 1], columns: [0, 1, 0, 1], values: [-1, 1, 1, -2] },
    g: (t) => [Math.cos(t) - 2 * Math.sin(t), 2 * Math.sin(t) - Math.cos(t)],
    exact: (t) => [Math.cos(t), Math.sin(t)],
    y0: [1, 0],
    span: [0, 1],
  };

  test.each(["sdigark3b", "gark-radau-ia3", "gark-tr-bdf2"])("is not solved with by %s", (name) => {
    const method = loadMethod(name);
    const rounded = parseMethod(exportMethod(method, "json", { digits: 12 }));
    const steps = Array.from({ length: 41 }, (_, k) => (k / 40) ** 1.3);
    for (const each of [method, rounded]) {
      expect(validate(each, { problem }).passed).toBe(true);
      expect(integrate(each, problem, { steps }).error).toBeLessThan(1e-3);
    }
  });

  test("stops an explicit base", () => {
    expect(() => integrate(loadMethod("gark4"), problem, { steps: 9 })).toThrow(/M is singular/);
  });
});

test("shifted nodes bring no solve with M", () => {
  const { work } = integrate(sdigark3b, { ...scalar(-200), M: [[1]] }, { steps: 10 });
  expect(work).toMatchObject({ solves: 20, factorizations: 1 });
});

describe("a study", () => {
  test("sees a lost order whose error term vanishes at the final time", () => {
    const w = 2 * Math.PI;
    const problem = scalar(
      -1e7,
      (t) => Math.sin(w * t),
      (t) => w * Math.cos(w * t),
    );
    const { runs, passed } = validate(loadMethod("gark-radau-ia3"), { problem });
    expect(runs[0].orders.at(-1)).toBeGreaterThan(2.9);
    expect(runs[0].finding).toBe("order-reduction");
    expect(runs[0].observedOrder).toBeCloseTo(2, 1);
    expect(passed).toBe(true);
  });

  test("goes on past a step size that meets a pole of R, but not past a singular pencil", () => {
    const euler = loadMethod("backward-euler");
    const problem = { L: [[2]], y0: [1], span: [0, 1] };
    const { runs, passed } = validate(euler, { problem, steps: [2, 40, 80, 160] });
    expect([passed, runs[0].marks[0]]).toEqual([true, "unstable"]);
    const singular = { ...problem, L: [[0]], M: [[0]], exact: () => [1] };
    expect(() => validate(euler, { problem: singular })).toThrow(/null vector/);
  });

  test("does not take the rounding of late times for a rough g", () => {
    const problem = { ...scalar(-200), y0: [Math.cos(1e6)], span: [1e6, 1e6 + 1] };
    expect(validate(loadMethod("gark-gauss4"), { problem }).passed).toBe(true);
  });
});

test.each([
  [{ span: [1.7e9, 1.7e9 + 1e-5] }, {}, /cannot tell the times/],
  [{ span: [-1e308, 1e308] }, {}, /overflows/],
  [{ M: 0 }, {}, /^M:/],
  [{ L: { re: null } }, {}, /^L: re and im/],
  [{ L: new Array(1) }, {}, /^L: row 1/],
  [{ L: () => [NaN] }, {}, /returns NaN/],
  [{ y0: ["1"] }, {}, /the text "1"/],
  [{}, { steps: [0, "0.5", 1] }, /^steps: entry 2/],
  [{}, { onStep: 3 }, /^onStep/],
])("bad input is refused: %j %j", (change, options, message) => {
  const run = () =>
    integrate(loadMethod("gark4"), { ...scalar(-1), ...change }, { steps: 10, ...options });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

test("a name in place of a method is refused", () => {
  expect(() => integrate("rk4", scalar(-1), { steps: 1 })).toThrow(InputError);
  expect(() => validate("rk4")).toThrow(InputError);
});

test.each(["radau-iia5", "hairer-wanner4"])("%s in six decimals takes as few steps", (name) => {
  const { A, b } = named(name).base;
  const rounded = (row) => row.map((x) => x.toNumber().toFixed(6));
  const [short, full] = [fromJson({ A: A.map(rounded), b: rounded(b) }), named(name)].map(
    (method) =>
      integrate(method, builtInProblem("porous-medium", { unknowns: 10 }), { rtol: 1e-4 }),
  );
  expect(short.error).toBeLessThan(1e-3);
  expect(short.steps).toBeLessThan(2 * full.steps);
});

test("a companion whose stages grow with the stiffness takes few more steps for it", () => {
  const [mild, stiff] = [-1, -1e6].map(
    (lambda) => integrate(named("lobatto-iiib4+"), wave(lambda), { rtol: 1e-6 }).steps,
  );
  expect(stiff).toBeLessThan(3 * mild);
});

test("the correction stays stable on given steps that alternate in size", () => {
  const steps = Array.from({ length: 121 }, (_, k) => ((k >> 1) + (k % 2) / 11) / 60);
  const problem = { ...builtInProblem("rod", { unknowns: 30 }), span: [0, 1] };
  const { error } = integrate(named("ark548l2sa-esdirk"), problem, { steps, history: true });
  expect(error).toBeLessThan(1e-7);
});
