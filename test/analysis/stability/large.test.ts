// The routes that large methods take, against the exact ones.
import { expect, test } from "vitest";
import { withRoots } from "../../../src/algebra/polynomials/polynomial.js";
import { fromDouble, rational } from "../../../src/algebra/rationals/rational.js";
import { analyze } from "../../../src/analysis/analyze.js";
import { rootsLieRight } from "../../../src/analysis/stability/routh.js";
import { clearCrossing } from "../../../src/analysis/stability/ssp-estimate.js";
import { sspCoefficient } from "../../../src/analysis/stability/ssp.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { seededRandom } from "../../../src/random.js";
import { ZeroTest } from "../../../src/tableau/rounding/zero-test.js";
import { contradictions } from "../../tableau/rounding/sweep.js";
import { full } from "../samples.js";

const crossing = (sample) => {
  const { A, b } = new ZeroTest(sample).balls.base;
  return clearCrossing([...A, b].map((row) => [...row, { value: 0, radius: 0 }]));
};

test("the SSP coefficient in doubles is the exact one, or is declined", () => {
  const sample = full(8, "positive");
  expect(crossing(sample) / sspCoefficient(new ZeroTest(sample)).value).toBeCloseTo(1, 10);
  expect(crossing(loadMethod("backward-euler"))).toBeUndefined();
});

test("Routh's test finds one root barely on the left among forty", () => {
  const random = seededRandom(2);
  const roots = Array.from({ length: 39 }, () => fromDouble(0.1 + random()));
  const tiny = rational(1n, 10n ** 100n);
  expect([tiny, tiny.neg()].map((x) => rootsLieRight(withRoots([...roots, x])))).toEqual([
    true,
    false,
  ]);
});

test.each(["signed", "positive", "dominant"])(
  "17 digits decide all of a %s full tableau of 24 stages",
  (shape) => {
    const analysis = analyze(full(24, shape));
    expect(analysis.aStable).toBe(shape === "dominant");
    expect(analysis.warnings.join()).not.toContain("undecided");
    expect(contradictions(analysis)).toEqual([]);
  },
);
