// Names the entry of an IMEX pair whose change would restore a higher coupled order.
import type { Exact } from "../../algebra/exact.js";
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { range } from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import {
  type Block,
  entryAt,
  type Place,
  placeName,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { brief } from "../../tableau/row-sums.js";
import { treeResiduals } from "../../tableau/runge-kutta/conditions.js";
import { treesOfOrder } from "../../tableau/trees.js";
import type { Weights } from "../conditions/tree-test.js";
import { hasEmbeddedPair, pairFindings } from "../imex/coupled-order.js";
import { type OrderFinding, reach } from "../property.js";
import { balancedSlips, moved, placesOf, singleSlips, type Slip } from "./slips.js";
import { agree, highest, type OrderResiduals, type Suspect, suspectSearch } from "./suspects.js";
import { isSwap, type Typo, type WrongEntry } from "./typo.js";

/** A wrong entry shows in the conditions up to this order. Order 6 has 916 of them. */
const HIGHEST_COUPLED = 5;

/** The entries with which one is often equal: the diagonal, or a weight in b and in the last rows. */
function twinsOf({ block, part, row, column = row }: Place, last: number): Place[] {
  if (part === "b" || (part === "A" && row === last && column < last)) {
    return (["base", "explicit"] as const).flatMap((each): Place[] => [
      { block: each, part: "b", row: column },
      { block: each, part: "A", row: last, column },
    ]);
  }
  if (part !== "A" || row !== column) return [];
  return range(last + 1).map((i) => ({ block, part, row: i, column: i }));
}

/**
 * Whether a change restores a pattern: its row sums to its node, or to the other part's where all
 * other rows do, or each changed entry equals a twin.
 */
function patternTest(pair: RungeKuttaMethod): NonNullable<OrderResiduals["isBorneOut"]> {
  const rough = new ZeroTest(pair).balls;
  const sumsOf = (block?: Block<Ball>): Ball[] => block!.A.map((row) => row.reduce(balls.add));
  return (slip, value, radius) => {
    const after = moved(balls, rough, slip, { value, radius });
    const isTwin = (place: Place): boolean =>
      twinsOf(place, pair.base.b.length - 1)
        .map((twin) => entryAt(rough, twin))
        .some((twin) => twin.value !== 0 && agree(twin, entryAt(after, place)));
    if (placesOf(slip).every(isTwin)) return true;
    const [{ block, part, row }] = slip.places;
    if (part !== "A" || slip.opposite) return false;
    const [own, other] =
      block === "base" ? [after.base, after.explicit] : [after.explicit, after.base];
    const [sums, others] = [sumsOf(own), sumsOf(other)];
    return agree(sums[row], own!.c[row]) || sums.every((sum, i) => agree(sum, others[i]));
  };
}

function bestRepairs(pair: RungeKuttaMethod, weights: Weights, finding: OrderFinding): Suspect[] {
  if (reach(finding) >= HIGHEST_COUPLED) return [];
  const isBorneOut = patternTest(pair);
  const conditions: OrderResiduals = {
    first: 1,
    find: (method) => pairFindings(method, weights).order,
    residuals(F, tableau) {
      const residual = treeResiduals(F, tableau, weights);
      return (order) => treesOfOrder("additive", order).map(residual);
    },
    isBorneOut,
  };
  const search = suspectSearch(pair, conditions, finding);
  let found = search(singleSlips(pair, weights));
  if (found.length === 0 && weights === "b") found = search(balancedSlips(pair));
  if (found.length < 2) return found;
  if (weights === "b" && hasEmbeddedPair(pair)) {
    found = highest(found, ({ mended }) => reach(pairFindings(mended, "bHat").order));
  }
  return highest(found, (suspect) => {
    const [place] = suspect.slip.places;
    const change = entryAt(suspect.mended, place).sub(entryAt(pair, place)).toNumber();
    return +(isBorneOut(suspect.slip, change, suspect.radius) || isSwap(pair, suspect));
  });
}

const nameOf = (place: Place): string =>
  `${place.block === "base" ? "implicit " : ""}${placeName(place)}`;

function wrongEntry(pair: RungeKuttaMethod, { slip, mended, radius, after }: Suspect): WrongEntry {
  const plain = (x: Exact): Exact => (Math.abs(x.toNumber()) < radius ? ZERO : x);
  const change = (places: Slip["places"]): NonNullable<WrongEntry["together"]> => ({
    entry: places.map(nameOf).join(" = "),
    written: entryAt(pair, places[0]),
    value: plain(entryAt(mended, places[0])),
  });
  const together = slip.opposite && { together: change([slip.opposite]) };
  return { ...change(slip.places), ...together, order: after };
}

function textOf(entries: WrongEntry[], name: string, before: number): string {
  const [{ entry, written, value, together, order }] = entries;
  const gain = `the ${name} would be ${order}, not ${before}`;
  if (entries.length === 1 && !together) {
    return `${entry} = ${brief(written)} looks mistyped: with ${brief(value)} ${gain}`;
  }
  const choices = entries
    .slice(0, 4)
    .map((x) => [x, ...(x.together ? [x.together] : [])])
    .map((changes) => changes.map((x) => `${x.entry} = ${brief(x.value)}`).join(" and "));
  const more = entries.length > 4 ? ` (or ${entries.length - 4} more)` : "";
  const subject = together ? "two entries look" : "one entry looks";
  return `${subject} mistyped: with ${choices.join(together ? ", or " : " or ")}${more}, ${gain}`;
}

/** For a pair without a companion. `known` spares the search for its orders. */
export function pairTypo(
  pair: RungeKuttaMethod,
  known: { imexOrder?: OrderFinding; imexEmbeddedOrder?: OrderFinding },
): Typo | undefined {
  const typoIn = (weights: Weights, name: string, finding: OrderFinding): Typo | undefined => {
    const found = bestRepairs(pair, weights, finding);
    if (found.length === 0) return undefined;
    const wrongEntries = found.map((suspect) => wrongEntry(pair, suspect));
    const text = textOf(wrongEntries, name, reach(finding));
    return { text, repairs: found.map(({ mended }) => mended), wrongEntries };
  };
  const main = typoIn("b", "coupled order", known.imexOrder ?? pairFindings(pair, "b").order);
  if (main || !hasEmbeddedPair(pair)) return main;
  const embedded = known.imexEmbeddedOrder ?? pairFindings(pair, "bHat").order;
  // Embedded weights of order 1 or more are often meant to be no better.
  return embedded.order === 0 ? typoIn("bHat", "coupled embedded order", embedded) : undefined;
}
