import type { Tolerance } from "../core/tolerance.js";
import { FINEST_TIGHTENED, FREE_TRAVEL, MOST_ACCUMULATION } from "./tuning.js";

/**
 * With weak damping, the errors of successive oscillations of the solution add up. So the estimate is
 * scaled by their number: the distance that y has travelled, over its largest size.
 */
export class Accumulation {
  factor = 1;
  private distance = 0;
  private size = 0;

  /** `share` is the part of the estimate that such errors take. */
  constructor(
    private readonly tolerance: Tolerance,
    private readonly share = 1,
  ) {}

  record(y: Float64Array, result: Float64Array): void {
    let [change, size] = [0, this.size];
    for (let i = 0; i < y.length; i++) {
      const moved = Math.abs(result[i] - y[i]);
      if (moved > change) change = moved;
      if (Math.abs(y[i]) > size) size = Math.abs(y[i]);
    }
    this.distance += change;
    if ((this.size = Math.max(size, change / 2)) === 0) return;
    const { rtol, atol } = this.tolerance;
    const most = Math.min(MOST_ACCUMULATION, (rtol + atol / this.size) / FINEST_TIGHTENED);
    this.factor = Math.max(
      1,
      Math.min((this.share * this.distance) / this.size / FREE_TRAVEL, most),
    );
  }
}
