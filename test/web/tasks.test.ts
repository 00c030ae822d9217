// The optimiser's card, the studies and the choices that feed them.
import { expect, test } from "vitest";
import { listMethods, loadMethod } from "../../src/catalogue/catalogue.js";
import { commandFor } from "../../src/web/command.js";
import { fieldsOf, search } from "../../src/web/search.js";
import { assignmentsOf, DEFAULT_VIEW, designOf, edited } from "../../src/web/state.js";
import { failureOf } from "../../src/web/worker/failure.js";
import { companionFor, pinnedFor } from "../../src/web/worker/resolve.js";
import { optimizeTask } from "../../src/web/worker/tasks/optimize.js";
import { convergenceTask } from "../../src/web/worker/tasks/studies.js";

/** The last part that a task sends, or its failure. */
async function answer(task, request, derived?) {
  let last;
  const now = (part) => void (last = part);
  const send = Object.assign(async (part) => now(part), { now });
  return task(request, send, derived).then(() => last, failureOf);
}

const BLANK_SEARCH = { region: "", count: "", evaluations: "", maxCoefficient: "" };
const searched = (design, more = {}) =>
  answer(optimizeTask, { design, search: { ...BLANK_SEARCH, ...more } });

const studied = (design, pin?, view = {}) =>
  answer(
    convergenceTask,
    {
      ...DEFAULT_VIEW,
      design,
      pin,
      theme: "light",
      width: 600,
      files: [],
      steps: "10, 20",
      ...view,
    },
    { own: companionFor(design), pinned: pin && pinnedFor(pin) },
  );

const namesIn = ({ csv }) => [
  ...new Set(
    csv
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",")[0]),
  ),
];

test("only the pinned design is called pinned, after a pin, a swap and an unpin", async () => {
  const [a, b] = [{}, { constantError: true }].map((x) => designOf({ base: "sdirk3", ...x }));
  expect(namesIn(await studied(b, a))).toEqual(["SDIRK3", "SDIGARK3b", "Pinned: SDIGARK3a"]);
  expect(namesIn(await studied(a, b))).toEqual(["SDIRK3", "SDIGARK3a", "Pinned: SDIGARK3b"]);
  expect(JSON.stringify(await studied(a))).not.toContain("Pinned");
  expect(namesIn(await studied(a, a))).toEqual(["SDIRK3", "SDIGARK3a", "Pinned: SDIGARK3a"]);
});

test.each(["steps", "tolerances", "step-sizes"])(
  "the history correction runs beside the companion in the study of %s",
  async (study) => {
    const view = { study, history: "3", problem: "prothero-robinson" };
    const plot = await studied(designOf({ base: "ark548l2sa-esdirk" }), undefined, view);
    const [base, , corrected] = namesIn(plot);
    expect(corrected).toBe(`${base} with history`);
    const rows = (name) => plot.csv.split("\n").filter((row) => row.startsWith(`${name},`));
    const numbers = (name) => rows(name).map((row) => row.split(",").slice(2, 6));
    expect(numbers(corrected)).not.toEqual(numbers(base));
  },
);

test("a degree that the base cannot have leaves the other curves", async () => {
  const plot = await studied(designOf({ base: "sdirk2" }), undefined, { history: "5" });
  expect(namesIn(plot)).toHaveLength(2);
  expect(plot.findings.at(-1)).toMatch(/history correction is left out: .*degree/);
});

test("the study takes the step counts that are typed", async () => {
  const design = designOf({ base: "sdirk2" });
  expect((await studied(design, undefined, { steps: "7 21" })).csv).toMatch(/,7,[^]*,21,/);
  expect((await studied(design, undefined, { steps: "10, 0" })).field).toBe("steps");
});

test("a search leaves nothing behind that binds a later search or another base", async () => {
  const fresh = designOf({ base: "sdirk3" });
  const { fields } = await searched(fresh, { count: "5", maxCoefficient: "3" });
  const found = edited(fresh, fields);
  expect([found.require, found.member]).toEqual(["", expect.stringContaining("A12[")]);
  expect(commandFor(found, { format: "c", digits: "" })).toContain("--require");
  expect((await searched(found)).fields).toEqual((await searched(fresh)).fields);
  expect(edited(found, { name: "mine" }).member).toBe(found.member);
  expect(companionFor(edited(found, { base: "rk4" })).derivation.requirements).toEqual([]);
});

test("a search shows the design that it starts from, and keeps it if it is better", async () => {
  const design = designOf({ base: "dormand-prince5", nodes: "-5, -4, -3, -2, -1, 0, 1" });
  const { fields, table, notes } = await searched(design, { evaluations: "1" });
  expect([fields, table[1][0], table[2][0]]).toEqual([undefined, "start", "found"]);
  expect(notes[0]).toMatch(/which is kept/);
});

test("a text with unclear arrays lists them, and is read with their roles", async () => {
  const design = designOf({ pasted: true, tableau: "p = [0 0; 1 0]; q = [1 1]; r = [1 2];" });
  const { field, message, arrays } = await searched(design);
  expect([field, arrays.map(({ name }) => name)]).toEqual(["tableau", ["p", "q", "r"]]);
  expect(message).not.toContain("--map");
  expect(`${companionFor({ ...design, map: "A=p, b=q/2" }).base.b}`).toBe("1/2,1/2");
  expect((await searched({ ...design, map: "A=p, b=s" })).field).toBe("map");
  expect(edited({ ...design, map: "A=p" }, { pasted: false }).map).toBe("");
});

const FAMILY = '{"parameters": ["a"], "A": [[0, 0], ["a", 0]], "b": ["1-1/(2*a)", "1/(2*a)"]}';

test("values go into the base and the nodes, and a search fills them in", async () => {
  const design = designOf({ pasted: true, tableau: FAMILY, nodes: "0, theta, 1" });
  const method = companionFor({ ...design, set: "a = root(x^2-1/4, 1), theta=1/3" });
  expect([method.base.c, method.companion.c].map(String)).toEqual(["0,1/2", "0,1/3,1"]);
  expect((await searched(design)).fields.set).toBe("a = 2/3");
  expect(assignmentsOf({ set: "a=1; b = 2 c=3," })).toEqual(["a=1", "b = 2", "c=3"]);
  expect(edited({ ...design, set: "a=1" }, { pasted: false }).set).toBe("");
  for (const set of ["b = 1", "a", "a = 0"]) {
    expect((await searched({ ...design, set })).field).toBe("set");
  }
});

test.each(listMethods({ companion: true }))("$id is found, and gives itself", ({ id }) => {
  const [entry] = search(listMethods(), id);
  const { name, companion } = companionFor(designOf(fieldsOf(entry)));
  const stored = loadMethod(id);
  expect([name, `${companion.A}`]).toEqual([stored.name, `${stored.companion.A}`]);
});
