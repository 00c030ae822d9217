// How far each entry may be off, by the way it is written. A decimal gets a whole unit in its last
// place, since tables are often truncated. Tables also mix exact values such as 0.4375 with rounded
// ones, so each entry is set against the longest of its block: a much shorter one is exact. Where
// that guess is wrong, the analysis finds a near miss. Allowances carry through arithmetic and
// named constants, but not through root, cos and sin.
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { splitDecimal } from "../../algebra/rationals/decimal.js";
import type { Exact } from "../../algebra/exact.js";
import { Rational } from "../../algebra/rationals/rational.js";
import { type Expression, subexpressions } from "../../expression/parse.js";
import { binaryPrecision, type Decimal } from "./binary.js";

/** A decimal or a long fraction, with the digits that it shows. */
interface Literal {
  digits: number;
  /** Digits after the point; for a fraction, twice those of the denominator. */
  places: number;
  value: number;
  isDecimal: boolean;
  /** Whether its digits are a multiple of 5^5, as those of 393/640 = 0.6140625 are. */
  terminates?: boolean;
}

const isInteger = (x: Expression): x is Expression & { kind: "number" } =>
  x.kind === "number" && /^\d+$/.test(x.text);

/** Fractions with more digits than this in all may be approximations. */
const SHORT_FRACTION = 12;

const decimalOf = (mantissa: bigint, places: number, value: number): Literal => ({
  digits: mantissa === 0n ? 0 : `${mantissa}`.length,
  places,
  value,
  isDecimal: true,
  terminates: mantissa % 3125n === 0n && mantissa % 10n !== 0n,
});

function literalOf(expression: Expression): Literal | undefined {
  if (expression.kind === "number") {
    // 1e-20 names a power of ten; only a decimal point marks digits that may be rounded.
    if (!expression.text.includes(".")) return undefined;
    const { mantissa, exponent } = splitDecimal(expression.text);
    return decimalOf(mantissa, -exponent, Number(expression.text));
  }
  if (expression.kind !== "binary" || expression.operator !== "/") return undefined;
  const { left, right } = expression;
  const top = left.kind === "negate" ? left.operand : left;
  if (!isInteger(top) || !isInteger(right)) return undefined;
  const digits = top.text.length + right.text.length;
  // Programs store a rounded decimal as 3212788860/10000000000. 1/10000000000 is a power of ten.
  const isDecimal = /^10{5,}$/.test(right.text) && top.text.length > 2;
  if ((digits <= SHORT_FRACTION && !isDecimal) || /^0+$/.test(right.text)) return undefined;
  const value = new Rational(BigInt(top.text), BigInt(right.text)).toNumber();
  const signed = top === left ? value : -value;
  if (isDecimal) return decimalOf(BigInt(top.text), right.text.length - 1, signed);
  // A convergent p/q of a continued fraction is within 1/q² of its number.
  const size = Math.log10(Number(right.text.slice(0, 15))) + Math.max(0, right.text.length - 15);
  return { digits, places: 2 * size, value: signed, isDecimal: false };
}

/** The rounding of each entry, judged against the other entries of its tableau. */
export class RoundingModel {
  private readonly literals = new Map<Expression, Literal>();
  private readonly most = { digits: 0, places: 0 };
  private readonly named = new Map<string, Ball>();
  private readonly binary: number;

  /** The `others` are judged too, but do not count towards the most digits shown. */
  constructor(expressions: readonly Expression[], others: readonly Expression[]) {
    // The approximation in root(…) only picks a root.
    const pickers = new Set(
      expressions
        .flatMap(subexpressions)
        .flatMap((part) =>
          part.kind === "call" && part.name === "root" ? subexpressions(part) : [],
        ),
    );
    this.collect(expressions);
    const decimals: Decimal[] = [];
    for (const [part, { digits, places }] of this.literals) {
      if (digits === 0 || pickers.has(part)) continue;
      this.most.digits = Math.max(this.most.digits, digits);
      this.most.places = Math.max(this.most.places, places);
      if (part.kind === "number") decimals.push({ text: part.text, places });
    }
    this.binary = binaryPrecision(decimals);
    this.collect(others);
  }

  private collect(expressions: readonly Expression[]): void {
    for (const part of expressions.flatMap(subexpressions)) {
      const literal = literalOf(part);
      if (literal) this.literals.set(part, literal);
    }
  }

  /** Whether the text must be kept for the digits to survive a round trip. */
  keepsText(expression: Expression): boolean {
    return subexpressions(expression).some(
      (part) =>
        this.literals.has(part) || (part.kind === "name" && this.named.get(part.name)?.radius),
    );
  }

  private radiusOf({ digits, places, value, isDecimal, terminates }: Literal): number {
    if (digits === 0 || (terminates && digits + 2 < this.most.digits)) return 0;
    // Beside much longer entries, a short one ends because it is exact. In a table of equally
    // many significant digits, it is short only in places.
    const { most } = this;
    const hasFewDigits =
      digits <= 6 ? digits < most.digits : most.digits > 20 && 2 * digits <= most.digits;
    const short = isDecimal ? hasFewDigits && 2 * places <= most.places : 2 * digits <= most.digits;
    if (short || (isDecimal && places <= 2 && digits <= 3)) {
      // Programs drop zeros at the end, so 1.037 among five digits may be the rounded 1.0370.
      const missing = Math.max(0, Math.min(most.digits - digits, Math.ceil(most.places - places)));
      // In a table of three digits, 7.81 beside 0.273 is rounded too.
      const isFull = most.digits >= 4 || (digits === 3 && most.places > 2 && value % 0.25 !== 0);
      return isDecimal && isFull && missing <= 2 ? 10 ** -(places + missing) : 0;
    }
    // Digits that come from a double are no better than a double.
    const precision = this.binary || (digits >= 15 && digits <= 17 ? 2 ** -52 : 0);
    const floor = isDecimal && precision > 0 ? Math.abs(value) * precision : 0;
    return Math.max(10 ** -places, floor, 1e-300);
  }

  define(name: string, expression: Expression, valueOf: (part: Expression) => Exact): void {
    const radius = this.radius(expression, valueOf);
    if (radius > 0) this.named.set(name, { value: valueOf(expression).toNumber(), radius });
  }

  radius(expression: Expression, valueOf: (part: Expression) => Exact): number {
    return this.ball(expression, valueOf)?.radius ?? 0;
  }

  /** Nothing for a part that is exact. */
  private ball(expression: Expression, valueOf: (part: Expression) => Exact): Ball | undefined {
    const literal = this.literals.get(expression);
    if (literal) {
      const radius = this.radiusOf(literal);
      return radius > 0 ? { value: literal.value, radius } : undefined;
    }
    const inner = (part: Expression): Ball | undefined => this.ball(part, valueOf);
    const scaled = (x: Ball | undefined, exponent: number): Ball | undefined => {
      if (!x) return undefined;
      const value = valueOf(expression).toNumber();
      const slope = x.value === 0 ? 1 : Math.abs((exponent * value) / x.value);
      return { value, radius: slope * x.radius };
    };
    switch (expression.kind) {
      case "number":
        return undefined;
      case "name":
        return this.named.get(expression.name);
      case "negate": {
        const x = inner(expression.operand);
        return x && balls.sub(balls.zero, x);
      }
      case "call":
        if (expression.name !== "sqrt" && expression.name !== "cbrt") return undefined;
        return scaled(inner(expression.args[0]), expression.name === "sqrt" ? 1 / 2 : 1 / 3);
      case "binary": {
        const { operator, left, right } = expression;
        if (operator === "^") return scaled(inner(left), valueOf(right).toNumber());
        const [x, y] = [inner(left), inner(right)];
        if (!x && !y) return undefined;
        const operation = ({ "+": "add", "-": "sub", "*": "mul", "/": "div" } as const)[operator];
        return balls[operation](x ?? balls.from(valueOf(left)), y ?? balls.from(valueOf(right)));
      }
    }
  }
}
