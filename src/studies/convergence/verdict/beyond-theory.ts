// What the paper's theorems leave out: algebraic equations, a stiff f, and the history correction.
import type { Point } from "../runs/method-errors.js";
import {
  type Evidence,
  type Interval,
  intervalsOf,
  roughly,
  SLACK,
  slopesText,
} from "./evidence.js";
import { type Assessment, verdictOf } from "./outcomes.js";

/** The finest two intervals, if their slopes agree on less than the order and g is not to blame. */
function levelAndLow({ finding }: Assessment, evidence: Evidence): Interval[] | undefined {
  if (finding !== "pre-asymptotic" && finding !== "rounding-floor") return undefined;
  const tail = intervalsOf(evidence.points).slice(-2);
  const [before, last] = tail.map(({ slope }) => slope);
  const isLow = Math.abs(before - last) < SLACK && last <= evidence.order - 2 * SLACK;
  return isLow && !evidence.isRough() ? tail : undefined;
}

const reduction = (tail: Interval[], order: number, cause: string): Assessment => ({
  finding: "order-reduction",
  explanation: `order reduction: the order is ${slopesText(tail)}, not ${order}; ${cause}`,
  observedOrder: tail[1].slope,
});

/** The assessment on a problem whose M is singular. `damps` is whether |R(∞)| < 1. */
export function withSingularMass(
  assessment: Assessment,
  evidence: Evidence,
  damps: boolean,
): Assessment {
  const { finding, explanation } = assessment;
  if (finding === "unstable" || verdictOf(finding) === "passed") return assessment;
  const cause = damps
    ? "M is singular"
    : "M is singular, and the base does not damp errors in the algebraic unknowns, since " +
      "|R(∞)| = 1; take an L-stable base";
  // Without damping, an error of the size of the solution need not fall with more steps.
  const points = evidence.points.map((point) =>
    !damps && point.mark === "unresolved" ? { ...point, mark: undefined } : point,
  );
  const tail = levelAndLow(assessment, { ...evidence, points });
  if (!tail) {
    const needsCompanion = damps && assessment.needsCompanion;
    return { ...assessment, explanation: `${explanation}; ${cause}`, needsCompanion };
  }
  const index = damps ? ", and the order can be expected only up to index 2" : "";
  const start = tail[1].slope < 0.5 ? "; check that y0 meets the algebraic equations" : "";
  return reduction(tail, evidence.order, cause + index + start);
}

/** The assessment where h |λ| of ∂f/∂y, which is `stiffness`, is not small. */
export function withStiffF(
  assessment: Assessment,
  evidence: Evidence,
  { stiffness, isExplicit }: { stiffness: number; isExplicit: boolean },
): Assessment {
  const cause = `f is stiff (h|λ| of its Jacobian is about ${roughly(stiffness)})`;
  if (isExplicit) {
    const last = evidence.points.at(-1)!;
    if (last.mark !== "unstable" && last.mark !== "unresolved") return assessment;
    const explanation =
      `unstable with ${last.steps} steps: ${cause}, and is taken explicitly; ` +
      "use --nonlinear implicit with an implicit base, and --history to keep its order";
    return { finding: "unstable", explanation };
  }
  if (assessment.finding === "order-reduction") {
    return { ...assessment, explanation: `${assessment.explanation}; ${cause}` };
  }
  const tail = levelAndLow(assessment, evidence);
  return tail ? reduction(tail, evidence.order, cause) : assessment;
}

/** The assessment of a run with the history correction, whose degree is its order on stiff steps. */
export function withHistory(
  assessment: Assessment,
  { order, points, isRefined }: Evidence,
  degree: number,
  base: Point[],
): Assessment {
  const { steps } = points.at(-1)!;
  if (assessment.finding === "unstable" && base.at(-1)!.mark !== "unstable") {
    const explanation =
      `unstable with ${steps} steps, where its base is stable; take ` +
      `${degree > 2 ? "a lower degree" : "another base"}${isRefined ? "" : ", or more steps"}`;
    return { finding: "unstable", explanation };
  }
  const intervals = intervalsOf(points);
  const tail = intervals.slice(-2);
  const isLow = ["order-reduction", "pre-asymptotic"].includes(assessment.finding);
  const keepsDegree = tail.length > 1 && tail.every(({ slope }) => slope > degree - SLACK);
  if (!(isLow && keepsDegree && degree < order)) return assessment;
  const explanation =
    `the slope is ${slopesText(intervals)}; degree ${degree} is meant to give order ${degree} ` +
    `on stiff steps, and ${order} only on others`;
  return { finding: "as-promised", explanation, observedOrder: tail[1].slope };
}
