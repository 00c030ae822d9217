import { describe, expect, test } from "vitest";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { plotCsv, stepSizePlot, workPrecisionPlot } from "../../src/report/plots/index.js";
import { stepSizes } from "../../src/studies/adaptive/step-sizes.js";
import { workPrecision } from "../../src/studies/adaptive/work-precision.js";
import { gark } from "../cli/run.js";
import { companion, integrate, loadMethod, scalar } from "../integration/support.js";

const method = companion("hairer-wanner4");
const problem = builtInProblem("rod", { unknowns: 40 });
const blowUp = { L: [[0]], f: (_, y) => [y[0] ** 2], y0: [1], span: [0, 2] };

describe("work and precision", () => {
  const study = workPrecision(method, { problem, tolerances: [1e-7, 1e-4] });
  const [base, paired] = study.methods.map(({ runs }) => runs);

  test("are those of integrate, with the largest error over the steps", () => {
    const options = { rtol: 1e-7, trajectory: true };
    const { steps, rejected, work, trajectory } = integrate(method, problem, options);
    const errors = trajectory.flatMap(({ t, y }) => [
      ...problem.exact(t).map((x, i) => Math.abs(x - y[i])),
    ]);
    expect(paired[1]).toEqual({
      tolerance: 1e-7,
      error: Math.max(...errors),
      steps,
      rejected,
      work,
    });
  });

  test("show the steps that a companion saves", () => {
    expect(study.methods.map(({ role }) => role)).toEqual(["base", "companion"]);
    expect(paired[1].steps).toBeLessThan(base[1].steps / 3);
    const lines = plotCsv(workPrecisionPlot(study)).trim().split("\n");
    expect(lines[0]).toMatch(/^method,role,tolerance,error,steps,rejected,evaluations/);
    expect(lines.length).toBe(5);
  });

  test("are measured against a fine run where no solution is known", () => {
    const known = scalar(-200);
    const { measured, methods } = workPrecision(method, {
      problem: { ...known, exact: undefined },
      tolerances: [1e-5],
    });
    const { error } = integrate(method, known, { rtol: 1e-5 });
    expect(measured).toBe("final time");
    expect(methods[1].runs[0].error / error).toBeCloseTo(1, 2);
  });

  test("keep the runs that work beside one that stops", () => {
    const partial = workPrecision(method, { problem: scalar(-2), tolerances: [1e-4, 1e-30] });
    expect(partial.methods[1].runs.map(({ failure }) => !failure)).toEqual([true, false]);
    expect(workPrecisionPlot(partial).caption).toMatch(/Runs that stop are left out/);
  });

  test.each([[[]], [[0]], [["1e-3"]], [1e-3]])("refuse the tolerances %j", (tolerances) =>
    expect(() => workPrecision(method, { tolerances })).toThrow(/^tolerances/),
  );
});

describe("step sizes", () => {
  test("cover the span, and are shortest in the pulse", () => {
    const study = stepSizes(method, { problem, rtol: 1e-5 });
    for (const { attempts, steps, rejected } of study.methods) {
      const kept = attempts.filter(({ accepted }) => accepted);
      expect([kept.length, attempts.length]).toEqual([steps, steps + rejected]);
      expect(kept.reduce((sum, { h }) => sum + h, 0)).toBeCloseTo(2, 12);
      const shortest = kept.slice(1, -1).reduce((x, y) => (y.h < x.h ? y : x));
      expect(Math.abs(shortest.t - 1)).toBeLessThan(0.4);
    }
  });

  test("end where a run would take too long", () => {
    const fast = scalar(
      -1,
      (t) => Math.sin(1e4 * t),
      (t) => 1e4 * Math.cos(1e4 * t),
    );
    const [{ steps, failure }] = stepSizes(loadMethod("heun2"), { problem: fast }).methods;
    expect([steps, failure]).toEqual([100_000, expect.stringMatching(/was ended at t =/)]);
  });

  test("are thinned in a long run, and kept up to where it stops", () => {
    const study = stepSizes(loadMethod("alexander3"), { problem: blowUp, rtol: 1e-7 });
    const [{ steps, attempts, failure }] = study.methods;
    expect([steps > 2000, attempts.length <= 2001]).toEqual([true, true]);
    expect(attempts.at(-1).t).toBeCloseTo(1, 3);
    expect(stepSizePlot(study).caption).toContain(failure);
  });
});

test("gark plot draws both, with a shared base once", () => {
  const run = (line) => gark(`plot ${line}`.split(" "));
  const table = run("sdigark3a sdigark3b --kind work-precision --tolerances 1e-3 --format csv");
  expect(table.stdout.match(/^\w+/gm)).toEqual(["method", "SDIRK3", "SDIGARK3a", "SDIGARK3b"]);
  expect(run("sdigark2 --kind step-sizes --rtol 1e-3").stdout).toMatch(/^<svg[^]*Step size/);
  expect(run("sdigark2 --rtol 1e-3").stderr).toMatch(/--rtol belongs to --kind step-sizes/);
});
