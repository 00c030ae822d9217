import { expect, test } from "vitest";
import {
  analyze,
  errorNormFormula,
  exact,
  InputError,
  loadMethod,
  solveConditions,
  substitute,
  symbolicMethod,
} from "../../../src/index.js";
import { gark } from "../../cli/run.js";

test("stage order, stiff accuracy and R(∞) = 0 give TR-BDF2", () => {
  const { base } = solveConditions(symbolicMethod(3, "esdirk"), {
    ...{ order: 2, stageOrder: 2, stifflyAccurate: true, stability: "L" },
    near: { gamma: 0.3, c2: 0.6, b3: 0.3 },
  });
  expect(`${base.A}`).toBe(`${loadMethod("tr-bdf2").base.A}`);
});

test("a weak stage order, with the user's equations", () => {
  const options = { order: 2, weakStageOrder: 2, require: ["c[2]=1/2", "c[3]=1"] };
  expect(analyze(solveConditions(symbolicMethod(3), options))).toMatchObject({
    order: 2,
    weakStageOrder: 2,
  });
});

test("an inequality is refused, and so is an equation that cannot hold", () => {
  const solve = (text) => () => solveConditions(symbolicMethod(2), { order: 2, require: [text] });
  expect(solve("c[2]<=1")).toThrow(InputError);
  expect(solve("c[1]=1")).toThrow("does not meet c[1]=1");
});

test("the error norm of the two-stage family is Ralston's formula", () => {
  const family = solveConditions(symbolicMethod(2), { order: 2, unknowns: ["b1", "b2"] });
  const { order, squared } = errorNormFormula(family);
  expect([order, squared.equals(exact("(c2/4-1/6)^2+1/36"))]).toEqual([3, true]);
  const member = substitute(family, { c2: "3/7" });
  expect(Math.sqrt(errorNormFormula(member).squared.toNumber())).toBeCloseTo(
    analyze(member).principalErrorNorm,
    14,
  );
});

test("the command prints the error norm", () => {
  expect(gark(["conditions", "ralston2", "--error-norm"]).stdout).toBe(
    "Error norm of order 3: sqrt(1/36)\n",
  );
});
