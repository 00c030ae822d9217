import { describe, expect, test } from "vitest";
import { ONE } from "../../../src/algebra/rationals/rational.js";
import { locusAngle } from "../../../src/analysis/history/sampled.js";
import { verdictsOf } from "../../../src/analysis/history/stability.js";
import { complexSolver } from "../../../src/algebra/matrices/complex.js";
import {
  analyze,
  exact,
  exportMethod,
  historyCorrection,
  loadMethod,
  parseMethod,
} from "../../../src/index.js";
import { gark } from "../../cli/run.js";
import { numericBlock } from "../../../src/tableau/numeric.js";

const historyOf = (name, degree) => analyze(loadMethod(name), { history: degree }).history;

/** The growth of a step at z, by running the stages. Each step is `ratio` times the last. */
function growthByRunning(name, degree, [x, y], ratio = 1) {
  const { A, b, c } = numericBlock(loadMethod(name).base);
  const solve = complexSolver(A.map((row, i) => row.map((a, j) => [+(i === j) - x * a, -y * a])));
  const times = [0];
  while (times.length <= degree) times.push(times.at(-1) - ratio ** -times.length);
  // ℓ_j(c_i) − Σ a_im ℓ_j′(c_m) − ℓ_j(0), from the product form.
  const ell = (j, t) =>
    times.reduce((p, u, m) => (m === j ? p : (p * (t - u)) / (times[j] - u)), 1);
  const slope = (j, t) => (ell(j, t + 1e-5) - ell(j, t - 1e-5)) / 2e-5;
  const H = c.map((node, i) =>
    times.map((_, j) => ell(j, node) - A[i].reduce((sum, a, m) => sum + a * slope(j, c[m]), 0)),
  );
  const dot = (w, v) => [0, 1].map((k) => w.reduce((sum, a, j) => sum + a * v[j][k], 0));
  let [past, logarithm] = [times.map((_, j) => [Math.sin(j * j + 1), 0]), 0];
  for (let step = 0; step < 4000; step++) {
    const [re, im] = dot(b, solve(H.map((row) => dot(row, past))));
    past = [[past[0][0] + x * re - y * im, past[0][1] + x * im + y * re], ...past.slice(0, degree)];
    const size = Math.hypot(...past.flat());
    past = past.map((v) => v.map((part) => part / size));
    if (step >= 1000) logarithm += Math.log(size) / 3000;
  }
  return Math.exp(logarithm);
}

/** Φ of BDF with k steps: Σ_j ∇^j/j − z. */
function bdf(k) {
  const rho = Array.from({ length: k + 1 }, () => exact(0));
  for (let [j, difference] = [1, [1]]; j <= k; j++) {
    difference = [...difference, 0].map((a, i) => a - (difference[i - 1] ?? 0));
    difference.forEach((a, i) => (rho[k - i] = rho[k - i].add(exact(`${a}/${j}`))));
  }
  return rho.map((a, j) => [a, j === k ? ONE.neg() : exact(0)]);
}

describe("the angle", () => {
  // From a model in SciPy, which sampled the spectral radius.
  test.each([
    ["tr-bdf2", 2, 90],
    ["alexander3", 3, 89.8],
    ["hairer-wanner4", 3, 88.2],
    ["hairer-wanner4", 4, 84.3],
    ["ark436l2sa-esdirk", 4, 88.5],
    ["ark548l2sa-esdirk", 5, 89.3],
    ["esdirk547l2sa2", 5, 65.5],
    ["radau-iia5", 5, 88.4],
  ])("of %s at degree %i is %d°", (name, degree, angle) => {
    const method = loadMethod(name);
    expect(Math.abs(historyCorrection(method, { degree }).angle - angle)).toBeLessThan(0.11);
  });

  // Hairer and Wanner, Solving Ordinary Differential Equations II, section V.2.
  test.each([
    [3, 86.03],
    [4, 73.35],
    [5, 51.84],
    [6, 17.84],
  ])("of BDF%i is %d°", (k, angle) => {
    expect(locusAngle(bdf(k).map((p) => p.map((x) => x.toNumber())))).toBeCloseTo(angle, 1);
  });
});

describe("the exact verdicts", () => {
  const method = loadMethod("backward-euler");
  const holds = (Phi) => Object.values(verdictsOf(method, Phi)).map((verdict) => verdict.holds);

  test("agree with the known ones of BDF", () => {
    expect([2, 3, 6, 7].map((k) => holds(bdf(k)))).toEqual([
      [true, true],
      [true, false],
      [true, false],
      [false, false],
    ]);
  });

  test("find an unstable stretch that no sample could, and pass a factor that only touches 1", () => {
    // ζ = (1 + ε)/(1 + (z + 7)²), which exceeds 1 only within √ε of z = −7.
    const Phi = (excess) => [
      [exact(`-1-${excess}`), exact(0), exact(0)],
      [exact(50), exact(14), ONE],
    ];
    expect(holds(Phi("10^-30"))[0]).toBe(false);
    expect(holds(Phi("0"))[0]).toBe(true);
  });

  test.each([
    ["tr-bdf2", 2, true, true],
    ["kvaerno3", 3, true, true],
    ["gauss4", 2, true, true],
    ["alexander3", 3, true, false],
    ["radau-iia5", 4, true, false],
    ["sdirk3", 3, false, false],
    ["rk4", 3, false, false],
  ])("of %s at degree %i are %s and %s", (name, degree, negativeAxis, aStable) => {
    const history = historyOf(name, degree);
    expect(history).toMatchObject({
      negativeAxis: { holds: negativeAxis, exact: true },
      aStable: { holds: aStable, exact: true },
    });
    expect(history.angle === 90).toBe(aStable);
  });

  test.each([8, 12, 16])("are the same for a print of %i digits", (digits) => {
    for (const name of ["kvaerno3", "gauss4", "hairer-wanner4"]) {
      const printed = parseMethod(exportMethod(loadMethod(name), "json", { digits }));
      const degree = name === "gauss4" ? 2 : 3;
      const [found, known] = [analyze(printed, { history: degree }), historyOf(name, degree)];
      expect(found.history.aStable.holds, name).toBe(known.aStable.holds);
      expect(found.history.negativeAxis.holds, name).toBe(true);
      expect(found.history.angle, name).toBe(known.angle);
    }
  });
});

describe("a run of the stages", () => {
  test.each([
    ["rk4", 3, 2.08],
    ["rk4", 4, 1.43],
  ])("confirms the real interval of %s at degree %i", (name, degree, known) => {
    const { real } = historyOf(name, degree).intervals;
    expect(real).toBeCloseTo(known, 2);
    expect(growthByRunning(name, degree, [-0.99 * real, 0])).toBeLessThan(1);
    expect(growthByRunning(name, degree, [-1.01 * real, 0])).toBeGreaterThan(1);
  });

  test("confirms the imaginary intervals", () => {
    const { imaginary } = historyOf("heun2", 2).intervals;
    expect(growthByRunning("heun2", 2, [0, 0.98 * imaginary])).toBeLessThan(1);
    expect(growthByRunning("heun2", 2, [0, 1.02 * imaginary])).toBeGreaterThan(1);
    expect(historyOf("rk4", 4).intervals.imaginary).toBe(0);
    expect(growthByRunning("rk4", 4, [0, 0.3])).toBeGreaterThan(1);
  });

  test("confirms how fast steps may grow", () => {
    const { growth } = historyOf("hairer-wanner4", 4);
    const worst = (ratio) =>
      Math.max(
        ...[1, 2, 4, 6, 10, 20, 50].map((x) =>
          growthByRunning("hairer-wanner4", 4, [-x, 0], ratio),
        ),
      );
    expect(worst(growth)).toBeLessThan(1);
    expect(worst(growth + 0.04)).toBeGreaterThan(1);
  });
});

test("the printout calls no growth of steps stable where equal steps are not", () => {
  const unstable = gark(["analyze", "sdirk3", "--history", "3"]).stdout;
  expect(unstable).toMatch(/Stable for all z ≤ 0 +no/);
  expect(unstable).not.toContain("Growth of steps");
  expect(unstable).toContain("but see the warning");
  const stable = gark(["analyze", "alexander3", "--history", "3"]).stdout;
  expect(stable).toContain("Growth of steps");
  expect(stable).not.toContain("but see the warning");
});
