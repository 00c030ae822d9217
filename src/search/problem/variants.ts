// The ways in which a wish is written down for the search.
import { between } from "../../analysis/conditions/equations.js";
import { kindOf } from "../../tableau/method.js";
import type { Assumptions } from "./assumptions.js";
import type { Family } from "./family.js";
import { type Axis, optimalPolynomial, type StabilityPolynomial } from "./polynomial.js";
import type { Wish } from "./wish.js";

/** One way to write the wish down. Starts take the variants in turn. */
export interface Variant {
  /** See `stageConditions`. */
  span?: number;
  /** The stability polynomial that the tableau must have. */
  polynomial?: StabilityPolynomial;
  /** They replace the conditions that they imply. */
  assumed?: Assumptions;
  /** Where the principal error can vanish, the next error terms join the objective. */
  weighsNext?: boolean;
}

export const axisOf = ({ objective }: Wish): Axis | undefined =>
  objective === "real-interval"
    ? "real"
    : objective === "imaginary-interval"
      ? "imaginary"
      : undefined;

/** Lists of variants. A later list is tried only where the earlier one gives no method. */
export function variantsOf(wish: Wish, { method }: Family): Variant[][] {
  const [axis, s, q] = [axisOf(wish), method.base.b.length, wish.weakStageOrder];
  const degree = s - +!!wish.stifflyAccurate;
  if (axis && !wish.family && degree > wish.order) {
    const polynomial = optimalPolynomial(degree, wish.order, axis);
    return polynomial ? [[{ polynomial }], [{}]] : [[{}]];
  }
  // Here few random starts meet the conditions, and more do with simplifying assumptions.
  if (wish.kind === "explicit" && !wish.linear && wish.order >= (wish.embedded ? 5 : 7)) {
    return [[{}, { assumed: { rows: true } }, { assumed: { rows: true, columns: true } }]];
  }
  if (q <= wish.stageOrder || ["explicit", "implicit"].includes(kindOf(method))) return [[{}]];
  // The defects span at least ⌊q/2⌋ dimensions, and each takes a pole from R.
  const spans = between(Math.floor(q / 2), Math.min(q, s + 1 - wish.order, s - 1));
  return [[...spans.map((span) => ({ span })), {}]];
}
