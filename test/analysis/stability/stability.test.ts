import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { drazinInverse } from "../../../src/algebra/matrices/elimination.js";
import { exactField as F } from "../../../src/algebra/matrices/field.js";
import { multiply } from "../../../src/algebra/matrices/matrix.js";
import { Polynomial } from "../../../src/algebra/polynomials/polynomial.js";
import { ONE, rational } from "../../../src/algebra/rationals/rational.js";
import { analyze } from "../../../src/analysis/analyze.js";
import { rootsLieRight } from "../../../src/analysis/stability/routh.js";
import { sspCoefficient } from "../../../src/analysis/stability/ssp.js";
import { stabilityOf } from "../../../src/analysis/stability/stability.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { exact } from "../../../src/expression/evaluate.js";
import { ZeroTest } from "../../../src/tableau/rounding/zero-test.js";
import { method, modulus, rounded } from "../samples.js";

const stability = (sample) => stabilityOf(new ZeroTest(sample));
const ssp = (sample) => sspCoefficient(new ZeroTest(sample));

/** The two-stage SDIRK family of order 2, A-stable exactly for γ ≥ 1/4. */
const sdirk = (gamma) => method([[gamma], [`1-2*(${gamma})`, gamma]], ["1/2", "1/2"]);

describe("on exact entries", () => {
  test("a pole that cancels in R draws a warning, since the stages still have it", () => {
    const analysis = analyze(method([["1/2"], ["3/2", -1]], ["1/2", "1/2"]));
    expect(analysis).toMatchObject({ aStable: true, order: 2 });
    expect(analysis.warnings.join()).toContain("I − zA is singular at z = -1:");
    expect(analyze(loadMethod("trapezoidal")).warnings).toEqual([]);
  });

  test("the edge of A-stability is found to any precision", () => {
    expect(stability(sdirk("1/4")).aStable).toMatchObject({ holds: true, exact: true });
    expect(stability(sdirk("1/4+1/10^30")).aStable.holds).toBe(true);
    const { holds, witness } = stability(sdirk("1/4-1/10^30")).aStable;
    expect(holds).toBe(false);
    expect(witness.excess).toBeGreaterThan(0);
    expect(witness.excess).toBeLessThan(1e-25);
  });

  test("a pole on the left is the witness where |R| ≤ 1 on the imaginary axis", () => {
    expect(stability(method([[-1]], [-2])).aStable.witness).toMatchObject({ z: { re: -1, im: 0 } });
    const { z } = stability(
      method(
        [
          ["-1/2", 1],
          [-1, "-1/2"],
        ],
        ["-1/2", "-1/2"],
      ),
    ).aStable.witness;
    expect([z.re, z.im]).toEqual([expect.closeTo(-0.4, 12), expect.closeTo(0.8, 12)]);
  });

  test("a stage that is never used has no pole", () => {
    expect(stability(method([[1], [0, -1]], [1, 0])).lStable.holds).toBe(true);
  });

  test("verdicts and witnesses agree with |R| in doubles", () => {
    const entry = (min, max) => fc.integer({ min, max }).map((k) => `${k}/8`);
    const [diagonal, other] = [entry(1, 9), entry(-4, 8)];
    const seen = new Set();
    const property = fc.property(
      fc.tuple(diagonal, other, diagonal, other, other, diagonal),
      other,
      other,
      (a, u, v) => {
        const sample = method([[a[0]], [a[1], a[2]], a.slice(3)], [u, v, `1-(${u})-(${v})`]);
        const { stabilityFunction: R, aStable, stability: found } = analyze(sample);
        seen.add(aStable);
        if (!aStable) return modulus(R, found.aStable.witness.z.re, found.aStable.witness.z.im) > 1;
        for (let y = 1e-2; y < 1e4; y *= 1.05) if (modulus(R, 0, y) > 1 + 1e-12) return false;
        return true;
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
    expect(seen.size).toBe(2);
  });

  test("Routh's test agrees with the roots that a polynomial was built from", () => {
    const root = fc.tuple(fc.integer({ min: -1, max: 6 }), fc.integer({ min: 0, max: 3 }));
    const factor = ([re, im]) =>
      im === 0
        ? Polynomial.of(rational(-re), ONE)
        : Polynomial.of(rational(re * re + im * im), rational(-2 * re), ONE);
    const property = fc.property(fc.array(root, { minLength: 1, maxLength: 5 }), (roots) => {
      const p = roots.map(factor).reduce((x, y) => x.mul(y));
      return rootsLieRight(p) === roots.every(([re]) => re > 0);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  test.each([
    ["forward-euler", 2, 0],
    ["heun2", 2, 0],
    ["kutta3", 2.5127453266, Math.sqrt(3)],
    ["rk4", 2.7852935634, Math.sqrt(8)],
  ])("%s has its known stability intervals", (name, real, imaginary) => {
    const { realInterval, imaginaryInterval } = stability(loadMethod(name));
    expect(realInterval.value).toBeCloseTo(real, 9);
    expect(imaginaryInterval.value).toBeCloseTo(imaginary, 12);
  });

  test("touching |R| = 1 does not end the real interval, exactly or within rounding", () => {
    // R = T_3(1 + z/9), stable on [−18, 0].
    const chebyshev = method([[], ["1/27"], [0, "4/27"]], [0, 0, 1]);
    expect(stability(chebyshev).realInterval).toMatchObject({ value: 18, exact: true });
    for (const digits of [9, 10, 11]) {
      expect(stability(rounded(chebyshev, digits)).realInterval.value).toBeCloseTo(18, 5);
    }
  });
});

describe("on rounded entries", () => {
  test.each(["kvaerno5", "esdirk437l2sa", "esdirk547l2sa", "ark548l2sa-esdirk", "esdirk4-wso3"])(
    "%s is L-stable only within rounding",
    (name) => {
      expect(stability(loadMethod(name)).lStable).toMatchObject({ holds: true, exact: false });
      expect(stability({ ...loadMethod(name), tolerance: 0 }).lStable.holds).toBe(false);
    },
  );

  test("Gauss's |R(iy)| = 1 survives rounding, and a real excess does not hide in it", () => {
    for (const digits of [8, 12, 16]) {
      const { aStable, lStable } = stability(rounded(loadMethod("gauss6"), digits));
      expect([aStable.holds, lStable.holds]).toEqual([true, false]);
    }
    expect(stability(rounded(sdirk("1/4-1/10^9"), 16)).aStable.holds).toBe(false);
  });

  test("a singular A that rounding makes regular has no far pole", () => {
    // Lobatto IIIA in another basis: S A S⁻¹ and bᵀS⁻¹, with S 1 = 1, have the same R.
    const { A, b } = loadMethod("lobatto-iiia4").base;
    const S = [
      ["3/7", "2/7", "2/7"],
      ["-1/11", "9/11", "3/11"],
      ["1/13", "2/13", "10/13"],
    ].map((row) => row.map((x) => exact(x)));
    const rows = multiply(F, [...multiply(F, S, A), b], drazinInverse(S));
    const at = (digits) => stability(rounded(method(rows.slice(0, 3), rows[3]), digits));
    for (const digits of [18, 19, 20, 30]) {
      const { aStable, atInfinity } = at(digits);
      expect([aStable.holds, atInfinity.value.toNumber()]).toEqual([true, expect.closeTo(1, 5)]);
    }
    // With few digits the pole is near enough to matter.
    for (const digits of [8, 9, 10]) {
      const { aStable } = at(digits);
      expect(aStable.exact ? aStable.holds : aStable.undecided).toBeTruthy();
    }
  });

  test("a pole that cancels within rounding is undecided, and ends the interval", () => {
    // Stage 3 repeats stage 2, and their weights cancel.
    const sample = (last) =>
      method(
        [[1], ["0.333333333333", "-0.700000000000"], ["1/3", 0, "-0.700000000000"]],
        [1, "1/2", last],
      );
    const { aStable, realInterval } = stability(sample("-0.500000000001"));
    expect(aStable).toMatchObject({ holds: false, exact: false, undecided: {} });
    expect(realInterval.value).toBeCloseTo(1 / 0.7, 9);
    expect(stability(sample("-0.500100000000")).aStable).toMatchObject({
      holds: false,
      exact: true,
    });
  });
});

describe("the SSP coefficient", () => {
  test.each([
    ["forward-euler", 1],
    ["rk4", 0],
    ["ssprk33", 1],
    ["ssprk52", 4],
    ["ssprk104", 6],
    ["implicit-midpoint", 2],
    ["sspirk23", 1 + Math.sqrt(3)],
    ["sdirk2", 1 + Math.sqrt(2)],
  ])("of %s is the published one", (name, value) => {
    expect(ssp(loadMethod(name))).toMatchObject({ value: expect.closeTo(value, 13), exact: true });
  });

  test("is unbounded for backward Euler, and ignores a stage that is never used", () => {
    expect(ssp(loadMethod("backward-euler")).value).toBe(Infinity);
    expect(ssp(method([[], [-1]], [1, 0])).value).toBe(1);
  });

  test("of an optimal method survives rounding", () => {
    expect(ssp(loadMethod("ssprk54")).value).toBeCloseTo(1.50818, 5);
    expect(ssp(rounded(loadMethod("ssprk104"), 12)).value).toBeCloseTo(6, 7);
  });
});

describe("with free parameters", () => {
  const theta = analyze(method([["theta"]], [1], { parameters: ["theta"] }));

  test("a verdict that depends on one is left open", () => {
    expect(theta).toMatchObject({ order: 1, aStable: null, lStable: null, stifflyAccurate: null });
    expect(theta.orders.order.dependsOn).toEqual(["theta"]);
    expect(theta.certificate).toMatchObject({ holds: null, dependsOn: ["theta"] });
    expect(`${theta.W[2].maclaurin[1]}`).toBe("-theta^2");
  });

  test("a verdict that does not is given", () => {
    const family = analyze(method([[], ["a"]], ["1-1/(2*a)", "1/(2*a)"], { parameters: ["a"] }));
    expect(family).toMatchObject({ order: 2, aStable: false });
    expect(family.orders.order.dependsOn).toEqual([]);
    expect(family.stability.realInterval.value).toBe(2);
  });
});
