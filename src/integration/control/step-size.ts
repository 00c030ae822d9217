import { AIM, GROWTH, MOST_HELD, MOST_MARGIN, MOST_TREND } from "./tuning.js";

/**
 * Gustafsson's predictive controller, as in RADAU5, and a rule for when a new size is worth its
 * factorisations: once the steps that it would have saved have cost as much as they do.
 */
export class StepSize {
  /** The cost of new factors, in steps. It is 0 if a step size keeps none. */
  price = 0;
  private previous?: { h: number; error: number };
  /** The steps lost since a longer one would have done. */
  private lost = 0;
  private rejected?: { h: number; error: number };

  /** The estimate is O(h^power). */
  constructor(private readonly power: number) {}

  /** The next size after an accepted step, with this much of its segment left. */
  afterAccepted(
    h: number,
    error: number,
    remaining: number,
    allowed: (growth: number) => number,
  ): number {
    const { power, price, previous, rejected } = this;
    [this.previous, this.rejected] = [{ h, error }, undefined];
    // An estimate that rose beyond what its step explains will rise again.
    const rise = previous
      ? (error / Math.max(previous.error, 0.01)) * (previous.h / h) ** power
      : 1;
    const expected = error * Math.min(Math.max(1, rise), MOST_TREND);
    const wanted = Math.min(this.factorFor(expected, power), rejected ? 1 : GROWTH.most);
    const factor = wanted > 1 ? allowed(wanted) : wanted;
    if (price === 0 || expected > MOST_HELD) return h * factor;

    const saved = 1 - 1 / factor;
    this.lost = factor > 1 ? saved + (previous?.h === h ? this.lost : 0) : 0;
    const worth = Math.min(this.lost, (saved * remaining) / h) >= price;
    // The next segment is likely to need factors of its own.
    return worth || (remaining === 0 && factor > 1) ? h * factor : h;
  }

  afterRejected(h: number, error: number): number {
    const { rejected } = this;
    this.rejected = { h, error };
    if (error === Infinity) return h * GROWTH.afterFailure;
    // In a stiff transient, or across a kink, the estimate falls more slowly than its order says.
    const seen = rejected && Math.log(rejected.error / error) / Math.log(rejected.h / h);
    return h * this.factorFor(error, seen! < this.power ? Math.max(seen!, 1) : this.power);
  }

  /** Costly factors are made for a shorter step, so that they last longer. */
  private factorFor(error: number, power: number): number {
    const margin = 1 - (MOST_MARGIN * this.price) / (this.price + 4);
    return Math.max(GROWTH.least, margin * (AIM / error) ** (1 / power));
  }
}
