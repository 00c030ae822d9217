// Results as values of mathjs, nerdamer or Algebrite. The caller passes the package in.
import { type Exact, isConstant } from "../algebra/exact.js";
import { Formula, parameter } from "../algebra/formulas/formula.js";
import { RationalFunction } from "../algebra/formulas/rational-function.js";
import { Algebraic } from "../algebra/number-fields/algebraic.js";
import { Polynomial } from "../algebra/polynomials/polynomial.js";
import { toDecimal } from "../algebra/rationals/decimal.js";
import { Rational } from "../algebra/rationals/rational.js";
import { attempt, InputError, MathError, quote } from "../errors.js";
import { type Expression, parseExpression } from "../expression/parse.js";
import { blocksOf, type Method } from "../tableau/method.js";
import type { rosenbrockArrays } from "../tableau/rosenbrock/arrays.js";
import { toExact } from "./read.js";
import { hasRoundedDecimals, toleranceOf } from "./rounded.js";

type Scalar = Exact | RationalFunction | Polynomial;

/** What a result becomes: a scalar, a vector or a matrix is one value, and a method has its parts. */
export type Converted<Result, T> = Result extends Method
  ? ConvertedBlock<T> & {
      companion?: ConvertedBlock<T>;
      explicit?: ConvertedBlock<T>;
      /** With these arrays, A, b and c are only the linear part. */
      rosenbrock?: Partial<Record<keyof typeof rosenbrockArrays, T>>;
      tolerance?: number;
    }
  : Result extends Scalar | readonly unknown[]
    ? T
    : Result extends object
      ? { [Key in keyof Result]: Converted<Result[Key], T> }
      : Result;

interface ConvertedBlock<T> {
  A: T;
  b: T;
  c: T;
  bHat?: T;
  dense?: T;
}

type Entries = Exact | Entries[];

/** The exact values of a scalar, a vector or a matrix. Functions become formulas in z. */
function entriesIn(value: unknown): Entries | undefined {
  if (value instanceof Rational || value instanceof Algebraic || value instanceof Formula) {
    return value;
  }
  const z = parameter("z");
  if (value instanceof Polynomial) return value.evaluate(z);
  if (value instanceof RationalFunction) {
    return value.numerator.evaluate(z).div(value.denominator.evaluate(z));
  }
  if (!Array.isArray(value) || value.length === 0) return undefined;
  const entries = value.map(entriesIn);
  return entries.every((x) => x !== undefined) ? entries : undefined;
}

function converted(
  value: unknown,
  convert: (entries: Entries) => unknown,
  withTolerance = true,
): unknown {
  const entries = entriesIn(value);
  if (entries) return convert(entries);
  if (Array.isArray(value)) return value.map((x) => converted(x, convert, withTolerance));
  if (typeof value !== "object" || value === null) return value;
  const { base, ...others } = blocksOf(value as Method);
  const tolerance = base?.A && withTolerance ? toleranceOf(value as Method) : undefined;
  const members = base?.A
    ? {
        ...base,
        ...others,
        ...(tolerance !== undefined && { tolerance }),
      }
    : value;
  return Object.fromEntries(
    Object.entries(members).map(([k, x]) => [k, converted(x, convert, withTolerance)]),
  );
}

const flat = (x: Entries): Exact[] => (Array.isArray(x) ? x.flatMap(flat) : [x]);

/** With every operation in brackets, and roots as powers, all three packages read it alike. */
function bracketed(x: Expression, target: string): string {
  const inner = (part: Expression): string => bracketed(part, target);
  if (x.kind === "number") return x.text;
  if (x.kind === "name") return x.name;
  if (x.kind === "negate") return `(-${inner(x.operand)})`;
  if (x.kind === "binary") return `(${inner(x.left)}${x.operator}${inner(x.right)})`;
  if (x.name === "root") {
    throw new MathError(
      `${target} has no exact form for a root(…) of a polynomial; toDecimal gives its digits`,
    );
  }
  return x.name === "cbrt" ? `(${inner(x.args[0])}^(1/3))` : `${x.name}(${inner(x.args[0])})`;
}

/** The package's value for x. They simplify what they read, so it is read back and compared. */
function parsed<T>(x: Exact, target: string, parse: (text: string) => T): T {
  const value = parse(bracketed(parseExpression(`${x}`), target));
  if (attempt(() => toExact(value as object)).value?.equals(x)) return value;
  throw new MathError(`${target} reads ${quote(`${x}`)} as another value, ${quote(`${value}`)}`);
}

function checkPackage(member: unknown, name: string): void {
  if (typeof member !== "function") throw new InputError(`pass ${name} as the second argument`);
}

/** The part of a mathjs instance that is used. */
export interface Mathjs {
  fraction(text: string): unknown;
  bignumber(text: string): { constructor: unknown };
  parse(text: string): unknown;
  matrix(rows: never): unknown;
}

/**
 * Rationals become fractions, and other numbers big numbers with the instance's precision. A
 * formula becomes an expression node. Arrays become matrices, whose entries are all of one type.
 */
export function toMathjs<Result>(
  result: Result,
  math: Mathjs,
  { bigNumbers = false } = {},
): Converted<Result, unknown> {
  checkPackage(math?.fraction, "a mathjs instance");
  const { precision } = math.bignumber("0").constructor as { precision: number };
  // mathjs does not mix fractions with big numbers, so one irrational entry decides for all.
  const all: Exact[] = [];
  converted(result, (entries) => all.push(...flat(entries)), false);
  const isBig = bigNumbers || hasRoundedDecimals(result) || all.some((x) => x instanceof Algebraic);
  const convert = (x: Entries, asNode: boolean): unknown => {
    if (Array.isArray(x)) return x.map((entry) => convert(entry, asNode));
    if (asNode) return math.parse(bracketed(parseExpression(`${x}`), "mathjs"));
    return isBig ? math.bignumber(toDecimal(x, precision)) : math.fraction(`${x}`);
  };
  return converted(result, (entries) => {
    const value = convert(entries, !flat(entries).every(isConstant));
    return Array.isArray(value) ? math.matrix(value as never) : value;
  }) as Converted<Result, unknown>;
}

/** One value of a package that writes vectors and matrices as text, by `list`. */
function viaText<T>(
  target: string,
  parse: (text: string) => T,
  list: (items: string[], isMatrix: boolean) => string,
): (entries: Entries) => T {
  const text = (x: Entries): string =>
    Array.isArray(x)
      ? list(x.map(text), Array.isArray(x[0]))
      : (parsed(x, target, parse), bracketed(parseExpression(`${x}`), target));
  return (entries) => parse(text(entries));
}

/** Exact nerdamer expressions; vectors and matrices are nerdamer's own. */
export function toNerdamer<Result, T>(
  result: Result,
  nerdamer: (text: string) => T,
): Converted<Result, T> {
  checkPackage(nerdamer, "the function nerdamer");
  const list = (items: string[], isMatrix: boolean): string =>
    isMatrix ? `matrix(${items})` : `[${items}]`;
  return converted(result, viaText("nerdamer", nerdamer, list)) as Converted<Result, T>;
}

/** Exact Algebrite expressions; vectors and matrices are its tensors. */
export function toAlgebrite<Result, T>(
  result: Result,
  algebrite: { eval(text: string): T },
): Converted<Result, T> {
  checkPackage(algebrite?.eval, "Algebrite");
  const convert = viaText(
    "Algebrite",
    (text) => algebrite.eval(text),
    (items) => `[${items}]`,
  );
  return converted(result, convert) as Converted<Result, T>;
}
