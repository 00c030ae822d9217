import { expect, test } from "vitest";
import { named, tracked } from "../support.js";

// The amplitude falls by 1/e in eight periods.
const spring = {
  L: [
    [-0.1, 5],
    [-5, -0.1],
  ],
  exact: (t) => [Math.cos(5 * t), -Math.sin(5 * t)].map((x) => x * Math.exp(-0.1 * t)),
  y0: [1, 0],
  span: [0, 20],
};

test.each(["gark4", "sdigark2", "gark-radau-ia3"])(
  "%s keeps the tolerance over many weakly damped swings",
  (name) => {
    expect(tracked(named(name), spring, { rtol: 1e-4 }).worst).toBeLessThan(1e-3);
  },
);
