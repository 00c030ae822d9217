// Why no tableau is taken, with the arrays that were found and a --map to try.
import { attempt, InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { checkStages, entries, squareMatrix } from "../../shape.js";
import { flatten, isBlank, rows } from "../../values.js";
import type { NamedArray, Variable, Variables } from "../../variables.js";
import { checkCount, hasNumbers, isTable, listed, shapeOf } from "../arrays/arrays.js";
import {
  isCalled,
  isCoefficientName,
  isDiagonalName,
  isNamedMatrix,
  namingOf,
} from "../arrays/names.js";
import { bestOf } from "../conditions.js";
import { AS_WRITTEN, mapOf } from "../map.js";
import { layoutsOf, PLAIN } from "../matrix/layouts.js";
import { namedMatrices, poolFor } from "../matrix/methods.js";
import { misfit, readingsOf } from "../matrix/readings.js";
import { wrongLength } from "../parts/nodes.js";
import type { Pool, Reading } from "../reading.js";

const MOST_LISTED = 24;

/** An array of the input, under the name that `map` takes. */
export interface FoundArray {
  name: string;
  shape: string;
  line: number;
}

/** The input has arrays, but their roles are not clear. `map` is a choice of roles to try. */
export class UnassignedArrays extends InputError {
  readonly arrays: FoundArray[];

  constructor(
    readonly reason: string,
    found: NamedArray[],
    readonly map?: string,
  ) {
    const arrays = found
      .filter((array) =>
        array.value
          ? !isBlank(array.value)
          : hasNumbers(array) && (array.isSparse || array.sources[0].isList),
      )
      .map((array) => ({ name: array.id, shape: shapeOf(array), line: array.line }));
    const lines = arrays.map(({ name, shape, line }) => `\n  ${name}: ${shape} (line ${line})`);
    const more = lines.length > MOST_LISTED ? `\n  and ${lines.length - MOST_LISTED} more` : "";
    const shown = lines.slice(0, MOST_LISTED).join("");
    const list = shown && `\nThe arrays found are:${shown}${more}`;
    const advice = map
      ? `try --map '${map}'`
      : "use --map 'A=NAME,b=NAME', where a formula such as [[0,0],[x[1],0]] may stand for a name";
    super(reason + list + (list || map ? `\nTo choose their roles, ${advice}` : ""));
    this.arrays = arrays;
  }
}

/** The map of the reading that fits best, if any is more than an accident of the shapes. */
export function likeliestMap(pool: Pool): string | undefined {
  checkCount(pool.arrays);
  const written = pool.arrays.map((array) => {
    const value = array.sources[0].written;
    const id = `${array.id}:${AS_WRITTEN}`;
    return array.value || !Array.isArray(value) ? array : { ...array, id, value };
  });
  const arrays = written.filter(({ value }) => !isBlank(value)).slice(0, 40);
  const vectors = [
    ...pool.vectors,
    ...arrays.filter((x) => !pool.arrays.includes(x) && !isTable(x)),
  ];
  const all = arrays.flatMap(
    (array) =>
      attempt(() => readingsOf(array, poolFor(array, { ...pool, arrays, vectors }))).value ?? [],
  );
  const isPossible = ({ matrix, weights, layout, order }: Reading): boolean => {
    const isShaped = layout.standing === PLAIN && weights && namingOf(weights, matrix).role === "b";
    return isTable(matrix) ? order > 1 || !!isShaped : order > 2;
  };
  const [best] = bestOf(all.filter(isPossible), ({ matrix, weights, layout, order, nodes }) => [
    isTable(matrix) && isNamedMatrix(matrix, arrays),
    order > 1 && order,
    nodes?.agree,
    isTable(matrix),
    layout.standing,
    order,
    !!weights,
  ]);
  return best && mapOf(best);
}

/** A statement that was not evaluated is a refusal, if it could change the tableau. */
export function unevaluated(readings: Reading[], pool: Pool): string | undefined {
  const { arrays } = pool;
  const isInferred = readings.length === 0 || readings.some(({ isSettled }) => !isSettled);
  const matrices = readings.length
    ? readings.map(({ matrix }) => matrix)
    : arrays.filter((array) => isNamedMatrix(array, arrays));
  const named = namedMatrices(pool);
  return arrays.find((array) => {
    if (!array.problem) return false;
    const isList = hasNumbers(array) && (array.isSparse || array.sources[0].isList);
    const isPart = (matrix: NamedArray): boolean => {
      const { role, certainty, nearness } = namingOf(array, matrix);
      const hasOther = arrays.some((other) => {
        const naming = namingOf(other, matrix);
        const isAsNear = naming.certainty + naming.nearness >= certainty + nearness + +!!isList;
        return other.value && naming.role === role && isAsNear;
      });
      const isNeeded =
        role === "b" || ((role === "c" || role === "bHat") && certainty + nearness > 2);
      const isWeak =
        /^d$/i.test(array.name) ||
        (!hasNumbers(array) && (/^[BC]$/.test(array.name) || array.isSparse || !matrix.value));
      return certainty > 0 && isNeeded && !isWeak && !hasOther;
    };
    const isMatrix =
      readings.length === 0 && array.name === "A" && (arrays.length > 1 || array.sources[0].isList);
    return (
      named.includes(array) ||
      isMatrix ||
      matrices.some(isPart) ||
      (isInferred && isList && (isCoefficientName(array) || isCalled(array, /^butcher$/)))
    );
  })?.problem;
}

/** Where a typo is no explanation for a low order, the arrays are most likely a part of something else. */
export function incomplete(readings: Reading[], pool: Pool, used: Variable[]): string | undefined {
  for (const { matrix, layout, b, order, intended } of readings) {
    const empty = layout.A.findIndex((row, i) => i > 0 && listed(row) === 0 && !isBlank(b[i]));
    if (matrix.first !== undefined && empty > 0 && (order < 2 || !intended.isOwn))
      return `line ${matrix.line}, in ${matrix.label}: stage ${empty + 1} has a weight, but no entries`;
  }
  const low = readings.find(
    ({ order, b }) => order < 2 && b.length > 1 && !Number.isNaN(Numeral.sum(b).estimate),
  );
  if (!low || low.nodes?.agree) return undefined;
  const unused = [
    ...pool.arrays.filter(isCoefficientName),
    ...pool.diagonals.filter(isDiagonalName),
  ].find(({ sources }) =>
    sources.every((one) => !used.includes(one) && !one.isRead && one.holdsNumbers),
  );
  return (
    unused &&
    `line ${unused.line}: ${unused.label} may belong to the method, since ${low.matrix.label} and its weights alone do not reach order 2`
  );
}

/** Says why no reading fits. Undefined if the text has no arrays of numbers. */
export function whyNone(pool: Pool, variables: Variables): string | undefined {
  const { arrays, choices } = pool;
  const tables = choices.A ? [choices.A.array!] : namedMatrices(pool).filter(({ value }) => value);
  for (const { value, line, label } of arrays.filter(
    (x) => x.value && (isTable(x) || x.isSparse) && isCoefficientName(x),
  )) {
    const name = flatten(value!)
      .filter(({ estimate }) => Number.isNaN(estimate))
      .flatMap(({ text }) => text.match(/(?<![\d.])[\p{L}_][\p{L}\d_]*(?![\p{L}\d_(])/gu) ?? [])
      .find((one) => one !== "pi" && !variables.get(one)?.value);
    const cause = `line ${line}, in ${label}: ${name} has no value; define it beside the tableau`;
    if (name && !choices.A) return variables.get(name)?.problem ?? cause;
  }
  for (const { value } of arrays.filter((x) => isTable(x) && isNamedMatrix(x, arrays))) {
    checkStages(Math.min(value!.length, Math.max(...rows(value!).map((row) => row.length))));
  }
  for (const matrix of tables) {
    const [place, R] = [`line ${matrix.line}, in ${matrix.label}`, rows(matrix.value!)];
    const words = choices.A?.words ?? [];
    const layout = layoutsOf(matrix).find((one) => words.every((word) => one.words.includes(word)));
    const fault =
      isTable(matrix) && !matrix.isSparse && attempt(() => squareMatrix(R, Numeral.blank)).refusal;
    if (!layout || (fault && layout.weights)) {
      return `${place}: ${(words.length === 0 && fault) || `its shape, ${shapeOf(matrix)}, fits no such layout`}`;
    }
    const weights = choices.b?.array ?? misfit(matrix, pool, []);
    const count = weights?.value!.length ?? 0;
    if (!weights) return `line ${matrix.line}: found ${matrix.label}, but no weights b`;
    if (isTable(weights))
      return `line ${weights.line}: ${weights.label} is a matrix; choose a row, as in b=${weights.id}[1]`;
    return matrix.isSparse && count > layout.A.length
      ? `${place}: row ${count} has no entries, but ${weights.label} has ${entries(count)}`
      : wrongLength(weights, layout.A.length).message;
  }
  const lists = arrays.filter((x) => x.value && hasNumbers(x) && x.value.flat().length !== 1);
  const broken = arrays.find((x) => {
    const [{ isUnnamed, isList }] = x.sources;
    return !x.value && hasNumbers(x) && (isUnnamed || (lists.length > 0 && (isList || x.isSparse)));
  });
  if (broken?.problem || lists.length === 0) return broken?.problem;
  return `line ${lists[0].line}: neither the names nor the shapes show which arrays are A and b`;
}
