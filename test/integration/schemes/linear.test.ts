import { add, complex, lusolve, multiply } from "mathjs";
import { describe, expect, test } from "vitest";
import { toNumeric } from "../../../src/integration/to-numeric.js";
import { InputError, MathError } from "../../../src/errors.js";
import { advection } from "../../../src/problems/built-in/advection.js";
import { companion, fromJson, integrate, loadMethod, scalar } from "../support.js";

const L = {
  re: [
    [-30, 4, 1],
    [2, -5, 0],
    [0, 7, -1],
  ],
  im: [
    [1, 0, -2],
    [0, 3, 1],
    [5, 0, 0],
  ],
};
const M = [
  [2, 0.5, 0],
  [0.25, 3, 1],
  [0, 1, 4],
];
const g = (t) => [Math.sin(t), Math.exp(-t), t * t];

/** The definition: one dense Kronecker system for all the stages of a step. */
function byDefinition(method, matrix, mass, y, h, steps) {
  const { base, companion: own = base } = toNumeric(method);
  const dot = (row, x) => row.reduce((sum, a, k) => add(sum, multiply(a, x[k])), 0);
  const mix = (weights, vectors) =>
    y.map((_, k) =>
      dot(
        weights,
        vectors.map((v) => v[k]),
      ),
    );
  const kronecker = base.A.flatMap((row, i) =>
    y.map((_, k) =>
      row.flatMap((a, j) =>
        y.map((_, m) => add(i === j ? mass[k][m] : 0, multiply(-h * a, matrix[k][m]))),
      ),
    ),
  );
  for (let n = 0; n < steps; n++) {
    const values = own.c.map((node) => g((n + node) * h));
    const right = (weights, more = 0) =>
      add(multiply(mass, y), multiply(h, add(mix(weights, values), more)));
    const flat = lusolve(
      kronecker,
      own.A.flatMap((row) => right(row)),
    ).flat();
    const slopes = base.b.map((_, i) => multiply(matrix, flat.slice(3 * i, 3 * i + 3)));
    y = lusolve(mass, right(own.b, mix(base.b, slopes))).flat();
  }
  return y.map((entry) => complex(entry));
}

const methods = [
  ...["rk4", "gark4", "sdigark2", "sdigark3b", "dirk3-wso3", "tr-bdf2", "gark-radau-ia3"].map(
    loadMethod,
  ),
  ...["gauss6", "radau-iia5", "lobatto-iiia6", "lobatto-iiib6", "lobatto-iiic4"].map(loadMethod),
  companion("lobatto-iiia4"),
  fromJson({
    name: "defective",
    A: [
      ["3/4", "-1/4"],
      ["1/4", "1/4"],
    ],
    b: ["1/2", "1/2"],
  }),
  fromJson({
    name: "nilpotent",
    A: [
      ["1/2", "-1/2"],
      ["1/2", "-1/2"],
    ],
    b: ["1/3", "2/3"],
  }),
];

describe.each(methods.map((method) => [method.name, method]))("%s", (_, method) => {
  const identity = M.map((row, i) => row.map((_, j) => Number(i === j)));
  const both = L.re.map((row, i) => row.map((re, j) => complex(re, L.im[i][j])));
  test.each([
    ["a real problem", { L: L.re }, L.re],
    ["a mass matrix", { L: L.re, M }, L.re],
    ["a complex problem", { L, M }, both],
  ])("agrees with the Kronecker system on %s", (_, matrices, dense) => {
    const problem = { ...matrices, g, y0: [1, -2, 3], span: [0, 0.25], forcingOutsideSpan: true };
    const { y, imaginary } = integrate(method, problem, { steps: 5 });
    byDefinition(method, dense, matrices.M ?? identity, problem.y0, 0.05, 5).forEach((z, i) => {
      expect(Math.hypot(z.re - y[i], z.im - (imaginary?.[i] ?? 0))).toBeLessThan(1e-12);
    });
  });
});

describe("the work", () => {
  const work = (name, problem = scalar(-2)) =>
    integrate(loadMethod(name), problem, { steps: 50 }).work;

  test("is one new value of g a step for GARK4, as g itself counts", () => {
    let calls = 0;
    const problem = advection(50);
    const counted = { ...problem, g: (t) => (calls++, problem.g(t)) };
    expect(work("gark4", counted)).toEqual({
      evaluations: 54,
      products: 200,
      solves: 0,
      factorizations: 0,
    });
    expect(calls).toBe(54);
  });

  test.each([
    ["sdigark3b", 1, 100],
    ["dirk3-wso3", 4, 200],
    ["gark-radau-ia3", 1, 50],
    ["radau-iia5", 2, 100],
    ["gauss8", 2, 100],
    ["lobatto-iiia4", 1, 50],
  ])("of %s is %i factorisations and %i solves", (name, factorizations, solves) => {
    expect(work(name)).toMatchObject({ factorizations, solves });
  });
});

test("L may be rows, triplets or a function", () => {
  const triplets = { size: 2, rows: [0, 0, 1, 1], columns: [0, 1, 1, 1], values: [-1, 2, -1, -2] };
  const forms = [
    [
      [-1, 2],
      [0, -3],
    ],
    triplets,
    ([a, b]) => [2 * b - a, -3 * b],
  ];
  for (const form of forms) {
    const { y } = integrate(
      loadMethod("gark4"),
      { L: form, y0: [0, 1], span: [0, 1] },
      { steps: 200 },
    );
    expect(y[0]).toBeCloseTo(Math.exp(-1) - Math.exp(-3), 8);
  }
});

test("the trajectory is kept only on request", () => {
  const [method, problem] = [loadMethod("sdigark3b"), scalar(-200)];
  expect(integrate(method, problem, { steps: 40 }).trajectory).toBeUndefined();
  const { trajectory } = integrate(method, problem, { steps: 40, trajectory: true });
  expect(trajectory).toHaveLength(41);
  for (const { t, y } of trajectory) expect(y[0]).toBeCloseTo(Math.cos(t), 6);
});

test("a long run holds only a few values of g", () => {
  const arrays = new Set();
  const { set } = Float64Array.prototype;
  const value = [1];
  Float64Array.prototype.set = function (source, offset) {
    if (source === value) arrays.add(this);
    return set.call(this, source, offset);
  };
  try {
    integrate(loadMethod("sdigark3b"), { ...scalar(-1), g: () => value }, { steps: 5000 });
  } finally {
    delete Float64Array.prototype.set;
  }
  expect(arrays.size).toBeGreaterThanOrEqual(5);
  expect(arrays.size).toBeLessThan(50);
});

test.each([
  [
    "rk4",
    scalar(-1e6),
    100,
    MathError,
    /overflowed in step \d+ of 100.*explicit method is probably unstable/,
  ],
  ["sdirk2", scalar(1000), 5000, MathError, /overflowed in step.*check the sign of L/],
  ["backward-euler", scalar(10), 10, MathError, /singular/],
  [
    "sdirk2",
    { ...scalar(-1), g: (t) => [Math.sqrt(0.5 - t)] },
    10,
    InputError,
    /NaN.*step 6 of 10/,
  ],
  ["sdirk2", { ...scalar(-1), L: (y) => y }, 10, InputError, /must be a matrix/],
  ["sdirk2", { ...scalar(-1), y0: [1, 2] }, 10, InputError, /L: it has 1 rows, but y0 has 2/],
  ["sdirk2", { ...scalar(-1), span: [1, 0] }, 10, InputError, /span/],
  ["sdirk2", undefined, 10, InputError, /expected a problem/],
  ["sdirk2", scalar(-1), 2.5, InputError, /steps: expected a whole number/],
  ["sdirk2", scalar(-1), [0, 0.6, 0.5, 1], InputError, /must increase/],
  ["sdirk2", scalar(-1), [0, 0.5], InputError, /from t0 = 0 to tf = 1/],
])("a run of %s that cannot go on says why (%#)", (name, problem, steps, kind, message) => {
  const run = () => integrate(loadMethod(name), problem, { steps });
  expect(run).toThrow(kind);
  expect(run).toThrow(message);
});
