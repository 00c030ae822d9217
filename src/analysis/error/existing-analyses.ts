// The base's error functions as other analyses write them: the paper's section on connections.
import type { Exact } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { stabilityFunction } from "./error-functions.js";
import { type Accuracy, type OrderFinding, PROVED, reach, weakest } from "../property.js";
import { deflated } from "../stability/half-plane.js";
import { significantErrorFunctions } from "./significant-functions.js";

/** For one k ≥ 1, with d = c^k − k A c^(k−1). All belong to the base alone. */
export interface Connection extends Accuracy {
  k: number;
  /** Ketcheson, Seibold, Shirokoff and Zhou: g^(k) = −z bᵀ(I − zA)⁻¹ d / k. */
  weakStageOrder: RationalFunction;
  /** bᵀ(I − zA)⁻¹ d / (1 − R(z)). Absent where R ≡ 1. */
  ostermannRoche?: RationalFunction;
  /**
   * Rang's conditions are x(k,ℓ) = 0. This is the first that fails, and `l` is negative where W_k
   * grows. Absent where all hold.
   */
  rang?: { l: number; value: Exact };
}

const lowestPower = (p: Polynomial): number => p.degree - deflated(p).degree;

const shifted = (p: Polynomial, power: number): Polynomial =>
  new Polynomial([...new Array(Math.max(0, power)).fill(ZERO), ...p.coefficients]);

/** f / (z (1 − R)). Powers of z and equal denominators cancel first, which spares a long gcd. */
function scaled(f: RationalFunction, R: RationalFunction): RationalFunction | undefined {
  const gap = R.denominator.sub(R.numerator);
  if (gap.isZero()) return undefined;
  if (f.isZero()) return f;
  const power = lowestPower(f.numerator) - lowestPower(gap) - 1;
  const ratio = RationalFunction.of(R.denominator, f.denominator);
  const top = shifted(deflated(f.numerator).mul(ratio.numerator), power);
  return RationalFunction.of(top, shifted(deflated(gap), -power), ratio.denominator);
}

/** `zeroTest` is that of the base alone. */
export function connectionsOf(zeroTest: ZeroTest, weak: OrderFinding, maxK: number): Connection[] {
  const { method } = zeroTest;
  const R = stabilityFunction(method);
  const errors = significantErrorFunctions(zeroTest);
  return range(maxK).map((i) => {
    const k = i + 1;
    const W = errors(k);
    const { numerator, denominator } = W.function;
    // W_k = 1 − k b·c^(k−1) + z bᵀ(I − zA)⁻¹ d
    const vanishes = k <= reach(weak);
    const short = RationalFunction.of(
      vanishes ? Polynomial.of() : numerator.sub(denominator.scale(numerator.at(0))),
      denominator,
    );
    const top = vanishes ? denominator.scale(numerator.at(0)) : numerator;
    return {
      k,
      weakStageOrder: short.scale(rational(-1, k)),
      ostermannRoche: scaled(short, R),
      rang: top.isZero()
        ? undefined
        : { l: denominator.degree - top.degree, value: top.leading.div(denominator.leading) },
      ...weakest([W, vanishes ? weak : PROVED]),
    };
  });
}
