// Each part of a wish, tested on a finished method by the exact analysis. None of this uses the
// search's own conditions.
import { type Exact, magnitude } from "../../algebra/exact.js";
import { rational } from "../../algebra/rationals/rational.js";
import { type AnyAnalysis, ofRungeKutta } from "../../analysis/analyze.js";
import { entryRequirement } from "../../analysis/conditions/requirement.js";
import { historyAnalysis } from "../../analysis/history/analysis.js";
import { requestedCorrection } from "../../analysis/history/correction.js";
import { attempt } from "../../errors.js";
import { exponentialFinding } from "../../analysis/order/linear-order.js";
import { type OrderFinding, type Property, reach } from "../../analysis/property.js";
import { exactField } from "../../algebra/matrices/field.js";
import { classOf, embeddedOf, type Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { asWritten } from "../problem/constraint.js";
import { DEFAULT_EMBEDDED_LIMIT, RATIOS } from "../problem/embedded.js";
import { embeddedEntries, mainEntries, nodesOf } from "../problem/entries.js";
import type { Wish } from "../problem/wish.js";

export interface DesignCheck {
  property: string;
  holds: boolean;
  /** How it was decided: exactly, within the rounding of decimal entries, or in floating point. */
  basis: "exact" | "rounding" | "floating-point";
}

const basisOf = (isExact: boolean): DesignCheck["basis"] => (isExact ? "exact" : "rounding");

const atLeast = (name: string, least: number, finding?: OrderFinding): DesignCheck => ({
  property: `${name} ${least}`,
  holds: !!finding && reach(finding) >= least,
  basis: basisOf(finding?.exact ?? true),
});

const has = (property: string, { holds, exact }: Property): DesignCheck => ({
  property,
  holds: !!holds,
  basis: basisOf(exact),
});

/** What the last few of 40 digits may explain. */
const ROUNDING = rational(1, 10n ** 34n);

function noneNegative(property: string, values: Exact[], { written }: Method): DesignCheck {
  const holds = (slack: Exact): boolean => values.every((x) => x.add(slack).sign() >= 0);
  const isExact = holds(exactField.zero);
  return { property, holds: isExact || (!!written && holds(ROUNDING)), basis: basisOf(isExact) };
}

function orderChecks(analysis: AnyAnalysis, wish: Wish): DesignCheck[] {
  const { method, orders, imex } = analysis;
  const { order, linear, stageOrder, weakStageOrder } = wish;
  const stages = ofRungeKutta(analysis)?.orders;
  const linearOrder = (x: Method): OrderFinding => exponentialFinding(new ZeroTest(x));
  const embedded = (): OrderFinding | undefined =>
    linear
      ? method.base.bHat && linearOrder(embeddedOf(method))
      : (imex?.findings ?? orders).embeddedOrder;
  return [
    linear
      ? atLeast("linear order", order, linearOrder(method))
      : atLeast("order", order, (imex?.findings ?? orders).order),
    ...(stageOrder > 1 ? [atLeast("stage order", stageOrder, stages?.stageOrder)] : []),
    ...(weakStageOrder > 1
      ? [atLeast("weak stage order", weakStageOrder, stages?.weakStageOrder)]
      : []),
    ...(wish.embedded
      ? [atLeast(linear ? "embedded linear order" : "embedded order", order - 1, embedded())]
      : []),
  ];
}

function estimateChecks({ method, kind, pairQuality }: AnyAnalysis, wish: Wish): DesignCheck[] {
  if (!wish.embedded || !pairQuality) return [];
  const { embeddedLimit = DEFAULT_EMBEDDED_LIMIT } = wish;
  const { atInfinity, ratios } = pairQuality;
  const room = atInfinity.value
    ? asWritten(embeddedLimit).sub(magnitude(atInfinity.value))
    : rational(-1);
  const limit = noneNegative(
    embeddedLimit === 0 ? "R̂(∞) = 0" : `|R̂(∞)| ≤ ${embeddedLimit}`,
    [room],
    method,
  );
  const sound: DesignCheck = {
    property: `ratios B ≤ ${RATIOS.B}, C ≤ ${RATIOS.C} and E ≤ ${RATIOS.E}`,
    holds: (["B", "C", "E"] as const).every(
      (name) => ratios && ratios[name] <= RATIOS[name] + 1e-9,
    ),
    basis: "floating-point",
  };
  // The printed ratios are those of a single Runge-Kutta method on nonlinear problems.
  return [
    ...(kind === "explicit"
      ? []
      : [atInfinity.exact ? limit : { ...limit, basis: basisOf(false) }]),
    ...(wish.linear || classOf(method) !== "runge-kutta" ? [] : [sound]),
  ];
}

function boundChecks(method: Method, { maxEntry, nodeRange, embedded }: Wish): DesignCheck[] {
  const checks: DesignCheck[] = [];
  if (maxEntry !== undefined) {
    const entries = [
      ...mainEntries(exactField, method),
      ...(embedded ? embeddedEntries(method) : []),
    ];
    const room = entries.map((x) => asWritten(maxEntry).sub(magnitude(x)));
    checks.push(noneNegative(`entries of at most ${maxEntry}`, room, method));
  }
  if (nodeRange) {
    const [low, high] = nodeRange.map(asWritten);
    const room = nodesOf(exactField, method).flatMap((x) => [x.sub(low), high.sub(x)]);
    checks.push(noneNegative(`nodes in [${nodeRange.join(", ")}]`, room, method));
  }
  return checks;
}

/** The angle of A(α) stability with the history correction, or 0. */
const angleOf = (method: Method, degree: number): number =>
  attempt(() => historyAnalysis(method, requestedCorrection(method, degree)!)).value?.angle ?? 0;

/** All but the user's requirements, so that any method can be judged. */
export function propertyChecks(analysis: AnyAnalysis, wish: Wish): DesignCheck[] {
  const { method, stability } = analysis;
  const { historyAngle: least, historyDegree } = wish;
  const checks = orderChecks(analysis, wish);
  if (wish.stability) {
    checks.push(
      has(
        `${wish.stability}-stability`,
        wish.stability === "L" ? stability.lStable : stability.aStable,
      ),
    );
  }
  if (wish.stifflyAccurate) checks.push(has("stiff accuracy", analysis.stiffAccuracy));
  if (least !== undefined) {
    const property = `a history angle of ${least}° at degree ${historyDegree}`;
    checks.push({
      property,
      holds: angleOf(method, historyDegree) >= least,
      basis: "floating-point",
    });
  }
  return [...checks, ...estimateChecks(analysis, wish), ...boundChecks(method, wish)];
}

/** `parameters` are the values that the family's own parameters took. */
export function requirementChecks(
  method: Method,
  { require, family }: Wish,
  parameters: Method["constants"],
): DesignCheck[] {
  return require.map((text) => {
    const { label, value, isInequality } = entryRequirement(
      { ...method, constants: { ...family?.constants, ...parameters } },
      text,
    );
    return noneNegative(label, isInequality ? [value] : [value, value.neg()], method);
  });
}
