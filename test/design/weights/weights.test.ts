import { describe, expect, test } from "vitest";
import { exactField as F } from "../../../src/algebra/matrices/field.js";
import { multiply } from "../../../src/algebra/matrices/matrix.js";
import {
  analyze,
  baseOf,
  deriveCompanion,
  derivePredictorCorrector,
  errorFunction,
  exact,
  loadMethod,
  MathError,
  parseMethod,
  stabilityFunction,
  stageForcing,
  toJson,
  verifyCompanion,
  withEmbedded,
  withInterpolant,
} from "../../../src/index.js";
import { derivedWeightWarnings } from "../../../src/design/weights/complete.js";
import { embeddedOf } from "../../../src/tableau/method.js";

const texts = (rows) => rows.map((row) => row.map(String));
const gap = (X, Y) =>
  Math.max(...X.flatMap((row, i) => row.map((x, j) => Math.abs(x.sub(Y[i][j]).toNumber()))));
const product = (method) => multiply(F, [...method.base.A, method.base.b], stageForcing(method));
const rowsOf = ({ companion }) => [...companion.A, companion.b];
const isBounded = ({ numerator, denominator }) => numerator.degree <= denominator.degree;

describe("the stage forcing", () => {
  test("of backward Euler on the nodes 0 and 1 takes g at the end of the step", () => {
    expect(texts(stageForcing(deriveCompanion(loadMethod("backward-euler"))))).toEqual([
      ["0", "1"],
    ]);
  });

  test.each(["sdigark2", "sdigark3b", "gark4", "gark-radau-ia3", "gark-dormand-prince5"])(
    "gives A12 and b2 of %s",
    (name) => expect(texts(product(loadMethod(name)))).toEqual(texts(rowsOf(loadMethod(name)))),
  );

  test("serves repeated nodes", () => {
    const { base } = JSON.parse(toJson(loadMethod("rk4")));
    const own = parseMethod(JSON.stringify({ base, companion: base }));
    expect(texts(stageForcing(own))).toEqual(texts(stageForcing(loadMethod("rk4"))));
    const other = parseMethod(JSON.stringify({ base, companion: { ...base, c: [0, 1, 1, 2] } }));
    expect(texts(product(other))).toEqual(texts(rowsOf(other)));
  });

  test("follows a requirement where A allows, and is null where it does not", () => {
    const options = { nodes: "-2,-1,0,1", order: 2 };
    const stiff = deriveCompanion(loadMethod("sdirk2"), {
      ...options,
      require: ["A12[1,1]=0"],
      stifflyAccurate: true,
    });
    expect(texts(product(stiff))).toEqual(texts(rowsOf(stiff)));
    // An explicit first stage has no forcing, whatever G is.
    const moved = deriveCompanion(loadMethod("heun2"), { ...options, require: ["A12[1,1]=1"] });
    expect(stageForcing(moved)).toBeNull();
    const decimals = parseMethod(toJson(moved, { digits: 12 }));
    expect(stageForcing(decimals)).toBeNull();
  });

  test.each([
    ["verner9", undefined],
    ["sdirk3", 6],
    ["dormand-prince5", 8],
    ["ark548l2sa-esdirk", 10],
  ])("of %s in decimals gives A12 and b2 within their rounding", (name, digits) => {
    const method = parseMethod(toJson(deriveCompanion(loadMethod(name)), { digits }));
    expect(gap(product(method), rowsOf(method))).toBeLessThan(10 ** (3 - (digits ?? 30)));
  });
});

describe("embedded weights", () => {
  test("Heun's companion on 0, 1/2, 1 carries Euler's weights to g at the start", () => {
    const { companion, derivation } = deriveCompanion(loadMethod("heun2"), { nodes: "0,1/2,1" });
    expect(companion.bHat.map(String)).toEqual(["1", "0", "0"]);
    expect(derivation.embeddedOrder).toBe(1);
  });

  test.each([
    ["hairer-wanner4", 3],
    ["dormand-prince5", 4],
    ["kvaerno5", 4],
    ["sdirk2", 1],
    ["sdirk3", 1],
    ["rk4", 3],
    ["alexander3", 2],
    ["radau-iia5", 2],
    ["dirk3-wso3", 2],
    ["lobatto-iiia6", 2],
  ])("of %s have stiff order %i", (name, order) => {
    const method = deriveCompanion(loadMethod(name), { embedded: true });
    expect(method.derivation.embeddedOrder).toBe(order);
    expect(verifyCompanion(embeddedOf(method), order).passed).toBe(true);
    expect(verifyCompanion(embeddedOf(method), order + 1).passed).toBe(false);
  });

  test.each(["ars443-esdirk", "lobatto-iiia6", "lobatto-iiib6", "gauss4", "sdirk2"])(
    "derived for %s give an estimate that is bounded at infinity",
    (name) => {
      const lower = embeddedOf(deriveCompanion(loadMethod(name), { embedded: true }));
      expect(isBounded(stabilityFunction(lower))).toBe(true);
      for (let k = 1; k < 9; k++) expect(isBounded(errorFunction(lower, k))).toBe(true);
    },
  );

  test("a companion saved without them gets those that derive gives", () => {
    const derived = deriveCompanion(loadMethod("hairer-wanner4"));
    const data = JSON.parse(toJson(derived));
    delete data.companion.bHat;
    const { companion } = withEmbedded(parseMethod(JSON.stringify(data)));
    expect(companion.bHat.map(String)).toEqual(derived.companion.bHat.map(String));
  });

  test("a member whose last stage is free says that its embedded companion lost order", () => {
    const method = deriveCompanion(loadMethod("dormand-prince5"), {
      nodes: "0,1/2,1",
      require: ["A12[7,1]+A12[7,2]+A12[7,3]=2"],
    });
    expect(method.derivation.embeddedOrder).toBeLessThan(2);
    expect(method.warnings.join()).toMatch(/embedded companion has stiff order/);
  });

  test.each(["hairer-wanner4", "ark436l2sa-esdirk", "esdirk325l2sa", "dirk3-wso2"])(
    "derived for the L-stable %s, they damp stiff components",
    (name) => {
      const { A, b } = JSON.parse(toJson(loadMethod(name))).base;
      const pair = analyze(withEmbedded(parseMethod(JSON.stringify({ A, b }))));
      expect(pair.embeddedOrder).toBeGreaterThanOrEqual(2);
      expect(Math.abs(pair.pairQuality.atInfinity.value.toNumber())).toBeLessThan(0.501);
    },
  );

  test("they have short fractions where the order leaves them free", () => {
    const b = ["1/3+1/1009", "1/3-1/1009", "1/3"];
    const A = [
      ["1/4", 0, 0],
      ["1/4+1/1013", "1/4", 0],
      ["3*(1/2-(1/3+1/1009)/4-(1/3-1/1009)*(1/2+1/1013))-1/4", 0, "1/4"],
    ];
    const pair = withEmbedded(parseMethod(JSON.stringify({ A, b })));
    expect(analyze(pair)).toMatchObject({ order: 2, embeddedOrder: 1 });
    expect(pair.base.bHat.join(" ")).toMatch(/^(\d{1,3}\/\d{1,3} ?){3}$/);
  });

  test("one stage leaves no room for them", () => {
    expect(() => withEmbedded(loadMethod("implicit-midpoint"))).toThrow(MathError);
  });
});

describe("the interpolant", () => {
  /** The GARK method whose step is the share θ of a step. */
  function at(method, theta) {
    const part = ({ A, c, dense }) => ({
      A: A.map((row) => row.map((x) => x.div(theta))),
      b: dense.map((row) => row.reduceRight((sum, x) => sum.mul(theta).add(x))),
      c: c.map((x) => x.div(theta)),
    });
    return {
      ...method,
      base: part(method.base),
      companion: part(method.companion),
      written: undefined,
    };
  }

  test("of Radau IIA is its collocation polynomial", () => {
    expect(texts(withInterpolant(loadMethod("radau-iia3")).base.dense)).toEqual([
      ["3/2", "-3/4"],
      ["-1/2", "3/4"],
    ]);
  });

  test.each([
    ["alexander3", 3],
    ["hairer-wanner4", 4],
    ["dormand-prince5", 5],
    ["ars443-esdirk", 3],
    ["erk3-wso3", 3],
  ])("of %s has stiff order %i at any θ, and ends at b", (name, order) => {
    const method = deriveCompanion(loadMethod(name), { dense: true });
    expect([method.derivation.denseOrder, method.warnings]).toEqual([order, []]);
    expect(verifyCompanion(at(method, exact("3/10")), order)).toMatchObject({
      passed: true,
      exact: true,
    });
    expect(at(method, exact(1)).companion.b.map(String)).toEqual(method.companion.b.map(String));
  });

  test("is bounded at infinity where A is singular", () => {
    const method = deriveCompanion(loadMethod("ars443-esdirk"), { dense: true });
    expect(isBounded(stabilityFunction(at(method, exact("3/10"))))).toBe(true);
  });

  test.each([
    ["dirk3-wso3", 3],
    ["ark548l2sa-esdirk", 5],
    ["verner9", 9],
  ])("of the rounded base %s has order %i within rounding", (name, order) => {
    expect(deriveCompanion(loadMethod(name), { dense: true }).derivation.denseOrder).toBe(order);
  });

  test("says so where the stages are too few for the companion's order", () => {
    const { derivation, warnings } = deriveCompanion(baseOf(loadMethod("gark-radau-iia5")), {
      dense: true,
    });
    expect(derivation.denseOrder).toBe(3);
    expect(warnings.join()).toMatch(/order 3, not 5/);
  });
});

test("the predictor of Heun's method weighs f as Adams and Bashforth do", () => {
  const { order, predictor, corrector } = derivePredictorCorrector(loadMethod("heun2"));
  expect(order).toBe(2);
  expect(predictor.companion.b.map(String)).toEqual(["-1/2", "3/2"]);
  expect(corrector.companion.b.map(String)).toEqual(["-1/4", "1", "1/4"]);
  expect([predictor, corrector].map((x) => x.derivation.order)).toEqual([1, 2]);
});

describe("on a base in few digits", () => {
  const derived = (name, digits) =>
    deriveCompanion(parseMethod(toJson(loadMethod(name), { digits })), {
      embedded: true,
      dense: true,
    });

  test.each([
    ["erk4-wso3", 3, 4],
    ["ark436l2sa-esdirk", 3, 4],
    ["lobatto-iiia8", 3, 5],
  ])("the further weights of %s keep their orders", (name, embeddedOrder, denseOrder) => {
    expect(derived(name, 8).derivation).toMatchObject({ embeddedOrder, denseOrder });
  });

  test("an order that the digits do not decide is called undecided", () => {
    const { derivation, warnings } = derived("dormand-prince5", 6);
    expect(derivation.denseOrder).toBe(4);
    expect(warnings).toEqual([expect.stringMatching(/stiff order above 4 is undecided/)]);
  });

  test("an interpolant has the zeros that it has on the exact base", () => {
    const zeros = ({ base, companion }) =>
      [...base.dense, ...companion.dense].map((row) => row.map((x) => x.isZero()));
    expect(zeros(derived("dormand-prince5", 16))).toEqual(zeros(derived("dormand-prince5")));
  });
});

test("weights derived for an IMEX pair are said to serve one part", () => {
  const { warnings } = deriveCompanion(loadMethod("ars222"), { embedded: true });
  expect(warnings.join()).toMatch(/implicit part alone/);
});

test("rounding gives no further order to embedded weights that lie close to b", () => {
  const base = parseMethod(toJson(loadMethod("ark437l2sa-esdirk"), { digits: 6 }));
  expect(deriveCompanion(base).derivation.embeddedOrder).toBe(3);
});

test("RK4's derived weights have order 3 only with a companion, and a warning says so", () => {
  const rk4 = loadMethod("rk4");
  const paired = withEmbedded(rk4);
  expect(analyze(paired).embeddedOrder).toBe(2);
  expect(derivedWeightWarnings(rk4, paired)).toEqual([
    expect.stringMatching(/order 2 on y′ = f\(y\); their order 3 holds .* with a companion/),
  ]);
  const { derivation, warnings } = deriveCompanion(rk4, { embedded: true });
  expect([derivation.embeddedOrder, warnings]).toEqual([3, []]);
});
