// The figures of a finished method, by the exact analysis.
import { doubles, exactField } from "../../algebra/matrices/field.js";
import { analyze, type AnyAnalysis, ofRungeKutta } from "../../analysis/analyze.js";
import { seriesOfR } from "../../analysis/conditions/equations.js";
import { orderConditions } from "../../analysis/conditions/list.js";
import { baseOf, mapTableau, type Method, partOf } from "../../tableau/method.js";
import { mainEntries } from "../problem/entries.js";
import { squaredHistoryError } from "../problem/history-error.js";
import type { Wish } from "../problem/wish.js";

export interface DesignFigures {
  /** Of the objective. */
  value: number;
  /** The norms of the error coefficients of orders p + 1 and p + 2. */
  errorNorm: number;
  nextErrorNorm?: number;
  /** In A and b, or in α, Γ and b. */
  largestEntry: number;
}

/** The norm of the error coefficients of an order. For the next order, it is what `analyze` prints. */
function errorNorm(method: Method, order: number, linear = false): number {
  if (linear) {
    const [own, exponential] = [0, order].map((known) =>
      seriesOfR(exactField, method.base, known)(order),
    );
    return Math.abs(own.sub(exponential).toNumber());
  }
  const conditions = orderConditions(baseOf(method), { order }).filter((x) => x.order === order);
  return Math.hypot(...conditions.map(({ residual, symmetry }) => residual.toNumber() / symmetry));
}

const historyError = (method: Method, degree: number): number =>
  Math.sqrt(
    squaredHistoryError(
      doubles,
      mapTableau(method, (x) => x.toNumber()),
      degree,
    ),
  );

/** The figure that the wish's objective names. */
export function figureOf(
  analysis: AnyAnalysis,
  { objective, order, linear, historyDegree }: Wish,
): number {
  const { method } = analysis;
  if (typeof objective === "function") return objective(mapTableau(method, (x) => x.toNumber()));
  if (objective === "error") return errorNorm(method, order + 1, linear);
  if (objective === "history-error")
    return Math.hypot(errorNorm(method, order + 1), historyError(method, historyDegree));
  const { sspCoefficient, stability } = method.explicit
    ? analyze(partOf(method, "explicit"))
    : ofRungeKutta(analysis)!;
  const measures = {
    ssp: sspCoefficient,
    "real-interval": stability.realInterval,
    "imaginary-interval": stability.imaginaryInterval,
  };
  return measures[objective]!.value;
}

export function figuresOf(method: Method, value: number, { order, linear }: Wish): DesignFigures {
  const largestEntry = Math.max(
    ...mainEntries(exactField, method).map((x) => Math.abs(x.toNumber())),
  );
  // The trees of a pair are too many beyond the principal error.
  const next = method.explicit ? {} : { nextErrorNorm: errorNorm(method, order + 2, linear) };
  return { value, errorNorm: errorNorm(method, order + 1, linear), ...next, largestEntry };
}

/** Whether more of the objective is better. */
export const isMaximised = ({ objective }: Wish): boolean =>
  typeof objective === "string" && !objective.endsWith("error");
