// Nodes that follow the design, that are too few, and that the optimiser finds.
import { expect, test } from "vitest";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { splitList } from "../../src/design/nodes.js";
import { optimize } from "../../src/optimization/optimize.js";
import { entriesOf } from "../../src/tableau/method.js";
import { OPENING } from "../../src/web/examples.js";
import { designOf } from "../../src/web/state.js";
import { companionFor } from "../../src/web/worker/resolve.js";
import { designTask } from "../../src/web/worker/tasks/design.js";
import { optimizeTask } from "../../src/web/worker/tasks/optimize.js";

/** The title and the warning, without the analysis that follows them. */
async function shown(fields) {
  const parts = {};
  await designTask({ design: designOf(fields), numbers: "exact" }, async (part) => {
    if (part.kind === "derived") throw new Error("enough");
    parts[part.kind] = part;
  }).catch(() => undefined);
  return { title: parts.tableau?.tableau.origin, shortage: parts.shortage.advice };
}

test.each([
  [{ base: "verner9" }, 9],
  [{ constantError: true }, 3],
])("the opening page keeps its full order after %j", async (change, order) => {
  const { title, shortage } = await shown({ ...OPENING.design, ...change });
  expect([title, shortage]).toEqual([expect.stringContaining(`order ${order} `), undefined]);
});

test.each([
  [{ base: "dormand-prince5", nodes: "-2, -1, 0, 1" }, /cost order.*order 3, and .* allows 5/, 5],
  [{ base: "sdirk3", nodes: "-2 -1 0 1", constantError: true }, /order 3, but .* any 5 nodes/, 3],
  [{ base: "rk4", nodes: "gauss:2" }, /cost order/, 4],
  [{ base: "sdirk3", nodes: "0, theta" }, /cost order/, 3],
  [{ base: "sdirk3", nodes: "0, 1", order: "3" }, /no companion was found/, 3],
])("each remedy mends %j", async (fields, words, order) => {
  const { shortage } = await shown(fields);
  expect(shortage.text).toMatch(words);
  expect(shortage.remedies).toHaveLength(2);
  for (const remedy of shortage.remedies) {
    const mended = await shown({ ...fields, ...remedy.fields });
    expect(mended).toEqual({ title: expect.stringContaining(`order ${order} `) });
  }
});

test("the title has the order that the companion reaches, and a lower one that was asked is no fault", async () => {
  const constant = await shown({ base: "sdirk3", nodes: "-2,-1,0,1", constantError: true });
  expect(constant.title).toContain("order 3 ");
  expect((await shown({ base: "rk4", nodes: "0, 1/2, 1", order: "2" })).shortage).toBeUndefined();
});

test.each([
  ["-2 -1 0 1", ["-2", "-1", "0", "1"]],
  ["[0\t1/2  theta]", ["0", "1/2", "theta"]],
  ["0 (1 - sqrt(2)) pi (3)", ["0", "(1 - sqrt(2))", "pi", "(3)"]],
  ["1 - theta", ["1 - theta"]],
  ["1 / sqrt (2)", ["1 / sqrt (2)"]],
  ["0,1 -theta", ["0", "1 -theta"]],
])("%j is read as %j", (text, nodes) => {
  expect(splitList(text)).toEqual(nodes);
});

test("blanks both between and within nodes are refused", () => {
  expect(() => splitList("0 1 - theta")).toThrow(/put commas between the nodes/);
});

test.each([
  [{ base: "sdirk3" }, { noCusp: true }, { noCusp: true }],
  [{ base: "sdirk2", nodes: "0, theta, 1" }, {}, { nodes: "0, theta, 1" }],
  [
    { base: "sdirk2" },
    { count: "4", maxCoefficient: "0.4", inside: true },
    { count: 4, maxCoefficient: 0.4, inside: true },
  ],
])(
  "the design after a search from %j gives the optimiser's own result",
  async (fields, given, options) => {
    const design = designOf(fields);
    const search = { region: "", count: "", evaluations: "", maxCoefficient: "", ...given };
    const parts = [];
    const keep = (part) => void parts.push(part);
    await optimizeTask(
      { design, search },
      Object.assign(async (part) => keep(part), { now: keep }),
    );
    const found = companionFor({ ...design, ...parts.at(-1).fields });
    const { method } = optimize(loadMethod(fields.base), options);
    expect(entriesOf(found).map(String)).toEqual(entriesOf(method).map(String));
    expect(parts[0].kind).toBe("progress");
  },
);
