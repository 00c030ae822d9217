import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Goal } from "../../src/optimization/goal.js";
import { analyze, baseOf, loadMethod } from "../../src/index.js";

const rows = readFileSync(new URL("../../docs/reference/optimize.md", import.meta.url), "utf8")
  .split("\n")
  .map((line) =>
    line
      .split("|")
      .map((cell) => cell.replace(/[`*]/g, "").trim())
      .slice(1, -1),
  );

test.each(rows.filter(([name]) => /^(sdi)?gark/.test(name)))(
  "the manual's figures for %s are the measured ones",
  (id, ...shown) => {
    const method = loadMethod(id);
    const goal = new Goal(baseOf(method), analyze(method).stiffOrder + 1, { low: 0, high: 1 });
    const design = goal.measure(id, method);
    expect(shown).toEqual([
      method.companion.c.join(),
      design.errorConstant.toExponential(2),
      `${design.evaluations}`,
      design.cusps.map((z) => z.toFixed(2)).join(", ") || "none",
    ]);
  },
);
