import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { derivations, derivedFile } from "../../scripts/derived-files.js";
import { entries } from "../../src/catalogue/entries.generated.js";
import { analyze, InputError, listMethods, loadMethod, verifyCompanion } from "../../src/index.js";
import { kindOf } from "../../src/tableau/method.js";

test("there are at least 80 bases, each with a citation", () => {
  const bases = listMethods({ companion: false });
  expect(bases.length).toBeGreaterThanOrEqual(80);
  expect(bases.filter(({ citation }) => citation.length < 20)).toEqual([]);
});

test("every name and alias finds its own method, in any letter case", () => {
  for (const { id, aliases, name, order } of listMethods()) {
    if (order > 10) continue;
    for (const key of [id, name, ...aliases]) expect(loadMethod(key.toUpperCase()).name).toBe(name);
  }
});

const stored = new Set(entries.map(([id]) => id));
const generated = listMethods().filter(({ id, order }) => !stored.has(id) && order <= 8);

test.each(generated)("the listed properties of the generated $id hold", (entry) => {
  const method = loadMethod(entry.id);
  const { order, aStable, lStable, exact } = analyze(method);
  expect(entry).toMatchObject({
    order,
    aStable,
    lStable,
    exact,
    kind: kindOf(method),
    stages: method.base.b.length,
  });
});

test.each(listMethods({ companion: true }))("$id has the stiff order that it states", ({ id }) => {
  const { properties } = JSON.parse(entries.find(([key]) => key === id)[2]);
  expect(verifyCompanion(loadMethod(id), properties.stiffOrder)).toMatchObject({
    passed: true,
    exact: properties.exact,
  });
});

test.each(derivations)("%s gives the file that npm run companions wrote", async (file) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const { path, text } = await derivedFile(file).finally(() => log.mockRestore());
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("every companion has a script", () => {
  const ids = listMethods({ companion: true }).map(({ id }) => `${id}.ts`);
  expect(derivations).toEqual(expect.arrayContaining(ids));
});

test("filters combine", () => {
  const found = listMethods({ kind: "sdirk", order: 2, lStable: true, companion: false }).map(
    ({ id }) => id,
  );
  expect(found).toContain("sdirk2");
  expect(found).not.toContain("implicit-midpoint");
});

test.each([
  ["sdrik3", "Did you mean sdirk3"],
  ["gauss5", "have order 2, 4, 6"],
  ["gauss400", "have order 2, 4, 6"],
  ["constructor", "no method is named"],
])("%s is refused with help", (name, message) => {
  expect(() => loadMethod(name)).toThrow(InputError);
  expect(() => loadMethod(name)).toThrow(message);
});

test("Tsitouras's pair has the paper's embedded weights, and the old ARKODE table its own", () => {
  const [paper, old] = ["tsit5", "ARKODE_TSITOURAS_7_4_5"].map((name) => loadMethod(name).base);
  expect([`${paper.bHat[6]}`, `${old.bHat[6]}`]).toEqual(["1/66", "1/40"]);
  paper.b.forEach((weight, i) => {
    const ratio = weight.sub(old.bHat[i]).div(weight.sub(paper.bHat[i]));
    expect(ratio.toNumber()).toBeCloseTo(66 / 40, 14);
  });
});

test.each(listMethods({ imex: true }))(
  "the pair $id has its stated order and the halves that the catalogue lists",
  ({ id, order }) => {
    const pair = loadMethod(id);
    expect(analyze(pair).imex.order).toBe(order);
    for (const [part, ending] of [
      ["base", "esdirk"],
      ["explicit", "erk"],
    ]) {
      if (stored.has(`${id}-${ending}`))
        expect(pair[part]).toEqual(loadMethod(`${id}-${ending}`).base);
    }
  },
);
