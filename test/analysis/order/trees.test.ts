import fc from "fast-check";
import { expect, test } from "vitest";
import { exactField } from "../../../src/algebra/matrices/field.js";
import { abs, factorial } from "../../../src/algebra/rationals/integer.js";
import { range } from "../../../src/algebra/matrices/matrix.js";
import { analyze } from "../../../src/analysis/analyze.js";
import { autonomousOrder, treeOrder } from "../../../src/analysis/order/tree-order.js";
import { enclosedResiduals } from "../../../src/analysis/order/tree-enclosure.js";
import {
  symbolsOf,
  treeResiduals,
  weightFormula,
} from "../../../src/tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../../../src/tableau/trees.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { buildMethod } from "../../../src/tableau/build.js";
import { ZeroTest } from "../../../src/tableau/rounding/zero-test.js";
import { extrapolation, method, rounded } from "../samples.js";

const counts = (problem, last) => range(last).map((n) => treesOfOrder(problem, n + 1).length);

test("there are as many trees as Cayley counted", () => {
  expect(counts("autonomous", 12)).toEqual([1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766]);
});

test("the linear trees are the first theorem's p + 1 conditions of order p", () => {
  expect(counts("linear", 6)).toEqual([2, 3, 4, 5, 6, 7]);
});

test("densities and symmetries count the labelled and the increasing trees", () => {
  for (let n = 1; n <= 9; n++) {
    const total = (share) =>
      treesOfOrder("autonomous", n).reduce(
        (sum, tree) => sum + Number(factorial(n)) / share(tree),
        0,
      );
    expect(total((tree) => tree.symmetry)).toBe(n ** (n - 1));
    expect(total((tree) => tree.symmetry * tree.density)).toBe(Number(factorial(n - 1)));
  }
});

test("the conditions of order 4 read as in the textbooks", () => {
  const symbols = symbolsOf({});
  expect(
    treesOfOrder("autonomous", 4).map((t) => `${weightFormula(t, symbols)} = 1/${t.density}`),
  ).toEqual(["b·c^3 = 1/4", "b·(c ∘ A c) = 1/8", "b·A c^2 = 1/12", "b·A A c = 1/24"]);
});

test("an enclosure holds the exact residual", () => {
  const entry = fc.tuple(fc.integer({ min: -9000, max: 9000 }), fc.integer({ min: 1, max: 97 }));
  const row = fc.array(
    entry.map(([p, q]) => `${p}/${q}`),
    { minLength: 3, maxLength: 3 },
  );
  const property = fc.property(row, row, row, row, (first, second, third, b) => {
    const sample = method([first, second, third], b);
    const [exactly, enclosed] = [
      treeResiduals(exactField, sample),
      enclosedResiduals(sample, "b", 7, 40),
    ];
    return treesOfOrder("autonomous", 7).every(
      (t) => abs(exactly(t).scaled(40) - enclosed(t)) <= 2n,
    );
  });
  fc.assert(property, { seed: 4, numRuns: 20 });
});

test.each([
  ["gauss6", 6],
  ["radau-ia5", 5],
  ["lobatto-iiib6", 6],
  ["lobatto-iiic6", 6],
])("the simplifying assumptions and the trees give %s one order", (name, order) => {
  expect(analyze(loadMethod(name)).order).toBe(order);
  expect(autonomousOrder(new ZeroTest(loadMethod(name)), "b").order).toBe(order);
});

test("order 10 is proved exactly, and found within rounding", { timeout: 60_000 }, () => {
  const tenth = extrapolation(5);
  expect(autonomousOrder(new ZeroTest(tenth), "b")).toMatchObject({ order: 10, exact: true });
  expect(autonomousOrder(new ZeroTest(rounded(tenth, 60)), "b")).toMatchObject({
    order: 10,
    exact: false,
  });
  expect(analyze(loadMethod("gauss10"))).toMatchObject({ order: 10, stageOrder: 5, exact: true });
});

test("a search that ends at its limit says so", () => {
  const finding = treeOrder(new ZeroTest(loadMethod("rk4")), { problem: "autonomous", last: 3 });
  expect(finding).toMatchObject({ order: 3, atLeast: true });
});

test("principal error norms are the published ones", () => {
  expect(analyze(loadMethod("rk4")).principalErrorNorm).toBeCloseTo(Math.sqrt(1745) / 2880, 14);
  expect(analyze(loadMethod("dormand-prince5")).principalErrorNorm).toBeCloseTo(3.99e-4, 6);
});

test("the moment solution keeps the base's order on y′ = f(y) + g(t), past the coloured trees", () => {
  const { orders } = analyze(deriveCompanion(loadMethod("lobatto-iiia12")));
  expect(orders.forcedOrder).toMatchObject({ order: 12, exact: true });
  expect(orders.forcedOrder.atLeast).toBeUndefined();
}, 60_000);

test("a companion can keep its order on linear problems and lose it on nonlinear ones", () => {
  // Kutta's method, with A12 e moved by (2, −1, 2), to which b and Aᵀb are orthogonal.
  const base = {
    A: [
      ["0", "0", "0"],
      ["1/2", "0", "0"],
      ["-1", "2", "0"],
    ],
    b: ["1/6", "2/3", "1/6"],
  };
  const c = ["0", "1/2", "1"];
  const A = [
    ["2", "0", "0"],
    ["-1/2", "0", "0"],
    ["1", "2", "0"],
  ];
  const analysis = analyze(buildMethod({ base, companion: { A, b: base.b, c } }));
  expect(analysis).toMatchObject({ order: 3, linearOrder: 3, forcedOrder: 2 });
  expect(analysis.orders.forcedOrder.failure.formula).toContain("A12 e");
  expect(analyze(loadMethod("gark4")).forcedOrder).toBe(4);
});
