import { describe, expect, test } from "vitest";
import { advection, largestStableStep, loadMethod } from "../../../src/index.js";

/** A band of three, which wraps round if `periodic`. */
function band(size, stencil, periodic = false) {
  const entries = Array.from({ length: size }, (_, i) => stencil.map((x, k) => [i, i + k - 1, x]))
    .flat()
    .filter(([, j, x]) => x !== 0 && (periodic || (j >= 0 && j < size)));
  return {
    size,
    rows: entries.map(([i]) => i),
    columns: entries.map(([, j]) => (j + size) % size),
    values: entries.map(([, , x]) => x),
  };
}

const [euler, rk4] = ["forward-euler", "rk4"].map((name) => loadMethod(name));

test("diffusion is limited by the real interval, and a large L is estimated closely", () => {
  for (const [size, digits] of [
    [60, 9],
    [1000, 3],
  ]) {
    const largest = 2 + 2 * Math.cos(Math.PI / (size + 1));
    const found = largestStableStep(euler, { L: band(size, [1, -2, 1]) });
    expect(found).toMatchObject({
      step: expect.closeTo(2 / largest, digits),
      estimated: size > 300,
    });
    expect(found.boundedStep).toBeUndefined();
  }
});

test("a mass matrix counts", () => {
  const found = largestStableStep(euler, {
    L: band(40, [1, -2, 1], true),
    M: band(40, [1 / 6, 4 / 6, 1 / 6], true),
  });
  expect(found).toMatchObject({ step: expect.closeTo(1 / 6, 9), growingModes: 0 });
  expect(found.boundedStep).toBeUndefined();
});

test("waves are limited by the imaginary interval, for a real and for a complex L", () => {
  const L = band(40, [0.5, 0, -0.5], true);
  expect(largestStableStep(rk4, { L }).step).toBeCloseTo(Math.sqrt(8), 6);
  expect(largestStableStep(euler, { L }).step).toBe(0);
  expect(largestStableStep(rk4, { L: { re: [[0]], im: [[2]] } }).step).toBeCloseTo(Math.SQRT2, 6);
});

test("other eigenvalues are followed along their rays", () => {
  // |1 + hλ| ≤ 1 up to h = −2 Re λ/|λ|².
  const found = largestStableStep(euler, {
    L: [
      [-1, 3],
      [-3, -1],
    ],
  });
  expect(found).toMatchObject({
    step: expect.closeTo(0.2, 8),
    eigenvalue: { im: expect.closeTo(3, 9) },
  });
  expect(largestStableStep(euler, { L: band(50, [1, -1, 0], true) }).step).toBeCloseTo(1, 6);
});

test("for upwind differences the eigenvalues allow twice the step that the numerical range does", () => {
  const { step, boundedStep } = largestStableStep(euler, advection(50));
  expect(50 * step).toBeCloseTo(2, 10);
  expect(50 * boundedStep).toBeCloseTo(2 / (1 + Math.cos(Math.PI / 51)), 2);
});

describe("limits", () => {
  test("an A-stable method has none, and a growing mode sets none", () => {
    expect(largestStableStep(loadMethod("sdigark2"), { L: band(9, [1, -2, 1]) }).step).toBe(
      Infinity,
    );
    expect(
      largestStableStep(euler, {
        L: [
          [5, 0],
          [0, -1],
        ],
      }),
    ).toMatchObject({ step: 2, growingModes: 1 });
  });

  test("a singular M is refused", () => {
    expect(() => largestStableStep(rk4, { L: [[-1]], M: [[0]] })).toThrow("M is singular");
  });
});

describe("a matrix that is not normal", () => {
  test("may have unknowns in very different units", () => {
    const found = largestStableStep(rk4, {
      L: [
        [0, 1],
        [-1e12, 0],
      ],
    });
    expect(1e6 * found.step).toBeCloseTo(Math.sqrt(8), 9);
    expect(found.estimated).toBe(false);
  });

  test("may be a large wave equation, in which no mode grows", () => {
    const [n, K] = [160, band(160, [1e4, -2e4, 1e4])];
    const all = Array.from({ length: n }, (_, i) => i);
    const L = {
      size: 2 * n,
      rows: [...all, ...K.rows.map((i) => n + i)],
      columns: [...all.map((i) => n + i), ...K.columns],
      values: [...all.map(() => 1), ...K.values],
    };
    const { step, growingModes } = largestStableStep(rk4, { L });
    expect([200 * step, growingModes]).toEqual([expect.closeTo(Math.sqrt(8), 2), 0]);
  });

  test("gives only an estimate where rounding scatters its eigenvalues", () => {
    expect(largestStableStep(rk4, { L: band(60, [1.99, -2, 0.01]) }).estimated).toBe(true);
  });
});

test("a fast wave limits the step even if it grows slowly", () => {
  const L = [
    [1e-3, 1e3],
    [-1e3, 1e-3],
  ];
  expect(1e3 * largestStableStep(rk4, { L }).step).toBeCloseTo(Math.sqrt(8), 6);
});
