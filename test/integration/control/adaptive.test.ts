import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/errors.js";
import { Stopped } from "../../../src/integration/stopped.js";
import { builtInProblem } from "../../../src/problems/built-in/index.js";
import {
  companion,
  ending,
  fromJson,
  guarded,
  integrate,
  named,
  robertson,
  scalar,
  tracked,
  wave,
  withoutL,
} from "../support.js";

const rod = builtInProblem("rod", { unknowns: 20 });
const kaps = withoutL((_, [u, v]) => [1e4 * v * v - 10002 * u, u - v * (1 + v)], [1, 1], [0, 5]);

describe("the error stays within ten times the tolerance", () => {
  test.each([
    ...["sdigark3a", "sdigark3b", "gark-radau-ia3", "gark-gauss4", "gark-radau-iia5"],
    ...["hairer-wanner4+", "ark436l2sa-esdirk+", "radau-iia9+", "lobatto-iiib4+"],
    ...["esdirk547l2sa2", "radau-iia5", "gauss6", "dirk4-wso3"],
  ])("for %s", (name) => {
    for (const problem of [wave(-1), wave(-1e6), rod]) {
      // Order 3 would take thousands of steps at 1e-10.
      for (const rtol of [1e-3, 1e-6, /3[ab]?$/.test(name) ? 1e-8 : 1e-10]) {
        const { worst, warnings } = tracked(named(name), guarded(problem), { rtol });
        expect(worst).toBeLessThan(10 * rtol);
        expect(warnings).toEqual([]);
      }
    }
  });

  // The published estimate of Fehlberg 7(8) is 0 on y′ = g(t). Others vanish at a point near the
  // end of the stability interval.
  test.each(["gark4", "dormand-prince5", "fehlberg78", "carpenter-kennedy4", "ark324l2sa-erk"])(
    "for the explicit %s",
    (name) => {
      for (const lambda of [0, -1, -200]) {
        for (const rtol of [1e-3, 1e-7]) {
          expect(tracked(named(name), wave(lambda), { rtol }).worst).toBeLessThan(10 * rtol);
        }
      }
    },
  );

  test.each(["backward-euler", "implicit-midpoint", "trapezoidal+", "sdigark2", "tr-bdf2"])(
    "for the low order of %s",
    (name) => expect(tracked(named(name), wave(-20), { rtol: 1e-3 }).worst).toBeLessThan(1e-2),
  );

  test.each([
    ["lobatto", true],
    ["equispaced", true],
    ["gauss", false],
    ["-1,0,1,2,3", false],
    ["0,1/100,1/50,1/25,1", false],
  ])("on the nodes %s, and it says where it takes others", (nodes, kept) => {
    const { worst, notes } = tracked(companion("hairer-wanner4", { nodes }), rod, { rtol: 1e-8 });
    expect(worst).toBeLessThan(1e-7);
    expect(notes.some((note) => /nodes inside each step/.test(note))).toBe(!kept);
  });

  test.each(["gark-gauss4", "radau-iia5", "hairer-wanner4+", "dormand-prince5"])(
    "for %s with a mass matrix and complex data",
    (name) => {
      // y = (1, 2) e^(5it), with M = [[2, 1], [1, 3]] and L = diag(−40 + 3i, −1).
      const turn = (t, [a, b]) => [
        a * Math.cos(5 * t) - b * Math.sin(5 * t),
        a * Math.sin(5 * t) + b * Math.cos(5 * t),
      ];
      const vector = (t, ...entries) => {
        const values = entries.map((entry) => turn(t, entry));
        return { re: values.map((z) => z[0]), im: values.map((z) => z[1]) };
      };
      const diagonal = { size: 2, rows: [0, 1], columns: [0, 1] };
      const exact = (t) => vector(t, [1, 0], [2, 0]);
      const problem = {
        M: [
          [2, 1],
          [1, 3],
        ],
        L: { ...diagonal, values: [-40, -1], imaginary: [3, 0] },
        g: (t) => vector(t, [40, 17], [2, 35]),
        exact,
        y0: exact(0),
        span: [0, 1],
      };
      expect(tracked(named(name), problem, { rtol: 1e-8 }).worst).toBeLessThan(1e-7);
    },
  );

  test("with atol or rtol alone, from y0 = 0", () => {
    const problem = scalar(-200, Math.sin, Math.cos);
    for (const options of [{ rtol: 1e-8, atol: 0 }, { rtol: 0, atol: 1e-8 }, { atol: 1e-8 }]) {
      expect(tracked(named("gark-radau-iia5"), problem, options).worst).toBeLessThan(1e-7);
    }
  });
});

test.each([
  ["hairer-wanner4", 6],
  ["esdirk547l2sa2", 2],
])("on the rod, the companion of %s needs 1/%i of its steps at most", (name, factor) => {
  const problem = builtInProblem("rod");
  const plain = tracked(named(name), problem, { rtol: 3e-8 });
  const gark = tracked(named(`${name}+`), problem, { rtol: 3e-8 });
  expect(gark.worst).toBeLessThan(Math.min(1e-8, plain.worst));
  expect(gark.steps).toBeLessThan(plain.steps / factor);
});

// The counts are those of Radau in SciPy 1.17.
test.each([
  ["Robertson's problem", robertson, { rtol: 1e-6, atol: 1e-12 }, 102, 0.7158270687],
  ["Kaps's problem", kaps, { rtol: 1e-9 }, 173, Math.exp(-10)],
])("on %s, Radau IIA takes at most 1.3 times SciPy's steps", (_, problem, options, steps, y) => {
  const run = integrate(named("radau-iia5"), problem, options);
  expect(run.steps).toBeLessThan(1.3 * steps);
  expect(Math.abs(run.y[0] - y)).toBeLessThan(options.rtol);
});

test("a companion whose weights are replaced is named in the solution", () => {
  const replaced = (method) => integrate(method, wave(-1), { rtol: 1e-3 }).adaptive.replaced;
  expect(replaced(named("sdigark3b"))).toBe("nodes");
  expect(replaced(companion("sdirk2", { nodes: "0,1/2,1" }))).toBeUndefined();
  const required = companion("sdirk2", { nodes: "0,1/3,2/3,1", require: ["b2[1] = 0"] });
  expect(replaced(required)).toBe("weights");
});

test("factors are kept over many steps, and every try is reported", () => {
  const attempts = [];
  const onAttempt = (attempt) => attempts.push(attempt);
  const run = integrate(named("gark-alexander3"), rod, { rtol: 1e-8, onAttempt });
  const accepted = attempts.filter((each) => each.accepted);
  expect([accepted.length, attempts.length]).toEqual([run.steps, run.steps + run.rejected]);
  expect(accepted.reduce((sum, { h }) => sum + h, 0)).toBeCloseTo(2, 12);
  expect(run.work.factorizations).toBeLessThan(run.steps / 10);
  expect(run.adaptive.largestStep).toBeGreaterThan(5 * run.adaptive.smallestStep);
});

test("the first and the longest step can be set", () => {
  const sizes = [];
  const options = {
    rtol: 1e-3,
    firstStep: 1e-4,
    maxStep: 0.02,
    onAttempt: ({ h }) => sizes.push(h),
  };
  integrate(named("gark-radau-iia5"), scalar(-1), options);
  expect(sizes[0]).toBeCloseTo(1e-4, 8);
  expect(Math.max(...sizes)).toBeLessThan(0.0200001);
});

test("embedded weights are used if they serve, and replaced if they see nothing", () => {
  const heun = {
    A: [
      [0, 0],
      [1, 0],
    ],
    b: ["1/2", "1/2"],
  };
  const run = (bHat) => tracked(fromJson({ ...heun, bHat }), wave(-1), { rtol: 1e-4 });
  expect(run([1, 0]).adaptive.estimate).toMatch(/the tableau's embedded weights/);
  expect(run(heun.b).adaptive.estimate).toMatch(/derived weights of order 1/);
  expect(run(heun.b).worst).toBeLessThan(1e-3);
});

test("a long run works in a few vectors", () => {
  const buffers = new Set();
  const onStep = ({ y }) => buffers.add(y.buffer);
  const { steps } = integrate(named("sdigark2"), wave(-20), { rtol: 1e-7, onStep });
  expect(steps).toBeGreaterThan(2000);
  expect(buffers.size).toBe(2);
});

describe("a singular M", () => {
  test("is named, and each kind of unknown keeps the tolerance", () => {
    const stokes = builtInProblem("stokes", { unknowns: 60 });
    const { worst, notes, errorsByKind } = tracked(named("gark-radau-iia5"), stokes, {
      rtol: 1e-7,
    });
    expect(worst).toBeLessThan(1e-6);
    expect(notes).toContainEqual(expect.stringMatching(/M is singular/));
    expect(errorsByKind.velocity).toBeLessThan(errorsByKind.pressure);
  });

  test("survives algebraic unknowns that start wrong and then jump", () => {
    const step = (t) => (t < 0.5 ? 1 : 3);
    const problem = {
      M: [
        [1, 0],
        [0, 0],
      ],
      L: [
        [0, 1],
        [0, -1],
      ],
      g: (t) => [0, step(t)],
      exact: (t) => [t < 0.5 ? t : 3 * t - 1, t <= 0.5 ? 1 : 3],
      y0: [0, 7],
      span: [0, 1],
      breakpoints: [0.5],
    };
    const { worst, warnings } = tracked(named("gark-alexander3"), problem, { rtol: 1e-8 });
    expect(worst).toBeLessThan(1e-7);
    expect(warnings).toEqual([expect.stringMatching(/y0 misses the algebraic equation in row 2/)]);
  });
});

describe("a run that cannot go on keeps what it has", () => {
  const decay = { L: [[-1]], y0: [1], span: [0, 1] };
  test.each([
    ["sdigark3b", { ...decay, g: (t) => [Math.sqrt(0.5 - t)] }, 1e-6, 0.5, /shrank.*NaN/],
    [
      "gark-radau-iia5",
      { ...decay, g: (t) => [1 / (0.5 - t) ** 3] },
      1e-4,
      0.5,
      /shrank.*no bound/,
    ],
    ["gark-radau-iia5", { ...decay, L: [[1000]] }, 1e-3, 0.7, /grown to .*e\+30\d/],
    ["radau-iia5", { ...decay, L: [[0]], f: (_, y) => [2 * y[0] ** 2] }, 1e-6, 0.5, /no bound/],
    ["sdigark3b", decay, 1e-18, 0, /tolerance is below the rounding/],
    ["dormand-prince5", { ...decay, L: [[-1e10]] }, 1e-6, 0, /take an A-stable base/],
  ])("%s (%#)", (name, problem, rtol, time, cause) => {
    const error = ending(named(name), problem, { rtol, at: [0, 0.25, 0.9] });
    expect(error).toBeInstanceOf(Stopped);
    expect(error.message).toMatch(/stopped at t = /);
    expect(error.message).toMatch(cause);
    const { t, y, trajectory, stopped, warnings } = error.solution;
    expect(t).toBeCloseTo(time, 1);
    expect(Number.isFinite(y[0])).toBe(true);
    expect(trajectory.map((state) => state.t)).toEqual(time > 0 ? [0, 0.25] : [0]);
    expect([stopped, warnings]).toEqual([error.message, []]);
  });
});

test.each([
  [{ rtol: -1 }, /rtol: expected/],
  [{ rtol: NaN }, /rtol: expected/],
  [{ atol: "1e-6" }, /atol: expected/],
  [{ rtol: 0, atol: 0 }, /both be 0/],
  [{ rtol: 1e-6, steps: 10 }, /not both/],
  [{ steps: 10, maxStep: 1 }, /belongs to adaptive steps/],
  [{ rtol: 1e-6, maxStep: 1e-9 }, /would number 1e\+9, and the limit is 1e\+8/],
  [{ rtol: 1e-6, at: [2] }, /outside the span/],
  [{ rtol: 1e-6, nonlinear: "newton" }, /explicit/],
])("the options %o are refused", (options, message) => {
  const error = ending(named("sdigark2"), scalar(-1), options);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
