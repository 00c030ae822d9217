import fc from "fast-check";
import { expect, test } from "vitest";
import { encloser, line } from "../../src/expression/bounds/enclosure.js";
import { SwitchSearch } from "../../src/expression/bounds/switches.js";
import { BINARY, compile, parseFormula, TIME, UNARY } from "../../src/expression/real-function.js";

const NONE = new Map();

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constantFrom("t", "t", "t", "0.3", "2", "(-1.5)", "7"),
    fc.tuple(fc.constantFrom(...UNARY.keys()), tie("formula")).map(([f, x]) => `${f}(${x})`),
    fc
      .tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula"))
      .map((x) => `(${x.join(" ")})`),
    fc
      .tuple(fc.constantFrom(...BINARY.keys()), tie("formula"), tie("formula"))
      .map(([f, x, y]) => `${f}(${x}, ${y})`),
    fc.tuple(tie("formula"), fc.constantFrom(2, 3, -1, -2, 0.5)).map(([x, n]) => `((${x})^(${n}))`),
  ),
}));

test("the range of a formula holds all its values", () => {
  const interval = [fc.integer({ min: -300, max: 300 }), fc.constantFrom(1e-3, 0.1, 1, 6)];
  const property = fc.property(formula, ...interval, (text, start, h) => {
    const [expression, from] = [parseFormula(text), (start + Math.SQRT1_2) / 70];
    const { range } = encloser(expression, NONE)(() => line(from, from + h));
    const f = compile(expression, NONE, TIME);
    const values = Array.from({ length: 41 }, (_, k) => f(from + (h * k) / 40, []));
    fc.pre(values.every((x) => Math.abs(x) < 1e6));
    return values.every((x) => x >= range.low - 1e-7 && x <= range.high + 1e-7);
  });
  fc.assert(property, { seed: 20, numRuns: 1000 });
});

const hiddenIn = (text, from, to) =>
  encloser(parseFormula(text), NONE)(() => line(from, to)).hidden;

test.each([
  ["exp(-((t - 7.37)/0.01)^2)", 1],
  ["1000 t + 1e-3 exp(-((t - 7.37)/0.01)^2)", 1e-3],
  ["1/(1 + 1e6 (t - 7.37)^2)", 0.99],
  ["tanh(1e3 (t - 7.3)) - tanh(1e3 (t - 7.31))", 1.99],
  ["sin(2 pi t)^2", 1],
  ["cos(t - 7.37)^1000", 0.99],
  ["2^(-1e4 (t - 7.37)^2)", 1],
  ["100 t - floor(100 t)", 1],
])("a step from 7 to 8 may miss %s", (text, height) =>
  expect(hiddenIn(text, 7, 8)).toBeGreaterThanOrEqual(height * (1 - 1e-9)),
);

test.each(["sin(t) exp(-t)", "t^3 - 1/t", "sqrt(t) log(t)", "cos(t - 7.5)^2", "abs(t) + sign(t)"])(
  "it misses nothing of %s",
  (text) => expect(hiddenIn(text, 7, 8)).toBe(0),
);

test("terms that cancel do not shorten the steps through a pulse", () =>
  expect(hiddenIn("exp(-1e4 (t^2 - 14 t + 49))", 6.995, 7.005)).toBe(0));

function switchesOf(text, span) {
  const search = new SwitchSearch(NONE, span);
  return search.add(parseFormula(text)) ? search.times : undefined;
}

test.each([
  ["sign(sin(pi t))", [0, 5.3], [1, 2, 3, 4, 5]],
  ["abs(t) + floor(2 t)", [-1, 1], [-0.5, 0, 0.5]],
  ["max(0, 1 - abs(t - 5)/1e-6)", [0, 1e3], [4.999999, 5, 5.000001]],
  ["sign(0.25 - (t - floor(t)))", [0, 2], [0.25, 1, 1.25]],
  ["min(max(t^2, 1), 4)", [-3, 3], [-2, -1, 1, 2]],
  ["sign(t - 1700000000.25)", [1.7e9, 1.7e9 + 1], [1700000000.25]],
  ["max(sin(t), abs(sin(t)))", [0, 7], [Math.PI, 2 * Math.PI]],
  ["sign(max(0, t - 1))", [0, 2], [1]],
  ["abs(1 - cos(t)) + abs(t)", [0, 20], []],
  ["sign(y1 - t) + sign(t - 3) y1", [0, 5], [3]],
  ["sign(sqrt(t - 1) - 1)", [0, 5], [2]],
])("%s switches where it should", (text, span, times) =>
  expect(switchesOf(text, span)).toEqual(times.map((t) => expect.closeTo(t, 13))),
);

test("a brief excursion is found in every period", () => {
  const times = switchesOf("max(0, sin(1000 t) - 0.9999)", [0, 1]);
  expect(times).toHaveLength(2 * 159);
  expect(times[0]).toBeCloseTo(Math.asin(0.9999) / 1000, 15);
});

test("the search gives up past the limit", () =>
  expect(switchesOf("floor(1e9 t)", [0, 1])).toBeUndefined());
