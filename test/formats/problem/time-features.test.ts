// Adaptive steps pass over no jump, pulse or period of a problem file.
import { describe, expect, test } from "vitest";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { parseProblem } from "../../../src/formats/problem/parse-problem.js";
import { integrate } from "../../../src/integration/integrate.js";

const parse = (more) => parseProblem(JSON.stringify({ y0: [0], span: [0, 10], ...more }));
const { exp, sqrt, PI } = Math;

/** y(10) for y′ = −y + exp(−((t − centre)/width)²)/width. */
const afterPulse = (centre, width) => sqrt(PI) * exp(centre - 10 + width ** 2 / 4);

/** y(tf) for y′ = −y + levels[k] from times[k] on. */
const afterSteps = (times, levels, tf) =>
  levels.reduce((y, level, k) => level + (y - level) * exp(times[k] - (times[k + 1] ?? tf)), 0);

const upTo = (n, f = (k) => k) => Array.from({ length: n }, (_, k) => f(k));
const rows = (f) => upTo(2001, (k) => [k / 200, f(k)]);

const CASES = {
  "a pulse": [{ L: -1, g: "exp(-((t-7.37)/0.01)^2)/0.01" }, afterPulse(7.37, 0.01)],
  "a pulse on a ramp": [
    { L: -1, g: "t + 1 + exp(-((t-9.1)/1e-4)^2)/1e-4" },
    10 + afterPulse(9.1, 1e-4),
  ],
  "a pulse in f": [{ f: "-y + exp(-((t-9)/0.002)^2)/0.002" }, afterPulse(9, 0.002)],
  "a pulse in a coefficient": [{ y0: 1, f: ["-y1*exp(-((t-9)/0.01)^2)/0.01"] }, exp(-sqrt(PI))],
  "a pulse in an unknown that is the time": [
    { y0: [0, 0], f: ["exp(-((y2-5.55)/1e-3)^2)/1e-3", "1"] },
    sqrt(PI),
  ],
  "two jumps in an unknown": [{ y0: [0, 0], f: ["50*(sign(y2-5.55)-sign(y2-5.56))", "1"] }, 1],
  "an early pulse in a long span": [{ L: 0, g: "1/(0.01*cosh((t-1)/0.01)^2)", span: [0, 1e9] }, 2],
  "a pulse far from 0": [
    { L: -1, g: "exp(-((t-1000009)/0.01)^2)/0.01", span: [1e6, 1e6 + 10] },
    afterPulse(9, 0.01),
  ],
  "a hat": [{ L: 0, g: "1e3*max(0, 1 - abs(t-9.123)/1e-3)" }, 1],
  "a jump in f": [{ f: ["-y1+sign(t-9.37)"] }, afterSteps([0, 9.37], [-1, 1], 10)],
  "a square wave": [
    { L: -1, g: "sign(sin(pi*t))", span: [0, 10.3] },
    afterSteps(
      upTo(11),
      upTo(11, (k) => (-1) ** k),
      10.3,
    ),
  ],
  "a staircase": [
    { L: -1, g: "floor(3*t)" },
    afterSteps(
      upTo(30, (k) => k / 3),
      upTo(30),
      10,
    ),
  ],
  "a period that divides the steps": [
    { L: -0.01, g: "sin(2*pi*t)^2", span: [0, 100] },
    (1 - exp(-1)) * (50 - 0.005 / (1e-4 + 16 * PI ** 2)),
  ],
  // A spline of even rows has the integral of the trapezoidal rule.
  "one row of a table": [{ L: 0, g: { table: rows((k) => (k === 1823 ? 200 : 0)) } }, 1],
  "a periodic table": [{ L: 0, g: { table: rows((k) => Math.sin((PI * k) / 10) ** 2) } }, 5],
};

describe.each([
  ["hairer-wanner4", 1e-3],
  ["gark-ark436l2sa-esdirk", 1e-6],
  ["dormand-prince5", 1e-3],
])("%s at %d follows", (name, rtol) => {
  const method = loadMethod(name);
  test.each(Object.keys(CASES))("%s", (key) => {
    const [problem, expected] = CASES[key];
    const { y } = integrate(method, parse(problem), { rtol });
    expect(Math.abs(y[0] - expected)).toBeLessThan(10 * rtol * (1 + Math.abs(expected)));
  });
});

test("a rectifier conducts in every cycle", () => {
  const f = ["1e-14*(exp((5*sin(6283.185307179586*t)-y1)/0.026)-1)/1e-6-y1/1e-2"];
  const options = { rtol: 1e-4, at: [0.00129] };
  const { trajectory } = integrate(
    loadMethod("gark-alexander3"),
    parse({ f, span: [0, 0.003] }),
    options,
  );
  expect(trajectory[0].y[0]).toBeCloseTo(4.32725, 2);
});

test("a formula for every unknown is followed where the unknowns are lowest", () => {
  const y0 = upTo(100, (k) => (k === 41 ? 0.9999 : 2));
  const problem = parse({ y0, f: "100*max(0, sin(t) - y)" });
  const { y } = integrate(loadMethod("hairer-wanner4"), problem, { rtol: 1e-8 });
  expect(y[41]).toBeGreaterThan(0.99995);
});

test.each(["exp(-t) + t^2*cos(t) + log(1+t)", "sin(t) + 1e-12*sin(1e6*t)"])(
  "%s takes no more steps for being watched",
  (g) => {
    const [method, problem] = [loadMethod("hairer-wanner4"), parse({ L: -1, g })];
    const steps = (each) => integrate(method, each, { rtol: 1e-6 }).steps;
    expect(steps(problem)).toBe(steps({ ...problem, stepLimit: undefined }));
  },
);

test("fixed steps warn until they resolve a pulse, and not of a root at the start", () => {
  const warnings = (g, steps) =>
    integrate(loadMethod("gark-alexander3"), parse({ L: -1, g }), { steps }).warnings;
  const pulse = CASES["a pulse"][0].g;
  expect(warnings(pulse, 20)).toEqual([
    expect.stringMatching(/^near t = 7.3\d*, g or f changes much faster than a step of 0.5/),
  ]);
  expect([warnings(pulse, 1000), warnings("sqrt(t) + exp(-t)*sin(3*t)", 20)]).toEqual([[], []]);
});

test("too many switches get a warning", () =>
  expect(parse({ L: -1, g: "floor(1e9*t)" }).warnings).toEqual([
    expect.stringMatching(/^g: entry 1: its jumps and kinks were not located/),
  ]));
