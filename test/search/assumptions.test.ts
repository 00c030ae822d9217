// An interval proof rests on the claim that the assumptions imply the conditions that they replace.
// So solve the shorter system from random points, and evaluate the whole one there.
import { expect, test } from "vitest";
import { seededRandom } from "../../src/random.js";
import { familyOf } from "../../src/search/problem/family.js";
import { formulate, optimizerOf } from "../../src/search/problem/formulate.js";
import { readWish } from "../../src/search/problem/wish.js";

const equations = (problem) =>
  optimizerOf(
    problem,
    problem.constraints.filter((x) => !x.isInequality),
  );
const dirk = { kind: "dirk", stages: 6, order: 3, weakStageOrder: 3 };

test.each([
  [{ stages: 7, order: 5 }, { columns: true }],
  [{ stages: 8, order: 5, embedded: true }, { rows: true }],
  [
    { stages: 9, order: 6 },
    { rows: true, columns: true },
  ],
  [
    { kind: "sdirk", stages: 6, order: 5 },
    { rows: true, columns: true },
  ],
  [{ kind: "esdirk", stages: 7, order: 5, stageOrder: 2 }, { columns: true }],
  [dirk, { subspace: 2 }],
  [{ ...dirk, stifflyAccurate: true }, { subspace: 2 }],
  [{ ...dirk, order: 2, stifflyAccurate: true, require: ["A[1,1]=0"] }, { subspace: 3 }],
])("%j follows from %j", (given, assumed) => {
  const wish = readWish(given);
  const [short, whole] = [{ assumed }, {}].map((x) => formulate(wish, familyOf(wish), x));
  const [solver, judge, random] = [equations(short), equations(whole), seededRandom(1)];
  const points = Array.from({ length: 30 }, () =>
    Float64Array.from(short.circuit.unknowns, random),
  );
  const x = points.find((point) => solver.restore(point, 1, 1e-12, 200));
  judge.evaluate(x);
  expect(judge.violation).toBeLessThan(1e-8);
});
