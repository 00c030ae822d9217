// Linear stability of the base, from R = P/Q.
import { type Exact, isConstant, magnitude } from "../../algebra/exact.js";
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { fromDouble, ONE, rational } from "../../algebra/rationals/rational.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import {
  FAR,
  type Significant,
  significantDeterminant,
} from "../../tableau/rounding/significant-terms.js";
import { sampleParameters } from "../../tableau/sample.js";
import { stabilityFunction } from "../error/error-functions.js";
import { significantStabilityFunction } from "../error/significant-functions.js";
import {
  type Accuracy,
  accuracyFrom,
  decided,
  doubtOf,
  every,
  fails,
  parametersIn,
  type Property,
  PROVED,
  type Undecided,
  undecidedProperty,
  weakest,
} from "../property.js";
import { type Dip, finiteSize, squaredModulus } from "./half-plane.js";
import { imaginaryMargin, LARGEST_MODULUS, type Margin, realMargin } from "./intervals.js";
import { noLeftPole } from "./poles.js";

/** A point with Re z ≤ 0 at which |R(z)| > 1. At a pole, `modulus` is Infinity. */
export interface Witness {
  z: { re: number; im: number };
  modulus: number;
  /** |R(z)| − 1, which shows also where `modulus` rounds to 1. */
  excess: number;
}

/** A number with its accuracy. */
export interface Measure extends Accuracy {
  value: number;
  /** The value is that of the entries as typed, and the digits do not decide the true one. */
  undecided?: Undecided;
}

export interface Stability {
  aStable: Property & { witness?: Witness };
  lStable: Property;
  /** R(∞); `null` where R is unbounded. */
  atInfinity: Accuracy & { value: Exact | null; undecided?: Undecided };
  /** The largest r with |R| ≤ 1 on [−r, 0]; may be Infinity. Absent where R has parameters. */
  realInterval?: Measure;
  /** The same on [−ir, ir]. */
  imaginaryInterval?: Measure;
}

export const parametersOfFunction = ({ numerator, denominator }: RationalFunction): string[] =>
  parametersIn([...numerator.coefficients, ...denominator.coefficients]);

/** f(∞), or `null` where f is unbounded. */
export const limitOf = ({ numerator, denominator }: RationalFunction): Exact | null =>
  numerator.degree > denominator.degree
    ? null
    : numerator.at(denominator.degree).div(denominator.leading);

/** A short y at which |R(iy)| > 1, confirmed exactly. */
function axisWitness(R: RationalFunction, { start, inside }: Dip): Witness {
  const [top, bottom] = [squaredModulus(R.numerator), squaredModulus(R.denominator)];
  const at = (y: number, w: Exact): Witness => {
    const below = bottom.evaluate(w);
    const gap = below.isZero() ? Infinity : top.evaluate(w).div(below).sub(ONE).toNumber();
    const modulus = below.isZero() ? Infinity : finiteSize(top.evaluate(w).div(below), 1 / 2);
    return { z: { re: 0, im: y }, modulus, excess: gap < 1 ? gap / (1 + modulus) : modulus - 1 };
  };
  const middle = finiteSize(inside, 1 / 2);
  const short = [1, 2, 3, 6, 15].map((digits) => Number(middle.toPrecision(digits)));
  const whole = [1, 2, 4, 8].map((factor) => factor * (Math.floor(Math.sqrt(start)) + 1));
  // The first that rounding could not explain, or else the clearest.
  let best: Witness | undefined;
  for (const y of [...whole, ...short].filter(Number.isFinite)) {
    const witness = at(y, fromDouble(y).mul(fromDouble(y)));
    if (witness.excess > 0.01) return witness;
    if (witness.excess > (best?.excess ?? 0)) best = witness;
  }
  return best ?? at(middle, inside);
}

function withParameters(R: RationalFunction): Stability {
  // A polynomial that is not constant for any value is unbounded for all.
  const grows =
    R.denominator.degree === 0 &&
    R.numerator.coefficients.some((c, j) => j > 0 && isConstant(c) && !c.isZero());
  const open = { holds: null, ...PROVED, dependsOn: parametersOfFunction(R) };
  const property = grows ? decided(false) : open;
  return { aStable: property, lStable: property, atInfinity: { value: limitOf(R), ...PROVED } };
}

/** Rounding is allowed for on numbers only. Where R has no parameter, any member of a family does. */
export function numericTest(zeroTest: ZeroTest): ZeroTest {
  const { method } = zeroTest;
  if (method.parameters.length === 0 || !zeroTest.isLenient) return zeroTest;
  if (parametersOfFunction(stabilityFunction(method)).length > 0) return zeroTest;
  return new ZeroTest(sampleParameters(method).at);
}

const measureOf = ({ end, exact, residual, undecided }: Margin): Measure => ({
  value: end,
  exact,
  residual,
  ...doubtOf([{ undecided }]),
});

function isStableAlong(margin: Margin): Property {
  if (margin.isUnstable) return decided(false);
  return margin.undecided ? undecidedProperty(margin.undecided) : decided(true, margin);
}

/** The margins end at FAR. This is the verdict on what lies beyond. */
function isStableAtInfinity({ function: R, undecided, ...accuracy }: Significant): Property {
  const limit = limitOf(R);
  if (limit && magnitude(limit).sub(LARGEST_MODULUS).sign() <= 0) return decided(true, accuracy);
  return undecided ? undecidedProperty(undecided) : decided(false);
}

/** R(∞), and the function that it is read from. `given` is the zero test of a base alone. */
export function limitAtInfinity(given: ZeroTest): {
  significant: Significant;
  atInfinity: Stability["atInfinity"];
} {
  const zeroTest = numericTest(given);
  const significant = significantStabilityFunction(zeroTest);
  const value = limitOf(significant.function);
  // A doubt on whether a finite limit is zero leaves its value as typed. One on a degree does not.
  const isOpen =
    significant.undecided &&
    (value === null || significantDeterminant(zeroTest).verdicts.some((x) => x.undecided));
  const accuracy = value === null ? PROVED : weakest([significant]);
  return { significant, atInfinity: { value, ...accuracy, ...(isOpen && doubtOf([significant])) } };
}

/** A-stable: no pole on the left, and |Q(iy)|² − |P(iy)|² ≥ 0. */
function leftHalfPlane(
  zeroTest: ZeroTest,
  R: RationalFunction,
  significant: Significant,
): { aStable: Stability["aStable"]; real: Margin; imaginary: Margin } {
  const imaginary = imaginaryMargin(zeroTest, R);
  const poles = imaginary.isUnstable ? undefined : noLeftPole(zeroTest, R);
  if (!imaginary.dip && poles?.holds && poles.exact) {
    return { aStable: decided(true), real: imaginary, imaginary };
  }
  const real = realMargin(zeroTest, R);
  // A real pole that a zero all but cancels shows as an undecided stretch of the axis.
  const isCancelled = poles?.pole?.[1] === 0 && real.undecided && !real.isUnstable;
  let aStable: Stability["aStable"] = every([
    isStableAlong(imaginary),
    isStableAlong(real),
    ...(poles && !isCancelled ? [poles] : []),
  ]);
  if (aStable.holds) aStable = every([aStable, isStableAtInfinity(significant)]);
  if (fails(aStable)) {
    const pole = poles?.pole && {
      z: { re: poles.pole[0], im: poles.pole[1] },
      modulus: Infinity,
      excess: Infinity,
    };
    const witness = pole ?? (imaginary.dip && axisWitness(R, imaginary.dip));
    if (witness) aStable = { ...aStable, witness };
  }
  return { aStable, real, imaginary };
}

/** `given` is the zero test of the base alone. */
export function stabilityOf(given: ZeroTest): Stability {
  const zeroTest = numericTest(given);
  const R = stabilityFunction(zeroTest.method);
  if (parametersOfFunction(R).length > 0) return withParameters(R);
  const { significant, atInfinity: found } = limitAtInfinity(zeroTest);
  const { real, imaginary, ...typed } = leftHalfPlane(zeroTest, R, significant);
  let { aStable } = typed;
  if (!aStable.holds && zeroTest.method.tolerance && !significant.exact) {
    // After an explicit stage, any miss makes R unbounded. The tolerance counts those terms as
    // zero, so the verdict is on R without them. The intervals stay those of the entries as typed.
    const without = leftHalfPlane(zeroTest, significant.function, significant).aStable;
    if (without.holds) aStable = every([without, decided(true, significant)]);
  }

  const limit = found.value;
  let atInfinity = found;
  const excess = limit && magnitude(limit).sub(ONE);
  if (excess && excess.sign() > 0 && real.end > FAR && !real.exact) {
    // The real interval has counted this excess as zero.
    const accuracy = weakest([atInfinity, accuracyFrom(excess.toNumber() || Number.MIN_VALUE)]);
    atInfinity = { value: rational(limit.sign()), ...accuracy };
  }
  const vanishes = significant.undecided
    ? undecidedProperty(significant.undecided)
    : decided(limit?.isZero() ?? false, significant);
  return {
    aStable,
    lStable: every([aStable, vanishes]),
    atInfinity,
    realInterval: measureOf(real),
    imaginaryInterval: measureOf(imaginary),
  };
}
