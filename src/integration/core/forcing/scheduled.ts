import type { NumericBlock, NumericMethod } from "../../../tableau/numeric.js";
import { companionSchedule } from "./moments.js";
import { forcingWeights, type Decoupled } from "../stages/decoupled.js";
import type { Step } from "../step.js";
import type { Forcing, Source } from "./forcing.js";
import type { ForcingValues } from "./values.js";

/** g on fixed steps: by the method's own companion, moved where its nodes leave the segment. */
export class ScheduledForcing implements Forcing {
  private schedule!: (step: number) => NumericBlock;
  private companion?: NumericBlock;
  private times: number[] = [];
  private readonly source: Source = { weights: [], term: (j) => this.values.at(this.times[j]) };

  constructor(
    private readonly method: NumericMethod,
    private readonly form: Decoupled,
    private readonly values: ForcingValues,
  ) {}

  over(step: Step): Source {
    const { t, end, index, segment } = step;
    const grid = segment.grid!;
    if (index === 0) this.schedule = companionSchedule(this.method, grid, !!segment.open);
    const companion = this.schedule(index);
    if (companion !== this.companion) this.source.weights = forcingWeights(this.form, companion);
    const { c } = (this.companion = companion);
    this.times = c.map((node) => (grid.even ? grid.time(index + node) : t + node * (end - t)));
    const most = c.length * Math.min(8, 1 + Math.max(...c) - Math.min(...c));
    this.values.begin(step, Math.min(t, ...this.times), most);
    return this.source;
  }
}
