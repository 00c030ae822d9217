import { expect, test } from "vitest";
import { doubles } from "../../src/algebra/matrices/field.js";
import { errorFunction, exact, loadMethod, stabilityFunction } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { Derivatives } from "../../src/search/calculus/derivatives.js";
import { familyOf } from "../../src/search/problem/family.js";
import { formulate } from "../../src/search/problem/formulate.js";
import { squaredHistoryError } from "../../src/search/problem/history-error.js";
import { readWish } from "../../src/search/problem/wish.js";
import { mapTableau } from "../../src/tableau/method.js";

function functionsOf(given) {
  const wish = readWish(given);
  const { circuit, objective, constraints } = formulate(wish, familyOf(wish), {});
  const functions = new Derivatives(circuit, [objective, ...constraints.map(({ value }) => value)]);
  const random = seededRandom(5);
  return { functions, x: Float64Array.from(circuit.unknowns, () => 0.2 + 0.3 * random()) };
}

const STEP = 1e-6;

function expectSlopes(f, x, slopes) {
  x.forEach((_, k) => {
    const [above, below] = [STEP, -STEP].map((step) => f(x.with(k, x[k] + step)));
    const gaps = above.map(
      (y, i) => Math.abs((y - below[i]) / (2 * STEP) - slopes[i][k]) / (1 + Math.abs(slopes[i][k])),
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-5);
  });
}

test("gradients agree with differences", () => {
  const { functions, x } = functionsOf({
    ...{ kind: "rosenbrock", stages: 3, order: 3, stability: "L", embedded: true },
    ...{ historyAngle: 80, objective: "history-error" },
  });
  expectSlopes((y) => [...functions.evaluate(y)], x, functions.jacobian(x));
});

test("the Hessian agrees with differences of the gradient", () => {
  const { functions, x } = functionsOf({ kind: "dirk", stages: 3, order: 3, objective: "ssp" });
  const [n, weights] = [x.length, Float64Array.from(functions.outputs, (_, i) => Math.sin(i + 1))];
  const gradient = (y) =>
    functions
      .jacobian(y)
      .reduce((sum, row, i) => sum.map((z, k) => z + weights[i] * row[k]), Array(n).fill(0));
  const H = new Float64Array(n * n);
  gradient(x);
  functions.hessian(weights, H);
  expectSlopes(
    gradient,
    x,
    [...x].map((_, i) => H.subarray(i * n, i * n + n)),
  );
});

test.each(["alexander3", "ros3"])(
  "the history error of %s is that of its error functions, but for the drift",
  (name) => {
    const method = loadMethod(name);
    // τ (τ + 1) (τ + 2) (τ + 3) / 24
    const omega = [0, 6 / 24, 11 / 24, 6 / 24, 1 / 24];
    const errors = Array.from({ length: 12 }, (_, j) => {
      const at = (f) => f.evaluate(exact(`-${2 ** j}/4`)).toNumber();
      return (
        omega.reduce((sum, x, k) => sum + x * at(errorFunction(method, k)), 0) /
        (1 - at(stabilityFunction(method)))
      );
    });
    const found = Math.sqrt(
      12 *
        squaredHistoryError(
          doubles,
          mapTableau(method, (x) => x.toNumber()),
          3,
        ),
    );
    expect(found / Math.hypot(...errors)).toBeCloseTo(1, 1);
  },
);
