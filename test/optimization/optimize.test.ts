import { expect, test } from "vitest";
import {
  deriveCompanion,
  errorFunction,
  exact,
  InputError,
  loadMethod,
  MathError,
  optimize,
  parseMethod,
} from "../../src/index.js";
import { numericBlock } from "../../src/tableau/numeric.js";
import { nodeSpaces } from "../../src/optimization/spaces.js";
import { unknownsOf } from "../design/arbitraries.js";

const search = (id, options) => optimize(loadMethod(id), options);
const nodesOf = ({ method }) => method.companion.c.map((node) => node.toNumber());

/** W_k on the negative axis, by exact evaluation. */
const onNegativeAxis = (method, k) =>
  Array.from({ length: 120 }, (_, i) =>
    errorFunction(method, k)
      .evaluate(exact(`-${i}^3/1000`))
      .toNumber(),
  );

test("SDIRK3 gets the least possible error constant on four nodes, with no cusp", () => {
  const result = search("sdirk3", { evaluations: 1, noCusp: true });
  // The constant that the paper prints for SDIGARK3b.
  const least = (3 + 2 * Math.sqrt(3)) / 72;
  expect(result.lowerBound).toBeCloseTo(least, 12);
  expect(result.best.errorConstant).toBeCloseTo(least, 9);
  const values = onNegativeAxis(result.method, 4);
  expect(Math.min(...values)).toBeGreaterThan(0);
  expect(Math.max(...values) / 24).toBeCloseTo(least, 12);
  expect(new Set(nodesOf(result).map((node) => node - Math.floor(node))).size).toBe(1);
  const multistep = result.usual.find(({ label }) => label === "multistep");
  expect(multistep.cusps[0]).toBeCloseTo(-0.7637, 4);
  expect(multistep.violations).toEqual(["a cusp"]);
});

test("on the stability region the figure for GARK4 is the maximum of its printed error term", () => {
  // |3z³ + 17z² + 41z + 12|/1440 on the edge of RK4's region, found here along rays.
  const size = (p, r, angle) =>
    Math.hypot(
      ...[Math.cos, Math.sin].map((f) =>
        p.reduce((sum, c, k) => sum + c * r ** k * f(k * angle), 0),
      ),
    );
  let most = 0;
  for (let angle = Math.PI / 2; angle <= Math.PI; angle += 0.002) {
    let r = 2;
    while (size([1, 1, 1 / 2, 1 / 6, 1 / 24], r, angle) <= 1) r += 0.001;
    most = Math.max(most, size([12, 41, 17, 3], r, angle) / 1440);
  }
  const { best, region, method } = search("rk4", { evaluations: 1 });
  expect([region, method.companion.c.join()]).toEqual(["stability-region", "-3,-2,-1,0,1"]);
  expect(best.errorConstant / most).toBeCloseTo(1, 2);
});

test("restrictions hold, and the result is no worse than a usual choice that keeps them", () => {
  const result = search("radau-ia3", { inside: true, maxCoefficient: 5 });
  expect(nodesOf(result).every((node) => node >= 0 && node <= 1)).toBe(true);
  expect(
    Math.max(...unknownsOf(result.method).map((x) => Math.abs(x.toNumber()))),
  ).toBeLessThanOrEqual(5);
  for (const { errorConstant, violations } of result.usual) {
    if (violations.length === 0)
      expect(result.best.errorConstant).toBeLessThanOrEqual(errorConstant * (1 + 1e-9));
  }
});

test("a seed fixes the result", () => {
  expect(nodesOf(search("sdirk2", { seed: 7 }))).toEqual(nodesOf(search("sdirk2", { seed: 7 })));
});

test("a family's parameters are searched, and its error stays bounded", () => {
  const family = deriveCompanion(loadMethod("sdirk3"), { nodes: "multistep:5", family: true });
  const { method, best, lowerBound } = optimize(family, { maxCoefficient: 5 });
  expect(method.parameters).toEqual([]);
  expect(best.largestCoefficient).toBeLessThanOrEqual(5);
  expect(best.errorConstant / lowerBound).toBeCloseTo(1, 2);
  const { numerator, denominator } = errorFunction(method, 4);
  expect(numerator.degree).toBeLessThanOrEqual(denominator.degree);
});

test("symbols in the nodes and in the base are searched", () => {
  const base = parseMethod(
    '{"parameters": ["a"], "A": [[0, 0], ["a", 0]], "b": ["1-1/(2*a)", "1/(2*a)"]}',
  );
  const result = optimize(base, { nodes: "0,theta,1" });
  expect(result.method.parameters).toEqual([]);
  expect([nodesOf(result)[0], nodesOf(result)[2], result.validation.passed]).toEqual([0, 1, true]);
});

test("requirements hold while the nodes are searched", () => {
  const { method } = search("sdirk2", { count: 4, order: 2, require: ["b2[1]=0"] });
  expect(`${method.companion.b[0]}`).toBe("0");
});

test.each([
  ["rk4", { region: "left-half-plane" }, MathError, "not A-stable"],
  ["sdirk3", { inside: true, evaluations: 1 }, MathError, "found no companion"],
  ["sdirk2", { order: 3 }, MathError, "no companion of order 3"],
  ["sdirk2", { region: "disc" }, InputError, "unknown region"],
  ["sdirk2", { maxCoefficient: -1 }, InputError, "positive number"],
  ["sdirk2", { interval: [1, 0] }, InputError, "ascending"],
])("%s with %j is refused", (id, options, kind, message) => {
  expect(() => search(id, options)).toThrow(kind);
  expect(() => search(id, options)).toThrow(message);
});

test.each([{ require: ["b2[1]=0"] }, { order: 1 }, { count: 7 }, { stifflyAccurate: true }])(
  "a search over a given family refuses %j, which it could not keep",
  (options) => {
    const family = deriveCompanion(loadMethod("sdirk2"), { nodes: "0,theta,1" });
    expect(() => optimize(family, options)).toThrow("runs over the parameters");
  },
);

test("sixteen nodes reach the lower bound at one evaluation a step, if entries may be large", () => {
  const { best, lowerBound } = search("sdirk2", { count: 16, maxCoefficient: 1e30 });
  expect([best.evaluations, best.errorConstant / lowerBound]).toEqual([1, expect.closeTo(1, 9)]);
});

test("many nodes are searched in a few groupings, from the coarsest to the finest", () => {
  const model = numericBlock(
    deriveCompanion(loadMethod("rk4"), { nodes: "multistep:16" }).companion,
  );
  const runs = (low) =>
    nodeSpaces(model, { low, high: 1, mostRuns: 16 }).map((x) => x.lower.length);
  expect([runs(-15), runs(0)]).toEqual([
    [1, 2, 2, 3, 3, 16],
    [8, 16],
  ]);
});
