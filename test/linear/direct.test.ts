import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DirectSolver } from "../../src/linear/factorizations/direct.js";
import { isSymmetric } from "../../src/linear/sparse.js";
import {
  entriesOf,
  gapFromDense,
  grid,
  gridEntries,
  imageOf,
  largest,
  matrixOf,
  mirrored,
  randomMatrix,
  randomNumbers,
  residual,
  rightSide,
  solved,
} from "./support.js";

const factor = (A) => new DirectSolver(A, isSymmetric(A)).factor(A);

function expectSolved(A, kind?) {
  const factors = factor(A);
  expect(factors).toBeDefined();
  if (kind) expect(factors.kind).toBe(kind);
  const b = rightSide(A);
  expect(residual(A, solved(factors, b), b)).toBeLessThan(1e-11);
  return factors;
}

const shapes = (min, max) => ({
  size: fc.integer({ min, max }),
  perRow: fc.integer({ min: 0, max: 9 }),
  seed: fc.nat(),
  isComplex: fc.boolean(),
});

describe("random matrices", () => {
  test("dominant symmetric ones take LDLᵀ", () => {
    const check = (shape) =>
      void expectSolved(randomMatrix({ ...shape, symmetric: true, dominant: true }), "ldl");
    fc.assert(fc.property(fc.record(shapes(64, 200)), check), { seed: 1, numRuns: 60 });
  });

  test("indefinite and unsymmetric ones leave a small residual", () => {
    const shape = fc.record({ ...shapes(1, 130), symmetric: fc.boolean() });
    const check = (options) => void expectSolved(randomMatrix(options));
    fc.assert(fc.property(shape, check), { seed: 2, numRuns: 100 });
  });

  test.each([
    [true, false],
    [true, true],
    [false, false],
    [false, true],
  ])("they agree with dense elimination (symmetric %s, complex %s)", (symmetric, isComplex) => {
    const A = randomMatrix({ size: 70, perRow: 5, seed: 3, symmetric, isComplex });
    const b = rightSide(A);
    expect(gapFromDense(A, solved(factor(A), b), b)).toBeLessThan(1e-10);
  });
});

describe("structure", () => {
  test.each([[[500]], [[37, 41]], [[11, 12, 13]]])("a grid of %j, real and complex", (sides) => {
    expectSolved(grid(sides, 0.1), "ldl");
    expectSolved(grid(sides, 0.1, -0.3), "ldl");
  });

  test.each([0, -0.3])("scaled rows and columns keep LDLᵀ, with an imaginary part of %d", (im) => {
    const scale = (i, j) => (2 + Math.sin(i)) * Math.exp(3 * Math.cos(j));
    const entries = gridEntries([9, 11], 0.1, im).map(([i, j, x, y]) =>
      im ? [i, j, x * scale(i, j), (y ?? 0) * scale(i, j)] : [i, j, x * scale(i, j)],
    );
    const A = matrixOf(99, entries);
    const [factors, b] = [expectSolved(A, "ldl"), rightSide(A)];
    const [x, y] = [b.slice(), b.slice()];
    factors.solveBoth(x, y);
    expect(Math.max(gapFromDense(A, x, b), gapFromDense(A, y, b))).toBeLessThan(1e-10);
    // One entry off, and no scaling makes it symmetric.
    expectSolved(matrixOf(99, [...entries, [3, 4, 1e-6]]), "lu");
  });

  test("a full matrix", () => {
    const shape = { size: 131, perRow: 600, seed: 4, symmetric: true, dominant: true };
    expectSolved(randomMatrix(shape), "ldl");
    expectSolved(randomMatrix({ ...shape, isComplex: true }), "ldl");
  });

  test("disconnected parts and lone unknowns", () => {
    const part = gridEntries([30, 20], 1);
    const copy = (k) => part.map(([i, j, x]) => [3 * i + k, 3 * j + k, x]);
    const lone = Array.from({ length: 600 }, (_, i) => [3 * i + 2, 3 * i + 2, i + 1]);
    expectSolved(matrixOf(1800, [...copy(0), ...copy(1), ...lone]), "ldl");
  });

  test.each(["ldl", "lu"])("a dense first row and column cause no fill in %s", (kind) => {
    const border = Array.from({ length: 3000 }, (_, j) => [0, j, 1e-3]);
    const extra = kind === "lu" ? [[0, 7, 1e-3]] : [];
    const A = matrixOf(3000, [...gridEntries([3000], 4), ...mirrored(border), ...extra]);
    expect(expectSolved(A, kind).entries).toBeLessThan(10 * A.size);
  });

  test("a cyclic shift, which has no diagonal", () => {
    const entries = Array.from({ length: 200 }, (_, i) => [i, (i + 1) % 200, 2]);
    expectSolved(matrixOf(200, entries), "lu");
  });

  test("a Hermitian matrix is not taken for a symmetric one", () => {
    const entries = [...gridEntries([10, 10], 1), [3, 4, 0, 0.5], [4, 3, 0, -0.5]];
    expectSolved(matrixOf(100, entries), "lu");
  });
});

describe("instability", () => {
  test.each([0, 1e-18, 1e-15])("pivots of %d are handed to LU", (pivot) => {
    const path = Array.from({ length: 99 }, (_, i) => [i, i + 1, 1 + i / 100]);
    const diagonal = Array.from({ length: 100 }, (_, i) => [i, i, pivot]);
    expectSolved(matrixOf(100, mirrored([...path, ...diagonal])), "lu");
  });

  test.each([50, 1e4, 1e9])(
    "central differences with a Péclet number of %d stay sparse",
    (peclet) => {
      const entries = gridEntries([40, 40], 1).map(([i, j, x]) => [
        i,
        j,
        x + peclet * Math.sign(j - i),
      ]);
      expect(expectSolved(matrixOf(1600, entries), "lu").entries).toBeLessThan(80 * 1600);
    },
  );

  test("a shift into the spectrum keeps LDLᵀ, and its digits by refinement", () => {
    const [A, b] = [grid([30, 31], -3 + 1e-6), rightSide(grid([30, 31]))];
    expect(residual(A, solved(expectSolved(A, "ldl"), b), b)).toBeLessThan(1e-14);
  });

  test("a saddle point with a zero block", () => {
    const ties = Array.from({ length: 50 }, (_, k) => [400 + k, 7 * k, 1]);
    expectSolved(matrixOf(450, [...gridEntries([20, 20]), ...mirrored(ties)]));
  });

  test("Wilkinson's matrix, which defeats partial pivoting, is solved", () => {
    const entries = [];
    for (let i = 0; i < 80; i++) {
      for (let j = 0; j < 80; j++) entries.push([i, j, j === i || j === 79 ? 1 : j < i ? -1 : 0]);
    }
    expectSolved(matrixOf(80, entries), "lu");
  });
});

describe("singular matrices are refused", () => {
  const without = (A, gone) =>
    matrixOf(
      A.size,
      entriesOf(A).filter(([i, j]) => !gone(i, j)),
    );

  test.each([[[5]], [[300]], [[25, 25]], [[9, 9, 9]]])("the Laplacian of %j", (sides) => {
    expect(factor(grid(sides))).toBeUndefined();
  });

  test("a shift by an eigenvalue, within rounding", () => {
    expect(factor(grid([12, 17], 2 * Math.cos((5 * Math.PI) / 17) - 2))).toBeUndefined();
  });

  test("an empty row, an empty column, or both", () => {
    const A = grid([10, 10], 1, 1);
    expect(factor(without(A, (i) => i === 42))).toBeUndefined();
    expect(factor(without(A, (_, j) => j === 42))).toBeUndefined();
    expect(factor(without(A, (i, j) => i === 42 || j === 42))).toBeUndefined();
    expect(factor(matrixOf(100, []))).toBeUndefined();
  });

  test("a row that is a combination of two others", () => {
    const check = (shape) => {
      const entries = entriesOf(randomMatrix({ ...shape, dominant: true })).filter(([i]) => i > 0);
      const sum = entries
        .filter(([i]) => i <= 2)
        .map(([i, j, re, im]) => [0, j, re / (i + 2), im / (i + 2)]);
      expect(factor(matrixOf(shape.size, [...entries, ...sum]))).toBeUndefined();
    };
    fc.assert(fc.property(fc.record(shapes(3, 120)), check), { seed: 5, numRuns: 50 });
  });

  test.each([NaN, Infinity])("an entry of %d", (entry) => {
    expect(factor(matrixOf(100, [...gridEntries([10, 10], 1), [5, 5, entry]]))).toBeUndefined();
  });

  test("but one that is only ill-conditioned is solved", () => {
    expectSolved(grid([20, 20], 1e-10), "ldl");
  });
});

describe("the units of equations and unknowns do not matter", () => {
  function expectScaledSolved(B, rows, columns) {
    const scale = ([i, j, ...x]) => [i, j, ...x.map((part) => part * (rows[i] * columns[j]))];
    const factors = factor(matrixOf(B.size, entriesOf(B).map(scale)));
    expect(factors).toBeDefined();
    const known = rightSide(B);
    const b = imageOf(B, known).map((entry, i) => entry * rows[i % B.size]);
    const x = solved(factors, b).map((entry, i) => entry * columns[i % B.size]);
    expect(largest(x.map((entry, i) => entry - known[i]))).toBeLessThan(1e-9);
  }

  const units = (size, decades, seed) =>
    Array.from({ length: size }, randomNumbers(seed)).map((x) => 10 ** (decades * x));

  describe.each([
    ["real", grid([15, 15], 0.5)],
    ["complex", grid([15, 15], 0.5, 2)],
    ["unsymmetric", randomMatrix({ size: 225, perRow: 3, seed: 6, dominant: true })],
    ["small", grid([5, 5], 0.5)],
  ])("in a %s matrix", (_, B) => {
    test.each([4, 8, 12, 40])("with units of 10^±%d", (decades) => {
      const [one, some, others] = [0, decades, decades].map((d, k) => units(B.size, d, k));
      expectScaledSolved(B, some, some);
      expectScaledSolved(B, some, one);
      expectScaledSolved(B, one, some);
      expectScaledSolved(B, some, others);
    });

    test.each([1e-100, 1e100])("with all units %d", (unit) => {
      const all = Array(B.size).fill(unit);
      expectScaledSolved(B, all, all);
    });
  });
});
