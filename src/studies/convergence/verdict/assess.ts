// The verdict on one method: its exact analysis, then its slopes, then the comparison with its base.
import { toleranceText } from "../../../analysis/near-miss/search.js";
import { gainName, gainsOf } from "../../../analysis/near-miss/verdicts.js";
import { interpolatedOn, withMomentCompanion } from "../../../integration/core/forcing/moments.js";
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
      "which the entries as typed just miss; give that flag to test it";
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
  const isFStiff = own.scheme.traits.fInStages && runs.stiffnessOfF(points.at(-1)!.steps) >= 1;
  const corrected = isFStiff ? own.corrected() : undefined;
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
    remedy: corrected ? "the history correction" : "a companion",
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

/** `all` is the base, then the GARK method if there is one. */
export function assess(runs: StudyRuns, own: Candidate, all: Candidate[]): Assessment {
  const evidence = evidenceOf(runs, own, all);
  const { points, order } = evidence;
  const settled = byEntries(own, points);
  if (settled) return settled;

  let result = assessSlopes(evidence);
  if (verdictOf(result.finding) === "inconclusive") {
    const wrong = wrongExactSolution(runs, points.at(-1)!);
    if (wrong) return wrong;
  }
  const finest = points.findLast(({ mark }) => mark !== "floor");
  const stiffness = finest ? runs.stiffnessOfF(finest.steps) : 0;
  const { companion, history } = own.errors.integrator.method;
  if (stiffness >= 1 && stiffness < Infinity) {
    result = withStiffF(result, evidence, {
      stiffness,
      isExplicit: !!own.scheme.traits.stiffnessLimit,
    });
  }
  if (own.scheme.traits.fInStages && companion) {
    result = withinPromise(
      result,
      evidence,
      runs.points(all[0].errors),
      !own.errors.integrator.method.rosenbrock,
    );
  }
  const isSingular = points.at(-1)!.stiffness === Infinity;
  if (isSingular) result = withSingularMass(result, evidence, own.damps());
  if (history) result = withHistory(result, evidence, history.degree, runs.points(all[0].errors));
  if (history || evidence.remedy !== "a companion") result.needsCompanion = false;
  const isReduced = result.finding === "order-reduction" || result.finding === "as-promised";
  if (isReduced && !history && !result.needsCompanion && own.scheme.traits.fInStages) {
    result.needsHistory = (!isSingular || own.damps()) && own.corrected() !== undefined;
  }
  if (own.undecided && verdictOf(result.finding) === "passed") {
    const tail = intervalsOf(points).slice(-2);
    const explanation =
      (tail.length > 0 ? `the slope is ${slopesText(tail)}, but ` : "") +
      `the order to expect, ${order} or more, is ${undecidedText(own.undecided)}`;
    return { ...result, finding: "undecided-order", explanation };
  }
  if (own.stiffDoubt && result.finding === "order-reduction" && result.needsCompanion) {
    const explanation =
      `the slope is ${result.observedOrder!.toFixed(2)} on stiff steps, not ${order}, but whether ` +
      `W_0 … W_${order} vanish is ${undecidedText(own.stiffDoubt)}`;
    return { finding: "undecided-order", explanation, observedOrder: result.observedOrder };
  }
  if (order < own.linearOrder) {
    result.explanation += `; its order is ${own.linearOrder} only without f`;
  }
  if (own.remark) result.explanation += `; ${own.remark}`;
  if (!companion) return result;

  if (own.linearOrder < own.baseOrder) {
    result.explanation += `; the companion is built for order ${own.linearOrder}, though its base has ${own.baseOrder}`;
  }
  const { integrator } = own.errors;
  const control = (): Point[] =>
    runs.points(
      runs.control("own nodes", () => ({
        ...integrator,
        method: soundCompanion(integrator.method, own.linearOrder),
      })),
    );
  return besideBase(result, { own: points, base: runs.points(all[0].errors), control });
}
