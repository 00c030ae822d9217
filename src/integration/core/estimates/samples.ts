// Estimates are tried with h = 1, on y′ = z y and on y′ = z (y − u) + u′ for u = e^(iωt). There the
// error that many steps build up is known from one step.
import { complexes, modulus, type Complex } from "../../../algebra/matrices/complex.js";
import { System } from "../../../problems/system.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { STABLE_SHARE } from "../../control/tuning.js";
import { evaluate } from "../evaluate.js";
import { stageSource } from "../forcing/at-stages.js";
import { forcingOf, valuesOf } from "../forcing/choose.js";
import type { Source } from "../forcing/forcing.js";
import type { Discretization } from "../scheme.js";
import { Stages } from "../stages/stages.js";
import type { Step } from "../step.js";
import { Tolerance } from "../tolerance.js";
import { Differences } from "./differences.js";
import type { Embedded } from "./embedded.js";
import { stableRegion } from "./stable-region.js";
import { entriesOf, rays, testEquations } from "./test-equations.js";

export const FREQUENCIES = Array.from({ length: 28 }, (_, k) => 2 ** Math.min(3 - k / 2, 10 - k));

/** One test equation. Each list has an entry for each embedded. */
export interface Sample {
  /** |z|. */
  size: number;
  error: number;
  /**
   * The estimate of a step from the true solution, and of one from the computed solution. The first
   * alone would leave Radau IA at 12 times the tolerance.
   */
  local: number[];
  steady: number[];
  /** The estimate for the interpolation of g. */
  interpolation: number;
}

const { sub: minus, mul: times, div: over } = complexes;
const exp = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];

/** The largest |R^n − e^(nz)|, roughly. */
function driftOf(R: Complex, z: Complex): number {
  let [power, exact, drift] = [R, exp(z), 0];
  for (let k = 0; k < 20; k++) {
    drift = Math.max(drift, modulus(minus(power, exact)));
    [power, exact] = [times(power, power), times(exact, exact)];
  }
  return drift;
}

/** Two rays. Steps dwell at the end of a stability interval, so the points lie closer there. */
function raysFor(method: NumericMethod): Complex[][] {
  const [axis, oblique] = rays([Math.PI, 0.75 * Math.PI], -14, 20);
  const end = STABLE_SHARE * stableRegion(method).interval;
  const last = Array.from({ length: end < Infinity ? 20 : 0 }, (_, k): Complex => [
    -end * 0.9 ** (19 - k),
    0,
  ]);
  const inside = (z: Complex): boolean => modulus(z) < end;
  return [[...axis.filter(([x]) => -8 * x < end), ...last], oblique.filter(inside)];
}

/** One row for the equations without g, and one for each frequency. Unstable z have no sample. */
export function samplesOf(
  method: NumericMethod,
  imex: boolean,
  candidates: Embedded[],
): (Sample | undefined)[][] {
  const lines = raysFor(method);
  const points = lines.flat();
  const size = points.length;
  let omega: number | undefined;
  // In an IMEX pair, u′ goes to the explicit part.
  const term = (factor: (z: Complex) => Complex) => (t: number) => {
    const u: Complex = omega === undefined ? [0, 0] : exp([0, omega * t]);
    const values = points.map((z) => times(factor(z), u));
    return { re: values.map((x) => x[0]), im: values.map((x) => x[1]) };
  };
  const g = term((z) => minus([0, imex ? 0 : (omega ?? 0)], z));
  const system = new System({
    ...testEquations(points),
    g,
    ...(imex && { f: term(() => [0, omega ?? 0]) }),
  });
  system.pencil.capacity = Infinity;
  const setup: Discretization = {
    method,
    system,
    force: (t, out) => system.force(t, out),
    tolerance: new Tolerance(1, 1, size),
  };
  const values = valuesOf(setup);
  const forcing = forcingOf(setup, values);
  const tableaux = imex ? [method.base, method.explicit!] : [method.base];
  const stages = new Stages(system, method, tableaux);
  const sources: Source[] = [];
  const differences = new Differences({ setup, stages, sources, values });
  const stepOnce = (): { result: Complex[]; estimates: Complex[][]; interpolation?: Complex[] } => {
    const segment = { start: -Infinity, end: Infinity, first: -Infinity, last: Infinity };
    const step: Step = { t: 0, h: 1, end: 1, index: 0, segment };
    const result = system.vector();
    sources[0] = forcing.over(step);
    if (imex) {
      const slopes = method.explicit!.c.map((c) => evaluate(system, c, system.y0, system.vector()));
      sources[1] = stageSource(stages.form, method.explicit!, (j) => slopes[j]);
    }
    stages.advance(system.y0, 1, sources, result);
    const estimates = candidates.map((x) =>
      entriesOf(differences.from(x, step, system.y0, result)),
    );
    const interpolation = differences.interpolation(1);
    return {
      result: entriesOf(result),
      estimates,
      interpolation: interpolation && entriesOf(interpolation),
    };
  };

  const free = stepOnce();
  const R = free.result;
  const stable = points.map((_, i) =>
    R.slice(i < lines[0].length ? 0 : lines[0].length, i + 1).every((x) => modulus(x) < 1 + 1e-6),
  );
  const row = (sample: (i: number) => Omit<Sample, "size">): (Sample | undefined)[] =>
    points.map((z, i) => (stable[i] ? { ...sample(i), size: modulus(z) } : undefined));
  const unforced = row((i) => {
    const local = free.estimates.map((list) => modulus(list[i]));
    return { error: driftOf(R[i], points[i]), local, steady: local, interpolation: 0 };
  });
  const forced = FREQUENCIES.map((frequency) => {
    const u = exp([0, (omega = frequency)]);
    const { result, estimates, interpolation } = stepOnce();
    return row((i) => {
      const error = over(minus(u, result[i]), minus(u, R[i]));
      return {
        error: modulus(error),
        local: estimates.map((list) => modulus(list[i])),
        steady: estimates.map((list, k) =>
          modulus(minus(list[i], times(free.estimates[k][i], error))),
        ),
        interpolation: interpolation ? modulus(interpolation[i]) : 0,
      };
    });
  });
  return [unforced, ...forced];
}
