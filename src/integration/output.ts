import { InputError } from "../errors.js";
import { limits } from "../limits.js";
import type { System } from "../problems/system.js";
import { roundingOf } from "./core/grid.js";
import type { Interpolant, Stepper } from "./core/scheme.js";
import type { Step } from "./core/step.js";
import { outputTimes, type IntegrateOptions } from "./options.js";
import type { State } from "./solution.js";
import { stoppedAt } from "./stopped.js";

const TOO_LONG = `the trajectory would hold over ${limits.trajectoryValues} numbers`;

/** What a run hands to its caller as it goes. */
export class Output {
  steps = 0;
  t: number;
  /** The latest accepted state. */
  y: Float64Array;
  readonly trajectory?: State[];
  /** One for each stepper that had to give a state inside a step. */
  readonly interpolants = new Map<Stepper, Interpolant>();
  private readonly times: number[];
  private next = 0;

  /** `steps` is the number of steps, if it is known. */
  constructor(
    private readonly system: System,
    private readonly options: IntegrateOptions,
    steps = 0,
  ) {
    const { y0, problem } = system;
    [this.t, this.y] = [problem.span[0], y0];
    this.times = outputTimes(options.at, problem.span);
    const states = this.times.length + (options.trajectory ? steps + 1 : 0);
    if (y0.length * states > limits.trajectoryValues) throw new InputError(TOO_LONG);
    if (options.trajectory || options.at) this.trajectory = [];
    this.keepUpTo(this.t, y0);
  }

  state(t: number, y: Float64Array): State {
    const [re, imaginary] = this.system.parts(y);
    return { t, y: re, ...(imaginary && { imaginary }) };
  }

  record(stepper: Stepper, step: Step, y: Float64Array, result: Float64Array): void {
    const { times, trajectory, options, interpolants } = this;
    [this.t, this.y] = [step.end, result];
    this.steps++;
    const inside = Math.min(step.end - this.slack(step.end), this.system.problem.span[1]);
    for (; times[this.next] < inside; this.next++) {
      const out = this.system.vector();
      if (!interpolants.has(stepper)) interpolants.set(stepper, stepper.interpolant());
      interpolants.get(stepper)!.at(times[this.next], step, y, result, out);
      trajectory!.push(this.state(times[this.next], out));
    }
    this.keepUpTo(step.end, result);
    options.onStep?.(this.state(step.end, result), this.steps);
    if (trajectory && y.length * trajectory.length > limits.trajectoryValues) {
      throw stoppedAt(step.end, `${TOO_LONG}; choose its times with --at`);
    }
  }

  /** An output time this near t is t. Far from t = 0, the next double is another time. */
  private slack(t: number): number {
    const [t0, tf] = this.system.problem.span;
    return Math.min(roundingOf(t, t), 1e-13 * (tf - t0));
  }

  /** Keeps the state at the end of a step, for each output time that is the same but for rounding. */
  private keepUpTo(t: number, y: Float64Array): void {
    const { times, trajectory, next } = this;
    const last = t === this.system.problem.span[1] ? Infinity : t + this.slack(t);
    while (times[this.next] <= last) trajectory!.push(this.state(times[this.next++], y.slice()));
    if (this.options.trajectory && this.next === next) trajectory!.push(this.state(t, y.slice()));
  }
}
