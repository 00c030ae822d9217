// A reading with its nodes, its embedded weights and its interpolant.
import type { Draft, DraftBlock } from "../../draft.js";
import { onLine } from "../../lines.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { padded, square } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable, listed, overlaps } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, Conditions } from "../conditions.js";
import { mapOf } from "../map.js";
import { LAYOUTS } from "../matrix/layouts.js";
import type { Pool, Reading } from "../reading.js";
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
  const words = layout.isEvident
    ? []
    : layout.words.filter((word) => !matrix.words?.includes(word));
  const how = words.map((word) => LAYOUTS[word]).join(", ");
  const { role, certainty } = (weights && namingOf(weights, matrix)) ?? {};
  const isMatrix = choices.A || /^a$/i.test(matrix.name) || isSettled || layout.isEvident;
  const isWeights =
    choices.b || (role === "b" && certainty) || /^(?:alpha|beta)$/.test(`${weights?.name}`);
  const source = reading.isLastRow ? `the last row of ${matrix.label}` : weights?.label;
  const clauses = [
    (how || !isMatrix) && `${matrix.label} is read as ${how || "A"}`,
    layout.isNegated && "its sign is changed",
    layout.diagonal && !choices.diagonal && `${layout.diagonal.label} is read as the diagonal of A`,
    source && !isWeights && `${source} is read as ${layout.weights ? "its weights" : "b"}`,
    brokeTie && `the order conditions chose this reading, which is --map '${mapOf(reading)}'`,
  ];
  // The step may put a sign before a name, or have a number where a name is missing.
  const isInFormulas = matrix.first !== undefined && matrix.sources.some(({ isRead }) => isRead);
  const isDoubtful = isInFormulas && (reading.order < 2 || !reading.intended.isOwn);
  const advice = `only the values of ${matrix.label} are read; check the formulas that use them for signs and further numbers`;
  return [clauses.filter(Boolean).join("; "), isDoubtful ? advice : ""].filter(Boolean);
}

export function complete(given: Reading, pool: Pool, text: string): Completed {
  const { matrix, layout, weights, b, intended } = given;
  const [{ choices }, s, notes] = [pool, b.length, notesOn(given, pool)];
  const used = [matrix, weights, layout.diagonal].flatMap((array) => array ?? []);
  const chosen = Object.values(choices).flatMap((arrays) => arrays ?? []);
  const isFree = (array: NamedArray): boolean =>
    !used.includes(array) &&
    !overlaps(array, matrix) &&
    !chosen.some((other) => other.id === array.id || (!array.siblings && overlaps(other, array)));
  function take<T extends { array?: NamedArray; notes?: string[] }>(part?: T): T | undefined {
    if (part?.array) used.push(part.array);
    notes.push(...(part?.notes ?? []));
    return part;
  }
  const conditions = new Conditions([...intended.A, intended.b].map((row) => [...row, 0]));
  const reading = { ...given, extended: square([...layout.A, b], s + 1), conditions };

  const nodes = take(findNodes(reading, choices.c ?? pool.vectors.filter(isFree), !!choices.c));
  if (nodes?.array && !choices.c && namingOf(nodes.array, matrix).role !== "c")
    notes.push(`${nodes.array.label} is read as c, the row sums of A`);
  // A table holds weights or an interpolant, and never both.
  const tables = pool.arrays.filter((x) => isFree(x) && !(isTable(x) && overlaps(x, weights)));
  const { dense, array } =
    take(findInterpolant(reading, choices.dense ?? tables, !!choices.dense)) ?? {};
  const lists = pool.vectors.filter((x) => isFree(x) && x.sources !== array?.sources);
  const { bHat } = take(findEmbedded(reading, lists, choices)) ?? {};

  const needed = Math.max(
    listed(b),
    listed(bHat ?? []),
    (dense ?? []).findLastIndex(listed) + 1,
    1,
  );
  const size = Math.max(s, needed);
  if (size > s && layout.lowStorage)
    throw onLine(matrix.line, "the second weights need a stage that the form lacks");
  if (size > s)
    notes.push(
      `stage ${size} is added at the new value, as the second weights or the interpolant use it`,
    );
  const A = square(reading.extended, size);
  // The nodes of a low-storage form that the input leaves out are not known as text.
  const isOpen = layout.lowStorage && nodes?.c.includes(Numeral.blank, 1);
  const c = nodes && !isOpen ? withRowSums(padded(nodes.c, size), A) : undefined;
  const repeatsB =
    !given.isLastRow && needed < size && areNear(A[needed], b) && !/interpola|dense/i.test(text);
  // Weights that are declared with a place for every stage keep them all.
  const isDeclared = layout.weights || (weights && alignments(weights, layout)[0]?.length >= s);
  const isShort =
    !isDeclared && addsUpTo(b, 1) && A.slice(0, needed).every((row) => isBlank(row.slice(needed)));
  const block = resized({ A, b, c, bHat, dense }, size);
  return { block, needed: isShort ? needed + +repeatsB : size, used, notes };
}

/** Without the stages that never reach the result. */
export function trimmed(blocks: DraftBlock[], needed: number): Draft[] {
  const s = blocks[0].A.length;
  const isEmpty = blocks.every(({ A, b }) =>
    A.slice(needed).every((row) => isBlank(row) || `${row}` === `${b}`),
  );
  const which =
    s > needed + 1
      ? `stages ${needed + 1} to ${s} never reach the result, and are`
      : `stage ${s} never reaches the result, and is`;
  return blocks.map((block) => ({
    ...resized(block, needed),
    warnings: isEmpty ? [] : [`${which} left out`],
  }));
}
