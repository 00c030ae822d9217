// A companion beside its base, on the same steps.
import { type Point, slope } from "../runs/method-errors.js";
import { type Evidence, intervalsOf, NEGLIGIBLE, roughly, SLACK, slopesText } from "./evidence.js";
import { isStiff } from "./order-reduction.js";
import { type Assessment, verdictOf } from "./outcomes.js";

/** A companion fails if its error is always this many times its base's and a sound companion's. */
const FAR_WORSE = 100;
/** A companion that passes with this many times its base's error gets a word on why. */
const WORSE = 10;

/** The least ratio of the errors, over the runs in which the first is above rounding. */
function leastRatio(points: Point[], others: Point[]): number {
  const ratios = points.flatMap(({ error, mark, floor, relative }, i) => {
    const isVoid = mark === "unstable" || others[i].mark === "unstable" || relative <= NEGLIGIBLE;
    return isVoid || (floor && floor !== "coefficients") ? [] : error / others[i].error;
  });
  return ratios.length > 0 ? Math.min(...ratios) : 0;
}

/**
 * A sound companion may be less accurate than its base, through a lower order or distant nodes. So
 * it is also compared with `control`: the default companion of its order, on its nodes.
 */
export function besideBase(
  assessment: Assessment,
  { own, base, control }: { own: Point[]; base: Point[]; control(): Point[] },
): Assessment {
  const ratio = leastRatio(own, base);
  if (ratio > FAR_WORSE && leastRatio(own, control()) > FAR_WORSE) {
    const times = ratio === Infinity ? "far above" : `at least ${roughly(ratio)} times`;
    const explanation =
      `its error is ${times} its base's at every step count, and the default companion on its ` +
      "nodes does far better; derive it again, with all digits and no further requirements";
    return { ...assessment, finding: "worse-than-base", explanation, needsCompanion: true };
  }
  const last = own.findLastIndex(({ mark }, i) => !mark && !base[i].mark);
  const finest = last < 0 ? 0 : own[last].error / base[last].error;
  if (verdictOf(assessment.finding) !== "passed" || !(finest > WORSE)) return assessment;
  const explanation =
    `${assessment.explanation}; with ${own[last].steps} steps its error is ${roughly(finest)} ` +
    "times its base's, so it gains nothing here";
  return { ...assessment, explanation };
}

/**
 * With f inside the stages, a companion corrects g alone. It promises its order on steps that are
 * not stiff, and on stiff ones only to converge, no worse than its base.
 */
export function withinPromise(
  assessment: Assessment,
  evidence: Evidence,
  base: Point[],
  hasExplicitScheme: boolean,
): Assessment {
  const { finding } = assessment;
  const { points, order } = evidence;
  const tail = intervalsOf(points).slice(-2);
  if ((finding !== "order-reduction" && finding !== "pre-asymptotic") || tail.length === 0) {
    return assessment;
  }
  const own = [tail[0].coarse, tail.at(-1)!.fine];
  const plain = own.map((point) => base[points.indexOf(point)]);
  const [observedOrder, baseSlope] = [own, plain].map(([coarse, fine]) => slope(coarse, fine));
  const isNoWorse = own[1].error <= plain[1].error || observedOrder > baseSlope - SLACK;
  const seen = `the slope is ${slopesText(tail)}`;
  const wasStiff = finding === "order-reduction" || isStiff(own[1], evidence);
  if (wasStiff && isNoWorse && tail.every(({ slope }) => slope > 1 - SLACK)) {
    const beside = Number.isFinite(baseSlope) ? `, where its base has ${baseSlope.toFixed(2)}` : "";
    const explanation =
      `${seen}${beside}; with f inside the stages, a companion promises order ${order} only on ` +
      "steps that are not stiff" +
      (hasExplicitScheme ? "; unless f is stiff, --nonlinear explicit keeps it on all" : "");
    return { finding: "as-promised", explanation, observedOrder };
  }
  if (finding === "pre-asymptotic") return assessment;
  const explanation = `${seen}, which is below its base's; take more steps`;
  return { finding: "pre-asymptotic", explanation, observedOrder };
}
