// A reading with its nodes, its embedded weights and its interpolant.
import type { Draft, DraftBlock } from "../../draft.js";
import { onLine } from "../../lines.js";
import { addsUpTo, estimates } from "../../numeral.js";
import { padded, square } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable, listed, overlaps } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, Conditions, sumOf } from "../conditions.js";
import { mapOf } from "../map.js";
import { LAYOUTS } from "../matrix/layouts.js";
import { isLastRow, type Pool, type Reading } from "../reading.js";
import { findEmbedded } from "./embedded.js";
import { findInterpolant } from "./interpolant.js";
import { alignments, findNodes, withRowSums } from "./nodes.js";
import { resized } from "./pair.js";

export interface Completed {
  /** With every stage that the input has. */
  block: DraftBlock;
  /** How many of them the weights need. */
  needed: number;
  used: NamedArray[];
  notes: string[];
}

/** What was taken on other grounds than the map and the usual names. */
function notesOn(reading: Reading, { choices }: Pool): string[] {
  const { matrix, layout, weights, isSettled, brokeTie } = reading;
  const words = layout.words.filter((word) => !choices.A?.words.includes(word));
  const how = layout.isEvident ? "" : words.map((word) => LAYOUTS[word]).join(", ");
  const { role, certainty } = (weights && namingOf(weights, matrix)) ?? {};
  const isMatrix = !!choices.A || /^a$/i.test(matrix.name) || isSettled || layout.isEvident;
  const isWeights =
    choices.b || (role === "b" && certainty) || /^(?:alpha|beta)$/.test(weights?.name ?? "");
  const source = weights?.label ?? (isLastRow(reading) && `the last row of ${matrix.label}`);
  const clauses = [
    (how || !isMatrix) && `${matrix.label} is read as ${how || "A"}`,
    layout.isNegated && "its sign is changed",
    layout.diagonal && !choices.diagonal && `${layout.diagonal.label} is read as the diagonal of A`,
    source && !isWeights && `${source} is read as ${layout.weights ? "its weights" : "b"}`,
  ].filter(Boolean);
  const tie = `the order conditions chose this reading, which is --map '${mapOf(reading)}'`;
  // The step may put a sign before a name, or have a number where a name is missing.
  const isInFormulas = matrix.first !== undefined && matrix.sources.some(({ isRead }) => isRead);
  const isDoubtful = isInFormulas && (reading.order < 2 || !reading.intended.isOwn);
  return [
    [...clauses, ...(brokeTie ? [tie] : [])].join("; "),
    isDoubtful &&
      `only the values of ${matrix.label} are read; check the formulas that use them for signs and further numbers`,
  ].flatMap((note) => note || []);
}

export function complete(reading: Reading, pool: Pool, text: string): Completed {
  const { matrix, layout, weights } = reading;
  const { choices } = pool;
  const s = layout.A.length;
  const used = [matrix, weights, layout.diagonal].flatMap((array) => array ?? []);
  const chosen = Object.values(choices).flatMap((choice) => choice?.array ?? []);
  const isFree = (array: NamedArray): boolean =>
    !used.includes(array) &&
    !overlaps(array, matrix) &&
    !chosen.some((other) => other.id === array.id || (!array.siblings && overlaps(other, array)));
  const notes = notesOn(reading, pool);
  const take = <T extends { array?: NamedArray; notes?: string[] }>(part?: T): T | undefined => {
    if (part?.array) used.push(part.array);
    notes.push(...(part?.notes ?? []));
    return part;
  };
  const from = (role: "c" | "dense", arrays: NamedArray[]): NamedArray[] =>
    choices[role] ? [choices[role].array ?? []].flat() : arrays.filter(isFree);
  // One more stage, at the new value, serves error estimates and interpolants.
  const extended = square([...layout.A, reading.b], s + 1);
  const { intended } = reading;
  const conditions = new Conditions([...intended.A, intended.b].map((row) => [...row, 0]));

  const rowSums = layout.A.map((row) => sumOf(estimates(row)));
  const nodes = take(findNodes(reading, from("c", pool.vectors), rowSums, !!choices.c));
  if (nodes?.array && !choices.c && namingOf(nodes.array, matrix).role !== "c") {
    notes.push(`${nodes.array.label} is read as c, the row sums of A`);
  }
  // A table holds weights or an interpolant, and never both.
  const tables = pool.arrays.filter(
    (array) => !(weights && isTable(array) && overlaps(array, weights)),
  );
  const interpolant = take(
    findInterpolant(reading, from("dense", tables), !!choices.dense, extended, conditions),
  );
  const lists = pool.vectors.filter((x) => isFree(x) && x.sources !== interpolant?.array.sources);
  const embedded = take(findEmbedded(reading, lists, choices, extended, conditions));

  const denseRows = interpolant?.dense.findLastIndex((row) => listed(row) > 0) ?? -1;
  const needed = Math.max(listed(reading.b), listed(embedded?.bHat ?? []), denseRows + 1, 1);
  const size = Math.max(s, needed);
  if (size > s && layout.lowStorage)
    throw onLine(matrix.line, "the second weights need a stage that the form lacks");
  if (size > s)
    notes.push(
      `stage ${size} is added at the new value, as the second weights or the interpolant use it`,
    );
  const A = square(extended, size);
  const c = nodes && withRowSums(padded(nodes.c, size), A, !!layout.lowStorage);
  const block = resized(
    { A, b: reading.b, c, bHat: embedded?.bHat, dense: interpolant?.dense },
    size,
  );
  const repeatsB =
    !isLastRow(reading) &&
    needed < size &&
    areNear(A[needed], reading.b) &&
    !/interpola|dense/i.test(text);
  // Weights that are declared with a place for every stage keep them all.
  const isDeclared = !!layout.weights || (!!weights && alignments(weights, layout)[0]?.length >= s);
  const isShort =
    !isDeclared &&
    addsUpTo(reading.b, 1) &&
    A.slice(0, needed).every((row) => isBlank(row.slice(needed)));
  return { block, needed: isShort ? needed + +repeatsB : size, used, notes };
}

/** Without the stages that never reach the result. */
export function trimmed(blocks: DraftBlock[], needed: number): Draft[] {
  const s = blocks[0].A.length;
  const isEmpty = blocks.every(({ A, b }) =>
    A.slice(needed).every((row) => isBlank(row) || `${row}` === `${b}`),
  );
  const which =
    s === needed + 1
      ? `stage ${s} never reaches the result, and is`
      : `stages ${needed + 1} to ${s} never reach the result, and are`;
  const warnings = isEmpty ? [] : [`${which} left out`];
  return blocks.map((block) => ({ ...resized(block, needed), warnings }));
}
