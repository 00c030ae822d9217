import { expect, test } from "vitest";
import { integrate, named } from "../support.js";

const t0 = 1.7e9;

test.each(["dormand-prince5", "radau-iia5", "gark-radau-iia5"])(
  "%s keeps the tolerance far from t = 0, at the end and between steps",
  (name) => {
    const decay = { L: [[-1]], y0: [1], span: [t0, t0 + 5] };
    const options = { rtol: 1e-10, at: [t0 + 0.3, t0 + 1.25], trajectory: true };
    const { trajectory, warnings } = integrate(named(name), decay, options);
    for (const { t, y } of trajectory) expect(Math.abs(y[0] - Math.exp(t0 - t))).toBeLessThan(1e-9);
    expect(warnings).toEqual([]);

    const f = (_, [angle, speed]) => [1000 * speed, -1000 * Math.sin(angle)];
    const zero = { size: 2, rows: [], columns: [], values: [] };
    const pendulum = { L: zero, f, y0: [1, 0], span: [t0, t0 + 2 ** -7] };
    expect(integrate(named(name), pendulum, { rtol: 1e-9 }).y[0]).toBeCloseTo(0.51171164, 7);
  },
);

test("fixed steps belong to the times that they are given for", () => {
  const decay = { L: [[-1]], y0: [1], span: [t0, t0 + 1] };
  const uneven = Array.from({ length: 61 }, (_, k) => t0 + k / 60);
  for (const steps of [60, uneven]) {
    const at = [t0 + 0.123, t0 + 0.777, t0 + 1];
    for (const { t, y } of integrate(named("radau-iia5"), decay, { steps, at }).trajectory)
      expect(Math.abs(y[0] - Math.exp(t0 - t))).toBeLessThan(1e-11);
  }
});

test("a g that the rounding of t disturbs gets a warning", () => {
  const forced = { L: [[-1]], g: (t) => [Math.cos(t - t0)], y0: [0], span: [t0, t0 + 5] };
  const warningsAt = (rtol) => integrate(named("radau-iia5"), forced, { rtol }).warnings;
  expect(warningsAt(1e-9)).toEqual([expect.stringMatching(/count the time from t0/)]);
  expect(warningsAt(1e-6)).toEqual([]);
});
