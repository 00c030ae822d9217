// R and the W_k of one method, ready to be drawn.
import { ParameterError } from "../../../algebra/exact.js";
import type { RationalFunction } from "../../../algebra/formulas/rational-function.js";
import { ZERO } from "../../../algebra/rationals/rational.js";
import { errorFunction } from "../../../analysis/error/error-functions.js";
import { modulusOf, type Quotient } from "../../../analysis/linear-behaviour/values.js";
import { stiffOrder } from "../../../analysis/order/linear-order.js";
import {
  significantErrorFunctions,
  significantStabilityFunction,
} from "../../../analysis/error/significant-functions.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import { baseOf, type Method } from "../../../tableau/method.js";
import { logSpaced } from "../axes.js";

export interface Drawable extends Quotient {
  /** Whether terms that vanish only within rounding were left out. */
  rounded: boolean;
}

/** Rounded entries can put |R| this far above 1 where it should be 1. */
export const STABLE = 1 + 1e-7;

export class MethodFunctions {
  /** The first k with W_k ≢ 0. */
  readonly leading: number;
  readonly R: RationalFunction;
  private readonly trimmed;
  private readonly known: Drawable[] = [];

  constructor(readonly method: Method) {
    if (method.parameters.length > 0) throw new ParameterError(method.parameters);
    const zeroTest = new ZeroTest(method);
    this.leading = stiffOrder(zeroTest) + 1;
    this.trimmed = significantErrorFunctions(zeroTest);
    this.R = significantStabilityFunction(new ZeroTest(baseOf(method))).function;
  }

  /**
   * W_k, less the outer coefficients that vanish within the rounding of the entries. Near z = 0
   * and near infinity they would pass for an error, and bring false roots.
   */
  W(k: number): Drawable {
    if (this.known[k]) return this.known[k];
    let { function: W, exact } = this.trimmed(k);
    if (k < this.leading && !W.isZero()) [W, exact] = [W.scale(ZERO), false];
    if (k === this.leading && W.isZero()) [W, exact] = [errorFunction(this.method, k), true];
    const { numerator, denominator } = W;
    return (this.known[k] = { numerator, denominator, rounded: !exact });
  }

  /**
   * How far along the negative axis it is worth drawing: to the last stable point, or, where the
   * method is stable at 10^5, without end.
   */
  get reach(): number {
    const size = modulusOf(this.R);
    const samples = logSpaced(-1, 5, 40);
    const last = samples.findLastIndex((x) => size(-x, 0) <= STABLE);
    return last === samples.length - 1 ? Infinity : samples[Math.max(0, last)];
  }
}

const functions = new WeakMap<Method, MethodFunctions>();

export function functionsOf(method: Method): MethodFunctions {
  if (!functions.has(method)) functions.set(method, new MethodFunctions(method));
  return functions.get(method)!;
}
