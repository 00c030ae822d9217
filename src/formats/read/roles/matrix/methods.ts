// The different methods that a set of arrays holds.
import { Numeral } from "../../numeral.js";
import { isLower } from "../../shape.js";
import { isBlank } from "../../values.js";
import type { NamedArray, Variable } from "../../variables.js";
import {
  arrayOf,
  hasNumbers,
  isIngredient,
  isTable,
  overlaps,
  vectorsIn,
} from "../arrays/arrays.js";
import { isDiagonalName, isNamedMatrix } from "../arrays/names.js";
import { areNear, bestOf, sumOf } from "../conditions.js";
import type { Pool, Reading } from "../reading.js";
import { layoutsOf, PLAIN } from "./layouts.js";
import { bestReading, isSameMethod } from "./readings.js";

export function poolOf(arrays: NamedArray[], variables: Variable[], byColumns?: boolean): Pool {
  const tables = arrays.filter(isTable);
  const whole = arrays.filter((array) => !isTable(array) || !isNamedMatrix(array, arrays));
  const vectors = whole.flatMap(vectorsIn);
  const inLists = new Set(arrays.flatMap(({ sources }) => sources));
  const onDiagonals = tables.flatMap((table) =>
    layoutsOf(table)[0]?.A.map((row, i) => row[i].text),
  );
  const numbers = variables.flatMap((variable) => {
    const { value, key, isReplaced } = variable;
    const fits = value instanceof Numeral && value.estimate > 0 && value.estimate <= 2;
    if (!fits || isReplaced || onDiagonals.includes(key)) return [];
    const array = { ...arrayOf(variable), value: [new Numeral(key, value.estimate)] };
    return isDiagonalName(array) || !inLists.has(variable) ? [array] : [];
  });
  const diagonals = [...vectors.filter(({ name }) => /diag/i.test(name)), ...numbers]
    .sort((x, y) => +isDiagonalName(y) - +isDiagonalName(x))
    .slice(0, 8);
  return { arrays, vectors, diagonals, choices: {}, byColumns };
}

/** Where the text has several matrices of one name, each array serves the nearest. */
export function poolFor(matrix: NamedArray, pool: Pool): Pool {
  const twins = pool.arrays.filter(
    (array) =>
      array.name === matrix.name && !isBlank(array.value) && isTable(array) === isTable(matrix),
  );
  const isNear = (array: NamedArray): boolean =>
    bestOf(twins, ({ owner, scope, sources, line }) => [
      owner === array.owner,
      scope === array.scope,
      sources[0].guard === array.sources[0].guard,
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
  arrays.filter(
    (array) =>
      (array.value
        ? isTable(array) && !isBlank(array.value)
        : hasNumbers(array) && array.sources[0].isList) &&
      isNamedMatrix(array, arrays) &&
      !(
        array.first !== undefined &&
        arrays.some((other) => isTable(other) && isIngredient(array, other))
      ),
  );

export function methodsIn(pool: Pool): Reading[] {
  const all: Reading[] = [];
  for (const array of pool.arrays.filter(({ value }) => value)) {
    // Four are enough to show that there are too many.
    if (all.filter(({ isSettled }) => isSettled).length > 3) break;
    const reading = bestReading(array, poolFor(array, pool));
    if (reading && (reading.isSettled || !isBlank(array.value))) all.push(reading);
  }
  const named = namedMatrices(pool);
  const isNamed = ({ matrix, isSettled }: Reading): boolean =>
    !!isSettled || named.includes(matrix);
  const hasNamed = all.some(isNamed);
  const usesAny = ({ matrix, weights }: Reading, arrays: (NamedArray | undefined)[]): boolean =>
    arrays.some((x) => x && (overlaps(x, matrix) || (weights && overlaps(x, weights))));
  const kept: Reading[] = [];
  // A matrix with weights of its size outranks any form made of lists, whatever their orders.
  const isShaped = (x: Reading): boolean =>
    isTable(x.matrix) && !!x.weights && (x.layout.standing === PLAIN || x.order > 2);
  const strength = (x: Reading): number =>
    200 * +isNamed(x) + 50 * +isShaped(x) + 4 * x.order + +isTable(x.matrix) + +!!x.weights;
  const sumsOf = ({ intended }: Reading): Numeral[] =>
    intended.A.map((row) => Numeral.number(sumOf(row)));
  for (const reading of all.toSorted((x, y) => strength(y) - strength(x))) {
    const { matrix, order } = reading;
    const isSpare = (better: Reading): boolean =>
      isSameMethod(better, reading) ||
      (!isNamed(reading) &&
        (order < Math.max(2, better.order) ||
          usesAny(better, [matrix]) ||
          (better.nodes?.agree && better.nodes.array === matrix) ||
          (isNamed(better) &&
            (!reading.weights || usesAny(better, [reading.weights])) &&
            !areNear(sumsOf(better), sumsOf(reading), 1e-3)) ||
          (isTable(better.matrix) && !isTable(matrix))));
    const isPart = all.some(
      (other) => matrix.first !== undefined && isIngredient(matrix, other.matrix),
    );
    const setsAside = !hasNamed && named.length > 0 && !usesAny(reading, named);
    if (!isPart && !setsAside && !kept.some(isSpare)) kept.push(reading);
  }
  return withSharedWeights(kept, named, pool).sort((x, y) => x.matrix.line - y.matrix.line);
}

/**
 * The explicit part of a pair may have no weights of its own. The coupling conditions make the implicit
 * weights fit it in any case, so a last row that fits as well is the stronger evidence.
 */
function withSharedWeights(readings: Reading[], named: NamedArray[], pool: Pool): Reading[] {
  const implicit = readings.filter(({ layout }) => !isLower(layout.A, 0));
  const own = readings.find((reading) => !implicit.includes(reading));
  if (implicit.length !== 1 || readings.length > 2 || own?.weights) return readings;
  const [{ matrix, weights, b }] = implicit;
  const label = `the last row of ${matrix.label}`;
  const array = weights ?? { ...matrix, id: `${matrix.id}[end]`, label, value: b, sources: [] };
  const borrowed = (own ? [own.matrix] : named.filter((one) => one !== matrix && one.value))
    .map((one) =>
      bestReading(one, { ...pool, diagonals: [], choices: { b: { array, words: [] } } }),
    )
    .find(
      (reading) => reading && isLower(reading.layout.A, 0) && reading.order > (own?.order ?? 0),
    );
  return borrowed ? [implicit[0], { ...borrowed, isSettled: false }] : readings;
}
