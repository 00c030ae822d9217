import { describe, expect, test } from "vitest";
import { exportMethod } from "../../../src/formats/write/index.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import { companion, fromJson, integrate, named, scalar } from "../support.js";

const warnings = (name, problem, steps) => integrate(named(name), problem, { steps }).warnings;
const disturbed = (lambda) => ({ ...scalar(lambda), y0: [2] });
const spring = (k, tf) => ({
  L: [
    [0, 1],
    [-k, 0],
  ],
  y0: [1, 0],
  span: [0, tf],
});
/** The rod's fastest mode is −4 (n + 1)² cos²(π / (2n + 2)). RK4 is stable down to −2.785. */
const rod = builtInProblem("rod", { unknowns: 30 });
const limit = (2 * 4 * 31 ** 2 * Math.cos(Math.PI / 62) ** 2) / 2.7853;

describe("an unstable run is warned of", () => {
  test("with the factor |R(hλ)|", () => {
    expect(warnings("gark4", disturbed(-280), 100)).toEqual([
      expect.stringMatching(/unstable.*about 1\.022/),
    ]);
  });

  test.each([
    ["gark4", disturbed(-278.8), 100],
    ["rk4", { ...disturbed(-280), L: (y) => [-280 * y[0]] }, 100],
    ["rk4", { L: [[-560]], M: [[2]], y0: [1], span: [0, 1] }, 100],
    ["rk4", disturbed(-30), 5],
    ["rk4", rod, Math.floor(0.999 * limit)],
    ["forward-euler", spring(1, 100), 1000],
    ["rk4", spring(100, 28.4), 100],
    ["sspirk23", disturbed(-1e6), 20],
  ])("%s (%#)", (name, problem, steps) => {
    expect(warnings(name, problem, steps)).toEqual([expect.stringMatching(/is unstable/)]);
  });
});

test.each([
  ["gark4", disturbed(-278), 100],
  ["rk4", rod, Math.ceil(1.001 * limit)],
  ["rk4", { L: [[30]], y0: [1], span: [0, 1] }, 100],
  [
    "sdirk2",
    {
      L: [
        [30, 0],
        [0, -1e6],
      ],
      y0: [1, 1],
      span: [0, 1],
    },
    100,
  ],
  ["rk4", spring(100, 28), 100],
  ["rk4", spring(1e4, 1), 300],
  ["forward-euler", spring(1, 10), 1000],
  [
    "rk4",
    {
      L: [
        [-1, 1e4],
        [0, -1],
      ],
      y0: [0, 1],
      span: [0, 1],
    },
    50,
  ],
  ["trapezoidal", disturbed(-1e8), 50],
  ["gark4", builtInProblem("advection")(80), 80],
  ["gark-gauss4", builtInProblem("stokes", { unknowns: 60 }), 40],
])("a stable run of %s gets no warning (%#)", (name, problem, steps) => {
  expect(warnings(name, problem, steps)).toEqual([]);
});

describe("a companion", () => {
  test.each([
    ["A12", ({ A }) => ([A[1][0], A[1][1]] = [A[1][1], A[1][0]])],
    ["b2", ({ b }) => ([b[0], b[1]] = [b[1], b[0]])],
  ])("with two entries of %s swapped is warned of", (_, corrupt) => {
    const tableau = JSON.parse(exportMethod(named("sdigark2"), "json"));
    corrupt(tableau.companion);
    for (const options of [{ steps: 20 }, { rtol: 1e-3 }]) {
      const run = integrate(fromJson(tableau), scalar(-200), options);
      expect(run.warnings).toEqual([expect.stringMatching(/fails its own conditions: W_\d/)]);
    }
  });

  test("of lower order, on few nodes, or rounded, is not", () => {
    const sound = [
      companion("hairer-wanner4", { order: 2 }),
      companion("radau-iia5", { order: 3, nodes: "base" }),
      fromJson(JSON.parse(exportMethod(named("sdigark3b"), "json", { digits: 12 }))),
    ];
    for (const method of sound)
      expect(integrate(method, scalar(-200), { steps: 20 }).warnings).toEqual([]);
  });
});
