import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as gark from "../../src/index.js";

const sdirk2 = gark.loadMethod("sdirk2");
const decay = { L: [[-1]], y0: [1], span: [0, 1] };
let warn;
beforeEach(() => void (warn = vi.spyOn(console, "warn").mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

test.each([
  [
    () => gark.deriveCompanion(sdirk2, { constanterror: true }),
    /"constanterror"; .* "constantError"/,
  ],
  [() => gark.integrate(sdirk2, { ...decay, F: () => [1] }, { steps: 2 }), /"F"; did you mean "f"/],
  [() => gark.integrate(sdirk2, decay, { steps: 2, reltol: 1e-3 }), /"reltol"; .* "rtol"/],
  [
    () => gark.validate(sdirk2, { problem: { ...decay, Exact: () => [1], warnings: ["mine"] } }),
    /"Exact"/,
  ],
  [
    () =>
      gark.createMethod({ A: [[1]], b: [1], companion: { A: [[1]], b: [1], c: [1], bhat: [1] } }),
    /"bHat"/,
  ],
])("the unknown key of call %# is reported on the console and in the result", (call, message) => {
  expect(call().warnings).toContainEqual(expect.stringMatching(message));
  call();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});

test("a function that returns text warns too, and guesses only what is near", () => {
  expect(gark.toLatex(sdirk2, { colour: "red" })).toBe(gark.toLatex(sdirk2));
  expect(warn.mock.calls).toEqual([['warning: toLatex ignores the unknown key "colour"']]);
});

test("what the library itself returns, and a caller's own class, pass in silence", () => {
  class Rod {
    cells = 1;
    constructor() {
      Object.assign(this, decay);
    }
  }
  const problems = ["rod", "burgers", "stokes", "prothero-robinson"].map((x) =>
    gark.builtInProblem(x),
  );
  for (const problem of [
    new Rod(),
    gark.parseProblem(JSON.stringify(decay)),
    gark.advection(4),
    ...problems,
  ]) {
    gark.integrate(gark.loadMethod("backward-euler"), problem, { steps: 20, typo: undefined });
  }
  expect(warn.mock.calls).toEqual([]);
});

test.each([
  [() => gark.analyze("rk4"), 'loadMethod("rk4")'],
  [() => gark.stabilityPlot([sdirk2, "rk4"]), "expected a method"],
  [() => gark.errorFunction(undefined, 1), "expected a method"],
  [() => gark.analyze(sdirk2, 1e-9), "expected an object"],
  [() => gark.parseMethod({ A: [[1]], b: [1] }), "expected the text"],
  [() => gark.exact("1/3").compare(0.5), "takes exact values"],
  [() => gark.exact("1").equals(1), "takes exact values"],
  [() => gark.exact("sqrt(2)").equals("sqrt(2)"), "takes exact values"],
  ...["1/2", "sqrt(2)"].flatMap((x) =>
    ["add", "sub", "mul", "div"].map((name) => [() => gark.exact(x)[name](1), "exact(1)"]),
  ),
  [() => gark.symbolicMethod(1).base.b[0].mul("2"), "exact(1)"],
  [() => gark.analysisText("rk4"), "expected an object"],
  [() => gark.integrate(sdirk2, "rod", { steps: 1 }), "expected an object"],
])("the wrong argument of call %# is an InputError", (call, message) => {
  expect(call).toThrow(gark.InputError);
  expect(call).toThrow(message);
});

test("an asynchronous function rejects", () =>
  expect(gark.htmlReport("rk4")).rejects.toThrow(gark.InputError));
