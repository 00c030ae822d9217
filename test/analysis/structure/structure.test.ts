import { describe, expect, test } from "vitest";
import { negativePart } from "../../../src/analysis/structure/semidefinite.js";
import {
  algebraicStabilityMatrix,
  exact,
  loadMethod,
  reduce,
  structureOf,
} from "../../../src/index.js";
import { method, rounded } from "../samples.js";

const verdicts = (x) => {
  const { algebraicallyStable, symplectic, symmetric } = structureOf(x);
  return [algebraicallyStable, symplectic, symmetric];
};

// Hairer and Wanner, Solving ODEs II, IV.12; Hairer, Lubich and Wanner, V.2 and VI.4.
const KNOWN = [
  ["gauss4", true, true, true],
  ["gauss6", true, true, true],
  ["implicit-midpoint", true, true, true],
  ["backward-euler", true, false, false],
  ["radau-ia3", true, false, false],
  ["radau-iia5", true, false, false],
  ["lobatto-iiic4", true, false, false],
  ["lobatto-iiia4", false, false, true],
  ["lobatto-iiib4", false, false, true],
  ["trapezoidal", false, false, true],
  ["sdirk3", true, false, false],
  ["crouzeix4", true, false, false],
  ["sdirk2", false, false, false],
  ["hairer-wanner4", false, false, false],
  ["rk4", false, false, false],
];

describe.each(KNOWN)("%s", (name, ...expected) => {
  test("has the textbook's properties, exactly", () => {
    expect(verdicts(loadMethod(name))).toMatchObject(
      expected.map((holds) => ({ holds, exact: true })),
    );
  });

  test("gains none by rounding, and keeps them at 12 digits", () => {
    for (const digits of [4, 5, 8, 12, 17, 40]) {
      verdicts(rounded(loadMethod(name), digits)).forEach(({ holds, undecided }, k) => {
        expect(holds || (digits < 12 && expected[k] && !!undecided)).toBe(expected[k]);
      });
    }
  });
});

test("the order of the stages does not matter", () => {
  const { A, b } = loadMethod("gauss6").base;
  const order = [1, 2, 0];
  const shuffled = method(
    order.map((i) => order.map((j) => A[i][j])),
    order.map((i) => b[i]),
  );
  expect(verdicts(shuffled).map(({ holds }) => holds)).toEqual([true, true, true]);
});

test("a miss of 10⁻⁶⁰ in exact entries is a miss", () => {
  const near = (sign) => verdicts(method([[`1/2${sign}1/10^60`]], [1])).map(({ holds }) => holds);
  expect([near("+"), near("-")]).toEqual([
    [true, false, false],
    [false, false, false],
  ]);
  const matrix = (last) =>
    [
      [1, 1],
      [1, last],
    ].map((row) => row.map((x) => exact(x)));
  expect(["1-1/10^90", "1", "1+1/10^90"].map((x) => negativePart(matrix(x), 128).sign())).toEqual([
    -1, 0, 0,
  ]);
});

test("a positive diagonal does not suffice", () => {
  const indefinite = method([["1/2"], [3, "1/2"]], ["1/2", "1/2"]);
  expect(algebraicStabilityMatrix(indefinite).join(";")).toBe("1/4,5/4;5/4,1/4");
  expect(structureOf(indefinite).algebraicallyStable).toMatchObject({
    holds: false,
    because: "M has a negative eigenvalue",
  });
});

test("a verdict that depends on a parameter says so", () => {
  const theta = method([["theta"]], [1], { parameters: ["theta"] });
  expect(verdicts(theta)).toMatchObject(new Array(3).fill({ holds: null, dependsOn: ["theta"] }));
  // Two midpoint steps are symplectic whatever their lengths.
  const steps = method([["q/2"], ["q", "(1-q)/2"]], ["q", "1-q"], { parameters: ["q"] });
  expect(verdicts(steps).map(({ holds }) => holds)).toEqual([null, true, null]);
});

describe("reduction", () => {
  test("drops the stage that only the embedded weights use", () => {
    const { stages, method: reduced } = reduce(loadMethod("dormand-prince5"));
    expect(stages).toEqual([[0], [1], [2], [3], [4], [5]]);
    expect(reduced.base.bHat).toBeUndefined();
    expect(reduced.warnings).toEqual([expect.stringContaining("embedded weights are left out")]);
  });

  test("finds the midpoint rule behind equal stages, and judges it as that", () => {
    const hidden = method(
      [
        ["1/8", "3/8"],
        [1, "-1/2"],
        [1, 2, 3],
      ],
      ["1/3", "2/3", 0],
    );
    const { stages, method: reduced } = reduce(hidden);
    expect([stages, `${reduced.base.A}`, `${reduced.base.b}`]).toEqual([[[0, 1]], "1/2", "1"]);
    expect(verdicts(hidden).map(({ holds }) => holds)).toEqual([true, true, true]);
  });

  test("goes on where merged weights cancel", () => {
    expect(reduce(method([[], [1], [1]], [1, 2, -2])).stages).toEqual([[0]]);
  });

  test("leaves stages that share only their node", () => {
    expect(reduce(loadMethod("rk4")).reducible).toMatchObject({ holds: false, exact: true });
  });

  test("merges rounded stages, and says that it is within rounding", () => {
    const A = [
      ["0.1666666667", "0.3333333333"],
      ["0.3333333333", "0.1666666666"],
    ];
    expect(reduce(method(A, ["1/2", "1/2"])).reducible).toMatchObject({
      holds: true,
      exact: false,
    });
  });
});

test("an L-stable family is symmetric for no value of its parameter", () => {
  const gamma = "(1-1/sqrt(2))";
  const A = [[gamma], [`(1/2-${gamma})/t`, gamma]];
  const { symmetric, symplectic } = structureOf(method(A, ["1-t", "t"], { parameters: ["t"] }));
  expect([symmetric.holds, symplectic.holds]).toEqual([false, false]);
});
