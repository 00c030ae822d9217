/** The ends of the steps: `time(0)` is t0 and `time(steps)` is tf. */
export interface Grid {
  steps: number;
  /** On an even grid, k may be any real number. */
  time(k: number): number;
  even: boolean;
  /** The step of an even grid, where it must be that of another grid to the last bit. */
  h?: number;
}

export function evenGrid([t0, tf]: readonly [number, number], steps: number): Grid {
  const time = (k: number): number => (k === steps ? tf : t0 + (k * (tf - t0)) / steps);
  return { steps, time, even: true };
}

export const roundingOf = (a: number, b: number): number =>
  4 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));

/**
 * How far apart two times near a step of this length may lie and be one. Those of the whole span may
 * have rounded them, but far from t = 0 or on a graded grid that is a real part of the step.
 */
export const timeRounding = (span: readonly number[], length: number): number =>
  Math.min(roundingOf(span[0], span[1]), 1e-9 * length);

/**
 * One grid for each piece between `ends`. An even grid shares out its steps, so that each piece has
 * equal steps and at least one. Any other grid gains the ends that it lacks.
 */
export function splitGrid(grid: Grid, ends: readonly number[]): Grid[] {
  const pieces = ends.length - 1;
  if (pieces === 1) return [grid];
  const [t0, tf] = [ends[0], ends[pieces]];
  const total = Math.max(grid.steps, pieces);
  let taken = 0;
  return ends.slice(1).map((end, piece) => {
    const start = ends[piece];
    if (grid.even) {
      const nearest = Math.round((total * (end - t0)) / (tf - t0));
      const steps = Math.min(Math.max(nearest, taken + 1), total - (pieces - 1 - piece)) - taken;
      taken += steps;
      return evenGrid([start, end], steps);
    }
    const times = [start];
    for (; taken < grid.steps && grid.time(taken) < end - 8 * roundingOf(end, end); taken++) {
      if (grid.time(taken) > start + 8 * roundingOf(start, start)) times.push(grid.time(taken));
    }
    times.push(end);
    return { steps: times.length - 1, time: (k) => times[k], even: false };
  });
}
