// Every base of the catalogue, plain, with its companion and corrected, against the promise of adaptive steps.
import { expect, test } from "vitest";
import { historyCorrection } from "../../src/analysis/history/correction.js";
import { listMethods } from "../../src/catalogue/catalogue.js";
import { attempt } from "../../src/errors.js";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { named, tracked, wave } from "../integration/support.js";

const spiral = {
  L: [
    [-1, 3],
    [-3, -1],
  ],
  exact: (t) => [Math.exp(-t) * Math.cos(3 * t), -Math.exp(-t) * Math.sin(3 * t)],
  y0: [1, 0],
  span: [0, 2],
};

test.each(listMethods({ companion: false, imex: false }))("$id", { timeout: 600_000 }, (entry) => {
  const { id, order, aStable, lStable } = entry;
  const rod = builtInProblem("rod", { unknowns: aStable ? 20 : 5 });
  // Low orders would take millions of steps at the tightest tolerances, and so would a base that
  // loses its order on the stiffest problem.
  const tolerances = [1e-3, [1e-4, 1e-5, 1e-8][order - 1] ?? 1e-10];
  for (const name of [id, `${id}+`]) {
    const runs = [wave(-1), wave(-200), spiral, rod].flatMap((problem) =>
      tolerances.map((rtol) => [problem, name === id && !lStable ? Math.max(rtol, 1e-8) : rtol]),
    );
    if (lStable) runs.push([wave(-1e6), 1e-3], [wave(-1e6), Math.max(tolerances[1], 1e-7)]);
    for (const [k, [problem, rtol]] of runs.entries()) {
      expect(
        tracked(named(name), problem, { rtol }).worst / rtol,
        `${name}, run ${k}`,
      ).toBeLessThan(10);
    }
  }
});

const corrected = listMethods({ companion: false }).filter(
  ({ id, order }) => order > 1 && attempt(() => historyCorrection(named(id))).value,
);

test.each(corrected)("$id with the history correction", { timeout: 600_000 }, (entry) => {
  const { id, order, aStable } = entry;
  const method = named(id);
  const stiff = method.explicit ? "reaction-diffusion" : "porous-medium";
  const problems = [wave(-200), spiral, builtInProblem(stiff, { unknowns: aStable ? 20 : 3 })];
  const { degree } = historyCorrection(method);
  for (const [k, problem] of problems.entries()) {
    for (const rtol of [1e-3, [1e-5, 1e-8][Math.min(order, degree) - 2] ?? 1e-11]) {
      const { worst } = tracked(method, problem, { rtol, history: true });
      expect(worst / rtol, `problem ${k} at ${rtol}`).toBeLessThan(10);
    }
  }
});
