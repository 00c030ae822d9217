import type { Exact } from "../../algebra/exact.js";
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { baseOf, type Method } from "../../tableau/method.js";
import { errorFunction } from "./error-functions.js";
import { type Accuracy, accuracyFrom, doubtOf, type Undecided, weakest } from "../property.js";
import { finiteSize, positiveRoots, reflected } from "../stability/half-plane.js";
import { stiffOrder } from "../order/linear-order.js";
import { significantErrorFunctions } from "./significant-functions.js";
import { parametersOfFunction, type Stability, stabilityOf } from "../stability/stability.js";
import { supremaOnLeftHalfPlane, supremumOnNegativeAxis } from "./supremum.js";
import { type Significant } from "../../tableau/rounding/significant-terms.js";

/** A root of the leading error function on the negative axis. */
export interface NegativeRoot {
  value: number;
  /** Rationals that enclose this root and no other. They are equal where the root was hit. */
  lower: Exact;
  upper: Exact;
  /** Whether it lies in the real stability interval, where a convergence plot shows its cusp. */
  stable: boolean;
}

/** The first W_k that does not vanish. The local error starts with W_k(hL) h^k y^(k) / k!. */
export interface LeadingError extends Accuracy {
  k: number;
  /** W_k. On rounded entries, less the outer coefficients that vanish within rounding. */
  function: RationalFunction;
  /** Of |W_k|, not divided by k!. Infinity where it is unbounded; absent with free parameters. */
  suprema?: { negativeAxis: number; leftHalfPlane: number; stabilityInterval: number };
  /** From zero outwards. Absent with free parameters. */
  negativeRoots?: NegativeRoot[];
  /** The free parameters on which the suprema and the roots depend. */
  dependsOn: string[];
  /** The digits do not decide whether W_k, or its leading term at infinity, vanishes. */
  undecided?: Undecided;
}

/** W_k, known not to vanish, less the outer coefficients that are only rounding. */
export function leadingFunction(zeroTest: ZeroTest, k: number): Significant {
  const found = significantErrorFunctions(zeroTest)(k);
  return found.function.isZero()
    ? { ...found, function: errorFunction(zeroTest.method, k) }
    : found;
}

export function leadingErrorAt(
  zeroTest: ZeroTest,
  stiff: Accuracy & { order: number | null; undecided?: Undecided },
  { realInterval, aStable }: Stability,
): LeadingError {
  const k = stiff.order! + 1;
  const significant = leadingFunction(zeroTest, k);
  const W = significant.function;
  const known = {
    k,
    function: W,
    ...weakest([stiff, significant]),
    ...doubtOf([stiff, significant]),
  };
  const dependsOn = parametersOfFunction(W);
  if (dependsOn.length > 0) return { ...known, dependsOn };
  if (!realInterval) return { ...known, dependsOn: [...baseOf(zeroTest.method).parameters] };

  const negativeRoots = positiveRoots(reflected(W.numerator)).map((root) => {
    const size = finiteSize(root.approximation());
    const [lower, upper] = [root.upper.neg(), root.lower.neg()];
    return { value: -size, lower, upper, stable: size <= realInterval.value };
  });
  const negativeAxis = supremumOnNegativeAxis(W);
  const suprema = {
    negativeAxis,
    leftHalfPlane: supremaOnLeftHalfPlane([W])[0],
    stabilityInterval: aStable.holds ? negativeAxis : supremumOnNegativeAxis(W, realInterval.value),
  };
  return { ...known, suprema, negativeRoots, dependsOn };
}

/** The first W_k that does not vanish, with its suprema and its roots on the negative axis. */
export function leadingError(method: Method): LeadingError {
  const zeroTest = new ZeroTest(method);
  const order = stiffOrder(zeroTest);
  const stability = stabilityOf(new ZeroTest(baseOf(method)));
  return leadingErrorAt(
    zeroTest,
    { order, ...accuracyFrom(zeroTest.largestResidual), ...doubtOf([zeroTest]) },
    stability,
  );
}
