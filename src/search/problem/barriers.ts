// Wishes that a theorem rules out. The sources are Butcher, Numerical Methods for Ordinary
// Differential Equations; Hairer and Wanner, Solving Ordinary Differential Equations II; and
// Gottlieb, Ketcheson and Shu, Strong Stability Preserving Runge-Kutta and Multistep Time
// Discretizations.
import { InputError, MathError } from "../../errors.js";
import { kindOf, type Method } from "../../tableau/method.js";
import type { Wish } from "./wish.js";

/** The fewest stages of an explicit method of order 0, 1, 2, …. From order 8 on, p + 3 or more. */
const EXPLICIT_STAGES = [0, 1, 2, 3, 4, 6, 7, 9];

function explicitBarrier(wish: Wish, s: number): string | false {
  const { order: p, weakStageOrder: q, linear } = wish;
  const fewest = linear ? p : (EXPLICIT_STAGES[p] ?? p + 3);
  return (
    (s < fewest && `an explicit method of order ${p} needs at least ${fewest} stages`) ||
    (s === 4 &&
      p === 4 &&
      !linear &&
      !!wish.embedded &&
      "an explicit pair of orders 4 and 3 needs at least 5 stages") ||
    (wish.objective === "ssp" &&
      !linear &&
      p > 4 &&
      "no explicit method of order above 4 has a positive SSP coefficient") ||
    (p > 1 &&
      p + q > s + 1 &&
      !wish.family?.explicit &&
      `an explicit method of order ${p} and weak stage order ${q} needs at least ${p + q - 1} stages`)
  );
}

function barrierOf(wish: Wish, family: Method): string | false {
  const { order: p, stageOrder, stability, stifflyAccurate, objective } = wish;
  const [kind, s] = [kindOf(family), family.base.b.length];
  if (family.explicit && explicitBarrier(wish, s)) return explicitBarrier(wish, s);
  if (kind === "explicit") {
    return (
      (!!(stability || wish.historyAngle) && "an explicit method has a bounded stability region") ||
      explicitBarrier(wish, s) ||
      (stageOrder > 1 && "an explicit method has stage order 1")
    );
  }
  if (objective === "ssp" && p > 6 && !wish.linear) {
    return "no Runge-Kutta method of order above 6 has a positive SSP coefficient";
  }
  if (objective === "ssp" && p > 4 && !wish.linear && wish.kind === "sdirk") {
    return "no SDIRK method of order above 4 has a positive SSP coefficient";
  }
  const startsExplicit = family.base.A[0].every((x) => x.isZero());
  // The degree of R's denominator, and that of its numerator.
  const poles = s - +startsExplicit;
  const zeros = stability === "L" ? poles - 1 : stability ? poles : s - +!!stifflyAccurate;
  // With real poles alone, the order is at most one above the numerator's degree (Nørsett, Wolfbrandt).
  const most = kind === "implicit" ? poles + zeros : zeros + 1;
  const qualities = stability ? `${stability}-stable ` : stifflyAccurate ? "stiffly accurate " : "";
  const mostStageOrder = kind === "implicit" ? s : startsExplicit ? 2 : 1;
  return (
    (p > most &&
      `with ${s} ${s === 1 ? "stage" : "stages"}, ${qualities}methods of this kind have at most order ${most}`) ||
    (stageOrder > mostStageOrder &&
      !wish.family &&
      `methods of this kind and size have at most stage order ${mostStageOrder}` +
        (mostStageOrder === 1 ? "; an ESDIRK method can have 2" : ""))
  );
}

/** Throws a MathError where no member of the family can meet the wish. */
export function refuseBarriers(wish: Wish, family: Method): void {
  const { objective, order } = wish;
  const isImplicit = !family.explicit && kindOf(family) !== "explicit";
  if (
    isImplicit &&
    (`${objective}`.endsWith("-interval") || (objective === "ssp" && order === 1))
  ) {
    throw new InputError(
      objective === "ssp"
        ? "the SSP coefficient of implicit methods of order 1 has no maximum: that of backward Euler is infinite"
        : "a stability interval is an objective for explicit methods; for an implicit one, ask for A- or L-stability",
    );
  }
  if (objective === "history-error" && kindOf(family) === "implicit") {
    throw new InputError(
      "the objective history-error is for diagonally implicit and Rosenbrock methods",
    );
  }
  const barrier = barrierOf(wish, family);
  if (barrier) throw new MathError(`there is no such method: ${barrier}`);
}
