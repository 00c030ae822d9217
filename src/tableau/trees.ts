// Rooted trees, plain and coloured. Each class of method gives them its own weights.
import { factorial } from "../algebra/rationals/integer.js";

/**
 * The problem whose elementary differentials the trees stand for: y′ = f(y), y′ = f(y) + g(t) or
 * y′ = Ly + g(t). In the last, as in the paper's appendix, no vertex of L has two children.
 * The additive problem y′ = f_I(y) + f_E(y) is that of an IMEX pair.
 */
export type Problem = "autonomous" | "forced" | "linear" | "additive";

/** A lone vertex of f, a vertex of g with its leaves of t, or `branch` grafted on `trunk`'s root. */
export interface Tree {
  /** Ascends with the order. No child of a root has a larger index than `branch`. */
  readonly index: number;
  readonly order: number;
  /** γ */
  readonly density: number;
  /** σ */
  readonly symmetry: number;
  /** The tree stands for this derivative of g. */
  readonly derivative?: number;
  /** In an additive tree, whether the root belongs to the implicit or to the explicit part. */
  readonly part?: "I" | "E";
  readonly trunk?: Tree;
  readonly branch?: Tree;
  /** How many of the root's children equal `branch`. */
  readonly repeats: number;
}

const forests: Record<Problem, Tree[][]> = {
  autonomous: [[]],
  forced: [[]],
  linear: [[]],
  additive: [[]],
};

/** The trees with so many vertices. The quadrature condition's tree comes first. */
export function treesOfOrder(problem: Problem, order: number): readonly Tree[] {
  const forest = forests[problem];
  while (forest.length <= order) forest.push(nextTrees(problem, forest));
  return forest[order];
}

function nextTrees(problem: Problem, forest: readonly Tree[][]): Tree[] {
  const order = forest.length;
  const trees: Tree[] = [];
  let index = forest.reduce((count, { length }) => count + length, 0);
  if (problem === "forced" || problem === "linear") {
    const symmetry = Number(factorial(order - 1));
    trees.push({
      index: index++,
      order,
      density: order,
      symmetry,
      derivative: order - 1,
      repeats: 0,
    });
  }
  if (order === 1) {
    for (const part of problem === "additive" ? (["I", "E"] as const) : [undefined]) {
      trees.push({ index: index++, order, density: 1, symmetry: 1, part, repeats: 0 });
    }
  }
  for (let size = problem === "linear" ? order - 1 : 1; size > 0 && size < order; size++) {
    for (const branch of forest[size]) {
      for (const trunk of forest[order - size]) {
        if (trunk.derivative !== undefined || (trunk.branch?.index ?? 0) > branch.index) continue;
        const repeats = trunk.branch === branch ? trunk.repeats + 1 : 1;
        const density = (trunk.density / trunk.order) * branch.density * order;
        const symmetry = trunk.symmetry * branch.symmetry * repeats;
        const { part } = trunk;
        trees.push({ index: index++, order, density, symmetry, part, trunk, branch, repeats });
      }
    }
  }
  return trees;
}

/** The subtrees on the root, the largest last. */
export const childrenOf = ({ trunk, branch }: Tree): Tree[] =>
  trunk ? [...childrenOf(trunk), branch!] : [];

/** γ, which past 18 vertices is too large for a double. */
export const exactDensity = ({ order, density, trunk, branch }: Tree): bigint =>
  Number.isSafeInteger(density)
    ? BigInt(density)
    : (exactDensity(trunk!) / BigInt(trunk!.order)) * exactDensity(branch!) * BigInt(order);

/** The product of k! over the vertices that stand for a k-th derivative of g. */
export const forcingFactor = ({ derivative, trunk, branch }: Tree): number =>
  trunk ? forcingFactor(trunk) * forcingFactor(branch!) : Number(factorial(derivative ?? 0));

/** x, x^2, …, for formulas. The zeroth power is e, the vector of ones. */
export const raised = (name: string, k: number): string =>
  k === 0 ? "e" : k === 1 ? name : `${name}^${k}`;
