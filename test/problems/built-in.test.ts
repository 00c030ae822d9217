import { expect, test } from "vitest";
import { multiply } from "../../src/linear/sparse.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { System } from "../../src/problems/system.js";

const pulse = (t) => Math.exp(-(((t - 1) / 0.15) ** 2)) * Math.sin(8 * t) + 0.3 * Math.sin(t);
const wave = (t, x, y) => Math.sin(3 * t + 2 * x + y) + x / 2;

const product = (A, x) => {
  const out = new Float64Array(x.length);
  multiply(A, Float64Array.from(x), out);
  return out;
};

const NONLINEAR = [
  "reaction-diffusion",
  "reaction-diffusion-2d",
  "burgers",
  "semilinear-prothero-robinson",
  "porous-medium",
  "porous-medium-2d",
  "varying-diffusion",
  "nonlinear-index2",
];

test.each(["rod", "plate", "stokes", "stiff-reaction", ...NONLINEAR])(
  "the exact solution solves %s",
  (name) => {
    const problem = builtInProblem(name, { unknowns: 50, lambda: -30 });
    const { L, M } = new System(problem);
    const [t, d] = [0.93, 1e-6];
    const y = Float64Array.from(problem.exact(t));
    const [before, after] = [problem.exact(t - d), problem.exact(t + d)];
    const slope = y.map((_, i) => (after[i] - before[i]) / (2 * d));
    const [left, Ly, g, f] = [
      M ? product(M, slope) : slope,
      product(L, y),
      problem.g(t),
      problem.f?.(t, y),
    ];
    left.forEach((entry, i) => expect(entry).toBeCloseTo(Ly[i] + g[i] + (f?.[i] ?? 0), 7));
  },
);

// The source and the operator are checked against the PDE, at the middle of the grid.
test.each([
  ["rod", 199, (t) => Math.exp(-1.5) * pulse(t), (u) => 9 * u],
  ["plate", 99 ** 2, (t) => Math.exp(-1.5) * pulse(t), (u) => 5 * u],
  ["reaction-diffusion", 199, (t) => wave(t, 0.5, 0), (u) => 1 - 4 * u + u - u ** 3],
  ["reaction-diffusion-2d", 99 ** 2, (t) => wave(t, 0.5, 0.5), (u) => 1.25 - 5 * u + u - u ** 3],
  [
    "burgers",
    199,
    (t) => wave(t, 0.5, 0),
    (u, t) => 0.1 * (1 - 4 * u) - u * (2 * Math.cos(3 * t + 1) + 0.5),
  ],
  [
    "porous-medium",
    399,
    (t) => wave(t, 0.5, 0) + 2,
    (u, t) => ((2 * Math.cos(3 * t + 1) + 0.5) ** 2 + u * (9 - 4 * u)) / 2,
  ],
  [
    "porous-medium-2d",
    199 ** 2,
    (t) => wave(t, 0.5, 0.5) + 2,
    (u, t, c = Math.cos(3 * t + 1.5)) => ((2 * c + 0.5) ** 2 + c * c + u * (11.25 - 5 * u)) / 2,
  ],
  [
    "varying-diffusion",
    199,
    (t) => wave(t, 0.5, 0) + 2,
    (u, t) => (1 + Math.sin(5 * t) / 2) * (9 - 4 * u),
  ],
  ["stiff-reaction", 199, (t) => wave(t, 0.5, 0) + 2, (u) => 9 - 4 * u - 1e4 * u ** 3],
])("%s discretises its PDE", (name, unknowns, u, operator) => {
  const problem = builtInProblem(name, { unknowns });
  const [t, middle] = [0.93, (unknowns - 1) / 2];
  expect(problem.exact(t)[middle]).toBeCloseTo(u(t), 14);
  const slope = (u(t + 1e-6) - u(t - 1e-6)) / 2e-6;
  expect(problem.g(t)[middle]).toBeCloseTo(slope - operator(u(t), t), 3);
});

test.each([
  ...NONLINEAR.map((name) => [name, name === "porous-medium" ? 6 : 7]),
  ["stiff-reaction", 3],
])("the Jacobian of %s is the derivative of f", (name, digits) => {
  const problem = builtInProblem(name, { unknowns: 9 });
  const y = Float64Array.from(problem.exact(0.3));
  const direction = y.map((_, i) => Math.cos(5 * i));
  const [before, after] = [-1e-6, 1e-6].map((d) =>
    Array.from(
      problem.f(
        0.3,
        y.map((x, i) => x + d * direction[i]),
      ),
    ),
  );
  const { L } = new System({ ...problem, L: problem.jacobian(0.3, y) });
  product(L, direction).forEach((entry, i) =>
    expect(entry).toBeCloseTo((after[i] - before[i]) / 2e-6, digits),
  );
});

test("the Stokes velocity has no divergence in the inner cells", () => {
  const { g, kinds } = builtInProblem("stokes", { unknowns: 64 });
  expect([kinds.velocity.length, kinds.pressure.length]).toEqual([40, 24]);
  const inflow = Array.from(kinds.pressure, (i) => Math.abs(g(0.2)[i]) > 1e-12);
  expect(inflow.filter((isOpen) => !isOpen).length).toBeGreaterThanOrEqual(9);
  for (const cell of [6, 7, 8, 11, 12, 13, 16, 17, 18]) expect(inflow[cell - 1]).toBe(false);
});

test.each([0, 1.5, 1e9, NaN])("%d unknowns are refused", (unknowns) =>
  expect(() => builtInProblem("plate", { unknowns })).toThrow(/number of unknowns/),
);
