// The one reading of a matrix. --map narrows the readings down, then the names do, then the shapes.
// Only where several are left do the nodes and the order conditions break the tie.
import { addsUpTo } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { flatten, isBlank, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isIngredient, isTable, listed, overlaps } from "../arrays/arrays.js";
import { isNamedMatrix, isOwn, namingOf } from "../arrays/names.js";
import { bestOf } from "../conditions.js";
import { sumsToZero } from "../parts/error-weights.js";
import type { Pool, Reading } from "../reading.js";
import { PLAIN, RARE } from "./layouts.js";
import { isSameMethod, readingsOf } from "./readings.js";

/** A reading, with a different one that fits as well. */
export type Chosen = Reading & { rival?: Reading };

export function bestReading(matrix: NamedArray, pool: Pool): Chosen | undefined {
  const { choices } = pool;
  const isNamed = !!choices.A || isNamedMatrix(matrix, pool.arrays);
  const all = withWords(readingsOf(matrix, pool), matrix.words);
  // Weights under their usual name that fit in no way are a fault, and no others take their place.
  if (isNamed && !choices.b && misfit(matrix, pool, all)) return undefined;
  // In some codes b holds the nodes, or has only served to write the matrix.
  const nodeLists = all
    .filter(({ layout, order, b }) => (layout.doubt === PLAIN && b.length > 2) || order > 2)
    .flatMap(({ nodes }) => (nodes?.agree && !nodes.misses ? nodes.array : []));
  const rank = ({ weights, b, order }: Reading): number => {
    const { role, certainty, nearness } = (weights && namingOf(weights, matrix)) ?? {};
    if (choices.b || role !== "b" || !certainty) return +!!choices.b;
    const isOther =
      ((!isNamed || weights!.siblings) && order < 2) ||
      (weights!.first !== undefined && isIngredient(weights!, matrix)) ||
      nodeLists.includes(weights);
    return isOther && !addsUpTo(b, 1)
      ? 0
      : 10 * certainty + 2 * nearness! + +/b/.test(weights!.name);
  };
  const named = bestOf(all, (reading) => [rank(reading)]);
  const isAlone = new Set(named.map(({ weights }) => weights)).size === 1;
  // Lists of many lengths can be cut into a matrix, so the numbers must bear that out.
  const isPlain = (x: Reading): boolean =>
    x.layout.doubt === PLAIN &&
    !(x.order > 2 && !x.intended.isOwn && emptyStage(x) > 0) &&
    (isTable(matrix) || x.b.length < 2 || x.order > (x.nodes?.agree ? 0 : 1));
  const isWhole = ({ weights, b }: Reading): boolean =>
    flatten(weights?.value ?? []).length === b.length;
  const fromOne = ({ layout }: Reading): boolean => layout.words.includes("from-one");
  const [first] = bestOf(named.filter(isPlain), (x) => [
    x.order > 1 && x.order,
    fromOne(x),
    isWhole(x),
  ]);
  const settled = isNamed && named.some(rank) ? (first ?? (choices.A && named[0])) : undefined;
  if (settled?.nodes?.agree && !settled.nodes.misses && isAlone)
    return { ...settled, isSettled: true };
  // A typo lowers the order in every layout, so one that raises it shows how the matrix is stored.
  const isStored = ({ layout, order, nodes, intended }: Reading): boolean =>
    !settled ||
    layout === settled.layout ||
    (order > settled.order &&
      (((order > 2 || order > settled.order + 1) && !!intended.isOwn) || !!nodes?.agree));
  const tied = named.filter((x) => x === settled || (isStored(x) && isCredible(x, isNamed, pool)));
  const [best, ...equals] = bestOf(tied, (reading) => {
    const { nodes, order, weights, layout } = reading;
    const { role, nearness = -1 } = (weights && namingOf(weights, matrix)) ?? {};
    return [
      ...[nodes?.agree, order > 1 && order, nodes?.agree && nodes.hits - nodes.misses],
      weights && !weights.siblings && !isIngredient(weights, matrix),
      ...[reading.intended.isOwn, addsUpTo(reading.b, 1), reading === settled, -layout.doubt],
      ...[
        nearness,
        role === "b",
        weights?.name.split("_").at(-1) === matrix.name.split("_").at(-1),
      ],
      ...[fromOne(reading), isWhole(reading)],
      layout.diagonal && listed(reading.b) + listed(layout.A[1].slice(0, 1)),
      -(weights?.siblings?.indexOf(weights) ?? 0),
    ];
  });
  if (!best) return undefined;
  const isUnique =
    best.layout.doubt === PLAIN && best.weights && tied.every((x) => isSameMethod(best, x));
  return {
    ...best,
    isSettled: best === settled || (!!choices.A && !!choices.b),
    brokeTie: !isUnique && !(best === settled && isAlone),
    rival: equals.find((other) => !isSameMethod(best, other)),
  };
}

/** A stage after the first that is used, though no numbered name gives it an entry; or −1. */
export function emptyStage({ matrix, layout: { A }, b }: Reading): number {
  const isUsed = (i: number): boolean => !isBlank([b, ...A].map((row) => row[i]));
  return A.findIndex((row, i) => matrix.first !== undefined && i > 0 && !listed(row) && isUsed(i));
}

/** The usual weights of the matrix, if no reading has them or a part of them. */
export function misfit(
  matrix: NamedArray,
  pool: Pool,
  readings: Reading[],
): NamedArray | undefined {
  const own = pool.vectors
    .filter((x) => isOwn(x, matrix, "b") && namingOf(x, matrix).nearness === 2 && !x.siblings)
    .filter(
      (x) => !overlaps(x, matrix) && !isIngredient(x, matrix) && !sumsToZero(flatten(x.value)),
    );
  const uses = ({ weights, nodes }: Reading): boolean =>
    own.some((x) => overlaps(x, weights) || (nodes?.agree && x === nodes.array));
  return readings.some(uses) ? undefined : own[0];
}

/** Those with all the words that --map gives. Further words are added only where the shapes ask. */
function withWords(readings: Reading[], words?: string[]): Reading[] {
  if (!words) return readings;
  const fits = readings.filter(({ layout }) => words.every((word) => layout.words.includes(word)));
  const exact = fits.filter(({ layout }) => layout.words.length === words.length);
  return exact.length > 0 ? exact : fits.filter((x) => x.layout.doubt < RARE || x.order > 1);
}

/** What each order shows, from 0 on. Among many rare layouts, a changed entry gives order 3 by chance. */
const SUPPORT = [0, 1, 4, 14, 20];

/** Whether the order and the nodes outweigh the doubts that the names and the layout leave. */
export function isCredible(reading: Reading, isNamed: boolean, pool: Pool): boolean {
  const { matrix, layout, weights, b, order, nodes, intended } = reading;
  const [s, isExplicit] = [b.length, isLower(layout.A, 0)];
  const roleOf = (array?: NamedArray): string => (array && namingOf(array, matrix).role) ?? "";
  if (layout.c && !nodes?.agree && !matrix.words) return false;
  if (reading.isLastRow) {
    // The last row of many explicit methods has a low order by chance: RK4's has order 2.
    const least = isExplicit ? Math.min(Math.ceil((s + 1) / 2), 7) : listed(b) < s ? 3 : 2;
    const isBeside = (x: NamedArray): boolean =>
      /error|bHat/.test(roleOf(x)) && [s - 1, s].includes(listed(vector(x.value!)));
    const isUsed = isNamed && layout.doubt === PLAIN && pool.vectors.some(isBeside);
    return !matrix.isUnnamed && order >= (isUsed ? Math.min(least, 2) : least);
  }
  // An explicit stage with no entries is a row that the input lacks.
  if (!isNamed && isExplicit && layout.A.slice(1, listed(b)).some((row) => !listed(row)))
    return false;
  // Any nodes and weights give a subdiagonal method of order 2, so that alone shows nothing.
  if (layout.words.includes("subdiagonal")) {
    // A matrix that is mistyped, or not evaluated, is never rebuilt from the nodes.
    const isMatrix = (x: NamedArray): boolean => {
      if (!x.value) return x.name === "A";
      if (!isTable(x) || overlaps(x, matrix) || overlaps(x, weights)) return false;
      return [s - 1, s].includes(x.value.length) && isLower(rows(x.value));
    };
    return !pool.arrays.some(isMatrix) && order >= Math.max(isNamed ? 2 : 3, Math.min(s, 4));
  }
  const isPlainForm = !!layout.lowStorage && layout.doubt === PLAIN;
  const isShaped = isTable(matrix) || isPlainForm;
  const isTriangle = isTable(matrix) && s > 2 && isLower(layout.A) && layout.doubt === PLAIN;
  const ofMatrix = isShaped ? +!(isNamed || isTriangle) : isNamed ? 1 : 7;
  const ofWeights = +!!(weights && (weights.siblings || roleOf(weights) !== "b"));
  const ofNodes = nodes?.agree && s > 2 ? (layout.c ? 6 : nodes.misses ? 2 : 3) : 0;
  const support = SUPPORT[Math.min(order, 4)] - +!intended.isOwn + ofNodes;
  return (
    (order > 0 || isPlainForm) && support > (matrix.words ? 0 : layout.doubt) + ofMatrix + ofWeights
  );
}
