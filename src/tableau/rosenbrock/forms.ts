// The two forms of a Rosenbrock method, and its linear part, each from the other over any field.
import type { Field } from "../../algebra/matrices/field.js";
import {
  apply,
  type Matrix,
  multiply,
  range,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import type { WeightedBlock } from "../runge-kutta/arrays.js";
import type { OriginalForm, RosenbrockArrays, TransformedForm } from "./arrays.js";

export const rowSums = <T>(F: Field<T>, M: Matrix<T>): T[] => M.map((row) => row.reduce(F.add));

/** The inverse of the lower triangle of M, given the reciprocals of its diagonal. */
function lowerInverse<T>(F: Field<T>, M: Matrix<T>, reciprocals: Vector<T>): T[][] {
  const columns = range(M.length).map((j) => {
    const column = [...range(j).map(() => F.zero), reciprocals[j]];
    for (let i = j + 1; i < M.length; i++) {
      const sum = F.dot(M[i].slice(j, i), column.slice(j));
      column.push(F.sub(F.zero, F.mul(sum, reciprocals[i])));
    }
    return column;
  });
  return transpose(columns);
}

export const triangularInverse = <T>(F: Field<T>, M: Matrix<T>): T[][] =>
  lowerInverse(
    F,
    M,
    M.map((row, i) => F.div(F.one, row[i])),
  );

const negatedBelow = <T>(F: Field<T>, M: Matrix<T>): T[][] =>
  M.map((row, i) => row.map((x, j) => (j < i ? F.sub(F.zero, x) : F.zero)));

/** γ_ii for each stage. */
export const diagonalOf = <T>(x: RosenbrockArrays<T>): T[] =>
  "alpha" in x ? x.Gamma.map((row, i) => row[i]) : x.m.map((_, i) => x.gamma[i] ?? x.gamma[0]);

const originals = new WeakMap<object, OriginalForm<unknown>>();

/** α = aΓ and bᵀ = mᵀΓ, where Γ⁻¹ = diag(1/γ) − C. */
export function originalForm<T>(F: Field<T>, x: RosenbrockArrays<T>): OriginalForm<T> {
  if ("alpha" in x) return x;
  if (!originals.has(x)) {
    const Gamma = lowerInverse(F, negatedBelow(F, x.C), diagonalOf(x));
    const columns = transpose(Gamma);
    originals.set(x, {
      alpha: multiply(F, x.a, Gamma),
      Gamma,
      b: apply(F, columns, x.m),
      ...(x.mHat && { bHat: apply(F, columns, x.mHat) }),
    });
  }
  return originals.get(x) as OriginalForm<T>;
}

/** Here `gamma` has an entry for each stage, unless the arrays are in this form already. */
export function transformedForm<T>(F: Field<T>, x: RosenbrockArrays<T>): TransformedForm<T> {
  if (!("alpha" in x)) return x;
  const inverse = triangularInverse(F, x.Gamma);
  const columns = transpose(inverse);
  return {
    gamma: diagonalOf(x),
    a: multiply(F, x.alpha, inverse),
    C: negatedBelow(F, inverse),
    m: apply(F, columns, x.b),
    ...(x.bHat && { mHat: apply(F, columns, x.bHat) }),
  };
}

/** The Runge-Kutta block (α + Γ, b), which takes the same steps on y′ = Ly. */
export function linearBlock<T>(F: Field<T>, x: RosenbrockArrays<T>): WeightedBlock<T> {
  const { alpha, Gamma, b, bHat } = originalForm(F, x);
  const A = Gamma.map((row, i) =>
    row.map((entry, j) => (j < i ? F.add(entry, alpha[i][j]) : entry)),
  );
  return { A, b, c: rowSums(F, A), ...(bHat && { bHat }) };
}

/** α_i: stage i evaluates the right-hand side at t + α_i h. */
export const stageTimes = <T>(F: Field<T>, x: RosenbrockArrays<T>): T[] =>
  rowSums(F, originalForm(F, x).alpha);
