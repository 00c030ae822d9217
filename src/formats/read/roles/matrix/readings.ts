// Every way to read one array as A, with its weights, that the shapes allow.
import { estimates, Numeral } from "../../numeral.js";
import { isLower, padded } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable, listed, overlaps } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, bestOf, Conditions } from "../conditions.js";
import { alignments, asNodes } from "../parts/nodes.js";
import type { Pool, Reading } from "../reading.js";
import { formsOf } from "./forms.js";
import { layoutsOf, withDiagonal, withFirstColumn, type Layout } from "./layouts.js";
import { withOrders } from "./typos.js";

export function readingsOf(matrix: NamedArray, pool: Pool): Reading[] {
  const { choices } = pool;
  const others = (arrays: NamedArray[]): NamedArray[] => arrays.filter((x) => !overlaps(x, matrix));
  const lists = others(pool.vectors).filter(
    (x) => !/bHat|error|dense/.test(`${namingOf(x, matrix).role}`),
  );
  const nodeLists = choices.c ?? lists;

  function variants(layout: Layout): Layout[] {
    if (choices.diagonal?.length) return withDiagonal(layout, choices.diagonal[0]);
    // Zeros that are written stay.
    const isOpen = layout.A.every((row, i) => row[i] === Numeral.blank) && !choices.A;
    const nodes = nodeLists
      .slice(0, matrix.isSparse ? 20 : 0)
      .flatMap((x) => alignments(x, layout).slice(0, 1));
    return [
      layout,
      ...(isOpen ? pool.diagonals.flatMap((array) => withDiagonal(layout, array)) : []),
      ...nodes
        .flatMap((c) => [c, [Numeral.blank, ...c]])
        .flatMap((c) => withFirstColumn(layout, c)),
    ];
  }

  type Weights = Pick<Reading, "b" | "weights" | "isLastRow">;
  function weightsFor(layout: Layout): Weights[] {
    const { A, diagonal } = layout;
    const given = (choices.b ?? lists).filter((x) => x !== diagonal && !isTable(x));
    const own = given.flatMap((weights) =>
      alignments(weights, layout).flatMap((b) => (fitsStages(b, A, weights) ? { b, weights } : [])),
    );
    if (choices.b?.length) return own;
    if (layout.weights) return [...own, { b: layout.weights[0] }];
    // Where the diagonal is kept apart, the last row may be weights without one.
    const last = A.length > 1 ? [A.at(-1)!, ...(diagonal ? [A.at(-1)!.slice(0, -1)] : [])] : [];
    return [...own, ...last.map((b) => ({ b, isLastRow: true }))];
  }

  function read(layout: Layout, sets: Weights[]): Reading[] {
    if (sets.length === 0) return [];
    const conditions = new Conditions(layout.A.map(estimates));
    const fits = (layout.c ? [undefined] : nodeLists).flatMap((x) => asNodes(x, layout) ?? []);
    const found = sets.map((set) => {
      const free = fits.filter(
        ({ array }) => !array || ![set.weights, layout.diagonal].includes(array),
      );
      const [nodes] = bestOf(free, ({ agree, hits, misses }) => [agree, hits, -misses]);
      return { ...set, matrix, layout, b: padded(set.b, layout.A.length), nodes };
    });
    return withOrders(found, conditions);
  }

  const layouts = layoutsOf(matrix, pool.byColumns).flatMap(variants);
  const seconds = choices.b ?? others(pool.arrays).filter((x) => !isBlank(x.value));
  return [
    ...layouts.flatMap((layout) => read(layout, weightsFor(layout))),
    ...seconds
      .slice(0, 40)
      .flatMap((weights) =>
        formsOf(matrix, weights).flatMap((form) => read(form, [{ b: form.weights![0], weights }])),
      ),
  ];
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
  const isSameRow = (i: number): boolean => areNear(x.layout.A[i], y.layout.A[i] ?? [], 1e-7);
  return areNear(x.b, y.b, 1e-7) && [...reached].every(isSameRow);
}
