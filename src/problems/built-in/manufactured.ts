// Problems with a chosen solution u: g = M u′ − L u − f(t, u) makes it exact for the discrete system.
import { checkWhole } from "../../errors.js";
import { combine } from "../../linear/combine.js";
import { multiply, type SparseMatrix } from "../../linear/sparse.js";
import { addScaled, type Term } from "../../linear/vector.js";
import type { Problem } from "../problem.js";

const MOST_UNKNOWNS = 2_000_000;

export interface SizeOptions {
  /** About how many unknowns the problem has. */
  unknowns?: number;
}

export const checkUnknowns = (unknowns: number): number =>
  checkWhole("the number of unknowns", unknowns, 1, MOST_UNKNOWNS);

/** One term shape · value(t) of a solution. */
export interface Mode {
  shape: Float64Array;
  value(t: number): number;
  derivative(t: number): number;
}

/** amplitude · sin(3t + phase), as two modes. */
export function wave(phase: Float64Array, amplitude: (i: number) => number = () => 1): Mode[] {
  return [
    {
      shape: phase.map((x, i) => amplitude(i) * Math.cos(x)),
      value: (t) => Math.sin(3 * t),
      derivative: (t) => 3 * Math.cos(3 * t),
    },
    {
      shape: phase.map((x, i) => amplitude(i) * Math.sin(x)),
      value: (t) => Math.cos(3 * t),
      derivative: (t) => -3 * Math.sin(3 * t),
    },
  ];
}

export const steady = (shape: Float64Array): Mode => ({
  shape,
  value: () => 1,
  derivative: () => 0,
});

/** L v, from the differences of v, so that the entries of a fine grid cancel without rounding. */
function accurateProduct(
  { rowStart, columns, values }: SparseMatrix,
  v: Float64Array,
): Float64Array {
  return v.map((own, i) => {
    let [sum, rowSum] = [0, 0];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      sum += values[k] * (v[columns[k]] - own);
      rowSum += values[k];
    }
    return sum + rowSum * own;
  });
}

interface Definition extends Pick<Problem, "name" | "span" | "steps" | "jacobian" | "kinds"> {
  L: SparseMatrix;
  M?: SparseMatrix;
  modes: Mode[];
  /** Writes f(t, y) to `out`. */
  f?: (t: number, y: Float64Array, out: Float64Array) => void;
}

export function manufactured({ modes, f, ...rest }: Definition): Problem {
  const { L, M, span } = rest;
  const vector = (): Float64Array => new Float64Array(L.size);
  const images = modes.map(({ shape }) => {
    const mass = M ? vector() : shape;
    if (M) multiply(M, shape, mass);
    return { mass, operator: accurateProduct(L, shape) };
  });
  const solution = (t: number, out = vector()): Float64Array => {
    const terms = modes.map(({ shape, value }): Term => [value(t), shape]);
    return combine(out, terms);
  };
  const [forcing, state, term] = [vector(), vector(), vector()];
  const g = (t: number): Float64Array => {
    const terms = modes.flatMap(({ value, derivative }, k): Term[] => [
      [derivative(t), images[k].mass],
      [-value(t), images[k].operator],
    ]);
    combine(forcing, terms);
    if (!f) return forcing;
    f(t, solution(t, state), term);
    addScaled(forcing, -1, term);
    return forcing;
  };
  const result = vector();
  return {
    ...rest,
    g,
    ...(f && { f: (t, y) => (f(t, y, result), result) }),
    y0: solution(span[0]),
    exact: (t) => solution(t),
    forcingOutsideSpan: true,
  };
}
