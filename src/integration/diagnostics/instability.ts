// A run is unstable if its steps keep amplifying a disturbance that the problem itself does not.
import { attempt } from "../../errors.js";
import { isSymmetrizable } from "../../linear/factorizations/symmetrize.js";
import { powerIteration } from "../../linear/power-iteration.js";
import { addScaled, difference, maxNorm, scatteredVector } from "../../linear/vector.js";
import type { Problem } from "../../problems/problem.js";
import { System } from "../../problems/system.js";
import type { NumericMethod } from "../../tableau/numeric.js";
import { STIFFNESS_LIMIT } from "../control/tuning.js";
import { stableRegion } from "../core/estimates/stable-region.js";
import type { Setup } from "../core/scheme.js";
import { Linearized } from "../core/stages/linearized.js";
import type { Step } from "../core/step.js";
import type { Treatment } from "../solution.js";
import { short } from "../stopped.js";
import { normalized, Probe, radauIIA } from "./probe.js";
import { derivativeOfF, stiffAdvice, stiffnessOfF, takesFExplicitly } from "./stiffness.js";

/** Over the run, a disturbance must grow this much, and this many times more than in the problem. */
const [LEAST_AMPLIFICATION, EXCESS_GROWTH] = [1.1, 2];
/** A method that is stable for every decaying mode is probed only after this growth of y. */
const SUSPECT_GROWTH = 10;
/** Up to this many steps times unknowns, a probe is as long as the run from the start. */
const CHEAP = 1e5;
const FEWEST_PROBE_STEPS = 32;

/** The shares of the span at which the state is kept, if there is an f to linearise there. */
const STOPS = [0, 0.25, 0.5, 0.75, 1];

/** Watches a run, and afterwards probes it if there is reason to. */
export class InstabilityWatch {
  private taken = 0;
  private halfway = Infinity;
  /** The longest step, and how many steps are about as long. */
  private longest = { h: 0, count: 0 };
  private change?: Float64Array;
  private readonly states: { step: Step; y: Float64Array }[] = [];

  constructor(
    private readonly setup: Setup,
    private readonly nonlinear?: Treatment,
  ) {}

  record(step: Step, y: Float64Array, result: Float64Array): void {
    const { longest, states, setup } = this;
    const [t0, tf] = setup.system.problem.span;
    const share = (step.end - t0) / (tf - t0);
    this.taken++;
    if (step.h > 1.05 * longest.h) longest.count = 0;
    if (step.h > 0.95 * longest.h) longest.count++;
    longest.h = Math.max(longest.h, step.h);
    if (share >= 0.5 && this.halfway === Infinity) this.halfway = maxNorm(result);
    if (setup.scheme.traits.takesF && share >= STOPS[states.length])
      states.push({ step, y: y.slice() });
    if (step.end === tf) this.change = difference(result, y);
  }

  warnings(y: Float64Array): string[] {
    return attempt(() => this.warning(y)).value ?? [];
  }

  private warning(y: Float64Array): string[] {
    const { method, scheme, tolerance } = this.setup;
    const growth = this.ofLinearPart(method, y);
    const effect = `each step multiplies a disturbance by about ${growth}`;
    if (growth && method.history && !this.ofLinearPart({ ...method, history: undefined }, y)) {
      const outcome = tolerance
        ? "kept them short, and adds to the error"
        : "may make the result wrong";
      return [
        `the history correction is unstable on steps of ${short(this.longest.h, 2)}: ` +
          `${effect}. That ${outcome}; take a lower degree, or on waves a companion`,
      ];
    }
    if (tolerance) return [];
    if (growth) {
      return [
        `${method.name} is unstable on these steps, so the result may be wrong: ${effect}. ` +
          "Take more steps or an A-stable base",
      ];
    }
    if (!takesFExplicitly(scheme) || !this.ofNonlinearPart()) return [];
    return [
      "f is too stiff for the explicit scheme, which is unstable on these steps, so the result may " +
        `be wrong; ${stiffAdvice(this.setup)}, or more steps`,
    ];
  }

  /** The growth in one step, for a message, if it is sustained and the reference does not share it. */
  private excess(
    method: NumericMethod,
    probe: Probe,
    starts: Float64Array[],
    h: number,
    reference: (x: Float64Array, n: number) => number,
  ): string | undefined {
    const { system } = this.setup;
    const steps = this.longest.count;
    const full = Math.ceil(Math.max(steps, FEWEST_PROBE_STEPS) / 4);
    const brief = steps * system.size <= CHEAP ? full : Math.min(full, 2 + Math.ceil(steps / 80));
    for (const start of starts) {
      let [growth, n] = [probe.growth(method, start, h, brief), brief];
      if (growth && brief < full && growth.last < 1e3)
        [growth, n] = [probe.growth(method, growth.halfway, h, full), full];
      if (!growth) continue;
      const excess = growth.last / reference(growth.halfway, n);
      if (!(excess ** (steps / (2 * n)) > EXCESS_GROWTH && excess > 1.2)) continue;
      const factor = (growth.last / growth.third) ** (1 / n);
      if (factor ** steps < LEAST_AMPLIFICATION) continue;
      return factor < 2
        ? short(1 + Number((factor - 1).toPrecision(2)), 7)
        : factor < Infinity
          ? short(factor, 2)
          : "10 or more";
    }
    return undefined;
  }

  /** L, with ∂f/∂y if the stages solve with that too. It is taken before the run has grown. */
  private linearSystem(): System {
    const { system, scheme } = this.setup;
    if (!scheme.traits.takesF || takesFExplicitly(scheme)) return system;
    const most = SUSPECT_GROWTH * maxNorm(this.states[0].y);
    const { step, y } = this.states.slice(0, 3).findLast((state) => maxNorm(state.y) <= most)!;
    const operator = new Linearized(system);
    operator.update(step.t, y);
    return operator.toSystem();
  }

  private ofLinearPart(method: NumericMethod, y: Float64Array): string | undefined {
    const { h } = this.longest;
    const { radius, interval } = stableRegion(method);
    const grown = maxNorm(y) > SUSPECT_GROWTH * this.halfway;
    // With a singular M, |R(∞)| = 1 lets a disturbance grow linearly, and the errors still fall.
    if (radius === Infinity && (!grown || this.setup.system.massIsSingular())) return undefined;
    const system = this.linearSystem();
    const isReal = (): boolean =>
      [system.L, system.M ?? system.L].every((A) => A && isSymmetrizable(A));
    if (interval === Infinity && !grown && isReal()) return undefined;
    // Row sums of a consistent mass matrix understate M⁻¹L.
    const stiffness = h * system.stiffness() * (system.M ? 30 : system.L ? 1 : 4);
    if (stiffness <= (grown ? Math.min(radius, 0.5) : radius)) return undefined;
    // The power method brings out the fastest modes, which an explicit base amplifies first.
    const fastest = scatteredVector(y.length);
    const iterations = Math.min(20 + Math.ceil(this.taken / 10), 200);
    powerIteration((x, out) => system.apply(x, out), fastest, iterations);
    const starts = [fastest, this.change!].map((x) => {
      const start = normalized(x);
      addScaled(start, 1e-3 / Math.sqrt(y.length), scatteredVector(y.length));
      return start;
    });
    const probe = new Probe(system, { withoutF: true });
    const parts = Math.min(4 * Math.ceil(stiffness), 1000);
    return this.excess(method, probe, starts, h, (x, n) =>
      system.L ? probe.reference(radauIIA(), x, h, n, 2) : probe.reference(method, x, h, n, parts),
    );
  }

  /** The same for the problem linearised where f is stiffest. */
  private ofNonlinearPart(): boolean {
    const { setup } = this;
    const { method, system } = setup;
    const rated = this.states.map(({ step, y }) => ({
      step,
      y,
      stiffness: stiffnessOfF(setup, step.t, y, step.h),
    }));
    const [{ step, y, stiffness }] = rated.sort((a, b) => b.stiffness - a.stiffness);
    if (stiffness < STIFFNESS_LIMIT.predictorCorrector(method.order)) return false;
    const derivative = derivativeOfF(system, step.t, y);
    const flat = system.vector();
    const f: Problem["f"] = (_, re, im) => {
      flat.set(re);
      if (im) flat.set(im, system.size);
      const [real, imaginary] = system.parts(derivative(flat));
      return imaginary ? { re: real, im: imaginary } : real;
    };
    const probe = new Probe(new System({ ...system.problem, f }), { nonlinear: this.nonlinear });
    const parts = Math.min(8 * Math.ceil(stiffness), 1000);
    const reference = (x: Float64Array, n: number): number =>
      probe.reference(method, x, step.h, n, parts);
    return this.excess(method, probe, [scatteredVector(y.length)], step.h, reference) !== undefined;
  }
}
