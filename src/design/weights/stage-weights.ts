// Weights d on the stages of a base, fixed one linear condition at a time.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import {
  apply,
  identity,
  type Matrix,
  range,
  stagePowers,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { fromDecimal, toDecimal } from "../../algebra/rationals/decimal.js";
import { ONE, ZERO } from "../../algebra/rationals/rational.js";
import { determinantOf } from "../../analysis/error/error-functions.js";
import { exponentialOrder } from "../../analysis/order/linear-order.js";
import { type Tree, treesOfOrder } from "../../tableau/trees.js";
import type { Block, Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { baseDigits } from "../../tableau/rounding/companion-decimals.js";

/** A condition that is only preferred may make the weights this many times larger. */
const GROWTH = 4;

const sizeOf = (x: Exact): number => (isConstant(x) ? Math.abs(x.toNumber()) : 1);

const largest = (x: Vector): number => Math.max(...x.map(sizeOf));

/** The digits in which to give further weights of a base. Undefined where its order is exact. */
export function weightDigits(base: Method): number | undefined {
  const zeroTest = new ZeroTest(base);
  if (!zeroTest.isLenient || base.parameters.length > 0) return undefined;
  exponentialOrder(zeroTest);
  return zeroTest.allExact ? undefined : baseDigits(base);
}

/** Several vectors of weights that meet conditions with the same left sides. */
export class StageWeights {
  private constructor(
    readonly vectors: Matrix,
    private readonly directions: Matrix,
    private readonly digits: number | undefined,
    private readonly isTidy: boolean,
  ) {}

  /** With `isTidy`, what is zero within rounding moves no weight, so that zeros stay zeros. */
  static free(base: Method, count: number, isTidy = false): StageWeights {
    const zeros = range(count).map(() => base.base.b.map(() => ZERO));
    return new StageWeights(zeros, identity(F, base.base.b.length), weightDigits(base), isTidy);
  }

  get size(): number {
    return Math.max(...this.vectors.map(largest));
  }

  /** With row·vectors[j] = values[j] for each j. Undefined where earlier conditions exclude that. */
  require(row: Vector, values: Vector): StageWeights | undefined {
    const { digits } = this;
    // For a rounded base, a sum that has lost all but two of its digits counts as zero.
    const gapOf = (x: Vector, value: Exact): Exact => {
      const gap = F.dot(row, x).sub(value);
      if (digits === undefined) return gap;
      const terms = row.reduce((sum, y, i) => sum + sizeOf(y) * sizeOf(x[i]), sizeOf(value));
      return sizeOf(gap) <= 10 ** (2 - digits) * terms ? ZERO : gap;
    };
    const slopes = this.directions.map((direction) => gapOf(direction, ZERO));
    const gaps = this.vectors.map((vector, j) => gapOf(vector, values[j]));
    const merit = (i: number): number =>
      slopes[i].isZero() ? -1 : sizeOf(slopes[i]) / largest(this.directions[i]);
    const pivot = range(slopes.length).reduce((best, i) => (merit(i) > merit(best) ? i : best), 0);
    if (!slopes[pivot] || slopes[pivot].isZero()) {
      return gaps.every((gap) => gap.isZero()) ? this : undefined;
    }
    const shortened = (x: Exact): Exact =>
      digits === undefined || x.toString().length < 2 * digits + 40
        ? x
        : fromDecimal(toDecimal(x, digits + 20));
    const moved = (x: Vector, gap: Exact, value: Exact): Vector => {
      const isHidden = gap.isZero() && digits !== undefined && !this.isTidy;
      const share = (isHidden ? F.dot(row, x).sub(value) : gap).div(slopes[pivot]);
      return x.map((entry, i) => shortened(entry.sub(share.mul(this.directions[pivot][i]))));
    };
    return new StageWeights(
      this.vectors.map((vector, j) => moved(vector, gaps[j], values[j])),
      this.directions.flatMap((direction, i) =>
        i === pivot ? [] : [moved(direction, slopes[i], ZERO)],
      ),
      digits,
      this.isTidy,
    );
  }

  /** With row·d = 0 for each of the rows, or undefined. */
  orthogonalTo(rows: Matrix): StageWeights | undefined {
    const zeros = this.vectors.map(() => ZERO);
    return rows.reduce<StageWeights | undefined>((met, row) => met?.require(row, zeros), this);
  }

  /** With each of the conditions in turn, as far as they can hold with weights of moderate size. */
  prefer(conditions: Iterable<{ row: Vector; values: Vector }>): StageWeights {
    const most = GROWTH * Math.max(1, this.size);
    return [...conditions].reduce<StageWeights>((met, { row, values }) => {
      const next = met.directions.length > 0 ? met.require(row, values) : met;
      return next && next.size <= most ? next : met;
    }, this);
  }
}

/** (I − zA)⁻¹ 1 = Σ P_j z^j / Σ q_j z^j, where the denominator is det(I − zA). */
function stageFunctions(base: Block): { q: Vector; degree: number; P: (j: number) => Vector } {
  const [q, stages] = [determinantOf(F, base.A), stagePowers(F, base.A)];
  const P = (j: number): Vector =>
    transpose(range(j + 1).map((i) => stages(j - i))).map((x) => F.dot(x, q.slice(0, j + 1)));
  return { q, degree: q.findLastIndex((x) => !x.isZero()), P };
}

/**
 * z dᵀ(I − zA)⁻¹ 1 is bounded at infinity exactly when d·P_j = 0 from the degree of the determinant
 * on. Gives those P_j, or none for an explicit A.
 */
export function growingTerms(base: Block): Matrix {
  const { degree, P } = stageFunctions(base);
  return degree === 0 ? [] : range(base.b.length - degree).map((extra) => P(degree + extra));
}

/** Where it is bounded, its limit is d·row. Nothing for an explicit A. */
export function limitRow(base: Block): Vector | undefined {
  const { q, degree, P } = stageFunctions(base);
  return degree === 0 ? undefined : P(degree - 1).map((x) => x.div(q[degree]));
}

/** Preferred conditions go up to trees of this order, of which there are 20. */
const LARGEST_TREE = 6;

/** The trees up to an order, each with the vector Φ for which its condition is d·Φ = 1/γ. */
export function treeConditions({ A }: Block, order: number): { row: Vector; tree: Tree }[] {
  const rows = new Map<Tree, Vector>();
  const trees = range(Math.min(order, LARGEST_TREE)).flatMap((k) =>
    treesOfOrder("autonomous", k + 1),
  );
  return trees.map((tree) => {
    const stages = tree.branch && apply(F, A, rows.get(tree.branch)!);
    const row = stages ? rows.get(tree.trunk!)!.map((x, i) => x.mul(stages[i])) : A.map(() => ONE);
    rows.set(tree, row);
    return { row, tree };
  });
}
