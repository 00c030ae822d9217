// The trees of Rosenbrock methods (Hairer and Wanner, Sections IV.7 and VI.4).
import { factorial } from "../../algebra/rationals/integer.js";

/**
 * What the conditions are for: y′ = f(y) with the exact Jacobian, the same with any matrix in its
 * place, y′ = f(y, z), 0 = g(y, z) of index 1, or y′ = f(y) + g(t) with a companion for g.
 */
export type Setting = "ode" | "w" | "index-1" | "forced";

export interface RosenbrockTree {
  /** A derivative of f, the matrix that stands for the Jacobian, a derivative of the constraint, or the derivative of g(t) of one less than the order. */
  readonly vertex: "f" | "matrix" | "constraint" | "g";
  readonly children: readonly RosenbrockTree[];
  /** The power of h. A vertex of the constraint does not count. */
  readonly order: number;
  /** The weight of the tree should be 1/density. With a vertex of the matrix this is Infinity. */
  readonly density: number;
  readonly symmetry: number;
}

function joined(vertex: "f" | "matrix" | "constraint", children: RosenbrockTree[]): RosenbrockTree {
  const order = children.reduce((sum, x) => sum + x.order, vertex === "constraint" ? 0 : 1);
  const own = { f: order, matrix: Infinity, constraint: 1 }[vertex];
  const repeats = (x: RosenbrockTree, i: number): number => i + 1 - children.indexOf(x);
  return {
    vertex,
    children,
    order,
    density: children.reduce((product, x) => product * x.density, own),
    symmetry: children.reduce((product, x, i) => product * x.symmetry * repeats(x, i), 1),
  };
}

/** Each choice from the pool, with repeats, whose orders add up to `total`. */
function choices(pool: RosenbrockTree[], total: number, from = 0): RosenbrockTree[][] {
  if (total === 0) return [[]];
  return pool.flatMap((tree, i) =>
    i < from || tree.order > total
      ? []
      : choices(pool, total - tree.order, i).map((rest) => [tree, ...rest]),
  );
}

/**
 * In the setting of index 1, a vertex of the constraint with one child, or as an only child, would
 * repeat the condition of the tree without it.
 */
function nextTrees(setting: Setting, forest: RosenbrockTree[][]): RosenbrockTree[] {
  const [order, pool] = [forest.length, forest.flat()];
  const plain = choices(pool, order - 1)
    .filter((children) => children.length !== 1 || children[0].vertex !== "constraint")
    .map((children) => joined("f", children));
  if (setting === "w") return [...plain, ...forest[order - 1].map((x) => joined("matrix", [x]))];
  if (setting === "ode") return plain;
  if (setting === "forced") {
    const symmetry = Number(factorial(order - 1));
    return [{ vertex: "g", children: [], order, density: order, symmetry }, ...plain];
  }
  return [...plain, ...choices(pool, order).map((children) => joined("constraint", children))];
}

const forests: Record<Setting, RosenbrockTree[][]> = {
  ode: [[]],
  w: [[]],
  "index-1": [[]],
  forced: [[]],
};

function treesWithPower(setting: Setting, power: number): RosenbrockTree[] {
  const forest = forests[setting];
  while (forest.length <= power) forest.push(nextTrees(setting, forest));
  return forest[power];
}

/**
 * The trees whose conditions raise the order from p − 1 to p. An algebraic unknown needs one power
 * of h less, because its local errors die out where |R(∞)| < 1.
 */
export function rosenbrockTrees(setting: Setting, p: number): RosenbrockTree[] {
  return [
    ...treesWithPower(setting, p).filter(({ vertex }) => vertex !== "constraint"),
    ...treesWithPower(setting, p - 1).filter(({ vertex }) => vertex === "constraint"),
  ];
}
