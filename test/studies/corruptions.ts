// Seeded slips in the catalogue's GARK methods.
import { expect } from "vitest";
import { listMethods } from "../../src/catalogue/catalogue.js";
import { methodJson } from "../../src/formats/write/json.js";
import { seededRandom } from "../../src/random.js";
import { validate } from "../../src/studies/convergence/study.js";
import { fromJson, loadMethod, scalar } from "../integration/support.js";

export const names = listMethods()
  .map(({ id }) => id)
  .filter((id) => loadMethod(id).companion);

/** Every list of entries but the base's nodes and bHat, which a GARK method need not use. */
const listsOf = ({ base, rosenbrock, companion }) => [
  ...(rosenbrock ? [rosenbrock.m ?? rosenbrock.b] : [...base.A, base.b]),
  ...companion.A,
  companion.b,
  companion.c,
];

const CORRUPTIONS = {
  "a small change": (list, i) => (list[i] = `${list[i]}+1/100000`),
  "a wrong sign": (list, i) => (list[i] = `-(${list[i]})`),
  "a lost entry": (list, i) => (list[i] = "0"),
  "a swap": (list, i, j) => ([list[i], list[j]] = [list[j], list[i]]),
  "a change that keeps the sum": (list, i, j) => {
    list[i] = `${list[i]}+1/100`;
    list[j] = `${list[j]}-1/100`;
  },
};

const valuesOf = (method) => listsOf(method).flatMap((list) => list.map((x) => x.toNumber()));

// Mild stiffness and short steps, where a wrong companion still converges.
export const options = { problem: scalar(-1), steps: [20, 40] };

/** Validates so many corruptions of each kind. */
export function expectNoCorruptionPasses(name, count) {
  const sound = loadMethod(name);
  const random = seededRandom(names.indexOf(name) + 1);
  const pick = (n) => Math.floor(random() * n);
  for (const [kind, corrupt] of Object.entries(CORRUPTIONS)) {
    for (let tried = 0; tried < count;) {
      const json = structuredClone(methodJson(sound));
      const lists = listsOf(json);
      const list = lists[pick(lists.length)];
      corrupt(list, pick(list.length), pick(list.length));
      const broken = fromJson(json);
      const before = valuesOf(sound);
      if (valuesOf(broken).every((x, i) => Math.abs(x - before[i]) < 1e-9)) continue;
      tried++;
      // A small change that no search traces to its entry passes for a near miss.
      const findings = ["deficient-tableau", ...(/small/.test(kind) ? ["undecided-order"] : [])];
      expect(findings, `${kind}: ${list}`).toContain(validate(broken, options).runs[1].finding);
    }
  }
}
