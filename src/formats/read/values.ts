import { range } from "../../algebra/matrices/matrix.js";
import { InputError } from "../../errors.js";
import type { Operator } from "../../expression/parse.js";
import { Numeral } from "./numeral.js";
import { checkStages, entries, padded, rectangle, transposed } from "./shape.js";

/** A number, a vector or a matrix. A hole is an entry that no assignment has set. */
export type Value = Numeral | List;
export type List = (Value | undefined)[];

/** One subscript, from 0. A range has a `step`, and its `stop` is left out. */
export interface Subscript {
  start: number;
  stop?: number;
  step?: number;
}

export const isMatrix = (value: Value | undefined): boolean =>
  Array.isArray(value) && value.some(Array.isArray);

export function scalar(value: Value | undefined): Numeral {
  if (value instanceof Numeral) return value;
  if (value?.length === 1) return scalar(value[0]);
  throw new InputError(value ? "expected a number, but found a list" : "an argument is missing");
}

/** A row or a column as a flat list; anything else unchanged. */
export function squeeze(list: List): List {
  if (list.length === 1 && Array.isArray(list[0])) return list[0];
  const isColumn = list.every((row) => Array.isArray(row) && row.length === 1);
  return isColumn ? Array.from(list, (row) => (row as List | undefined)?.[0]) : list;
}

export function vector(value: Value): Numeral[] {
  const list = value instanceof Numeral ? [value] : squeeze(value);
  if (isMatrix(list)) throw new InputError("expected a vector, but found a matrix");
  return padded(list as Numeral[], list.length);
}

/** The rows of a matrix, which may differ in length. A vector is one row. */
export function rows(value: Value): Numeral[][] {
  if (value instanceof Numeral || !isMatrix(value)) return [vector(value)];
  return Array.from(value, (row) => vector(row ?? []));
}

export const flatten = (value: Value = Numeral.blank): Numeral[] =>
  value instanceof Numeral ? [value] : [...value].flatMap((item) => flatten(item));

export const copied = (list: List): List => list.map((x) => (Array.isArray(x) ? x.slice() : x));

export function isSame(x: Value | undefined, y: Value): boolean {
  const text = (value: Value): string =>
    `${Array.isArray(value) && value.length}:${flatten(value)}`;
  return x === y || (x !== undefined && text(x) === text(y));
}

/** Whether nothing but zeros has been put in it. */
export const isBlank = (value: Value | undefined): boolean =>
  Array.isArray(value) ? value.every(isBlank) : !value || value.estimate === 0;

/** An m by n matrix from a flat list. */
export function reshaped(list: Numeral[], m: number, n: number, byColumns: boolean): Numeral[][] {
  if (list.length !== m * n) {
    throw new InputError(`${entries(list.length)} do not fill a ${m} by ${n} matrix`);
  }
  return range(m).map((i) => range(n).map((j) => list[byColumns ? j * m + i : i * n + j]));
}

export function mapEntries(value: Value, change: (entry: Numeral) => Numeral): Value {
  if (value instanceof Numeral) return change(value);
  return value.map((item) => item && mapEntries(item, change));
}

export function transpose(value: Value): Value {
  if (value instanceof Numeral) return value;
  return isMatrix(squeeze(value)) ? transposed(rectangle(rows(value))) : squeeze(value);
}

export const rowSums = (value: Value): Numeral[] => rows(value).map(Numeral.sum);

/** Arithmetic entry by entry, and the one matrix product that tableaux use: A times ones. */
export function arithmetic(operator: Operator, left: Value, right: Value): Value {
  if (right instanceof Numeral) {
    if (operator === "^" && isMatrix(left)) throw new InputError("matrix powers are not read");
    return mapEntries(left, (x) => x.apply(operator, right));
  }
  if (left instanceof Numeral) return mapEntries(right, (y) => left.apply(operator, y));
  const [X, Y] = [rows(squeeze(left)), rows(squeeze(right))];
  const isEntrywise = "+-".includes(operator) || (X.length === 1 && operator === "/");
  if (!isEntrywise) throw new InputError("products of arrays are not read");
  if (X.length !== Y.length || X.some((row, i) => row.length !== Y[i].length)) {
    throw new InputError("the arrays differ in size");
  }
  return squeeze(X.map((row, i) => row.map((x, j) => x.apply(operator, Y[i][j]))));
}

export function matrixTimesOnes(matrix: Value, ones: Value): Numeral[] {
  if (vector(ones).every((entry) => entry.estimate === 1)) return rowSums(matrix);
  throw new InputError("products of arrays are not read");
}

export function select(value: Value | undefined, subscripts: Subscript[]): Value {
  if (value === undefined) throw new InputError("it uses an entry that has no value yet");
  if (subscripts.length === 0) return value;
  if (value instanceof Numeral) throw new InputError("there are too many subscripts");
  const [{ start, stop, step }, ...rest] = subscripts;
  if (!step) return select(value[start], rest);
  const span =
    step > 0 ? value.slice(start, stop) : value.slice((stop ?? -1) + 1, start + 1).reverse();
  const part = Math.abs(step) === 1 ? span : Array.from(span).filter((_, k) => k % step === 0);
  return rest.length ? Array.from(part, (item) => select(item, rest)) : part;
}

/** Sets the entries that the subscripts select, and tells `onSet` of each. */
export function store(
  list: List,
  [{ start: from, stop, step }, ...rest]: Subscript[],
  value: Value,
  onSet: (place: string, entry: Numeral) => void,
  place = "",
): void {
  let items: Value[] = [value];
  if (step) {
    if (step !== 1) throw new InputError("entries are not set in steps");
    const to = stop ?? list.length;
    checkLength(to, list);
    if (value instanceof Numeral) items = Array.from({ length: to - from }, () => value);
    else if (rest.length === 0 && isMatrix(list)) items = rows(value);
    else items = rest.some((next) => next.step) ? rows(value) : vector(value);
    if (items.length === 0 || (stop !== undefined && items.length !== to - from)) {
      throw new InputError("the two sides differ in size");
    }
  }
  checkLength(from + items.length, list);
  items.forEach((item, k) => {
    const [i, here] = [from + k, `${place},${from + k}`];
    if (rest.length > 0) checkStages(i - 1);
    const isRow = rest.length > 0 || Array.isArray(list[i]) || Array.isArray(item);
    if (!isRow) return onSet(here, (list[i] = scalar(item)));
    const row = (list[i] ??= []);
    if (row instanceof Numeral) throw new InputError("there are too many subscripts");
    store(row, rest.length ? rest : [{ start: 0, step: 1 }], item, onSet, here);
  });
}

/** A flat list may hold a whole matrix. */
function checkLength(length: number, list: List): void {
  checkStages(isMatrix(list) ? length - 2 : Math.sqrt(length) - 2);
}
