import { START_SHARE } from "../../control/tuning.js";
import { short } from "../../stopped.js";
import type { Estimator, Setup } from "../scheme.js";
import type { Step } from "../step.js";
import { calibrate, type Calibrated } from "./calibrate.js";
import { Differences, type StagedTry } from "./differences.js";
import { describeEmbedded } from "./embedded.js";

/** The largest of the estimates: by embedded methods, of g's interpolation, and the scheme's own. */
export class EmbeddedEstimator implements Estimator {
  readonly power: number;
  readonly constant: number;
  readonly description: string;
  readonly nonstiffShare: number;
  private readonly calibrated: Calibrated;
  private readonly differences: Differences;

  constructor(
    private readonly latest: StagedTry & { setup: Setup },
    longest: number,
  ) {
    const { embedded, scale, constant, nonstiffShare } = (this.calibrated = calibrate(
      latest.setup,
      longest,
    ));
    const scaled = embedded.published && scale > 1.05 ? `, times ${short(scale, 2)}` : "";
    [this.power, this.constant] = [embedded.order + 1, constant];
    this.nonstiffShare = nonstiffShare(latest.setup.tolerance!.level);
    this.description = describeEmbedded(embedded) + scaled;
    this.differences = new Differences(latest);
  }

  error(step: Step, y: Float64Array, result: Float64Array, inconsistent: boolean): number {
    const { differences, latest } = this;
    const { embedded, scale, fromStart } = this.calibrated;
    const norm = (x?: Float64Array): number => (x ? latest.setup.tolerance!.norm(x) : 0);
    const rest = Math.max(
      norm(latest.ownError),
      norm(differences.interpolation(step.h)),
      fromStart && !inconsistent
        ? START_SHARE *
            fromStart.scale *
            norm(differences.from(fromStart.embedded, step, y, result))
        : 0,
    );
    const difference = differences.from(embedded, step, y, result);
    const error = scale * norm(difference);
    if (error <= 1 || !inconsistent) return Math.max(error, rest);
    return Math.max(rest, scale * norm(differences.withoutAlgebraicPart(step.h, difference)));
  }
}
