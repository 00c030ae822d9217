// The functions of numbers that the languages share, under each one's names.
import { InputError } from "../../../../errors.js";
import { Numeral } from "../../numeral.js";
import { arithmetic, copied, mapEntries, scalar, type Value } from "../../values.js";
import type { Machine } from "../evaluate/machine.js";
import { mathematicaRoot } from "./mathematica-root.js";

export interface Call {
  /** Without any type, such as the T of convert(T, x). A method's owner comes first. */
  args: Value[];
  /** The keyword arguments. True and false are 1 and 0. */
  options: Map<string, Value>;
  /** The sizes in a type, as in `SMatrix{2,2}` or `Matrix3d`. */
  sizes: number[];
  machine: Machine;
}

export type Builtin = (call: Call) => Value;

export function radical(name: "sqrt" | "cbrt", argument: Value): Value {
  // sqrt(1296.0) is the root of a whole number.
  const text = (x: Numeral): string => x.text.replace(/^(\d+)\.0?(?:e\+?0+)?$/i, "$1");
  return mapEntries(argument, (x) => new Numeral(`${name}(${text(x)})`, Math[name](x.estimate)));
}

type Transcendental = "cos" | "sin" | "acos" | "asin" | "atan" | "exp" | "log";

/** Entries can be exact in cosines and sines of fractions of π. Any other value is taken in doubles. */
function transcendental(name: Transcendental, call: Call): Numeral {
  const x = scalar(only(call));
  const value = Math[name](x.estimate);
  const isWhole = (y: number): boolean => Math.abs(y - Math.round(y)) < 1e-9;
  const isAngle = Number.isNaN(value) || isWhole((2520 * 11 * 13 * 4 * x.estimate) / Math.PI);
  if (/^(?:cos|sin)$/.test(name) && isAngle) return new Numeral(`${name}(${x})`, value);
  if (!Number.isFinite(value)) throw new InputError(`${name}(${x}) has no value`);
  // Programs define π as 4 atan(1) or acos(−1).
  if (name[0] === "a" && /^-?1(?:\.0*)?(?:e0+)?$/i.test(x.text) && value) {
    return new Numeral("pi", Math.PI).combine(
      "/",
      Numeral.verbatim(`${Math.round(Math.PI / value)}`, Math.PI / value),
    );
  }
  call.machine.tally.remarks ??= [
    `${name} is evaluated to 15 digits, so the entries that use it are rounded`,
  ];
  const size = Numeral.number(Math.abs(value).toPrecision(15));
  return value < 0 ? size.negate() : size;
}

export function only({ args }: Call): Value {
  if (args.length === 1) return args[0];
  throw new InputError(`expected one argument, but found ${args.length}`);
}

/** A call that only converts its argument to some type of number or array. */
export const conversion: Builtin = ({ args: [value] }) =>
  Array.isArray(value) ? copied(value) : scalar(value);

const CONVERSIONS =
  "convert parse oftype map big dble dfloat qext longdouble s sym sympify nsimplify vpa mpf decimal bigdecimal " +
  "n evalf simplify fullsimplify rc rconst sun_rconst petscrealconstant constant const static_cast " +
  "as cast numcast from into try_into from_f64 from_f32 from_subset to_subset unwrap some expect lit " +
  "single constvalue as_numeric as_double valueof";

export function scalarFunctions(): [string, Builtin][] {
  const one = Numeral.number("1");
  const of = transcendental;
  const inverse = (name: "cos" | "sin" | "tan"): [string, Builtin] => [
    `a${name} arc${name} da${name} a${name}l`,
    (call) => of(`a${name}`, call),
  ];
  return [
    [CONVERSIONS, conversion],
    [
      "sqrt sqrtl sqrtf sqrtq dsqrt qsqrt sunrsqrt squareroot",
      (call) => radical("sqrt", only(call)),
    ],
    ["cbrt cbrtl cuberoot", (call) => radical("cbrt", only(call))],
    ["cos cosl dcos", (call) => of("cos", call)],
    ["sin sinl dsin", (call) => of("sin", call)],
    ...(["cos", "sin", "tan"] as const).map(inverse),
    ["log dlog", (call) => of("log", call)],
    ["exp dexp", (call) => of("exp", call)],
    ["tan", (call) => quotient(of("sin", call), of("cos", call))],
    ["cot", (call) => quotient(of("cos", call), of("sin", call))],
    ["sec", (call) => quotient(one, of("cos", call))],
    ["csc", (call) => quotient(one, of("sin", call))],
    ["recip inv", (call) => quotient(one, only(call))],
    ["sqr square petscsqr", (call) => power(only(call), Numeral.number("2"))],
    ["pow powl powi powf power sunrpowerr sunrpoweri", ({ args: [x, y] }) => power(x, scalar(y))],
    ["nthroot surd", ({ args: [x, n] }) => power(x, one.combine("/", scalar(n)))],
    ["rational fraction frac ratio mpq", ({ args: [p, q] }) => (q ? quotient(p, q) : scalar(p))],
    ["root", root],
    ["one", () => one],
  ];
}

function quotient(p: Value, q: Value): Value {
  return scalar(p).combine("/", scalar(q));
}

function power(base: Value | undefined, exponent: Numeral): Value {
  return arithmetic("^", scalar(base), exponent);
}

/** root(polynomial, approximation) is ours. Root[polynomial &, k] arrives with "#" for x. */
function root({ args, machine }: Call): Numeral {
  const [polynomial, which] = [scalar(args[0]), scalar(args[1])];
  if (polynomial.text.includes("#")) return mathematicaRoot(polynomial.text, which, machine);
  if (args.length > 2) throw new InputError("root takes a polynomial and an approximation");
  return new Numeral(`root(${polynomial}, ${which})`, which.estimate);
}
