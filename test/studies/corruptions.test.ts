import { describe, expect, test } from "vitest";
import { parseMethod } from "../../src/formats/parse-method.js";
import { exportMethod } from "../../src/formats/write/index.js";
import { methodJson } from "../../src/formats/write/json.js";
import { validate } from "../../src/studies/convergence/study.js";
import { companion, fromJson, loadMethod, scalar } from "../integration/support.js";
import { expectNoCorruptionPasses, names, options } from "./corruptions.js";

// test/external/corruptions.check.ts tries more of them.
test.each(names)("no seeded corruption of %s passes", (name) =>
  expectNoCorruptionPasses(name, loadMethod(name).base.b.length <= 4 ? 3 : 1),
);

/** b2 with a multiple of the k-th difference added, which keeps its moments below k. */
function withDifference(name, weights) {
  const json = structuredClone(methodJson(loadMethod(name)));
  weights.forEach((weight, j) => (json.companion.b[j] += `+(${weight})/50`));
  return fromJson(json);
}

test.each([
  ["sdigark3a", [1, -2, 1], 2],
  ["gark4", [1, -2, 1], 2],
  ["gark4", [1, -3, 3, -1], 3],
  ["gark4", [1, -4, 6, -4, 1], 4],
])("a wrong b2 in %s fails though it keeps a lower order (%j)", (name, weights, k) => {
  const { verdict, runs } = validate(withDifference(name, weights));
  expect(verdict).toBe("failed");
  expect(runs[1].explanation).toMatch(`W_${k} is not 0`);
  expect(runs[1].explanation).not.toMatch(/built for/);
});

test("a single wrong entry is named", () => {
  const json = structuredClone(methodJson(loadMethod("gark4")));
  json.companion.A[2][1] += "+1/10";
  expect(validate(fromJson(json), options).runs[1].explanation).toMatch("A12[3,2] looks mistyped");
});

test("a failure beside good slopes says why", () => {
  const { runs } = validate(withDifference("gark4", [1, -4, 6, -4, 1]), options);
  expect(runs[1].orders[0]).toBeGreaterThan(3.75);
  expect(runs[1].explanation).toMatch(/slope of .* does not clear it/);
});

describe("a sound companion passes", () => {
  test.each(names)("%s", (name) => expect(validate(loadMethod(name)).passed).toBe(true));

  test.each([
    ["rk4", 1],
    ["rk4", 3],
    ["sdirk3", 2],
    ["radau-iia5", 2],
    ["kvaerno5", 3],
  ])("of %s with the lower order %d, also from a file", (name, order) => {
    const { base, companion: block } = methodJson(companion(name, { order }));
    const { passed, runs } = validate(fromJson({ base, companion: block }));
    expect([passed, runs[1].expectedOrder]).toEqual([true, order]);
  });

  test("with spare nodes, where its order is known", () => {
    const derived = companion("rk4", { order: 2, nodes: "-2,-1,0,1", require: ["b2[1]=1/10"] });
    expect(validate(derived).passed).toBe(true);
    expect(validate(fromJson({ ...methodJson(derived), derivation: { order: 2 } })).passed).toBe(
      true,
    );
    const { base, companion: block } = methodJson(derived);
    const bare = fromJson({ base, companion: block });
    expect(validate(bare).runs[1].explanation).toMatch(/W_3 is not 0.*--order 2/);
    expect(validate(bare, { order: 2 }).passed).toBe(true);
  });

  test.each([8, 12, 17])("rounded to %d digits", (digits) => {
    const rounded = parseMethod(exportMethod(loadMethod("sdigark3b"), "json", { digits }));
    expect(validate(rounded).passed).toBe(true);
  });
});

describe("the comparison with the base", () => {
  test("fails a wrong companion that a tolerance lets through", () => {
    const json = structuredClone(methodJson(loadMethod("sdigark2")));
    json.companion.A[1][0] += "+1/1000";
    json.companion.A[1][1] += "-1/1000";
    const method = parseMethod(JSON.stringify(json), { tolerance: 1e-2 });
    const { verdict, runs } = validate(method, { problem: scalar(-1e6) });
    expect([verdict, runs[1].finding]).toEqual(["failed", "worse-than-base"]);
  });

  test("passes a sound companion that is less accurate, and says so", () => {
    const { passed, runs } = validate(companion("rk4", { order: 2 }), {
      problem: scalar(-1),
    });
    expect(passed).toBe(true);
    expect(runs[1].explanation).toMatch(/times its base's, so it gains nothing here/);
  });
});
