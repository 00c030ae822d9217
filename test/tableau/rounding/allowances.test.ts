import { describe, expect, it } from "vitest";
import { exact } from "../../../src/expression/evaluate.js";
import { buildMethod } from "../../../src/tableau/build.js";
import { ZeroTest } from "../../../src/tableau/rounding/zero-test.js";
import type { TableauSource } from "../../../src/tableau/source.js";

const withWeights = (b: string[], rest: Partial<TableauSource> = {}) =>
  buildMethod({ base: { A: b.map(() => b.map(() => "0")), b }, ...rest });

const radii = (b: string[], rest?: Partial<TableauSource>) =>
  withWeights(b, rest).written?.base.b.map(({ radius }) => Number(radius.toPrecision(2))) ??
  b.map(() => 0);

describe("the radius of an entry", () => {
  it.each([
    [
      ["0.5", "0.25", "1.75", "0.000"],
      [0, 0, 0, 0],
    ],
    [
      ["1/6+1/10^20", "1e-20", "-2187/6784", "sqrt(2)"],
      [0, 0, 0, 0],
    ],
    [
      ["0.16666667", "-1.6666667e-3", "0.417"],
      [1e-8, 1e-10, 0],
    ],
    [
      ["0.417", "-0.083"],
      [1e-3, 1e-3],
    ],
    [
      ["0.4167", "0.00001234"],
      [1e-4, 1e-8],
    ],
    [
      ["0.0017578125", "0.333333333333333333333333333333"],
      [0, 1e-30],
    ],
    [
      ["3212788860/10000000000", "-105858296/1000000000", "1/10000000000000"],
      [1e-10, 1e-9, 1e-26],
    ],
    [["0.33333333333333331"], [7.4e-17]],
    [
      ["1767732205903/4055673282236", "1234567/7654321"],
      [6.1e-26, 1.7e-14],
    ],
    [
      ["1-2*0.29289322", "sqrt(0.040001)", "0.1234^2"],
      [2e-8, 2.5e-6, 0],
    ],
    [
      ["0.4358665215", "root(x^3-2,1.2599210498948731647672)"],
      [1e-10, 0],
    ],
    [
      ["0.43587", "root(x^3-2,1.2599210498948731647672)"],
      [1e-5, 0],
    ],
  ])("in %j is %j", (b, expected) => {
    expect(radii(b)).toEqual(expected);
  });

  it("comes through a named constant", () => {
    expect(radii(["1-3*g", "1/2"], { let: { g: "0.435866" } })).toEqual([3e-6, 0]);
  });
});

describe("the verdict on RK4's b·c² = 1/3", () => {
  function verdict(outer: string, inner: string, tolerance?: number) {
    const A = ["0 0 0 0", "0.5 0 0 0", "0 0.5 0 0", "0 0 1 0"].map((row) => row.split(" "));
    const zeroTest = new ZeroTest(
      buildMethod({ base: { A, b: [outer, inner, inner, outer] }, tolerance }),
    );
    const test = zeroTest.tester((F, { base: { b, c } }) => () => {
      const squares = c.map((x) => F.mul(x, x));
      return F.sub(F.dot(b, squares), F.from(exact("1/3")));
    });
    const holds = zeroTest.accept([test()]);
    return { holds, exact: zeroTest.allExact, residual: zeroTest.largestResidual };
  }
  const fails = { holds: false, exact: true, residual: 0 };

  it("is exact for exact entries", () => {
    expect(verdict("1/6", "1/3")).toEqual({ holds: true, exact: true, residual: 0 });
    expect(verdict("1/6+1/10^20", "1/3")).toEqual(fails);
    expect(verdict("1/6+1/10^400", "1/3")).toEqual(fails);
  });

  it("is approximate for eight decimals, with the residual", () => {
    const expected = { holds: true, exact: false, residual: 1 / 6e8 };
    expect(verdict("0.16666667", "0.33333333")).toEqual(expected);
  });

  it("fails for a wrong seventh decimal", () => {
    expect(verdict("0.16666677", "0.33333333")).toEqual(fails);
  });

  it("follows a given tolerance, up or down", () => {
    expect(verdict("0.16666677", "0.33333333", 1e-6).holds).toBe(true);
    expect(verdict("1/6+1/10^20", "1/3", 1e-15)).toMatchObject({ exact: false, residual: 1e-20 });
    expect(verdict("0.16666667", "0.33333333", 1e-12)).toEqual(fails);
    expect(verdict("0.16666667", "0.33333333", 0)).toEqual(fails);
  });
});

it("lets no allowance hide a residual near the size of its target, or a formula", () => {
  const zeroTest = new ZeroTest(withWeights(["1"], { tolerance: 1e-3 }));
  const holds = (residual: string, target: number) =>
    zeroTest.decide(exact(residual), () => 0, { target }).holds;
  expect([holds("1e-4", 1), holds("1e-4", 1e-3), holds("a/10^9", 1)]).toEqual([true, false, false]);
});
