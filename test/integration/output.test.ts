import { expect, test } from "vitest";
import { builtInProblem } from "../../src/problems/built-in/index.js";
import { errorOf, guarded, integrate, named, scalar, wave } from "./support.js";

test.each([
  ["sdigark2", 2],
  ["sdigark3b", 3],
  ["gark-radau-ia3", 3],
  ["gark-gauss4", 4],
  ["gark-ark436l2sa-esdirk", 4],
  ["gark-radau-iia5", 5],
])("output of %s is exact for degree %i at any stiffness, with no new factors", (name, p) => {
  for (const lambda of [-1, -1e3, -1e7]) {
    const problem = guarded(
      scalar(
        lambda,
        (t) => (t + 0.5) ** p,
        (t) => p * (t + 0.5) ** (p - 1),
      ),
    );
    const run = integrate(named(name), problem, { steps: 6, at: [0.03, 0.4, 0.99] });
    for (const state of run.trajectory) expect(errorOf(problem, state)).toBeLessThan(1e-11);
    expect(run.work.factorizations).toBe(
      integrate(named(name), problem, { steps: 6 }).work.factorizations,
    );
  }
});

const reaction = builtInProblem("reaction-diffusion", { unknowns: 30 });
const mild = builtInProblem("semilinear-prothero-robinson", { lambda: -1 });

test.each([
  ["gark4", wave(-1), 4],
  ["dormand-prince5", wave(-1), 5],
  ["gauss4", wave(-1), 4],
  ["hairer-wanner4+", reaction, 4],
  ["radau-iia5", mild, 5],
  ["ark436l2sa", mild, 4],
])("output of %s has its order (%#)", (name, problem, order) => {
  const [coarse, fine] = [16, 32].map((steps) => {
    const at = Array.from({ length: steps }, (_, k) => (k + 0.3) / steps);
    const { trajectory } = integrate(named(name), problem, { steps, at });
    return Math.max(...trajectory.map((state) => errorOf(problem, state)));
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.3);
});

test.each(["gark-alexander3", "hairer-wanner4", "ark436l2sa", "radau-iia5"])(
  "output times change no step of %s",
  (name) => {
    for (const problem of [wave(-1e5), reaction]) {
      for (const options of [{ rtol: 1e-5 }, { steps: 20 }]) {
        const at = [1, 0.123, 0, 0.5, 0.124, 0.9];
        const [without, asked] = [{}, { at }].map((more) =>
          integrate(named(name), problem, { ...options, ...more }),
        );
        expect([asked.steps, asked.rejected, asked.y]).toEqual([
          without.steps,
          without.rejected,
          without.y,
        ]);
        expect(asked.trajectory.map(({ t }) => t)).toEqual(at.toSorted());
        expect(asked.trajectory.at(-1).y).toEqual(asked.y);
      }
    }
  },
);

test("output times join the whole trajectory in order", () => {
  const options = { steps: 4, at: [0.5, 0.6], trajectory: true };
  const { trajectory } = integrate(named("sdigark2"), scalar(-1), options);
  expect(trajectory.map(({ t }) => t)).toEqual([0, 0.25, 0.5, 0.6, 0.75, 1]);
});
