// Problems whose stiffness lies in f, where a companion cannot cure order reduction. All have the
// solution sin(3t + 2x + y) + x/2 + 2, which is positive.
import { fromTriplets, identity, multiply } from "../../linear/sparse.js";
import type { Problem } from "../problem.js";
import { type Grid, interval, square } from "./grids.js";
import { manufactured, type Mode, type SizeOptions, steady, wave } from "./manufactured.js";

const REACTION_RATE = 1e4;

const common = ({ sample }: Grid): { modes: Mode[]; span: [number, number]; steps: number[] } => ({
  modes: [...wave(sample((x, y) => 2 * x + y)), steady(sample((x) => x / 2 + 2))],
  span: [0, 1],
  steps: [20, 40, 80, 160],
});

/** u_t = Δφ(t, u) + source, with L = 0. `slope` is ∂φ/∂u. */
function diffusionOf(
  name: string,
  grid: Grid,
  potential: (t: number, u: Float64Array, out: Float64Array) => void,
  slope: (t: number, u: number) => number,
): Problem {
  const { laplacian } = grid;
  const { size, columns, values } = laplacian;
  const jacobian = { ...laplacian, values: values.slice() };
  const work = new Float64Array(size);
  return manufactured({
    name,
    L: fromTriplets({ size, rows: [], columns: [], values: [] }),
    f: (t, y, out) => {
      potential(t, y, work);
      multiply(laplacian, work, out);
    },
    jacobian: (t, y) => {
      for (let i = 0; i < size; i++) work[i] = slope(t, y[i]);
      for (let k = 0; k < values.length; k++) jacobian.values[k] = values[k] * work[columns[k]];
      return jacobian;
    },
    ...common(grid),
  });
}

/** u_t = Δ(u²)/4 + source. */
const porous = (name: string, grid: Grid): Problem =>
  diffusionOf(
    name,
    grid,
    (_, u, out) => {
      for (let i = 0; i < u.length; i++) out[i] = (u[i] * u[i]) / 4;
    },
    (_, u) => u / 2,
  );

export const porousMedium = ({ unknowns = 200 }: SizeOptions = {}): Problem =>
  porous("porous-medium", interval(unknowns));

export const porousMedium2d = ({ unknowns = 2500 }: SizeOptions = {}): Problem =>
  porous("porous-medium-2d", square(unknowns));

/** u_t = (1 + sin(5t)/2) u_xx + source. */
export function varyingDiffusion({ unknowns = 200 }: SizeOptions = {}): Problem {
  const coefficient = (t: number): number => 1 + Math.sin(5 * t) / 2;
  const potential = (t: number, u: Float64Array, out: Float64Array): void => {
    const a = coefficient(t);
    for (let i = 0; i < u.length; i++) out[i] = a * u[i];
  };
  return diffusionOf("varying-diffusion", interval(unknowns), potential, coefficient);
}

/** u_t = u_xx − 10⁴ u³ + source. */
export function stiffReaction({ unknowns = 200 }: SizeOptions = {}): Problem {
  const grid = interval(unknowns);
  const jacobian = identity(grid.laplacian.size);
  return manufactured({
    name: "stiff-reaction",
    L: grid.laplacian,
    f: (_, y, out) => {
      for (let i = 0; i < y.length; i++) out[i] = -REACTION_RATE * y[i] * y[i] * y[i];
    },
    jacobian: (_, y) => {
      for (let i = 0; i < y.length; i++) jacobian.values[i] = -3 * REACTION_RATE * y[i] * y[i];
      return jacobian;
    },
    ...common(grid),
  });
}
