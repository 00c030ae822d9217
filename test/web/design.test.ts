import katex from "katex";
import { expect, test } from "vitest";
import { listMethods } from "../../src/catalogue/catalogue.js";
import { EXAMPLES } from "../../src/web/examples.js";
import { search } from "../../src/web/search.js";
import { designOf } from "../../src/web/state.js";
import { designTask } from "../../src/web/worker/tasks/design.js";
import { failureOf } from "../../src/web/worker/failure.js";
import { companionFor } from "../../src/web/worker/resolve.js";
import { LONGEST_TABLEAU, tableauView } from "../../src/web/worker/typeset.js";

const textOf = (run) => run.map((part) => part.text ?? part).join("");

/** The last part of each kind, and the failure if there is one. */
async function run(design, pin?) {
  const parts = {};
  const send = async (part) => void (parts[part.kind] = part);
  const request = { design: designOf(design), pin: pin && designOf(pin), numbers: "exact" };
  const failure = await designTask(request, send).catch(failureOf);
  return { ...parts, failure };
}

test.each(Object.entries(EXAMPLES))(
  "the example %s is verified and typeset",
  async (title, state) => {
    const parts = await run(state.design, state.pin);
    expect(parts.failure).toBeUndefined();
    expect([parts.tableau.claims[0].outcome, parts.checks.claims[0].outcome]).toEqual([
      title.includes("RODAS4") ? "rounded" : "holds",
      "holds",
    ]);
    if (title.includes(":"))
      expect(title.split(":")[0]).toContain(parts.tableau.tableau.name.replace(/ \d$/, ""));
    JSON.stringify(parts, (key, value) => (key === "tex" ? katex.renderToString(value) : value));
  },
);

test.each([
  ["base", { base: "sdirk99" }],
  ["tableau", { pasted: true, tableau: "not a tableau", tolerance: "1e-9" }],
  ["tableau", { pasted: true, tableau: '{"A": [[0]], "b": [2]}', nodes: "0, 1" }],
  ["nodes", { nodes: "0, 1/0", require: "b2[1]=0" }],
  ["nodes", { nodes: "0, 1, 1", order: "2" }],
  ["nodes", { nodes: "0, 1", order: "3", family: true }],
  ["order", { order: "4", nodes: "0, 1/2, 1" }],
  ["order", { order: "1.5" }],
  ["order", { order: "two" }],
  ["stifflyAccurate", { stifflyAccurate: true, require: "b2[1]=0" }],
  ["require", { require: "b2[1]=7", nodes: "-2, -1, 0, 1" }],
  ["require", { require: "b2[9]=0" }],
  ["tolerance", { tolerance: "-1" }],
])("the field %s is blamed for %j", async (field, design) => {
  expect((await run({ base: "sdirk3", ...design })).failure.field).toBe(field);
});

test("a refused design still has its nodes and its pinned rival", async () => {
  const parts = await run({ base: "sdirk3", nodes: "0, 1", order: "3" }, { base: "rk4" });
  expect(parts.nodes.nodes.map(({ value }) => value)).toEqual([0, 1]);
  expect(parts.pin.tableau.name).toBe("Pinned: GARK4");
});

test("the comparison has the paper's orders and the root of its cusp", async () => {
  const [{ columns }, alone] = (await run({ base: "sdirk3" }, { base: "rk4" })).comparison.tables;
  expect(alone.columns.map(({ name }) => name)).toEqual(["SDIRK3", "RK4"]);
  expect(columns.map(({ cells }) => cells["Stiff order"][0])).toEqual(["1", "3", "4", "1"]);
  expect(textOf(columns[1].cells["Negative roots of $W_k$"])).toMatch(/^−0.7637.* \(a cusp\)$/);
});

test("what holds within rounding, or for some parameters, is not shown as proved", async () => {
  const rounded = await run({ base: "dirk3-wso3" });
  expect(rounded.tableau.claims[0].outcome).toBe("rounded");
  expect(rounded.comparison.tables[0].columns[1].cells["Stiff order"]).toEqual(["3*"]);
  expect(textOf(rounded.comparison.notes.at(-1))).toMatch(/\* Within the rounding/);
  const theta = await run({
    pasted: true,
    tableau: '{"parameters": ["t"], "A": [["t"]], "b": [1]}',
  });
  expect(textOf(theta.comparison.tables[1].columns[0].cells["A-stable"])).toBe("depends on t");
});

test.each([{ base: "radau-iia9" }, { base: "dormand-prince5", nodes: "p, q, r, s, t, u" }])(
  "the typesetting of %j is bounded, and says what it leaves out",
  (design) => {
    const { base, companion, notes } = tableauView(companionFor(designOf(design)), "exact");
    const set = [...base.rows, ...companion.rows].flat().filter(({ tex }) => tex);
    expect(set.map(({ text }) => text).join("").length).toBeLessThanOrEqual(LONGEST_TABLEAU);
    expect(notes.at(-1)[0]).toMatch(/too long to show/);
  },
);

test("the search finds names first, and properties", () => {
  const ids = (query) => search(listMethods(), query).map(({ id }) => id);
  expect(ids("RK4")[0]).toBe("rk4");
  expect(ids("dormand prince")).toContain("dormand-prince5");
  const stated = listMethods({ order: 4, lStable: true }).map(({ id }) => id);
  expect(ids("L-stable order 4").sort()).toEqual(stated.sort());
  expect(ids("no such thing")).toEqual([]);
});
