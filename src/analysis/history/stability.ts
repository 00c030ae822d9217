// The verdicts on the stability of a corrected method. Floating point only proposes points, and
// exact arithmetic decides. A method is stable at z if no growth factor has a modulus above 1.
import type { Exact } from "../../algebra/exact.js";
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { fromDouble, ONE } from "../../algebra/rationals/rational.js";
import { metered } from "../../algebra/work.js";
import { attempt } from "../../errors.js";
import { limits } from "../../limits.js";
import type { Method } from "../../tableau/method.js";
import { typicalError } from "../../tableau/rounding/digits.js";
import { FAR } from "../../tableau/rounding/significant-terms.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type Accuracy, accuracyFrom, PROVED, weakest } from "../property.js";
import { stretchesWhere } from "../stability/half-plane.js";
import { LARGEST_MODULUS } from "../stability/intervals.js";
import { noLeftPole } from "../stability/poles.js";
import { rootsLieRight } from "../stability/routh.js";
import { imaginaryAxis, negativeAxis } from "./axes.js";
import type { Characteristic } from "./recurrence.js";
import { bisect, distances, farthest, stabilityTest } from "./sampled.js";

/** `holds` is `null` where no sample is unstable, and the proof is past the limit on work. */
export interface StabilityVerdict extends Accuracy {
  holds: boolean | null;
}

/** The largest r with stability on [−r, 0], and on [−ir, ir]. Both are found from samples. */
export interface Intervals {
  real: number;
  imaginary: number;
}

const directions = {
  real: { axisOf: negativeAxis, unit: [-1, 0], far: FAR },
  imaginary: { axisOf: imaginaryAxis, unit: [0, 1], far: FAR ** 2 },
};

type Direction = keyof typeof directions;

/** Some seconds of exact arithmetic. It covers eight stages of long fractions at degree 5. */
const PROOF_WORK = 10 * limits.work;

/** The shifts have factors of some hundreds, by which they magnify the rounding of the entries. */
const MAGNIFICATION = 1000;

/** The excess of a growth factor over 1 that rounding explains, as a power of two. 0 if exact. */
export function roundingAllowance(method: Method): number {
  const excess = method.tolerance ?? MAGNIFICATION * typicalError(method);
  return 2 ** Math.floor(Math.log2(Math.min(excess, LARGEST_MODULUS.toNumber() - 1)));
}

const onePlus = (excess: number): Exact => ONE.add(fromDouble(excess));

/** The distances along an axis at which floating point finds the recurrence unstable. */
function suspects(method: Method, Phi: Characteristic<Exact>, direction: Direction): number[] {
  const [isStable, [x, y]] = [stabilityTest(Phi), directions[direction].unit];
  return distances(100, farthest(method)).filter((r) => !isStable(r * x, r * y));
}

function isStableAlong(
  method: Method,
  Phi: Characteristic<Exact>,
  direction: Direction,
): StabilityVerdict {
  const { axisOf, far } = directions[direction];
  const points = suspects(method, Phi, direction);
  // Near the origin an excess is too small for doubles, so a few points there are always tried.
  const tried = [...points.filter((_, i) => i === 0 || i === points.length >> 1), 1 / 4, 1 / 32];
  const decide = (excess: number): boolean | null => {
    const axis = axisOf(Phi, onePlus(excess));
    // A growth factor of modulus 1 is stable, so a counterexample must exceed a larger radius.
    const wider = axisOf(Phi, onePlus(excess).add(fromDouble(2 ** -70)));
    if (tried.some((r) => !wider.isStable(wider.at(r)))) return false;
    const proof = (): boolean | null => {
      const crossings = axis.crossings();
      // Then a growth factor stays on the circle. If it is the only one, as for Gauss, that is stable.
      if (crossings.isZero()) return isOneStep(Phi) || null;
      const [first] = stretchesWhere((x) => !axis.isStable(x), [crossings]);
      return !first || (excess > 0 && first.start > far);
    };
    return attempt(() => metered(proof, { left: PROOF_WORK })).value ?? null;
  };
  const [typed, excess] = [decide(0), roundingAllowance(method)];
  if (typed !== false || excess === 0) return { holds: typed, ...PROVED };
  const holds = decide(excess);
  return { holds, ...accuracyFrom(holds ? excess : 0) };
}

const isOneStep = (Phi: Characteristic<Exact>): boolean =>
  Phi.slice(0, -2).every((p) => p.every((x) => x.isZero()));

/** A growth factor is unbounded at a root of det(I − zA) that Φ does not have as a factor. */
function hasNoLeftPole(method: Method, Phi: Characteristic<Exact>): StabilityVerdict {
  const all = Phi.map((p) => new Polynomial(p));
  if (rootsLieRight(all.at(-1)!)) return { holds: true, ...PROVED };
  const reciprocal = RationalFunction.of(
    all.reduceRight((common, p) => common.gcd(p)),
    all.at(-1)!,
  );
  const { holds, undecided, ...accuracy } = noLeftPole(new ZeroTest(method), reciprocal);
  return { holds: undecided ? null : holds, ...weakest([accuracy]) };
}

const FAILS: StabilityVerdict = { holds: false, ...PROVED };

/** By the maximum principle, stability on the imaginary axis with no pole to its left is A-stability. */
export function verdictsOf(
  method: Method,
  Phi: Characteristic<Exact>,
): { negativeAxis: StabilityVerdict; aStable: StabilityVerdict } {
  const negativeAxis = isStableAlong(method, Phi, "real");
  if (negativeAxis.holds === false) return { negativeAxis, aStable: FAILS };
  const parts = [isStableAlong(method, Phi, "imaginary"), hasNoLeftPole(method, Phi)];
  if (parts.some(({ holds }) => holds === false)) return { negativeAxis, aStable: FAILS };
  const holds = parts.every((part) => part.holds) || null;
  return { negativeAxis, aStable: { holds, ...weakest(parts) } };
}

/** Shares of the first suspect distance, at which exact tests look for an earlier end. */
const SHARES = [2 ** -10, 2 ** -7, 2 ** -5, ...[1, 2, 3, 4, 5, 6, 7, 8].map((k) => k / 8)];

/**
 * Near the origin a growth factor is too close to 1 for doubles, so exact tests find the end. A
 * stretch counts only if it damps somewhere by more than rounding explains.
 */
function intervalAlong(method: Method, Phi: Characteristic<Exact>, direction: Direction): number {
  const [limit = Infinity] = suspects(method, Phi, direction);
  if (limit === Infinity) return Infinity;
  const excess = roundingAllowance(method);
  const [isStable, isDamped] = [excess, -excess].map((x) => {
    const axis = directions[direction].axisOf(Phi, onePlus(x));
    return (r: number) => axis.isStable(axis.at(Math.fround(r)));
  });
  const points = SHARES.map((share) => share * limit);
  const first = points.findIndex((r) => !isStable(r));
  const before = points.slice(0, first);
  if (before.findLast(isDamped) === undefined) return 0;
  return Number(bisect(isStable, before.at(-1)!, points.at(first)!, 16).toPrecision(4));
}

export const intervalsOf = (method: Method, Phi: Characteristic<Exact>): Intervals => ({
  real: intervalAlong(method, Phi, "real"),
  imaginary: intervalAlong(method, Phi, "imaginary"),
});
