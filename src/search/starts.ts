// One start of the search: a random tableau, and the local optimum that it leads to.
import { doubles } from "../algebra/matrices/field.js";
import { seededRandom } from "../random.js";
import { entryAt, type Place, type Tableau } from "../tableau/method.js";
import type { Optimizer } from "./calculus/optimizer.js";
import { nodesOf } from "./problem/entries.js";
import { optimizerOf, placesOf, type Problem } from "./problem/formulate.js";
import { RADIUS } from "./problem/objectives.js";

export interface Outcome {
  /** The number of the start. */
  index: number;
  x: Float64Array;
  /** The objective, where all constraints hold. */
  value?: number;
  /** Otherwise, the constraint that is furthest from holding, and by how much. */
  miss?: { label: string; size: number; isBasic: boolean };
  /** See `Optimizer.work`. */
  work: number;
}

/** A start that does not get this near to the constraints is abandoned before it meets the objective. */
const NEAR = 1e-4;

/** The steps and the least relative gain for each weight. Only the best starts are carried further. */
const [STEPS, GAIN] = [100, 1e-4];

/**
 * The range of the objective's first weight. An SSP coefficient has many local optima at its bounds,
 * and a large weight passes over them. With an error norm it would end far from the order conditions.
 */
const WEIGHTS = { ssp: [1e-3, 1e-4], other: [1e-4, 1e-7] };

/** The largest relative change of an entry in the starts near a given method. */
const SPREAD = 0.2;

/** Entries of the size that good methods have. */
function randomEntries(
  { wish, tableau, variant }: Problem,
  random: () => number,
): (place: Place) => number {
  const s = tableau.base.b.length;
  const between = (low: number, high: number): number => low + (high - low) * random();
  const [gamma, spread] = [between(0.08, 0.5), between(0.2, 1)];
  const R = variant.polynomial?.coefficients;
  return ({ part, row, column }) => {
    if (R || wish.objective === "ssp") {
      // Horner's scheme for R has the ratio of two of its coefficients in each row.
      const k = R ? R.length - 1 - row : 0;
      const size =
        k > 0 && row > 0 && !part.startsWith("b") ? R![k + 1].div(R![k]).toNumber() : 1 / s;
      return (part === "c" ? row + 1 : 1) * size * between(0, 2);
    }
    if (part === "c") return between(0, 1);
    return row === column ? gamma * between(0.5, 1.5) : 1 / s + spread * between(-1, 1);
  };
}

function randomPoint(problem: Problem, random: () => number): Float64Array {
  const { circuit } = problem;
  const entry = randomEntries(problem, random);
  // Nothing is known of a parameter that is not an entry, so its range varies from start to start.
  const [low, high] = [
    [0, 1],
    [-1, 1],
    [-4, 4],
  ][Math.floor(3 * random())];
  const x = Float64Array.from(circuit.unknowns, (name) =>
    name === RADIUS ? 1 : low + (high - low) * random(),
  );
  for (const [k, place] of placesOf(problem)) x[k] = entry(place);
  return x;
}

/** The given entries, each changed by up to a share of itself. An unknown that they lack keeps its value. */
function moveNear(
  problem: Problem,
  given: Tableau<number>,
  x: Float64Array,
  change: () => number,
): void {
  const times = nodesOf(doubles, given);
  for (const [k, place] of placesOf(problem)) {
    if (place.part === "bHat" && !given.base.bHat) continue;
    const isTime = place.block === "rosenbrock" && place.part === "c";
    x[k] = (isTime ? times[place.row] : entryAt(given, place)) * (1 + change());
  }
}

export class Starts {
  private readonly basic: Optimizer;
  private readonly whole: Optimizer;

  constructor(readonly problem: Problem) {
    this.whole = optimizerOf(problem, problem.constraints);
    const isSame = problem.basic.length === problem.constraints.length;
    this.basic = isSame ? this.whole : optimizerOf(problem, problem.basic);
  }

  private get work(): number {
    return this.whole.work + (this.basic === this.whole ? 0 : this.basic.work);
  }

  /** The outcome depends on the seed and the index alone. */
  run(seed: number, index: number): Outcome {
    const { problem, basic, whole, work: before } = this;
    const random = seededRandom(
      (2 ** 32 * seededRandom(seed)()) ^ Math.imul(index + 1, 0x85ebca6b),
    );
    const x = randomPoint(problem, random);
    const [most, least] = problem.wish.objective === "ssp" ? WEIGHTS.ssp : WEIGHTS.other;
    const weight = most * (least / most) ** random();
    const given = problem.wish.startEntries;
    if (given) moveNear(problem, given, x, () => (index === 0 ? 0 : SPREAD * (2 * random() - 1)));
    // The given method itself is a start, which is optimised only later and on its own branch.
    const isKept = !!given && index === 0 && whole.restore(x, 1e-10);
    const isNear = isKept || basic.restore(x, 1, NEAR, STEPS);
    const isMet =
      isKept ||
      (isNear && whole.restore(x, 1e-2, NEAR, STEPS) && whole.minimize(x, weight, STEPS, GAIN));
    const work = this.work - before;
    if (isMet && Number.isFinite(whole.values[0]))
      return { index, x, value: whole.values[0], work };
    const [{ violation, violations }, constraints] = isNear
      ? [whole, problem.constraints]
      : [basic, problem.basic];
    const label = isMet ? "a finite objective" : constraints[violations.indexOf(violation)].label;
    return {
      index,
      x,
      miss: { label, size: isMet ? Infinity : violation, isBasic: !isNear },
      work,
    };
  }
}
