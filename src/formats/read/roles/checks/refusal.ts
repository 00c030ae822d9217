// Why no tableau is taken, with the arrays that were found and a --map to try.
import { attempt, InputError } from "../../../../errors.js";
import { constantsIn } from "../../draft.js";
import { Numeral } from "../../numeral.js";
import { checkStages, entries, squareMatrix, widthOf } from "../../shape.js";
import { flatten, isBlank, rows } from "../../values.js";
import type { NamedArray, Variables } from "../../variables.js";
import { checkCount, isSpelt, isTable, shapeOf } from "../arrays/arrays.js";
import { isCoefficientName, isNamedMatrix, isOwn } from "../arrays/names.js";
import { bestOf } from "../conditions.js";
import { mapOf } from "../map.js";
import { isCredible, misfit } from "../matrix/choice.js";
import { layoutsOf, RARE } from "../matrix/layouts.js";
import { namedMatrices, poolFor } from "../matrix/methods.js";
import { readingsOf } from "../matrix/readings.js";
import { wrongLength } from "../parts/nodes.js";
import type { Pool, Reading } from "../reading.js";

const MOST_LISTED = 24;

/** An array of the input, under the name that `map` takes. */
export interface FoundArray {
  name: string;
  shape: string;
  line: number;
}

export const foundArrays = (all: NamedArray[]): FoundArray[] =>
  all
    .filter((array) => (array.value ? !isBlank(array.value) : isSpelt(array)))
    .map((array) => ({ name: array.id, shape: shapeOf(array), line: array.line }));

/** The input has arrays, but their roles are not clear. `map` is a choice of roles to try. */
export class UnassignedArrays extends InputError {
  constructor(
    readonly reason: string,
    readonly arrays: FoundArray[],
    readonly map?: string,
  ) {
    const lines = arrays.map(({ name, shape, line }) => `\n  ${name}: ${shape} (line ${line})`);
    const more = lines.length > MOST_LISTED ? `\n  and ${lines.length - MOST_LISTED} more` : "";
    const shown = lines.slice(0, MOST_LISTED).join("");
    const list = shown && `\nThe arrays found are:${shown}${more}`;
    const advice = map
      ? `try --map '${map}'`
      : "use --map 'A=NAME,b=NAME', where a formula such as [[0,0],[x[1],0]] may stand for a name";
    super(reason + list + (list || map ? `\nTo choose their roles, ${advice}` : ""));
  }
}

/** The map of the reading that fits best, if any is more than an accident of the shapes. */
export function likeliestMap(pool: Pool): string | undefined {
  checkCount(pool.arrays);
  const arrays = pool.arrays.filter(({ value }) => !isBlank(value)).slice(0, 40);
  const isNamed = (x: NamedArray): boolean => isTable(x) && isNamedMatrix(x, arrays);
  const isLikely = (x: Reading): boolean =>
    isCredible(x, isNamed(x.matrix), pool) ||
    (!!x.layout.lowStorage && x.layout.doubt < RARE && isOwn(x.weights!, x.matrix, "b"));
  // No other array takes the place of a matrix under its usual name.
  const matrices = namedMatrices(pool).length > 0 ? arrays.filter(isTable) : arrays;
  const all = matrices.flatMap((x) => readingsOf(x, poolFor(x, pool)).filter(isLikely));
  const [best] = bestOf(all, (x) => [
    isNamed(x.matrix),
    x.order,
    x.nodes?.agree,
    isTable(x.matrix),
    -x.layout.doubt,
    !!x.weights,
  ]);
  return best && mapOf(best);
}

/** Says why no reading fits. Undefined if the text has no arrays of numbers. */
export function whyNone(pool: Pool, variables: Variables): string | undefined {
  const { arrays, choices } = pool;
  for (const array of arrays.filter(
    (x) => x.value && (isTable(x) || x.isSparse) && isCoefficientName(x),
  )) {
    const { value, line, label } = array;
    const name = constantsIn(`${flatten(value)}`).find((one) => !variables.get(one)?.value);
    const cause = `line ${line}, in ${label}: ${name} has no value; define it beside the tableau`;
    if (name && !choices.A) return variables.get(name)?.problem ?? cause;
  }
  for (const { value } of arrays.filter((x) => isTable(x) && isNamedMatrix(x, arrays)))
    checkStages(Math.min(value!.length, widthOf(rows(value!))));
  const [matrix] = choices.A ?? namedMatrices(pool).filter(({ value }) => value);
  if (matrix) {
    const [place, R, { words = [] }] = [
      `line ${matrix.line}, in ${matrix.label}`,
      rows(matrix.value!),
      matrix,
    ];
    const layout = layoutsOf(matrix).find((one) => words.every((word) => one.words.includes(word)));
    const fault =
      isTable(matrix) && !matrix.isSparse && attempt(() => squareMatrix(R, Numeral.blank)).refusal;
    if (!layout || (fault && (layout.weights || layout.doubt === RARE)))
      return `${place}: ${(words.length === 0 && fault) || `its shape, ${shapeOf(matrix)}, fits no such layout`}`;
    const weights = choices.b?.[0] ?? misfit(matrix, pool, []);
    if (!weights) return `line ${matrix.line}: found ${matrix.label}, but no weights b`;
    const { line, label, id, value } = weights;
    if (isTable(weights))
      return `line ${line}: ${label} is a matrix; choose a row, as in b=${id}[1]`;
    return matrix.isSparse && value!.length > layout.A.length
      ? `${place}: row ${value!.length} has no entries, but ${label} has ${entries(value!.length)}`
      : wrongLength(weights, layout.A.length).message;
  }
  const [list] = arrays.filter((x) => x.value && x.holdsNumbers && x.value.flat().length !== 1);
  const numbered = arrays.find((x) => x.problem && x.sources.length > 2 && isCoefficientName(x));
  const broken = arrays.find(
    (x) =>
      !x.value &&
      x.holdsNumbers &&
      (x.isUnnamed || (list && isSpelt(x) && !x.problem!.includes("loop"))),
  );
  return (
    (numbered ?? broken)?.problem ??
    (list && `line ${list.line}: neither the names nor the shapes show which arrays are A and b`)
  );
}
