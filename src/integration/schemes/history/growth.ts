import { MOST_JUMP, PLAIN_RETRY } from "../../control/tuning.js";
import type { Step } from "../../core/step.js";

/** Sizes this near are equal: they differ as a segment is divided evenly. */
const SAME = 1.01;

/**
 * A corrected step may exceed the last only by the stable growth. After a transient that can cost
 * more steps than the correction saves. So a longer step is tried without the correction, unless
 * one of about that size has failed.
 */
export class GrowthLimit {
  /** The latest accepted size, and how many steps in a row have been no longer than the one before. */
  private latest = { h: 0, count: 0 };
  private step?: Step;
  private tooLong = false;
  private failedSize = 0;

  constructor(private readonly growth: number) {}

  /** Takes note of a try, and says whether it may be corrected. */
  admits(step: Step): boolean {
    const { h, count } = this.latest;
    if (this.tooLong && step.t === this.step!.t) this.failedSize = this.step!.h;
    this.tooLong = step.index > 0 && step.h > SAME * h * this.after(count);
    this.step = step;
    return !this.tooLong;
  }

  accept(): void {
    this.latest = { h: this.step!.h, count: this.count };
  }

  /** The factor by which the next step may exceed the latest try. */
  allowed(wanted: number, mayBePlain: boolean): number {
    const stable = this.after(this.count);
    const ratio = (wanted * this.step!.h) / this.failedSize;
    const untried = ratio > PLAIN_RETRY || ratio < 1 / PLAIN_RETRY;
    return mayBePlain && untried ? wanted : Math.min(wanted, stable);
  }

  private get count(): number {
    const { step, latest } = this;
    return step!.index > 0 && step!.h <= SAME * latest.h ? latest.count + 1 : 1;
  }

  /** Growth that equal steps have not used may be taken at once, with one new factorisation. */
  private after(equalSteps: number): number {
    return Math.max(this.growth, Math.min(MOST_JUMP, this.growth ** equalSteps));
  }
}
