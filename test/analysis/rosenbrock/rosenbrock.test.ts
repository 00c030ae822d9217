import { describe, expect, test } from "vitest";
import {
  analysisLatex,
  analyze,
  deriveCompanion,
  exportFormats,
  exportMethod,
  loadMethod,
  methodJson,
  optimize,
  parseMethod,
  rosenbrockForm,
  stageForcing,
  withEmbedded,
} from "../../../src/index.js";
import { linearPart } from "../../../src/tableau/linear-part.js";
import { rosenbrockTrees } from "../../../src/tableau/rosenbrock/trees.js";
import { gark } from "../../cli/run.js";
import { doubles } from "../../formats/write/support.js";

const read = (rosenbrock, more = {}) => parseMethod(JSON.stringify({ rosenbrock, ...more }));
const arraysOf = (name, form) => methodJson(rosenbrockForm(loadMethod(name), form)).rosenbrock;

describe("the two forms", () => {
  // RODAS3 as Sandu and others print it for their programs.
  const transformed = {
    gamma: "1/2",
    a: [[], [0], [2, 0], [2, 0, 1]],
    C: [[], [4], [1, -1], [1, -1, "-8/3"]],
    m: [2, 0, 1, 1],
    mHat: [2, 0, 1, 0],
  };

  test("give each other exactly", () => {
    expect(methodJson(rosenbrockForm(read(transformed), "original")).rosenbrock).toEqual(
      arraysOf("rodas3", "original"),
    );
    expect(arraysOf("rodas3", "transformed")).toEqual(methodJson(read(transformed)).rosenbrock);
  });

  test("keep the verdicts of a rounded method through their files", () => {
    const { order, embeddedOrder, lStable, exact, warnings } = analyze(
      read(arraysOf("rodas4", "original")),
    );
    expect([order, embeddedOrder, lStable, exact, warnings]).toEqual([4, 3, true, false, []]);
  });

  test.each([
    ["one stage", { alpha: [[0]], Gamma: [["1/2"]], b: [1] }],
    ["two values of γ", { alpha: [[], ["1/2"]], Gamma: [[1], [-1, "1/4"]], b: ["1/4", "3/4"] }],
    ["a diagonal Γ", { alpha: [[], ["1/2"]], Gamma: [["1/4"], [0, "1/2"]], b: ["1/2", "1/2"] }],
  ])("read back from code with %s", (_, arrays) => {
    for (const form of ["original", "transformed"]) {
      const method = rosenbrockForm(read(arrays), form);
      for (const format of ["c", "fortran", "python", "julia", "matlab"]) {
        const back = rosenbrockForm(parseMethod(exportMethod(method, format)), "original");
        expect(doubles(back), format).toEqual(doubles(read(arrays)));
      }
    }
  });

  test("take short decimals as exact where the conditions hold exactly", () => {
    // RODAS3P, whose entries 2.90625 and 0.40625 are 93/32 and 13/32.
    const last = [2.90625, 3.375, 0.40625];
    const C = [
      [],
      [-4],
      [8.25, 6.75],
      [1.21875, -5.0625, -1.96875],
      [4.03125, -15.1875, -4.03125, 6],
    ];
    const method = read({
      gamma: "1/3",
      a: [[], ["4/3"], [0, 0], last, [...last, 0]],
      C,
      m: [...last, 0, 1],
    });
    const { alpha } = methodJson(rosenbrockForm(method, "original")).rosenbrock;
    expect(alpha[3]).toEqual(["-217/384", "183/128", "13/96", "0", "0"]);
  });

  test.each(["original", "transformed"])("keep the orders of six digits of the %s form", (form) => {
    const text = exportMethod(rosenbrockForm(loadMethod("rodas4"), form), "json", { digits: 6 });
    const other = rosenbrockForm(
      parseMethod(text),
      form === "original" ? "transformed" : "original",
    );
    expect(analyze(parseMethod(exportMethod(other, "json")))).toMatchObject({
      order: 4,
      embeddedOrder: 3,
      mistyped: false,
    });
  });

  test.each([
    [
      { alpha: [[], [1]], Gamma: [[1], [1, 0]], b: [1, 0] },
      "Gamma[2,2] is 0, so Gamma is singular",
    ],
    [{ alpha: [[], [1]], Gamma: [[1]], b: [1, 0] }, "Gamma has 1 row, but alpha has 2"],
    [{ alpha: [[1]], Gamma: [[1]], b: [1] }, "alpha[1,1] is not 0"],
    [{ ...transformed, gamma: 0 }, "gamma is 0"],
    [{ ...transformed, m: [1, 2] }, "m has 2 entries, but a has 4 rows"],
    [{ ...transformed, bHat: [1, 0, 0, 0] }, "belong to different forms"],
  ])("refuse %j", (arrays, message) => expect(() => read(arrays)).toThrow(message));

  test.each(exportFormats.filter((x) => !["arkode", "petsc", "scipy"].includes(x)))(
    "are both written as %s",
    (format) => {
      const [original, other] = ["original", "transformed"].map((form) =>
        exportMethod(rosenbrockForm(loadMethod("rodas3"), form), format),
      );
      expect(original).toMatch(/Gamma|\\gamma_\{/);
      expect(other).toMatch(/mHat|\\hat\{m\}/);
      expect(original).not.toMatch(/mHat|\\hat\{m\}/);
    },
  );
});

test("the numbers of conditions are those of Hairer and Wanner", () => {
  const upTo = (setting, order) =>
    Array.from({ length: order }, (_, k) => rosenbrockTrees(setting, k + 1)).flat().length;
  expect([1, 2, 3, 4, 5].map((p) => upTo("ode", p))).toEqual([1, 2, 4, 8, 17]);
  expect([1, 2, 3, 4, 5].map((p) => upTo("w", p))).toEqual([1, 3, 8, 21, 58]);
});

test("a method has its own order, not that of its linear part", () => {
  const method = loadMethod("rodas4");
  expect(analyze(method)).toMatchObject({
    order: 4,
    wOrder: 1,
    indexOneOrder: 4,
    stifflyAccurate: true,
  });
  expect(analyze(linearPart(method)).order).toBeLessThan(4);
  expect(analyze(method).stageOrder).toBeUndefined();
  expect(analyze(loadMethod("rk4")).wOrder).toBeNull();
});

test("W_2 of the linearly implicit Euler method is that of a step by hand", () => {
  // With y = t², h = 1 and g = 2t − z t², the step gives 2/(1 − z) in place of 1.
  const { W } = analyze(read({ alpha: [[0]], Gamma: [[1]], b: [1] }));
  expect(W[2].maclaurin.slice(0, 3).map(String)).toEqual(["-1", "-2", "-2"]);
});

test.each([
  ["rodas4", "transformed", "C", [3, 1], (x) => x.replace("-", ""), "C[4,2]"],
  ["rodas4", "transformed", "mHat", [2], (x) => x.replace("537", "573"), "mHat[3]"],
  ["rodas4", "transformed", "gamma", [], () => "0.26", "gamma looks"],
  ["ros2", "transformed", "gamma", [], () => "1.7017067811865475", "with gamma = 1.7071"],
  ["rodas3", "transformed", "m", [2], () => "-1", "m[3]"],
  ["ros34pw2", "original", "Gamma", [3, 1], (x) => `${Number(x) + 3e-5}`, "Gamma[4,2]"],
])("a slip in %s, %s %s, is named", (name, form, part, place, change, expected) => {
  const arrays = structuredClone(arraysOf(name, form));
  const path = [part, ...place];
  const holder = path.slice(0, -1).reduce((x, key) => x[key], arrays);
  holder[path.at(-1)] = change(holder[path.at(-1)]);
  const { mistyped, warnings } = analyze(read(arrays));
  expect(mistyped).toBe(true);
  expect(warnings.join()).toContain(expected);
});

test("a pair that advances with its lower order has no slip", () => {
  const { m, mHat, ...rest } = arraysOf("rodas3", "transformed");
  expect(analyze(read({ ...rest, m: mHat, mHat: m }))).toMatchObject({
    order: 2,
    embeddedOrder: 3,
    mistyped: false,
  });
});

test("a stage after the solution does not cost stiff accuracy", () => {
  const { a, C, m } = arraysOf("rodas3", "transformed");
  const withStage = (rows) => [...rows.map((row, i) => row.slice(0, i)), [1, 2, 3, 4]];
  const longer = { gamma: "1/2", a: withStage(a), C: withStage(C), m: [...m, 0] };
  expect(analyze(read(longer))).toMatchObject({ order: 3, stifflyAccurate: true });
});

test("a Γ that only spoils an explicit method is pointed out", () => {
  const { order, warnings } = analyze(
    read({
      alpha: [[], ["1/2"], [0, "1/2"], [0, 0, 1]],
      Gamma: [[1], [2, 1], [3, 5, 1], [7, 11, 13, 1]],
      b: ["1/6", "1/3", "1/3", "1/6"],
    }),
  );
  expect(order).toBe(1);
  expect(warnings.join()).toContain("an explicit Runge-Kutta method of order 4");
});

test("the companion is that of the base α + Γ, and a corrupted one fails", () => {
  const [own, linear] = [loadMethod("rodas3"), linearPart(loadMethod("rodas3"))].map((x) =>
    deriveCompanion(x),
  );
  expect(own.companion).toEqual(linear.companion);
  expect(stageForcing(own)).toEqual(stageForcing(linear));
  expect(stageForcing(loadMethod("rodas3"))).toBeNull();
  expect(analyze(own)).toMatchObject({ stiffOrder: 3, forcedOrder: 3, exact: true });
  const file = methodJson(own);
  const A = file.companion.A.with(1, file.companion.A[1].with(0, "0"));
  expect(
    analyze(read(file.rosenbrock, { companion: { ...file.companion, A } })).warnings.join(),
  ).toContain("A12[2,1]");
});

test.each([
  ["rodas3", "original", 2],
  ["rodas4", "transformed", 3],
])("%s gets embedded weights in its %s form", (name, form, order) => {
  const paired = withEmbedded(read({ ...arraysOf(name, form), bHat: undefined, mHat: undefined }));
  const analysis = analyze(read(methodJson(paired).rosenbrock));
  expect(analysis).toMatchObject({ embeddedOrder: order, mistyped: false });
  expect(analysis.sameEmbeddedStability.holds).toBe(false);
});

test("the correction makes ROS4L unstable from degree 3", () => {
  const angles = [2, 3].map((history) => analyze(loadMethod("ros4l"), { history }).history.angle);
  expect(angles).toEqual([90, null]);
});

test("optimize chooses a free parameter by the method's own error", () => {
  // Order 2 for every a. Only the error term b·(α e)² − 1/3 depends on it.
  const family = read(
    { alpha: [[], ["a"]], Gamma: [[1], ["-1 - a", 1]], b: ["1/2", "1/2"] },
    { parameters: ["a"] },
  );
  const { baseChoice: base } = optimize(family);
  expect(Math.abs(base.values.a.toNumber())).toBeCloseTo(Math.sqrt(2 / 3), 1);
  expect(base.order).toBe(2);
});

test("the LaTeX of an analysis has the class's symbols", () => {
  const latex = analysisLatex(analyze(loadMethod("ros3")));
  expect(latex).toContain("\\beta ^{-1}");
  expect(latex).not.toContain("undefined");
});

test.each([
  "transform rodas3 --adjoint",
  "transform rodas3 --reduce",
  "export rodas3 --form shu-osher",
  "export rodas3 --form williamson",
  "export rodas3 --dense",
  "derive rodas3 --nonlinear explicit",
  "conditions rodas3 --trees additive",
])("gark %s is refused with the reason", (line) => {
  const { status, stdout, stderr } = gark(line.split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("Rosenbrock");
});

test("either form is exported with the same shifts, or with a companion", () => {
  const json = (...flags) =>
    JSON.parse(gark(["export", "rodas3", "--format", "json", ...flags]).stdout);
  const { rosenbrock, history } = json("--form", "transformed", "--history");
  expect(rosenbrock.m).toEqual(["2", "0", "1", "1"]);
  expect(history.jacobian.shifts[3]).toEqual(["1/12", "-1/4", "1/4", "-1/12"]);
  expect(history).toEqual(json("--history").history);
  expect(json("--form", "transformed", "--stage-forcing").stageForcing[3]).toEqual([
    "0",
    "0",
    "0",
    "1",
  ]);
  expect(gark(["export", "rk4", "--form", "shu-osher", "--history"]).status).toBe(2);
});
