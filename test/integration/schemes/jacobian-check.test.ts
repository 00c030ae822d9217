import { expect, test } from "vitest";
import { ending, integrate, named } from "../support.js";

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
  const f = (_, [a, b, c]) => {
    const [slow, back, fast] = [0.04 * a, 1e4 * b * c, 3e7 * b * b];
    return [back - slow, slow - back - fast, fast];
  };
  const L = [0, 1, 2].map(() => [0, 0, 0]);
  const problem = { L, f, y0: [1, 0, 0], span: [0, 1e5] };
  expect(
    ending(named("gark-radau-iia5"), problem, { rtol: 1e-3, nonlinear: "explicit" }).message,
  ).toMatch(/grown.*too stiff.*--nonlinear implicit/);
});
