// The arrays that may play a part in a tableau, each under a name that --map can use.
import { InputError } from "../../../../errors.js";
import { unwrap } from "../../code/library/lists.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { entries } from "../../shape.js";
import {
  flatten,
  isBlank,
  isMatrix,
  rows,
  squeeze,
  transpose,
  vector,
  type List,
} from "../../values.js";
import { withSources, type NamedArray, type Variable } from "../../variables.js";
import { isCalled } from "./names.js";
import { numberedArrays } from "./numbered.js";

/** More arrays than this are a library of methods, and trying each with each would take long. */
const MOST_ARRAYS = 150;

/** A column is a vector, unless its entries were given two subscripts. */
export const isTable = ({ value, isSparse }: NamedArray): boolean =>
  value !== undefined &&
  (isMatrix(squeeze(value)) ||
    (!!isSparse && isMatrix(value) && (value.length === 1 || !value[0])));

export const hasNumbers = ({ sources }: NamedArray): boolean =>
  sources.some((source) => source.holdsNumbers);

export const overlaps = (x: NamedArray, y: NamedArray): boolean =>
  x.sources.some((source) => y.sources.includes(source));

/** Whether `part` served to write `whole`, as a41 does in A = [… a41 …]. */
export const isIngredient = (part: NamedArray, whole: NamedArray): boolean =>
  whole.first === undefined &&
  part !== whole &&
  part.sources.some((source) => ingredientsOf(whole).has(source));

const ingredients = new WeakMap<NamedArray, Set<Variable>>();
const ingredientsOf = (array: NamedArray): Set<Variable> =>
  ingredients.get(array) ??
  ingredients.set(array, withSources([...(array.sources[0]?.uses ?? [])])).get(array)!;

export function arrayOf(variable: Variable): NamedArray {
  const { name, line, value, isUnnamed } = variable;
  return {
    ...variable,
    id: isUnnamed ? `list@${line}` : name,
    label: name,
    value: value instanceof Numeral ? [value] : value,
    isSparse: !!variable.entries,
    sources: [variable],
  };
}

export function arraysIn(all: Variable[]): NamedArray[] {
  const variables = all.filter(({ isReplaced }) => !isReplaced);
  const numbered = numberedArrays(variables);
  const inFaulty = numbered.flatMap(({ problem, sources }) => (problem ? sources : []));
  const lists = variables.filter((one) =>
    one.value ? Array.isArray(one.value) : one.problem && !inFaulty.includes(one),
  );
  // Numbers a and b are more likely the ends of an interval than a method of one stage.
  const matrix = variables.find(({ name }) => name === "A")?.value;
  const isOneStage = matrix && (matrix instanceof Numeral || rows(matrix).flat().length === 1);
  const numbers = variables.filter(
    ({ name, value }) =>
      isOneStage && value instanceof Numeral && /^(?:A|Gamma|b|c|b_?[hH]at)$/.test(name),
  );
  // A function that is called twice makes its arrays twice.
  const distinct = new Map(
    [...lists, ...numbers].map((one) => [
      one.isUnnamed ? one : `${one.name} ${one.line} ${one.owner} ${one.value}`,
      one,
    ]),
  );
  const arrays = [...[...distinct.values()].map(arrayOf), ...numbered].filter(
    (array) => !array.value || array.value.length > 0,
  );
  if (arrays.length > 100 * MOST_ARRAYS) checkCount(arrays);
  return withDistinctIds(arrays.sort((x, y) => x.line - y.line));
}

export function checkCount(arrays: NamedArray[]): void {
  const count = arrays.filter(({ value }) => !isBlank(value)).length;
  if (count <= MOST_ARRAYS) return;
  throw new InputError(`the input has ${count} arrays of numbers; keep one method in a file`);
}

function withDistinctIds(arrays: NamedArray[]): NamedArray[] {
  const counts = new Map<string, number>();
  const count = (id: string): number => counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!;
  const listed = arrays.filter((array) => !isBlank(array.value) || hasNumbers(array));
  listed.forEach(({ id }) => count(id));
  for (const array of listed.filter(({ id }) => counts.get(id)! > 1)) {
    const id = array.id.includes("@") ? array.id : `${array.id}@${array.line}`;
    const k = count(` ${id}`);
    array.id = k > 1 ? `${id}_${k}` : id;
  }
  return arrays;
}

export function shapeOf(array: NamedArray): string {
  if (!array.value) return "not evaluated";
  if (!isTable(array)) return entries(vector(array.value).length);
  const lengths = rows(array.value).map((row) => row.length);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  return shortest === longest || array.isSparse
    ? `${lengths.length} by ${longest}`
    : `${lengths.length} rows of ${shortest} to ${entries(longest)}`;
}

/** The array if it is a vector, and its parts if it could hold two or three sets of weights. */
export function vectorsIn(array: NamedArray): NamedArray[] {
  const isNodes = array.name === "c" && listed(flatten(array.value ?? [])) > 0;
  if ((isBlank(array.value) && !isNodes) || array.sources[0]?.argument) return [];
  const parts = (lists: Numeral[][], place: (k: number) => [string, string]): NamedArray[] => {
    const siblings: NamedArray[] = [];
    lists.forEach((value, k) => {
      const [subscript, words] = place(k);
      const [id, label] = [`${array.id}[${subscript}]`, `${words} of ${array.label}`];
      if (!isBlank(value)) siblings.push({ ...array, id, label, value, siblings });
    });
    const count = (total: number): number =>
      siblings.filter((one) => addsUpTo(vector(one.value!), total)).length;
    const isWeights = count(1) > 0 || (count(0) > 0 && isCalled(array, /^e(?:rr|rror)?$/));
    // One of them may have a typo.
    return siblings.length <= 3 && isWeights && count(1) + count(0) >= siblings.length - 1
      ? siblings
      : [];
  };
  if (isTable(array)) {
    // A lower triangle of several rows is a matrix A.
    const R = rows(array.value!);
    if (
      R.length > 2 &&
      R.every((row, i) => isBlank(row.slice(i + 1))) &&
      !isBlank(R[1]) &&
      !isBlank(R[2].slice(1))
    )
      return [];
    const list = unwrap(array.value!) as List;
    return [
      ...(list === array.value ? [] : [{ ...array, value: list }]),
      ...parts(rows(array.value!), (k) => [`${k + 1}`, `row ${k + 1}`]),
      ...parts(rows(transpose(array.value!)), (k) => [`:,${k + 1}`, `column ${k + 1}`]),
    ];
  }
  const list = vector(array.value!);
  const n = list.length / 2;
  if (n % 1 || n < 3 || array.isSparse || addsUpTo(list, 1)) return [array];
  const halves = parts([list.slice(0, n), list.slice(n)], (k) => [
    `${k * n + 1}:${k * n + n}`,
    `the ${k ? "second" : "first"} half`,
  ]);
  return [array, ...halves];
}

/** The number of entries up to the last that the input gives. */
export const listed = (list: Numeral[]): number =>
  list.findLastIndex((x) => x !== Numeral.blank) + 1;
