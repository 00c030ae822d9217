// The order conditions, solved by their block structure. docs/reference/theory.md outlines the proof: where the
// base has order p, W_0 … W_p ≡ 0 says that for k ≤ p the moments b2·c2^k equal k! bᵀA^k 1, and
// that A12 c2^k differs from k! A^(k+1) 1 by a vector orthogonal to b, Aᵀb, (Aᵀ)²b, …
import { nullSpace } from "../algebra/matrices/elimination.js";
import { type Exact, isConstant } from "../algebra/exact.js";
import { exactField as F, isRational } from "../algebra/matrices/field.js";
import { factorial } from "../algebra/rationals/integer.js";
import {
  identity,
  iterates,
  multiply,
  range,
  stagePowers,
  transpose,
  type Vector,
} from "../algebra/matrices/matrix.js";
import { provenCyclic } from "../algebra/matrices/modular-matrix.js";
import { productsWith } from "../algebra/matrices/rational-matrix.js";
import { lagrangeBasis } from "../algebra/polynomials/polynomial.js";
import { ONE, overCommon, type Rational, rational, ZERO } from "../algebra/rationals/rational.js";
import { krylovRank } from "../analysis/error/error-functions.js";
import { usedStages } from "../analysis/stability/ssp.js";
import type { Block } from "../tableau/method.js";

/** For each node, k! times the coefficients of x^k in its Lagrange polynomial, over one denominator. */
function integerColumns(nodes: readonly Rational[]): { integers: bigint[]; common: bigint }[] {
  const { integers: roots, common: unit } = overCommon(nodes);
  const all = [1n];
  for (const root of roots) {
    all.unshift(0n);
    for (let i = 0; i < all.length - 1; i++) all[i] -= root * all[i + 1];
  }
  const scales = [1n];
  for (let k = 1; k < roots.length; k++) scales.push(scales[k - 1] * unit * BigInt(k));
  return roots.map((root) => {
    const integers = [...scales];
    for (let k = roots.length - 1, coefficient = 0n; k >= 0; k--) {
      integers[k] *= coefficient = all[k + 1] + root * coefficient;
    }
    return {
      integers,
      common: roots.reduce((w, other) => (other === root ? w : w * (root - other)), 1n),
    };
  });
}

/** The matrix X with X c2^k = k! moment(k) for all k < n. */
export function withMoments(nodes: Vector, moment: (k: number) => Vector): Exact[][] {
  const rows = transpose(nodes.map((_, k) => moment(k)));
  if (isRational([nodes])) {
    const columns = integerColumns(nodes as Rational[]);
    if (isRational(rows)) return productsWith(rows, columns);
    const inverse = columns.map(({ integers, common }) => integers.map((n) => rational(n, common)));
    return multiply(F, rows, transpose(inverse));
  }
  const basis = lagrangeBasis(F, nodes);
  const factorials = nodes.map((_, k) => rational(factorial(k)));
  // A formula's denominator comes in last, so that the sums are sums of polynomials.
  const isLate = basis.map(({ weight }) => !isConstant(weight));
  const inverse = factorials.map((scale, k) =>
    basis.map(({ numerator, weight }, j) => numerator[k].mul(scale).mul(isLate[j] ? ONE : weight)),
  );
  const product = multiply(F, rows, inverse);
  if (!isLate.includes(true)) return product;
  return product.map((row) => row.map((x, j) => (isLate[j] ? x.mul(basis[j].weight) : x)));
}

/** The unknowns with A12 c2^k = k! A^(k+1) 1 and b2·c2^k = k! bᵀA^k 1, for all k < n. */
export function momentSolution(base: Block, nodes: Vector): Exact[] {
  const stages = stagePowers(F, base.A);
  return withMoments(nodes, (k) => [...stages(k + 1), F.dot(base.b, stages(k))]).flat();
}

/** The dimension of the span of b, Aᵀb, (Aᵀ)²b, … */
function seenStages(base: Block): number {
  // Those vectors are zero at the stages that never reach the result.
  const used = usedStages(base);
  const columns = used.map((j) => used.map((i) => base.A[i][j]));
  const isFull =
    used.length > 0 &&
    provenCyclic(
      columns,
      used.map((j) => base.b[j]),
    );
  return isFull ? used.length : krylovRank({ base });
}

/** The dimension of the solution set, where the first `fixed` moments are prescribed. */
export function freeDimension(base: Block, nodeCount: number, fixed: number): number {
  const seen = 1 + seenStages(base);
  return (base.b.length + 1) * nodeCount - seen * Math.min(nodeCount, fixed);
}

/** A basis of the changes that keep those conditions. The ones that disturb the least come first. */
export function freeDirections(base: Block, nodes: Vector, fixed: number): Exact[][] {
  const s = base.b.length;
  const basis = lagrangeBasis(F, nodes);
  // A change of one moment alone is a stage vector times a row of the inverse Vandermonde matrix.
  const changes = (k: number, vectors: Exact[][]): Exact[][] => {
    const row = basis.map(({ numerator, weight }) => numerator[k].mul(weight));
    return vectors.map((vector) => vector.flatMap((x) => row.map((y) => x.mul(y))));
  };
  const rank = seenStages(base);
  const krylov = rank < s ? range(rank).map(iterates(F, transpose(base.A), base.b)) : undefined;
  const unseen = krylov ? nullSpace(krylov, s).map((vector) => [...vector, ZERO]) : [];
  const moments = range(nodes.length).reverse();
  return [
    ...moments.flatMap((k) => changes(k, unseen)),
    ...moments.filter((k) => k >= fixed).flatMap((k) => changes(k, complement(unseen, s + 1))),
  ];
}

/** The unit vectors that complete a null-space basis, each of whose vectors ends in its free index. */
function complement(basis: Exact[][], size: number): Exact[][] {
  const taken = basis.map((vector) => vector.findLastIndex((x) => !x.isZero()));
  return identity(F, size).filter((_, i) => !taken.includes(i));
}
