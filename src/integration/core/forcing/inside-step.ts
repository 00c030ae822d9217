import { chebyshevNodes, lebesgueFunction, lejaOrder } from "../../../linear/interpolation.js";
import { dot } from "../../../linear/vector.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { HIGHEST_ORDER, MOST_LEBESGUE_CONSTANT } from "../../control/tuning.js";
import type { Step } from "../step.js";
import type { Forcing } from "./forcing.js";
import { isMomentCompanion, krylovVectors } from "./moments.js";
import { PolynomialSource, type Moments } from "./polynomial.js";
import type { ForcingValues } from "./values.js";

/** Chebyshev nodes for this degree, from 0 to 1. */
export const insideNodes = (degree: number): number[] =>
  lejaOrder(chebyshevNodes(Math.max(degree, 1) + 1, 0, 1));

const lebesgueConstant = (nodes: number[]): number =>
  Math.max(...chebyshevNodes(64, 0, 1).map((x) => lebesgueFunction(nodes, x)));

/** The order of the moment companion on as many nodes as the method has, or on more if it needs. */
export function momentOrder({ base, companion, order, rounding }: NumericMethod): number {
  const most = (companion?.c.length ?? 0) - 1;
  const powers = krylovVectors(base.A, Math.max(most, 0));
  let [reached, factorial] = [0, 1];
  for (; reached < most; reached++) {
    factorial *= reached + 1;
    if (Math.abs(factorial * dot(base.b, powers[reached]) - 1) > 1e-9 + 100 * rounding) break;
  }
  return Math.min(Math.max(order, reached, 1), HIGHEST_ORDER);
}

/** The nodes of a companion in adaptive steps: its own if they span the step and no more. */
export function adaptiveNodes(method: NumericMethod): { nodes: number[]; own: boolean } {
  const { c } = method.companion!;
  const order = momentOrder(method);
  const degree = Math.max(order, Math.min(c.length - 1, order + 1));
  const own =
    c.length === degree + 1 &&
    Math.min(...c) === 0 &&
    Math.max(...c) === 1 &&
    lebesgueConstant(c) <= MOST_LEBESGUE_CONSTANT;
  return { nodes: own ? lejaOrder(c) : insideNodes(degree), own };
}

/** What adaptive steps replace of a method's companion, if anything. */
export function replacedPart(method: NumericMethod): "nodes" | "weights" | undefined {
  if (!method.companion) return undefined;
  if (!adaptiveNodes(method).own) return "nodes";
  return isMomentCompanion(method) ? undefined : "weights";
}

/** g as the polynomial that interpolates it at nodes inside each step. */
export class InsideForcing implements Forcing<PolynomialSource> {
  private readonly source: PolynomialSource;

  constructor(
    private readonly nodes: number[],
    moments: Moments,
    private readonly values: ForcingValues,
    length: number,
  ) {
    this.source = new PolynomialSource(moments, length);
  }

  over(step: Step): PolynomialSource {
    const { nodes, values } = this;
    values.begin(step, step.t, nodes.length + 1);
    const time = (j: number): number => (nodes[j] === 1 ? step.end : step.t + nodes[j] * step.h);
    return this.source.fit(nodes, (j) => values.at(time(j)));
  }
}
