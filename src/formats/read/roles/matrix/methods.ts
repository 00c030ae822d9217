// The different methods that a set of arrays holds.
import { Numeral } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray, Variable } from "../../variables.js";
import { arrayOf, isIngredient, isSpelt, isTable, overlaps, vectorsIn } from "../arrays/arrays.js";
import { isDiagonalName, isNamedMatrix } from "../arrays/names.js";
import { areNear, bestOf, sumOf } from "../conditions.js";
import type { Pool, Reading } from "../reading.js";
import { bestReading, type Chosen } from "./choice.js";
import { layoutsOf, PLAIN } from "./layouts.js";
import { isSameMethod } from "./readings.js";

export function poolOf(arrays: NamedArray[], variables: Variable[], byColumns?: boolean): Pool {
  const vectors = arrays.filter((x) => !isTable(x) || !isNamedMatrix(x, arrays)).flatMap(vectorsIn);
  const inLists = new Set(arrays.flatMap(({ sources }) => sources));
  const onDiagonals = arrays
    .filter(isTable)
    .flatMap((x) => layoutsOf(x)[0]?.A.map((row, i) => row[i].text));
  const numbers = variables
    .filter(({ value }) => value instanceof Numeral && value.estimate > 0.01 && value.estimate <= 2)
    .filter(
      (x) =>
        !x.isReplaced && !onDiagonals.includes(x.key) && (isDiagonalName(x) || !inLists.has(x)),
    );
  const diagonals = [...vectors.filter(({ name }) => /diag/i.test(name)), ...numbers.map(arrayOf)]
    .sort((x, y) => +isDiagonalName(y) - +isDiagonalName(x))
    .slice(0, 8);
  return { arrays, vectors, diagonals, choices: {}, byColumns };
}

/** Where the text has several matrices of one name, each array serves the nearest. */
export function poolFor(matrix: NamedArray, pool: Pool): Pool {
  const twins = pool.arrays.filter(
    (x) => x.name === matrix.name && !isBlank(x.value) && isTable(x) === isTable(matrix),
  );
  const isNear = (array: NamedArray): boolean =>
    bestOf(twins, ({ owner, scope, guard, line }) => [
      ...[owner === array.owner, scope === array.scope, guard === array.guard],
      // An array more often follows its matrix than precedes it.
      -Math.max(array.line - line, 2 * (line - array.line)),
    ]).some((twin) => overlaps(twin, matrix)) ||
    // One b may serve both parts of a pair.
    !pool.arrays.some((other) => other.name === array.name && !overlaps(other, array));
  if (twins.length < 2) return pool;
  return { ...pool, arrays: pool.arrays.filter(isNear), vectors: pool.vectors.filter(isNear) };
}

/** The matrices that their names and shapes show. No other array takes the place of one. */
export const namedMatrices = ({ arrays }: Pool): NamedArray[] =>
  arrays
    .filter((x) =>
      x.value ? isTable(x) && !isBlank(x.value) : isSpelt(x) && x.first === undefined,
    )
    .filter((x) => isNamedMatrix(x, arrays) && !isPartOf(x, arrays.filter(isTable)));

/** Numbered names such as a21 may only serve to write a whole array. */
export const isPartOf = (array: NamedArray, others: NamedArray[]): boolean =>
  array.first !== undefined && others.some((other) => isIngredient(array, other));

export function methodsIn(pool: Pool): Chosen[] {
  const all: Chosen[] = [];
  for (const array of pool.arrays.filter(({ value }) => value)) {
    // Four are enough to show that there are too many.
    if (all.filter(({ isSettled }) => isSettled).length > 3) break;
    const reading = bestReading(array, poolFor(array, pool));
    if (reading && (reading.isSettled || !isBlank(array.value))) all.push(reading);
  }
  const named = namedMatrices(pool);
  const isNamed = ({ matrix, isSettled }: Reading): boolean => isSettled || named.includes(matrix);
  const uses = ({ matrix, weights }: Reading, x?: NamedArray): boolean =>
    overlaps(matrix, x) || (!!weights && overlaps(weights, x));
  // A matrix with weights of its size outranks any form made of lists, whatever their orders.
  const isShaped = (x: Reading): boolean =>
    isTable(x.matrix) && !!x.weights && (x.layout.doubt === PLAIN || x.order > 2);
  const strength = (x: Reading): number =>
    200 * +isNamed(x) + 50 * +isShaped(x) + 4 * x.order + +isTable(x.matrix) + +!!x.weights;
  const sumsOf = ({ intended }: Reading): Numeral[] =>
    intended.A.map((row) => Numeral.number(sumOf(row)));
  const kept: Chosen[] = [];
  for (const reading of all.toSorted((x, y) => strength(y) - strength(x))) {
    const { matrix, order, weights } = reading;
    const yieldsTo = (better: Reading): boolean =>
      order < Math.max(2, better.order) ||
      uses(better, matrix) ||
      (better.nodes?.agree && better.nodes.array === matrix) ||
      (isTable(better.matrix) && !isTable(matrix)) ||
      (isNamed(better) &&
        (!weights || uses(better, weights)) &&
        !areNear(sumsOf(better), sumsOf(reading), 1e-3));
    const isSpare = kept.some(
      (x) => isSameMethod(x, reading) || (!isNamed(reading) && yieldsTo(x)),
    );
    const setsAside =
      !all.some(isNamed) && named.length > 0 && !named.some((x) => uses(reading, x));
    if (
      !isSpare &&
      !setsAside &&
      !isPartOf(
        matrix,
        all.map((x) => x.matrix),
      )
    )
      kept.push(reading);
  }
  return withSharedWeights(kept, named, pool).sort((x, y) => x.matrix.line - y.matrix.line);
}

/**
 * The explicit part of a pair may have no weights of its own. The coupling conditions make the implicit
 * weights fit it in any case, so a last row that fits as well is the stronger evidence.
 */
function withSharedWeights(readings: Chosen[], named: NamedArray[], pool: Pool): Chosen[] {
  const [implicit, other] = readings.filter(({ layout }) => !isLower(layout.A, 0));
  const own = readings.find((reading) => reading !== implicit);
  if (!implicit || other || readings.length > 2 || own?.weights) return readings;
  const { matrix, weights, b } = implicit;
  const label = `the last row of ${matrix.label}`;
  const array = weights ?? { ...matrix, id: `${matrix.id}[end]`, label, value: b, sources: [] };
  const borrowed = (own ? [own.matrix] : named.filter((one) => one !== matrix && one.value))
    .map((one) => bestReading(one, { ...pool, diagonals: [], choices: { b: [array] } }))
    .find(
      (reading) => reading && isLower(reading.layout.A, 0) && reading.order > (own?.order ?? 0),
    );
  return borrowed ? [implicit, { ...borrowed, isSettled: false }] : readings;
}
