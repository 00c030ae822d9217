// What the slopes of one method's errors show.
import { type Point, slope } from "../runs/method-errors.js";
import {
  type Evidence,
  type Interval,
  intervalsOf,
  NEGLIGIBLE,
  roughly,
  SLACK,
  slopesText,
  remedyOf,
  SPACING,
  stepRange,
} from "./evidence.js";
import { betterControl, hiddenReduction, isStiff, orderReduction } from "./order-reduction.js";
import type { Assessment } from "./outcomes.js";

/** A slope this far above the order is the decay of a transient, not an order. */
const STEEP = 3.5;

/** Whether the finest slopes show the order. */
function isSteady(intervals: Interval[], evidence: Evidence): boolean {
  const { order, keepsOrder } = evidence;
  const tail = intervals.slice(-2);
  const last = tail.at(-1)!.slope;
  // Where order can be lost, a steep slope may be the approach to a cusp that hides the loss.
  const steepest = order + (keepsOrder ? STEEP : tail.length > 1 ? 2 : 1.25);
  // Slopes may still be rising to the order, unless they were erratic just before.
  const rising =
    (keepsOrder || !isStiff(tail[0].fine, evidence)) &&
    !(intervals.length > 2 && intervals.at(-3)!.slope < order - 1);
  const lowest = order - (rising ? 2 : 1) * SLACK;
  const even = tail.every(({ slope, crossing }) => slope > lowest && !crossing);
  return even && last > order - SLACK && last < steepest;
}

/** Why slopes that are not the order leave the verdict as it is. */
function otherSlopes(intervals: Interval[], evidence: Evidence): string {
  const { order, keepsOrder } = evidence;
  const last = intervals.at(-1)!;
  if (last.slope > order + 0.5) {
    return `; a slope above ${order} means that the term of that order is small at these steps`;
  }
  const low = intervals.slice(0, -2).filter(({ slope }) => slope < order - SLACK);
  if (low.length === 0) return "";
  const { fine } = low.at(-1)!;
  const ofF = evidence.stiffnessOfF(fine.steps);
  if (ofF >= 1 && ofF < Infinity) {
    return `; the slopes are lower at longer steps, where f is stiff (h|λ| of its Jacobian is about ${roughly(ofF)} with ${fine.steps} steps)`;
  }
  const cause = keepsOrder
    ? "since the scheme keeps its order at any stiffness"
    : isStiff(fine, evidence)
      ? `since they rise at once, or ${remedyOf(evidence)} does no better there`
      : `since those steps are not stiff (h|λ| is about ${roughly(Math.max(fine.stiffness, ofF))} with ${fine.steps} steps)`;
  return `; the lower slopes at longer steps are not order reduction, ${cause}`;
}

/** A zero of the leading error term bends the slopes, but e · steps^order stays bounded. */
function cusp(intervals: Interval[], order: number): Assessment | undefined {
  const at = intervals.findLastIndex(({ crossing }) => crossing);
  const before = intervals.slice(Math.max(0, at - 4), at);
  if (at < 0 || at < intervals.length - 4 || before.length === 0) return undefined;
  if (before.some(({ slope, crossing }) => crossing || slope < order - SLACK)) return undefined;
  if (before.every(({ slope }) => slope > order + STEEP)) return undefined;
  const start = before[0].coarse;
  const overall = intervals.slice(at).map(({ fine }) => slope(start, fine));
  if (overall.some((value) => value < order - SLACK)) return undefined;
  const explanation =
    `order ${order}, with a cusp: the error changes sign between ${intervals[at].coarse.steps} ` +
    `and ${intervals[at].fine.steps} steps, which bends the slopes nearby but loses no order`;
  return { finding: "cusp", explanation, observedOrder: overall.at(-1) };
}

/** At high orders the errors reach rounding within a few steps, before any two slopes agree. */
function downToRounding(intervals: Interval[], evidence: Evidence): Assessment | undefined {
  const { points, order } = evidence;
  const [first, last] = [intervals[0], intervals.at(-1)!];
  if (points.at(-1)!.mark !== "floor" || points.at(-1)!.relative > NEGLIGIBLE) return undefined;
  const mean = slope(first.coarse, last.fine);
  if (first.coarse.relative <= NEGLIGIBLE || mean > order + STEEP) return withoutSlope(evidence);
  if (mean < order - SLACK || last.slope < order - 1) return undefined;
  const explanation =
    `order ${order} is reached: the mean slope is ${mean.toFixed(2)} ${stepRange(intervals)}; ` +
    "the errors fall to rounding before the single slopes settle";
  return { finding: "full-order", explanation, observedOrder: mean };
}

function floorCause({ floor }: Point): string {
  if (floor === "reference") return "the accuracy of the reference solution";
  return floor === "coefficients" ? "the rounding of the coefficients" : "rounding";
}

/** Where no two errors count. */
function withoutSlope({ points, keepsOrder }: Evidence): Assessment {
  const last = points.at(-1)!;
  if (last.mark === "floor") {
    const harmless = keepsOrder && last.relative <= NEGLIGIBLE;
    const explanation = harmless
      ? "the errors fall to rounding before an order can be measured"
      : `the errors are at the floor set by ${floorCause(last)}; ` +
        (last.floor === "reference"
          ? "give the exact solution, and check that g is smooth"
          : "take fewer steps");
    return { finding: harmless ? "accurate-to-rounding" : "rounding-floor", explanation };
  }
  if (last.mark === "unresolved") {
    const explanation = "the errors are nearly as large as the solution; take more steps";
    return { finding: "pre-asymptotic", explanation };
  }
  const explanation = `a slope needs two stable runs, with step counts at least ${SPACING} times apart`;
  return { finding: "too-few-steps", explanation };
}

function instability({ steps, stiffness, failure }: Point): Assessment {
  const cause =
    stiffness === Infinity
      ? "; M is singular, and the base amplifies errors in the algebraic unknowns"
      : `, where h|λ| is about ${roughly(stiffness)}`;
  const explanation = failure
    ? `the run with ${steps} steps stops: ${failure}`
    : `unstable with ${steps} steps${cause}; a companion cannot change the base's stability`;
  return { finding: "unstable", explanation };
}

function fromSlopes(evidence: Evidence): Assessment {
  const { points, order, keepsOrder } = evidence;
  const last = points.at(-1)!;
  if (last.mark === "unstable") return instability(last);
  const intervals = intervalsOf(points);
  if (intervals.length === 0) return withoutSlope(evidence);

  const reduction = orderReduction(intervals, evidence);
  if (reduction) return reduction;
  const tail = intervals.slice(-2);
  const observedOrder = tail.at(-1)!.slope;
  const seen = `the slope is ${slopesText(tail)}`;
  if (isSteady(intervals, evidence)) {
    const hidden = hiddenReduction(tail, evidence);
    if (hidden) return hidden;
    const explanation = `order ${order} is reached: ${seen}${otherSlopes(intervals, evidence)}`;
    const agreeing = intervals
      .slice(-3)
      .filter(({ slope }) => slope > order - SLACK && Math.abs(slope - observedOrder) < 0.5);
    return { finding: "full-order", explanation, observedOrder, firm: agreeing.length === 3 };
  }
  const bent = keepsOrder && (cusp(intervals, order) ?? downToRounding(intervals, evidence));
  if (bent) return bent;

  if (last.mark === "floor") {
    const explanation = `${seen}, and the errors reach the floor set by ${floorCause(last)} before it settles`;
    return { finding: "rounding-floor", explanation, observedOrder };
  }
  const better = betterControl(tail, evidence);
  if (better !== undefined) {
    const explanation =
      `${seen}, where ${order} is expected and ${remedyOf(evidence)} has ${better.toFixed(2)}; this suggests ` +
      "order reduction, which a wider range of step counts would confirm";
    return { finding: "pre-asymptotic", explanation, observedOrder };
  }
  // A cusp is one change of sign. More of them point to a kink.
  const hasOneCusp = intervals.slice(-4).filter(({ crossing }) => crossing).length === 1;
  const cause = intervals.slice(-3).some(({ crossing }) => crossing)
    ? hasOneCusp
      ? "the error changes sign there, as at a cusp; take more steps"
      : "the error keeps changing sign; take more steps, and check that the solution is smooth"
    : observedOrder > order
      ? "the slopes have not settled; take more steps"
      : "take more steps, and check that the solution is smooth";
  const explanation =
    `${seen}, where ${order} is expected, but ` +
    `${keepsOrder ? "this is not order reduction" : "the data do not show order reduction"}: ${cause}`;
  return { finding: "pre-asymptotic", explanation, observedOrder };
}

export function assessSlopes(evidence: Evidence): Assessment {
  const assessment = fromSlopes(evidence);
  const { observedOrder, firm } = assessment;
  if (firm || observedOrder === undefined || !evidence.isRough()) return assessment;
  const explanation =
    `g does not have ${evidence.order} smooth derivatives on the scale of these steps, ` +
    'so the slopes do not show the method\'s order; list any kink or jump under "breakpoints"';
  return { finding: "rough-forcing", explanation, observedOrder };
}
