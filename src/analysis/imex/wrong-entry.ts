// Names the one entry of an IMEX pair whose change would restore a higher order.
import type { Exact } from "../../algebra/exact.js";
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { exactField } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ONE } from "../../algebra/rationals/rational.js";
import {
  entryAt,
  EXACTLY,
  mapTableau,
  type Method,
  type Place,
  placeName,
  type Tableau,
  withEntry,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { brief } from "../../tableau/row-sums.js";
import type { Weights } from "../conditions/tree-test.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { type Tree, treesOfOrder } from "../../tableau/trees.js";
import { type OrderFinding, reach } from "../property.js";
import { hasEmbeddedPair, type ImexOrders, pairFindings } from "./coupled-order.js";

/** A wrong entry shows in the conditions up to this order. */
const HIGHEST = 5;

const BLOCKS = ["base", "explicit"] as const;

/** Places that change together: one entry, or a weight that the source may list only once. */
type Suspect = Place[];

function suspectsOf(pair: Method, weights: Weights): Suspect[] {
  const stages = range(pair.base.b.length);
  const inWeights = stages.flatMap((row) => {
    const own = BLOCKS.map((block): Place => ({ block, part: weights, row }));
    const last = BLOCKS.map((block): Place => ({
      block,
      part: "A",
      row: stages.length - 1,
      column: row,
    }));
    const groups = weights === "b" ? [own, [...own, last[0]], [...own, ...last]] : [own];
    const isShared = (places: Suspect): boolean =>
      places.every((place) => entryAt(pair, place).equals(entryAt(pair, own[0])));
    return [...own.map((place) => [place]), ...groups.filter(isShared)];
  });
  if (weights === "bHat") return inWeights;
  const inMatrices = BLOCKS.flatMap((block) =>
    stages.flatMap((row) => stages.map((column): Suspect => [{ block, part: "A", row, column }])),
  );
  // The shape of each matrix stays as it is.
  const isPossible = (place: Place): boolean =>
    place.column === undefined || place.column < place.row || !entryAt(pair, place).isZero();
  return [...inMatrices, ...inWeights].filter((places) => places.every(isPossible));
}

function changed<T>(tableau: Tableau<T>, suspect: Suspect, change: (x: T) => T): Tableau<T> {
  return suspect.reduce((x, place) => withEntry(x, place, change(entryAt(x, place))), tableau);
}

const mayVanish = ({ value, radius }: Ball): boolean => Math.abs(value) <= 1e-11 + 100 * radius;

/** The pair with the suspect set to meet the conditions up to `order`, if doubles show that it can. */
function mender(
  pair: Method,
  weights: Weights,
  order: number,
): { mend(suspect: Suspect): Method | undefined; distinctFailures: number } {
  const rough = new ZeroTest(pair).balls;
  const trees = range(order).flatMap((k) => treesOfOrder("additive", k + 1));
  const before = treeResiduals(balls, rough, weights);
  const sizeOf = (tree: Tree): string => Math.abs(before(tree).value).toPrecision(4);
  const failing = trees.filter((tree) => !mayVanish(before(tree)));
  const distinct = [...new Map(failing.map((tree) => [sizeOf(tree), tree])).values()];
  const mend = (suspect: Suspect): Method | undefined => {
    const shifted = (by: Ball): ((tree: Tree) => Ball) =>
      treeResiduals(
        balls,
        changed(rough, suspect, (x) => balls.add(x, by)),
        weights,
      );
    const atOne = shifted(balls.one);
    // A condition that is linear in the entry gives its value.
    for (const tree of distinct.slice(0, 4)) {
      const slope = atOne(tree).value - before(tree).value;
      if (Math.abs(slope) < 1e-9) return undefined;
      const shift = balls.div(before(tree), { value: -slope, radius: 0 });
      const after = shifted(shift);
      if (!mayVanish(after(tree))) continue;
      if (!trees.every((each) => mayVanish(after(each)))) return undefined;
      const [r0, r1] = [pair, changed(pair, suspect, (x) => x.add(ONE))].map((tableau) =>
        treeResiduals(exactField, tableau, weights)(tree),
      );
      const written = pair.written ?? mapTableau(pair, () => EXACTLY);
      return {
        ...pair,
        ...changed(pair, suspect, (x) => x.add(r0.div(r0.sub(r1)))),
        written: changed(written, suspect, () => ({ radius: shift.radius })),
      };
    }
    return undefined;
  };
  return { mend, distinctFailures: distinct.length };
}

/** Whether the change makes its row sum to its node, or to the other part's where all others do. */
function restoresNode(pair: Method, mended: Method, [{ block, part, row }]: Suspect): boolean {
  if (part !== "A" || block === "rosenbrock") return false;
  const sums = (method: Method, name: typeof block): Ball[] =>
    new ZeroTest(method).balls[name]!.A.map((entries) => entries.reduce(balls.add));
  const after = sums(mended, block);
  const agree = (nodes: readonly Ball[], i: number): boolean =>
    mayVanish(balls.sub(after[i], nodes[i]));
  const other = sums(pair, block === "base" ? "explicit" : "base");
  return agree(new ZeroTest(pair).balls[block]!.c, row) || other.every((_, i) => agree(other, i));
}

export interface WrongEntry {
  /** As users count, such as "explicit A[5,3]". */
  entry: string;
  written: Exact;
  value: Exact;
  /** The coupled order with that value; for an embedded weight, the embedded order. */
  order: number;
}

const nameOf = (place: Place): string =>
  `${place.block === "base" ? "implicit " : ""}${placeName(place)}`;

function bestChanges(pair: Method, weights: Weights, finding: OrderFinding): WrongEntry[] {
  const before = reach(finding);
  if (!finding.failure || before >= HIGHEST) return [];
  const { mend, distinctFailures } = mender(pair, weights, before + 1);
  const trials = suspectsOf(pair, weights).flatMap((suspect) => {
    const mended = mend(suspect);
    const order = mended ? reach(pairFindings(mended, weights).order) : 0;
    if (!mended || order <= before) return [];
    // One free number can always meet one condition, so that alone is no evidence.
    const isNode = restoresNode(pair, mended, suspect);
    if (order < before + 2 && distinctFailures < 3 && !isNode) return [];
    const hasBoth = weights === "b" && hasEmbeddedPair(pair);
    const embedded = hasBoth ? reach(pairFindings(mended, "bHat").order) : 0;
    const [written, value] = [pair, mended].map((x) => entryAt(x, suspect[0]));
    const entry = suspect.map(nameOf).join(" = ");
    return { score: 100 * order + 2 * embedded + +isNode, found: { entry, written, value, order } };
  });
  const best = Math.max(...trials.map(({ score }) => score));
  return trials.filter(({ score }) => score === best).map(({ found }) => found);
}

/** The entries of which any one, changed alone, would raise the order most. Mostly none, or one. */
export function wrongEntries(pair: Method, { findings }: ImexOrders): WrongEntry[] {
  if (pair.parameters.length > 0) return [];
  const found = bestChanges(pair, "b", findings.order);
  const { embeddedOrder } = findings;
  // Embedded weights of order 1 or more are often meant to be no better.
  if (found.length > 0 || embeddedOrder?.order !== 0) return found;
  return bestChanges(pair, "bHat", embeddedOrder);
}

export function wrongEntryWarning(entries: WrongEntry[], orders: ImexOrders): string[] {
  if (entries.length === 0) return [];
  const [{ entry, written, value, order }] = entries;
  const isEmbedded = entry.includes("bHat");
  const gain = `the coupled ${isEmbedded ? "embedded " : ""}order would be ${order}, not ${isEmbedded ? orders.embeddedOrder : orders.order}`;
  if (entries.length === 1) {
    return [`${entry} = ${brief(written)} looks mistyped: with ${brief(value)} ${gain}`];
  }
  const choices = entries.slice(0, 4).map((x) => `${x.entry} = ${brief(x.value)}`);
  const more = entries.length > 4 ? ` (or ${entries.length - 4} more)` : "";
  return [`one entry looks mistyped: with ${choices.join(" or ")}${more}, ${gain}`];
}
