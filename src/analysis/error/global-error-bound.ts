// The hypotheses and the constant of the paper's global error theorem.
import { compare, type Exact } from "../../algebra/exact.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { ONE, ZERO } from "../../algebra/rationals/rational.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { companionOf } from "../../tableau/method.js";
import { significantErrorVector } from "./significant-functions.js";
import {
  every,
  fails,
  TOO_LARGE,
  reaches,
  type OrderFinding,
  parametersIn,
  type Property,
  decided,
  doubtOf,
  undecidedProperty,
  weakest,
} from "../property.js";
import { parametersOfFunction } from "../stability/stability.js";
import { supremaOnLeftHalfPlane } from "./supremum.js";

/** Whether ‖e_n‖ ≤ C (tf − t0) h^p max ‖y^(p+1)‖ holds for every L with Re⟨y, Ly⟩ ≤ 0, however stiff. */
export interface Certificate extends Property {
  /** p: the stiff order, or 1 where that is lower. */
  order: number;
  hypotheses: {
    aStable: Property;
    /** W_0 … W_p ≡ 0 */
    vanishing: Property;
    /** W̃_(p+1) is bounded on the left half-plane. */
    bounded: Property;
  };
  /** ℓ_i = sup |W̃_(p+1),i| on the left half-plane, for each node. Absent with free parameters. */
  suprema?: number[];
  /** C = (1 + Σ ℓ_i)/(p + 1)!. Present where the theorem applies. */
  constant?: number;
  /** The maximum is over [t0 − before·h, tf + after·h]. Absent for nodes with parameters. */
  interval?: { before: Exact; after: Exact };
}

function boundedness(zeroTest: ZeroTest, k: number): { bounded: Property; suprema?: number[] } {
  const entries = significantErrorVector(zeroTest, k);
  const parameters = entries.map((entry) => parametersOfFunction(entry.function));
  const numeric = entries.filter((_, j) => parameters[j].length === 0);
  const suprema = supremaOnLeftHalfPlane(numeric.map((entry) => entry.function));
  const dependsOn = [...new Set(parameters.flat())].sort();
  const listed = dependsOn.length === 0 ? { suprema } : {};
  const unbounded = numeric.filter((_, j) => suprema[j] === Infinity);
  if (unbounded.length > 0) {
    const isOpen = unbounded.every(({ undecided }) => undecided);
    return {
      bounded: isOpen ? undecidedProperty(doubtOf(unbounded).undecided!) : decided(false),
      ...listed,
    };
  }
  const holds = dependsOn.length === 0 || null;
  return { bounded: { holds, ...weakest(entries), dependsOn }, ...listed };
}

export function certificateOf(
  zeroTest: ZeroTest,
  stiff: OrderFinding,
  stable: Property,
): Certificate {
  const order = Math.max(1, stiff.order!);
  const [aStable, vanishing] = [every([stable]), reaches(stiff, order)];
  // Where another hypothesis fails, this one is computed when first read.
  let known: ReturnType<typeof boundedness> | undefined;
  const third = (): ReturnType<typeof boundedness> => (known ??= boundedness(zeroTest, order + 1));
  const firstTwo = every([aStable, vanishing]);
  const verdict = fails(firstTwo) ? firstTwo : every([firstTwo, third().bounded]);
  const certificate: Certificate = {
    ...verdict,
    order,
    hypotheses: {
      aStable,
      vanishing,
      get bounded() {
        return third().bounded;
      },
    },
    get suprema() {
      return third().suprema;
    },
  };
  if (verdict.holds) {
    const sum = certificate.suprema!.reduce((total, x) => total + x, 1);
    certificate.constant = sum < TOO_LARGE ? sum / Number(factorial(order + 1)) : TOO_LARGE;
  }
  const { c } = companionOf(zeroTest.method);
  if (parametersIn(c).length === 0) {
    const sorted = [ZERO, ONE, ...c].sort(compare);
    certificate.interval = { before: sorted[0].neg(), after: sorted.at(-1)!.sub(ONE) };
  }
  return certificate;
}
