// The functions that make and rearrange arrays, under each language's names.
import { InputError } from "../../../../errors.js";
import { estimates, Numeral } from "../../numeral.js";
import { checkStages } from "../../shape.js";
import {
  flatten,
  isMatrix,
  rows,
  scalar,
  squeeze,
  vector,
  type List,
  type Value,
} from "../../values.js";
import * as values from "../../values.js";
import { isByColumns, type Dialect } from "../syntax/dialect.js";
import {
  binary,
  conversion,
  ONE,
  SCALAR_FUNCTIONS,
  taking,
  unary,
  type Builtin,
  type Call,
} from "./functions.js";
import { repeated, unwrap, wholeNumbers } from "./lists.js";
import { isArrayType, isCast, isIntegerType } from "./names.js";

const COPIES =
  "asarray asanyarray ascontiguousarray tensor as_tensor convert_to_tensor copy deepcopy clone " +
  "collect astype to tolist to_vec to_owned into_iter iter arr1 arr2 as_matrix eval";
const CONSTRUCTORS =
  "array tuple list new of aslist fromlist from_slice from_array from_rows make_array arrayof doublearrayof listof";

const ANY = Infinity;
const constructor = taking(0, ANY, (call) => construct(call), ["order"]);
const transposed = unary(values.transpose);

/** The keys are lists of names. */
const ARRAY_FUNCTIONS: Record<string, Builtin> = {
  [COPIES]: conversion,
  [`${CONSTRUCTORS} matrix`]: constructor,
  "from_row_slice from_shape_vec": taking(1, 3, (call) => construct(call, false)),
  "from_column_slice from_vec": taking(1, 3, (call) => construct(call, true)),
  zero: taking(0, 2, (call) =>
    call.sizes.length || call.args.length > 1 ? zeros(call) : Numeral.number("0"),
  ),
  "zeros spzeros numeric empty": taking(0, 3, zeros, ["shape", "order"]),
  zeros_like: unary((x) => values.mapEntries(x, () => Numeral.blank)),
  ones: taking(0, 2, (call) => filled(sizesOf(call, call.args), () => ONE), ["shape"]),
  fill: taking(1, 3, fill),
  full: taking(2, 2, (call) => fill({ ...call, args: [scalar(call.args[1]), call.args[0]] })),
  rep: taking(1, 2, ({ args: [x, n], options }) => repeated(vector(x), n ?? options.times), [
    "times",
  ]),
  "eye identity identitymatrix": taking(1, 2, identity),
  "diag diagm": taking(1, 2, diag, ["k"]),
  "transpose permutedims": transposed,
  reshape: taking(0, 3, reshape, ["source", "shape", "order"]),
  "vec flatten ravel as_vector": taking(1, ANY, flat),
  "rbind vstack vertcat": taking(1, ANY, ({ args }) => parts(args).flatMap((part) => rows(part))),
  "cbind column_stack hcat horzcat": taking(1, ANY, ({ args }) =>
    values.transpose(parts(args).map(vector)),
  ),
  "hstack vcat": taking(1, ANY, joined),
  "concatenate append": taking(1, 2, joined, ["axis"]),
  last: unary((x) => scalar(vector(x).at(-1))),
  "reverse reversed rev flip": unary((x) => vector(x).reverse()),
  fliplr: unary((x) => squeeze(rows(x).map((row) => row.reverse()))),
  cumsum: unary((x) => vector(x).map((_, i, list) => Numeral.sum(list.slice(0, i + 1)))),
  "row at get get_index coeff": taking(2, 3, entryAt),
  "length len nrow rows": unary((x) => Numeral.number(length(x))),
  numel: unary((x) => Numeral.number(flatten(x).length)),
  "size shape": taking(1, 2, size),
  "dot matmul": binary(values.matrixTimesOnes),
  rowsums: unary(values.rowSums),
  "sum total": taking(1, 2, sum, ["axis", "dims", "dim"]),
};

const byName = (table: Record<string, Builtin>): Map<string, Builtin> =>
  new Map(
    Object.entries(table).flatMap(([names, one]) => names.split(" ").map((name) => [name, one])),
  );

const SHARED = byName({ ...SCALAR_FUNCTIONS, ...ARRAY_FUNCTIONS });

/** Elsewhere these names mean something else: c, for one, is an array that has no value. */
const OWN: Partial<Record<Dialect, Map<string, Builtin>>> = {
  r: byName({
    t: transposed,
    c: taking(0, ANY, ({ args }) => args.flatMap(flatten)),
    matrix: taking(0, 4, matrixOfR, ["data", "nrow", "ncol", "byrow"]),
  }),
  python: byName({ "range arange": taking(1, 3, range), stack: unary(rows) }),
  julia: byName({ stack: transposed }),
  // Numerical Recipes allocates with matrix(1, m, 1, n).
  c: byName({ type: conversion, matrix: taking(4, 4, () => []) }),
};

export function checkWhole(value: Value): Value {
  if (flatten(value).every(({ estimate }) => !(estimate % 1))) return value;
  throw new InputError("a type of whole numbers drops the fraction");
}

/** The library function of that name, in any letter case. */
export function builtin(name: string, dialect: Dialect): Builtin | undefined {
  if (isArrayType(name) && dialect === "c") return taking(0, ANY, sized);
  if (isIntegerType(name)) return unary(checkWhole);
  // PETSc has PetscSqrtReal and PetscSqrtScalar for sqrt.
  const key = name.toLowerCase().replace(/^petsc(\w+)(?:real|scalar)(?:int)?$/, "$1");
  const known = OWN[dialect]?.get(name) ?? SHARED.get(key);
  return known ?? (isCast(name) ? conversion : isArrayType(name) ? constructor : undefined);
}

/** In C++, `Matrix(3, 3)` and `vector<double>(3)` give sizes, unless the type has them. */
function sized(call: Call): Value {
  const [m, n] = call.args;
  if (call.args.length > 2 || !(m instanceof Numeral) || call.sizes.length > 0)
    return m ? construct(call) : [];
  if (m.estimate === 0 && !n) return [];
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

function identity({ args: [m, n = m] }: Call): Value {
  return filled([whole(m), whole(n)], (i, j) => (i === j ? ONE : Numeral.blank));
}

function entryAt({ args: [list, ...indices], machine }: Call): Value {
  return values.select(
    list,
    indices.map((i) => ({ start: whole(i) - machine.firstIndex })),
  );
}

function joined({ args }: Call): Value {
  return parts(args).flatMap(vector);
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
    (key) => options[key] ?? rest.shift(),
  );
  const list = flatten(data ?? Numeral.blank);
  const height = m ? whole(m) : list.length / (n ? whole(n) : 1);
  const width = n ? whole(n) : list.length / height;
  if (list.length === 1) return filled([height, width], () => list[0]);
  return values.reshaped(list, height, width, !byRow || whole(byRow) === 0);
}

function reshape(call: Call): Value {
  const { args, options, machine } = call;
  const [source, ...rest] = options.source ? [options.source, ...args] : args;
  const list = flat({ ...call, args: [source ?? []] });
  const given = (options.shape ? [options.shape] : rest).flatMap(flatten);
  // A size of −1, or one that is not known, follows from the other. Two such make a square.
  const [m, n = 1] = given.map(({ estimate }) => (estimate > 0 ? estimate : NaN));
  if (given.length > 2 || given.length === 0)
    throw new InputError("reshape takes one or two sizes");
  if (given.length === 1) return list;
  const height = m || (n ? list.length / n : Math.sqrt(list.length));
  // The order is Fortran's [2, 1], or NumPy's "F", which arrives as [1, 2].
  const { order } = options;
  const byColumns = order ? flatten(order)[0].estimate === 1 : isByColumns(machine.dialect);
  return values.reshaped(list, height, n || list.length / height, byColumns);
}

/** Several arguments are the entries, as in Eigen's `A << 1, 2`. */
function flat({ args, machine }: Call): Numeral[] {
  if (args.length > 1 && machine.is("python")) throw new InputError("the order is not read");
  const isByRows = !isByColumns(machine.dialect) || args.length > 1;
  return flatten(isByRows ? args : values.transpose(unwrap(args[0])));
}

function diag(call: Call): Value {
  const [value, offset = call.options.k] = call.args;
  if (value instanceof Numeral) return identity(call);
  const k = offset ? whole(offset) : 0;
  if (isMatrix(squeeze(value))) {
    if (k) throw new InputError("only the main diagonal of a matrix is read");
    return rows(value).map((row, i) => row[i] ?? Numeral.blank);
  }
  const list = vector(value);
  const s = list.length + Math.abs(k);
  return filled([s, s], (i, j) => (j - i === k ? list[Math.min(i, j)] : Numeral.blank));
}

function length(value: Value): number {
  return isMatrix(squeeze(rows(value))) ? rows(value).length : vector(value).length;
}

function size({ args: [value, axis], machine }: Call): Value {
  const matrix = rows(value);
  const sizes = isMatrix(value) ? [matrix.length, matrix[0].length] : [matrix[0].length];
  const list = sizes.map((n) => Numeral.number(n));
  if (axis && list.length === 1 && machine.is("matlab"))
    throw new InputError("rows and columns are not told apart; use length");
  if (axis) return scalar(list[whole(axis) - machine.firstIndex]);
  return list.length === 1 ? list[0] : list;
}

function sizesOf({ sizes, options: { shape } }: Call, args: Value[]): number[] {
  const given = flatten(shape ?? args).slice(0, 2);
  return given.length ? estimates(given) : sizes;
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

function sum({ args: [value, given], options, machine: m }: Call): Value {
  const axis = given ?? options.axis ?? options.dims ?? options.dim;
  if (!isMatrix(squeeze(rows(value)))) {
    // Python's second argument is a first term, and MATLAB's may leave a vector as it is.
    if (given && flatten(value).length > 1)
      throw new InputError("the sum of a vector takes one argument");
    return Numeral.sum(vector(value));
  }
  const dimension = axis && scalar(axis).estimate;
  if (dimension === m.firstIndex + 1 || dimension === -1) return values.rowSums(value);
  const isTotal = dimension === undefined && !m.is("matlab", "mathematica");
  return isTotal ? Numeral.sum(flatten(value)) : values.rowSums(values.transpose(value));
}
