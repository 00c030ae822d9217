import { roundingOf } from "../core/grid.js";

/**
 * Equal steps from a time to the end of its segment, so that the last needs no factors of its own.
 * Far from t = 0 their ends are rounded by much of the tolerance. The size then becomes the
 * difference of the rounded ends, so that the solution belongs to the time that it is given for.
 */
export class EqualSteps {
  h = 0;
  /** How many steps of this size have been taken, since the time `origin`. */
  taken = 0;
  private origin = 0;
  private count = 0;
  private last = 0;

  /** A size may differ by the share `negligible` from the difference of its ends. */
  constructor(private readonly negligible: number) {}

  /** Divides the time from t to `last` into steps of at most this size. */
  divide(t: number, last: number, size: number): void {
    const count = Math.max(1, Math.ceil(((last - t) / size) * (1 - 1e-9)));
    const miss = Math.abs(count * this.h - (last - t));
    if (!(miss <= Math.min(2 * roundingOf(t, last), 1e-9 * this.h))) this.h = (last - t) / count;
    [this.origin, this.last, this.count, this.taken] = [t, last, count, 0];
  }

  /** The end of the next step, which begins at t. */
  endFrom(t: number): number {
    const { h, origin, last, taken } = this;
    const end = taken + 1 >= this.count ? last : origin + (taken + 1) * h;
    if (Math.abs(end - t - h) <= this.negligible * h) return end;
    this.count = Math.ceil((last - t) / (end - t) - 0.01);
    const rounded = this.count > 1 ? end : last;
    [this.origin, this.h, this.taken] = [t, rounded - t, 0];
    return rounded;
  }
}
