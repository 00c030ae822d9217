import { AIM, LEAST_GROWTH, MOST_HELD, MOST_MARGIN, MOST_TREND } from "./tuning.js";

/**
 * The PI controller of Gustafsson, and a rule for when a new size is worth its factorisations: once
 * the steps that it would have saved have cost as much as they do.
 */
export class StepSize {
  /** The cost of new factors, in steps. It is 0 for an explicit base. */
  price = 0;
  private previous?: { h: number; error: number };
  /** The largest recent estimate at this size. */
  private peak = 0;
  /** The steps lost since a longer one would have done. */
  private lost = 0;
  private rejected?: { h: number; error: number };

  /** The estimate is O(h^power). */
  constructor(private readonly power: number) {}

  /** The next size after an accepted step, with this much of its segment left. */
  afterAccepted(
    h: number,
    estimate: number,
    remaining: number,
    allowed: (growth: number) => number,
  ): number {
    const { power, price, previous, rejected } = this;
    const error = Math.max(estimate, 1e-30);
    const held = previous?.h === h && price > 0;
    [this.previous, this.rejected] = [{ h, error }, undefined];
    const bounded = (factor: number): number =>
      Math.max(0.2, factor <= 1 ? factor : rejected ? 1 : allowed(factor));
    const proportional = (AIM / error) ** (1 / power);
    // Far from its aim, a PI controller closes the gap too slowly.
    const near = previous && error > 0.01 && previous.error > 0.01;
    const pi = near ? proportional ** 0.7 * (previous.error / AIM) ** (0.4 / power) : proportional;
    if (price === 0) return h * bounded(pi);

    this.peak = held ? Math.max(error, this.peak * 2 ** (-power / (1 + price))) : error;
    if (!held) this.lost = 0;
    // Gustafsson's prediction: an estimate that rose beyond what its step explains will rise again.
    const rise = near ? (error / previous.error) * (previous.h / h) ** power : 1;
    const trend = Math.min(Math.max(1, rise), MOST_TREND);
    if (error * trend > MOST_HELD)
      return h * bounded((AIM / (error * trend)) ** (1 / power) * this.margin);
    const factor = bounded((AIM / Math.max(this.peak, error * trend)) ** (1 / power) * this.margin);
    const saved = 1 - 1 / factor;
    this.lost = factor > 1 ? this.lost + saved : 0;
    const worth = factor >= LEAST_GROWTH && Math.min(this.lost, (saved * remaining) / h) >= price;
    // The next segment is likely to need factors of its own.
    return worth || (remaining === 0 && factor > 1) ? h * factor : h;
  }

  afterRejected(h: number, error: number): number {
    const { rejected } = this;
    this.rejected = { h, error };
    if (error === Infinity) return h / 4;
    // In a stiff transient, or across a kink, the estimate falls more slowly than its order says.
    const seen = rejected && Math.log(rejected.error / error) / Math.log(rejected.h / h);
    const power = seen! < this.power ? Math.max(seen!, 1) : this.power;
    return h * Math.max(0.01, Math.min(0.9, (AIM / error) ** (1 / power) * this.margin));
  }

  /** Costly factors are made for a shorter step, so that they last longer. */
  private get margin(): number {
    return 1 - (MOST_MARGIN * this.price) / (this.price + 4);
  }
}
