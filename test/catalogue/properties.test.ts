// The catalogue's properties were computed with mpmath, apart from this code.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyze } from "../../src/analysis/analyze.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { partOf } from "../../src/tableau/method.js";

const folder = new URL("../../tableaux/", import.meta.url);

const BLIND = "the error estimate is zero";
const KNOWN_WARNINGS = {
  ros3p: BLIND,
  ros3pw: BLIND,
  ros3pr: BLIND,
  ros34pw1a: BLIND,
  ros4l: "would give L-stability",
};

test.each(readdirSync(folder))(
  "%s has the properties that it states",
  { timeout: 60_000 },
  (file) => {
    const { properties } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
    const analysis = analyze(loadMethod(file.replace(/\.json$/, "")));
    const { method } = analysis;
    const parts = method.explicit ? [analysis, analyze(partOf(method, "explicit"))] : [analysis];
    const isExact = ({ orders }) => orders.order.exact && (orders.embeddedOrder?.exact ?? true);
    const found = { exact: parts.every(isExact) };
    expect(Object.keys(properties)).toEqual(
      expect.arrayContaining(["kind", "order", "aStable", "exact"]),
    );
    for (const key of Object.keys(properties)) found[key] ??= analysis[key];
    expect(found).toEqual(properties);
    if (!method.rosenbrock) expect(analysis.classicalRoutes.agree).toBe(true);
    const warnings = analysis.warnings.filter((text) => !text.includes("cusp"));
    const known = KNOWN_WARNINGS[file.replace(/\.json$/, "")];
    expect(warnings).toEqual(known ? [expect.stringContaining(known)] : []);
  },
);
