import type { Marched, MarchOptions } from "../../../integration/march.js";
import { difference, dot, maxNorm } from "../../../linear/vector.js";
import type { Reference } from "../../../problems/problem.js";
import type { Integrator, MeasuredProblem, Radii } from "./measured-problem.js";

/** An error counts only if it is this many times its own uncertainty. */
const CLEARANCE = 10;
/** An error above this share of the solution says nothing of the order. */
const RESOLVED = 0.3;
/** The test for stability leaves f out, so with f an error of this many solutions shows instability. */
const BLOWN_UP = 1e3;
/** Up to this many steps times unknowns, every run is tested for stability. */
const CHEAP = 2e4;

/**
 * Why an error says nothing of the order: the run is `unstable`, its steps leave the solution
 * `unresolved`, or the error is at the `floor` set by rounding or by the reference.
 */
export type Mark = "unstable" | "unresolved" | "floor";

/** The error of one run. */
export interface Point {
  steps: number;
  /** Infinite after an overflow. */
  error: number;
  /** The error over the size of the solution. */
  relative: number;
  /** The error in each kind of unknown, where the problem names kinds. */
  byKind?: Record<string, number>;
  mark?: Mark;
  /** What sets the floor. */
  floor?: "doubles" | "coefficients" | "reference";
  /** Why the run stopped, on a problem with f. */
  failure?: string;
  /** Whether the error points the other way than it did with the step count before. */
  reversed: boolean;
  /** h times the largest |λ|. */
  stiffness: number;
  /** h |L e| / |e|: whether the error e lies in the stiff components. */
  errorStiffness(): number;
}

export function slope(coarse: Pick<Point, "steps" | "error">, fine: typeof coarse): number {
  return Math.log(coarse.error / fine.error) / Math.log(fine.steps / coarse.steps);
}

const NO_RADII: Radii = () => 0;

interface Sample {
  on: MeasuredProblem;
  run?: Marched;
  failure?: string;
  /** Rounding errors: of doubles alone, and with those of the coefficients. */
  noise: { doubles?: number; coefficients?: number };
  unstable?: boolean;
}

/** The errors of one method by step count. Costly probes are made only where one looks suspect. */
export class MethodErrors {
  readonly samples = new Map<number, Sample>();

  constructor(
    readonly integrator: Integrator,
    private readonly radii: Radii = NO_RADII,
  ) {}

  add(on: MeasuredProblem, steps: number, options?: MarchOptions): void {
    if (this.samples.has(steps)) return;
    this.keep(on, steps, on.run(this.integrator, steps, options));
  }

  keep(on: MeasuredProblem, steps: number, run?: Marched): void {
    const failure = !run && on.problem.f ? on.failure : undefined;
    this.samples.set(steps, { on, noise: {}, run, failure });
  }

  points(referenceOf: (on: MeasuredProblem) => Reference): Point[] {
    const sorted = [...this.samples].sort(([a], [b]) => a - b);
    const peaks = sorted.map(([, sample]) => sample.run?.peak ?? Infinity);
    // A solution may be small at both ends. Runs that agree on its peak show its true size.
    const agreed = peaks.length > 1 && Math.abs(Math.log(peaks.at(-1)! / peaks.at(-2)!)) < 0.2;
    let previous: Float64Array | undefined;
    const points = sorted.map(([steps, { on, run, failure }]): Point => {
      const { size, y0 } = on.system;
      const { y } = referenceOf(on);
      const gap = run && difference(run.y, y);
      const error = gap ? maxNorm(gap, size) : Infinity;
      const reversed = !!gap && previous?.length === gap.length && dot(previous, gap) < 0;
      previous = gap;
      const scale = Math.max(maxNorm(y, size), maxNorm(y0, size), agreed ? peaks.at(-1)! : 0);
      return {
        steps,
        error,
        relative: error && error / scale,
        byKind: gap && on.system.errorsByKind(gap),
        failure,
        reversed,
        stiffness: on.stiffness(steps),
        errorStiffness: () => on.stiffness(steps, difference(run!.y, y)),
      };
    });
    sorted.forEach(([, sample], i) => this.mark(points, i, sample, referenceOf(sample.on).error));
    return points;
  }

  private mark(points: Point[], i: number, sample: Sample, uncertainty: number): void {
    const { order, rounding } = this.integrator.method;
    const unit = Number.EPSILON + rounding;
    const point = points[i];
    const { steps, error, relative } = point;
    const { on, run } = sample;
    const into = i > 0 ? slope(points[i - 1], point) : undefined;
    const out = i + 1 < points.length ? slope(point, points[i + 1]) : undefined;

    const next = out ?? into ?? NaN;
    const cheap = steps * on.system.size <= CHEAP;
    if (cheap || relative > RESOLVED || !(next > 0.5 && next < order + 1.5)) {
      sample.unstable ??= !run || on.isUnstable(this.integrator, steps);
    }
    const hasBlownUp = on.problem.f && relative > BLOWN_UP;
    if (!run || sample.unstable || hasBlownUp) return void (point.mark = "unstable");

    const converging = (into ?? out ?? NaN) > order - 0.25 && relative > 1e4 * unit;
    // The digits only bound the harm done. An error that goes on falling fast is not yet theirs.
    const falling = (out ?? NaN) > Math.max(order - 0.25, 2.5);
    const source = rounding > 4 * Number.EPSILON && !falling ? "coefficients" : "doubles";
    if (relative < 100 * Math.sqrt(unit) && !converging) {
      const radii = source === "doubles" ? NO_RADII : this.radii;
      sample.noise[source] ??= on.noise(this.integrator, radii, steps, run.y);
    }
    // Newton's method stops near rounding, and what it leaves has one sign, so it adds up.
    const roundings = run.work.iterations ? Math.max(2, steps / 2) : 2;
    const noise = Math.max(sample.noise[source] ?? 0, roundings * Number.EPSILON * run.peak);
    if (error <= CLEARANCE * (noise + uncertainty)) {
      point.mark = "floor";
      point.floor = uncertainty > 10 * noise ? "reference" : source;
    } else if (relative > RESOLVED) point.mark = "unresolved";
  }
}
