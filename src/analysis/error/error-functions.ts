// R(z), W_k(z) and W̃_k(z), all from u(z)ᵀ = b2ᵀ + z bᵀ(I − zA)⁻¹ A12.
import type { Exact } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import {
  apply,
  entryPowers,
  isLowerTriangular,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { ONE, rational, ZERO } from "../../algebra/rationals/rational.js";
import { checkWhole } from "../../errors.js";
import { limits } from "../../limits.js";
import { type Block, companionOf, type Tableau } from "../../tableau/method.js";
import { forcingOf } from "../../tableau/moments.js";
import { determinantOf } from "../../tableau/determinant.js";

export { determinantOf };

/** bᵀ(I − zA)⁻¹ = Σ_j v[j]ᵀ z^j / Σ_j q[j] z^j, where q is det(I − zA). */
interface Resolvent {
  q: Exact[];
  v: Vector[];
  R?: RationalFunction;
  /** The numerators of u, for each companion. */
  weights: WeakMap<Block, Vector[]>;
}

const resolvents = new WeakMap<Block, Resolvent>();

function resolventOf(base: Block): Resolvent {
  let known = resolvents.get(base);
  if (!known) {
    const q = determinantOf(F, base.A);
    const columns = transpose([...base.A, base.b]);
    const v = [base.b];
    // Cayley and Hamilton: v[j] = Aᵀ v[j−1] + q[j] b, and v[s] is zero.
    for (let j = 1; j < base.b.length; j++) {
      v.push(apply(F, columns, [...v[j - 1], q[j]]));
    }
    resolvents.set(base, (known = { q, v, weights: new WeakMap() }));
  }
  return known;
}

/** numerator / det(I − zA), in lowest terms. */
function overDeterminant(base: Block, numerator: Polynomial): RationalFunction {
  const factors = isLowerTriangular(F, base.A)
    ? base.A.map((row, i) => Polynomial.of(ONE, row[i].neg())).filter((p) => p.degree > 0)
    : [new Polynomial(resolventOf(base).q)];
  return RationalFunction.of(numerator, ...factors);
}

const sum = (x: Vector): Exact =>
  F.dot(
    x,
    x.map(() => ONE),
  );

/** R(z) = 1 + z bᵀ(I − zA)⁻¹ 1, in lowest terms. */
export function stabilityFunction({ base }: Tableau): RationalFunction {
  const known = resolventOf(base);
  const { q, v } = known;
  return (known.R ??= overDeterminant(
    base,
    new Polynomial(q.map((c, j) => (j ? c.add(sum(v[j - 1])) : c))),
  ));
}

/** The entries of bᵀ(I − zA)⁻¹. */
export function resolventRow({ base }: Tableau): RationalFunction[] {
  return transpose(resolventOf(base).v).map((entry) =>
    overDeterminant(base, new Polynomial(entry)),
  );
}

/** The coefficients of det(I − zA) · u(z), one vector for each power of z. */
function weightNumerators({ base, companion }: Tableau): Vector[] {
  const { q, v, weights } = resolventOf(base);
  // Without a companion, u(z)ᵀ = bᵀ(I − zA)⁻¹.
  if (!companion) return [...v, base.b.map(() => ZERO)];
  if (!weights.has(companion)) {
    const columns = transpose([companion.b, ...companion.A]);
    weights.set(
      companion,
      q.map((c, j) => (j === 0 ? companion.b : apply(F, columns, [c, ...v[j - 1]]))),
    );
  }
  return weights.get(companion)!;
}

/** The entries of u(z). */
export const weightFunctions = (tableau: Tableau): RationalFunction[] =>
  transpose(weightNumerators(tableau)).map((u) => overDeterminant(tableau.base, new Polynomial(u)));

/** det(I − zA) · W_k(z), as a function of k. */
export function errorNumerators(tableau: Tableau): (k: number) => Polynomial {
  const { q, v } = resolventOf(tableau.base);
  const u = weightNumerators(tableau);
  const { powers } = forcingOf(F, tableau);
  const moments: Exact[][] = [];
  const moment = (k: number): Exact[] => (moments[k] ??= apply(F, u, powers(k)));
  return (k) => {
    // W_0 = 1 + z u·1 − R, and W_k = 1 + z u·c2^k − k u·c2^(k−1).
    if (k === 0) {
      return Polynomial.of(ZERO, ...moment(0).map((c, j) => (v[j] ? c.sub(sum(v[j])) : c)));
    }
    const [raised, lowered, weights] = [
      [ZERO, ...moment(k)],
      moment(k - 1),
      [ONE, ONE, rational(-k)],
    ];
    return new Polynomial(
      raised.map((c, j) => (j < q.length ? F.dot([q[j], c, lowered[j]], weights) : c)),
    );
  };
}

/** W_k(z), in lowest terms. The local error is Σ W_k(hL) h^k y^(k) / k!. */
export function errorFunction(tableau: Tableau, k: number): RationalFunction {
  checkWhole("k", k, 0, limits.seriesTerms);
  return overDeterminant(tableau.base, errorNumerators(tableau)(k));
}

/** The row vector W̃_k(z) = u(z)ᵀ(z C2^k − k C2^(k−1)), so that W_k = 1 + W̃_k·1. */
export function errorVector(tableau: Tableau, k: number): RationalFunction[] {
  checkWhole("k", k, 1, limits.seriesTerms);
  const powers = entryPowers(F, companionOf(tableau).c);
  return transpose(weightNumerators(tableau)).map((u, j) => {
    const factor = Polynomial.of(powers(k - 1)[j].mul(rational(-k)), powers(k)[j]);
    return overDeterminant(tableau.base, new Polynomial(u).mul(factor));
  });
}

/** The dimension of the space that b, Aᵀb, (Aᵀ)²b, … span: the stages that the result can see. */
export function krylovRank({ base }: Tableau): number {
  const { q, v } = resolventOf(base);
  // It is the degree of the common denominator of bᵀ(λI − A)⁻¹.
  let numerators = transpose(v).map((entry) => new Polynomial(entry.reverse()));
  const factors = isLowerTriangular(F, base.A)
    ? base.A.map((row, i) => Polynomial.of(row[i].neg(), ONE))
    : [new Polynomial(q.toReversed())];
  let rank = base.b.length;
  for (const factor of factors) {
    let common = factor;
    for (const numerator of numerators) {
      if (common.degree > 1) common = common.gcd(numerator);
      else if (common.degree === 1 && !numerator.divide(common).remainder.isZero()) {
        common = Polynomial.of(ONE);
      }
    }
    if (common.degree === 0) continue;
    numerators = numerators.map((numerator) => numerator.divide(common).quotient);
    rank -= common.degree;
  }
  return rank;
}
