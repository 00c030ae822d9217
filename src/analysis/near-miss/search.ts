// One rule for every verdict: a failure is a near miss if a small tolerance turns it.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import type { Method } from "../../tableau/method.js";
import { withTolerance } from "../../tableau/rounding/zero-test.js";
import { fails, type OrderFinding, type Property, reach } from "../property.js";

export type Finding = OrderFinding | Property;

/** The verdicts on a method, each computed when it is asked for. One that does not apply is absent. */
export type Verdicts<Key extends string> = Record<Key, () => Finding | undefined>;

/** The verdicts that a tolerance improves. Each value is an order, or a yes or no. */
export interface NearMiss<Key extends string = string> {
  tolerance: number;
  /** The largest residual that the tolerance accepts in these verdicts. */
  residual: number;
  better: Partial<Record<Key, number | boolean>>;
  asTyped: Partial<Record<Key, number | boolean>>;
}

/** 1e-16 … 1e-3. A wider tolerance accepts methods that are simply wrong. */
const TOLERANCES = range(14).map((i) => Number(`1e${i - 16}`));

const valueOf = (x: Finding): number | boolean => ("order" in x ? reach(x) : x.holds === true);

const isBetter = (x: Finding | undefined, y: Finding): boolean => !!x && +valueOf(x) > +valueOf(y);

/** A lower bound on how far a verdict is from improving. Infinity unless a number makes it fail. */
function missOf(finding: Finding): number {
  if (!("order" in finding)) return fails(finding) || finding.undecided ? 0 : Infinity;
  const residual = finding.failure?.residual;
  return residual && isConstant(residual) ? Math.abs(residual.toNumber()) : Infinity;
}

/** What an optimiser leaves in a stage's defect. It may first show in a w(k,ℓ) of a very high order. */
const SOLVER_NOISE = 1e-10;

/** Few digits leave a property undecided because it may well fail, and no wider tolerance is offered. */
const UNDECIDED = 1e-7;

/**
 * The widest tolerance that is small for this verdict, as a share of 1/k!, the least value that a
 * condition of order k asks for. The error constants of Gauss's and Verner's methods lie above it.
 */
function smallFor(finding: Finding): number {
  if (!("order" in finding) && finding.undecided) return UNDECIDED;
  const k = "order" in finding ? (finding.failure?.order ?? (finding.order ?? 0) + 1) : 1;
  const isOfW = "order" in finding && finding.failure?.order !== undefined;
  return Math.max(2e-4 / Number(factorial(Math.max(1, k))), isOfW ? SOLVER_NOISE : 0);
}

/** Whether the first condition that fails misses by less than any method does by design. */
export const isSmallMiss = (finding: OrderFinding): boolean =>
  2 * missOf(finding) <= smallFor(finding);

/**
 * The least power of ten under which all the near misses hold. Once rounding has shown at one
 * level, the next power counts as small too, within limits, since it grows in longer conditions.
 * `known` has verdicts on the method as typed that need not be found again.
 */
export function findNearMiss<M extends Method, Key extends string>(
  method: M,
  verdictsOf: (method: M) => Verdicts<Key>,
  known: Partial<Record<Key, Finding>> = {},
): NearMiss<Key> | undefined {
  const tables = new Map([[0, { verdicts: verdictsOf(method), found: { ...known } }]]);
  const under = (tolerance: number, key: Key): Finding | undefined => {
    if (!tables.has(tolerance)) {
      tables.set(tolerance, { verdicts: verdictsOf(withTolerance(method, tolerance)), found: {} });
    }
    const { verdicts, found } = tables.get(tolerance)!;
    return (found[key] ??= verdicts[key]() ?? tables.get(0)!.found[key]);
  };
  const keys = (Object.keys(tables.get(0)!.verdicts) as Key[]).filter((key) => under(0, key));

  /** The least wider tolerance that improves one verdict. */
  const widened = (tolerance: number, key: Key): number | undefined => {
    const now = under(tolerance, key)!;
    // A tolerance replaces the digits, so it must cover what they explained.
    const isLost = isBetter(under(0, key), now);
    const small = smallFor(now);
    const limit = isLost ? 1 : Math.max(small, Math.min(10.5 * tolerance, 100 * small));
    const least = Math.max(1.5 * tolerance, 1.5 * missOf(now));
    const trials = TOLERANCES.filter((x) => least <= x && x <= limit);
    const improves = (x: number): boolean => isBetter(under(x, key), now);
    return trials.length > 0 && improves(trials.at(-1)!) ? trials.find(improves) : undefined;
  };
  let tolerance = 0;
  for (let before = -1; before < tolerance;) {
    before = tolerance;
    for (const key of keys) tolerance = widened(tolerance, key) ?? tolerance;
  }

  const orders = keys.filter((key) => "order" in under(0, key)!);
  if (orders.some((key) => isBetter(under(0, key), under(tolerance, key)!))) return undefined;
  const gains = keys.filter((key) => isBetter(under(tolerance, key), under(0, key)!));
  if (gains.length === 0) return undefined;
  const values = (at: number): NearMiss<Key>["better"] =>
    Object.fromEntries(gains.map((key) => [key, valueOf(under(at, key)!)])) as NearMiss["better"];
  const residual = Math.max(...gains.map((key) => under(tolerance, key)!.residual));
  return { tolerance, residual, better: values(tolerance), asTyped: values(0) };
}

/** As it is typed after --tolerance. */
export const toleranceText = ({ tolerance }: NearMiss): string => tolerance.toExponential();

/** What follows a condition that fails: its miss, and the tolerance that gives `gain`. */
export const missText = (residual: Exact, found: NearMiss, gain: string): string =>
  `misses by ${Math.abs(residual.toNumber()).toExponential(2)}, more than the digits explain; --tolerance ${toleranceText(found)} would accept it and give ${gain}`;
