// The slips that the search for typos tries. Each has one unknown: how far its entries are off.
import type { Field } from "../../algebra/matrices/field.js";
import { range } from "../../algebra/matrices/matrix.js";
import {
  entryAt,
  kindOf,
  type Place,
  type RungeKuttaMethod,
  type Tableau,
  withEntry,
} from "../../tableau/method.js";
import type { Weights } from "../conditions/tree-test.js";

/** Entries that are off by one amount. `opposite` is off the other way, as after a swap. */
export interface Slip {
  places: Place[];
  opposite?: Place;
}

/** With more stages, only the weights are searched. */
const MOST_STAGES = 32;

/** The same for two entries at once, whose number grows as s³. */
const MOST_STAGES_FOR_TWO = 16;

export const placesOf = ({ places, opposite }: Slip): Place[] =>
  opposite ? [...places, opposite] : places;

/** The tableau with the entries of a slip moved by `change`. */
export function moved<T, X extends Tableau<T>>(
  F: Pick<Field<T>, "add" | "sub">,
  tableau: X,
  slip: Slip,
  change: T,
): X {
  return placesOf(slip).reduce((result, place) => {
    const move = place === slip.opposite ? F.sub : F.add;
    return withEntry(result, place, move(entryAt(result, place), change));
  }, tableau);
}

/** The weights of each part and, for b, the rows of its A. A slip keeps the shape of A. */
function rowsOf(method: RungeKuttaMethod, weights: Weights): Place[][] {
  const stages = range(method.base.b.length);
  const blocks = method.explicit ? (["base", "explicit"] as const) : (["base"] as const);
  return blocks.flatMap((block) => {
    const own = stages.map((row): Place => ({ block, part: weights, row }));
    // A is vouched for by b, so it is no suspect for bHat.
    if (weights === "bHat" || stages.length > MOST_STAGES) return [own];
    const kind = kindOf({ base: method[block]! });
    const width = (row: number): number =>
      kind === "implicit" ? stages.length : kind === "explicit" ? row : row + 1;
    const inRow = (row: number): Place[] =>
      range(width(row)).map((column) => ({ block, part: "A", row, column }));
    return [...stages.map(inRow), own];
  });
}

/** A source often lists once the weights that both parts share, or takes them from the last row. */
function sharedWeights(pair: RungeKuttaMethod, weights: Weights): Slip[] {
  const last = pair.base.b.length - 1;
  return range(last + 1).flatMap((row) => {
    const blocks = ["base", "explicit"] as const;
    const own = blocks.map((block): Place => ({ block, part: weights, row }));
    const inA = blocks.map((block): Place => ({ block, part: "A", row: last, column: row }));
    const groups = weights === "b" ? [own, [...own, inA[0]], [...own, ...inA]] : [own];
    const isShared = (places: Place[]): boolean =>
      places.every((place) => entryAt(pair, place).equals(entryAt(pair, own[0])));
    return groups.filter(isShared).map((places) => ({ places }));
  });
}

/** One wrong number. */
export const singleSlips = (method: RungeKuttaMethod, weights: Weights): Slip[] => [
  ...rowsOf(method, weights)
    .flat()
    .map((place) => ({ places: [place] })),
  ...(method.explicit ? sharedWeights(method, weights) : []),
];

/** Two wrong entries of a row of A, or of b, that keep its sum. No row sum gives them away. */
export const balancedSlips = (method: RungeKuttaMethod): Slip[] =>
  method.base.b.length > MOST_STAGES_FOR_TWO
    ? []
    : rowsOf(method, "b").flatMap((row) =>
        row.flatMap((place, i) =>
          row.slice(i + 1).map((opposite) => ({ places: [place], opposite })),
        ),
      );
