// The shape that all verdicts share, and the search for the first condition that fails.
import { type Exact, isConstant } from "../algebra/exact.js";
import { ZERO } from "../algebra/rationals/rational.js";
import {
  type Accuracy,
  accuracyOf,
  doubtOf,
  fails,
  PROVED,
  type Undecided,
  type Verdict,
  weakest,
} from "../tableau/rounding/verdict.js";
import { raised } from "../tableau/trees.js";

export {
  type Accuracy,
  accuracyFrom,
  accuracyOf,
  atLeastZero,
  doubtOf,
  fails,
  PROVED,
  type Undecided,
  undecidedText,
  weakest,
} from "../tableau/rounding/verdict.js";

/** The condition `formula` = `expected`, which is off by `residual`. */
export interface Failure {
  formula: string;
  expected: Exact;
  residual: Exact;
  /** For a condition w(k,ℓ) = 0, the order whose error constants its miss is set against. */
  order?: number;
  /** For a small residual: its size, and the tolerance that would accept it. */
  nearMiss?: string;
}

/** How far a sequence of conditions holds. With free parameters: how far for all their values. */
export interface OrderFinding extends Accuracy {
  /** `null` where the conditions hold at every order. */
  order: number | null;
  /** The search ended at its limit, and the order may be higher. */
  atLeast?: true;
  /** The first condition of the next order that fails. */
  failure?: Failure;
  /** The digits do not decide the next order. `atMost` is the highest that they do not rule out. */
  undecided?: Undecided & { atMost?: number };
  /** The free parameters for special values of which the order may be higher. */
  dependsOn: string[];
}

/** A yes or no. `holds` is `null` where the answer depends on the parameters in `dependsOn`. */
export interface Property extends Accuracy {
  holds: boolean | null;
  /** The digits do not decide it. `holds` is then false. */
  undecided?: Undecided;
  dependsOn: string[];
}

/** A tested condition. Few are ever shown, so the description is made on demand. */
export interface Check extends Verdict {
  describe(): { formula: string; expected?: Exact; order?: number };
}

export const check = (verdict: Verdict, describe: Check["describe"]): Check => ({
  ...verdict,
  describe,
});

/** Stands for a finite number that no double holds, since Infinity stands for "unbounded". */
export const TOO_LARGE = Number.MAX_VALUE;

export const parametersIn = (values: readonly Exact[]): string[] =>
  [...new Set(values.flatMap((x) => x.parameters))].sort();

export { raised };

/** A^k times a vector, for formulas. */
export const afterA = (k: number, vector: string): string =>
  k === 0 ? vector : `${raised("A", k)} ${vector}`;

/** Stops at a failure that no value of a parameter mends, and prefers it to one that some may. */
function examine<V extends Verdict>(
  verdicts: Iterable<V>,
): { accuracy: Accuracy; failed?: V; undecided?: Undecided; dependsOn: string[] } {
  let accuracy = PROVED;
  const [open, doubtful]: V[][] = [[], []];
  for (const verdict of verdicts) {
    if (verdict.holds) accuracy = weakest([accuracy, accuracyOf(verdict)]);
    else if (verdict.undecided) doubtful.push(verdict);
    else if (isConstant(verdict.residual))
      return { accuracy: PROVED, failed: verdict, dependsOn: [] };
    else open.push(verdict);
  }
  const dependsOn = parametersIn(open.map((x) => x.residual));
  return { accuracy, failed: open[0], dependsOn, ...(open.length === 0 && doubtOf(doubtful)) };
}

export const decided = (holds: boolean, accuracy: Accuracy = PROVED): Property => ({
  holds,
  ...weakest([accuracy]),
  dependsOn: [],
});

export const undecidedProperty = (undecided: Undecided): Property => ({
  ...decided(false),
  exact: false,
  undecided,
});

/** It fails if one verdict fails; otherwise it is undecided if one is. */
export function allHold(verdicts: Iterable<Verdict>): Property {
  const { accuracy, failed, undecided, dependsOn } = examine(verdicts);
  if (undecided) return undecidedProperty(undecided);
  return { holds: dependsOn.length > 0 ? null : !failed, ...accuracy, dependsOn };
}

/** The same for properties. */
export function every(properties: readonly Property[]): Property {
  if (properties.some(fails)) return decided(false);
  const { undecided } = doubtOf(properties);
  if (undecided) return undecidedProperty(undecided);
  const dependsOn = [...new Set(properties.flatMap((x) => x.dependsOn))].sort();
  return { holds: dependsOn.length === 0 || null, ...weakest(properties), dependsOn };
}

/** The property that an order is at least `order`. */
export function reaches(finding: OrderFinding, order: number): Property {
  const { dependsOn, undecided } = finding;
  if (reach(finding) >= order) return decided(true, finding);
  if (undecided && order <= (undecided.atMost ?? order)) {
    return undecidedProperty(doubtOf([finding]).undecided!);
  }
  return { holds: dependsOn.length > 0 ? null : false, ...PROVED, dependsOn };
}

function failureOf({ describe, residual }: Check): Failure {
  const { formula, expected = ZERO, order } = describe();
  return { formula, expected, residual, ...(order !== undefined && { order }) };
}

interface Search {
  first?: number;
  last: number;
  /** Whether conditions that hold up to `last` hold for ever. */
  thenAll?: boolean;
}

/** After an undecided order, the search for one that fails goes on up to this order. */
const FURTHEST_DOUBT = 10;

/** The largest p for which the conditions of orders `first` … p hold. */
export function highestOrder(
  { first = 1, last, thenAll }: Search,
  conditions: (order: number) => Iterable<Check>,
): OrderFinding {
  let known = PROVED;
  for (let order = first; order <= last; order++) {
    const { accuracy, failed, undecided, dependsOn } = examine(conditions(order));
    if (undecided) {
      const found = { order: order - 1, ...known, exact: false, dependsOn };
      let doubt = undecided;
      for (let next = order + 1; next <= Math.min(last, FURTHEST_DOUBT); next++) {
        const further = examine(conditions(next));
        if (further.failed) return { ...found, undecided: { ...doubt, atMost: next - 1 } };
        doubt = doubtOf([{ undecided: doubt }, further]).undecided!;
      }
      return { ...found, undecided: doubt };
    }
    if (failed) return { order: order - 1, ...known, failure: failureOf(failed), dependsOn };
    known = weakest([known, accuracy]);
  }
  if (thenAll) return { order: null, ...known, dependsOn: [] };
  return { order: Math.max(last, first - 1), atLeast: true, ...known, dependsOn: [] };
}

/** The order as a number: Infinity where it is unbounded. */
export const reach = ({ order }: OrderFinding): number => order ?? Infinity;

/** The order up to which two sequences of conditions both hold. */
export function lower(x: OrderFinding, y: OrderFinding): OrderFinding {
  const isOpen = x.atLeast || x.undecided || x.dependsOn.length > 0;
  const chosen = reach(y) < reach(x) || (reach(y) === reach(x) && isOpen) ? y : x;
  if (chosen.order === 0) return chosen;
  return { ...chosen, ...weakest([x, y]), ...(chosen.undecided && { exact: false }) };
}
