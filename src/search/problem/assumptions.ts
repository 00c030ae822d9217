// Simplifying assumptions. Where a solution satisfies them, its conditions depend on each other, and
// no interval test can prove them all. The assumptions then replace the conditions that they imply
// (Butcher, Numerical Methods for Ordinary Differential Equations, section 32).
import type { Field } from "../../algebra/matrices/field.js";
import { apply, isLowerTriangular, range, transpose } from "../../algebra/matrices/matrix.js";
import { between, stageDefect } from "../../analysis/conditions/equations.js";
import { type Block, classOf, type Tableau, type WeightedBlock } from "../../tableau/method.js";
import { childrenOf, type Tree } from "../../tableau/trees.js";
import type { Wish } from "./wish.js";

export interface Assumptions {
  /** D(1): Σ_i b_i a_ij = b_j (1 − c_j) in each column. */
  columns?: boolean;
  /** C(2) in each row but the first that is not zero. That stage has no weight. */
  rows?: boolean;
  /** The stage defects lie in the invariant subspace that belongs to so many first diagonal entries, and b is orthogonal to it. */
  subspace?: number;
}

const firstRow = <T>(F: Field<T>, { A }: Block<T>): number =>
  A.findIndex((row) => !row.every(F.isZero));

/** Those that a solution might satisfy, the strongest first. */
export function possibleAssumptions<T>(
  F: Field<T>,
  tableau: Tableau<T>,
  { order, linear, stageOrder, weakStageOrder }: Wish,
): Assumptions[] {
  const { A, c } = tableau.base;
  const hasRowSums = A.every((row, i) => F.isZero(row.reduce(F.sub, c[i])));
  if (classOf(tableau) !== "runge-kutta" || linear || !hasRowSums) return [];
  const sizes = weakStageOrder > stageOrder && isLowerTriangular(F, A) ? A.length - 1 : 0;
  const rows = stageOrder === 1 ? [{ columns: true, rows: true }, { rows: true }] : [];
  return [
    ...between(1, sizes).map((subspace) => ({ subspace })),
    ...(order > 3 ? [...rows, { columns: true }] : []),
  ];
}

/** The rows of V = [I; X] with AV = VM, where M is the leading block of the triangular A. */
function invariantBasis<T>(F: Field<T>, { A }: Block<T>, size: number): T[][] {
  const V = range(size).map((i) => range(size).map((j) => (i === j ? F.one : F.zero)));
  for (const i of between(size, A.length - 1)) {
    const row = apply(F, transpose(V), A[i].slice(0, i)).slice();
    for (const j of range(size).reverse()) {
      const rest = between(j + 1, size - 1).reduce(
        (x, k) => F.sub(x, F.mul(row[k], A[k][j])),
        row[j],
      );
      row[j] = F.div(rest, F.sub(A[j][j], A[i][i]));
    }
    V.push(row);
  }
  return V;
}

/**
 * They give the weak stage order. With stiff accuracy bᵀV is the last row of V times M, so that row
 * is set to zero. The last entry of a defect is then a quadrature condition, which the order has.
 */
function subspaceResiduals<T>(F: Field<T>, base: Block<T>, wish: Wish, size: number): T[] {
  const V = invariantBasis(F, base, size);
  const outside = (k: number): T[] => {
    const defect = stageDefect(F, base, k);
    return apply(F, V, defect.slice(0, size))
      .map((x, i) => F.sub(x, defect[i]))
      .slice(size, wish.stifflyAccurate && k <= wish.order ? -1 : undefined);
  };
  // A stage with a row of zeros has no defect, so its column of V is not used.
  const products = wish.stifflyAccurate ? V.at(-1)! : apply(F, transpose(V), base.b);
  return [
    ...products.slice(firstRow(F, base)),
    ...between(wish.stageOrder + 1, wish.weakStageOrder).flatMap(outside),
  ];
}

export function assumptionResiduals<T>(
  F: Field<T>,
  base: WeightedBlock<T>,
  wish: Wish,
  { columns, rows, subspace }: Assumptions,
): T[] {
  const { A, b, c, bHat } = base;
  const exempt = firstRow(F, base);
  const column = (x: T, j: number): T => F.sub(x, F.mul(b[j], F.sub(F.one, c[j])));
  return [
    ...(columns ? apply(F, transpose(A), b).map(column) : []),
    ...(rows ? stageDefect(F, base, 2).with(exempt, b[exempt]) : []),
    ...(rows && bHat ? [bHat[exempt]] : []),
    ...(subspace ? subspaceResiduals(F, base, wish, subspace) : []),
  ];
}

/**
 * Whether a tree's condition follows from those of smaller or lower trees. With `rows`, to replace a
 * branch of two vertices by two leaves changes the weight by a term of the exempt stage alone. At
 * the root that term has the factor b_i = 0. Beside other branches it is a multiple of the term of
 * the tree without them. With `columns`, a root with one child is removed, and with C(q) as well
 * that gives the quadrature conditions up to q + 1.
 */
export function isAssumed(tree: Tree, { columns, rows }: Assumptions, stageOrder: number): boolean {
  const hasPair = (vertex: Tree): boolean => {
    const children = childrenOf(vertex);
    const counts = vertex === tree || children.length > 1;
    return children.some((x) => (counts && x.order === 2) || hasPair(x));
  };
  const isBush = tree.branch?.order === 1 && tree.order <= (rows ? 2 : stageOrder) + 1;
  return (!!rows && hasPair(tree)) || (!!columns && (tree.trunk?.order === 1 || isBush));
}
