import { describe, expect, test } from "vitest";
import { substitute } from "../../../src/algebra/formulas/formula.js";
import { exactField as F } from "../../../src/algebra/matrices/field.js";
import { range } from "../../../src/algebra/matrices/matrix.js";
import { power } from "../../../src/algebra/rationals/rational.js";
import { polynomialError } from "../../../src/analysis/history/check.js";
import {
  analysisJson,
  analyze,
  deriveCompanion,
  exact,
  exportMethod,
  historyCorrection,
  InputError,
  loadMethod,
  MathError,
  parseMethod,
  stabilityPlot,
} from "../../../src/index.js";

const texts = (rows) => rows.map((row) => row.map(String));

describe("the shifts", () => {
  test("of the explicit midpoint rule are h² y″/8 in the second stage, by a backward difference", () => {
    const { shifts } = historyCorrection(loadMethod("explicit-midpoint"));
    expect(texts(shifts)).toEqual([
      ["0", "0", "0"],
      ["1/8", "-1/4", "1/8"],
    ]);
  });

  test.each(["alexander3", "hairer-wanner4", "radau-iia5", "rk4"])(
    "of %s, as formulas, make each stage exact on t^k with uneven steps",
    (name) => {
      const method = loadMethod(name);
      const { A, c } = method.base;
      const { degree, formulas, shifts } = analyze(method, { history: true }).history;
      const at = (ratios) => {
        const values = new Map(ratios.map((x, j) => [`rho${j + 1}`, exact(x)]));
        return formulas.map((row) => row.map((x) => substitute(x, values)));
      };
      expect(texts(at([1, 1, 1, 1, 1]))).toEqual(texts(shifts));
      const H = at(["2/3", 3, "1/5", 2, 7]);
      const times = [0, "-2/3", "-11/3", "-58/15", "-88/15", "-193/15"].map((x) => exact(x));
      for (const k of range(degree + 1).slice(1)) {
        const past = times.slice(0, degree + 1).map((t) => power(t, k));
        const slopes = c.map((x) => power(x, k - 1).mul(exact(k)));
        const stages = A.map((row, i) => F.dot(row, slopes).add(F.dot(H[i], past)));
        expect(stages.map(String)).toEqual(c.map((x) => `${power(x, k)}`));
      }
    },
  );

  test.each(["hairer-wanner4", "gauss4", "ars443", "imex-ssp2-222"])(
    "of %s pass the run in 60 digits, and fail it with one entry changed",
    (name) => {
      const method = loadMethod(name);
      const correction = historyCorrection(method);
      expect(polynomialError(method, correction)).toBeLessThan(1e-60);
      const changed = (rows) => rows.with(1, rows[1].with(1, rows[1][1].add(exact("1e-20"))));
      for (const key of ["shifts", "defects"]) {
        const { explicit } = correction;
        const wrong = explicit
          ? { explicit: { ...explicit, [key]: changed(explicit[key]) } }
          : { [key]: changed(correction[key]) };
        expect(polynomialError(method, { ...correction, ...wrong })).toBeGreaterThan(1e-25);
      }
    },
  );

  test("mend nodes that are not the row sums", () => {
    const lobatto = parseMethod(
      '{"A": [["1/2", 0], ["1/2", 0]], "b": ["1/2", "1/2"], "c": [0, 1]}',
    );
    expect(analyze(lobatto, { history: 2 }).history.checkError).toBeLessThan(1e-60);
  });
});

describe("the degree", () => {
  test.each([
    ["hairer-wanner4", 4, /equals the order/],
    ["esdirk547l2sa2", 4, /degree 5 has 65\.6°/],
    ["sdirk3", 2, /degree 3 is unstable on the negative axis/],
    ["rk4", 3, /2\.79: degree 4 has 1\.43/],
  ])("of %s is %i by default", (name, degree, reason) => {
    expect(historyCorrection(loadMethod(name))).toMatchObject({
      degree,
      reason: expect.stringMatching(reason),
      warnings: [],
    });
  });

  test("is kept with a warning where it was requested and is unstable", () => {
    const { history, warnings } = analyze(loadMethod("sdirk3"), { history: 3 });
    expect(history).toMatchObject({ degree: 3, angle: null, growth: expect.any(Number) });
    expect(warnings.join()).toMatch(/unstable on the negative axis from z = −5\.87/);
  });

  test("is refused outside 2 … p, and where none is stable enough", () => {
    for (const degree of [1, 5, 2.5, "3"]) {
      expect(() => historyCorrection(loadMethod("rk4"), { degree })).toThrow(InputError);
    }
    expect(() => historyCorrection(loadMethod("backward-euler"))).toThrow(/order 2 or more/);
    expect(() => historyCorrection(loadMethod("implicit-midpoint"))).toThrow(MathError);
  });
});

describe("the outputs", () => {
  const method = loadMethod("hairer-wanner4");

  test("of the analysis have the correction only on request", () => {
    expect(JSON.parse(analysisJson(analyze(method))).history).toBeNull();
    const { history } = JSON.parse(analysisJson(analyze(method, { history: 3 })));
    expect(history).toMatchObject({ degree: 3, angle: 88.2 });
    expect(history.shifts.map((row) => row.length)).toEqual([4, 4, 4, 4, 4]);
    expect(history.shifts[4]).toEqual(["0", "0", "0", "0"]);
  });

  test("of an export have the exact shifts, and no companion", () => {
    const gark = deriveCompanion(method);
    const data = JSON.parse(exportMethod(gark, "json", { history: true }));
    expect(data.history.shifts).toEqual(texts(historyCorrection(method).shifts));
    expect(data.companion).toBeUndefined();
    expect(exportMethod(method, "python", { history: true })).toContain("[-643/6144, 491/1536,");
    expect(exportMethod(method, "latex", { history: true })).toContain("\\frac{643}{6144}");
  });

  test("of the plot have the corrected region beside the base's", () => {
    const { rows } = stabilityPlot(loadMethod("rk4"), { history: 3 });
    const leftEnd = (name) => Math.min(...rows.filter((x) => x.method === name).map((x) => x.re));
    expect(leftEnd("RK4")).toBeCloseTo(-2.785, 1);
    expect(leftEnd("RK4 with history 3")).toBeCloseTo(-2.076, 1);
  });
});
