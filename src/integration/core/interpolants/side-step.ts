import { lagrangeValues } from "../../../linear/interpolation.js";
import { addScaled } from "../../../linear/vector.js";
import { System } from "../../../problems/system.js";
import { SHORTEST_SIDE_STEP } from "../../control/tuning.js";
import type { NonlinearWork } from "../../solution.js";
import { short, Stopped } from "../../stopped.js";
import { workMeter } from "../drive.js";
import type { Interpolant, Setup, Stepper } from "../scheme.js";
import { shiftCount } from "../stages/decoupled.js";
import { elapsed, StepFailure, type Step } from "../step.js";
import { Tolerance } from "../tolerance.js";

type Steps = Pick<Stepper, "operator" | "attempt">;

/** A shorter step from the same start. It serves any scheme, but needs factors of its own. */
export class SideStep implements Interpolant {
  private own?: { stepper: Steps; tolerance: Tolerance; work: () => NonlinearWork };

  /** `start` makes the stepper, if the scheme's own `start` would not do. */
  constructor(
    private readonly setup: Setup,
    private readonly start = (own: Setup): Steps => setup.scheme.start(own),
  ) {}

  at(t: number, step: Step, y: Float64Array, _: Float64Array, out: Float64Array): void {
    const { system } = this.setup;
    const [h, shortest] = [elapsed(step, t), SHORTEST_SIDE_STEP * step.h];
    if (h >= shortest || !system.massIsSingular()) return this.stepTo(t, h, step, y, out);
    // A step divides what y misses of a constraint by its size, so a cubic through longer ones serves.
    const [weight, ...weights] = lagrangeValues([0, 1, 2, 3], h / shortest);
    const value = system.vector();
    addScaled(out.fill(0), weight, y);
    weights.forEach((each, k) => {
      const end = step.t + (k + 1) * shortest;
      this.stepTo(end, (k + 1) * shortest, step, y, value);
      addScaled(out, each, value);
    });
  }

  work(): NonlinearWork | undefined {
    return this.own?.work();
  }

  private stepTo(end: number, h: number, step: Step, y: Float64Array, out: Float64Array): void {
    const { stepper } = (this.own ??= this.build());
    const { tolerance } = this.setup;
    if (tolerance)
      this.own.tolerance.relax((tolerance.relaxation * step.h) / h).indices = tolerance.indices;
    try {
      stepper.attempt({ t: step.t, h, end, index: 0, segment: { ...step.segment } }, y, out);
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      throw new Stopped(`the output at t = ${short(end)} could not be computed: ${error.message}`);
    }
  }

  private build(): NonNullable<SideStep["own"]> {
    const system = new System(this.setup.system.problem);
    const tolerance = this.setup.tolerance?.copy() ?? new Tolerance(1e-12, 1e-12, system.size);
    const stepper = this.start({
      ...this.setup,
      system,
      force: (t, out) => system.force(t, out),
      tolerance,
      toRounding: !this.setup.tolerance,
    });
    const { operator } = stepper;
    operator.pencil.capacity = shiftCount(this.setup.method.base, operator.complex);
    return { stepper, tolerance, work: workMeter(system, [stepper]) };
  }
}
