import { describe, expect, test } from "vitest";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { deriveCompanion } from "../../src/design/derive.js";
import { parseCurves } from "../../src/formats/problem/table/curves.js";
import {
  plotCsv,
  plotPgfplots,
  stepSizePlot,
  workPrecisionPlot,
} from "../../src/report/plots/index.js";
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

  test("are measured over the whole span on request", () => {
    const options = { tolerances: [1e-3, 1e-5] };
    const known = workPrecision(method, {
      ...options,
      problem: builtInProblem("rod", { unknowns: 8 }),
    });
    const hidden = { ...builtInProblem("rod", { unknowns: 8 }), exact: undefined };
    const [span, end] = [true, false].map((wholeSpan) =>
      workPrecision(method, { ...options, problem: hidden, wholeSpan }),
    );
    const errors = ({ methods }) => methods[1].runs.map(({ error }) => error);
    errors(known).forEach((error, k) => {
      expect(errors(span)[k] / error).toBeCloseTo(1, 2);
      expect(errors(end)[k]).toBeLessThan(error);
    });
    expect(workPrecisionPlot(span).caption).toMatch(/^The largest error over the whole span/);
  });

  test("are drawn against time, beside another solver's curve", () => {
    const timed = workPrecision(method, { problem, tolerances: [1e-3], time: true });
    const curves = parseCurves("rtol;Error;CPU time [s]\n1e-3;2,5e-4;0,5\n1e-9;;\n", "Radau");
    expect(curves).toEqual([
      { name: "Radau", runs: [{ tolerance: 1e-3, error: 2.5e-4, time: 0.5 }] },
    ]);
    const { drawing, rows } = workPrecisionPlot(timed, { curves });
    expect(drawing.panels.map(({ x }) => x.title)).toEqual(["Tolerance", "Time in seconds"]);
    expect(drawing.panels[1].curves[2]).toEqual([[0.5, 2.5e-4, false]]);
    expect(rows.map(({ role, time }) => [role, time > 0])).toEqual([
      ["base", true],
      ["companion", true],
      ["other", true],
    ]);
    expect(() => workPrecisionPlot(timed, { curves, against: ["steps"] })).toThrow(
      /"Radau" has no steps/,
    );
    expect(() => workPrecisionPlot(study, { against: ["time"] })).toThrow(/has no times/);
  });

  test("come back from their own CSV as curves", () => {
    const curves = parseCurves(plotCsv(workPrecisionPlot(study)), "file");
    for (const panel of workPrecisionPlot(study, { curves }).drawing.panels)
      expect(panel.curves.slice(2)).toEqual(panel.curves.slice(0, 2));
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

describe("what adaptive steps do in place of the method", () => {
  const derived = (options) => deriveCompanion(loadMethod("sdirk2"), { name: "M", ...options });
  const labels = ({ drawing }) => drawing.series.map(({ label }) => label);
  const plotsOf = (each, problem = scalar(-20)) => [
    workPrecisionPlot(workPrecision(each, { problem, tolerances: [1e-3] })),
    stepSizePlot(stepSizes(each, { problem, rtol: 1e-3 })),
  ];

  test.each([
    ["nodes", { nodes: [-1, 0, 1] }],
    ["weights", { nodes: [0, "1/3", "2/3", 1], require: ["b2[1] = 1/5"] }],
  ])("is said in every output where they replace the %s", (part, options) => {
    for (const plot of plotsOf(derived(options))) {
      expect(labels(plot)).toEqual(["SDIRK2", `M [${part} replaced]`]);
      for (const text of [plot.caption, plotCsv(plot), plotPgfplots(plot)])
        expect(text).toContain(`Adaptive steps replaced the ${part} of M`);
    }
  });

  test("is nothing for the default companion on nodes that span the step", () => {
    for (const plot of plotsOf(derived({ nodes: [0, "1/2", 1] })))
      expect([labels(plot), plot.rows[0].note]).toEqual([["SDIRK2", "M"], undefined]);
  });

  test("includes the schemes, where they differ", () => {
    const nonlinear = builtInProblem("semilinear-prothero-robinson");
    for (const plot of plotsOf(derived({ nodes: [0, "1/2", 1] }), nonlinear))
      expect(labels(plot)).toEqual(["SDIRK2 [Newton]", "M [predictor-corrector]"]);
  });
});

test("the CSV of gark solve has the notice where it is asked for, and else numbers alone", () => {
  const run = (flags) => gark(`solve sdigark3b --rtol 1e-3 --format csv${flags}`.split(" "));
  const [plain, commented] = [run(""), run(" --comments")];
  expect(plain.stdout).toMatch(/^t,y1\n[\d.,]+\n$/);
  expect(plain.stderr).toMatch(/replaced the nodes/);
  expect(commented.stdout).toMatch(/^# Adaptive steps replaced the nodes of SDIGARK3b/m);
  expect(commented.stdout.replace(/^#.*\n/gm, "")).toBe(plain.stdout);
});

test("gark plot draws both, with a shared base once", () => {
  const run = (line) => gark(`plot ${line}`.split(" "));
  const table = run("sdigark3a sdigark3b --kind work-precision --tolerances 1e-3 --format csv");
  expect(table.stdout.match(/^\w+/gm)).toEqual(["method", "SDIRK3", "SDIGARK3a", "SDIGARK3b"]);
  expect(table.stderr).toMatch(/replaced the nodes of SDIGARK3a[^]*of SDIGARK3b/);
  expect(run("sdigark2 --kind step-sizes --rtol 1e-3").stdout).toMatch(/^<svg[^]*Step size/);
  expect(run("sdigark2 --rtol 1e-3").stderr).toMatch(/--rtol belongs to --kind step-sizes/);
});

test.each([
  ["convergence", "--steps 8,16"],
  ["work", "--steps 8,16"],
  ["work-precision", "--tolerances 1e-4"],
  ["step-sizes", "--rtol 1e-4"],
])("gark plot --kind %s --history draws each base once, beside its correction", (kind, flags) => {
  const line = `plot alexander3 gark-alexander3 ros3 --kind ${kind} ${flags} --history 2`;
  const { stdout } = gark(`${line} --problem porous-medium --unknowns 5 --format csv`.split(" "));
  expect([...new Set(stdout.match(/^[^,]+,(base|history)/gm))]).toEqual([
    "Alexander 3,base",
    "Alexander 3 with history,history",
    "ROS3,base",
    "ROS3 with history,history",
  ]);
});

test("the corrected RODAS5P takes under half the steps for a smaller error", () => {
  const problem = builtInProblem("porous-medium", { unknowns: 30 });
  const [plain, corrected] = workPrecision(loadMethod("rodas5p"), {
    problem,
    history: true,
    tolerances: [1e-7, 1e-9],
  }).methods.map(({ runs }) => runs);
  expect(corrected[1].error).toBeLessThan(plain[0].error);
  expect(corrected[1].steps).toBeLessThan(plain[0].steps / 2);
});
