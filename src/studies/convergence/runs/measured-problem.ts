import { attempt } from "../../../errors.js";
import { march, type Marched, type MarchOptions } from "../../../integration/march.js";
import { marchTogether } from "../../../integration/march-together.js";
import type { Treatment } from "../../../integration/solution.js";
import { evenGrid } from "../../../integration/core/grid.js";
import { Stopped } from "../../../integration/stopped.js";
import { SingularShift } from "../../../linear/pencil.js";
import { difference, maxNorm, scatteredVector } from "../../../linear/vector.js";
import type { Problem, Reference } from "../../../problems/problem.js";
import { System } from "../../../problems/system.js";
import { isRungeKutta, mapTableau, type Place } from "../../../tableau/method.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { FineRuns } from "./reference.js";
import { Rates } from "./stiffness.js";

/** How many times the rounding errors are drawn afresh. One scalar sample may be small by luck. */
const SAMPLES = 3;
/** A run is unstable if it amplifies a disturbance this much more than the problem does. */
const EXCESS_GROWTH = 10;

/** Shares of the span, unevenly spaced so that a periodic error does not vanish at them all. */
const STOPS = [0.5, 0.56, 0.64, 0.71, 0.79, 0.85, 0.93, 1];

/** How far each coefficient may lie from its true value, beyond the rounding of doubles. */
export type Radii = (place: Place) => number;

/** A method, and how it treats f where that is not its default. */
export interface Integrator {
  method: NumericMethod;
  nonlinear?: Treatment;
}

/** ±1, fixed by the value: equal entries, such as the diagonal of an SDIRK, are rounded alike. */
function direction(value: number, seed: number): number {
  return Math.sin(1e6 * (value + seed * Math.SQRT2)) < 0 ? -1 : 1;
}

function jittered(method: NumericMethod, radii: Radii, seed: number): NumericMethod {
  const tableau = mapTableau(method, (value, place) => {
    if (["bHat", "dense", "gamma"].includes(place.part)) return value;
    const last = place.part === "c" ? 0 : Number.EPSILON * Math.abs(value);
    return value + direction(value, seed) * (radii(place) + last);
  });
  const { rosenbrock, ...blocks } = tableau as NumericMethod;
  return {
    ...method,
    ...blocks,
    rosenbrock: rosenbrock && { ...method.rosenbrock, ...rosenbrock },
  };
}

/** One problem, and the measurements that a study makes on it. */
export class MeasuredProblem {
  readonly system: System;
  readonly rates: Rates;
  /** Why the latest run that failed did so. */
  failure = "";
  private known?: Reference;
  private fineRuns?: FineRuns;
  private trueGrowth?: number;

  constructor(readonly problem: Problem) {
    this.system = new System(problem);
    this.rates = new Rates(this.system);
  }

  private get fine(): FineRuns {
    return (this.fineRuns ??= new FineRuns(this.system));
  }

  distance(x: Float64Array, y: Float64Array): number {
    return maxNorm(difference(x, y), this.system.size);
  }

  /** h times the largest |λ|, or h |M⁻¹L x| / |x|. It is infinite where M is singular. */
  stiffness(steps: number, x?: Float64Array): number {
    const [t0, tf] = this.problem.span;
    return ((x ? this.rates.of(x) : this.rates.largest) * (tf - t0)) / steps;
  }

  /** Nothing if the run cannot go on, or if hL meets a pole of R. */
  run({ method, nonlinear }: Integrator, steps: number, more?: MarchOptions): Marched | undefined {
    const options = { nonlinear, ...more };
    try {
      return march(method, this.system, evenGrid(this.problem.span, steps), options);
    } catch (error) {
      if (!(error instanceof Stopped || error instanceof SingularShift)) throw error;
      this.failure = error.message;
      if (!(error instanceof SingularShift) || this.problem.f) return undefined;
      // This throws in turn if the step size is not to blame.
      this.system.pencil.factor([0.99 * error.shift[0], 0.99 * error.shift[1]]);
      return undefined;
    }
  }

  /** The runs of a base and its companion, which share each pass over a factor. Nothing if one fails. */
  runTogether(
    [base, paired]: Integrator[],
    steps: number,
    onStep: (step: number) => void,
  ): Marched[] | undefined {
    if (!paired?.method.companion || !isRungeKutta(paired.method) || this.problem.f)
      return undefined;
    const grid = evenGrid(this.problem.span, steps);
    try {
      return marchTogether([base.method, paired.method], this.system, grid, onStep);
    } catch (error) {
      if (error instanceof Stopped || error instanceof SingularShift) return undefined;
      throw error;
    }
  }

  /** The largest difference between the runs of two methods, at times in the span's second half. */
  widestGap(integrators: Integrator[], steps: number): Float64Array | undefined {
    const stops = new Set(STOPS.map((share) => Math.round(share * steps)));
    const [first, second] = integrators.map((integrator) => {
      const states: Float64Array[] = [];
      const onStep = (step: number, y: Float64Array): void => {
        if (stops.has(step)) states.push(y.slice());
      };
      return this.run(integrator, steps, { onStep }) && states;
    });
    if (!first || !second) return undefined;
    const gaps = first.map((y, i) => difference(y, second[i]));
    return gaps.reduce((widest, gap) => (maxNorm(gap) > maxNorm(widest) ? gap : widest));
  }

  /** What `solutions`, of up to `steps` steps, are measured against. */
  reference(solutions: Float64Array[], steps: number): Reference {
    const { problem, system } = this;
    if (problem.exact) {
      const description = "the exact solution";
      return (this.known ??= { y: system.exact(problem.span[1]), error: 0, description });
    }
    if (problem.reference) return (this.known ??= problem.reference(system.pencil));
    return this.fine.reference(solutions, steps);
  }

  /** How far the given exact solution is from solving the system, if a fine run can tell. */
  exactDefect(solutions: Float64Array[], steps: number): number {
    if (!this.problem.exact || !this.fine.feasible) return 0;
    const { value: fine } = attempt(() => this.fine.reference(solutions, steps));
    if (!fine) return 0;
    const gap = this.distance(fine.y, this.reference(solutions, steps).y);
    return gap > 100 * fine.error + 1e-11 * maxNorm(fine.y) ? gap : 0;
  }

  /**
   * The size of the rounding errors in the result y of a run. It is measured: the run is repeated
   * with the coefficients, the times and the values of g moved within their rounding.
   */
  noise(integrator: Integrator, radii: Radii, steps: number, y: Float64Array): number {
    const { system } = this;
    const [t0, tf] = this.problem.span;
    const signs = scatteredVector(y.length + 1009);
    const shake = (x: Float64Array, offset: number): Float64Array => {
      for (let i = 0; i < x.length; i++) x[i] *= 1 + Number.EPSILON * signs[offset + i];
      return x;
    };
    let [largest, calls] = [0, 0];
    const force = (t: number, out: Float64Array): void => {
      const offset = ++calls % 1009;
      const moved = t * (1 + Number.EPSILON * signs[1008 - offset]);
      system.force(t0 < moved && moved < tf ? moved : t, out);
      shake(out, offset);
    };
    for (let seed = 1; seed <= SAMPLES; seed++) {
      const y0 = shake(system.y0.slice(), seed);
      const method = jittered(integrator.method, radii, seed);
      const other = this.run({ ...integrator, method }, steps, { y0, force });
      largest = Math.max(largest, other ? this.distance(other.y, y) : Infinity);
    }
    return largest;
  }

  /** How much a run without g and f amplifies a disturbance. */
  private growth(run: (options: MarchOptions) => Float64Array | undefined, steps: number): number {
    let early = 0;
    const onStep = (step: number, y: Float64Array): void => {
      if (2 * step <= steps + 1) early = Math.max(early, maxNorm(y));
    };
    const y0 = scatteredVector(this.system.y0.length);
    const force = (_: number, out: Float64Array): void => void out.fill(0);
    const options = { y0, force, onStep, withoutF: true };
    const y = run(options);
    if (!y) return Infinity;
    const growth = maxNorm(y);
    // A disturbance violates algebraic equations. The first step then magnifies it by a power of
    // 1/h, and it may grow as a power of the time. Neither is instability.
    return growth > EXCESS_GROWTH && this.rates.isSingular ? growth / early : growth;
  }

  private hasLinearPart(steps: number): boolean {
    const [t0, tf] = this.problem.span;
    return !!attempt(() => this.system.pencil.factor([(tf - t0) / steps / Math.PI, 0])).value;
  }

  /** Whether R(hL)^steps amplifies a disturbance far more than the problem itself does. */
  isUnstable(integrator: Integrator, steps: number): boolean {
    // The constraints may lie in f, and the problem without it then has no solution.
    if (this.problem.f && this.rates.isSingular && !this.hasLinearPart(steps)) return false;
    const growth = this.growth((options) => this.run(integrator, steps, options)?.y, steps);
    if (growth <= EXCESS_GROWTH) return false;
    if (growth === Infinity || !this.fine.feasible) return true;
    const fineSteps = Math.max(steps, 32);
    this.trueGrowth ??= this.growth((options) => this.fine.run(fineSteps, options), fineSteps);
    return growth > EXCESS_GROWTH * this.trueGrowth;
  }
}
