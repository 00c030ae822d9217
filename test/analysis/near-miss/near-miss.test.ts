// Rounded entries that their digits do not excuse: the verdict as typed stands beside the better one.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toDecimal } from "../../../src/algebra/rationals/decimal.js";
import { analyze } from "../../../src/analysis/analyze.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { exact } from "../../../src/expression/evaluate.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { analysisJson } from "../../../src/report/analysis/json.js";
import { analysisLatex } from "../../../src/report/analysis/latex.js";
import { analysisText } from "../../../src/report/analysis/text.js";
import { buildMethod } from "../../../src/tableau/build.js";
import { mapTableau } from "../../../src/tableau/method.js";
import { method } from "../samples.js";

const fault = (name) =>
  parseMethod(readFileSync(new URL(`../faults/${name}.json`, import.meta.url), "utf8"));

const stored = (name, write) =>
  buildMethod(mapTableau(loadMethod(name), (x, place) => (x.isZero() ? "0" : write(x, place))));

/** Rounded to so many places, in a form that claims to be exact. */
const asExact = (places) => (x) => `${Math.round(x.toNumber() * 10 ** places)}/10^${places}`;

describe("a decimal stored as n/10^k is rounded", () => {
  test.each([
    ["sdirk2-fractions", { order: 2, aStable: true, lStable: true }],
    ["williamson3-fractions", { order: 3 }],
  ])("%s", (name, expected) => {
    const flags = { exact: false, mistyped: false, nearMiss: null, warnings: [] };
    expect(analyze(fault(name))).toMatchObject({ ...expected, ...flags });
  });
});

describe("6 digits among 16", () => {
  const mixed = fault("sdirk2-mixed");
  const analysis = analyze(mixed);

  test("the verdicts as typed stand, and the tolerance gives the better ones", () => {
    expect(analysis).toMatchObject({ order: 0, aStable: false, exact: true, mistyped: false });
    const { tolerance, better, asTyped } = JSON.parse(analysisJson(analysis)).nearMiss;
    expect([tolerance, asTyped.order]).toEqual([1e-6, 0]);
    expect(better).toMatchObject({ order: 2, aStable: true, lStable: true });
    expect(analyze(mixed, { tolerance })).toMatchObject({ ...better, nearMiss: null });
  });

  test("text and LaTeX say so first", () => {
    const text = analysisText(analysis);
    expect(text.split("\n")[2]).toMatch(/^Near miss: with --tolerance 1e-6, .* order 2 and L-stab/);
    expect(text).not.toMatch(/Every verdict is exact|does not converge/);
    expect(analysisLatex(analysis).split("\n")[2]).toMatch(/^Near miss/);
  });

  test("derive names the tolerance that gives the intended order", () => {
    expect(() => deriveCompanion(mixed)).toThrow(/--tolerance 1e-6 .* the companion of order 2$/);
    expect(deriveCompanion(mixed, { tolerance: 1e-6 }).derivation.order).toBe(2);
  });

  const shortWeights = (x, { part }) => toDecimal(x, part === "b" ? 6 : 16);

  test.each(["kvaerno3", "ark436l2sa", "hairer-wanner4"])("%s stays L-stable", (name) => {
    const { lStable, nearMiss, method } = analyze(stored(name, shortWeights));
    expect([lStable, nearMiss.better.lStable]).toEqual([false, true]);
    expect(analyze(method, { tolerance: nearMiss.tolerance }).stability.lStable).toMatchObject({
      holds: true,
      exact: false,
    });
  });

  test("a tolerance does not make an unstable method A-stable", () => {
    const stable = (name) => analyze(stored(name, shortWeights), { tolerance: 1e-4 }).aStable;
    expect(["sspirk23", "sspirk33"].map(stable)).toEqual([false, false]);
  });

  test("short weights in a companion are no typo", () => {
    const { mistyped, nearMiss } = analyze(stored("gark-rk4-opt", shortWeights));
    expect([mistyped, nearMiss.better.stiffOrder]).toEqual([false, 4]);
  });

  test("one short entry is no typo", () => {
    const short = (x, { part, row }) => toDecimal(x, part === "b" && row === 2 ? 6 : 16);
    const { mistyped, nearMiss } = analyze(stored("dormand-prince5", short));
    expect([mistyped, nearMiss.better.order]).toEqual([false, 5]);
  });
});

test.each([
  ["alexander3", { order: 3, lStable: true }],
  ["ark324l2sa", { imexOrder: 3, imexEmbeddedOrder: 2 }],
  ["sdigark3a", { stiffOrder: 3 }],
  ["dirk3-wso3", { stiffOrder: 3 }],
  ["gauss6", { order: 6, symplectic: true }],
  ["carpenter-kennedy4", { order: 4, williamson: true }],
])("%s to ten places has its properties as a near miss", (name, better) => {
  const analysis = analyze(stored(name, asExact(10)));
  const found = { ...analysis, ...analysis.nearMiss.better };
  expect(found).toMatchObject({ ...better, mistyped: false });
  expect(analysis.nearMiss.tolerance).toBeLessThanOrEqual(1e-8);
  expect(analysisText(analysis) + analysis.warnings).not.toMatch(/cusp/);
});

test("ARS(3,4,3) with the ten digits of its paper has order 3", () => {
  // Ascher, Ruuth and Spiteri (1997), section 2.7.
  const [g, b1, b2] = ["0.4358665215", "1.208496649", "-0.644363171"];
  const explicit = [[], [g], ["0.3212788860", "0.3966543747"]];
  explicit.push(["-0.105858296", "0.5529291479", "0.5529291479"]);
  const pair = (write) => {
    const full = (row) => [0, 1, 2, 3].map((j) => (row[j] ? write(row[j]) : "0"));
    const b = full([0, b1, b2, g]);
    const A = [[], [0, g], [0, "0.2820667392", g], [0, b1, b2, g]].map(full);
    return analyze(buildMethod({ base: { A, b }, explicit: { A: explicit.map(full), b } }));
  };
  const overTen = (x) => `${Math.round(x * 1e10)}/10000000000`;
  for (const write of [String, overTen, (x) => `${exact(x)}`]) {
    const { imex, nearMiss, mistyped } = pair(write);
    expect([nearMiss?.better.imexOrder ?? imex.order, mistyped]).toEqual([3, false]);
  }
});

describe("an interpolant", () => {
  const rk4 = loadMethod("rk4").base;
  const withDense = (third) =>
    buildMethod({
      base: {
        ...mapTableau({ base: rk4 }, String).base,
        dense: [
          ["1", "-3/2", third[0]],
          ["0", "1", `-${third[1]}`],
          ["0", "1", `-${third[1]}`],
          ["0", "-1/2", third[1]],
        ],
      },
    });

  test("with poor digits is a near miss, and its row gives the reason", () => {
    const analysis = analyze(withDense(["0.6666666670000000", "0.6666666666000000"]));
    expect(analysis).toMatchObject({ order: 4, denseOrder: 0, mistyped: false });
    expect(analysis.nearMiss.better).toMatchObject({ denseOrder: 3, continuous: true });
    expect(analysisText(analysis)).toMatch(/Interpolant +order 0, .*: d_3·e = 4e-10, not 0/);
  });

  test("with a wrong entry has it named", () => {
    const { warnings, nearMiss } = analyze(withDense(["3/2", "2/3"]));
    expect(warnings[0]).toMatch(/with dense\[1,3\] = 2\/3 the interpolant's order would be 3/);
    expect(nearMiss).toBeNull();
  });
});

test("stability alone can be a near miss", () => {
  // The θ-method with R(∞) = −1e-9.
  const theta = "1/(1+1/10^9)";
  const { nearMiss, warnings } = analyze(
    method([[], [`1-${theta}`, theta]], [`1-${theta}`, theta]),
  );
  expect(nearMiss.better).toEqual({ lStable: true, algebraicallyStable: true });
  expect(warnings).toEqual([expect.stringMatching(/--tolerance 1e-[89] would give L-stability/)]);
});

test.each(["verner6", "verner7", "tsitouras5", "alamri-sdirk6", "radau-iia9", "dormand-prince5"])(
  "the small error constants of %s are no near miss",
  (name) => expect(analyze(loadMethod(name)).nearMiss).toBeNull(),
);

test.each([
  [1e-5, null],
  [1e-10, 1e-9],
])("a wrong digit of size %f in one entry stays a typo", (size, tolerance) => {
  const wrong = (x, { part, row }) =>
    (x.toNumber() + (part === "b" && row === 3) * size).toFixed(16);
  const { mistyped, nearMiss } = analyze(stored("dormand-prince5", wrong));
  expect([mistyped, nearMiss?.tolerance ?? null]).toEqual([true, tolerance]);
});

test("a wide tolerance leaves Tsitouras' order 6 undecided, and does not claim it", () => {
  const base = loadMethod("tsitouras5");
  const { orders, order } = analyze(base, { tolerance: 1e-3 });
  expect([order, !!orders.order.undecided]).toEqual([5, true]);
  const { derivation, warnings } = deriveCompanion(base, { tolerance: 1e-4 });
  expect([derivation.order, warnings[0]]).toEqual([5, expect.stringMatching(/at this tolerance/)]);
});

test("a wide tolerance puts no cusp beside z = 0", () => {
  const { negativeRoots } = analyze(loadMethod("verner7"), { tolerance: 1e-3 }).leadingError;
  expect(negativeRoots.filter(({ value }) => value > -1e-3)).toEqual([]);
});

test("a companion with large entries and rounded nodes is a near miss", () => {
  const { nearMiss, mistyped } = analyze(stored("linear-sdirk7", asExact(10)));
  expect([nearMiss.better.stiffOrder, mistyped]).toEqual([7, false]);
});

describe("a small error constant is not taken for rounding", () => {
  const sixDigits = (parts) => (x, place) => toDecimal(x, parts.includes(place.part) ? 6 : 16);

  test.each(["verner6", "verner8", "history-esdirk5"])("%s keeps its orders", (name) => {
    const { order, embeddedOrder } = analyze(loadMethod(name));
    const { nearMiss, method } = analyze(stored(name, sixDigits(["b", "bHat"])));
    expect(nearMiss.better).toMatchObject({ order, embeddedOrder });
    expect(analyze(method, { tolerance: nearMiss.tolerance }).order).toBe(order);
  });

  test("a short second stage gives no explicit method stage order 2", () => {
    const analysis = analyze(loadMethod("verner7"), { tolerance: 1e-4 });
    expect(analysis).toMatchObject({ stageOrder: 1, stiffOrder: 1 });
  });
});

test("an optimiser's noise that first shows in w(3,10) is a near miss", () => {
  const { stiffOrder, nearMiss } = analyze(fault("rodas4pw"));
  expect([stiffOrder, nearMiss.better, nearMiss.tolerance]).toEqual([2, { stiffOrder: 3 }, 1e-12]);
});

describe("other ways to store a rounded number", () => {
  const over = (q) => (x) => `${Math.round(x.toNumber() * q)}/${q}`;
  const storedArrays = (name, write) => {
    const texts = (x) => (Array.isArray(x) ? x.map(texts) : x.isZero() ? "0" : write(x));
    const arrays = Object.entries(loadMethod(name).rosenbrock).map(([key, x]) => [key, texts(x)]);
    return buildMethod({ rosenbrock: Object.fromEntries(arrays) });
  };

  test("n/100000 is a decimal of five places", () => {
    const found = analyze(storedArrays("rodas4", over(1e5)));
    expect(found).toMatchObject({ order: 4, embeddedOrder: 3, exact: false });
  });

  test.each([
    ["sdirk2", 2, stored("sdirk2", over(2 ** 20))],
    ["sdirk2", 2, stored("sdirk2", over(2 ** 32))],
    ["rodas5p", 5, storedArrays("rodas5p", over(2 ** 30))],
  ])("%s in binary fixed point is a near miss, and no typo", (_, order, rounded) => {
    const { nearMiss, warnings } = analyze(rounded);
    expect(nearMiss.better.order).toBe(order);
    expect(warnings.join()).not.toMatch(/mistyped/);
  });

  test("a tolerance settles stability that mixed digits leave undecided", () => {
    const mixed = (x, { column = 0 }) => toDecimal(x, column % 2 ? 17 : 8);
    const found = analyze(stored("tr-bdf2", mixed));
    expect([found.lStable, found.nearMiss.better.lStable]).toEqual([false, true]);
  });

  test("the stage order has near misses too", () => {
    const found = analyze(stored("radau-iia5", asExact(9)));
    expect([found.stageOrder < 3, found.nearMiss.better.stageOrder]).toEqual([true, 3]);
  });
});
