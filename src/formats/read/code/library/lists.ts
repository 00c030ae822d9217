// What the brackets of a list mean in each language.
import { InputError } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import { Numeral } from "../../numeral.js";
import { checkStages } from "../../shape.js";
import { isMatrix, rows, scalar, squeeze, vector, type List, type Value } from "../../values.js";
import type { ListNode } from "../parse/nodes.js";
import type { Dialect } from "../syntax/dialect.js";

/** A flat list may hold a whole tableau, with a column for c and two rows of weights. */
const LONGEST_LIST = (limits.stages + 2) ** 2;

/** Lists of several lines without a ";": rows to MATLAB, but one wrapped vector to Julia or NumPy. */
const wrapped = new WeakSet<List>();

/** Python's own lists, for which + joins and * repeats. */
export const sequences = new WeakSet<List>();

/** NumPy's arrays of whole numbers, which drop the fraction of an entry. */
export const integers = new WeakSet<List>();

export function unwrap(value: Value): Value {
  return Array.isArray(value) && wrapped.has(value) ? (value.flat() as List) : value;
}

export function repeated(items: List, times: Value): List {
  const count = scalar(times).estimate;
  if (!Number.isInteger(count) || count < 0)
    throw new InputError("the size of the array is not known");
  if (count * Math.max(items.length, 1) > LONGEST_LIST) checkStages(Infinity);
  return Array.from({ length: count }, () => items).flat(1) as List;
}

/** `to` is included. */
export function wholeNumbers(from: number, to: number, step = 1): Numeral[] {
  const length = Math.floor((to - from) / step) + 1;
  if (!(length <= limits.stages + 2)) throw new InputError("the range is not known, or is long");
  return Array.from({ length }, (_, k) => from + k * step).map((i) =>
    i < 0 ? Numeral.number(-i).negate() : Numeral.number(i),
  );
}

/** The vector or the matrix that the values on the lines of a list make. */
export function assembled(lines: Value[][], node: ListNode, dialect: Dialect): List {
  if (lines.length > LONGEST_LIST || lines.some((line) => line.length > LONGEST_LIST))
    checkStages(Infinity);
  // C++ puts a second pair of braces round the entries of a std::array.
  const isDoubled = (x: Value): boolean => Array.isArray(x) && x.length === 1 && isMatrix(x);
  const items = lines.flat().map((x) => (dialect === "c" && isDoubled(x) ? (x as List)[0]! : x));
  const isNested = items.length > 0 && items.every(Array.isArray);
  if (isNested) checkStages(items.length - 2);
  if (
    node.hasBlanks &&
    lines.some((line) => line.filter(Array.isArray).length > 1 && !line.some(isBlock))
  ) {
    throw new InputError("vectors side by side can be rows or columns; put ; between rows");
  }
  if (dialect === "fortran") return items.flatMap(vector);
  if (isNested && items.length === 1 && isMatrix(items[0])) return items[0] as List;
  // Only MATLAB joins a list to the numbers beside it. A bare 0 before rows is a row.
  const joins =
    /^(?:matlab|julia)$/.test(dialect) && !node.isTuple && !isNested && !items.some(isMatrix);
  // Only MATLAB starts a row after a comma, and its rows have one length.
  const isWrapped =
    !node.hasRows && !node.hasBlanks && lines.length > 1 && !items.some(Array.isArray);
  if (isWrapped && (dialect !== "matlab" || lines.some((line) => line.length !== lines[0].length)))
    return items;
  const isRagged = items.filter(Array.isArray).length === items.length - 1 && items.length > 2;
  if (!node.hasRows && !node.hasBlanks && (!joins || isRagged)) return items;
  // NumPy wraps the long rows of a square matrix when it prints them.
  const unwrapped = isNested ? (items.map(unwrap) as List[]) : [];
  const isRow = (row: List): boolean => row.length === items.length && !isMatrix(row);
  if (isNested && lines.length === items.length && unwrapped.every(isRow)) return unwrapped;
  const result = lines.flatMap(joined);
  if (result.length === 1) return result[0];
  if (node.hasSemicolon)
    checkStages(Math.max(result.length, ...result.map((row) => row.length)) - 2);
  else wrapped.add(result);
  return result;
}

const isBlock = (x: Value): boolean => Array.isArray(x) && isMatrix(squeeze(x));

/** The rows that one line of a list stands for, as in [A; b] or [b, 0]. */
function joined(line: Value[]): List[] {
  const height = (line.find(isBlock) as List | undefined)?.length;
  if (!height) return [line.flatMap(vector)];
  // Beside a matrix, as in [c A], a vector is a column.
  const blocks = line.map((x) => (isBlock(x) ? rows(x) : vector(x).map((entry) => [entry])));
  if (blocks.some((block) => block.length !== height))
    throw new InputError("the arrays differ in size");
  return blocks[0].map((_, i) => blocks.flatMap((block) => block[i]));
}
