// Algebraic stability, symplecticity and symmetry, from the irreducible form of a base.
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { type Matrix, range } from "../../algebra/matrices/matrix.js";
import {
  baseOf,
  checkRungeKutta,
  type Method,
  partOf,
  type RungeKuttaMethod,
  type Tableau,
} from "../../tableau/method.js";
import { ZeroTest, type Verdict } from "../../tableau/rounding/zero-test.js";
import {
  allHold,
  atLeastZero,
  decided,
  every,
  fails,
  parametersIn,
  type Property,
  PROVED,
} from "../property.js";
import { stabilityFunction } from "../error/error-functions.js";
import { limitAtInfinity, parametersOfFunction } from "../stability/stability.js";
import { reduce } from "./reduction.js";
import { negativePart } from "./semidefinite.js";
import { symmetry } from "./symmetry.js";

export interface Structure {
  /** b ≥ 0, and M is positive semidefinite. `because` says what fails. */
  algebraicallyStable: Property & { because?: string };
  /** M = 0 */
  symplectic: Property;
  symmetric: Property;
  /** `stages` lists, for each stage of the reduced base, those that it stands for, from 0. */
  reducible: Property & { stages: number[][] };
}

/** m_ij = b_i a_ij + b_j a_ji − b_i b_j */
const entryOfM =
  <T>(F: Field<T>, { base: { A, b } }: Tableau<T>) =>
  (i: number, j: number): T =>
    F.dot([b[i], b[j]], [F.sub(A[i][j], b[j]), A[j][i]]);

/** M = BA + AᵀB − bbᵀ, with B = diag(b). */
export function algebraicStabilityMatrix(method: Method): Matrix {
  checkRungeKutta(method, "the algebraic stability matrix");
  const [entry, stages] = [entryOfM(exactField, method), range(method.base.b.length)];
  return stages.map((i) => stages.map((j) => entry(i, j)));
}

/** Rounding moves an eigenvalue of M by at most the largest sum of the radii in a row. */
function leastEigenvalue(zeroTest: ZeroTest, M: Matrix, size: number): Verdict {
  const radii = zeroTest.radii(entryOfM);
  const radius = (): number =>
    Math.max(...M.map((row, i) => row.reduce((sum, _, j) => sum + radii(i, j)(false), 0)));
  const finest = zeroTest.isLenient ? zeroTest.method.tolerance || radius() || 1 : 1;
  const bits = 128 + Math.ceil(Math.max(0, -Math.log2(finest)));
  return zeroTest.decide(negativePart(M, bits), radius, { size });
}

function nonlinearStability(
  zeroTest: ZeroTest,
  stageName: (i: number) => number,
): Pick<Structure, "algebraicallyStable" | "symplectic"> {
  const stages = range(zeroTest.method.base.b.length);
  const size = Math.max(...zeroTest.balls.base.b.map(({ value }) => value ** 2));
  const entry = zeroTest.tester(entryOfM, () => ({ size }));
  const weight = zeroTest.tester(
    (_, { base }) =>
      (i: number) =>
        base.b[i],
  );
  const symplectic = allHold(
    (function* () {
      for (const i of stages) for (const j of range(i + 1)) yield entry(i, j);
    })(),
  );
  // The cheap conditions first: b_i ≥ 0 and m_ii ≥ 0.
  const weights = stages.map((i) => allHold([atLeastZero(weight(i))]));
  const diagonal = stages.map((i) => allHold([atLeastZero(entry(i, i))]));
  const [i, k] = [weights, diagonal].map((list) => list.findIndex(fails));
  const because =
    i >= 0 ? `b[${stageName(i)}] < 0` : k >= 0 ? `M[${stageName(k)},${stageName(k)}] < 0` : "";
  if (because)
    return { symplectic, algebraicallyStable: { ...every([...weights, ...diagonal]), because } };
  if (symplectic.holds) return { symplectic, algebraicallyStable: every([...weights, symplectic]) };
  const M = algebraicStabilityMatrix(zeroTest.method);
  const dependsOn = parametersIn(M.flat());
  const definite =
    dependsOn.length > 0
      ? { holds: null, ...PROVED, dependsOn }
      : allHold([leastEigenvalue(zeroTest, M, size)]);
  const reason = fails(definite) && { because: "M has a negative eigenvalue" };
  return { symplectic, algebraicallyStable: { ...every([...weights, definite]), ...reason } };
}

/** Symmetric and symplectic methods have R(z) R(−z) = 1, so |R(∞)| = 1. This one is far from it. */
function isLopsided(zeroTest: ZeroTest): boolean {
  if (parametersOfFunction(stabilityFunction(zeroTest.method)).length > 0) return false;
  const { value, undecided } = limitAtInfinity(zeroTest).atInfinity;
  return !undecided && value !== null && Math.abs(value.toNumber()) < 0.9;
}

/** The base by itself: without a companion, and without the explicit part of a pair. */
export const plainBase = (method: RungeKuttaMethod): RungeKuttaMethod =>
  method.explicit ? partOf(method, "implicit") : baseOf(method);

/** The structure of a method's base. A reducible one is judged by its reduced method. */
export function structureOf(method: Method): Structure {
  checkRungeKutta(method, "the test of symmetry and symplecticity");
  const { reducible, stages, method: reduced } = reduce(plainBase(method));
  const zeroTest = new ZeroTest(reduced);
  const found = {
    ...nonlinearStability(zeroTest, (i) => stages[i][0] + 1),
    symmetric: symmetry(zeroTest),
  };
  for (const key of ["symplectic", "symmetric"] as const) {
    const isOpen = found[key].holds === null || found[key].undecided;
    if (isOpen && isLopsided(zeroTest)) found[key] = decided(false);
  }
  // What holds of the reduced method is as exact as the reduction.
  const inherited = <P extends Property>(x: P): P =>
    x.holds && reducible.holds ? { ...x, ...every([x, reducible]) } : x;
  return {
    algebraicallyStable: inherited(found.algebraicallyStable),
    symplectic: inherited(found.symplectic),
    symmetric: inherited(found.symmetric),
    reducible: { ...reducible, stages },
  };
}
