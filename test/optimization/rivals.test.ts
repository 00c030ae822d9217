// A search must not return something that is worse in a way that it does not show.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  analyze,
  baseOf,
  deriveCompanion,
  integrate,
  loadMethod,
  optimize,
  parseMethod,
} from "../../src/index.js";
import { optimizationJson, optimizationText } from "../../src/report/optimization.js";

const esdirk4 = parseMethod(readFileSync(new URL("esdirk4-family.json", import.meta.url)));

test("the parameter of a base gets nearly the least principal error norm, which is shown", () => {
  const result = optimize(esdirk4, { nodes: "equispaced" });
  const norm = analyze(baseOf(result.method)).principalErrorNorm;
  // b5 = −1/10 has 0.0033, and b5 = 3 has 0.257.
  expect(norm).toBeLessThan(0.0033);
  expect(result.baseChoice.principalErrorNorm).toBeCloseTo(norm, 12);
  expect(optimizationText(result)).toMatch(/b5 = -[^]*principal error norm of 0.003/);
});

test("Ralston's method is found in its family, also where the nodes name the parameter", () => {
  const family = parseMethod(
    '{"parameters": ["a"], "A": [[0, 0], ["a", 0]], "b": ["1-1/(2*a)", "1/(2*a)"]}',
  );
  expect(`${optimize(family, { nodes: "0,a,1" }).method.companion.c}`).toBe("0,2/3,1");
  expect(`${optimize(deriveCompanion(family)).baseChoice.values.a}`).toBe("2/3");
});

test("the explicit part of a pair keeps an imaginary stability interval", () => {
  // ARS(2,3,2) with δ free. Its explicit part is stable on the imaginary axis only for δ < −0.457.
  const b = [0, "1-g", "g"];
  const pair = {
    parameters: ["d"],
    let: { g: "1-sqrt(2)/2" },
    implicit: { A: [[0, 0, 0], [0, "g", 0], b], b },
    explicit: {
      A: [
        [0, 0, 0],
        ["g", 0, 0],
        ["d", "1-d", 0],
      ],
      b,
    },
  };
  const result = optimize(parseMethod(JSON.stringify(pair)), { nodes: "equispaced" });
  expect(result.baseChoice.values.d.toNumber()).toBeLessThan(-0.457);
  expect(result.baseChoice.imaginaryInterval).toBeGreaterThan(1.7);
  expect(optimizationText(result)).toMatch(/explicit part .* imaginary 1.7/);
});

test("entries stay small by default, so that the error falls to rounding", () => {
  const nodes = "-1/8,-1/12,0,1/12,1/8,theta";
  const free = optimize(loadMethod("tsitouras5"), { nodes: "-1/2,-1/4,0,1/4,1/2,theta" });
  expect(free.best.largestCoefficient).toBeLessThanOrEqual(130);
  expect(free.method.warnings).toEqual([]);
  const problem = { L: [[-1]], g: (t) => [Math.cos(t) - Math.sin(t)], y0: [1], span: [0, 1] };
  expect(Math.abs(integrate(free.method, problem, { steps: 400 }).y[0] - Math.cos(1))).toBeLessThan(
    1e-13,
  );
  // On these nodes no companion has small entries.
  expect(optimize(loadMethod("tsitouras5"), { nodes }).method.warnings).toEqual([
    expect.stringMatching(/entries up to .* may stall near/),
  ]);
});

test("the warnings of derive are kept", () => {
  const [base, options] = [loadMethod("ark324l2sa"), { nodes: "0,1/3,2/3,1", dense: true }];
  const { warnings } = deriveCompanion(base, options);
  expect(warnings).toContainEqual(expect.stringMatching(/implicit part alone/));
  expect(optimize(base, options).method.warnings).toEqual(warnings);
});

test("a starting design is shown, and kept if it is better", () => {
  const start = loadMethod("gark-dormand-prince5");
  const result = optimize(start, { evaluations: 1 });
  expect([result.keptStart, result.method.name]).toEqual([true, start.name]);
  expect(`${result.method.companion.c}`).toBe("-5,-4,-3,-2,-1,0,1");
  expect(result.runnerUp.errorConstant / result.best.errorConstant).toBeGreaterThan(80);
  expect(optimizationText(result)).toMatch(/start +2.778e-4[^]*found[^]*which is kept/);
  expect(optimizationJson(result).optimization.start.nodes).toHaveLength(7);
});

test.each([
  ["sdigark3a", { evaluations: 1 }, []],
  ["sdigark3b", { count: 4, evaluations: 1 }, ["5 nodes"]],
  ["sdigark2", { nodes: "0,1/3,1" }, ["other nodes"]],
  ["sdigark2", { nodes: "0,1/2,1", maxCoefficient: 1 }, []],
  ["sdigark2", { count: 4, require: ["b2[1]=0"] }, ["3 nodes", "the conditions are not met"]],
])("the start %s is measured against %j", (id, options, violations) => {
  const { start, best, keptStart } = optimize(loadMethod(id), options);
  expect(start.violations).toEqual(violations);
  if (violations.length > 0) expect(keptStart).toBe(false);
  else expect(best.errorConstant).toBeLessThanOrEqual(start.errorConstant);
});

test("a parameter is followed past the edge of the first range", () => {
  const base = { A: [[], ["l-20"]], b: ["1-1/(2*(l-20))", "1/(2*(l-20))"] };
  const { method } = optimize(parseMethod(JSON.stringify({ parameters: ["l"], base })));
  expect(`${method.base.A[1][0]}`).toBe("2/3");
});
