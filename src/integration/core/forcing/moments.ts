import {
  chebyshevNodes,
  lagrangeCoefficients,
  lagrangeValues,
} from "../../../linear/interpolation.js";
import { product, transposed } from "../../../linear/schur.js";
import { dot, largest } from "../../../linear/vector.js";
import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import { MOST_WEIGHT_GROWTH } from "../../control/tuning.js";
import type { Grid } from "../grid.js";

/** 1, A1, …, A^degree 1. The moments of a companion, and so its order, are fixed by these. */
export function krylovVectors(A: number[][], degree: number): number[][] {
  const vectors = [A.map(() => 1)];
  for (let k = 0; k < degree; k++) vectors.push(A.map((row) => dot(row, vectors[k])));
  return vectors;
}

/**
 * The companion on other nodes, for the polynomial that interpolates g there. On n nodes it has
 * the same moments A12 c^k and b2·c^k for k < n, and so the same W_0 … W_(n−1).
 */
export function interpolatedOn({ A, b, c }: NumericBlock, nodes: number[]): NumericBlock {
  const basis = c.map((x) => lagrangeValues(nodes, x));
  return { A: product(A, basis), b: product([b], basis)[0], c: nodes };
}

/** For k = 0 … order, the moments A12 c^k = k! A^(k+1) 1, with b2·c^k = k! bᵀA^k 1 as a last entry. */
function baseMoments(base: NumericBlock, order: number): number[][] {
  let factorial = 1;
  return krylovVectors(base.A, order).map((power, k) => {
    factorial *= Math.max(k, 1);
    return [...base.A, base.b].map((row) => factorial * dot(row, power));
  });
}

/** The companion on the nodes c that has the given moments, one for each node. */
function fromMoments(moments: number[][], c: number[]): NumericBlock {
  const rows = transposed(product(lagrangeCoefficients(c), moments));
  return { A: rows.slice(0, -1), b: rows.at(-1)!, c };
}

/** Whether the companion is the one that the base's moments give on its nodes. */
export function isMomentCompanion({ base, companion, rounding }: NumericMethod): boolean {
  const { A, b, c } = companion!;
  const [own, moment] = [[...A, b], fromMoments(baseMoments(base, c.length - 1), c)];
  const slack = (1e-9 + 100 * rounding) * largest(own);
  return [...moment.A, moment.b].every((row, i) =>
    row.every((x, j) => Math.abs(x - own[i][j]) <= slack),
  );
}

/** The base with a companion on nodes within the step that keeps its order at any stiffness. */
export function withMomentCompanion(base: NumericBlock, order: number): NumericMethod {
  const degree = Math.max(order, 1);
  const companion = fromMoments(baseMoments(base, degree), chebyshevNodes(degree + 1, 0, 1));
  return { name: "moment companion", base, companion, order, stiffOrder: order, rounding: 0 };
}

/**
 * Moves the method's companion to other nodes. Extrapolation magnifies the rounding of its entries,
 * by 1e8 at order 10, so the moments that its order fixes are taken from the base.
 */
function mover(method: NumericMethod): (nodes: number[]) => NumericBlock {
  const { base, companion, order, stiffOrder } = method;
  if (!companion || stiffOrder < Math.max(order, 1))
    return (nodes) => interpolatedOn(companion ?? base, nodes);
  const fixed = baseMoments(base, stiffOrder);
  const moment = (k: number): number[] => {
    const powers = companion.c.map((node) => node ** k);
    return [...companion.A, companion.b].map((row) => dot(row, powers));
  };
  return (nodes) =>
    fromMoments(
      nodes.map((_, k) => fixed[k] ?? moment(k)),
      nodes,
    );
}

/** The companion for each step: the method's own, or one of the same order on other nodes. */
export function companionSchedule(
  method: NumericMethod,
  grid: Grid,
  outsideSpan: boolean,
): (step: number) => NumericBlock {
  const own = method.companion ?? method.base;
  const { c } = own;
  const [low, high] = [Math.min(0, ...c), Math.max(1, ...c)];
  if (low === 0 && high === 1) return () => own;

  // Order p needs the moments below p, and stiff order p that of p too.
  const needed = Math.max(
    2,
    method.companion ? method.order : method.order + 1,
    method.stiffOrder + 1,
  );
  const onStepEnds =
    c.every(Number.isInteger) && new Set(c).size === c.length && c.length >= needed;
  const moved = mover(method);
  const mostWeight = MOST_WEIGHT_GROWTH * largest([...own.A, own.b]);
  return (step) => {
    const [t, h] = [grid.time(step), grid.time(step + 1) - grid.time(step)];
    const position = (k: number): number => (grid.even ? k - step : (grid.time(k) - t) / h);
    const [first, last] = [position(0), position(grid.steps)];
    const allowed = outsideSpan || (first <= low && high <= last);
    if (allowed && (grid.even || !onStepEnds)) return own;
    if (onStepEnds && high - low <= grid.steps) {
      // Nodes on the ends of other steps share their values of g.
      const centre = Math.min(Math.max(step, -low), grid.steps - high);
      const sharing = moved(c.map((node) => position(centre + node)));
      // Beside much shorter steps they crowd together, and would magnify the rounding of g.
      if (largest([...sharing.A, sharing.b]) <= mostWeight) return sharing;
    }
    const start = Math.max(first, Math.min(low, last - (high - low)));
    return moved(chebyshevNodes(needed, start, Math.min(last, start + high - low)));
  };
}
