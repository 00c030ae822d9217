// A slip often leaves a sound method of lower order, whose slopes then look right.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { parseMethod } from "../../src/formats/parse-method.js";
import { methodJson } from "../../src/formats/write/json.js";
import { validationText } from "../../src/report/validation.js";
import { validate } from "../../src/studies/convergence/study.js";
import { baseOf } from "../../src/tableau/method.js";
import { companion, fromJson, loadMethod } from "../integration/support.js";
import { parseProblem } from "../../src/index.js";

const fault = (name) =>
  parseMethod(readFileSync(new URL(`../analysis/faults/${name}.json`, import.meta.url), "utf8"));

const problem = parseProblem(`{ "L": [[-1, 0.5], [0, -2]], "g": ["sin(t)", "1"],
  "f": ["y2^2-y1*y2", "sin(y1)"], "y0": [1, 0.5], "span": [0, 1] }`);
const mild = { problem, steps: [10, 20, 40] };

test.each([
  ["ars443-typo", mild, /explicit A\[5,1\] = 7\/20 looks mistyped: with 1\/4 /],
  ["ark436-implicit-off", {}, /A\[6,1\] = 0\.1579162952 and implicit A\[6,2\] = 0, .* 4, not 2/],
])("%s fails, with the entries that analyze names", (name, options, named) => {
  const { verdict, runs } = validate(fault(name), options);
  expect(verdict).toBe("failed");
  expect(runs[0].explanation).toMatch(named);
  expect(analyze(fault(name)).warnings.join()).toMatch(named);
});

test.each(["ars222", "ars443", "imex-ssp433", "ark436l2sa"])("the true pair %s passes", (name) => {
  expect(validate(loadMethod(name), mild).verdict).toBe("passed");
});

function changed(name, change) {
  const json = structuredClone(methodJson(loadMethod(name)));
  for (const part of [json.implicit, json.explicit]) delete part.c;
  change(json);
  return fromJson(json);
}

test.each([
  ["ark324l2sa", "a sign", ({ explicit: { A } }) => (A[3][1] = `-(${A[3][1]})`)],
  ["ark324l2sa", "a weight", ({ implicit: { b } }) => (b[1] += "+1/1000")],
  ["ars443", "a swap", ({ explicit: { A } }) => ([A[3][0], A[3][2]] = [A[3][2], A[3][0]])],
  ["imex-ssp222", "a diagonal entry", ({ implicit: { A } }) => (A[1][1] += "+1/10")],
  [
    "ark2",
    "a shared weight",
    ({ implicit: { b } }) => ([b[1], b[2]] = [`${b[1]}+1/9`, `${b[2]}-1/9`]),
  ],
])("%s with %s wrong fails, though no nodes are listed", (name, _, change) => {
  expect(validate(changed(name, change), mild).verdict).toBe("failed");
});

test("a slip that leaves no trace is remarked on, and fails against a stated order", () => {
  const pair = changed("imex-ssp222", ({ explicit }) => (explicit.A[1][0] = "11/10"));
  expect(validate(pair, mild).runs[0].explanation).toMatch(/its implicit part has 2/);
  expect(validate(pair, { ...mild, order: 2 }).verdict).toBe("failed");
  expect(validate(loadMethod("imex-ssp222"), { ...mild, order: 2 }).verdict).toBe("passed");
});

test("a near miss neither fails nor passes at a low order", () => {
  const { verdict, runs } = validate(fault("sdirk2-mixed"), mild);
  expect(verdict).toBe("inconclusive");
  expect(runs[0].explanation).toMatch(/--tolerance 1e-6 it has order 2/);
  const judged = { ...fault("sdirk2-mixed"), tolerance: 1e-6 };
  expect(validate(judged, { problem, steps: [5, 10, 20] }).verdict).toBe("passed");
});

test("low slopes beside a companion's full ones are not said to rule out order reduction", () => {
  const { runs } = validate(companion("ark436l2sa-esdirk"), { steps: [40, 80] });
  expect(runs[0].explanation).toMatch(
    /3\.60 .* a companion has 4\.92; this suggests order reduction/,
  );
});

test("order reduction by a stiff f points to the history correction, and that by g does not", () => {
  const stiff = parseProblem(`{ "f": ["-1e6*(y1^3 + y1 - cos(t)^3 - cos(t)) - sin(t)"],
    "exact": ["cos(t)"], "y0": [1], "span": [0, 1] }`);
  const study = validate(loadMethod("sdirk3"), { problem: stiff, steps: [10, 20, 40, 80] });
  expect(study.runs[0]).toMatchObject({ finding: "order-reduction", needsHistory: true });
  expect(validationText(study)).toMatch(/add --history/);
  expect(validationText(validate(loadMethod("sdirk3")))).not.toMatch(/--history/);
});

test("embedded weights of b's own order leave the study open, until the order is stated", () => {
  // Heun's pair of orders 2 and 1, with the wrong sign in A.
  const json = {
    A: [
      [0, 0],
      [-1, 0],
    ],
    b: ["1/2", "1/2"],
    bHat: [1, 0],
  };
  const { verdict, runs } = validate(fromJson(json), mild);
  expect([verdict, runs[0].explanation]).toEqual([
    "inconclusive",
    expect.stringMatching(/both have order 1/),
  ]);
  expect(validate(fromJson(json), { ...mild, order: 1 }).verdict).toBe("passed");
});

test("a method is held to the order that its file states, and a pass names the order", () => {
  // Heun's method of order 3, with the wrong sign in A[2,1].
  const json = {
    A: [
      [0, 0, 0],
      ["-1/3", 0, 0],
      [0, "2/3", 0],
    ],
    b: ["1/4", 0, "3/4"],
  };
  expect(validationText(validate(fromJson(json), mild))).toMatch(/passed\n.* of order 2,/);
  const stated = fromJson({ ...json, order: 3 });
  expect(stated.warnings).toEqual([]);
  expect(validate(stated, mild).runs[0].explanation).toMatch(/order 2 .* not the stated 3/);
});

test("a base for linear problems, with one nonlinear order for both weights, raises no doubt", () => {
  const base = baseOf(loadMethod("linear-sdirk6"));
  expect(analyze(base)).toMatchObject({ order: 2, embeddedOrder: 2 });
  expect(validate(base, mild).runs[0].explanation).not.toMatch(/both have order/);
});

test("a pair that has lost its coupled order does not pass, even where f is not there to show it", () => {
  const { implicit, explicit } = methodJson(loadMethod("imex-ssp222"));
  const pair = (A) =>
    fromJson({ implicit: { A: implicit.A, b: implicit.b }, explicit: { A, b: explicit.b } });
  const { verdict, runs } = validate(pair([[], [0]]));
  expect([verdict, runs[0].explanation]).toEqual([
    "inconclusive",
    expect.stringMatching(/the pair has order 1, though its implicit part has 2/),
  ]);
  const sound = validate(pair(explicit.A));
  expect([sound.verdict, sound.runs[0].explanation]).toEqual([
    "passed",
    expect.stringMatching(/the explicit part is not tested/),
  ]);
});
