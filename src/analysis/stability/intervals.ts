// Where |R| first exceeds 1, along the imaginary axis and along the negative axis. R is that of the
// entries as typed. A stretch with |R| > 1 is passed over only if rounding explains it and it is low.
import type { Exact } from "../../algebra/exact.js";
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import type { Complex } from "../../algebra/matrices/complex.js";
import type { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { fromDouble, ONE, rational, ZERO } from "../../algebra/rationals/rational.js";
import type { ZeroTest, Verdict } from "../../tableau/rounding/zero-test.js";
import { FAR, isRounded } from "../../tableau/rounding/significant-terms.js";
import {
  type Accuracy,
  accuracyOf,
  doubtOf,
  fails,
  PROVED,
  type Undecided,
  weakest,
} from "../property.js";
import { type Dip, dips, finiteSize, reflected, squaredModulus } from "./half-plane.js";
import { firstModulusTerm, modulusVerdict, squaredModulusRadius } from "./modulus.js";

/** On a stated interval, |R| of the entries as typed is at most this. */
export const LARGEST_MODULUS = rational(10_001, 10_000);

/** The end of an interval is undecided if rounding could move it by this share. */
const END_SHARE = 0.02;

/** An axis, with a variable x ≥ 0 along it in which the stability conditions are polynomials. */
interface Axis {
  /** |R| ≤ bound where the product of these is not negative. */
  gaps(bound: Exact): Polynomial[];
  /** 1 − |R|², or nothing at a pole. */
  gapAt(x: Exact): Exact | undefined;
  /** The x at which |z| is `distance`. */
  at(distance: number): number;
  point(x: number): Complex;
  /** |z| at x. */
  distance(x: number): number;
  /** |z| where a stretch starts. Infinity without one. */
  startOf(dip: Dip | undefined): number;
}

/** In x = y². */
function imaginaryAxis({ numerator, denominator }: RationalFunction): Axis {
  const [top, bottom] = [squaredModulus(numerator), squaredModulus(denominator)];
  return {
    gaps: (bound) => [bottom.scale(bound.mul(bound)).sub(top)],
    gapAt(x) {
      const below = bottom.evaluate(x);
      return below.isZero() ? undefined : ONE.sub(top.evaluate(x).div(below));
    },
    at: (distance) => distance ** 2,
    point: (x) => [0, Math.sqrt(x)],
    distance: Math.sqrt,
    startOf: (dip) => (dip ? finiteSize(dip.from, 1 / 2) : Infinity),
  };
}

/** In x = −z. */
function negativeAxis({ numerator, denominator }: RationalFunction): Axis {
  const [P, Q] = [reflected(numerator), reflected(denominator)];
  return {
    gaps: (bound) => [Q.scale(bound).sub(P), Q.scale(bound).add(P)],
    gapAt(x) {
      const below = Q.evaluate(x);
      const R = below.isZero() ? undefined : P.evaluate(x).div(below);
      return R && ONE.sub(R.mul(R));
    },
    at: (distance) => distance,
    point: (x) => [-x, 0],
    distance: (x) => x,
    startOf: (dip) => dip?.start ?? Infinity,
  };
}

export interface Margin extends Accuracy {
  /** The |z| up to which |R| ≤ 1; may be Infinity. */
  end: number;
  /** The digits do not decide where the interval ends. */
  undecided?: Undecided;
  /** Whether |R| > 1 somewhere on the axis, by more than rounding explains. */
  isUnstable: boolean;
  /** A stretch on which |R| > 1 as typed; the one that shows the instability, if there is one. */
  dip?: Dip;
}

const dipsOf = (gaps: Polynomial[]): Dip[] => [...dips(...gaps)];

/** Points spread over a stretch, which may span many orders of magnitude. */
function samples({ start, end, inside }: Dip, axis: Axis): Exact[] {
  const middle = inside.toNumber();
  const near = end < Infinity ? [start + (end - start) / 8, end - (end - start) / 8] : [];
  const spread = [1 / 16, 1, 4, 16, 256, 2 ** 12, 2 ** 20].map((x) => x * (start || 1));
  const far = end < Infinity ? [] : [16, 2 ** 10, 2 ** 20].map((x) => x * middle);
  const others = [...near, ...spread, ...far].filter(
    (x) => start < x && x < end && axis.distance(x) < FAR,
  );
  const central = axis.distance(middle) < FAR ? [inside] : [];
  return [...central, ...new Set(others)].map((x) => (typeof x === "number" ? fromDouble(x) : x));
}

/** The verdicts on |R| ≤ 1 along a stretch, to the first that fails. */
function examine(zeroTest: ZeroTest, axis: Axis, dip: Dip): Verdict[] {
  const verdicts: Verdict[] = [];
  for (const x of samples(dip, axis)) {
    const [gap, size] = [axis.gapAt(x), x.toNumber()];
    if (gap && size < Infinity) verdicts.push(modulusVerdict(zeroTest, axis.point(size), gap));
    if (verdicts.some(fails)) break;
  }
  return verdicts;
}

function margin(zeroTest: ZeroTest, axis: Axis, stretches: Dip[]): Margin {
  const [first] = stretches;
  const typed = { end: axis.startOf(first), dip: first, ...PROVED };
  if (!first || !isRounded(zeroTest)) return { ...typed, isUnstable: first !== undefined };
  let [end, accuracy] = [Infinity, PROVED];
  let [doubt, failed]: [{ undecided?: Undecided }, Dip?] = [{}];
  // What happens beyond FAR is judged by R(∞).
  for (const dip of stretches.filter(({ start }) => axis.distance(start) < FAR)) {
    const verdicts = examine(zeroTest, axis, dip);
    if (verdicts.some(fails)) failed = dip;
    if (end < Infinity || verdicts.every(({ holds }) => holds)) {
      if (end === Infinity) accuracy = weakest([accuracy, ...verdicts.map(accuracyOf)]);
    } else {
      end = axis.startOf(dip);
      if (!failed) doubt = doubtOf(verdicts);
    }
    if (failed) break;
  }
  const found = { isUnstable: failed !== undefined, dip: failed ?? first };
  return end === typed.end
    ? { ...typed, ...found, ...doubt }
    : { end, ...accuracy, ...found, ...doubt };
}

/** The margin, cut where |R| as typed passes the stated bound. Samples alone might miss that. */
function guaranteed(zeroTest: ZeroTest, axis: Axis, found: Margin): Margin {
  const limit = axis.startOf(dipsOf(axis.gaps(LARGEST_MODULUS))[0]);
  if (limit >= found.end) return found;
  const isShort = limit < Math.min(FAR, 0.99 * found.end);
  const residual = LARGEST_MODULUS.sub(ONE).toNumber();
  return {
    ...found,
    end: limit,
    exact: false,
    residual,
    ...(isShort && doubtOf([found, { undecided: zeroTest.doubt(100) }])),
  };
}

/** Where |R| crosses 1 at a low angle, rounding moves the crossing far. */
function resolved(zeroTest: ZeroTest, axis: Axis, found: Margin): Margin {
  const { end, undecided } = found;
  if (undecided || !isRounded(zeroTest) || zeroTest.method.tolerance || !(end > 0 && end < FAR))
    return found;
  const x = axis.at(end * (1 - END_SHARE));
  const gap = axis.gapAt(fromDouble(x))?.toNumber();
  if (gap === undefined) return found;
  const factor = squaredModulusRadius(zeroTest, axis.point(x))(true) / Math.abs(gap);
  // The gap may itself be mostly rounding, so the digits are estimated with room.
  return factor > 1 ? { ...found, undecided: zeroTest.doubt(10 * factor) } : found;
}

/** Rounding leaves some excess, however small, wherever the interval is longer than as typed. */
function stated(zeroTest: ZeroTest, axis: Axis, typed: Dip[], found: Margin): Margin {
  if (found.end <= axis.startOf(typed[0])) return found;
  return guaranteed(zeroTest, axis, {
    ...found,
    exact: false,
    residual: found.residual || Number.MIN_VALUE,
  });
}

export function realMargin(zeroTest: ZeroTest, R: RationalFunction): Margin {
  const axis = negativeAxis(R);
  const typed = dipsOf(axis.gaps(ONE));
  return resolved(zeroTest, axis, stated(zeroTest, axis, typed, margin(zeroTest, axis, typed)));
}

/** Near the origin |R(iy)| is so close to 1 that only the terms of its series can be judged. */
export function imaginaryMargin(zeroTest: ZeroTest, R: RationalFunction): Margin {
  const axis = imaginaryAxis(R);
  const [E] = axis.gaps(ONE);
  const typed = dipsOf([E]);
  let found = margin(zeroTest, axis, typed);
  if (!isRounded(zeroTest) || typed.length === 0) return found;
  const { power, verdict, ...accuracy } = firstModulusTerm(zeroTest);
  // A tolerance can swallow a true positive term, and the sign of the next then says nothing.
  if (zeroTest.method.tolerance && !accuracy.exact && found.end === Infinity) {
    return stated(zeroTest, axis, typed, found);
  }
  if (verdict?.undecided) {
    const end = axis.startOf(typed[0]);
    return { ...found, end, ...PROVED, ...doubtOf([verdict]) };
  }
  if (verdict && verdict.residual.sign() < 0) {
    return {
      end: 0,
      ...(typed[0].start === 0 ? PROVED : accuracy),
      isUnstable: true,
      dip: found.dip,
    };
  }
  if (verdict && found.end === 0) {
    // The terms before this one are rounding, and have joined the origin to a stretch further out.
    const { end, undecided } = margin(
      zeroTest,
      axis,
      dipsOf([E.map((c, m) => (m < power ? ZERO : c))]),
    );
    found = { ...found, end, ...accuracy, ...doubtOf([{ undecided }, found]) };
  }
  return resolved(zeroTest, axis, stated(zeroTest, axis, typed, found));
}
