// A wish as a nonlinear program in the parameters of its family.
import type { Exact } from "../../algebra/exact.js";
import { doubles } from "../../algebra/matrices/field.js";
import { isLowerTriangular, range } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import {
  labelled,
  seriesOfR,
  stiffAccuracyResiduals,
} from "../../analysis/conditions/equations.js";
import { mapTableau, type Place, type Tableau } from "../../tableau/method.js";
import { Circuit, directionOf, isFixed, type Wire } from "../calculus/circuit.js";
import { Optimizer } from "../calculus/optimizer.js";
import { assumptionResiduals } from "./assumptions.js";
import { asWritten, type Constraint, nonNegative, squaredNorm } from "./constraint.js";
import { embeddedConstraints } from "./embedded.js";
import { embeddedEntries, mainEntries, nodesOf } from "./entries.js";
import type { Family } from "./family.js";
import { historyConstraints } from "./history.js";
import { squaredHistoryError } from "./history-error.js";
import {
  logarithm,
  negligibleError,
  RADIUS,
  sspConstraints,
  USER_UNIT,
  userObjective,
} from "./objectives.js";
import { stageConditions, TreeWeights, type Weights } from "./order.js";
import { intervalConstraints } from "./polynomial.js";
import { stabilityConstraints } from "./stability.js";
import { axisOf, type Variant } from "./variants.js";
import { DEFAULT_MAX_ENTRY, type Wish } from "./wish.js";

export interface Problem {
  wish: Wish;
  family: Family;
  variant: Variant;
  circuit: Circuit;
  tableau: Tableau<Wire>;
  objective: Wire;
  /** The user's figure, from the value of `objective`. */
  figure(value: number): number;
  /** The equations come first. */
  constraints: Constraint[];
  /** Those of them that do not concern the embedded weights or the history correction. */
  basic: Constraint[];
}

/** On linear problems the error does not depend on the size of the weights, and high orders need large ones. */
const LINEAR_MAX_ENTRY = 1000;

/** Below this a stage is implicit only in name, and R(∞) is lost in rounding. */
const LEAST_DIAGONAL = 0.01;

/** Of the error terms of order p + 2 beside those of order p + 1, which so stay a hundred times smaller. */
const NEXT_WEIGHT = 0.01;

function bounds(F: Circuit, tableau: Tableau<Wire>, wish: Wish, part: "b" | "bHat"): Constraint[] {
  const { maxEntry = wish.linear ? LINEAR_MAX_ENTRY : DEFAULT_MAX_ENTRY, nodeRange } = wish;
  const within = (x: Wire[], [low, high]: readonly number[]): Wire[] =>
    x.flatMap((y) => [F.sub(y, F.from(asWritten(low))), F.sub(F.from(asWritten(high)), y)]);
  const entries = part === "b" ? mainEntries(F, tableau) : embeddedEntries(tableau);
  const limit = nonNegative(
    `entries of at most ${maxEntry}`,
    within(entries, [-maxEntry, maxEntry]),
  );
  if (part === "bHat") return limit;
  const { A } = tableau.base;
  const isOurs = !wish.family && wish.objective !== "ssp" && isLowerTriangular(F, A);
  const diagonal = isOurs ? A.map((row, i) => row[i]).filter((x) => !isFixed(x)) : [];
  return [
    ...limit,
    ...(nodeRange
      ? nonNegative(`nodes in [${nodeRange.join(", ")}]`, within(nodesOf(F, tableau), nodeRange))
      : []),
    ...nonNegative(
      "a positive diagonal",
      diagonal.map((x) => F.sub(x, F.from(asWritten(LEAST_DIAGONAL)))),
    ),
  ];
}

function objectiveOf(
  F: Circuit,
  tableau: Tableau<Wire>,
  trees: TreeWeights<Wire>,
  wish: Wish,
  { polynomial, weighsNext }: Variant,
): Pick<Problem, "objective" | "figure" | "constraints"> {
  const { objective, order } = wish;
  const errors = (): Wire => squaredNorm(F, trees.errorCoefficients(order + 1, "b"));
  if (weighsNext) {
    const next = squaredNorm(F, trees.errorCoefficients(order + 2, "b"));
    const total = F.add(F.div(errors(), F.from(asWritten(NEXT_WEIGHT ** 2))), next);
    const floor = negligibleError(order + 1) ** 2;
    return { objective: logarithm(F, total, 1 / 2, floor), figure: Math.exp, constraints: [] };
  }
  if (objective === "error") {
    const floor = negligibleError(order) ** 2;
    const figure = (value: number): number => Math.sqrt(Math.max(0, Math.exp(2 * value) - floor));
    return { objective: logarithm(F, errors(), 1 / 2, floor), figure, constraints: [] };
  }
  if (objective === "history-error") {
    const total = F.add(errors(), squaredHistoryError(F, tableau, wish.historyDegree));
    return { objective: logarithm(F, total, 1 / 2), figure: Math.exp, constraints: [] };
  }
  if (typeof objective === "function") {
    const figure = (value: number): number => USER_UNIT * Math.sinh(value);
    return { objective: userObjective(F, tableau, objective), figure, constraints: [] };
  }
  const block = tableau.explicit ?? tableau.base;
  const series = seriesOfR(F, block, order);
  if (polynomial) {
    // Many tableaux have this R. Small entries keep the stages' own amplification low.
    const gap = (x: Exact, k: number): Wire =>
      k > order ? F.sub(F.div(series(k), F.from(x)), F.one) : F.zero;
    const size = squaredNorm(F, [...block.A.flat(), ...block.b]);
    const total = F.add(size, F.mul(F.from(rational(100)), errors()));
    return {
      objective: F.mul(F.from(rational(1, 20)), logarithm(F, total, 1)),
      figure: () => polynomial.interval,
      constraints: labelled("the optimal stability polynomial", polynomial.coefficients.map(gap)),
    };
  }
  const axis = axisOf(wish);
  return {
    objective: logarithm(F, F.unknown(RADIUS), -1),
    figure: (value) => Math.exp(-value),
    constraints: axis
      ? intervalConstraints(F, range(block.b.length + 1).map(series), order, axis)
      : sspConstraints(F, block),
  };
}

/** Without repeats, and without those that hold for every member of the family. */
function distinct(constraints: Constraint[]): Constraint[] {
  const seen = new Set<string>();
  const kept = constraints.filter(({ value, isInequality }) => {
    if (isFixed(value)) return isInequality ? value.constant.sign() < 0 : !value.constant.isZero();
    const key = `${isInequality ? value.terms[0][1].sign() : 0} ${directionOf(value)}`;
    return !seen.has(key) && seen.add(key);
  });
  return kept.toSorted((x, y) => +!!x.isInequality - +!!y.isInequality);
}

export function formulate(wish: Wish, family: Family, variant: Variant): Problem {
  const { order, stability, historyAngle, historyDegree } = wish;
  const hasRadius = wish.objective === "ssp" || (axisOf(wish) && !variant.polynomial);
  const F = new Circuit([...family.unknowns, ...(hasRadius ? [RADIUS] : [])]);
  const tableau = mapTableau(family.method, F.from);
  const { base } = tableau;
  const { assumed = {} } = variant;
  const trees = new TreeWeights(F, tableau, wish, assumed);
  const { constraints: own, ...objective } = objectiveOf(F, tableau, trees, wish, variant);
  const conditions = (p: number, weights: Weights): Constraint[] =>
    family.hasOrder ? [] : trees.conditions(p, weights);
  const basic = [
    ...conditions(order, "b"),
    ...stageConditions(
      F,
      tableau,
      assumed.subspace ? { ...wish, weakStageOrder: 1 } : wish,
      variant.span,
    ),
    ...labelled("the simplifying assumptions", assumptionResiduals(F, base, wish, assumed)),
    ...(wish.stifflyAccurate ? stiffAccuracyResiduals(F, tableau) : []),
    ...(stability ? stabilityConstraints(F, family.method.base, base, order, stability) : []),
    ...bounds(F, tableau, wish, "b"),
    ...own,
  ];
  const all = [
    ...basic,
    ...family.requirements.map((x) => ({
      ...x,
      label: `the requirement ${x.label}`,
      value: F.from(x.value),
    })),
    ...(wish.embedded
      ? [
          ...conditions(order - 1, "bHat"),
          ...embeddedConstraints(F, family.method, tableau, trees, wish),
          ...bounds(F, tableau, wish, "bHat"),
        ]
      : []),
    ...(historyAngle ? historyConstraints(F, tableau, historyDegree, historyAngle) : []),
  ];
  return {
    wish,
    family,
    variant,
    circuit: F,
    tableau,
    ...objective,
    constraints: distinct(all),
    basic: distinct(basic),
  };
}

/** For each unknown that is itself an entry or a node, where it stands. */
export function placesOf({ circuit, tableau }: Problem): Map<number, Place> {
  const places = new Map<number, Place>();
  const note = (wire: Wire, place: Place): void => {
    const k = circuit.gateOf(wire);
    const known = places.get(k);
    // γ may also be a node or a weight, but counts as a diagonal entry.
    if (k < circuit.unknowns.length && !(known && known.row === known.column)) places.set(k, place);
  };
  mapTableau(tableau, note);
  if (tableau.rosenbrock)
    nodesOf(circuit, tableau).forEach((x, row) => note(x, { block: "rosenbrock", part: "c", row }));
  return places;
}

export const valuesAt = ({ circuit }: Problem, wires: readonly Wire[], x: Float64Array): number[] =>
  circuit.run(doubles, wires, (name) => x[circuit.unknowns.indexOf(name)]);

export function optimizerOf(
  { circuit, objective }: Problem,
  constraints: readonly Constraint[],
): Optimizer {
  const values = (isInequality: boolean): Wire[] =>
    constraints.filter((x) => !!x.isInequality === isInequality).map(({ value }) => value);
  return new Optimizer({
    circuit,
    objective,
    equations: values(false),
    inequalities: values(true),
  });
}
