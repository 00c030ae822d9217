// What a search aims at and must keep to, and how a companion measures up.
import { compare, type Exact, magnitude } from "../algebra/exact.js";
import { exactField } from "../algebra/matrices/field.js";
import { factorial } from "../algebra/rationals/integer.js";
import { resolventRow, stabilityFunction } from "../analysis/error/error-functions.js";
import type { RationalFunction } from "../algebra/formulas/rational-function.js";
import { stabilityEdge } from "../analysis/linear-behaviour/boundary.js";
import type { Complex } from "../algebra/matrices/complex.js";
import { modulusOf } from "../analysis/linear-behaviour/values.js";
import { leadingError } from "../analysis/error/leading-error.js";
import { exponentialResiduals } from "../analysis/order/linear-order.js";
import { stabilityOf } from "../analysis/stability/stability.js";
import { InputError, MathError, quote } from "../errors.js";
import { exact } from "../expression/evaluate.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";
import type { Method } from "../tableau/method.js";
import { numericBlock, type NumericBlock } from "../tableau/numeric.js";
import {
  crossingDepth,
  largestCoefficient,
  largestValue,
  newEvaluations,
  type Samples,
  samplesAt,
} from "./objective.js";
import { quotientOf, type Region, regions, samplePoints } from "./region.js";

/** What a companion must keep to. */
export interface Restrictions {
  /** Keep the nodes in [0, 1]. */
  inside?: boolean;
  /** Keep the nodes in this interval. By default a search looks in [1 − n, 1]. */
  interval?: readonly [low: number, high: number];
  /** The most new evaluations of g a step. */
  evaluations?: number;
  /** The leading error function may have no root on the stable part of the negative axis. */
  noCusp?: boolean;
  /** The largest magnitude of an entry of A12 and b2. By default 100 where that can be met, or ten times that of the base. */
  maxCoefficient?: number;
}

/** A companion with its figures. */
export interface Design {
  label: string;
  method: Method;
  /** The supremum of |W_(p+1)|/(p+1)! over the region. */
  errorConstant: number;
  /** The same for W_(p+2), from samples. It decides between equal error constants. */
  nextErrorConstant: number;
  /** New evaluations of g a step, at a constant step size. */
  evaluations: number;
  largestCoefficient: number;
  /** The roots of W_(p+1) on the stable part of the negative axis. */
  cusps: number[];
  /** The restrictions that it breaks. */
  violations: string[];
}

/** Closer nodes imitate derivatives of g, with large and cancelling coefficients. */
const LEAST_GAP = 1 / 24;

/** Among equal error constants: a small next term, small entries, and no cusp. Smaller is better. */
export const tieBreak = (nextTerm: number, largestEntry: number, hasCusp: boolean): number =>
  (nextTerm + 1e-15) * (1 + largestEntry / 20) * (hasCusp ? 10 : 1);

export class Goal {
  readonly region: Region;
  private readonly samples: { edge: Samples; axis: Samples };
  private readonly R: RationalFunction;
  private fineEdge?: Complex[];

  constructor(
    private readonly base: Method,
    /** p + 1 */
    private readonly k: number,
    readonly restrictions: Restrictions & { low: number; high: number },
    region?: Region,
  ) {
    if (region !== undefined && !regions.includes(region)) {
      throw new InputError(
        `unknown region ${quote(String(region))}; there are ${regions.join(", ")}`,
      );
    }
    const { aStable, realInterval } = stabilityOf(new ZeroTest(base));
    this.region = region ?? (aStable.holds ? "left-half-plane" : "stability-region");
    if (this.region === "left-half-plane" && !aStable.holds) {
      throw new MathError(
        `${base.name} is not A-stable, so its error has no bound on the left half-plane. Take the stability region, or the negative axis.`,
      );
    }
    this.R = stabilityFunction(base);
    const resolvent = resolventRow(base).map(quotientOf);
    const over = (where: Region): Samples =>
      samplesAt(samplePoints(where, this.R, realInterval!.value), resolvent);
    this.samples = { edge: over(this.region), axis: over("negative-axis") };
  }

  /** |W_k(0)|/k!, which the base fixes. */
  get lowerBound(): number {
    return Math.abs(exponentialResiduals(exactField, this.base)(this.k).toNumber());
  }

  /** Whether the region reaches infinity. */
  get isUnbounded(): boolean {
    return this.samples.edge.some(({ z }) => Math.hypot(...z) > 5000);
  }

  /** The sampled supremum, what decides a tie, and how far the restrictions are broken. */
  estimate(companion: NumericBlock): { supremum: number; tieBreak: number; excess: number } {
    const { low, high, evaluations = Infinity, maxCoefficient = Infinity } = this.restrictions;
    const { edge, axis } = this.samples;
    const nodes = companion.c.toSorted((x, y) => x - y);
    const [size, depth] = [largestCoefficient(companion), crossingDepth(companion, this.k, axis)];
    const shortfalls = [
      low - nodes[0],
      nodes.at(-1)! - high,
      ...nodes.slice(1).map((node, j) => LEAST_GAP - (node - nodes[j])),
      Math.log(size / maxCoefficient),
      newEvaluations(nodes) - evaluations,
      this.restrictions.noCusp ? depth : 0,
    ];
    return {
      supremum: largestValue(companion, this.k, edge),
      tieBreak: tieBreak(largestValue(companion, this.k + 1, edge), size, depth > 1e-9),
      excess: shortfalls.reduce((sum, x) => sum + (x > 1e-9 || Number.isNaN(x) ? x : 0), 0),
    };
  }

  /** The figures of an exact companion. Roots and restrictions are decided exactly. */
  measure(label: string, method: Method): Design {
    const leading = leadingError(method);
    const companion = numericBlock(method.companion!);
    const { A, b, c } = method.companion!;
    const onEdge = (): number => {
      const size = modulusOf(leading.function);
      this.fineEdge ??= stabilityEdge(modulusOf(this.R), 300);
      return this.fineEdge.reduce((most, z) => Math.max(most, size(...z)), 0);
    };
    const { leftHalfPlane, stabilityInterval } = leading.suprema!;
    const overRegion = {
      "left-half-plane": () => leftHalfPlane,
      "negative-axis": () => stabilityInterval,
      "stability-region": onEdge,
    }[this.region];
    const supremum = leading.k === this.k ? overRegion() : leading.k > this.k ? 0 : Infinity;
    const cusps = leading.negativeRoots!.filter(({ stable }) => stable).map(({ value }) => value);
    const { inside, noCusp, evaluations: budget = Infinity, maxCoefficient } = this.restrictions;
    const evaluations = newEvaluations(companion.c);
    const exceeds = (x: Exact, bound: Exact): boolean => compare(x, bound) > 0;
    const interval = inside ? [0, 1] : this.restrictions.interval;
    const violations = [
      interval &&
        c.some((x) => exceeds(exact(interval[0]), x) || exceeds(x, exact(interval[1]))) &&
        `nodes outside [${interval.join(", ")}]`,
      evaluations > budget && "too many evaluations",
      noCusp && cusps.length > 0 && "a cusp",
      maxCoefficient &&
        [...A.flat(), ...b].some((x) => exceeds(magnitude(x), exact(maxCoefficient))) &&
        "too large a coefficient",
    ];
    const { edge } = this.samples;
    return {
      label,
      method,
      errorConstant: supremum / Number(factorial(this.k)),
      nextErrorConstant: largestValue(companion, this.k + 1, edge) / Number(factorial(this.k + 1)),
      evaluations,
      largestCoefficient: largestCoefficient(companion),
      cusps,
      violations: violations.filter((x) => typeof x === "string"),
    };
  }
}
