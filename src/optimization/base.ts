// Values for the free parameters of a base. The error on y′ = Ly + g(t) of the default companion
// depends on the base only through R, which is fixed. So the base is chosen first, on its own merits.
import type { Exact } from "../algebra/exact.js";
import { doubles } from "../algebra/matrices/field.js";
import { range, stagePowers } from "../algebra/matrices/matrix.js";
import { rational } from "../algebra/rationals/rational.js";
import { analyze } from "../analysis/analyze.js";
import { stabilityFunction } from "../analysis/error/error-functions.js";
import { horner } from "../analysis/linear-behaviour/values.js";
import { rosenbrockResiduals } from "../tableau/rosenbrock/conditions.js";
import { rosenbrockTrees } from "../tableau/rosenbrock/trees.js";
import { treeResiduals } from "../tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../tableau/trees.js";
import { parametersOfFunction } from "../analysis/stability/stability.js";
import { attempt, InputError, MathError } from "../errors.js";
import {
  type Block,
  byClass,
  entriesOf,
  mapTableau,
  type Method,
  partOf,
  type Tableau,
} from "../tableau/method.js";
import { substitute } from "../tableau/parameters.js";
import { checkParameterCount, compile } from "./compile.js";
import { minimize } from "./evolution.js";
import { DENOMINATORS, handicap } from "./search.js";

/** The values that a search gave to the parameters of the base, and what the base is then like. */
export interface BaseChoice {
  values: Record<string, Exact>;
  /** On y′ = f(y). For an IMEX pair, the coupled order. */
  order: number;
  /** The 2-norm of the error coefficients of the next order. For a pair, over trees of two colours. */
  principalErrorNorm: number;
  /** The largest magnitude in A and b. */
  largestCoefficient: number;
  /** The stability intervals of the base, or of the explicit part of a pair. */
  realInterval: number;
  imaginaryInterval: number;
}

/**
 * A parameter is sought as reach · u³ with |u| ≤ 1, so that small values are resolved too. The next
 * reach is tried where the best value lies at the edge.
 */
const REACHES = [10, 1e3, 1e5];

/** Poles split a family into branches, and one run may settle on the wrong one. */
const RUNS = 3;

const BRIEFLY = { maxK: 0, terms: 1 };

function orderOf(base: Method): number {
  const { order, imex } = analyze(base, BRIEFLY);
  return imex?.order ?? order;
}

function errorNorm(tableau: Tableau<number>, order: number): number {
  const norm = <Tree extends { symmetry: number }>(
    trees: readonly Tree[],
    residual: (tree: Tree) => number,
  ): number =>
    Math.sqrt(trees.reduce((sum, tree) => sum + (residual(tree) / tree.symmetry) ** 2, 0));
  return byClass(tableau, {
    "runge-kutta": (x) => norm(treesOfOrder("autonomous", order + 1), treeResiduals(doubles, x)),
    imex: (x) => norm(treesOfOrder("additive", order + 1), treeResiduals(doubles, x)),
    rosenbrock: (x) =>
      norm(rosenbrockTrees("ode", order + 1), rosenbrockResiduals(doubles, x.rosenbrock)),
  });
}

const largestOf = (entries: number[]): number => Math.max(...entries.map(Math.abs));

/** The real and the imaginary stability interval of an explicit method, from samples. */
function sampledIntervals({ A, b }: Block<number>): number[] {
  const powers = stagePowers(doubles, A);
  const R = [1, ...b.map((_, k) => doubles.dot(b, powers(k)))];
  const reach = (x: number, y: number): number => {
    const isStable = (t: number): boolean => Math.hypot(...horner(R, t * x, t * y)) <= 1 + 1e-14;
    let t = 0;
    // No interval of s stages is longer than 2s².
    for (const step of [0.05, 0.002]) while (t < 2 * b.length ** 2 && isStable(t + step)) t += step;
    return t;
  };
  return [reach(-1, 0), reach(0, 1)];
}

/**
 * The error norm, divided for a pair by the stability intervals of its explicit part. A missing
 * interval counts as 0.01. Entries of 100 double the cost, which keeps the search from poles.
 */
function costOf(tableau: Tableau<number>, order: number): number {
  const intervals = tableau.explicit ? sampledIntervals(tableau.explicit) : [];
  const error = (errorNorm(tableau, order) + 1e-12) * (1 + largestOf(entriesOf(tableau)) / 100);
  return intervals.reduce((cost, length) => cost / (length + 0.01), error);
}

function figuresOf(base: Method): Omit<BaseChoice, "values"> {
  const order = orderOf(base);
  const tableau = mapTableau(base, (x) => x.toNumber());
  const { stability } = analyze(base.explicit ? partOf(base, "explicit") : base, BRIEFLY);
  const blocks = [tableau.base, tableau.explicit ?? tableau.base];
  return {
    order,
    principalErrorNorm: errorNorm(tableau, order),
    largestCoefficient: largestOf(blocks.flatMap(({ A, b }) => [...A.flat(), ...b])),
    realInterval: stability.realInterval!.value,
    imaginaryInterval: stability.imaginaryInterval!.value,
  };
}

function checkFamily(base: Method): void {
  const free = parametersOfFunction(stabilityFunction(base));
  if (free.length > 0) {
    throw new InputError(
      `the stability function depends on ${free.join(", ")}; give that a value first`,
    );
  }
  checkParameterCount(base.parameters);
}

/** Simple fractions for the parameters of a base, if it has any. */
export function chooseBase(family: Method, random: () => number): BaseChoice | undefined {
  const names = family.parameters;
  if (names.length === 0) return undefined;
  checkFamily(family);
  const order = orderOf(family);
  const entries = mapTableau(family, (entry) => compile(entry, names));
  const cost = (x: number[]): number =>
    costOf(
      mapTableau(entries, (entry) => entry(x)),
      order,
    );
  const box = { lower: names.map(() => -1), upper: names.map(() => 1) };
  const points: number[][] = [];
  for (const reach of REACHES) {
    const spread = (u: number[]): number[] => u.map((each) => reach * each ** 3);
    const found = range(RUNS).map(() =>
      spread(minimize((u) => Math.log(cost(spread(u))), box, random)),
    );
    points.push(...found);
    const [best] = found.sort((x, y) => cost(x) - cost(y));
    if (largestOf(best) < 0.99 * reach) break;
  }
  const candidates = points
    .flatMap((best) =>
      DENOMINATORS.map((denominator) => {
        const x = best.map((value) => rational(Math.round(value * denominator), denominator));
        return { x, cost: cost(x.map((value) => value.toNumber())) * handicap(denominator) };
      }),
    )
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((p, q) => p.cost - q.cost);
  for (const { x } of candidates) {
    const values = Object.fromEntries(names.map((name, i) => [name, x[i]]));
    // A rounded point may be a pole.
    const member = attempt(() => substitute(family, values)).value;
    if (member) return { values, ...figuresOf(member) };
  }
  throw new MathError(`the search found no values for ${names.join(", ")}; give them yourself`);
}
