import { expect, test } from "vitest";
import { parseProblem } from "../../../src/formats/problem/parse-problem.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import { ending, integrate, named, robertson, withoutL } from "../support.js";

// y1 is held at 1 until its stiff term dies away. y2 converges at once, which hides y1's slow rate.
const released = {
  L: [
    [0, 0],
    [0, 0],
  ],
  f: (t, y) => [-1e12 * Math.exp(-30 * t) * (y[0] - 1) + 1, Math.cos(t) - y[1]],
  y0: [1, 0],
  span: [0, 3],
};
// y1(3) = 4 − (log(10¹²/30) + γ)/30, with Euler's γ, by the expansion of the exponential integral.
const exact = 4 - (Math.log(1e12 / 30) + 0.5772156649015329) / 30;

test.each(["hairer-wanner4", "radau-iia5"])("%s notices a Jacobian that has shrunk", (name) => {
  for (const options of [{ rtol: 1e-3 }, { steps: 100 }]) {
    expect(Math.abs(integrate(named(name), released, options).y[0] - exact)).toBeLessThan(3e-3);
  }
});

test("Robertson's kinetics, which an explicit f drives to infinity, are called stiff", () => {
  const problem = { ...robertson, span: [0, 1e5] };
  expect(
    ending(named("gark-radau-iia5"), problem, { rtol: 1e-3, nonlinear: "explicit" }).message,
  ).toMatch(/grown.*too stiff.*--nonlinear implicit/);
});

test.each([1e-2, 1e-3])("unless f was to be explicit, they are solved at atol %d", (atol) => {
  const { y, scheme, notes } = integrate(named("gark-radau-iia5"), robertson, { rtol: atol, atol });
  expect(Math.abs(y[0] - 0.7158270687)).toBeLessThan(atol);
  expect([scheme, notes]).toEqual(["newton", [expect.stringMatching(/^f proved stiff/)]]);
});

test("a solution that slides along a jump of f is given up at once", () => {
  const friction = withoutL((_, [x, v]) => [v, -x - 0.3 * Math.sign(v)], [1, 0], [0, 20]);
  const { message, solution } = ending(named("radau-iia5"), friction, { rtol: 1e-6 });
  expect(message).toMatch(/barely moves/);
  // It sticks after two swings.
  expect(solution.t).toBeCloseTo(2 * Math.PI, 2);
  expect(solution.steps).toBeLessThan(5000);
});

test.each([1e-6, 1e-8, 1e-9])("a kink of f before the first stage is seen, at rtol %d", (rtol) => {
  const problem = withoutL((t, [y]) => [1 - 3 * Math.abs(y - 0.2) - t], [0], [0, 1]);
  const [expected, found] = [
    integrate(named("radau-iia9"), problem, { rtol: 1e-13 }),
    integrate(named("hairer-wanner4"), problem, { rtol }),
  ];
  expect(Math.abs(found.y[0] - expected.y[0])).toBeLessThan(10 * rtol);
});

test("a stiff f is noticed where the solution has fallen below atol", () => {
  const problem = withoutL((_, [y]) => [-1e6 * y], [1], [0, 3]);
  const { steps, scheme } = integrate(named("gark-radau-iia5"), problem, { rtol: 1e-3 });
  expect([scheme, steps < 200]).toEqual(["newton", true]);
});

test("no step passes over a pole that lies within atol of the solution", () => {
  const text = '{"f": ["0.1 - 0.9*y1/(0.001 + y1)"], "y0": [1], "span": [0, 2]}';
  const { y } = integrate(named("ark436l2sa"), parseProblem(text), { rtol: 1e-3 });
  // The steady state.
  expect(Math.abs(y[0] - 1.25e-4)).toBeLessThan(1e-3);
});

test("looking for kinks leaves an undamped method near its tolerance", () => {
  const problem = builtInProblem("burgers", { unknowns: 20 });
  const { error } = integrate(named("implicit-midpoint"), problem, { rtol: 1e-4 });
  expect(error).toBeGreaterThan(1e-5);
  expect(error).toBeLessThan(1e-3);
});
