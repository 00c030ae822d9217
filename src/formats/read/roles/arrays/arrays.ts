// The arrays that may play a part in a tableau, each under a name that --map can use.
import { InputError } from "../../../../errors.js";
import { unwrap } from "../../code/library/lists.js";
import { addsUpTo, Numeral } from "../../numeral.js";
import { entries, isLower, rectangle, transposed } from "../../shape.js";
import { flatten, isBlank, isMatrix, rows, squeeze, vector, type List } from "../../values.js";
import { withSources, type NamedArray, type Variable } from "../../variables.js";
import { isCalled } from "./names.js";
import { numberedArrays } from "./numbered.js";

/** More arrays than this are a library of methods, and trying each with each would take long. */
const MOST_ARRAYS = 150;

/** A column is a vector, unless its entries were given two subscripts. */
export const isTable = ({ value = [], isSparse }: NamedArray): boolean =>
  isMatrix(squeeze(value)) || (!!isSparse && isMatrix(value) && (value.length === 1 || !value[0]));

/** Whether it spells out a list of coefficients, evaluated or not. */
export const isSpelt = (x: NamedArray): boolean => !!x.holdsNumbers && !!(x.value ?? x.isList);

export const overlaps = (x: NamedArray, y?: NamedArray): boolean =>
  x.sources.some((source) => y?.sources.includes(source));

const ingredients = new WeakMap<NamedArray, Set<Variable>>();

/** Whether `part` served to write `whole`, as a41 does in A = [… a41 …]. */
export function isIngredient(part: NamedArray, whole: NamedArray): boolean {
  if (whole.first !== undefined || part === whole) return false;
  if (!ingredients.has(whole)) ingredients.set(whole, withSources([...(whole.uses ?? [])]));
  return part.sources.some((source) => ingredients.get(whole)!.has(source));
}

/** A number becomes a list of one, which refers to it by its name. */
export function arrayOf(variable: Variable): NamedArray {
  const { name, key, line, value: given, isUnnamed, entries } = variable;
  const value = given instanceof Numeral ? [new Numeral(key, given.estimate)] : given;
  const id = isUnnamed ? `list@${line}` : name;
  return { ...variable, id, label: name, value, isSparse: !!entries, sources: [variable] };
}

export function arraysIn(all: Variable[]): NamedArray[] {
  const variables = all.filter(({ isReplaced }) => !isReplaced);
  const numbered = numberedArrays(variables);
  const inFaulty = new Set(numbered.flatMap(({ problem, sources }) => (problem ? sources : [])));
  // Numbers a and b are more likely the ends of an interval than a method of one stage.
  const isOneStage = variables.some(
    ({ name, value }) => name === "A" && flatten(value ?? []).length === 1,
  );
  const lists = variables.filter((one) =>
    one.value instanceof Numeral
      ? isOneStage && /^(?:A|Gamma|b|c|b_?[hH]at)$/.test(one.name)
      : (one.value?.length ?? (one.problem && !inFaulty.has(one))),
  );
  // A function that is called twice makes its arrays twice.
  const keyOf = (x: Variable): unknown =>
    x.isUnnamed ? x : `${[x.name, x.line, x.owner, x.value]}`;
  const arrays = [...new Map(lists.map((one) => [keyOf(one), arrayOf(one)])).values(), ...numbered];
  if (arrays.length > 100 * MOST_ARRAYS) checkCount(arrays);
  const counts = new Map<string, number>();
  const count = (id: string): number => counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!;
  const shown = arrays
    .sort((x, y) => x.line - y.line)
    .filter((x) => !isBlank(x.value) || x.holdsNumbers);
  shown.forEach(({ id }) => count(id));
  for (const array of shown.filter(({ id }) => counts.get(id)! > 1)) {
    const id = array.id.replace(/(?:@\d+)?$/, `@${array.line}`);
    const k = count(` ${id}`);
    array.id = k > 1 ? `${id}_${k}` : id;
  }
  return arrays;
}

export function checkCount(arrays: NamedArray[]): void {
  const count = arrays.filter(({ value }) => !isBlank(value)).length;
  if (count <= MOST_ARRAYS) return;
  throw new InputError(`the input has ${count} arrays of numbers; keep one method in a file`);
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
  const { value = [], name } = array;
  const isState = /^[uxy]_?(?:0|init\w*)$/i.test(name);
  if (array.argument || isState || (name === "c" ? listed(flatten(value)) === 0 : isBlank(value)))
    return [];
  function parts(lists: Numeral[][], word: string, subscript: (k: number) => string): NamedArray[] {
    const siblings: NamedArray[] = [];
    for (const [k, value] of lists.entries()) {
      const [id, label] = [
        `${array.id}[${subscript(k + 1)}]`,
        `${word} ${k + 1} of ${array.label}`,
      ];
      if (!isBlank(value)) siblings.push({ ...array, id, label, value, siblings });
    }
    const [ones, zeros] = [1, 0].map(
      (n) => lists.filter((x) => !isBlank(x) && addsUpTo(x, n)).length,
    );
    const isWeights = ones > 0 || (zeros > 0 && isCalled(array, /^e(?:rr|rror)?$/));
    // One of them may have a typo.
    return isWeights && siblings.length <= Math.min(3, ones + zeros + 1) ? siblings : [];
  }
  if (!isTable(array)) {
    const [list, n] = [vector(value), vector(value).length / 2];
    if (n % 1 || n < 3 || array.isSparse || addsUpTo(list, 1)) return [array];
    return [
      array,
      ...parts([list.slice(0, n), list.slice(n)], "part", (k) => `${k * n - n + 1}:${k * n}`),
    ];
  }
  // A lower triangle of several rows is a matrix A.
  const R = rows(value);
  if (isLower(R) && !isBlank(R[1]) && !isBlank(R[2]?.slice(1))) return [];
  return [
    ...(unwrap(value) === value ? [] : [{ ...array, value: unwrap(value) as List }]),
    ...parts(R, "row", String),
    ...parts(transposed(rectangle(R)), "column", (k) => `:,${k}`),
  ];
}

/** The number of entries up to the last that the input gives. */
export const listed = (list: Numeral[]): number =>
  list.findLastIndex((x) => x !== Numeral.blank) + 1;
