// Each part of a wish, tested on a finished method by the exact analysis. None of this uses the
// search's own conditions.
import { type Exact, magnitude } from "../../algebra/exact.js";
import { rational } from "../../algebra/rationals/rational.js";
import { type Analysis, analyze } from "../../analysis/analyze.js";
import { seriesOfR } from "../../analysis/conditions/equations.js";
import { entryRequirement } from "../../analysis/conditions/requirement.js";
import { historyAngle } from "../../analysis/history/sampled.js";
import { orderConditions } from "../../analysis/conditions/list.js";
import { exponentialFinding } from "../../analysis/order/linear-order.js";
import { type OrderFinding, type Property, reach } from "../../analysis/property.js";
import { exactField } from "../../algebra/matrices/field.js";
import { baseOf, embeddedOf, mapTableau, type Method, partOf } from "../../tableau/method.js";
import { numericBlock } from "../../tableau/numeric.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { asWritten } from "../problem/constraint.js";
import { DEFAULT_EMBEDDED_LIMIT, RATIOS } from "../problem/embedded.js";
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

function orderChecks(analysis: Analysis, wish: Wish): DesignCheck[] {
  const { method, orders, imex } = analysis;
  const { order, linear, stageOrder, weakStageOrder } = wish;
  const linearOrder = (x: Method): OrderFinding => exponentialFinding(new ZeroTest(x));
  const embedded = (): OrderFinding | undefined =>
    linear
      ? method.base.bHat && linearOrder(embeddedOf(method))
      : (imex?.findings ?? orders).embeddedOrder;
  return [
    linear
      ? atLeast("linear order", order, linearOrder(method))
      : atLeast("order", order, (imex?.findings ?? orders).order),
    ...(stageOrder > 1 ? [atLeast("stage order", stageOrder, orders.stageOrder)] : []),
    ...(weakStageOrder > 1
      ? [atLeast("weak stage order", weakStageOrder, orders.weakStageOrder)]
      : []),
    ...(wish.embedded
      ? [atLeast(linear ? "embedded linear order" : "embedded order", order - 1, embedded())]
      : []),
  ];
}

function estimateChecks({ method, kind, pairQuality }: Analysis, wish: Wish): DesignCheck[] {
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
  // The printed ratios are those of a single method on nonlinear problems.
  return [
    ...(kind === "explicit"
      ? []
      : [atInfinity.exact ? limit : { ...limit, basis: basisOf(false) }]),
    ...(wish.linear || method.explicit ? [] : [sound]),
  ];
}

function boundChecks(method: Method, { maxEntry, nodeRange, embedded }: Wish): DesignCheck[] {
  const blocks = [method.base, ...(method.explicit ? [method.explicit] : [])];
  const checks: DesignCheck[] = [];
  if (maxEntry !== undefined) {
    const entries = blocks.flatMap(({ A, b, bHat = [] }) => [
      ...A.flat(),
      ...b,
      ...(embedded ? bHat : []),
    ]);
    const room = entries.map((x) => asWritten(maxEntry).sub(magnitude(x)));
    checks.push(noneNegative(`entries of at most ${maxEntry}`, room, method));
  }
  if (nodeRange) {
    const [low, high] = nodeRange.map(asWritten);
    const room = blocks.flatMap(({ c }) => c.flatMap((x) => [x.sub(low), high.sub(x)]));
    checks.push(noneNegative(`nodes in [${nodeRange.join(", ")}]`, room, method));
  }
  return checks;
}

/** All but the user's requirements, so that any method can be judged. */
export function propertyChecks(analysis: Analysis, wish: Wish): DesignCheck[] {
  const { method, stability } = analysis;
  const { historyAngle: least, historyDegree = wish.order } = wish;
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
    const angle = historyAngle(numericBlock(method.base), historyDegree) ?? 0;
    const property = `a history angle of ${least}° at degree ${historyDegree}`;
    checks.push({ property, holds: angle >= least, basis: "floating-point" });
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

/** The norm of the error coefficients of an order. For the next order, it is what `analyze` prints. */
export function errorNorm(method: Method, order: number, linear = false): number {
  if (linear) {
    const [own, exponential] = [0, order].map((known) =>
      seriesOfR(exactField, method.base, known)(order),
    );
    return Math.abs(own.sub(exponential).toNumber());
  }
  const conditions = orderConditions(baseOf(method), { order }).filter((x) => x.order === order);
  return Math.hypot(...conditions.map(({ residual, symmetry }) => residual.toNumber() / symmetry));
}

/** The figure that the wish's objective names. */
export function figureOf(analysis: Analysis, { objective, order, linear }: Wish): number {
  const { method } = analysis;
  if (typeof objective === "function") return objective(mapTableau(method, (x) => x.toNumber()));
  if (objective === "error") return errorNorm(method, order + 1, linear);
  const { sspCoefficient, stability } = method.explicit
    ? analyze(partOf(method, "explicit"))
    : analysis;
  const measures = {
    ssp: sspCoefficient,
    "real-interval": stability.realInterval,
    "imaginary-interval": stability.imaginaryInterval,
  };
  return measures[objective]!.value;
}
