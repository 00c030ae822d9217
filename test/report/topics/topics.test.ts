import katex from "katex";
import { expect, test } from "vitest";
import { analyze } from "../../../src/analysis/analyze.js";
import { orderConditions } from "../../../src/analysis/conditions/list.js";
import { loadMethod } from "../../../src/catalogue/catalogue.js";
import { deriveCompanion } from "../../../src/design/derive.js";
import { exact } from "../../../src/expression/evaluate.js";
import { topicSections } from "../../../src/report/topics/topics.js";
import { treeDrawing } from "../../../src/report/topics/trees.js";
import { typesetSection } from "../../../src/report/topics/typeset.js";
import { CHOICES } from "../../../src/web/state.js";

const textOf = (run) => run.map((part) => part.text ?? part).join("");

const sections = (topic, base, options?, room = 100) =>
  topicSections(topic, analyze(deriveCompanion(loadMethod(base), options)), room);

test.each([
  ["sdirk3"],
  ["dirk3-wso3"],
  ["ssprk33"],
  ["ars222"],
  ["ros3p"],
  ["sdirk2", "0, theta, 1"],
])("KaTeX sets every formula of every topic for %s", (base, nodes?) => {
  const analysis = analyze(deriveCompanion(loadMethod(base), { nodes }));
  for (const topic of CHOICES.topic.slice(1)) {
    const all = JSON.stringify(topicSections(topic, analysis, 100), (key, value) => {
      if (key === "tex") katex.renderToString(value, { strict: "ignore" });
      return value;
    });
    expect(all).toMatch(/"tex"|Rosenbrock method/);
    expect(all).not.toMatch(/undefined|NaN|\$/);
  }
});

test("the G that is shown gives b2, and a companion without one says so", () => {
  const { rows } = sections("forcing", "sdirk3")[0].blocks.find(({ kind }) => kind === "table");
  const G = rows.slice(1).map((row) => row.slice(1).map((cell) => textOf(cell).replace("−", "-")));
  const b2 = G[0].map((_, j) => `${exact(`(${G[0][j]} + ${G[1][j]})/2`)}`);
  expect(b2).toEqual(loadMethod("sdigark3a").companion.b.map(String));
  const [{ blocks }] = sections("forcing", "heun2", {
    nodes: "multistep:4",
    require: ["A12[1,1]=1"],
  });
  expect(textOf(blocks[0].run)).toMatch(/^No matrix G/);
});

test("weights that do not exist give their reason", () => {
  const [embedded] = sections("adaptive", "backward-euler");
  expect(textOf(embedded.blocks[0].run)).toMatch(/has no embedded weights of order 1/);
});

test("a table that is too wide is split, and loses no column", () => {
  const table = [0, 1].map((i) => [..."abcdefg"].map((x) => [{ plain: `${x.repeat(9)}${i}` }]));
  const { blocks } = typesetSection({ title: [], blocks: [{ table }] }, 40);
  expect(blocks.map(({ rows }) => rows[0].map((cell) => cell[0][0]).join(""))).toEqual([
    "abc",
    "ade",
    "afg",
  ]);
});

test("the trees of the first order that fails are open, and each has all its vertices", () => {
  const lists = topicSections("trees", analyze(loadMethod("rk4")), 100)[0].blocks.slice(1);
  expect(lists.map(({ rows, isOpen }) => [rows.length, isOpen])).toEqual(
    [1, 1, 2, 4, 9].map((count) => [count, count === 9]),
  );
  for (const { vertices, order } of orderConditions(loadMethod("rk4"))) {
    const { filled, lines } = treeDrawing(vertices);
    expect([filled.split("M").length - 1, lines.split("L").length - 1]).toEqual([order, order - 1]);
  }
});
