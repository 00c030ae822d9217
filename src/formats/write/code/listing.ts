// What the writers of code share: the arrays of a method, each entry in a language's syntax.
import type { Exact } from "../../../algebra/exact.js";
import { abs } from "../../../algebra/rationals/integer.js";
import { Rational } from "../../../algebra/rationals/rational.js";
import { byClass, isRungeKutta, type Method } from "../../../tableau/method.js";
import { type Group, groupsOf, isMatrix, mapGroup, type NamedArray } from "../arrays.js";
import { decimalFormula, decimalText, doubleText, supportedDigits } from "../entries/decimals.js";
import { rowSumGroup } from "../rosenbrock.js";
import { furtherGroups, type SheetOptions } from "../sheet.js";
import { formulaCode } from "./formula.js";
import { headerLines } from "./header.js";
import { identifiersOf, prefixOf } from "./names.js";

/** More digits than these do not fit in a double. */
export const DOUBLE_DIGITS = 17;

export interface Part extends NamedArray {
  isMatrix: boolean;
}

/** The arrays that the function of the parameters fills in C and Fortran. Another fills the rest. */
const FIRST = ["A", "b", "bHat", "c", "A12", "b2", "c2"];

/** The arrays of the groups, and the sizes that their shapes name. */
export function partsOf(groups: readonly Group[]): { parts: Part[]; sizes: Map<string, number> } {
  const rank = ({ name }: NamedArray): number =>
    FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length;
  const arrays = groups.flatMap((group) => group.arrays);
  if (!groups[0].keepsOrder) arrays.sort((x, y) => rank(x) - rank(y));
  const sizes = new Map<string, number>();
  const parts = arrays.map((array) => {
    const counts = [array.rows.length, array.rows[0].length].slice(-array.shape.length);
    const shape = array.shape.map((usual, k) => {
      // The interpolants of a pair may differ in degree.
      const name = (sizes.get(usual) ?? counts[k]) === counts[k] ? usual : `${array.name}_${usual}`;
      sizes.set(name, counts[k]);
      return name;
    });
    return { ...array, shape, isMatrix: isMatrix(array) };
  });
  return { parts, sizes };
}

/** Functions of the parameters by name, each with the arrays that it fills. */
export function fillersOf(parts: Part[]): [name: string, parts: Part[]][] {
  const first = parts.filter(({ name }) => FIRST.includes(name));
  if (first[0]?.name !== "A" || first.length === parts.length) return [["coefficients", parts]];
  return [
    ["coefficients", first],
    ["further_coefficients", parts.slice(first.length)],
  ];
}

/** The parameters that no entry of these arrays has. Compilers warn of them unless they are named. */
export function unusedIn(parts: Part[], parameters: string[]): string[] {
  const words = new Set(parts.flatMap(({ rows }) => rows.flat().flatMap((x) => x.split(/\W+/))));
  return parameters.filter((name) => !words.has(name));
}

export interface Syntax {
  /** A floating-point literal, from a decimal that has a point or an exponent. */
  number(decimal: string): string;
  /** The sign of a power. Without one, powers are multiplied out. */
  power?: string;
  /** The sign that divides two integers with one rounding, or none, if the language has it. */
  quotient?: string;
  /** Whether quotients are an exact type, so that integers of any size can stand in them. */
  hasRationals?: boolean;
}

export interface Listing {
  header: string[];
  prefix: string;
  /** The identifiers of the free parameters. */
  parameters: string[];
  parts: Part[];
  sizes: Map<string, number>;
}

const withPoint = (decimal: string): string => decimal.replace(/^(-?\d+)(?=e|$)/, "$1.0");

/** What code holds beside the tableau, and the options with the remarks on that. */
export function contentsOf(
  method: Method,
  options: SheetOptions,
): { further: Group<Exact>[]; described: SheetOptions } {
  const { stageForcing = true } = options;
  const { further, notes } = furtherGroups(method, { ...options, stageForcing });
  const sums = byClass<Group<Exact>[]>(method, {
    "runge-kutta": () => [],
    rosenbrock: (x) => [{ ...rowSumGroup(x.rosenbrock), digits: supportedDigits(x) }],
  });
  return { further: [...sums, ...further], described: { ...options, notes } };
}

export const arrayNames = (groups: readonly Group<unknown>[]): string[] =>
  groups.flatMap(({ arrays }) => arrays.map(({ name }) => name));

export function listingOf(method: Method, options: SheetOptions, syntax: Syntax): Listing {
  const { digits, instead } = options;
  const { further, described } = contentsOf(method, options);
  const groups = instead ? further : [...groupsOf(method), ...further];
  const names = identifiersOf(
    method.parameters,
    instead || !isRungeKutta(method) ? arrayNames(groups) : [],
  );
  const isRounded = supportedDigits(method) !== undefined;
  const quotient = digits === undefined && !isRounded ? syntax.quotient : undefined;
  const literal = (x: Exact): string =>
    syntax.number(withPoint(digits === undefined ? doubleText(x) : decimalText(x, digits)));
  const code = (x: Exact): string => {
    if (x.parameters.length > 0) {
      // The exact form of a rounded method has integers that would overflow.
      const text = isRounded ? decimalFormula(x, digits ?? DOUBLE_DIGITS) : x.toString();
      return formulaCode(text, literal, names, syntax.power);
    }
    if (!quotient || !(x instanceof Rational)) return literal(x);
    const { numerator: p, denominator: q } = x;
    const isFraction = syntax.hasRationals || (q > 1n && abs(p) < 2n ** 53n && q < 2n ** 53n);
    return isFraction ? `${p}${quotient}${q}` : literal(x);
  };

  let accuracy = `Coefficients are correctly rounded to ${digits} significant digits.`;
  if (digits === undefined) {
    const isExact = quotient && syntax.hasRationals;
    accuracy = isExact ? "Coefficients are exact." : "Each constant gives the nearest double.";
  }
  const header = [...headerLines(method, accuracy, described), ...parameterLines(method, names)];
  const arrays = partsOf(groups.map((group) => mapGroup(group, code)));
  return { header, prefix: prefixOf(method.name), parameters: [...names.values()], ...arrays };
}

export function parameterLines({ parameters }: Method, names: Map<string, string>): string[] {
  if (parameters.length === 0) return [];
  const shown = parameters.map((name) =>
    names.get(name) === name ? name : `${names.get(name)} (for ${name})`,
  );
  return [`Free parameters: ${shown.join(", ")}`];
}

export const indented = (lines: readonly string[], blanks: number): string[] =>
  lines.map((line) => line && " ".repeat(blanks) + line);

export const fileOf = (lines: readonly string[]): string => `${lines.join("\n")}\n`;

/** `head` and a list of lists in the given brackets, one row on a line; a vector takes one line. */
export function nestedList(head: string, part: Part, brackets: "[]" | "{}", end = ""): string[] {
  const [open, close] = brackets;
  const rows = part.rows.map((row) => `${open}${row.join(", ")}${close}`);
  if (!part.isMatrix) return [`${head}${rows[0]}${end}`];
  const inner = rows.map((row, i) => (i < rows.length - 1 ? `${row},` : row));
  return [head + open, ...indented(inner, 4), close + end];
}
