// The public names and types: those of the release stay, and the derived files are current.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { apiFiles, readLibrary } from "../../scripts/api.js";
import * as root from "../../src/index.js";
import released from "./released.json" with { type: "json" };
import { results } from "./released-program.js";

const PROGRAM = "test/api/released-program.ts";
const library = readLibrary(PROGRAM);
const { program, checker, resolved, exportsOf } = library;

test("every name of the release is still exported", () => {
  const missing = (names, has) => names.split(" ").filter((name) => !has(name));
  expect(missing(released.values, (name) => root[name] !== undefined)).toEqual([]);
  expect(missing(released.types, (name) => exportsOf("src/index.ts").has(name))).toEqual([]);
  expect(missing(released.node, (name) => exportsOf("src/node.ts").has(name))).toEqual([]);
});

test("a program written against the release compiles, and gives what it gave then", () => {
  const file = program.getSourceFiles().find(({ fileName }) => fileName.endsWith(PROGRAM));
  const errors = program.getSemanticDiagnostics(file);
  expect(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")),
  ).toEqual([]);
  expect(results).toEqual({
    b2: ["(4*sqrt(2)-5)/2", "6-4*sqrt(2)", "(4*sqrt(2)-5)/2"],
    stored: ["0.707107", "0.292893"],
    orders: ["sdirk", 2, 2, true],
    unnarrowed: [["1"], true, 1],
    W3: "(37-38*sqrt(2))/98",
    nodes: "0,9/10,1",
    midpoint: 2,
    ssp: 1,
    solutions: ["0.5403029345", "0.540302", "0.877583"],
    passed: true,
    texts: [true, true],
    others: [true, true, 5],
  });
});

test("every type that a public signature names is exported", () => {
  const exported = [...exportsOf("src/api/all.ts").values()];
  const missing = new Set();
  const visit = (node) => {
    if (ts.isBlock(node)) return;
    const type =
      ts.isTypeReferenceNode(node) && resolved(checker.getSymbolAtLocation(node.typeName));
    const isOurs =
      type && type.declarations?.some((x) => !x.getSourceFile().fileName.includes("node_modules"));
    if (isOurs && !(type.flags & ts.SymbolFlags.TypeParameter) && !exported.includes(type)) {
      missing.add(type.name);
    }
    ts.forEachChild(node, visit);
  };
  const functions = exported.filter(
    ({ flags }) => flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable),
  );
  functions.flatMap(({ declarations }) => declarations).forEach(visit);
  expect([...missing]).toEqual([]);
});

test.each(Object.entries(apiFiles(library)))("%s is what `npm run api` writes", (file, text) => {
  expect(readFileSync(new URL(`../../${file}`, import.meta.url), "utf8")).toBe(text);
});

test.each(["plots", "problems", "interop"])(
  "gark-workbench/%s has names of the root",
  async (name) => {
    const { exports } = JSON.parse(
      readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
    );
    expect(exports[`./${name}`].default).toBe(`./dist/${name}.js`);
    const entries = Object.entries(await import(`../../src/${name}.ts`));
    expect(entries.length).toBeGreaterThan(4);
    for (const [key, value] of entries) expect(value).toBe(root[key]);
  },
);
