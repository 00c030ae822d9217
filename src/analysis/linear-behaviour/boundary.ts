// The boundary of a region of the complex plane, from a test of whether a point is inside.
import { contours } from "d3-contour";
import type { Complex } from "../../algebra/matrices/complex.js";

export type Inside = (x: number, y: number) => boolean;

interface Grid {
  columns: number;
  rows: number;
  point(i: number, j: number): Complex;
}

/** The last point inside, on the way from a point inside to one outside. */
export function crossing(isInside: Inside, from: Complex, to: Complex, bisections = 30): Complex {
  for (let k = 0; k < bisections; k++) {
    const middle: Complex = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    if (isInside(middle[0], middle[1])) from = middle;
    else to = middle;
  }
  return from;
}

/** Closed curves round the marked nodes. Where those reach its edge, they close outside the grid. */
function rings(isInside: Inside, grid: Grid, marked: number[], bisections: number): Complex[][] {
  const { columns, rows, point } = grid;
  // Marching squares puts each vertex midway between a marked node and one that is not.
  const refined = ([x, y]: number[]): Complex => {
    const [i, j] = [x - 0.5, y - 0.5];
    if (i < 0 || j < 0 || i > columns - 1 || j > rows - 1) return point(i, j);
    const [low, high] = [Math.floor, Math.ceil].map((round) => point(round(i), round(j)));
    return marked[Math.floor(j) * columns + Math.floor(i)]
      ? crossing(isInside, low, high, bisections)
      : crossing(isInside, high, low, bisections);
  };
  const polygons = contours().size([columns, rows]).smooth(false).contour(marked, 0.5).coordinates;
  return polygons.flat().map((ring) => ring.map(refined));
}

/** The part of the plane with left ≤ Re z ≤ right and |Im z| ≤ top. */
export interface Window {
  left: number;
  right: number;
  top: number;
}

/** Closed curves round a region that is symmetric about the real axis. Holes wind the other way. */
export function boundaryIn(isInside: Inside, window: Window, cells = 30_000): Complex[][] {
  const { left, right, top } = window;
  const step = Math.sqrt((2 * top * (right - left)) / cells);
  // The grid overhangs the window, and its nodes avoid both axes.
  const first = Math.floor(left / step) - 3;
  const [columns, half] = [Math.ceil(right / step) + 3 - first, Math.ceil(top / step) + 3];
  const point = (i: number, j: number): Complex => [
    (first + i + 0.5) * step,
    (j - half + 0.5) * step,
  ];
  const marked = new Array<number>(columns * 2 * half);
  for (let j = 0; j < half; j++) {
    for (let i = 0; i < columns; i++) {
      const mark = +isInside(...point(i, half + j));
      marked[(half + j) * columns + i] = marked[(half - 1 - j) * columns + i] = mark;
    }
  }
  return rings(isInside, { columns, rows: 2 * half, point }, marked, 10);
}

/** Beyond this a bounded function has all but reached its limit, and doubles start to cancel. */
export const FAR = 1e4;

/** The nodes that a path inside the region joins to the first node. */
function connected(isInside: Inside, { columns, rows, point }: Grid): number[] {
  const marked = new Array<number>(columns * rows).fill(0);
  const pending = [[0, 0]];
  marked[0] = 1;
  for (const [i, j] of pending) {
    for (const [k, l] of [
      [i + 1, j],
      [i - 1, j],
      [i, j + 1],
      [i, j - 1],
    ]) {
      if (k < 0 || l < 0 || k >= columns || l >= rows || marked[l * columns + k]) continue;
      if (!isInside(...point(k, l))) continue;
      marked[l * columns + k] = 1;
      pending.push([k, l]);
    }
  }
  return marked;
}

/**
 * Points on the edge of the part of {|R| ≤ 1} that lies in the left half-plane and touches zero.
 * Conjugates are left out, and so are far islands, where no step size is ever chosen.
 */
export function stabilityEdge(size: (x: number, y: number) => number, cells: number): Complex[] {
  const isStable: Inside = (x, y) => size(x, y) <= 1 + 1e-12;
  let edge: Complex[] = [];
  // The box grows until it holds the region. Each box adds the edge that the one before cut off.
  for (let side = 4, covered = 0; covered < FAR; [covered, side] = [side, side * 2]) {
    const point = (i: number, j: number): Complex => [(-i * side) / cells, (j * side) / cells];
    const grid = { columns: cells + 1, rows: cells + 1, point };
    const found = rings(isStable, grid, connected(isStable, grid), 30)
      .flatMap((ring) => ring.slice(1))
      .filter(([x, y]) => y >= 0 && Math.max(-x, y) >= covered);
    const within = found.filter(([x, y]) => Math.max(-x, y) <= side);
    edge = [...edge, ...within.map(([x, y]): Complex => [Math.min(x, 0), y])];
    if (within.length === found.length) break;
  }
  return edge;
}

/**
 * How far a ray from zero stays in the region, to about ten digits; Infinity if it is still there
 * at `end`. The ray is sampled in steps of 0.5%.
 */
export function reachAlong(isInside: Inside, [x, y]: Complex, end = 1e6): number {
  for (let [last, r] = [0, 1e-3]; last < end; [last, r] = [r, 1.005 * r]) {
    if (isInside(r * x, r * y)) continue;
    return crossing((t) => isInside(t * x, t * y), [last, 0], [r, 0])[0];
  }
  return Infinity;
}
