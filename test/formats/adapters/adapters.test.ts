import { describe, expect, it } from "vitest";
import { listMethods, loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { InputError, MathError } from "../../../src/errors.js";
import { planOf } from "../../../src/formats/adapters/plan.js";
import { substitutes } from "../../../src/formats/adapters/refusals.js";
import { parseMethod } from "../../../src/formats/parse-method.js";
import { exportMethod } from "../../../src/formats/write/index.js";
import { gark } from "../../cli/run.js";
import { recipeOf } from "./recipes.js";

const formats = ["arkode", "petsc", "scipy"];
const dot = (x, y) => x.reduce((sum, entry, i) => sum + entry * y[i], 0);
const factorial = (k) => (k > 1 ? k * factorial(k - 1) : 1);
const json = (tableau) => parseMethod(JSON.stringify(tableau));

/** The error at θ of one step of length 1 from t = 0 on y′ = z (y − t^k) + k t^(k−1). */
function stepError({ A }, { c2, G }, weights, k, z, theta = 1) {
  const g = c2.map((t) => k * t ** (k - 1) - z * t ** k);
  const slopes = [];
  A.forEach((row, i) => slopes.push((z * dot(slopes, row) + dot(G[i], g)) / (1 - z * row[i])));
  return Math.abs(dot(weights, slopes) - theta ** k);
}

describe("what an adapter installs", () => {
  const ids = listMethods()
    .filter(({ stages, kind }) => stages <= 8 && !["implicit", "rosenbrock"].includes(kind))
    .map(({ id }) => id)
    .filter((_, k) => k % 4 === 0);

  it("is exact for polynomials of its order, for a quarter of the catalogue", () => {
    expect(ids.length).toBeGreaterThan(20);
    for (const id of ids) {
      const { tables, companions, order, embeddedOrder } = planOf(loadMethod(id), "scipy");
      const [table] = tables;
      const inside = companions.at(-1);
      const error = (weights, k, theta) => stepError(table, inside, weights, k, -1.5, theta);
      expect(Math.min(...inside.c2), id).toBeGreaterThanOrEqual(0);
      expect(Math.max(...inside.c2), id).toBeLessThanOrEqual(1);
      expect(error(table.b, order), id).toBeLessThan(1e-6);
      const middle = table.dense.map((row) => row.reduceRight((sum, x) => (sum + x) / 2, 0));
      expect(error(middle, table.dense[0].length, 0.5), id).toBeLessThan(1e-6);
      if (embeddedOrder === 0) continue;
      expect(embeddedOrder, id).toBeLessThan(order);
      expect(error(table.bHat, embeddedOrder), id).toBeLessThan(1e-6);
      // For t^k/k!, the estimate's leading term is 4 times the error's, to two digits.
      const leading = (weights, k) => error(weights, k) / factorial(k);
      expect(leading(table.bHat, embeddedOrder + 1), id).toBeGreaterThan(
        3.7 * leading(table.b, order + 1),
      );
    }
  }, 60_000);

  it("keeps the given nodes, and adds nodes inside the step only where it must", () => {
    const outside = planOf(loadMethod("gark4"), "arkode");
    expect(outside.companions[0].c2).toEqual([-3, -2, -1, 0, 1]);
    expect(outside.companions).toHaveLength(2);
    expect(outside.notes.join()).toContain("before t0");
    expect(planOf(loadMethod("sdigark2"), "arkode").companions.map(({ c2 }) => c2)).toEqual([
      [0, 0.5, 1],
    ]);
    const lower = planOf(deriveCompanion(loadMethod("cash4"), { nodes: "0,1/2,1" }), "petsc");
    expect([lower.stiffOrder, lower.companions[1].c2.length]).toEqual([2, 5]);
  });

  it.each([
    ["merson4", "too accurate"],
    ["ark548l2sa-esdirk", "too accurate"],
    ["tr-bdf2", "grows with the stiffness"],
    ["backward-euler", "needs fixed steps"],
    ["sdirk3", "the error estimate has order 1"],
  ])("says of %s: %s", (id, text) => {
    expect(planOf(loadMethod(id), "petsc").notes.join()).toContain(text);
  });

  it("keeps embedded weights that serve", () => {
    const { tables } = planOf(loadMethod("hairer-wanner4"), "arkode");
    expect(tables[0].bHat).toEqual([59 / 48, -17 / 96, 225 / 32, -85 / 12, 0]);
  });

  it.each(["ark436l2sa", "ars443", "imex-ssp332"])(
    "has consistent weights for both parts of %s",
    (id) => {
      const { tables } = planOf(loadMethod(id), "arkode");
      expect(tables).toHaveLength(2);
      for (const { b, bHat, dense } of tables) {
        expect(bHat.reduce((x, y) => x + y)).toBeCloseTo(1, 10);
        dense.forEach((row, i) => expect(row.reduce((x, y) => x + y)).toBeCloseTo(b[i], 10));
      }
    },
  );
});

describe("the history correction", () => {
  it.each(formats)("comes from export --history for %s, with the analysed defects", (format) => {
    const { status, stdout } = gark(["export", "alexander3", "--history", "2", "--format", format]);
    expect(status).toBe(0);
    expect(stdout).toContain("raises the stage order to 2");
    expect(stdout).not.toMatch(/trapezoidal|TEMPLATE|#include "|from tableau|undefined|NaN,/);
    // The first stage's defect is c² − 2 a c, where a = c = γ.
    expect(stdout).toContain(`${-(0.435866521508459 ** 2)}`.slice(0, 14));
  });

  it("takes the trapezoidal rule's error from the miss", () => {
    // On τ (τ + 1) (τ + 2), which is 6 at τ = 1, the rule errs by 1/2 at z = 0. The margin is 2.
    const { history } = planOf(loadMethod("trapezoidal"), "scipy", true);
    expect(history.missFactor).toBeCloseTo((2 * 0.5) / 6, 2);
  });

  it("is refused where ARKODE cannot shift a stage", () => {
    const pair = loadMethod("imex-ssp332");
    expect(() => exportMethod(pair, "arkode", { history: 2 })).toThrow("first stage is implicit");
  });
});

describe("refusals", () => {
  it.each(formats)("%s offers a base that it runs", (format) => {
    const refused = () => exportMethod(loadMethod("radau-ia3"), format);
    expect(refused).toThrow(MathError);
    expect(refused).toThrow(/fully implicit.* alexander3, of order 3, would do/);
    for (const list of Object.values(substitutes))
      expect(list.map((id) => planOf(loadMethod(id), format).order)).toEqual([2, 3, 4, 5]);
  });

  it.each([
    [
      "petsc",
      [
        ["1/2", 0],
        ["1/2", 0],
      ],
      [0, 1],
      "stage 2 is explicit",
    ],
    [
      "petsc",
      [
        [0, 0],
        ["1/3", "1/3"],
      ],
      ["1/4", "3/4"],
      "stiffly accurate",
    ],
    [
      "arkode",
      [
        [0, 0, 0],
        [0, 0, 0],
        [0, "1/2", 0],
      ],
      [0, 0, 1],
      "stage 2 has c = 0",
    ],
    ["scipy", [[1]], [2], "do not sum to 1"],
  ])("%s refuses %j", (format, A, b, reason) => {
    expect(() => exportMethod(json({ A, b }), format)).toThrow(reason);
  });

  it.each(["arkode", "petsc"])("%s says why it runs no Rosenbrock method", (format) => {
    for (const history of [false, true]) {
      const refused = () => exportMethod(loadMethod("rodas4"), format, { history });
      expect(refused).toThrow(/it is a Rosenbrock method, and .* The format scipy runs it/);
    }
  });

  it("names a companion without G, and free parameters", () => {
    const companion = {
      A: [
        [1, 0],
        [0, 1],
      ],
      b: ["1/2", "1/2"],
      c: [0, 1],
    };
    const base = {
      A: [
        [0, 0],
        [1, 0],
      ],
      b: ["1/2", "1/2"],
    };
    expect(() => exportMethod(json({ base, companion }), "arkode")).toThrow("no stage forcing");
    const free = deriveCompanion(loadMethod("sdirk2"), { nodes: "0,theta,1" });
    expect(() => exportMethod(free, "scipy")).toThrow(InputError);
  });
});

describe.each(formats)("the text for %s", (format) => {
  it("keeps a name as a comment, and nothing of the template's sample", () => {
    const name = `$& */ """ \\\nimport os # coding: latin-1`;
    const text = exportMethod({ ...loadMethod("sdigark2"), name }, format);
    const lines = text.split("\n").filter((line) => line.includes("import os"));
    expect(lines).toEqual([expect.stringMatching(/^( \*|#) Method: \$& ∗\//)]);
    expect(text).not.toMatch(/trapezoidal|TEMPLATE|#include "|from tableau|undefined|NaN,/);
  });

  it("comes from derive and from export", () => {
    const derived = gark(["derive", "alexander3", "--nodes", "lobatto", "--format", format]);
    const exported = gark(["export", "alexander3", "--format", format]);
    expect([derived.status, exported.status]).toEqual([0, 0]);
    const numbers = ({ stdout }) => stdout.match(/-?\d\.\d{9,}/g);
    expect(numbers(exported)).toEqual(numbers(derived));
    expect(numbers(exported)).toContain("0.276393202250021");
  });

  it("has a recipe whose diff leads from an ordinary program to the example", () => {
    const { example, ordinary } = recipeOf(format);
    const uses = /gark_\w+(\(| import)|gark\.h/;
    expect(example).toMatch(uses);
    expect(ordinary).not.toMatch(uses);
  });
});
