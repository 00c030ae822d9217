// The order conditions and the error coefficients, by the recursion over rooted trees.
import type { Field } from "../../algebra/matrices/field.js";
import { apply, type Matrix, range, type Vector } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import {
  between,
  labelled,
  type Residual,
  stageDefect,
  stageOrderResiduals,
  weakStageOrderResiduals,
} from "../../analysis/conditions/equations.js";
import { byClass, type Tableau, type WeightedBlock } from "../../tableau/method.js";
import { childrenOf, exactDensity, type Tree, treesOfOrder } from "../../tableau/trees.js";
import { rosenbrockResiduals } from "../../tableau/rosenbrock/conditions.js";
import { rosenbrockTrees } from "../../tableau/rosenbrock/trees.js";
import { type Assumptions, isAssumed } from "./assumptions.js";
import type { Wish } from "./wish.js";

export type Weights = "b" | "bHat";

/** The condition of one tree. */
interface Term<T> {
  /** Φ − 1/γ */
  residual: () => T;
  density: bigint;
  symmetry: number;
  /** Whether it follows from the stage orders, the assumptions and the other conditions. */
  isImplied: boolean;
}

export class TreeWeights<T> {
  private readonly stages = new Map<Tree, Vector<T>>();

  constructor(
    private readonly F: Field<T>,
    private readonly tableau: Tableau<T>,
    private readonly wish: Wish,
    private readonly assumed: Assumptions = {},
  ) {}

  /** On linear problems the trees without forks remain. */
  private trees(order: number): readonly Tree[] {
    if (!this.wish.linear)
      return treesOfOrder(this.tableau.explicit ? "additive" : "autonomous", order);
    // The linear trees start with those of g, and end with the one of L alone.
    return [treesOfOrder("linear", order).at(-1)!];
  }

  /** Φ(tree) − 1/γ(tree) */
  private residual(tree: Tree, weights: Weights): T {
    const { F } = this;
    const weight = F.dot(this.blockOf(tree)[weights]!, this.stageWeights(tree));
    return F.sub(weight, F.from(rational(1, exactDensity(tree))));
  }

  private terms(order: number, weights: Weights): Term<T>[] {
    return byClass(this.tableau, {
      "runge-kutta": (): Term<T>[] =>
        this.trees(order).map((tree) => ({
          residual: () => this.residual(tree, weights),
          density: exactDensity(tree),
          symmetry: tree.symmetry,
          isImplied: this.isImplied(tree, weights),
        })),
      rosenbrock: ({ rosenbrock }) => {
        const residual = rosenbrockResiduals(this.F, rosenbrock, "ode", weights);
        return rosenbrockTrees("ode", order).map((tree) => ({
          residual: () => residual(tree),
          density: BigInt(tree.density),
          symmetry: tree.symmetry,
          isImplied: false,
        }));
      },
    });
  }

  /** τ = (Φ − 1/γ)/σ for the trees of one order. */
  errorCoefficients(order: number, weights: Weights): T[] {
    return this.terms(order, weights).map(({ residual, symmetry }) =>
      this.F.div(residual(), this.F.from(rational(symmetry))),
    );
  }

  /** γ Φ − 1 up to an order, for the trees whose conditions the stage orders do not imply. */
  conditions(order: number, weights: Weights): Residual<T>[] {
    const { F } = this;
    const name = weights === "b" ? "order" : "embedded order";
    if (this.wish.linear)
      return labelled(`the conditions of linear ${name} ${order}`, this.linear(order, weights));
    return between(1, order).flatMap((k) => {
      const scaled = this.terms(k, weights)
        .filter(({ isImplied }) => !isImplied)
        .map(({ density, residual }) => F.mul(F.from(rational(density)), residual()));
      return labelled(`the conditions of ${name} ${k}`, scaled);
    });
  }

  /**
   * b·A^k 1 = 1/(k+1)! for k < p, with (A − a_11)…(A − a_kk) in place of A^k. That gives the same
   * solutions, and equations that are far better conditioned.
   */
  private linear(order: number, weights: Weights): T[] {
    const { F, tableau } = this;
    const { A } = tableau.base;
    let stages = A.map(() => F.one);
    let targets = between(1, order).map((k) => F.from(rational(1, factorial(k))));
    return range(order).map((k) => {
      const gap = F.sub(F.dot(tableau.base[weights]!, stages), targets[0]);
      const shift = A[k]?.[k] ?? F.zero;
      stages = apply(F, A, stages).map((x, i) => F.sub(x, F.mul(shift, stages[i])));
      targets = targets.slice(1).map((x, j) => F.sub(x, F.mul(shift, targets[j])));
      return F.mul(F.from(rational(factorial(k + 1))), gap);
    });
  }

  private blockOf({ part }: Tree): WeightedBlock<T> {
    return part === "E" ? this.tableau.explicit! : this.tableau.base;
  }

  /** The matrix on the edge from a vertex to one of its children. */
  private edge(child: Tree): Matrix<T> {
    return this.blockOf(child).A;
  }

  private stageWeights(tree: Tree): Vector<T> {
    const { F, stages } = this;
    if (!stages.has(tree)) {
      const factors = childrenOf(tree).map((x) => apply(F, this.edge(x), this.stageWeights(x)));
      const product = (i: number): T => factors.reduce((y, x) => F.mul(y, x[i]), F.one);
      stages.set(tree, range(this.tableau.base.b.length).map(product));
    }
    return stages.get(tree)!;
  }

  /**
   * With stage order q, a branch of 2 to q vertices may be replaced by as many leaves. With weak
   * stage order q, so may the fan of leaves at the top of a stem.
   */
  private isImplied(tree: Tree, weights: Weights): boolean {
    const { stageOrder, weakStageOrder } = this.wish;
    if (this.tableau.explicit) return false;
    const hasSmallBranch = (root: Tree): boolean =>
      childrenOf(root).some((x) => x.order > 1 && (x.order <= stageOrder || hasSmallBranch(x)));
    const endsInFan = ({ trunk, branch }: Tree): boolean =>
      trunk?.order === 1 &&
      branch!.order > 1 &&
      ((branch!.order <= weakStageOrder && branch!.branch!.order === 1) || endsInFan(branch!));
    const { assumed } = this;
    return (
      hasSmallBranch(tree) ||
      (weights === "b" && endsInFan(tree)) ||
      isAssumed(tree, weights === "b" ? assumed : { rows: assumed.rows }, stageOrder)
    );
  }
}

/**
 * The conditions of the stage order and the weak stage order. The latter depend on each other at
 * every solution. With a `span` d, they are replaced by fewer that are sufficient: the
 * defects lie in the invariant subspace of a triangular A that belongs to its first d diagonal entries
 * (Biswas, Ketcheson, Seibold and Shirokoff, Design of DIRK schemes with high weak stage order).
 */
export function stageConditions<T>(
  F: Field<T>,
  { base }: Tableau<T>,
  { stageOrder, weakStageOrder: q }: Wish,
  span?: number,
): Residual<T>[] {
  const first = stageOrder + 1;
  const outside = (k: number): T[] =>
    range(span!)
      .reduce(
        (x, j) => apply(F, base.A, x).map((y, i) => F.sub(y, F.mul(base.A[j][j], x[i]))),
        stageDefect(F, base, k),
      )
      .slice(span);
  return [
    ...stageOrderResiduals(F, base, stageOrder),
    ...weakStageOrderResiduals(F, base, q, { first, count: span }),
    ...(span ? labelled(`weak stage order ${q}`, between(first, q).flatMap(outside)) : []),
  ];
}
