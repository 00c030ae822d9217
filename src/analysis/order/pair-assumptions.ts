// The GARK simplifying assumptions, and the boundedness condition.
import type { Exact } from "../../algebra/exact.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { kindOf } from "../../tableau/method.js";
import { significantWeights } from "../error/significant-functions.js";
import {
  allHold,
  doubtOf,
  lower,
  type OrderFinding,
  type Property,
  reach,
  reaches,
  weakest,
} from "../property.js";
import {
  quadratureOrder,
  type Simplifying,
  stageQuadratureOrder,
} from "./simplifying-assumptions.js";
import { limitOf } from "../stability/stability.js";
import { stiffAccuracy } from "../stability/stiff-accuracy.js";

/** The paper's assumptions on a pair. A plain method is its own companion. */
export interface PairAssumptions {
  /** B^{1} and C^{1,1}: the base's B and C, on its listed c. */
  B1: OrderFinding;
  C11: OrderFinding;
  /** B^{2}: b2·c2^(k−1) = 1/k. */
  B2: OrderFinding;
  /** C^{1,2}: A12 c2^(k−1) = c^k/k. */
  C12: OrderFinding;
  /** A e = A12 e = c */
  internallyConsistent: Property;
  /** B and C alone make W_0 … W_k vanish up to this k; −1 for none. */
  guaranteedStiffOrder: number;
  /** b and b2 are the last rows of A and A12. */
  stifflyAccurate: Property;
  /**
   * b2ᵀ = bᵀΩ A12, with the `difference` of its sides. Absent where z bᵀ(I − zA)⁻¹ A12 is
   * unbounded, as for an explicit base, so that the condition has no meaning. It is computed when first read.
   */
  boundedness?: Property & { difference: Exact[] };
}

/** b2ᵀ − bᵀΩ A12 is the limit of u(z)ᵀ = b2ᵀ + z bᵀ(I − zA)⁻¹ A12, which needs no Ω. */
function boundedness(zeroTest: ZeroTest): PairAssumptions["boundedness"] {
  const { method } = zeroTest;
  if (kindOf(method) === "explicit") return undefined;
  const entries = significantWeights(zeroTest);
  const difference = entries.map((entry) => limitOf(entry.function));
  if (!difference.every((x) => x !== null)) return undefined;
  const property = allHold(
    difference.map((residual, j) => ({
      holds: residual.isZero(),
      exact: true,
      residual,
      ...doubtOf([entries[j]]),
    })),
  );
  return { ...property, ...(property.holds && weakest(entries)), difference };
}

/** `known` has the base's B and C, if they are those of its listed c. */
export function pairAssumptions(zeroTest: ZeroTest, known?: Simplifying): PairAssumptions {
  const { B, C } = known ?? { B: quadratureOrder(zeroTest), C: stageQuadratureOrder(zeroTest) };
  const isPair = zeroTest.method.companion !== undefined;
  const B2 = isPair ? quadratureOrder(zeroTest, "companion") : B;
  const C12 = isPair ? stageQuadratureOrder(zeroTest, "companion") : C;
  let limit: PairAssumptions["boundedness"];
  const stages = lower(C, C12);
  return {
    B1: B,
    C11: C,
    B2,
    C12,
    internallyConsistent: reaches(stages, 1),
    // The paper's theorem gives min(p, q) − 1, and one more for a plain method.
    guaranteedStiffOrder: Math.min(...[B, B2, stages].map(reach)) - (isPair ? 1 : 0),
    stifflyAccurate: stiffAccuracy(zeroTest),
    get boundedness() {
      return (limit ??= boundedness(zeroTest));
    },
  };
}
