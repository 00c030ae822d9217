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
  options: Record<string, Value | undefined>;
  /** The sizes in a type, as in `SMatrix{2,2}` or `Matrix3d`. */
  sizes: number[];
  machine: Machine;
}

export type Meaning = (call: Call) => Value;

/** A call with other arguments than these is refused, so that none is dropped. */
export interface Builtin {
  meaning: Meaning;
  least: number;
  most: number;
  options?: string[];
}

export const taking = (
  least: number,
  most: number,
  meaning: Meaning,
  options?: string[],
): Builtin => ({ least, most, meaning, options });

export const unary = (of: (x: Value, machine: Machine) => Value): Builtin =>
  taking(1, 1, ({ args: [x], machine }) => of(x, machine));

export const binary = (of: (x: Value, y: Value) => Value): Builtin =>
  taking(2, 2, ({ args: [x, y] }) => of(x, y));

export function radical(name: "sqrt" | "cbrt", argument: Value): Value {
  // sqrt(1296.0) is the root of a whole number.
  const text = (x: Numeral): string => x.text.replace(/^(\d+)\.0?(?:e\+?0+)?$/i, "$1");
  return mapEntries(argument, (x) => new Numeral(`${name}(${text(x)})`, Math[name](x.estimate)));
}

type Transcendental = "cos" | "sin" | "acos" | "asin" | "atan" | "exp" | "log";

/** Entries can be exact in cosines and sines of fractions of π. Any other value is taken in doubles. */
function transcendental(name: Transcendental, argument: Value, machine: Machine): Numeral {
  const x = scalar(argument);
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
  machine.tally.remarks ??= [
    `${name} is evaluated to 15 digits, so the entries that use it are rounded`,
  ];
  const size = Numeral.number(Math.abs(value).toPrecision(15));
  return value < 0 ? size.negate() : size;
}

/** A call that only converts its argument to some type of number or array. */
export const conversion = unary((value) => (Array.isArray(value) ? copied(value) : value));

const CONVERSIONS =
  "convert parse oftype map big dble dfloat qext longdouble s sym sympify nsimplify vpa mpf decimal " +
  "bigdecimal n evalf simplify fullsimplify rc rconst sun_rconst petscrealconstant constant const " +
  "static_cast as cast numcast from into try_into from_f64 from_f32 from_u8 from_u16 from_u32 from_i32 from_subset to_subset unwrap some " +
  "expect lit single constvalue as_numeric as_double valueof";

export const ONE = Numeral.number("1");

const quotient = (p: Value, q: Value): Value => scalar(p).combine("/", scalar(q));
const power = (base: Value, exponent: Value): Value =>
  arithmetic("^", scalar(base), scalar(exponent));

const of = (name: Transcendental): Builtin => unary((x, m) => transcendental(name, x, m));

/** A side that has no function is 1. */
const ratio = (...sides: (Transcendental | undefined)[]): Builtin =>
  unary((x, m) => {
    const [p, q] = sides.map((name) => (name ? transcendental(name, x, m) : ONE));
    return quotient(p, q);
  });

/** The keys are lists of names. */
export const SCALAR_FUNCTIONS: Record<string, Builtin> = {
  [CONVERSIONS]: conversion,
  "sqrt sqrtl sqrtf sqrtq dsqrt qsqrt sunrsqrt squareroot": unary((x) => radical("sqrt", x)),
  "cbrt cbrtl cuberoot": unary((x) => radical("cbrt", x)),
  "cos cosl dcos": of("cos"),
  cospi: unary((x, m) =>
    transcendental("cos", new Numeral("pi", Math.PI).combine("*", scalar(x)), m),
  ),
  "sin sinl dsin": of("sin"),
  "acos arccos dacos acosl": of("acos"),
  "asin arcsin dasin asinl": of("asin"),
  "atan arctan datan atanl": of("atan"),
  "log dlog": of("log"),
  "exp dexp": of("exp"),
  tan: ratio("sin", "cos"),
  cot: ratio("cos", "sin"),
  sec: ratio(undefined, "cos"),
  csc: ratio(undefined, "sin"),
  "recip inv": unary((x) => quotient(ONE, x)),
  "sqr square petscsqr": unary((x) => power(x, Numeral.number("2"))),
  "pow powl powi powf power sunrpowerr sunrpoweri": binary(power),
  "nthroot surd": binary((x, n) => power(x, quotient(ONE, n))),
  "rational fraction frac ratio mpq": taking(1, 2, ({ args: [p, q] }) =>
    q ? quotient(p, q) : scalar(p),
  ),
  root: taking(2, 3, root),
  one: taking(0, 1, () => ONE),
};

/** root(polynomial, approximation) is ours. Root[polynomial &, k] arrives with "#" for x. */
function root({ args, machine }: Call): Numeral {
  const [polynomial, which] = [scalar(args[0]), scalar(args[1])];
  if (polynomial.text.includes("#")) return mathematicaRoot(polynomial.text, which, machine);
  if (args.length > 2) throw new InputError("root takes a polynomial and an approximation");
  return new Numeral(`root(${polynomial}, ${which})`, which.estimate);
}
