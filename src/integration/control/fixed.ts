import { InputError } from "../../errors.js";
import { maxNorm } from "../../linear/vector.js";
import type { Problem } from "../../problems/problem.js";
import type { NumericMethod } from "../../tableau/numeric.js";
import type { StepControl } from "../core/drive.js";
import { roundingOf, splitGrid, timeRounding, type Grid } from "../core/grid.js";
import { closedSegment, segmentEnds, StepFailure, type Segment, type Step } from "../core/step.js";
import { Overflow, short } from "../stopped.js";

/** On an uneven grid, this many step sizes keep their factors. */
const STEP_SIZES_KEPT = 4;

/** The mean step must be this many times longer than the rounding of its times. */
const SHORTEST_STEP = 64;

/** The grid, divided at the problem's breakpoints. */
export function fixedSegments(method: NumericMethod, problem: Problem, grid: Grid): Segment[] {
  const { span, pole = -Infinity, breakpoints = [] } = problem;
  if (problem.g && (span[1] - span[0]) / grid.steps < SHORTEST_STEP * roundingOf(...span)) {
    throw new InputError(
      `with ${grid.steps} steps, double precision cannot tell the times near t0 = ${span[0]} apart; ` +
        "take fewer steps, or count the time from t0",
    );
  }
  if (breakpoints.length > 0) {
    const ends = segmentEnds(problem);
    return splitGrid(grid, ends).map((grid, k) => ({
      ...closedSegment(ends[k], ends[k + 1]),
      grid,
    }));
  }
  const reach = Math.min(...(method.companion ?? method.base).c) * (grid.time(1) - span[0]);
  const open = !!problem.forcingOutsideSpan && span[0] + 1.001 * reach > pole;
  return [{ start: span[0], end: span[1], first: span[0], last: span[1], grid, open }];
}

/** Steps that are given in advance. */
export class FixedSteps implements StepControl {
  readonly total: number;
  readonly sizesKept: number;
  /** The largest entry that the solution has reached. */
  peak = 0;
  private taken = 0;
  private piece = 0;
  private index = 0;
  private sizes: number[] = [];

  /** `explain` gives the likely cause of a step that failed from y. */
  constructor(
    private readonly segments: Segment[],
    private readonly span: readonly number[],
    private readonly explain: (step: Step, y: Float64Array, failure?: StepFailure) => string,
  ) {
    this.total = segments.reduce((sum, { grid }) => sum + grid!.steps, 0);
    this.sizesKept = segments.length === 1 && segments[0].grid!.even ? 1 : STEP_SIZES_KEPT;
  }

  next(y: Float64Array): Step | undefined {
    if (this.taken === 0) this.peak = maxNorm(y);
    const { index } = this;
    const segment = this.segments[this.piece];
    if (!segment) return undefined;
    const grid = segment.grid!;
    const [t, end] = [grid.time(index), grid.time(index + 1)];
    if (index === 0 || !grid.even) {
      const length = grid.even ? (grid.h ?? (segment.end - segment.start) / grid.steps) : end - t;
      // Sizes that differ by the rounding of the times are one size, with one factorisation.
      const rounding = timeRounding(this.span, length) / (grid.even ? grid.steps : 1);
      const h = this.sizes.find((size) => Math.abs(size - length) <= rounding) ?? length;
      this.sizes = [h, ...this.sizes.filter((size) => size !== h)].slice(0, STEP_SIZES_KEPT);
    }
    return { t, h: this.sizes[0], end, index, segment };
  }

  accepts(step: Step, y: Float64Array, result: Float64Array): boolean {
    this.peak = Math.max(this.peak, maxNorm(result));
    if (!Number.isFinite(this.peak)) throw this.ending("the solution overflowed", step, y);
    this.taken++;
    if (++this.index === step.segment.grid!.steps) [this.piece, this.index] = [this.piece + 1, 0];
    return true;
  }

  recover(step: Step, y: Float64Array, error: unknown): void {
    if (error instanceof StepFailure) throw this.ending(error.message, step, y, error);
    if (error instanceof InputError)
      error.message += ` (in step ${this.taken + 1} of ${this.total})`;
    throw error;
  }

  private ending(event: string, step: Step, y: Float64Array, failure?: StepFailure): Overflow {
    const place = `in step ${this.taken + 1} of ${this.total} (t = ${short(step.end)})`;
    return new Overflow(`${event} ${place}: ${this.explain(step, y, failure)}`);
  }
}
