// How a list lines up with the stages, and the list that holds the nodes.
import { InputError } from "../../../../errors.js";
import { addsUpTo, Numeral, totalOf } from "../../numeral.js";
import { entries, padded } from "../../shape.js";
import { isBlank, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { listed } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, bestOf, isNear } from "../conditions.js";
import type { Layout } from "../matrix/layouts.js";
import type { Nodes, Reading } from "../reading.js";

/** The list from the first stage on: as it stands, and without a zero that only fills place 0. */
export function alignments(array: NamedArray, layout: Layout): Numeral[][] {
  const list = vector(array.value!);
  const rest = isBlank(list.slice(0, 1)) ? [list.slice(1)] : [];
  if (layout.words.includes("from-one") && array.first === undefined) return rest;
  return array.first === 0 || !array.isSparse ? [list, ...rest] : [list];
}

/** The best fit of a list to the row sums. It may leave out the first node, or the last ones. */
export function asNodes(array: NamedArray | undefined, layout: Layout): Nodes | undefined {
  const [s, rowSums] = [layout.A.length, layout.A.map(totalOf)];
  const lists = array ? alignments(array, layout) : [layout.c!];
  // Without the first node, it may go on to that of a stage at the new value.
  const isShifted =
    lists[0]?.length === s &&
    s > 3 &&
    areNear(lists[0], [...layout.A.slice(1).map(Numeral.sum), Numeral.one], 1e-3);
  if (lists[0]?.length < s || isShifted) lists.push([Numeral.blank, ...lists[0]]);
  const fits = lists.flatMap((list, k): Nodes[] => {
    const c = padded(list, s);
    const given = [...c.keys()].filter((i) => c[i] !== Numeral.blank);
    const right = given.filter((i) => isNear(c[i].estimate, rowSums[i]));
    const hits = right.filter((i) => !isBlank(c[i])).length;
    const misses = given.length - right.length;
    const isLongEnough = (array?.isSparse || 2 * list.length > s) && list.length <= s + 4;
    const agree =
      hits > 0 && misses <= hits && (2 * misses < given.length || misses === 1) && isLongEnough;
    const isWhole = list.length === s || (array?.isSparse && k === 0 && listed(list) <= s);
    return isWhole || agree ? [{ array, c, hits, misses, agree }] : [];
  });
  return bestOf(fits, ({ misses }) => [-misses])[0];
}

/** Nodes under their usual name are kept whatever they hold. Others must agree with the row sums. */
export function findNodes(
  { matrix, layout, nodes, isSettled }: Reading,
  vectors: NamedArray[],
  isChosen: boolean,
): Nodes | undefined {
  if (layout.c) return nodes;
  const candidates = vectors.flatMap((array) => {
    const { role, certainty, nearness } = namingOf(array, matrix);
    const fit = asNodes(array, layout);
    // Under another convention, c may be a second set of weights.
    const isOwn =
      role === "c" &&
      (isSettled && certainty
        ? certainty === 2 || !nodes?.agree
        : fit && !nodes?.agree && !addsUpTo(fit.c, 1));
    const isNamed = isChosen || isOwn || (role === "c" && fit?.misses === 0);
    const isSums =
      fit?.agree &&
      role !== "bHat" &&
      role !== "error" &&
      (!array.isSparse || fit.hits >= Math.min(2, fit.c.length - 1) || role === "c");
    const rank = [isNamed, role === "c" && certainty, nearness, fit?.hits];
    return isNamed || isSums ? [{ array, fit, rank }] : [];
  });
  const [best] = bestOf(candidates, ({ rank }) => rank);
  if (!best || best.fit) return best?.fit;
  throw wrongLength(best.array, layout.A.length);
}

export const wrongLength = ({ line, label, value }: NamedArray, s: number): InputError =>
  new InputError(
    `line ${line}, in ${label}: found ${entries(vector(value!).length)} for ${s} stages`,
  );

/** A node that the input leaves out is its row sum: 0 for the first stage, often 1 for the last. */
export function withRowSums(given: Numeral[], A: Numeral[][]): Numeral[] | undefined {
  const c = given.map((x, i) =>
    x === Numeral.blank && !addsUpTo(A[i], 0) ? Numeral.sum(A[i]) : x,
  );
  const isDefault = c.every((node, i) => node.text === Numeral.sum(A[i]).text);
  return isDefault && c.some((node, i) => !A[i].includes(node) && node.text.includes("+"))
    ? undefined
    : c;
}
