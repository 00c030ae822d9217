// The functions that make and rearrange arrays, under each language's names.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { checkStages } from "../../shape.js";
import * as values from "../../values.js";
import { flatten, isMatrix, rows, scalar, squeeze, vector } from "../../values.js";
import type { List, Value } from "../../values.js";
import { isByColumns } from "../syntax/dialect.js";
import { casts } from "./callees.js";
import { isArrayType, isIntegerType, isNumberType } from "./names.js";
import { conversion, only, scalarFunctions, type Builtin, type Call } from "./functions.js";
import { repeated, unwrap, wholeNumbers } from "./lists.js";

const ONE = Numeral.number("1");

const COPIES =
  "asarray asanyarray ascontiguousarray tensor as_tensor convert_to_tensor copy deepcopy clone " +
  "collect astype to tolist to_vec to_owned into_iter iter arr1 arr2 as_matrix eval";
const CONSTRUCTORS = "array tuple list new of aslist from_slice from_array from_rows make_array";

let builtins: Map<string, Builtin> | undefined;

/** The meaning of a function, in any letter case. */
export function builtin(name: string, { dialect }: Call["machine"]): Builtin | undefined {
  builtins ??= new Map(
    [...scalarFunctions(), ...arrayFunctions()].flatMap(([names, meaning]) =>
      names.split(" ").map((key) => [key, meaning] as const),
    ),
  );
  if (name === "t" && dialect === "r") return (call) => values.transpose(only(call));
  // Only R makes a list with c(…). Elsewhere c is an array that has no value.
  if (/^c$/i.test(name) && dialect !== "r") return undefined;
  if (isArrayType(name) && dialect === "c") return sized;
  if (isIntegerType(name))
    return (call) => values.mapEntries(only(call), (x) => (x.estimate % 1 ? dropsFraction() : x));
  if (name === "type" && dialect === "c") return conversion;
  if (/^a?range$/i.test(name) && dialect !== "python") return undefined;
  // PETSc has PetscSqrtReal and PetscSqrtScalar for sqrt.
  const known = builtins.get(
    name.toLowerCase().replace(/^petsc(\w+)(?:real|scalar)(?:int)?$/, "$1"),
  );
  const isCast =
    isNumberType(name) &&
    (casts(name) || /^.{1,2}$|^[^a-z]*$|^T_|_t$|^[fiu]\d|^object$/.test(name));
  if (known || isCast) return known ?? conversion;
  return isArrayType(name) ? (call) => construct(call) : undefined;
}

function dropsFraction(): never {
  throw new InputError("a type of whole numbers drops the fraction");
}

/** In C++, `Matrix(3, 3)` and `vector<double>(3)` give sizes, unless the type has them. */
function sized(call: Call): Value {
  const [m, n] = call.args;
  if (call.args.length > 2 || !(m instanceof Numeral) || call.sizes.length > 0)
    return m ? construct(call) : [];
  if (n && !values.isBlank(n) && !Number.isInteger(scalar(n).estimate)) return repeated([n], m);
  return zeros({ ...call, args: values.isBlank(n) ? [m] : [m, n] });
}

/** Python's, which leaves out its end. */
function range({ args }: Call): Value {
  const [from, to, step = 1] = args.length > 1 ? args.map(whole) : [0, whole(args[0])];
  return wholeNumbers(from, to - Math.sign(step), step);
}

/** Julia's fill, and Rust's [x; n]. */
function fill(call: Call): Value {
  const [entry, ...sizes] = call.args;
  return Array.isArray(entry)
    ? repeated([entry], sizes[0])
    : filled(sizesOf(call, sizes), () => scalar(entry));
}

function arrayFunctions(): [string, Builtin][] {
  const at = (start: number): values.Subscript => ({ start });
  const all = { start: 0, step: 1 };
  const index = ({ machine }: Call, i: Value): values.Subscript =>
    at(whole(i) - machine.firstIndex);
  return [
    [COPIES, conversion],
    [CONSTRUCTORS, construct],
    ["c", ({ args }) => args.flatMap(flatten)],
    ["matrix", (call) => (call.machine.dialect === "r" ? matrixOfR(call) : construct(call))],
    ["from_row_slice from_shape_vec", (call) => construct(call, false)],
    ["from_column_slice from_vec", (call) => construct(call, true)],
    [
      "zero",
      (call) => (call.sizes.length || call.args.length > 1 ? zeros(call) : Numeral.number("0")),
    ],
    ["zeros spzeros numeric empty", zeros],
    ["zeros_like", (call) => values.mapEntries(call.args[0] ?? [], () => Numeral.blank)],
    ["ones", (call) => filled(sizesOf(call, call.args), () => ONE)],
    ["fill", fill],
    ["full", (call) => filled(sizesOf(call, call.args.slice(0, 1)), () => scalar(call.args[1]))],
    ["rep", ({ args: [x, n] }) => repeated(vector(x ?? []), n ?? [])],
    ["eye identity identitymatrix", ({ args: [n] }) => diagonal(repeated([ONE], n ?? []), 0)],
    ["diag diagm", diag],
    ["transpose permutedims", (call) => values.transpose(only(call))],
    ["reshape", reshape],
    ["vec flatten ravel as_vector", flat],
    ["rbind vstack vertcat", ({ args }) => parts(args).flatMap((part) => rows(part))],
    [
      "stack",
      (call) =>
        call.machine.is("python") && values.isBlank(call.options.get("axis"))
          ? rows(only(call))
          : values.transpose(only(call)),
    ],
    ["cbind column_stack hcat horzcat", ({ args }) => values.transpose(parts(args).map(vector))],
    ["concatenate hstack append vcat", ({ args }) => parts(args).flatMap(vector)],
    ["last", (call) => scalar(vector(only(call)).at(-1))],
    ["reverse reversed rev flip fliplr", (call) => vector(only(call)).reverse()],
    ["cumsum", (call) => vector(only(call)).map((_, i, list) => Numeral.sum(list.slice(0, i + 1)))],
    ["row", (call) => values.select(call.args[0], [index(call, call.args[1]), all])],
    [
      "at get get_index coeff",
      (call) =>
        values.select(
          call.args[0],
          call.args.slice(1).map((i) => index(call, i)),
        ),
    ],
    ["length len nrow rows", (call) => Numeral.number(`${length(only(call))}`)],
    ["numel", (call) => Numeral.number(`${flatten(only(call)).length}`)],
    ["size shape", size],
    ["range arange", range],
    ["dot matmul", ({ args: [A, ones] }) => values.matrixTimesOnes(A ?? [], ones ?? [])],
    ["rowsums", (call) => values.rowSums(only(call))],
    ["sum total", sum],
  ];
}

function whole(value: Value | undefined): number {
  const { estimate } = scalar(value);
  if (Number.isInteger(estimate)) return estimate;
  throw new InputError("the size of the array is not known");
}

/** Arguments given one by one, or as one tuple. */
const parts = (args: Value[]): Value[] =>
  args.length === 1 && isMatrix(args[0]) ? (args[0] as Value[]) : args;

/** A type's constructor: from a list after any sizes, or from the entries themselves. */
function construct(call: Call, byColumns?: boolean): Value {
  const { args, machine } = call;
  const last = args.findLastIndex(Array.isArray);
  const isRows = args.length > 1 && args.every(Array.isArray) && byColumns === undefined;
  if (isRows) return args.map(vector);
  const isEntries = last < 0 && (args.length > 1 || machine.dialect !== "python");
  const data = isEntries ? args : args[Math.max(last, 0)];
  if (!Array.isArray(data)) return scalar(data);
  const sizes = last > 0 ? args.slice(0, last).flatMap(flatten).map(whole) : call.sizes;
  byColumns ??= machine.dialect === "julia" ? true : undefined;
  if (sizes.length < 2 || isMatrix(data) || byColumns === undefined) return values.copied(data);
  return values.reshaped(vector(data), sizes[0], sizes[1], byColumns);
}

function matrixOfR({ args, options }: Call): Value {
  const rest = [...args];
  const [data, m, n, byRow] = ["data", "nrow", "ncol", "byrow"].map(
    (key) => options.get(key) ?? rest.shift(),
  );
  const list = flatten(data ?? Numeral.blank);
  const height = m ? whole(m) : list.length / (n ? whole(n) : 1);
  const width = n ? whole(n) : list.length / height;
  if (list.length === 1) return filled([height, width], () => list[0]);
  return values.reshaped(list, height, width, !byRow || whole(byRow) === 0);
}

function reshape(call: Call): Value {
  const { args, options, machine } = call;
  const [source, ...rest] = options.has("source") ? [options.get("source")!, ...args] : args;
  const list = flat({ ...call, args: [source ?? []] });
  const order = options.get("order");
  const given = (options.has("shape") ? [options.get("shape")!] : rest).flatMap(flatten);
  // A size of −1, or one that is not known, follows from the other. Two such make a square.
  const [m, n = 1] = given.map(({ estimate }) => (estimate > 0 ? estimate : NaN));
  if (given.length > 2 || given.length === 0)
    throw new InputError("reshape takes one or two sizes");
  if (given.length === 1) return list;
  const height = m || (n ? list.length / n : Math.sqrt(list.length));
  // The order is Fortran's [2, 1], or NumPy's "F", which arrives as [1, 2].
  const byColumns = order ? flatten(order)[0].estimate === 1 : isByColumns(machine.dialect);
  return values.reshaped(list, height, n || list.length / height, byColumns);
}

function flat(call: Call): Numeral[] {
  const value = call.args.length > 1 ? call.args : only(call);
  const isByRows = !isByColumns(call.machine.dialect) || call.args.length > 1;
  return flatten(isByRows ? value : values.transpose(unwrap(value)));
}

function diag({ args: [value, k], options }: Call): Value {
  const offset = k ?? options.get("k");
  if (value instanceof Numeral || !value) return diagonal(repeated([ONE], value ?? []), 0);
  if (!isMatrix(squeeze(value))) return diagonal(vector(value), offset ? whole(offset) : 0);
  if (offset) throw new InputError("only the main diagonal of a matrix is read");
  return rows(value).map((row, i) => row[i] ?? Numeral.blank);
}

function diagonal(list: List, k: number): Value {
  const s = list.length + Math.abs(k);
  return filled([s, s], (i, j) => (j - i === k ? scalar(list[Math.min(i, j)]) : Numeral.blank));
}

function length(value: Value): number {
  return isMatrix(squeeze(rows(value))) ? rows(value).length : vector(value).length;
}

function size({ args: [value, axis], machine }: Call): Value {
  const matrix = rows(value ?? []);
  const sizes = isMatrix(value) ? [matrix.length, matrix[0].length] : [matrix[0].length];
  const list = sizes.map((n) => Numeral.number(`${n}`));
  if (axis && list.length === 1 && machine.is("matlab"))
    throw new InputError("rows and columns are not told apart; use length");
  if (axis) return scalar(list[whole(axis) - machine.firstIndex]);
  return list.length === 1 ? list[0] : list;
}

function sizesOf({ sizes, options }: Call, args: Value[]): number[] {
  const given = options.has("shape") ? [options.get("shape")!] : args;
  return given.length
    ? given
        .flatMap(flatten)
        .slice(0, 2)
        .map((n) => n.estimate)
    : sizes;
}

/** Of unknown size, it grows with the entries that are set. */
function zeros(call: Call): Value {
  const sizes = sizesOf(call, call.args);
  // A last argument may be a type or a context.
  if (sizes.length === 0 || sizes.some(Number.isNaN)) return [];
  return filled(sizes, () => Numeral.blank);
}

function filled([m, n]: number[], entry: (i: number, j: number) => Numeral): List {
  if (![m, n ?? 1].every((count) => Number.isInteger(count) && count > 0)) {
    throw new InputError("the size of the array is not known");
  }
  checkStages(n === undefined ? Math.sqrt(m) : Math.max(m, n) - 2);
  const row = (i: number, count: number): Numeral[] =>
    Array.from({ length: count }, (_, j) => entry(i, j));
  return n === undefined ? row(0, m) : Array.from({ length: m }, (_, i) => row(i, n));
}

function sum({ args: [value, given], options, machine: { firstIndex, dialect } }: Call): Value {
  if (!isMatrix(Array.isArray(value) ? squeeze(value) : value))
    return Numeral.sum(vector(value ?? []));
  const axis = given ?? options.get("axis") ?? options.get("dims") ?? options.get("dim");
  const dimension = axis && scalar(axis).estimate;
  if (dimension === firstIndex + 1 || dimension === -1) return values.rowSums(value);
  const isTotal = dimension === undefined && dialect !== "matlab" && dialect !== "mathematica";
  return isTotal ? Numeral.sum(flatten(value)) : values.rowSums(values.transpose(value));
}
