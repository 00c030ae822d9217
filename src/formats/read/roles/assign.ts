// One Runge-Kutta method or IMEX pair from the readings of the arrays, or the reason why there is none.
import { InputError } from "../../../errors.js";
import type { Draft } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { isLower } from "../shape.js";
import { givenTwice, type NamedArray, type Variables } from "../variables.js";
import { checkCount, isTable, overlaps } from "./arrays/arrays.js";
import { isCalled, namingOf } from "./arrays/names.js";
import { checkClass, checkShapes, MENTIONS_ROSENBROCK } from "./checks/other-classes.js";
import { incomplete, UnassignedArrays, unevaluated, whyNone } from "./checks/refusal.js";
import { mapOf } from "./map.js";
import { layoutsOf } from "./matrix/layouts.js";
import { methodsIn, namedMatrices, poolFor } from "./matrix/methods.js";
import { bestReading } from "./matrix/readings.js";
import { complete, trimmed, type Completed } from "./parts/block.js";
import { asPair, MENTIONS_PAIR, resized } from "./parts/pair.js";
import type { Choices, Pool, Reading } from "./reading.js";

/** `doubt` says why coefficients give no draft. A table in a comment may still serve. */
export type Found = { draft?: Draft; doubt?: Error; taken?: NamedArray[]; order?: number };

/** `triangle` is a second triangular matrix, such as a Rosenbrock method has. */
export function assign(
  pool: Pool,
  [base, explicit]: Choices[],
  variables: Variables,
  text: string,
  triangle?: NamedArray,
): Found {
  const isChosen = !!base.A;
  const numbers = [...variables.values()].filter((one) => one.holdsNumbers || one.value);
  if (!isChosen) {
    checkCount(pool.arrays);
    checkShapes(pool.arrays);
    if (triangle) {
      checkClass([...pool.arrays, ...numbers], text);
      throw onLine(
        triangle.line,
        `${triangle.label} is a second triangular matrix, as in a Rosenbrock method, but the numbers form none`,
      );
    }
  }
  const chosen = (choices: Choices): Reading => {
    const own = { ...poolFor(choices.A!.array!, pool), choices };
    const reading = bestReading(choices.A!.array!, own);
    if (reading) return reading;
    throw new InputError(whyNone(own, variables)!);
  };
  let readings = isChosen ? [chosen(base)] : methodsIn({ ...pool, choices: base });
  if (explicit.A) {
    const second = chosen(explicit);
    readings = [
      ...readings.filter(({ matrix }) => isChosen || !overlaps(matrix, second.matrix)),
      second,
    ];
  }
  // Where only one part of a pair seems to count from 1, its first stage is empty.
  const skips = ({ layout }: Reading): boolean => layout.words.includes("from-one");
  if (!isChosen && !readings.every(skips))
    readings = readings.map((x) => (skips(x) ? chosen({ A: { array: x.matrix, words: [] } }) : x));
  const order = Math.min(...readings.map((reading) => reading.order));
  const isPoor = !isChosen && readings.every((reading) => reading.order < 2);
  const first = numbers.find(({ holdsNumbers }) => holdsNumbers);
  if (isPoor && first && MENTIONS_ROSENBROCK.test(text) && !readings[0]?.nodes?.agree) {
    const reason =
      "the text speaks of a Rosenbrock method, but the names do not show its two matrices";
    throw onLine(
      first.line,
      `${reason}; give alpha, Gamma and b, or a, C, m and gamma, with --map`,
    );
  }
  if (isPoor && first && readings.length === 0) checkClass([...pool.arrays, ...numbers], text);
  const problem = !isChosen && unevaluated(readings, pool);
  if (problem) throw new InputError(problem);
  if (readings.length === 0) {
    const reason = whyNone({ ...pool, choices: base }, variables);
    return { doubt: reason === undefined ? undefined : new InputError(reason) };
  }
  for (const reading of readings)
    if (reading.rival) throw new UnassignedArrays(twoReadings(reading), [], mapOf(reading));

  const parts = readings.map((reading) => {
    const isExplicit = readings.length === 2 && isLower(reading.layout.A, 0);
    const own = { ...poolFor(reading.matrix, pool), choices: isExplicit ? explicit : base };
    const free = (arrays: NamedArray[]): NamedArray[] =>
      arrays.filter((array) => !readings.some((other) => belongsTo(array, other, reading)));
    // The interpolant of a method that is written twice may stand nearer to its other copy.
    const { arrays } = readings.length === 1 && !isChosen ? pool : own;
    return complete(reading, { ...own, arrays: free(arrays), vectors: free(own.vectors) }, text);
  });
  const taken = parts.flatMap((part) => part.used);
  const sources = taken.flatMap((array) => array.sources);
  const hasRest = numbers.some((one) => one.holdsNumbers && !one.isRead && !sources.includes(one));
  const isOff = readings.some(
    ({ b, nodes }) => !nodes?.agree && Math.abs(Numeral.sum(b).estimate - 1) > 1e-3,
  );
  if (isPoor && (hasRest || isOff)) checkClass([...pool.arrays, ...numbers], text);
  const half = !isChosen && readings.length === 1 && otherHalf(readings[0], taken, pool);
  if (half) {
    const [own, other] = isLower(readings[0].layout.A, 0) ? ["explicit.", ""] : ["", "explicit."];
    const reason = `line ${half.line}: ${half.label} looks like the other part of an IMEX pair, but no weights fit it`;
    throw new UnassignedArrays(
      reason,
      [],
      `${mapOf(readings[0], own)},${other}A=${half.id},${other}b=last-row`,
    );
  }
  const gap = !isChosen && incomplete(readings, pool, sources);
  if (gap) throw new InputError(gap);
  const [{ lowStorage }, { block, needed }] = [readings[0].layout, parts[0]];
  const single = (): Draft => (lowStorage ? { ...block, lowStorage } : trimmed([block], needed)[0]);
  const draft = readings.length === 1 ? single() : pair(readings, parts, text, !!explicit.A);
  if (!draft) {
    // A library of methods may speak of any class.
    checkClass(pool.arrays, readings.length > 3 ? "" : text);
    const [one, other] = readings.map(({ matrix }) => matrix);
    const places = readings
      .map(({ matrix }) => `${matrix.label} on line ${matrix.line}`)
      .join(", ");
    const reason =
      one.name === other.name && one.scope === other.scope && one.owner === other.owner
        ? `line ${other.line}: ${givenTwice(other.label, one.line)}`
        : `found ${readings.length > 3 ? "several" : readings.length} tableaux (${places}), which are not the two parts of an IMEX pair`;
    throw new UnassignedArrays(reason, [], mapOf(readings[0]));
  }
  const warnings = [...parts.flatMap((part) => part.notes), ...(draft.warnings ?? [])];
  return { draft: { ...draft, warnings }, taken, order };
}

/** An unused matrix that completes a pair, by its name and its shape or by the names of both. */
function otherHalf(
  { matrix, layout: { A } }: Reading,
  taken: NamedArray[],
  pool: Pool,
): NamedArray | undefined {
  const named = namedMatrices(pool);
  const partOf = (x: NamedArray): number =>
    +isCalled(x, /^exp?l?(?:icit)?$/) - +isCalled(x, /^imp?l?(?:icit)?$/);
  return pool.arrays.find((array) => {
    if (!isTable(array) || taken.some((one) => overlaps(one, array))) return false;
    const R = layoutsOf(array)[0]?.A ?? [];
    const isOpposite =
      R.length === A.length && isLower(A) && isLower(R) && isLower(R, 0) !== isLower(A, 0);
    return partOf(array) * partOf(matrix) < 0 || (named.includes(array) && isOpposite);
  });
}

/** Whether an array is a part of the other tableau of a pair, or has a name that says so. */
function belongsTo(array: NamedArray, other: Reading, own: Reading): boolean {
  if (other === own) return false;
  const [theirs, ours] = [other, own].map(({ matrix }) => namingOf(array, matrix));
  const isClaimed = theirs.role === "c" && theirs.certainty === 2 && ours.certainty === 0;
  return isClaimed || overlaps(array, other.matrix) || array === other.weights;
}

function twoReadings(reading: Reading): string {
  const { matrix, weights, rival } = reading;
  if (weights && rival!.weights !== weights && rival!.weights?.label === weights.label) {
    return `line ${rival!.weights.line}: ${givenTwice(weights.label, weights.line)}`;
  }
  return `line ${matrix.line}: two readings of ${matrix.label} fit equally well: ${mapOf(reading)} and ${mapOf(rival!)}`;
}

function pair(
  readings: Reading[],
  parts: Completed[],
  text: string,
  isChosen: boolean,
): Draft | undefined {
  const names = readings.map(({ matrix }) =>
    [matrix.owner, matrix.scope?.name, matrix.name].join(" "),
  );
  const mark = /ex|im|erk|dirk|(?:a_?|\b)[eit]\b|\b[ei]_?a|hat|tilde/i;
  const isAnnounced = isChosen || names.some((name) => mark.test(name)) || MENTIONS_PAIR.test(text);
  // One part may end with a row that only holds its weights.
  const whole = parts.map(({ block }) => block);
  const short = parts.map(({ block, needed }) => resized(block, needed));
  const isShared = readings[0].weights === readings[1].weights;
  const found = asPair(whole, isAnnounced, isShared) ?? asPair(short, isAnnounced, isShared);
  if (!found || readings.some(({ layout }) => layout.lowStorage)) return undefined;
  const s = found.explicit.A.length;
  const needed = Math.max(
    ...parts.map((part) => part.needed + Math.max(0, s - part.block.A.length)),
  );
  const [implicit, explicit] = trimmed([found.implicit, found.explicit], needed);
  const [first, second] = readings.map(({ matrix }) => `${matrix.label} (line ${matrix.line})`);
  const isSaid = isChosen || names.some((name) => /expl|AE\b/i.test(name));
  const notes = [!isSaid && `${first} and ${second} are read as an IMEX pair`, found.note];
  const warnings = [...notes.flatMap((note) => note || []), ...implicit.warnings!];
  return { ...implicit, explicit, warnings };
}
