// The errors of one method, as the rules of the verdict see them.
import { type Point, slope } from "../runs/method-errors.js";
import type { Deviation } from "../runs/study-runs.js";

/** A slope this far below the order still counts as the order. */
export const SLACK = 0.25;
/** Slopes are taken between step counts at least this far apart, so that each is new evidence. */
export const SPACING = 1.3;
/** A relative error that rounding in doubles may leave without harm. */
export const NEGLIGIBLE = 1e-11;

export interface Evidence {
  points: Point[];
  /** The order that the errors should show. */
  order: number;
  /** Whether the scheme keeps that order at any stiffness, as where W_0 … W_order vanish. */
  keepsOrder: boolean;
  /** Whether space is refined along with time. */
  isRefined: boolean;
  /** Whether f is stiff, and the base has a history correction, which is then its remedy. */
  isFStiff: boolean;
  /** The errors of the base with its remedy, on the same steps. */
  control(): Point[];
  /** How far the method is from that control before tf. */
  deviation(steps: number): Deviation | undefined;
  /** h times the largest |λ| of ∂f/∂y; 0 without f. */
  stiffnessOfF(steps: number): number;
  /** Whether g lacks the derivatives that the order needs. */
  isRough(): boolean;
}

/** What should give the base its order back. */
export const remedyOf = ({ isFStiff }: Evidence): string =>
  isFStiff ? "the history correction" : "a companion";

export interface Interval {
  coarse: Point;
  fine: Point;
  slope: number;
  /** Whether the error passes through zero in it. */
  crossing: boolean;
}

/** The intervals between errors that count, from coarse to fine. */
export function intervalsOf(points: Point[]): Interval[] {
  const stable = points.slice(points.findLastIndex(({ mark }) => mark === "unstable") + 1);
  const usable = stable.filter(({ mark }) => !mark);
  const intervals: Interval[] = [];
  let fine = usable.at(-1)!;
  for (const coarse of usable.toReversed()) {
    if (fine.steps < SPACING * coarse.steps) continue;
    const inside = stable.filter(({ steps }) => coarse.steps < steps && steps <= fine.steps);
    const crossing = inside.filter(({ reversed }) => reversed).length % 2 === 1;
    intervals.unshift({ coarse, fine, slope: slope(coarse, fine), crossing });
    fine = coarse;
  }
  return intervals;
}

export const stepRange = (intervals: Interval[]): string =>
  `from ${intervals[0].coarse.steps} to ${intervals.at(-1)!.fine.steps} steps`;

/** "2.50 to 2.70 from 10 to 40 steps". */
export function slopesText(intervals: Interval[]): string {
  const values = intervals.map(({ slope }) => slope);
  const [low, high] = [Math.min(...values), Math.max(...values)].map((x) =>
    x.toFixed(2).replace("-0.00", "0.00"),
  );
  return `${low === high ? low : `${low} to ${high}`} ${stepRange(intervals)}`;
}

/** A size to two digits: 0.6, 140 or 2.5e+7. */
export const roughly = (x: number): string =>
  x < 1e4 ? String(Number(x.toPrecision(2))) : x.toExponential(1);
