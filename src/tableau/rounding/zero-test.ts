// Tests conditions on a method against its digits. Rounding moves a residual r by at most B, the sum
// of |∂r/∂x| times the allowance of x over the entries x. A condition fails if |r| exceeds B, holds
// within rounding if |r| + B is small beside its terms, and is undecided otherwise.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { InputError } from "../../errors.js";
import { entriesOf, entryAt, mapTableau, type Method, type Tableau } from "../method.js";
import { digitsOf, roughValue, typicalError } from "./digits.js";
import { firstOrderRadius, input, Traced, traced } from "./sensitivity.js";
import { accuracyOf, doubtOf, type Undecided, type Verdict } from "./verdict.js";

export type { Verdict };

/**
 * A family of residuals, written once for any field. It is run exactly, and again for a bound only
 * where a residual is not zero and the entries may be rounded. In those runs `spread(x)` gives a
 * zero that is as uncertain as x.
 */
export type Residuals<Args extends unknown[]> = <T>(
  F: Field<T>,
  tableau: Tableau<T>,
  spread?: (x: T) => T,
) => (...args: Args) => T;

/** How far rounding may move a residual: by ball arithmetic, or else to first order. */
export type Radius = (isSharp: boolean) => number;

/** What a residual is measured against. */
export interface Scale {
  /** The residual is divided by this before a given tolerance applies. */
  unit?: number;
  /** The value that the condition asks for. A given tolerance is cut to 5% of it. */
  target?: number;
  /** The size of the terms that should cancel. By default the target, or else the unit. */
  size?: number;
  /** For an order condition, its order. */
  order?: number;
}

/** As a share of the value asked for. A tolerance would otherwise accept 0 for 1/k! at a high order. */
const LARGEST_TOLERANCE = 0.05;

/** A property holds within rounding only if the digits pin its residual to this share of its size. */
const RESOLUTION = 1e-4;

/** The same for an order condition. Good methods miss their next order by less, the higher it is. */
const resolutionAt = (order: number): number =>
  Math.max(RESOLUTION, Math.min(0.02, 0.02 * 2 ** (3 - order)));

/**
 * From this order on, a given tolerance is held to that resolution too. Tsitouras' method of order 5
 * meets order 6 to 3%, and Verner's of order 6 meets order 7 to 0.2%.
 */
const FIRST_DOUBTFUL = 6;

/** Below this share of the size, the bound from ball arithmetic is good enough. */
const NEGLIGIBLE = 1e-9;

/** Covers the terms beyond the first order. */
const MARGIN = 1.5;

/** Long decimals come from solvers, whose last two digits are often noise. Short ones get no slack. */
const slackFor = (error: number): number => Math.max(1, Math.min(100, 1e-11 / error));

/** The most that this slack adds to a bound. */
const LARGEST_NOISE = 1e-10;

/** What the digits of a method say, each part found when it is first needed. */
interface Rounding {
  balls?: Tableau<Ball>;
  traced?: Tableau<Traced>;
  isLenient?: boolean;
  error?: number;
}

/** All tests on one method share it, so a further test costs nothing to set up. */
const roundings = new WeakMap<Method, Rounding>();

/** Tests conditions on a method: exactly first, then against the rounding of its entries. */
export class ZeroTest<M extends Method = Method> {
  /** The largest residual that was counted as zero. 0 while every verdict is exact. */
  largestResidual = 0;
  /** Set once a result has stopped short only because the digits do not decide. */
  undecided?: Undecided;
  private readonly known: Rounding;

  /** Order conditions are resolved as finely as those `stricter` orders higher. */
  constructor(
    readonly method: M,
    private readonly stricter = 0,
  ) {
    this.known = roundings.get(method) ?? {};
    roundings.set(method, this.known);
  }

  get allExact(): boolean {
    return this.largestResidual === 0;
  }

  /** Whether anything but an exact zero can count as zero. */
  get isLenient(): boolean {
    const { tolerance, written } = this.method;
    if (tolerance !== undefined) return tolerance > 0;
    return (this.known.isLenient ??=
      written !== undefined && entriesOf(written).some(({ radius }) => radius > 0));
  }

  /** The entries with the radii that their digits give. A formula stands as an exact 1. */
  get balls(): Tableau<Ball> {
    const { written } = this.method;
    return (this.known.balls ??= mapTableau(this.method, (entry, place) => ({
      value: roughValue(entry),
      radius: written ? entryAt(written, place).radius : 0,
    })));
  }

  private get error(): number {
    return (this.known.error ??= typicalError(this.method));
  }

  /** The doubt about a quantity that is uncertain by `factor` times what could be accepted. */
  doubt(factor: number): Undecided {
    if (this.method.tolerance) return { byTolerance: true };
    if (!(factor < Infinity && this.error > 0)) return {};
    // One more, since entries of different sizes do not gain alike.
    return { digits: digitsOf(this.error) + Math.max(0, Math.ceil(Math.log10(factor))) + 1 };
  }

  /** `radius` gives the bound from the digits; it is asked for only where it matters. */
  decide(residual: Exact, radius: Radius, scale: Scale = {}): Verdict {
    if (residual.isZero()) return { holds: true, exact: true, residual };
    const failure = { holds: false, exact: true, residual };
    if (!isConstant(residual) || !this.isLenient) return failure;
    const success = { holds: true, exact: false, residual };
    const { unit = 1, target, size = Math.abs(target ?? unit), order } = scale;
    const miss = Math.max(Math.abs(residual.toNumber()), Number.MIN_VALUE);
    const { tolerance } = this.method;
    if (tolerance !== undefined) {
      const share = miss / Math.abs(target ?? Infinity);
      if (miss > tolerance * unit || share > LARGEST_TOLERANCE) return failure;
      const isDoubtful =
        order !== undefined && order >= FIRST_DOUBTFUL && share > resolutionAt(order);
      return isDoubtful ? { ...failure, exact: false, undecided: this.doubt(10) } : success;
    }
    const [slack, coarse] = [slackFor(this.error), radius(false)];
    const allowed = (bound: number): number =>
      Math.min(slack * bound, bound + LARGEST_NOISE * Math.max(1, size));
    // An entry is less than one unit off, so a residual that needs the whole bound fails.
    if (miss >= allowed(coarse) * (1 - 1e-9) || miss === Infinity) return failure;
    if (miss + coarse <= NEGLIGIBLE * size) return success;
    const sharp = radius(true);
    const bound = sharp < coarse || Number.isNaN(coarse) ? sharp : coarse;
    if (miss > allowed(MARGIN * bound)) return failure;
    // The method that these digits stand for may miss by this much.
    const factor =
      (miss + bound) /
      (size * (order === undefined ? RESOLUTION : resolutionAt(order + this.stricter)));
    return factor <= 1 ? success : { ...failure, exact: false, undecided: this.doubt(factor) };
  }

  /** The bounds for a family of conditions. */
  radii<Args extends unknown[]>(residuals: Residuals<Args>): (...args: Args) => Radius {
    let coarse: ((...args: Args) => Ball) | undefined;
    let sharp: ((...args: Args) => Traced) | undefined;
    return (...args) =>
      (isSharp) => {
        if (!isSharp) {
          coarse ??= residuals(balls, this.balls, ({ radius }) => ({ value: 0, radius }));
          return coarse(...args).radius;
        }
        this.known.traced ??= mapTableau(this.balls, ({ value, radius }) =>
          radius > 0 ? input(value, radius) : new Traced(value),
        );
        sharp ??= residuals(traced, this.known.traced, (x) => input(0, firstOrderRadius(x)));
        return firstOrderRadius(sharp(...args));
      };
  }

  /** The test for a family of conditions. Nothing is recorded until `accept`. */
  tester<Args extends unknown[]>(
    residuals: Residuals<Args>,
    scale?: (...args: Args) => Scale,
  ): (...args: Args) => Verdict {
    const [exactly, radius] = [residuals(exactField, this.method), this.radii(residuals)];
    return (...args) => {
      const residual = exactly(...args);
      const isOpen = this.isLenient && !residual.isZero();
      return this.decide(residual, radius(...args), isOpen ? scale?.(...args) : undefined);
    };
  }

  /** Counts a result that was reached with this zero test's verdicts. */
  record(result: { residual: number; undecided?: Undecided }): void {
    this.largestResidual = Math.max(this.largestResidual, result.residual);
    this.undecided = doubtOf([this, result]).undecided;
  }

  /** Whether all the verdicts hold. If so, their residuals count towards `largestResidual`. */
  accept(verdicts: Iterable<Verdict>): boolean {
    let largest = this.largestResidual;
    const open: Verdict[] = [];
    for (const verdict of verdicts) {
      if (verdict.undecided) open.push(verdict);
      else if (!verdict.holds) return false;
      largest = Math.max(largest, accuracyOf(verdict).residual);
    }
    if (open.length > 0) this.undecided = doubtOf([this, ...open]).undecided;
    else this.largestResidual = largest;
    return open.length === 0;
  }
}

/**
 * The zero test of an embedded method on linear problems. Embedded weights are often chosen close to b,
 * and a few conditions then miss the next order by very little.
 */
export const embeddedTest = <M extends Method>(embedded: M): ZeroTest<M> =>
  new ZeroTest(embedded, 4);

/** The same method under another tolerance. 0 asks for exact equality. */
export function withTolerance<M extends Method>(method: M, tolerance: number | undefined): M {
  if (tolerance === undefined) return method;
  if (!(typeof tolerance === "number" && tolerance >= 0 && tolerance < 1)) {
    throw new InputError(`the tolerance must be at least 0 and below 1, not ${tolerance}`);
  }
  return { ...method, tolerance };
}
