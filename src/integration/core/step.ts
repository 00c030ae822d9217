import type { Problem } from "../../problems/problem.js";
import { roundingOf, type Grid } from "./grid.js";

/** The time between two breakpoints, on which g and f are smooth. */
export interface Segment {
  start: number;
  end: number;
  /** Where g and f are evaluated for the two ends: just inside, if a limit is wanted. */
  first: number;
  last: number;
  /** Its fixed steps. */
  grid?: Grid;
  /** Whether g may be evaluated beyond the ends. */
  open?: boolean;
}

export interface Step {
  t: number;
  /** The size that the stages use. It is end − t, but for the rounding of the times. */
  h: number;
  end: number;
  /** How many steps of its segment come before it. */
  index: number;
  segment: Segment;
}

/** A step could not be taken. A shorter one may succeed. */
export class StepFailure extends Error {
  constructor(
    message: string,
    readonly kind: "value" | "newton" | "singular",
  ) {
    super(message);
  }
}

/** t0, the breakpoints inside the span, and tf. Times that differ by rounding are one. */
export function segmentEnds({ span: [t0, tf], breakpoints = [] }: Problem): number[] {
  const ends = [t0];
  const apart = (a: number, b: number): boolean => b - a > 16 * roundingOf(a, b);
  for (const t of Float64Array.from(breakpoints).sort()) {
    if (apart(ends.at(-1)!, t) && apart(t, tf)) ends.push(t);
  }
  return [...ends, tf];
}

/** The place of the first of the ascending `times` that is later than t. */
export function firstAfter(times: readonly number[], t: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] > t) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * A segment with limits at both ends. They are taken 16 units of rounding inside, since a formula
 * such as sign(3t − 1) jumps only near the double that stands for 1/3.
 */
export function closedSegment(start: number, end: number): Segment {
  const scale = Math.min(1, end - start);
  const inset = (t: number): number => Math.min(4 * roundingOf(t, scale), (end - start) / 8);
  return { start, end, first: start + inset(start), last: end - inset(end) };
}

/** A span without breakpoints. g may switch on at t0, so it is taken at the next double. */
export function wholeSpan(start: number, end: number): Segment {
  const inset = (t: number): number => Number.EPSILON * (Math.abs(t) || 1e-30 * (end - start));
  return { start, end, first: start + inset(start), last: end - inset(end) };
}

/** The time from a step's start to t. The start of an equal step is known better than it is stored. */
export const elapsed = ({ t: start, h, index, segment }: Step, t: number): number =>
  segment.grid?.even ? t - segment.start - index * h : t - start;

/** The time at which to evaluate g for t. */
export const within = ({ first, last, open }: Segment, t: number): number =>
  open ? t : Math.min(Math.max(t, first), last);

/** The time at which to evaluate f for the stage at c. A stage outside the step keeps its time. */
export const stageTime = ({ t, h, segment }: Step, c: number): number =>
  Math.abs(c - 0.5) < 0.5 + 1e-12 ? within(segment, t + c * h) : t + c * h;
