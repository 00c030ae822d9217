// One Runge-Kutta method or IMEX pair from the readings of the arrays, or the reason why there is none.
import { InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { isLower } from "../shape.js";
import { givenTwice, isSamePlace, type NamedArray, type Variables } from "../variables.js";
import { overlaps } from "./arrays/arrays.js";
import { isOwn, namingOf } from "./arrays/names.js";
import { checkReadings, checkRest } from "./checks/doubts.js";
import { checkClass } from "./checks/other-classes.js";
import { UnassignedArrays, whyNone } from "./checks/refusal.js";
import { areNear } from "./conditions.js";
import { choicesFor, mapOf } from "./map.js";
import { bestReading, type Chosen } from "./matrix/choice.js";
import { methodsIn, poolFor } from "./matrix/methods.js";
import { complete, trimmed, type Completed } from "./parts/block.js";
import { asPair, MENTIONS_PAIR, resized } from "./parts/pair.js";
import type { Choices, Pool, Reading } from "./reading.js";

/** `order` is the lowest of its parts, and `map` gives the same reading. */
export type Assigned = { draft: Draft; taken: NamedArray[]; order?: number; map: string };

/** Undefined if the text has no arrays of numbers. */
export function assign(pool: Pool, variables: Variables, text: string): Assigned | undefined {
  const [base, explicit] = [pool.choices, choicesFor(pool.choices, "explicit")];
  const chosen = (choices: Choices): Chosen => {
    const own = { ...poolFor(choices.A![0], pool), choices };
    const reading = bestReading(choices.A![0], own);
    if (reading) return reading;
    throw new InputError(whyNone(own, variables));
  };
  const second = explicit.A ? [chosen(explicit)] : [];
  const isOther = ({ matrix }: Reading): boolean => !overlaps(matrix, explicit.A?.[0]);
  let readings = [...(base.A ? [chosen(base)] : methodsIn(pool).filter(isOther)), ...second];
  // Where only one part of a pair seems to count from 1, its first stage is empty.
  const skips = ({ layout }: Reading): boolean => layout.words.includes("from-one");
  if (!base.A && !readings.every(skips))
    readings = readings.map((x) => (skips(x) ? chosen({ A: [{ ...x.matrix, words: [] }] }) : x));
  if (!base.A) checkReadings(readings, pool, variables, text);
  if (readings.length === 0) return undefined;
  for (const reading of readings) if (reading.rival) throw twoReadings(reading, reading.rival);

  const parts = readings.map((reading) => {
    const choices = readings.length === 2 && isLower(reading.layout.A, 0) ? explicit : base;
    const own = poolFor(reading.matrix, pool);
    const isFree = (x: NamedArray): boolean =>
      !readings.some((other) => belongsTo(x, other, reading));
    // The interpolant of a method that is written twice may stand nearer to its other copy.
    const arrays = (readings.length === 1 && !base.A ? pool : own).arrays.filter(isFree);
    return complete(
      reading,
      { ...own, choices, arrays, vectors: own.vectors.filter(isFree) },
      text,
    );
  });
  const taken = parts.flatMap((part) => part.used);
  if (!base.A) checkRest(readings, taken, pool, variables, text);
  const [{ lowStorage }, { block, needed }] = [readings[0].layout, parts[0]];
  const single = lowStorage ? { ...block, lowStorage } : trimmed([block], needed)[0];
  const draft = readings.length === 1 ? single : pair(readings, parts, text, !!explicit.A);
  const isPair = readings.length === 2 && (draft ?? pair(readings, parts, text, true));
  const maps = readings.map((x) => mapOf(x, isPair && isLower(x.layout.A, 0) ? "explicit." : ""));
  const map = isPair ? maps.join() : maps[0];
  if (!draft) throw new UnassignedArrays(severalMethods(readings, pool, text), [], map);
  return {
    draft: {
      ...draft,
      warnings: [...parts.flatMap((part) => part.notes), ...(draft.warnings ?? [])],
    },
    taken,
    order: Math.min(...readings.map(({ order }) => order)),
    map,
  };
}

/** Whether an array is a part of the other tableau of a pair, or has a name that says so. */
function belongsTo(array: NamedArray, other: Reading, own: Reading): boolean {
  const isClaimed = isOwn(array, other.matrix, "c") && namingOf(array, own.matrix).certainty === 0;
  return other !== own && (isClaimed || overlaps(array, other.matrix) || array === other.weights);
}

function twoReadings(reading: Reading, rival: Reading): InputError {
  const [{ matrix, weights }, other] = [reading, rival.weights];
  const reason =
    weights && other !== weights && other?.label === weights.label
      ? `line ${other.line}: ${givenTwice(weights.label, weights.line)}`
      : `line ${matrix.line}: two readings of ${matrix.label} fit equally well: ${mapOf(reading)} and ${mapOf(rival)}`;
  return new UnassignedArrays(reason, [], mapOf(reading));
}

function severalMethods(readings: Reading[], pool: Pool, text: string): string {
  // A library of methods may speak of any class.
  checkClass(pool.arrays, readings.length > 3 ? "" : text);
  const [one, other] = readings.map(({ matrix }) => matrix);
  const places = readings.map(({ matrix }) => `${matrix.label} on line ${matrix.line}`).join(", ");
  return isSamePlace(one, other)
    ? `line ${other.line}: ${givenTwice(other.label, one.line)}`
    : `found ${readings.length > 3 ? "several" : readings.length} tableaux (${places}), which are not marked as the two parts of an IMEX pair`;
}

function pair(
  readings: Reading[],
  parts: Completed[],
  text: string,
  isChosen: boolean,
): Draft | undefined {
  const names = readings
    .map(({ matrix }) => [matrix.owner, matrix.scope?.name, matrix.name])
    .join(" ");
  const mark = /ex|im|erk|dirk|(?:a_?|\b)[eit]\b|\b[ei]_?a|hat|tilde/i;
  const isAnnounced = isChosen || mark.test(names) || MENTIONS_PAIR.test(text);
  // One part may end with a row that only holds its weights.
  const found =
    asPair(
      parts.map(({ block }) => block),
      isAnnounced,
    ) ??
    asPair(
      parts.map(({ block, needed }) => resized(block, needed)),
      isAnnounced,
    );
  if (!found || readings.some(({ layout }) => layout.lowStorage)) return undefined;
  if (readings[0].weights === readings[1].weights && areNear(found.b, found.explicit!.b))
    found.explicit!.bHat ??= found.bHat;
  const needed = parts.map(
    ({ needed, block }) => needed + Math.max(0, found.b.length - block.b.length),
  );
  const [implicit, explicit] = trimmed([found, found.explicit!], Math.max(...needed));
  const places = readings
    .map(({ matrix }) => `${matrix.label} (line ${matrix.line})`)
    .join(" and ");
  const notes = isChosen || /expl|AE\b/i.test(names) ? [] : [`${places} are read as an IMEX pair`];
  return { ...implicit, explicit, warnings: [...notes, ...found.warnings!, ...implicit.warnings!] };
}
