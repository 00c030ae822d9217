import { attempt } from "../../errors.js";
import { scatteredVector } from "../../linear/vector.js";
import type { Force } from "../core/forcing/values.js";
import { roundingOf } from "../core/grid.js";
import { firstAfter } from "../core/step.js";
import { bendsOf, kinkIn, median, type Bend } from "./kinks.js";

/** Samples are searched in batches of this many, so that memory does not grow. */
const BATCH = 512;
/** Slopes that a slope is compared with, its own included. */
const WINDOW = 7;
/** Intervals that are kept for a closer look, and jumps that are reported. */
export const MOST_KEPT = 8;
/** A jump below this share of g may be rounding. */
const SMALLEST_JUMP = 1e-9;

interface Suspect {
  from: number;
  to: number;
  /** The slope of g beside the interval. */
  slope: number;
  size: number;
}

const largest = <T extends { size: number }>(list: T[], count: number): T[] =>
  list.sort((a, b) => b.size - a.size).slice(0, count);

/** The time with the fewest digits that lies within `slack` of t. */
function simplest(t: number, slack: number): number {
  if (Math.abs(t) <= slack) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(t.toPrecision(digits));
    if (Math.abs(rounded - t) <= slack) return rounded;
  }
  return t;
}

/**
 * Finds jumps of g that are not declared. It follows one fixed combination of g's entries through
 * the values that the steps ask for, and bisects where a slope stands out from those beside it.
 */
export class JumpWatch {
  /** The jumps that are confirmed, up to a few. */
  readonly found: number[] = [];
  private readonly weights: Float64Array;
  private readonly value: Float64Array;
  private readonly times = new Float64Array(BATCH);
  private readonly samples = new Float64Array(BATCH);
  private count = 0;
  private suspects: Suspect[] = [];
  private bends: Bend[] = [];
  /** The largest Σ |weight · entry| so far, which sets the rounding of the samples. */
  private size = 0;

  /** `ends` are the times, ascending, that steps end on. Kinks are sought only on request. */
  constructor(
    private readonly unwatched: Force,
    length: number,
    private readonly ends: readonly number[],
    private readonly seeksKinks = false,
  ) {
    this.weights = scatteredVector(length);
    this.value = new Float64Array(length);
  }

  /** g, for the steps to use. */
  readonly force: Force = (t, out) => {
    this.unwatched(t, out);
    if (this.count === BATCH) this.search();
    this.times[this.count] = t;
    this.samples[this.count++] = this.combine(out);
  };

  /** The time of a jump between two times, if g's change there is mostly that jump. */
  locate(from: number, to: number, slope = 0): number | undefined {
    // g need not exist between the times that the steps took it at.
    const t = attempt(() => this.bisect(from, to, slope)).value;
    if (t === undefined) return undefined;
    const known = this.found.some((other) => Math.abs(other - t) <= 4 * roundingOf(from, to));
    if (!known && this.found.length < MOST_KEPT) this.found.push(t);
    return t;
  }

  /** Looks at the suspects that are left, and gives the jumps in order. */
  finish(): number[] {
    this.search();
    for (const { from, to, slope } of this.suspects) this.locate(from, to, slope);
    return this.found.sort((a, b) => a - b);
  }

  /** The kinks, in order, once the watch has finished. */
  kinks(): number[] {
    const kinks: number[] = [];
    const [t0, tf] = [this.ends[0], this.ends.at(-1)!];
    for (const bend of this.bends) {
      if ([...kinks, ...this.found].some((t) => t >= bend.from && t <= bend.to)) continue;
      const kink = attempt(() => kinkIn(this.sample, bend, 1e-3 * SMALLEST_JUMP * this.size)).value;
      if (kink && kink[0] - kink[1] > t0 && kink[0] + kink[1] < tf) kinks.push(simplest(...kink));
    }
    return kinks.sort((a, b) => a - b);
  }

  private readonly sample = (t: number): number => {
    this.unwatched(t, this.value);
    return this.combine(this.value);
  };

  private bisect(from: number, to: number, slope: number): number | undefined {
    const at = (t: number): number => this.sample(t) - slope * (t - from);
    const resolution = Math.max(roundingOf(from, to) / 2, Number.EPSILON * (to - from));
    let [a, b, left, right] = [from, to, at(from), at(to)];
    let change = Math.abs(right - left);
    // The change of a continuous g falls with each bisection. That of a jump settles, and that
    // across a pole grows.
    const most = 1e3 * change;
    for (let falls = 0; b - a > resolution;) {
      const t = a + (b - a) / 2;
      const middle = at(t);
      if (Math.abs(middle - left) >= Math.abs(right - middle)) [b, right] = [t, middle];
      else [a, left] = [t, middle];
      falls = Math.abs(right - left) < 0.95 * change ? falls + 1 : 0;
      change = Math.abs(right - left);
      if (falls > 4 || change > most || !(change > SMALLEST_JUMP * this.size)) return undefined;
    }
    return simplest(b, 2 * resolution);
  }

  private combine(value: Float64Array): number {
    let [sum, size] = [0, 0];
    for (let i = 0; i < value.length; i++) {
      const term = value[i] * this.weights[i];
      sum += term;
      size += Math.abs(term);
    }
    if (size > this.size) this.size = size;
    return sum;
  }

  private search(): void {
    const order = Array.from({ length: this.count }, (_, k) => k);
    order.sort((a, b) => this.times[a] - this.times[b]);
    const [times, samples, slopes]: number[][] = [[], [], []];
    for (const k of order) {
      const [t, last] = [this.times[k], times.length - 1];
      if (last >= 0 && t - times[last] <= roundingOf(t, t)) continue;
      if (last >= 0) slopes.push((this.samples[k] - samples[last]) / (t - times[last]));
      times.push(t);
      samples.push(this.samples[k]);
    }
    slopes.forEach((_, i) => this.examine(i, times, slopes));
    this.suspects = largest(this.suspects, MOST_KEPT);
    if (this.seeksKinks) {
      const bends = bendsOf(times, slopes, SMALLEST_JUMP * this.size);
      const open = bends.filter(({ from, to }) => !this.isKnown(from, to));
      // A kink between two samples makes two bends.
      this.bends = largest([...this.bends, ...open], 2 * MOST_KEPT);
    }
    // The last samples begin the next batch.
    this.count = Math.min(WINDOW, times.length);
    this.times.set(times.slice(times.length - this.count));
    this.samples.set(samples.slice(times.length - this.count));
  }

  private examine(i: number, times: number[], slopes: number[]): void {
    const [from, to] = [times[i], times[i + 1]];
    const first = Math.max(0, Math.min(i - (WINDOW >> 1), slopes.length - WINDOW));
    // Most slopes lie between their neighbours.
    if (
      (slopes[i] - slopes[i - 1]) * (slopes[i + 1] - slopes[i]) >= 0 &&
      (slopes[i] - slopes[i - 2]) * (slopes[i + 2] - slopes[i]) >= 0
    )
      return;
    const beside = slopes.slice(first, first + WINDOW);
    const slope = median(beside);
    const spread = median(beside.map((x) => Math.abs(x - slope)));
    const excess = Math.abs(slopes[i] - slope);
    const size = excess * (to - from);
    if (!(excess > 8 * spread && size > SMALLEST_JUMP * this.size)) return;
    if (!this.isKnown(from, to)) this.suspects.push({ from, to, slope, size });
  }

  /** Whether an interval holds a breakpoint, or lies outside the span. */
  private isKnown(from: number, to: number): boolean {
    const { ends } = this;
    const next = firstAfter(ends, from);
    const declared = next > 0 && next < ends.length - 1 && ends[next] < to;
    return declared || to < ends[0] || from > ends.at(-1)!;
  }
}
