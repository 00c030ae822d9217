// Readings that may be less than the method that the text holds. None is taken without --map.
import { InputError } from "../../../../errors.js";
import { onLine } from "../../lines.js";
import { estimates, totalOf } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { flatten, isBlank, isSame, rows } from "../../values.js";
import {
  givenTwice,
  isSamePlace,
  type NamedArray,
  type Variable,
  type Variables,
} from "../../variables.js";
import { isSpelt, isTable, overlaps } from "../arrays/arrays.js";
import {
  isCalled,
  isCoefficientName,
  isDiagonalName,
  isNamedMatrix,
  isOwn,
  namingOf,
} from "../arrays/names.js";
import { Conditions } from "../conditions.js";
import { mapOf } from "../map.js";
import { emptyStage } from "../matrix/choice.js";
import { layoutsOf } from "../matrix/layouts.js";
import { namedMatrices } from "../matrix/methods.js";
import { resembles } from "../matrix/typos.js";
import type { Pool, Reading } from "../reading.js";
import { checkClass, MENTIONS_ROSENBROCK } from "./other-classes.js";
import { UnassignedArrays } from "./refusal.js";

const numbersIn = (variables: Variables): Variable[] =>
  [...variables.values()].filter((one) => one.holdsNumbers || one.value);

/** Another class of method, or a part that was not evaluated. */
export function checkReadings(
  readings: Reading[],
  pool: Pool,
  variables: Variables,
  text: string,
): void {
  const first = numbersIn(variables).find(({ holdsNumbers }) => holdsNumbers);
  const isPoor = first && readings.every(({ order }) => order < 2) && !readings[0]?.nodes?.agree;
  if (isPoor && MENTIONS_ROSENBROCK.test(text)) {
    const reason =
      "the text speaks of a Rosenbrock method, but the names do not show its two matrices";
    throw onLine(
      first.line,
      `${reason}; give alpha, Gamma and b, or a, C, m and gamma, with --map`,
    );
  }
  if (first && readings.length === 0) checkClass([...pool.arrays, ...numbersIn(variables)], text);
  const { arrays } = pool;
  const isInferred = readings.length === 0 || readings.some(({ isSettled }) => !isSettled);
  const matrices = readings.length
    ? readings.map((x) => x.matrix)
    : arrays.filter((x) => isNamedMatrix(x, arrays));
  const lost = arrays.find((array) => {
    const isPart = (matrix: NamedArray): boolean => {
      const { role, certainty, nearness } = namingOf(array, matrix);
      const hasOther = arrays.some((other) => {
        const naming = namingOf(other, matrix);
        const isAsNear =
          naming.certainty + naming.nearness >= certainty + nearness + +isSpelt(array);
        return other.value && naming.role === role && isAsNear;
      });
      const isNeeded =
        role === "b" ||
        (((role === "c" && (isSpelt(array) || !array.uses?.size)) || role === "bHat") &&
          certainty + nearness > 2);
      const isWeak =
        /^d$/i.test(array.name) ||
        (!array.holdsNumbers && (/^[BC]$/.test(array.name) || array.isSparse || !matrix.value));
      // A name such as b may have another meaning, where other weights fit well.
      const isUnrelated =
        !array.holdsNumbers && !array.uses?.size && readings.some((x) => x.weights && x.order > 1);
      return certainty > 0 && isNeeded && !isWeak && !hasOther && !(isUnrelated && role === "b");
    };
    const isMatrix =
      readings.length === 0 && array.name === "A" && (arrays.length > 1 || array.isList);
    const isLikely = isSpelt(array) && (isCoefficientName(array) || isCalled(array, /^butcher$/));
    return array.problem && (isMatrix || (isInferred && isLikely) || matrices.some(isPart));
  });
  const problem = (namedMatrices(pool).find((x) => x.problem) ?? lost)?.problem;
  if (problem) throw new InputError(problem);
}

/** Where a typo is no explanation for a low order, the arrays are most likely a part of something else. */
export function checkRest(
  readings: Reading[],
  taken: NamedArray[],
  pool: Pool,
  variables: Variables,
  text: string,
): void {
  const sources = new Set(taken.flatMap((array) => array.sources));
  const isUnused = (one: Variable): boolean =>
    !!one.holdsNumbers && !one.isRead && !sources.has(one);
  const isOff = ({ b, nodes }: Reading): boolean =>
    !nodes?.agree && Math.abs(totalOf(b) - 1) > 1e-3;
  const numbers = numbersIn(variables);
  if (readings.every(({ order }) => order < 2) && (numbers.some(isUnused) || readings.some(isOff)))
    checkClass([...pool.arrays, ...numbers], text);
  if (readings.length === 1)
    [checkOtherHalf, checkWeights].forEach((check) => check(readings[0], taken, pool));
  for (const reading of readings) {
    const [{ matrix, b, order, intended, nodes }, empty] = [reading, emptyStage(reading)];
    if (empty > 0 && (order < 2 || !intended.isOwn))
      throw new InputError(
        `line ${matrix.line}, in ${matrix.label}: stage ${empty + 1} is used, but has no entries`,
      );
    const spare = [
      ...pool.arrays.filter(isCoefficientName),
      ...pool.diagonals.filter(isDiagonalName),
    ].find((x) => x.sources.every(isUnused));
    if (spare && order < 2 && b.length > 1 && !nodes?.agree && !Number.isNaN(totalOf(b)))
      throw onLine(
        spare.line,
        `${spare.label} may belong to the method, since ${matrix.label} and its weights alone do not reach order 2`,
      );
  }
}

/** Weights with several typos fit no longer. No others take their place without a word from the user. */
function checkWeights(
  { weights, isLastRow, intended }: Reading,
  taken: NamedArray[],
  pool: Pool,
): void {
  const conditions = new Conditions(intended.A);
  const rivals = isLastRow
    ? pool.vectors.filter((x) => x.first === undefined && !x.siblings)
    : weights?.siblings?.slice(0, 1);
  const lost = rivals?.find((x) => {
    const list = estimates(flatten(x.value));
    const isLike = !isLastRow || resembles(list, intended.b);
    return (
      isLike &&
      !taken.some(({ id }) => id === x.id) &&
      isCalled(x, /^[bw]\w?$|weight/) &&
      conditions.order(list) < 2
    );
  });
  if (lost)
    throw onLine(lost.line, `${lost.label} may hold the weights, but does not reach order 2`);
}

/** An unused matrix that completes a pair, by its name and its shape or by the names of both. */
function checkOtherHalf(reading: Reading, taken: NamedArray[], pool: Pool): void {
  const [{ A }, named] = [reading.layout, namedMatrices(pool)];
  const partOf = (x: NamedArray): number =>
    +isCalled(x, /^exp?l?(?:icit)?$/) - +isCalled(x, /^imp?l?(?:icit)?$/);
  for (const array of pool.arrays.filter(
    (x) => isTable(x) && !taken.some((one) => overlaps(one, x)),
  )) {
    const R = layoutsOf(array)[0]?.A ?? [];
    const isOpposite =
      R.length === A.length && isLower(A) && isLower(R) && isLower(R, 0) !== isLower(A, 0);
    const isBroken =
      R.length !== A.length &&
      rows(array.value!).length === A.length &&
      pool.vectors.some((x) => isOwn(x, array, "b"));
    if (
      partOf(array) * partOf(reading.matrix) >= 0 &&
      !(named.includes(array) && (isOpposite || isBroken))
    )
      continue;
    const [own, other] = isLower(A, 0) ? ["explicit.", ""] : ["", "explicit."];
    const reason = `line ${array.line}: ${array.label} looks like the other part of an IMEX pair, but no weights fit it`;
    throw new UnassignedArrays(
      reason,
      [],
      `${mapOf(reading, own)},${other}A=${array.id},${other}b=last-row`,
    );
  }
}

/** A name that gets a second list may hold a second method, or the first one's correction. */
export function checkLast(taken: NamedArray[], others: Variable[]): void {
  for (const source of taken.flatMap(({ sources }) => sources)) {
    const other = others
      .filter(
        (x) => x !== source && Array.isArray(x.value) && !x.isUnnamed && isSamePlace(x, source),
      )
      .find((x) => (x.line > source.line || !isBlank(x.value)) && !isSame(source.value, x.value!));
    const lines = [source.line, other?.line ?? 0];
    if (other) throw onLine(Math.max(...lines), givenTwice(source.name, Math.min(...lines)));
  }
}
