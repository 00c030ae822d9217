// Order conditions in doubles. They only break ties between readings. No verdict rests on them.
import { range } from "../../../algebra/matrices/matrix.js";
import { treesOfOrder, type Tree } from "../../../tableau/trees.js";
import type { Numeral } from "../numeral.js";

/** Relative to 1/γ, for entries of about five digits and for those of ten or more. */
const [LOOSE, TIGHT] = [2e-3, 1e-5];
const HIGHEST_ORDER = 10;

export const dot = (x: number[], y: number[]): number =>
  x.reduce((sum, v, i) => sum + v * (y[i] ?? 0), 0);
export const sumOf = (x: number[]): number => x.reduce((sum, v) => sum + v, 0);

export const isNear = (x: number, y: number): boolean =>
  Math.abs(x - y) <= 1e-3 * Math.max(1, Math.abs(y));

export const areNear = (x: Numeral[], y: Numeral[], tolerance = 1e-9): boolean =>
  range(Math.max(x.length, y.length)).every(
    (i) =>
      x[i]?.text === y[i]?.text ||
      Math.abs((x[i]?.estimate ?? 0) - (y[i]?.estimate ?? 0)) <= tolerance,
  );

function toleranceOf(A: number[][]): number {
  const isShort = (x: number, digits: number): boolean => +x.toPrecision(digits) === x;
  const long = A.flat().filter((x) => x !== 0 && !isShort(x, 3));
  return 2 * long.filter((x) => !isShort(x, 9)).length > long.length ? TIGHT : LOOSE;
}

export class Conditions {
  readonly rowSums: number[];
  private readonly known = new Map<Tree, { phi: number[]; grafted?: number[] }>();

  constructor(
    readonly A: number[][],
    private readonly tolerance = toleranceOf(A),
  ) {
    this.rowSums = A.map(sumOf);
  }

  /** The elementary weights of the stages, Φ, and AΦ once it is needed. */
  private stages(tree: Tree): { phi: number[]; grafted?: number[] } {
    if (!this.known.has(tree)) {
      const branch = tree.branch && this.stages(tree.branch);
      const grafted = branch && (branch.grafted ??= this.A.map((row) => dot(row, branch.phi)));
      const phi = grafted?.map((x, i) => x * this.stages(tree.trunk!).phi[i]);
      this.known.set(tree, { phi: phi ?? this.A.map(() => 1) });
    }
    return this.known.get(tree)!;
  }

  private highest(holds: (phi: number[], tree: Tree) => boolean, most = HIGHEST_ORDER): number {
    const test = (tree: Tree): boolean => holds(this.stages(tree).phi, tree);
    let n = 1;
    while (n <= most && treesOfOrder("autonomous", n).every(test)) n++;
    return n - 1;
  }

  /** The order of weights that should add up to 1, or of error weights, which should add up to 0. */
  order(b: number[], total: 0 | 1 = 1): number {
    if (b.every((x) => Math.abs(x) < 1e-14)) return 0;
    // Error weights can be small, so their own size sets the scale. Formulas in a rounded constant
    // have many digits too, so low orders get the benefit of the doubt.
    return this.highest((phi, { density, order }) =>
      total === 0
        ? Math.abs(dot(b, phi)) <= TIGHT * dot(b.map(Math.abs), phi.map(Math.abs)) + 1e-12
        : Math.abs(density * dot(b, phi) - 1) <= (order > 3 ? this.tolerance : LOOSE),
    );
  }

  /** The highest order that one changed weight gives, so that a typo does not hide a role. */
  mended(b: number[], total: 0 | 1 = 1): { order: number; place: number; value: number } {
    const miss = total - sumOf(b);
    const places = Math.abs(miss) > 1e-9 ? [...b.keys()] : [0];
    return places
      .map((place) => {
        const value = b[place] + miss;
        return { order: this.order(b.with(place, value), total), place, value };
      })
      .reduce((best, trial) => (trial.order > best.order ? trial : best));
  }

  /** With `change` added to one entry of A. */
  with(i: number, j: number, change: number): Conditions {
    return new Conditions(this.A.with(i, this.A[i].with(j, this.A[i][j] + change)), this.tolerance);
  }

  /** Column k of `dense` multiplies θ^(k+1), and answers for the trees with k + 1 vertices. */
  denseOrder(dense: number[][]): number {
    const columns = dense[0].map((_, k) => dense.map((row) => row[k]));
    return this.highest(
      (phi, { density, order }) =>
        columns.every((d, k) => Math.abs(density * dot(d, phi) - +(k + 1 === order)) <= LOOSE),
      Math.min(columns.length, HIGHEST_ORDER),
    );
  }
}

/** The best item by a list of criteria, each weightier than the next, and those that equal it. */
export function bestOf<T>(items: T[], criteria: (item: T) => unknown[]): T[] {
  const scored = items.map((item) => ({ item, score: criteria(item).map((x) => Number(x) || 0) }));
  const compare = (x: number[], y: number[]): number =>
    y.map((v, k) => v - x[k]).find(Boolean) ?? 0;
  scored.sort((x, y) => compare(x.score, y.score));
  return scored
    .filter(({ score }) => compare(scored[0].score, score) === 0)
    .map(({ item }) => item);
}
