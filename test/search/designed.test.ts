// What the manual says of the catalogue's designed methods.
import { expect, test } from "vitest";
import {
  analyze,
  builtInProblem,
  deriveCompanion,
  integrate,
  loadMethod,
} from "../../src/index.js";

function run(method, name, options) {
  const problem = builtInProblem(name, { unknowns: 20 });
  const { y, t, work } = integrate(method, problem, options);
  const solution = problem.exact(t);
  return { error: Math.max(...y.map((x, i) => Math.abs(x - solution[i]))), solves: work.solves };
}

test.each([
  ["accurate-esdirk4", "esdirk436l2sa2", 0.94],
  ["accurate-esdirk5", "esdirk547l2sa2", 0.21],
])("%s has less error than %s, within its limits", (ours, theirs, share) => {
  const [x, y] = [ours, theirs].map((name) => analyze(loadMethod(name)));
  expect(x).toMatchObject({
    order: y.order,
    embeddedOrder: y.order - 1,
    stageOrder: 2,
    stifflyAccurate: true,
    lStable: true,
  });
  expect(x.principalErrorNorm).toBeLessThan(share * y.principalErrorNorm);
  expect(x.pairQuality.ratios.D).toBeLessThan(y.pairQuality.ratios.D);
  const limit = ({ pairQuality }) => Math.abs(pairQuality.atInfinity.value.toNumber());
  expect(limit(x)).toBeLessThan(limit(y) + 1e-9);
  expect(x.method.base.c.filter((c) => c.sign() < 0 || c.toNumber() > 1)).toEqual([]);
});

test.each([
  ["history-esdirk5", "ark548l2sab-esdirk", 5],
  ["history-ros4", "rodas4p", 4],
])("corrected, %s keeps 89.9° and has a tenth of the error of %s", (ours, theirs, history) => {
  expect(analyze(loadMethod(ours), { history }).history.angle).toBeGreaterThanOrEqual(89.9);
  const [x, y] = [ours, theirs].map((name) =>
    run(loadMethod(name), "porous-medium", { steps: 30, history }),
  );
  expect(x.error).toBeLessThan(y.error / 10);
});

test("inside-dirk4-wso4 has its weak stage order, with nodes in the step", () => {
  const analysis = analyze(loadMethod("inside-dirk4-wso4"));
  expect(analysis).toMatchObject({
    order: 4,
    weakStageOrder: 4,
    lStable: true,
    stifflyAccurate: true,
  });
  expect(analysis.method.base.c.filter((c) => c.sign() < 0 || c.toNumber() > 1)).toEqual([]);
});

test.each([6, 7, 8])(
  "linear-sdirk%i takes fewer solves than the companion of esdirk547l2sa2",
  (order) => {
    const options = { rtol: 1e-9, atol: 1e-9 };
    const ours = run(loadMethod(`linear-sdirk${order}`), "rod", options);
    const theirs = run(deriveCompanion(loadMethod("esdirk547l2sa2")), "rod", options);
    expect(ours.error).toBeLessThan(1e-9);
    expect(ours.solves).toBeLessThan(0.85 * theirs.solves);
  },
);
