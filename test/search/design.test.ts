import { describe, expect, test } from "vitest";
import {
  analyze,
  baseOf,
  createMethod,
  designJson,
  designMethod,
  exact,
  InputError,
  loadMethod,
  MathError,
  parseMethod,
  solveConditions,
  symbolicMethod,
  verifyCompanion,
} from "../../src/index.js";

/** The result as a user gets it: through its file. */
async function designed(wish) {
  const design = await designMethod({ starts: 12, ...wish });
  const method = parseMethod(JSON.stringify(designJson(design)));
  expect(verifyCompanion(method, wish.order).passed).toBe(true);
  return { design, method, analysis: analyze(baseOf(method)) };
}

const largest = (entries) => Math.max(...entries.map((x) => Math.abs(x.toNumber())));

describe("objectives", () => {
  test("the least error of two stages is Ralston's", async () => {
    const { method, design } = await designed({ stages: 2, order: 2 });
    expect(method.base.c.map(String)).toEqual(["0", "2/3"]);
    expect(design.value).toBeCloseTo(1 / 6, 12);
    expect(design.rivals[0].id).toBe("ralston2");
  });

  // Spiteri and Ruuth; Ferracina and Spijker; Kinnmark and Gray; Ketcheson and Ahmadia.
  test.each([
    ["ssp", "explicit", 5, 3, 2.6506],
    ["ssp", "sdirk", 2, 3, 1 + Math.sqrt(3)],
    ["imaginary-interval", "explicit", 5, 2, 4],
    ["real-interval", "explicit", 6, 3, 16.05],
  ])(
    "%s of %s methods with %i stages and order %i",
    async (objective, kind, stages, order, record) => {
      const { analysis, design } = await designed({ objective, kind, stages, order });
      const { sspCoefficient, stability } = analysis;
      const { value } =
        { ssp: sspCoefficient, "real-interval": stability.realInterval }[objective] ??
        stability.imaginaryInterval;
      expect([analysis.order, value]).toEqual([order, design.value]);
      expect(Math.abs(value / record - 1)).toBeLessThan(0.003);
    },
  );

  test("a function of the user's", async () => {
    const objective = ({ base }) => 1 + (base.c[1] - 0.3) ** 2 * 1e3;
    const { method } = await designed({ stages: 2, order: 2, objective });
    expect(method.base.c[1].toNumber()).toBeCloseTo(0.3, 2);
  });
});

describe("constraints", () => {
  test("an L-stable, stiffly accurate SDIRK of three stages is Alexander's", async () => {
    const { method, design } = await designed({
      kind: "sdirk",
      stages: 3,
      order: 3,
      stability: "L",
      stifflyAccurate: true,
    });
    expect(method.base.A[0][0].toNumber()).toBeCloseTo(0.435866521508459, 14);
    expect(design.checks.map(({ basis }) => basis)).toEqual(["exact", "exact", "exact"]);
  });

  test("two stages of stage order 2 and order 3 with L-stability are Radau IIA", async () => {
    const { method } = await designed({
      kind: "implicit",
      stages: 2,
      order: 3,
      stageOrder: 2,
      stability: "L",
    });
    expect(method.base.c.map(String).sort()).toEqual(["1", "1/3"]);
  });

  test("a DIRK method of stage order 2 has an explicit first stage", async () => {
    const { analysis } = await designed({
      kind: "dirk",
      stages: 3,
      order: 2,
      stageOrder: 2,
      maxEntry: 1,
    });
    expect([analysis.stageOrder, `${analysis.method.base.A[0]}`]).toEqual([2, "0,0,0"]);
  });

  test("weak stage order", async () => {
    const wish = {
      kind: "dirk",
      stages: 4,
      order: 3,
      weakStageOrder: 3,
      stability: "L",
      stifflyAccurate: true,
    };
    const { analysis } = await designed({ ...wish, starts: 40 });
    expect(analysis).toMatchObject({ order: 3, weakStageOrder: 3, lStable: true });
  });

  test("bounds and the user's equations and inequalities", async () => {
    const require = ["c[2]=1/3", "b[1]*b[4]=1/64", "A[3,1]<=0"];
    const { method } = await designed({
      stages: 4,
      order: 3,
      maxEntry: 0.9,
      nodeRange: [0, 0.95],
      require,
    });
    const { A, b, c } = method.base;
    expect([`${c[1]}`, `${b[0].mul(b[3])}`]).toEqual(["1/3", "1/64"]);
    expect(A[2][0].sign()).toBeLessThanOrEqual(0);
    expect(largest([...A.flat(), ...b])).toBeLessThanOrEqual(0.9);
    expect(largest(c)).toBeLessThanOrEqual(0.95);
  });

  test("embedded weights that vanish at infinity, and the free coefficients give the method again", async () => {
    const wish = { order: 3, stability: "L", stifflyAccurate: true };
    const { analysis, design, method } = await designed({
      ...wish,
      kind: "sdirk",
      stages: 4,
      embeddedLimit: 0,
    });
    const { atInfinity, ratios } = analysis.pairQuality;
    expect([analysis.embeddedOrder, `${atInfinity.value}`]).toEqual([2, "0"]);
    expect(Math.max(ratios.B, ratios.C, 2 * ratios.E)).toBeLessThan(2.000001);
    const require = design.freeCoefficients.filter((text) => !text.startsWith("bHat"));
    const again = solveConditions(symbolicMethod(4, "sdirk"), { ...wish, require });
    expect(`${again.base.A}`).toBe(`${method.base.A}`);
  });

  test.each(["esdirk", "rosenbrock"])("a history angle, for the kind %s", async (kind) => {
    const wish = {
      kind,
      stages: 4,
      order: 3,
      starts: 6,
      stability: "L",
      stifflyAccurate: true,
      maxEntry: 3,
    };
    const { method, design } = await designed({
      ...wish,
      historyAngle: 89.5,
      objective: "history-error",
    });
    const analysis = analyze(baseOf(method), { history: 3 });
    expect(analysis).toMatchObject({ kind, order: 3, lStable: true, stifflyAccurate: true });
    expect(analysis.history.angle).toBeGreaterThanOrEqual(89.5);
    expect(design.value / design.searchValue).toBeLessThan(1.01);
  });

  test("order 8 with 9 stages on linear problems is labelled so", async () => {
    const { method, analysis, design } = await designed({
      kind: "sdirk",
      stages: 9,
      order: 8,
      stability: "L",
      linear: true,
      starts: 20,
    });
    expect([analysis.lStable, analysis.order < 4]).toEqual([true, true]);
    expect(method.name).toContain("for linear problems");
    expect(design.method.warnings.join()).toContain("only on y′ = Ly + g(t)");
  });
});

describe("families", () => {
  test("an IMEX pair", async () => {
    const family = createMethod({
      parameters: ["g", "d"],
      ...{
        A: [
          [0, 0, 0],
          [0, "g", 0],
          [0, "1-g", "g"],
        ],
        b: [0, "1-g", "g"],
      },
      explicit: {
        A: [
          [0, 0, 0],
          ["g", 0, 0],
          ["d", "1-d", 0],
        ],
        b: [0, "1-g", "g"],
      },
    });
    const { method, analysis } = await designed({ family, order: 2, stability: "L" });
    expect(method.base.b[2].equals(exact("1-sqrt(2)/2"))).toBe(true);
    expect(analysis.imex.order).toBe(2);
  });

  test("a Rosenbrock family in Hairer and Wanner's form", async () => {
    const rosenbrock = {
      gamma: "g",
      a: [
        [0, 0],
        ["a", 0],
      ],
      C: [
        [0, 0],
        ["k", 0],
      ],
      m: ["m1", "m2"],
    };
    const family = createMethod({ parameters: ["g", "a", "k", "m1", "m2"], rosenbrock });
    const { analysis } = await designed({ family, order: 2, stability: "L" });
    expect(analysis).toMatchObject({ kind: "rosenbrock", order: 2, lStable: true });
  });

  test("free nodes become the row sums", async () => {
    const family = createMethod({
      parameters: ["a", "k", "w"],
      A: [
        [0, 0],
        ["a", 0],
      ],
      b: ["1-w", "w"],
      c: [0, "k"],
    });
    const { method } = await designed({ family, order: 2 });
    expect(`${method.base.c}`).toBe("0,2/3");
  });

  test("a root of high degree has 40 digits and an interval proof", async () => {
    const family = createMethod({
      parameters: ["t"],
      A: [
        [0, 0],
        ["t", 0],
      ],
      b: ["1-1/(2*t)", "1/(2*t)"],
    });
    const { design, method } = await designed({ family, order: 2, require: ["t^5+t=1/3"] });
    expect(design.proof).toMatchObject({ proved: true, digits: 40 });
    const t = method.base.c[1];
    const residual = t.mul(t).mul(t).mul(t).mul(t).add(t).sub(exact("1/3"));
    expect(Math.abs(residual.toNumber())).toBeLessThan(2e-40);
  });
});

test("where the principal error can vanish, the next terms are minimised", async () => {
  // Every method of order 3 would do. Ralston's has the least error, 0.04181.
  const { design } = await designed({ stages: 3, order: 2 });
  expect(design.errorVanishes).toBe(true);
  expect(design.nextErrorNorm).toBeCloseTo(0.04181, 3);
  expect(design.method.warnings).toEqual([expect.stringContaining("try order 3")]);
});

describe("ends without a method", () => {
  test.each([
    [{ stages: 5, order: 5 }, "needs at least 6 stages"],
    [{ stages: 9, order: 5, objective: "ssp" }, "above 4"],
    [{ stages: 4, order: 2, stability: "A" }, "bounded stability region"],
    [{ stages: 3, order: 3, require: ["b[1]=0", "b[1]=1"] }, "contradicts"],
    [{ kind: "sdirk", stages: 3, order: 4, stability: "L" }, "at most order 3"],
    [{ kind: "sdirk", stages: 5, order: 3, stageOrder: 2 }, "at most stage order 1"],
  ])("the barrier for %j", async (wish, words) => {
    const error = await designMethod({ ...wish, onProgress: () => expect.unreachable() }).catch(
      (x) => x,
    );
    expect(error).toBeInstanceOf(MathError);
    expect(error.message).toContain(words);
  });

  test("a failed search names the furthest constraint, and claims nothing", async () => {
    const search = designMethod({ stages: 2, order: 2, require: ["c[2]^2=-1"], starts: 5 });
    await expect(search).rejects.toThrow(
      /furthest from holding was the requirement c\[2\]\^2=-1.*does not show/,
    );
  });

  test.each([
    { order: 2 },
    { stages: 3, order: 2, require: ["A[9,1]=0"] },
    { stages: 3, order: 2, nodeRange: [1, 0] },
    { kind: "sdirk", stages: 3, order: 2, objective: "history-error" },
    { kind: "rosenbrock", stages: 3, order: 2, weakStageOrder: 2 },
  ])("%j is bad input", (wish) => expect(designMethod(wish)).rejects.toThrow(InputError));
});

test("a start is improved, and must have the right size", async () => {
  const wish = { stages: 4, order: 4, starts: 1, start: loadMethod("rk4") };
  const { design } = await designed(wish);
  expect(design.value).toBeLessThan(0.9 * analyze(wish.start).principalErrorNorm);
  await expect(designMethod({ ...wish, stages: 5 })).rejects.toThrow(InputError);
});

test("an abort gives the best so far", async () => {
  const controller = new AbortController();
  const onProgress = ({ best }) => best !== undefined && controller.abort();
  const { design } = await designed({
    stages: 3,
    order: 3,
    starts: 1000,
    signal: controller.signal,
    onProgress,
  });
  expect([design.interrupted, design.feasibleStarts]).toEqual([true, 1]);
});
