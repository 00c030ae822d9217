import { timeRounding } from "../grid.js";
import { within, type Segment, type Step } from "../step.js";

/** out = g(t). */
export type Force = (t: number, out: Float64Array) => void;

/** The values of g that steps share. It holds a bounded number, and reuses their arrays. */
export class ForcingValues {
  private readonly held: { t: number; value: Float64Array }[] = [];
  private readonly spare: Float64Array[] = [];
  private segment?: Segment;
  /** Times closer than this are the same time, rounded in two ways. */
  private tolerance = 0;

  constructor(
    private readonly force: Force,
    private readonly length: number,
    private readonly span: readonly number[],
  ) {}

  /** Forgets the values of other segments, those before `earliest`, and all but the latest `most`. */
  begin({ t, end, segment }: Step, earliest: number, most: number): void {
    const { held, spare } = this;
    const surplus = segment === this.segment ? held.length - most : held.length;
    this.segment = segment;
    this.tolerance = timeRounding(this.span, end - t);
    let kept = 0;
    held.forEach((entry, index) => {
      if (index >= surplus && entry.t >= earliest - this.tolerance) held[kept++] = entry;
      else spare.push(entry.value);
    });
    held.length = kept;
  }

  /** g at the time, or at the nearest one in the segment. */
  at(time: number): Float64Array {
    const t = within(this.segment!, time);
    const found = this.held.find((entry) => Math.abs(entry.t - t) <= this.tolerance);
    if (found) return found.value;
    const value = this.spare.pop() ?? new Float64Array(this.length);
    this.force(t, value);
    this.held.push({ t, value });
    return value;
  }
}
