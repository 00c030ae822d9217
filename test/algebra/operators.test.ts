import { expect, test } from "vitest";
import { exact, InputError } from "../../src/index.js";

test("compare tells values apart that are the same double", () => {
  const [root, near] = [exact("sqrt(2)"), exact("1.41421356237309504880168872")];
  expect(root.toNumber()).toBe(near.toNumber());
  expect([root.compare(near), near.compare(root), root.compare(exact("2/sqrt(2)"))]).toEqual([
    1, -1, 0,
  ]);
});

test("abs and pow are exact", () => {
  expect(`${exact("1-sqrt(2)").abs().pow(-2)}`).toBe("2*sqrt(2)+3");
  expect([exact("-2/3").pow(3), exact("-2/3").abs(), exact(5).pow(0)].join()).toBe("-8/27,2/3,1");
  expect(() => exact(2).pow(0.5)).toThrow("whole number");
  expect(() => exact(0).pow(-1)).toThrow("division by zero");
});

test("an operator is right or an error, and text is as it was", () => {
  expect(() => exact("1/3") < exact("1/2")).toThrow(InputError);
  expect(() => exact("2^60") < exact("2^60+1")).toThrow("compare");
  expect(() => exact("sqrt(2)") * 2).toThrow("toNumber");
  expect([exact(9) < exact(10), Number(exact(-3))]).toEqual([true, -3]);
  const x = exact("1/3");
  expect([`${x}`, String(x), "" + x, JSON.stringify(x)]).toEqual(["1/3", "1/3", "1/3", '"1/3"']);
});
