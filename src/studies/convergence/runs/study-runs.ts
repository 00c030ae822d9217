import { maxNorm } from "../../../linear/vector.js";
import type { Problem, ProblemFamily, Reference } from "../../../problems/problem.js";
import { type Integrator, MeasuredProblem } from "./measured-problem.js";
import { MethodErrors, type Point } from "./method-errors.js";

/** How far a study has come. */
export interface Progress {
  /** The run under way. */
  method: string;
  steps: number;
  /** Steps taken and steps planned, over all runs. An undecided study plans more. */
  done: number;
  total: number;
}

/** The largest difference d between two methods on the way to tf, with h |L d| / |d|. */
export type Deviation = Pick<Point, "steps" | "error" | "stiffness">;

/** The runs of a study: its methods on one problem, at the same step counts. */
export class StudyRuns {
  /** The base, then the GARK method if there is one. */
  readonly methods: MethodErrors[] = [];
  /** The largest number of unknowns so far. */
  dimension = 0;
  private readonly problems = new Map<number, MeasuredProblem>();
  private readonly controls = new Map<string, MethodErrors>();
  private readonly counts: number[] = [];
  private done = 0;
  private rateOfF?: number;

  constructor(
    private readonly problem: Problem | ProblemFamily,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** Whether space is refined along with time, so that more steps are no less stiff. */
  get isRefined(): boolean {
    return typeof this.problem === "function";
  }

  problemAt(steps: number): MeasuredProblem {
    const { problem, problems } = this;
    const key = this.isRefined ? steps : 0;
    if (!problems.has(key)) {
      const own = typeof problem === "function" ? problem(steps) : problem;
      problems.set(key, new MeasuredProblem(own));
    }
    return problems.get(key)!;
  }

  get finest(): MeasuredProblem {
    return this.problemAt(Math.max(...this.counts));
  }

  /** The methods run side by side at each step count, since they share their factorisations. */
  run(counts: number[]): void {
    const total = this.done + this.methods.length * counts.reduce((sum, steps) => sum + steps, 0);
    // A step count that the problem refuses should stop the study before the long runs.
    this.problemAt(Math.max(...counts));
    this.rateOfF = undefined;
    for (const steps of counts) {
      const on = this.problemAt(steps);
      this.dimension = Math.max(this.dimension, on.system.size);
      this.counts.push(steps);
      const show =
        ({ integrator }: MethodErrors, weight: number) =>
        (step: number) => {
          const done = this.done + weight * Math.min(step, steps);
          this.onProgress?.({ method: integrator.method.name, steps, done, total });
        };
      const integrators = this.methods.map(({ integrator }) => integrator);
      const both = on.runTogether(integrators, steps, show(this.methods.at(-1)!, 2));
      this.methods.forEach((errors, i) => {
        if (both) errors.keep(on, steps, both[i]);
        else errors.add(on, steps, { onStep: show(errors, 1) });
        this.done += steps;
      });
    }
  }

  /** The results on a problem, and the most steps that any of them took. */
  private results(on: MeasuredProblem): [solutions: Float64Array[], steps: number] {
    const counts = this.counts.filter((steps) => this.problemAt(steps) === on);
    const runs = this.methods.flatMap(({ samples }) => counts.map((n) => samples.get(n)!.run));
    return [runs.flatMap((run) => (run ? [run.y] : [])), Math.max(...counts)];
  }

  reference(on: MeasuredProblem): Reference {
    return on.reference(...this.results(on));
  }

  /** h times the largest |λ| of ∂f/∂y, at the two ends of the solution. */
  stiffnessOfF(steps: number): number {
    const { problem, rates, system } = this.finest;
    if (!problem.f) return 0;
    const [t0, tf] = problem.span;
    this.rateOfF ??= Math.max(
      rates.largestOfF(t0, system.y0),
      rates.largestOfF(tf, this.reference(this.finest).y),
    );
    return (this.rateOfF * (tf - t0)) / steps;
  }

  exactDefect(): number {
    return this.finest.exactDefect(...this.results(this.finest));
  }

  /** The errors of a method at all step counts so far. It is run where it has not been yet. */
  points(errors: MethodErrors): Point[] {
    for (const steps of this.counts) errors.add(this.problemAt(steps), steps);
    const problems = new Set(this.counts.map((steps) => this.problemAt(steps)));
    const references = new Map([...problems].map((on) => [on, this.reference(on)]));
    return errors.points((on) => references.get(on)!);
  }

  /** A method that is run only for comparison. Its runs are kept under its name. */
  control(name: string, integrator: () => Integrator): MethodErrors {
    if (!this.controls.has(name)) this.controls.set(name, new MethodErrors(integrator()));
    return this.controls.get(name)!;
  }

  deviation(pair: [MethodErrors, MethodErrors], steps: number): Deviation | undefined {
    const on = this.problemAt(steps);
    const integrators = pair.map(({ integrator }) => integrator);
    const gap = on.widestGap(integrators, steps);
    return (
      gap && { steps, error: maxNorm(gap, on.system.size), stiffness: on.stiffness(steps, gap) }
    );
  }
}
