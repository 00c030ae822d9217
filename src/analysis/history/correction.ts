// The history correction of a method: its degree, its shifts, and how stable it is.
import { ParameterError } from "../../algebra/exact.js";
import { exactField as F, type Field } from "../../algebra/matrices/field.js";
import { type Matrix, range } from "../../algebra/matrices/matrix.js";
import { cachedByValue } from "../../by-value.js";
import { InputError, MathError } from "../../errors.js";
import {
  baseOf,
  byClass,
  cacheKeyOf,
  checkArguments,
  kindOf,
  type Method,
  type Tableau,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { imexOrders } from "../imex/coupled-order.js";
import { simplifyingAssumptions } from "../order/simplifying-assumptions.js";
import { nonlinearOrder } from "../order/tree-order.js";
import { reach } from "../property.js";
import { rosenbrockDefects } from "../rosenbrock/history.js";
import { rosenbrockOrder } from "../rosenbrock/orders.js";
import { onRowSums } from "../typos/row-sums.js";
import { stableGrowth } from "./growth.js";
import { characteristic } from "./recurrence.js";
import { farthest, sampledAngle, sampledInterval, stabilityTest } from "./sampled.js";
import { couplingDefects, shiftMatrix, stageDefects } from "./shifts.js";

/** The degree q of a history correction, or `true` for the highest that is stable enough. */
export type HistoryChoice = boolean | number;

export interface HistoryOptions {
  /** From 2 to the order. By default, the highest that is stable enough. */
  degree?: number;
}

export interface Shifts {
  /** Row i, column k: the factor of the polynomial's coefficient of τ^k in the shift of stage i. */
  defects: Matrix;
  /** Row i, column j: with equal steps, the factor of the value j steps back. */
  shifts: Matrix;
}

export interface HistoryCorrection extends Shifts {
  degree: number;
  /** The order of the base, or of the IMEX pair. */
  order: number;
  /** Why the degree is this one. */
  reason: string;
  /** For an IMEX pair, the further shift by h times past values of the explicit term. */
  explicit?: Shifts;
  /** For a Rosenbrock method, the part of the shift that is multiplied by hJ, and does not enter f. */
  jacobian?: Shifts;
  /** The α of A(α) stability in degrees, to 0.1. `null` where the negative axis is not all stable. */
  angle: number | null;
  /** Steps that each are up to this factor longer than the last stay stable on the negative axis. */
  growth: number;
  warnings: string[];
}

/** The default degree keeps this angle, which is between those of BDF3 and BDF4. */
const LEAST_ANGLE = 80;
/** For an explicit base, it keeps this share of the real stability interval. */
const LEAST_SHARE = 2 / 3;

const orderOf = (base: Method): number =>
  byClass(base, {
    "runge-kutta": (method) => {
      const test = new ZeroTest(onRowSums(method));
      return reach(nonlinearOrder(test, simplifyingAssumptions(test)));
    },
    imex: (pair) => imexOrders(pair).order,
    rosenbrock: (method) => reach(rosenbrockOrder(new ZeroTest(method))),
  });

/** What the shifts must make up for in each stage, as y′ = λy sees it. */
export const defectsOf = <T>(field: Field<T>, tableau: Tableau<T>, degree: number): T[][] =>
  byClass(tableau, {
    "runge-kutta": ({ base }) => stageDefects(field, base, degree),
    rosenbrock: ({ rosenbrock }) => rosenbrockDefects(field, rosenbrock, degree).defects,
  });

interface Candidate extends Shifts {
  degree: number;
  angle: number | null;
  interval: number;
}

/** Only what seems A-stable is shown as 90°. */
const inTenths = (angle: number): number =>
  angle === 90 ? 90 : Math.min(89.9, Math.round(10 * angle) / 10);

function candidate(method: Method, degree: number): Candidate {
  const { base } = method;
  const defects = defectsOf(F, method, degree);
  const shifts = shiftMatrix(F, defects);
  const Phi = characteristic(F, base, shifts);
  const interval = sampledInterval(stabilityTest(Phi), farthest(method));
  const rounded = Phi.map((p) => p.map((x) => x.toNumber()));
  const angle = sampledAngle(rounded, interval);
  return { degree, defects, shifts, interval, angle: angle && inTenths(angle) };
}

/** What a degree must keep of the base's stability, and what a given one keeps. */
function standardOf(method: Method): {
  demand: string;
  isMet(found: Candidate): boolean;
  kept(found: Candidate): string;
} {
  const short = (x: number): string => x.toPrecision(3);
  if (kindOf(method) !== "explicit") {
    return {
      demand: `an A(α) angle of ${LEAST_ANGLE}°`,
      isMet: ({ angle }) => (angle ?? 0) >= LEAST_ANGLE,
      kept: ({ degree, angle, interval }) =>
        angle === null
          ? `degree ${degree} is unstable on the negative axis` +
            (interval < Infinity ? ` from z = −${short(interval)}` : "")
          : `degree ${degree} has ${angle}°`,
    };
  }
  const whole = candidate(method, 0).interval;
  return {
    demand: `two thirds of the base's real stability interval of ${short(whole)}`,
    isMet: ({ interval }) => interval >= LEAST_SHARE * whole,
    kept: ({ degree, interval }) => `degree ${degree} has ${short(interval)}`,
  };
}

function chosen(
  method: Method,
  order: number,
  degree?: number,
): { found: Candidate; reason: string; warnings: string[] } {
  const { demand, isMet, kept } = standardOf(method);
  if (degree !== undefined) {
    const found = candidate(method, degree);
    const warnings = isMet(found)
      ? []
      : [`the history correction does not keep ${demand}: ${kept(found)}`];
    return { found, reason: "It was requested.", warnings };
  }
  const rejected: string[] = [];
  for (const step of range(order - 1)) {
    const found = candidate(method, order - step);
    if (isMet(found)) {
      const reason =
        step === 0
          ? `It equals the order, and keeps ${demand}.`
          : `It is the highest that keeps ${demand}: ${rejected.at(-1)}.`;
      return { found, reason, warnings: [] };
    }
    rejected.push(kept(found));
  }
  throw new MathError(
    `no history correction of ${method.name} keeps ${demand}: ${rejected.join("; ")}. ` +
      "Give a degree to use one anyway, or choose another base",
  );
}

/**
 * The history correction of a method's base. Stage i evaluates the right-hand side at
 * Y_i + Σ_j shifts[i][j] y_(n−j), which gives the step the stage order `degree`.
 *
 * @example
 * historyCorrection(loadMethod("hairer-wanner4")).angle; // 84.3, for degree 4
 */
export function historyCorrection(given: Method, options: HistoryOptions = {}): HistoryCorrection {
  checkArguments(given, options);
  const method = baseOf(given);
  if (method.parameters.length > 0) throw new ParameterError(method.parameters);
  const [order, { degree }] = [orderOf(method), options];
  if (order < 2) {
    throw new MathError(
      `the history correction needs a base of order 2 or more, and ${method.name} has order ${order}. ` +
        "If you expected more, gark analyze tells a typo from rounded entries",
    );
  }
  if (degree !== undefined && !(Number.isInteger(degree) && degree >= 2 && degree <= order)) {
    throw new InputError(
      `the degree of the history correction must be from 2 to the order of ${method.name}, ` +
        `which is ${order}, not ${degree}`,
    );
  }
  const { found, reason, warnings } = chosen(method, order, degree);
  const { defects, shifts, angle, interval } = found;
  const coupling =
    method.explicit && couplingDefects(F, method.base, method.explicit, found.degree);
  const jacobian =
    method.rosenbrock && rosenbrockDefects(F, method.rosenbrock, found.degree).jacobian;
  return {
    degree: found.degree,
    order,
    reason,
    defects,
    shifts,
    ...(coupling && { explicit: { defects: coupling, shifts: shiftMatrix(F, coupling) } }),
    ...(jacobian && { jacobian: { defects: jacobian, shifts: shiftMatrix(F, jacobian) } }),
    angle,
    // At the end of a bounded interval no growth is stable, so its inner half is taken.
    growth: stableGrowth(method.base, defects, Math.min(interval / 2, farthest(method))),
    warnings,
  };
}

/** Deriving a correction takes longer than a small run, so runs of one method share it. */
const sharedCorrection = cachedByValue(
  ([method, options]: [Method, HistoryOptions]) => historyCorrection(method, options),
  ([method, options]) => [cacheKeyOf(method), options],
);

/** The correction that an option `history` asks for, if any. */
export function requestedCorrection(
  method: Method,
  choice: HistoryChoice | undefined,
): HistoryCorrection | undefined {
  if (choice === undefined || choice === false) return undefined;
  return sharedCorrection([method, choice === true ? {} : { degree: choice }]);
}
