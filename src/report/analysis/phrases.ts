// The words for values and verdicts.
import { toDecimal } from "../../algebra/rationals/decimal.js";
import { type Exact, isConstant } from "../../algebra/exact.js";
import { Rational } from "../../algebra/rationals/rational.js";
import type { Polynomial } from "../../algebra/polynomials/polynomial.js";
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import {
  type Accuracy,
  type Failure,
  type OrderFinding,
  type Property,
  raised,
  TOO_LARGE,
  undecidedText,
} from "../../analysis/property.js";
import type { Stability } from "../../analysis/stability/stability.js";
import { decimalFormula } from "../../formats/write/entries/decimals.js";
import { type Printer, printerOf } from "../../formats/write/entries/printer.js";
import type { Method } from "../../tableau/method.js";
import { joined, type Line, line } from "./document.js";

const DIGITS = 6;

/** Longer expressions are set as sums, which can break across lines. */
const ONE_LINE = 72;

/** The mark of what holds only within rounding. */
export const mark = ({ exact, residual }: Accuracy): string => (exact || residual === 0 ? "" : "*");

export const number = (x: number, digits = DIGITS): Line => {
  if (x === Infinity) return ["$∞$"];
  if (Math.abs(x) === TOO_LARGE) return ["(too large to show)"];
  const rounded = Number(x.toPrecision(digits));
  const isExtreme =
    rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 10 ** digits);
  return [{ expression: (isExtreme ? rounded.toExponential() : `${rounded}`).replace("e+", "e") }];
};

export const names = (parameters: readonly string[]): Line =>
  joined(parameters.map((expression) => [{ expression }]));

export const dependence = (parameters: readonly string[]): Line =>
  line`depends on ${names(parameters)}`;

export function verdict(property: Property, yes = "yes", no = "no"): Line {
  if (property.holds === null) return dependence(property.dependsOn);
  if (property.undecided) return [undecidedText(property.undecided)];
  return [property.holds ? yes + mark(property) : no];
}

export const orderOf = (finding: OrderFinding): Line => [
  `${finding.atLeast || finding.undecided ? "at least " : ""}${finding.order ?? "unbounded"}${mark(finding)}`,
];

/** Writes the values of one method. */
export class Phrases {
  readonly printer: Printer;

  /** With `digits`, every value is a decimal of that length. */
  constructor(
    private readonly method: Method,
    digits?: number,
  ) {
    this.printer = printerOf(method, { digits });
  }

  /** In full. */
  value(x: Exact): Line {
    return [{ expression: this.printer.value(x) }];
  }

  /** In full where that is short, and to a few digits otherwise. */
  short(x: Exact, room = 24, digits = DIGITS): Line {
    return this.isShort(x, room)
      ? this.value(x)
      : [{ expression: trimZeros(toDecimal(x, digits)) }];
  }

  /** "= x", with the decimal beside a radical, or "≈" and the decimal alone. */
  equalTo(x: Exact): Line {
    if (!this.isShort(x, 24)) return line`$≈$ ${this.short(x)}`;
    const isRadical = isConstant(x) && /[a-df-z]/i.test(this.trial.value(x));
    return line`= ${this.value(x)}${isRadical ? line` $≈$ ${number(x.toNumber())}` : []}`;
  }

  /** R(∞). */
  limit({ value, undecided, ...accuracy }: Stability["atInfinity"]): Line {
    const typed = undecided ? " as typed" : "";
    if (value === null) return line`$R$ is unbounded${typed}`;
    return line`$R(∞)$ ${this.equalTo(value)}${mark(accuracy)}${typed}`;
  }

  private isShort(x: Exact, room: number): boolean {
    if (!isConstant(x) || isSmallInteger(x)) return true;
    // A printer of its own, since what is not shown needs no definitions.
    return this.printer.digits === undefined && this.trial.value(x).length <= room;
  }

  private spare?: Printer;

  private get trial(): Printer {
    return (this.spare ??= printerOf(this.method));
  }

  /** Σ coefficients[m] · factor(m) */
  sum(
    coefficients: readonly Exact[],
    factor: (m: number) => string,
    write = (x: Exact) => this.printer.value(x),
  ): Line {
    const terms = coefficients.flatMap((x, m) =>
      x.isZero() ? [] : { coefficient: write(x), factor: factor(m) },
    );
    return terms.length > 0 ? [{ sum: terms }] : ["$0$"];
  }

  protected quotient(f: RationalFunction, write?: (x: Exact) => string): Line {
    const part = ({ coefficients }: Polynomial): Line =>
      this.sum(coefficients, (m) => (m === 0 ? "" : raised("z", m)), write);
    return f.denominator.degree === 0
      ? part(f.numerator)
      : line`(${part(f.numerator)}) / (${part(f.denominator)})`;
  }

  function(f: RationalFunction): Line {
    const isShort = this.trial.function(f).length <= ONE_LINE;
    return isShort ? [{ expression: this.printer.function(f) }] : this.quotient(f);
  }

  /** In full, to a few digits, or by its degrees: the first that takes about a line. */
  shortFunction(f: RationalFunction): Line {
    const { numerator, denominator } = f;
    const terms = [...numerator.coefficients, ...denominator.coefficients].filter(
      (x) => !x.isZero(),
    );
    if (terms.length <= 12 && this.trial.function(f).length <= ONE_LINE) return this.function(f);
    if (terms.length <= 8 && terms.every(isConstant)) {
      return line`$≈$ ${this.quotient(f, (x) => decimalFormula(x, 4))}`;
    }
    return denominator.degree === 0
      ? line`a polynomial of degree ${numerator.degree}`
      : line`of degree ${numerator.degree} over degree ${denominator.degree}`;
  }

  /** The condition, what its left side is, and its residual. */
  failure({ formula, expected, residual }: Failure): Line {
    const [target, gap] = [[{ expression: `${expected}` }], this.short(residual, 16, 3)];
    if (!isConstant(residual)) return line`$${formula}$ = ${target} only where ${gap} = 0`;
    if (expected.isZero()) return line`$${formula}$ = ${this.short(residual)}, not 0`;
    if (Math.abs(residual.div(expected).toNumber()) < 1e-4) {
      return line`$${formula}$ misses ${target} by ${gap}`;
    }
    const value = this.short(expected.add(residual), 16);
    return line`$${formula}$ = ${value}, not ${target} (residual ${gap})`;
  }

  /** An order, and why it is not higher. */
  finding(finding: OrderFinding): Line {
    const { failure, undecided } = finding;
    const most = undecided?.atMost === undefined ? "" : `, at most ${undecided.atMost}`;
    if (undecided) return line`${orderOf(finding)}${most}: ${undecidedText(undecided)}`;
    return failure ? line`${orderOf(finding)}: ${this.failure(failure)}` : orderOf(finding);
  }
}

const trimZeros = (text: string): string =>
  text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;

const isSmallInteger = (x: Exact): boolean =>
  x instanceof Rational && x.denominator === 1n && Math.abs(x.toNumber()) < 1000;
