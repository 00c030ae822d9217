// Mistakes that people have shipped.
import { expect, test } from "vitest";
import { analyze } from "../../../src/analysis/analyze.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { methodJson } from "../../../src/formats/write/json.js";
import { method, rounded } from "../samples.js";

const RK4 = [[], ["1/2"], [0, "1/2"], [0, 0, 1]];

test("Fehlberg 4(5) with one wrong digit: the row and the entry are named", () => {
  const { A, b, c, bHat } = loadMethod("fehlberg45").base;
  const analysis = analyze(method(A.with(5, A[5].with(2, "-3554/2565")), b, { c, bHat }));
  expect(analysis).toMatchObject({ order: 1, embeddedOrder: 4, exact: true });
  expect(analysis.warnings).toContain("row 6 of A sums to 509/1026, but c6 is 1/2");
  expect(analysis.warnings.join()).toContain(
    "with A[6,3] = -3544/2565 the order would be 5, not 1",
  );
});

test("three-stage SSP with c = (0, 1, 1) is told that c3 should be 1/2", () => {
  const analysis = analyze(
    method([[], [1], ["1/4", "1/4"]], ["1/6", "1/6", "2/3"], { c: [0, 1, 1] }),
  );
  expect(analysis).toMatchObject({ order: 3, linearOrder: 1, forcedOrder: 1 });
  const { formula, expected, residual } = analysis.orders.linearOrder.failure;
  expect(`${formula} = ${expected.add(residual)}`).toBe("b·c = 5/6");
  expect(analysis.warnings.join()).toContain("c3 should be 1/2");
});

test("nodes that differ from the row sums by design draw no suggestion", () => {
  const { warnings, stageOrder, pair } = analyze(
    method([["1/2"], ["1/2"]], ["1/2", "1/2"], { c: [0, 1] }),
  );
  expect(warnings.join()).not.toMatch(/should be|mistyped/);
  expect([stageOrder, pair.internallyConsistent.holds]).toEqual([1, false]);
});

test("Crouzeix's three-stage method is not L-stable", () => {
  const analysis = analyze(loadMethod("crouzeix4"));
  expect(analysis).toMatchObject({ aStable: true, lStable: false, exact: true });
  expect(analysis.stability.atInfinity.value.toNumber()).toBeCloseTo(-0.630415, 6);
});

test("the trapezoidal rule is A-stable and not L-stable", () => {
  expect(analyze(loadMethod("trapezoidal"))).toMatchObject({ aStable: true, lStable: false });
});

test("RK4 to eight decimals has order 4 within rounding, and not under tolerance 0", () => {
  const printed = rounded(loadMethod("rk4"), 8);
  const analysis = analyze(printed);
  expect(analysis).toMatchObject({ order: 4, linearOrder: 4, exact: false });
  expect(analysis.residual).toBeGreaterThan(1e-10);
  expect(analysis.residual).toBeLessThan(1e-7);
  expect(analyze(printed, { tolerance: 0 })).toMatchObject({ order: 2, exact: true });
});

test("RK4 with b1 = 1/6 + 1/10^20 has order 0", () => {
  const analysis = analyze(method(RK4, ["1/6+1/10^20", "1/3", "1/3", "1/6"]));
  expect(analysis).toMatchObject({ order: 0, linearOrder: 0, exact: true });
  expect(analysis.principalErrorNorm / 1e-20).toBeCloseTo(1, 12);
  expect(analysis.warnings[0]).toMatch(
    /b\[1\] looks mistyped .*1\.00e-20.* = 1\/6 the order would be 4/,
  );
});

test("a wrong digit in the middle of a long decimal is not taken for rounding", () => {
  const b = [
    "0.1666666666666667",
    "0.3333333333333333",
    "0.3333333343333333",
    "0.1666666666666667",
  ];
  expect(analyze(method(RK4, b)).order).toBe(0);
  expect(analyze(method(RK4, b), { tolerance: 1e-8 })).toMatchObject({ order: 4, exact: false });
});

test("options out of range are refused", () => {
  for (const options of [
    { maxK: -1 },
    { maxK: 101 },
    { terms: 0 },
    { terms: 1.5 },
    { tolerance: 2 },
  ]) {
    expect(() => analyze(loadMethod("rk4"), options)).toThrow(/must be/);
  }
});

/** The method to 16 digits, with one entry changed. */
function mistyped(name, change) {
  const data = methodJson(loadMethod(name), { digits: 16 });
  change(data);
  return parseMethod(JSON.stringify(data));
}

const shifted = (list, i, by) => (list[i] = (Number(list[i]) + by).toPrecision(16));

test.each([
  ["dormand-prince5", "b[4]", 1e-9, (x, by) => shifted(x.base.b, 3, by)],
  ["dormand-prince5", "b[4]", 0.09, (x, by) => shifted(x.base.b, 3, by)],
  ["dormand-prince5", "bHat[5]", 1e-8, (x, by) => shifted(x.base.bHat, 4, by)],
  ["verner6", "b[5]", 1e-7, (x, by) => shifted(x.base.b, 4, by)],
  ["radau-iia5", "b[1]", 1e-10, (x, by) => shifted(x.base.b, 0, by)],
  ["cash-karp5", "A[6,3]", 1e-9, (x, by) => shifted(x.base.A[5], 2, by)],
  ["cash-karp5", "A[6,3]", 1e-9, (x, by) => (shifted(x.base.A[5], 2, by), delete x.base.c)],
  ["cash-karp5", "A[4,2]", 0.1, (x, by) => (shifted(x.base.A[3], 1, by), delete x.base.c)],
  ["gark4", "b2[2]", 1e-9, (x, by) => shifted(x.companion.b, 1, by)],
  ["sdigark3a", "A12[2,3]", 1e-3, (x, by) => shifted(x.companion.A[1], 2, by)],
])("in %s, %s off by %f is named, and no tolerance is advised", (name, entry, by, change) => {
  const { warnings, mistyped: isNamed } = analyze(mistyped(name, (x) => change(x, by)));
  expect(isNamed).toBe(true);
  expect(warnings.join()).toContain(`with ${entry} = `);
  expect(warnings.join()).not.toContain("--tolerance");
});

test("derive names the weight too", () => {
  const wrong = mistyped("dormand-prince5", (x) => shifted(x.base.b, 3, 1e-9));
  expect(() => deriveCompanion(wrong)).toThrow(/^(?!.*--tolerance).*b\[4\] = 0\.6510416666666/);
});

test("a tolerance is advised where all the digits are poor", () => {
  const padded = (row) => row.map((x) => x.toNumber().toFixed(16));
  const poor = rounded(loadMethod("dormand-prince5"), 10);
  const { warnings, mistyped } = analyze(method(poor.base.A.map(padded), padded(poor.base.b)));
  expect([mistyped, warnings.join()]).toEqual([false, expect.stringContaining("--tolerance")]);
});

test("derive names a large slip in a base without nodes, and is silent on a sound one", () => {
  const wrong = mistyped("cash-karp5", (x) => (shifted(x.base.A[3], 1, 0.1), delete x.base.c));
  expect(deriveCompanion(wrong).warnings[0]).toMatch(/stops at 1: .*A\[4,2\] looks mistyped/);
  expect(deriveCompanion(loadMethod("cash-karp5")).warnings).toEqual([]);
});
