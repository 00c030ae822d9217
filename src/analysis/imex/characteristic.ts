// On y′ = λy + μy, with z = hλ and w = hμ, a scheme is a linear recurrence for y_n.
import {
  apply,
  iterates,
  range,
  resolventDeterminant,
  transpose,
} from "../../algebra/matrices/matrix.js";
import { type Block, mapTableau, type Tableau } from "../../tableau/method.js";
import { type Complex, complexes as C, complexSolver } from "../../algebra/matrices/complex.js";
import { horner } from "../linear-behaviour/values.js";

/** For a real z, the recurrence's polynomial: entry [k][m] is the coefficient of ζ^k w^m. */
export type Characteristic = (z: number) => number[][];

const times = (z: number, [re, im]: Complex): Complex => [z * re, z * im];

/** Solves (I − zA) x = y. */
const resolvent = (A: Block<Complex>["A"], z: number): ((y: readonly Complex[]) => Complex[]) =>
  complexSolver(A.map((row, i) => row.map((a, j) => C.sub(i === j ? C.one : C.zero, times(z, a)))));

/** Q(w) ζ − P(w), where P/Q = 1 + (z b_I + w b_E)ᵀ(I − z A_I − w A_E)⁻¹ 1. */
export function pairCharacteristic(pair: Tableau): Characteristic {
  const { base, explicit } = mapTableau(pair, C.from);
  return (z) => {
    const solve = resolvent(base.A, z);
    // The stages are Σ w^m K^m (I − z A_I)⁻¹ 1, with K = (I − z A_I)⁻¹ A_E.
    const K = transpose(transpose(explicit!.A).map(solve));
    const stages = iterates(C, K, solve(base.b.map(() => C.one)));
    const Q = resolventDeterminant(C, K).map(([re]) => re);
    const series = Q.map(
      (_, m) =>
        z * C.dot(base.b, stages(m))[0] + (m === 0 ? 1 : C.dot(explicit!.b, stages(m - 1))[0]),
    );
    return [Q.map((_, m) => -range(m + 1).reduce((sum, k) => sum + Q[k] * series[m - k], 0)), Q];
  };
}

/**
 * The predictor gives y* = R y_n + w Σ u*_j y_(n+j), over its nodes j ≤ 0. The corrector gives
 * y_(n+1) = R y_n + w Σ u_j y_(n+j) + w u_1 y*. Here uᵀ = b2ᵀ + z bᵀ(I − zA)⁻¹ A12.
 */
export function predictorCorrectorCharacteristic(
  predictor: Tableau,
  corrector: Tableau,
): Characteristic {
  const [{ base, companion: early }, { companion: late }] = [predictor, corrector].map((x) =>
    mapTableau(x, C.from),
  );
  const past = -Math.min(...[...early!.c, ...late!.c].map(([node]) => node));
  return (z) => {
    const row = resolvent(transpose(base.A), z)(base.b).map((x) => times(z, x));
    const R = row.reduce((sum, [re]) => sum + re, 1);
    const [predicted, corrected] = [early!, late!].map(({ A, b, c }) => {
      const u = new Array<number>(past + 2).fill(0);
      apply(C, transpose(A), row).forEach(([re], j) => (u[past + c[j][0]] += b[j][0] + re));
      return u;
    });
    const newest = corrected[past + 1];
    const older = range(past + 1).map((k) => {
      const own = k === past ? R : 0;
      return [-own, -corrected[k] - newest * own, -newest * predicted[k]];
    });
    return [...older, [1]];
  };
}

/** A root this far outside the unit circle still counts as on it. */
const ROOT_RADIUS = 1 + 1e-9;

/** Whether no root ζ at w = x + iy lies outside the unit circle, by Schur and Cohn's test. */
export function isStableAt(polynomial: readonly number[][], x: number, y: number): boolean {
  let p = polynomial.map((inW, k) => times(ROOT_RADIUS ** k, horner(inW, x, y)));
  while (p.length > 1) {
    const [re, im] = p.at(-1)!;
    const ratio = C.div(p[0], [re, -im]);
    if (!(ratio[0] ** 2 + ratio[1] ** 2 < 1)) return false;
    const reversed = p.toReversed();
    p = p.slice(1).map((c, k) => C.sub(c, C.mul(ratio, [reversed[k + 1][0], -reversed[k + 1][1]])));
  }
  return true;
}
