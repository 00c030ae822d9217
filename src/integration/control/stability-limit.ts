import { powerIteration, type Product } from "../../linear/power-iteration.js";
import { addScaled, scatteredVector } from "../../linear/vector.js";
import { stableRegion } from "../core/estimates/stable-region.js";
import { baseTakesF, type Setup } from "../core/scheme.js";
import { derivativeOfF } from "../diagnostics/stiffness.js";
import { POWER_METHOD, STABLE_SHARE } from "./tuning.js";

/**
 * The longest step of a base that is not stable on the whole negative axis. The estimate alone
 * would not do: it may vanish at a point just outside the interval, and the steps then stay there.
 */
export class StabilityLimit {
  step = Infinity;
  private readonly interval: number;
  private readonly x: Float64Array;
  private steps = 0;

  constructor(private readonly setup: Setup) {
    const { system, method } = setup;
    this.interval = STABLE_SHARE * stableRegion(method).interval;
    if (this.interval < Infinity && system.massIsSingular()) this.interval = Infinity;
    const length = this.interval < Infinity ? system.y0.length : 0;
    this.x = scatteredVector(length);
    this.measure(system.problem.span[0], system.y0, POWER_METHOD.first);
  }

  /** Follows the eigenvalues of an f that the base's own stages take. */
  record(t: number, y: Float64Array): void {
    if (!baseTakesF(this.setup.scheme.traits) || ++this.steps % POWER_METHOD.every !== 0) return;
    this.measure(t, y, POWER_METHOD.later);
  }

  private measure(t: number, y: Float64Array, iterations: number): void {
    const { system, scheme } = this.setup;
    if (this.interval === Infinity) return;
    const derivative = baseTakesF(scheme.traits) ? derivativeOfF(system, t, y) : undefined;
    const product: Product = (x, image) => {
      system.apply(x, image);
      if (derivative) addScaled(image, 1, derivative(x));
      system.pencil.solve([0, 0], image);
    };
    this.step = this.interval / powerIteration(product, this.x, iterations).radius || Infinity;
  }
}
