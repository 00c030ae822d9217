import { expect, test } from "vitest";
import { powerIteration } from "../../src/linear/power-iteration.js";
import { dot } from "../../src/linear/vector.js";

const productOf = (A) => (x, out) => A.forEach((row, i) => (out[i] = dot(row, x)));

test("it finds the dominant eigenvalue, its sign and its vector", () => {
  const x = Float64Array.of(3, 1);
  const { radius, cosine } = powerIteration(
    productOf([
      [-2, 1],
      [1, -2],
    ]),
    x,
    60,
  );
  expect(radius).toBeCloseTo(3, 12);
  expect(cosine).toBeCloseTo(-1, 12);
  expect(x[0]).toBeCloseTo(Math.SQRT1_2, 12);
});

test.each([2, 5, 6, 30])("%d iterations give the frequency of a badly scaled oscillator", (n) => {
  const { radius } = powerIteration(
    productOf([
      [0, 1],
      [-1e6, 0],
    ]),
    Float64Array.of(2, 1),
    n,
  );
  expect(radius).toBeCloseTo(1000, 8);
});

test("a nilpotent operator has radius 0, and leaves a usable vector", () => {
  const x = Float64Array.of(1, 1);
  expect(
    powerIteration(
      productOf([
        [0, 1],
        [0, 0],
      ]),
      x,
      8,
    ).radius,
  ).toBe(0);
  expect([...x]).toEqual([1, 0]);
});
