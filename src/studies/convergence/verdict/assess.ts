// The verdict on one method: its exact analysis, then its slopes, then the comparison with its base.
import { toleranceText } from "../../../analysis/near-miss/search.js";
import { gainName, gainsOf } from "../../../analysis/near-miss/verdicts.js";
import { interpolatedOn, withMomentCompanion } from "../../../integration/core/forcing/moments.js";
import { isRungeKutta } from "../../../tableau/method.js";
import { undecidedText } from "../../../tableau/rounding/verdict.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import type { Integrator } from "../runs/measured-problem.js";
import type { MethodErrors, Point } from "../runs/method-errors.js";
import { isRough } from "../runs/roughness.js";
import type { StudyRuns } from "../runs/study-runs.js";
import type { Run } from "../validation.js";
import { besideBase, withinPromise } from "./base-comparison.js";
import { withHistory, withSingularMass, withStiffF } from "./beyond-theory.js";
import { type Evidence, intervalsOf, SLACK, slopesText } from "./evidence.js";
import type { Expectation } from "./expectation.js";
import { type Assessment, verdictOf } from "./outcomes.js";
import { assessSlopes } from "./slopes.js";

/** A method in a study: its errors, and what it promises. */
export interface Candidate extends Expectation {
  errors: MethodErrors;
  history?: Run["history"];
  /** Its base with the default history correction, if it has one. */
  corrected(): Integrator | undefined;
}

/** The finding where the entries decide it, whatever the slopes are. */
function byEntries(own: Candidate, points: Point[]): Assessment | undefined {
  const { fault, typo, nearMiss, order } = own;
  const tail = intervalsOf(points).slice(-2);
  if (nearMiss) {
    const gains = gainsOf(nearMiss).map(([key, value]) => gainName(key, value));
    const explanation =
      `a near miss: with --tolerance ${toleranceText(nearMiss)} it has ${gains.join(" and ")}, ` +
      "which the entries as typed just miss; give that tolerance to test it";
    return { finding: "undecided-order", explanation };
  }
  if (!fault && !typo) return undefined;
  const converges = tail.length > 0 && tail.at(-1)!.slope > Math.min(order, 2) - SLACK;
  const contrast =
    converges &&
    `The slope of ${slopesText(tail)} does not clear it, since such a tableau can still converge`;
  const explanation = [fault, typo, contrast].filter(Boolean).join(". ");
  return { finding: fault ? "deficient-tableau" : "suspect-entry", explanation };
}

/** The default companion of a method's order, on its nodes. */
function soundCompanion(
  { base, companion, rosenbrock }: NumericMethod,
  order: number,
): NumericMethod {
  const nodes = [...new Set(companion!.c)];
  const sound = withMomentCompanion(base, Math.min(order, nodes.length - 1));
  return { ...sound, rosenbrock, companion: interpolatedOn(sound.companion!, nodes) };
}

function evidenceOf(runs: StudyRuns, own: Candidate, all: Candidate[]): Evidence {
  const { order, keepsOrder, errors } = own;
  const points = runs.points(errors);
  const { base, rosenbrock } = errors.integrator.method;
  const hasStiffF = own.scheme.traits.fInStages && runs.stiffnessOfF(points.at(-1)!.steps) >= 1;
  const corrected = hasStiffF ? own.corrected() : undefined;
  const isSound = (each: Candidate): boolean =>
    each.keepsOrder && !each.fault && each.order >= order && !each.errors.integrator.method.history;
  const control = (): MethodErrors =>
    corrected
      ? runs.control("history", () => corrected)
      : (all.find(isSound)?.errors ??
        runs.control("moments", () => ({
          method: { ...withMomentCompanion(base, own.baseOrder), rosenbrock },
        })));
  return {
    points,
    order,
    keepsOrder,
    isRefined: runs.isRefined,
    stiffnessOfF: (steps) => runs.stiffnessOfF(steps),
    isRough: () => isRough(runs.finest.system, order, points.at(-1)!.steps),
    isFStiff: corrected !== undefined,
    control: () => runs.points(control()),
    deviation: (steps) => runs.deviation([errors, control()], steps),
  };
}

/** The formula given as exact may solve another problem, such as the PDE behind this one. */
function wrongExactSolution(runs: StudyRuns, last: Point): Assessment | undefined {
  const defect = runs.exactDefect();
  if (defect < 0.1 * last.error || defect === 0) return undefined;
  const explanation =
    `the exact solution given is ${defect.toExponential(1)} away from the solution of this ` +
    "system at tf; correct it, or leave it out to compare with a fine run";
  return { finding: "wrong-exact-solution", explanation };
}

/** The finding of the slopes, revised for a stiff f, a singular M or the history correction. */
function withCauses(
  found: Assessment,
  runs: StudyRuns,
  own: Candidate,
  evidence: Evidence,
  base: Point[],
): Assessment {
  const { points, isFStiff } = evidence;
  const { method } = own.errors.integrator;
  const { companion, history } = method;
  const { fInStages, stiffnessLimit } = own.scheme.traits;
  const finest = points.findLast(({ mark }) => mark !== "floor");
  const stiffness = finest ? runs.stiffnessOfF(finest.steps) : 0;
  const isSingular = points.at(-1)!.stiffness === Infinity;
  let result = found;
  if (stiffness >= 1 && stiffness < Infinity) {
    result = withStiffF(result, evidence, { stiffness, isExplicit: !!stiffnessLimit });
  }
  if (fInStages && companion) result = withinPromise(result, evidence, base, isRungeKutta(method));
  if (isSingular) result = withSingularMass(result, evidence, own.damps());
  if (history) {
    return { ...withHistory(result, evidence, history.degree, base), needsCompanion: false };
  }
  const needsCompanion = result.needsCompanion && !isFStiff;
  const isReduced = result.finding === "order-reduction" || result.finding === "as-promised";
  const isCurable = isReduced && fInStages && !needsCompanion && (!isSingular || own.damps());
  return { ...result, needsCompanion, needsHistory: isCurable && !!own.corrected() };
}

/** Where the entries leave open what the slopes should have been. */
function byDoubts(result: Assessment, own: Candidate, points: Point[]): Assessment | undefined {
  const { order, undecided, stiffDoubt } = own;
  const doubt = undecided
    ? `the order to expect, ${order} or more, is ${undecidedText(undecided)}`
    : own.doubt;
  if (doubt && verdictOf(result.finding) === "passed") {
    const tail = intervalsOf(points).slice(-2);
    const explanation = (tail.length > 0 ? `the slope is ${slopesText(tail)}, but ` : "") + doubt;
    return { ...result, finding: "undecided-order", explanation };
  }
  if (!(stiffDoubt && result.finding === "order-reduction" && result.needsCompanion)) return;
  const explanation =
    `the slope is ${result.observedOrder!.toFixed(2)} on stiff steps, not ${order}, but whether ` +
    `W_0 … W_${order} vanish is ${undecidedText(stiffDoubt)}`;
  return { finding: "undecided-order", explanation, observedOrder: result.observedOrder };
}

/** `all` is the base, then the GARK method or the corrected base if there is one. */
export function assess(runs: StudyRuns, own: Candidate, all: Candidate[]): Assessment {
  const evidence = evidenceOf(runs, own, all);
  const { points } = evidence;
  const settled = byEntries(own, points);
  if (settled) return settled;

  const bySlopes = assessSlopes(evidence);
  if (verdictOf(bySlopes.finding) === "inconclusive") {
    const wrong = wrongExactSolution(runs, points.at(-1)!);
    if (wrong) return wrong;
  }
  const base = own === all[0] ? points : runs.points(all[0].errors);
  const found = withCauses(bySlopes, runs, own, evidence, base);
  const doubt = byDoubts(found, own, points);
  if (doubt) return doubt;

  const { order, linearOrder, baseOrder, remark } = own;
  const { integrator } = own.errors;
  const { companion } = integrator.method;
  const remarks = [
    order < linearOrder && `its order is ${linearOrder} only without f`,
    remark,
    companion &&
      linearOrder < baseOrder &&
      `the companion is built for order ${linearOrder}, though its base has ${baseOrder}`,
  ];
  const result = {
    ...found,
    explanation: [found.explanation, ...remarks].filter(Boolean).join("; "),
  };
  if (!companion) return result;
  const sound = (): Integrator => ({
    ...integrator,
    method: soundCompanion(integrator.method, linearOrder),
  });
  const control = (): Point[] => runs.points(runs.control("own nodes", sound));
  return besideBase(result, { own: points, base, control });
}
