// The ways to read one array as A, with its weights. --map narrows them down, then the names do, then
// the shapes. Only where several are left do the nodes and the order conditions break the tie.
import { addsUpTo, estimates, Numeral } from "../../numeral.js";
import { isLower, padded } from "../../shape.js";
import { flatten, isBlank, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isIngredient, isTable, listed, overlaps } from "../arrays/arrays.js";
import { isNamedMatrix, namingOf } from "../arrays/names.js";
import { areNear, bestOf, Conditions } from "../conditions.js";
import { alignments, asNodes } from "../parts/nodes.js";
import { isLastRow, type Pool, type Reading } from "../reading.js";
import { formsOf } from "./forms.js";
import {
  layoutsOf,
  PLAIN,
  RARE,
  withDiagonal,
  withFirstColumn,
  type Layout,
  type LayoutWord,
} from "./layouts.js";
import { withOrders } from "./typos.js";

export function bestReading(matrix: NamedArray, pool: Pool): Reading | undefined {
  const { choices } = pool;
  const isNamed = !!choices.A || isNamedMatrix(matrix, pool.arrays);
  const all = withWords(readingsOf(matrix, pool), choices.A?.words);
  // In some codes b holds the nodes, or has only served to write the matrix.
  const nodeLists = all
    .filter(({ layout, order, b }) => (layout.standing === PLAIN || order > 2) && b.length > 2)
    .flatMap(({ nodes }) => (nodes?.agree && !nodes.misses ? nodes.array : []));
  const rank = ({ weights, b, order }: Reading): number => {
    const { role, certainty, nearness } = (weights && namingOf(weights, matrix)) ?? {};
    if (choices.b || role !== "b" || !certainty) return +!!choices.b;
    const isOther =
      (!isNamed && order < 2) ||
      (weights!.siblings && order < 2) ||
      (weights!.first !== undefined && isIngredient(weights!, matrix)) ||
      nodeLists.includes(weights);
    return isOther && !addsUpTo(b, 1)
      ? 0
      : 10 * certainty + 2 * nearness! + +/b/.test(weights!.name);
  };
  const named = bestOf(all, (reading) => [rank(reading)]);
  const hasWeights = named.length > 0 && rank(named[0]) > 0;
  // Weights under their usual name that fit in no way are a fault, and no others take their place.
  if (isNamed && !choices.b && misfit(matrix, pool, all)) return undefined;
  const isAlone = new Set(named.map(({ weights }) => weights)).size === 1;
  // Lists of many lengths can be cut into a matrix, so the numbers must bear that out.
  const isPlain = ({ layout, order, nodes, b }: Reading): boolean =>
    layout.standing === PLAIN &&
    (isTable(matrix) || b.length < 2 || order > 1 || (order > 0 && !!nodes?.agree));
  const isWhole = ({ weights, b }: Reading): boolean =>
    !!weights && flatten(weights.value!).length === b.length;
  const [first] = bestOf(named.filter(isPlain), (one) => [
    one.order > 1 && one.order,
    one.layout.words.includes("from-one"),
    isWhole(one),
  ]);
  const settled = isNamed && hasWeights ? (first ?? (choices.A && named[0])) : undefined;
  if (settled && isAlone && settled.nodes?.misses === 0 && settled.nodes.agree) {
    return { ...settled, isSettled: true };
  }
  // A typo lowers the order in every layout, so one that raises it shows how the matrix is stored.
  const isStored = ({ layout, order, nodes, intended }: Reading): boolean =>
    !settled ||
    layout === settled.layout ||
    (order > settled.order && ((order > 2 && !!intended.isOwn) || !!nodes?.agree));
  const tied = named.filter(
    (reading) => reading === settled || (isStored(reading) && isCredible(reading, isNamed, pool)),
  );
  const [best, ...equals] = bestOf(tied, (reading) => [
    reading.nodes?.agree,
    reading.order > 1 && reading.order,
    reading.nodes?.agree && reading.nodes.hits - reading.nodes.misses,
    !!reading.weights && !reading.weights.siblings && !isIngredient(reading.weights, matrix),
    reading.intended.isOwn,
    addsUpTo(reading.b, 1),
    reading === settled,
    reading.layout.standing,
    !reading.layout.diagonal,
    reading.weights && 1 + namingOf(reading.weights, matrix).nearness,
    reading.weights && namingOf(reading.weights, matrix).role === "b",
    reading.weights?.name.split("_").at(-1) === matrix.name.split("_").at(-1),
    isWhole(reading),
    reading.layout.words.includes("from-one"),
    reading.layout.diagonal && listed(reading.b) + listed(reading.layout.A[1].slice(0, 1)),
    -(reading.weights?.siblings?.indexOf(reading.weights) ?? 0),
  ]);
  const isUnique = best?.layout.standing === PLAIN && tied.every((one) => isSameMethod(best, one));
  return (
    best && {
      ...best,
      isSettled: best === settled || (!!choices.A && !!choices.b),
      brokeTie: !(isUnique && best.weights) && !(best === settled && isAlone),
      rival: equals.find((other) => !isSameMethod(best, other)),
    }
  );
}

/** The usual weights of the matrix, if no reading has them or a part of them. */
export function misfit(
  matrix: NamedArray,
  pool: Pool,
  readings: Reading[],
): NamedArray | undefined {
  const own = pool.vectors.filter((array) => {
    const { role, certainty, nearness } = namingOf(array, matrix);
    const isUsed = overlaps(array, matrix) || isIngredient(array, matrix);
    return role === "b" && certainty === 2 && nearness === 2 && !array.siblings && !isUsed;
  });
  const isNodes = readings.some(({ nodes }) => nodes?.agree && own.includes(nodes.array!));
  const fits = readings.some(({ weights }) => weights && own.some((x) => overlaps(x, weights)));
  return isNodes || fits ? undefined : own[0];
}

/** Those with all the words that --map gives. Further words are added only where the shapes ask. */
function withWords(readings: Reading[], words?: LayoutWord[]): Reading[] {
  if (!words) return readings;
  const fits = readings.filter(({ layout }) => words.every((word) => layout.words.includes(word)));
  const exact = fits.filter(({ layout }) => layout.words.length === words.length);
  return exact.length > 0 ? exact : fits.filter((x) => x.layout.standing > RARE || x.order > 1);
}

/** Whether a reading that the names do not settle is more than an accident of the shapes. */
function isCredible(reading: Reading, isNamed: boolean, pool: Pool): boolean {
  const { matrix, layout, weights, b, order, nodes } = reading;
  const { A, standing, words } = layout;
  const [s, isExplicit] = [A.length, isLower(A, 0)];
  const roleOf = (array: NamedArray): string => namingOf(array, matrix).role ?? "";
  if (isLastRow(reading)) {
    if (matrix.sources[0]?.isUnnamed) return false;
    // The last row of many explicit methods has a low order by chance: RK4's has order 2.
    const ofImplicit = b.at(-1) === Numeral.blank ? 3 : 2;
    const least = isExplicit ? Math.min(Math.ceil((s + 1) / 2), 7) : ofImplicit;
    const usesIt = pool.vectors
      .filter((array) => /error|bHat/.test(roleOf(array)))
      .some(({ value }) => [s - 1, s].includes(listed(vector(value!))));
    return order >= least || (usesIt && isNamed && order > 0 && standing === PLAIN);
  }
  // An explicit stage with no entries is a row that the input lacks.
  if (!isNamed && isExplicit && A.slice(1, listed(b)).some((row) => listed(row) === 0))
    return false;
  // Any nodes and weights give a subdiagonal method of order 2, so that alone shows nothing.
  if (words.includes("subdiagonal")) return order >= Math.max(isNamed ? 2 : 3, Math.min(s, 4));
  // Among many rare layouts, one changed entry gives order 3 by chance.
  if (order > (standing > RARE || reading.intended.isOwn || nodes?.agree ? 2 : 3)) return true;
  const isWhole = nodes?.agree && (isTable(matrix) || isNamed) && !layout.lowStorage;
  const isUsual = standing > RARE && (isNamed || isTable(matrix));
  if (words.includes("2N") && standing === PLAIN) return order === 2 || !!nodes?.agree;
  if (order === 2) return !!(isUsual || (isWhole && nodes.misses === 0));
  // A typo in A leaves the sums to show the roles.
  if (words.includes("shu-osher")) return standing === PLAIN;
  const isHinted = weights && !weights.siblings && roleOf(weights) === "b";
  const isTriangle = isTable(matrix) && s > 2 && isLower(A);
  const isShown = standing === PLAIN && isHinted && ((isNamed && isTable(matrix)) || isTriangle);
  return (
    order === 1 && !!(isShown || (isWhole && s > 2 && (standing > RARE || (layout.c && !weights))))
  );
}

/** Every reading that the shapes allow. */
export function readingsOf(matrix: NamedArray, pool: Pool): Reading[] {
  const { choices } = pool;
  const others = (arrays: NamedArray[]): NamedArray[] => arrays.filter((x) => !overlaps(x, matrix));
  const vectors = others(pool.vectors);
  const isMain = (array: NamedArray): boolean =>
    !/bHat|error|dense/.test(namingOf(array, matrix).role ?? "");
  const nodeLists = choices.c ? [choices.c.array ?? []].flat() : vectors.filter(isMain);
  const candidates = choices.b ? [choices.b.array ?? []].flat() : vectors.filter(isMain);
  const variants = (layout: Layout): Layout[] => {
    if (choices.diagonal?.array) return withDiagonal(layout, choices.diagonal.array);
    // Zeros that are written stay.
    const isOpen = layout.A.every((row, i) => row[i] === Numeral.blank) && !choices.A;
    const lists = nodeLists.slice(0, matrix.isSparse ? 20 : 0).map((x) => alignments(x, layout)[0]);
    return [
      layout,
      ...(isOpen ? pool.diagonals.flatMap((array) => withDiagonal(layout, array)) : []),
      ...lists.flatMap((c = []) =>
        [c, [Numeral.blank, ...c]].flatMap((x) => withFirstColumn(layout, x)),
      ),
    ];
  };
  /** Each set of weights comes with the array that it is from. */
  const read = (layout: Layout, sets: [Numeral[], NamedArray?][]): Reading[] => {
    if (sets.length === 0) return [];
    const conditions = new Conditions(layout.A.map(estimates));
    const fits = (layout.c ? [undefined] : nodeLists).flatMap(
      (x) => asNodes(x, layout, conditions.rowSums) ?? [],
    );
    const found = sets.map(([list, weights]) => {
      const free = fits.filter(
        ({ array }) => !array || ![weights, layout.diagonal].includes(array),
      );
      const [nodes] = bestOf(free, ({ agree, hits, misses }) => [agree, hits, -misses]);
      return { matrix, layout, weights, b: padded(list, layout.A.length), nodes };
    });
    return withOrders(found, conditions);
  };
  const plain = layoutsOf(matrix, pool.byColumns)
    .flatMap(variants)
    .flatMap((layout) => {
      const { A } = layout;
      const sets = candidates
        .filter((x) => x !== layout.diagonal && !isTable(x))
        .flatMap((x) =>
          alignments(x, layout)
            .filter((b) => fitsStages(b, A, x))
            .map((b): [Numeral[], NamedArray] => [b, x]),
        );
      // Where the diagonal is kept apart, the last row may be weights without one.
      const last =
        A.length > 1 ? [A.at(-1)!, ...(layout.diagonal ? [A.at(-1)!.slice(0, -1)] : [])] : [];
      const inner = choices.b?.array ? [] : (layout.weights?.slice(0, 1) ?? last);
      return read(layout, [...sets, ...inner.map((b): [Numeral[]] => [b])]);
    });
  const seconds = choices.b ? candidates : others(pool.arrays).filter((x) => !isBlank(x.value));
  const forms = seconds
    .slice(0, 40)
    .flatMap((second) =>
      formsOf(matrix, second).flatMap((form) => read(form, [[form.weights![0], second]])),
    );
  return [...plain, ...forms];
}

/** The weights may stop before a stage that repeats them, or go on to it with a zero. */
function fitsStages(b: Numeral[], A: Numeral[][], { isSparse }: NamedArray): boolean {
  const s = A.length;
  if (b.length >= s) return isBlank(b.slice(s)) && (!!isSparse || listed(b) <= s + 1);
  if (isSparse || !isLower(A, 0)) return !!isSparse;
  // Further stages may serve an interpolant.
  return (
    areNear(A[b.length], b) ||
    (b.length > 5 && new Conditions(A.map(estimates)).order(estimates(b)) > 4)
  );
}

export function isSameMethod(x: Reading, y: Reading): boolean {
  // The stages that reach the result.
  const reached = new Set(x.b.flatMap((weight, i) => (isBlank(weight) ? [] : [i])));
  for (const i of reached) x.layout.A[i].forEach((entry, j) => isBlank(entry) || reached.add(j));
  const rowOf = ({ layout }: Reading, i: number): Numeral[] => layout.A[i] ?? [];
  return (
    areNear(x.b, y.b, 1e-7) && [...reached].every((i) => areNear(rowOf(x, i), rowOf(y, i), 1e-7))
  );
}
