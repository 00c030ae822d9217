import { expect, test } from "vitest";
import { integrate, named, pendulum, pendulumStates, tracked, withoutL } from "../support.js";

const at = [1e-7, 0.065, 0.3, 1.1, 2.345, 3];

test.each([
  ["radau-iia5", 1e-3, 30],
  ["radau-iia5", 1e-8, 800],
  ["gark-radau-iia5", 1e-6, 200],
  ["kvaerno5", 1e-4, 400],
])("%s keeps every unknown of a pendulum of index 2 near %f", (name, rtol, mostSteps) => {
  const { trajectory, steps, warnings } = integrate(named(name), pendulum, { rtol, at });
  pendulumStates(at).forEach((state, k) =>
    state.forEach((x, i) => expect(Math.abs(trajectory[k].y[i] - x)).toBeLessThan(10 * rtol)),
  );
  expect(steps).toBeLessThan(mostSteps);
  expect(warnings).toEqual([]);
});

// y1′ = y3 and y2′ = y1 − y2, with y1 = sin t.
const linear = {
  M: { size: 3, rows: [0, 1], columns: [0, 1], values: [1, 1] },
  L: { size: 3, rows: [0, 1, 1, 2], columns: [2, 0, 1, 0], values: [1, 1, -1, 1] },
  g: (t) => [0, 0, -Math.sin(t)],
  exact: (t) => [Math.sin(t), (Math.sin(t) - Math.cos(t) + 3 * Math.exp(-t)) / 2, Math.cos(t)],
  y0: [0, 1, 1],
  span: [0, 5],
};

test.each([
  ["kvaerno5", 1e-7],
  ["esdirk547l2sa2", 1e-4],
  ["hairer-wanner4", 1e-4],
])("%s keeps the algebraic unknown within the tolerance from the first step", (name, rtol) => {
  expect(tracked(named(name), linear, { rtol }).worst).toBeLessThan(10 * rtol);
  const [{ y }] = integrate(named(name), linear, { rtol, at: [0.065] }).trajectory;
  expect(Math.abs(y[2] - Math.cos(0.065))).toBeLessThan(10 * rtol);
});

test("a method that cannot hold it to the tolerance says so", () => {
  const { warnings, steps } = integrate(named("hairer-wanner4"), linear, { rtol: 1e-6 });
  expect(warnings).toEqual([expect.stringMatching(/unknown 3 has index 2.*times the tolerance/)]);
  expect(steps).toBeLessThan(1e5);
});

test("a y0 that misses a constraint of index 2 is warned of, and the run goes on", () => {
  const problem = withoutL((t, [y, z]) => [z, y - Math.sin(t)], [0.1, 0], [0, 2], [1, 0]);
  const { y, warnings } = integrate(named("radau-iia5"), problem, { rtol: 1e-7 });
  expect(y[1]).toBeCloseTo(Math.cos(2), 5);
  expect(warnings).toEqual([expect.stringMatching(/^y0 misses/)]);
});

// y1 = −e^(−200t)/200 is given, and y2 is its derivative. The second M adds one equation to the other.
test.each([0, 1])("corrected steps follow an early transient of index 2, with M[2,1] = %d", (m) => {
  const exact = (t) => [-Math.exp(-200 * t) / 200, Math.exp(-200 * t)];
  const [M, L] = [
    [
      [1, 0],
      [m, 0],
    ],
    [
      [0, 1],
      [1, m],
    ],
  ];
  const problem = { M, L, g: (t) => [0, -exact(t)[0]], exact, y0: exact(0), span: [0, 2] };
  const { worst } = tracked(named("hairer-wanner4"), problem, { rtol: 1e-6, history: true });
  expect(worst).toBeLessThan(1e-5);
});

test("the index is sought again once f has become implicit", () => {
  const f = (t, [x, v, z]) => [z * v, -v, x - Math.sin(2 * t) + z * v - v];
  const M = [
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 0],
  ];
  const problem = { ...withoutL(f, [0, 1, 2], [0, 1.5]), M };
  const t = 1.5e-4;
  const { trajectory } = integrate(named("gark-radau-iia5"), problem, { rtol: 1e-9, at: [t] });
  expect(trajectory[0].y[2]).toBeCloseTo(2 * Math.cos(2 * t) * Math.exp(t), 7);
});
