import { System } from "../../../problems/system.js";
import type { NonlinearWork } from "../../solution.js";
import { short, Stopped } from "../../stopped.js";
import { workMeter } from "../drive.js";
import type { Interpolant, Setup, Stepper } from "../scheme.js";
import { shiftCount } from "../stages/decoupled.js";
import { StepFailure, type Step } from "../step.js";
import { Tolerance } from "../tolerance.js";

/** A shorter step from the same start. It serves any scheme, but needs factors of its own. */
export class SideStep implements Interpolant {
  private own?: { stepper: Stepper; work: () => NonlinearWork };

  constructor(private readonly setup: Setup) {}

  at(t: number, step: Step, y: Float64Array, _: Float64Array, out: Float64Array): void {
    const { stepper } = (this.own ??= this.build());
    try {
      stepper.attempt(
        { ...step, h: t - step.t, end: t, index: 0, segment: { ...step.segment } },
        y,
        out,
      );
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      throw new Stopped(`the output at t = ${short(t)} could not be computed: ${error.message}`);
    }
  }

  work(): NonlinearWork | undefined {
    return this.own?.work();
  }

  private build(): NonNullable<SideStep["own"]> {
    const system = new System(this.setup.system.problem);
    const { rtol = 1e-12, atol = 1e-12 } = this.setup.tolerance ?? {};
    const tolerance = new Tolerance(rtol, atol, system.size);
    const stepper = this.setup.scheme.start({
      ...this.setup,
      system,
      force: (t, out) => system.force(t, out),
      tolerance,
      toRounding: !this.setup.tolerance,
    });
    const { operator } = stepper;
    operator.pencil.capacity = shiftCount(this.setup.method.base, operator.complex);
    return { stepper, work: workMeter(system, stepper) };
  }
}
