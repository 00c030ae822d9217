// What a designer asks for, checked and with the defaults filled in.
import { exactField } from "../../algebra/matrices/field.js";
import { checkWhole, InputError, quote } from "../../errors.js";
import { limits } from "../../limits.js";
import {
  checkArguments,
  classOf,
  mapTableau,
  type Kind,
  kindNames,
  type Method,
  type Tableau,
} from "../../tableau/method.js";
import { originalForm } from "../../tableau/rosenbrock/forms.js";

export const objectives = [
  "error",
  "history-error",
  "ssp",
  "real-interval",
  "imaginary-interval",
] as const;

export type ObjectiveName = (typeof objectives)[number];

/** A smooth function of the entries, to be minimised. It is differentiated by differences. */
export type ObjectiveFunction = (tableau: Tableau<number>) => number;

export const designKinds = Object.keys(kindNames) as Kind[];

export interface DesignWish {
  /** A method with free parameters to search, in place of `kind` and `stages`. */
  family?: Method;
  /** By default "explicit". */
  kind?: Kind;
  stages?: number;
  order: number;
  /** By default "error": the principal error norm. */
  objective?: ObjectiveName | ObjectiveFunction;
  stability?: "A" | "L";
  stifflyAccurate?: boolean;
  stageOrder?: number;
  weakStageOrder?: number;
  /** Ask for the order only on y′ = Ly + g(t), with the companion. */
  linear?: boolean;
  /** The largest magnitude in A, b and bHat. By default 20, or 1000 with `linear`. */
  maxEntry?: number;
  nodeRange?: readonly [low: number, high: number];
  /** Equations and inequalities such as `c[3]=1/2` or `A[2,2]<=0.3`. */
  require?: readonly string[];
  /** Design embedded weights of one order less. */
  embedded?: boolean;
  /** The largest |R̂(∞)| of those weights, for an implicit base. By default 1/2. */
  embeddedLimit?: number;
  /** The least A(α) angle, in degrees, of the base with the history correction. */
  historyAngle?: number;
  /** The degree of that correction. By default the order. */
  historyDegree?: number;
  /** A method of the same class and size to improve. The starts are at it and near it. */
  start?: Method;
}

export interface Wish extends DesignWish {
  /** The entries of `start`. */
  startEntries?: Tableau<number>;
  objective: ObjectiveName | ObjectiveFunction;
  stageOrder: number;
  weakStageOrder: number;
  historyDegree: number;
  require: readonly string[];
}

/** A step costs the cube of the unknowns, of which these stages have 210. Order 9 has 486 conditions. */
const MOST = { stages: 20, implicitStages: 12, order: 8, linearOrder: 12 };

/** Without a bound, the least error is often approached only as entries grow without limit. */
export const DEFAULT_MAX_ENTRY = 20;

function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${quote(String(value))}`);
}

function checkNumber(
  what: string,
  x: unknown,
  demand: string,
  isFit: (x: number) => boolean,
): void {
  if (x === undefined || (Number.isFinite(x) && isFit(x as number))) return;
  throw new InputError(`${what} must be a number ${demand}, not ${x}`);
}

function checkSize({ family, kind, stages }: DesignWish): void {
  if (family === undefined) {
    if (stages === undefined) throw new InputError("give the number of stages, or a family");
    checkChoice("the kind", kind, designKinds);
  } else {
    checkArguments(family);
    if (kind !== undefined || stages !== undefined) {
      throw new InputError("give a family, or a kind and a number of stages, but not both");
    }
  }
  const most = kind === "implicit" ? MOST.implicitStages : MOST.stages;
  checkWhole("the number of stages", family?.base.b.length ?? stages!, 1, most);
}

function entriesToStartAt({
  start,
  family,
  kind,
  stages = family?.base.b.length,
}: DesignWish): Tableau<number> | undefined {
  if (start === undefined) return undefined;
  checkArguments(start);
  const wanted = family ? classOf(family) : kind === "rosenbrock" ? kind : "runge-kutta";
  if (classOf(start) !== wanted || start.base.b.length !== stages || start.parameters.length > 0) {
    throw new InputError(
      `the start must have the class and the ${stages} stages of the search, and no free parameters`,
    );
  }
  const { base, explicit, rosenbrock } = start;
  const arrays = { base, explicit, rosenbrock: rosenbrock && originalForm(exactField, rosenbrock) };
  return mapTableau(arrays, (x) => x.toNumber());
}

function checkRosenbrock({ linear, objective, stageOrder, weakStageOrder }: Wish): void {
  if (linear) {
    throw new InputError(
      "on linear problems a Rosenbrock method is the SDIRK method α + Γ; design that kind",
    );
  }
  if (objective === "ssp" || Math.max(stageOrder, weakStageOrder) > 1) {
    throw new InputError(
      "the SSP coefficient and the stage orders belong to Runge-Kutta methods, not to Rosenbrock methods",
    );
  }
}

export function readWish(given: DesignWish): Wish {
  if (typeof given !== "object" || given === null) throw new InputError("expected an object");
  checkSize(given);
  const { order, linear, nodeRange, historyAngle, historyDegree, embeddedLimit } = given;
  const { objective = "error", stageOrder = 1, weakStageOrder = 1, require = [] } = given;
  if (order === undefined) throw new InputError("give the order");
  checkWhole("the order", order, 1, linear ? MOST.linearOrder : MOST.order);
  checkWhole("the stage order", stageOrder, 1, order);
  checkWhole("the weak stage order", weakStageOrder, 1, MOST.order);
  if (typeof objective !== "function") checkChoice("the objective", objective, objectives);
  checkChoice("the stability", given.stability, ["A", "L"]);
  checkNumber("the largest entry", given.maxEntry, "above 0", (x) => x > 0);
  checkNumber("the limit on R̂(∞)", embeddedLimit, "of 0 or more", (x) => x >= 0);
  checkNumber("the history angle", historyAngle, "above 0 and below 90", (x) => x > 0 && x < 90);
  const isRange = (x: unknown): boolean =>
    Array.isArray(x) && x.length === 2 && x.every(Number.isFinite) && x[0] <= x[1];
  if (nodeRange !== undefined && !isRange(nodeRange)) {
    throw new InputError("the range of the nodes must be two numbers, the lower one first");
  }
  if (!Array.isArray(require)) throw new InputError("require takes a list of equations");
  checkWhole("the number of requirements", require.length, 0, limits.requirements);
  const embedded = !!given.embedded || embeddedLimit !== undefined;
  if (order < 2 && (embedded || historyAngle !== undefined)) {
    throw new InputError("embedded weights and the history correction need order 2 or more");
  }
  if (historyDegree !== undefined) {
    if (historyAngle === undefined) throw new InputError("a history degree needs a history angle");
    checkWhole("the history degree", historyDegree, 2, order);
  }
  if (linear && historyAngle !== undefined) {
    throw new InputError(
      "the history correction needs the order on nonlinear problems; ask for it or for a linear method, not both",
    );
  }
  if (objective === "history-error" && historyAngle === undefined) {
    throw new InputError("the objective history-error needs a history angle");
  }
  const kind = given.family ? undefined : (given.kind ?? "explicit");
  // Positive weights and order 5 imply stage order 2, but only as a sum of squares, which is a singular equation.
  const implied = objective === "ssp" && order > 4 && !linear && !given.family?.explicit ? 2 : 1;
  const filled = {
    objective,
    stageOrder: Math.max(stageOrder, implied),
    weakStageOrder,
    historyDegree: historyDegree ?? order,
  };
  const wish = {
    ...given,
    ...filled,
    kind,
    require,
    embedded,
    startEntries: entriesToStartAt(given),
  };
  if (kind === "rosenbrock" || given.family?.rosenbrock) checkRosenbrock(wish);
  return wish;
}
