import { InputError } from "../../errors.js";
import type { Operator } from "../../expression/parse.js";
import { limits } from "../../limits.js";

const [SUM, PRODUCT, POWER, ATOM] = [1, 2, 3, 4];
const OPERATORS: Record<Operator, [number, (x: number, y: number) => number]> = {
  "+": [SUM, (x, y) => x + y],
  "-": [SUM, (x, y) => x - y],
  "*": [PRODUCT, (x, y) => x * y],
  "/": [PRODUCT, (x, y) => x / y],
  "^": [POWER, (x, y) => x ** y],
};

/** An entry in the syntax of the JSON format, built up with no more brackets than it needs. */
export class Numeral {
  /** The zero of an entry that the input leaves out. */
  static readonly blank = new Numeral("0", 0);
  static readonly one = new Numeral("1", 1);

  constructor(
    readonly text: string,
    /** Only for telling layouts apart, such as which row holds c. NaN where unknown. */
    readonly estimate: number,
    private readonly level = ATOM,
    private readonly signed = false,
  ) {
    if (text.length > limits.expressionLength) {
      throw new InputError(`the expression has over ${limits.expressionLength} characters`);
    }
  }

  static number(digits: string | number): Numeral {
    return new Numeral(`${digits}`, Number(digits));
  }

  /** Text that is kept as it is, such as an entry of a JSON file. */
  static verbatim(text: string, estimate: number): Numeral {
    return new Numeral(text, estimate, /^[\w.]+$/.test(text) ? ATOM : SUM);
  }

  static sum(terms: Numeral[]): Numeral {
    const given = terms.filter((term) => term.text !== "0");
    return given.length ? given.reduce((sum, term) => sum.combine("+", term)) : Numeral.number("0");
  }

  get isInteger(): boolean {
    return this.level === ATOM && /^\d+$/.test(this.text);
  }

  negate(): Numeral {
    const operand = this.bracketed(this.level === SUM || this.signed);
    return new Numeral(`-${operand}`, -this.estimate, PRODUCT, true);
  }

  combine(operator: Operator, other: Numeral): Numeral {
    const [level, apply] = OPERATORS[operator];
    const wrapLeft = this.level < (operator === "^" ? ATOM : level);
    let [left, right] = [
      this.bracketed(wrapLeft),
      other.bracketed(other.level <= level || other.signed),
    ];
    // 1.0/6.0 is how C spells the fraction 1/6. It is not a quotient of two rounded decimals.
    if (!right.startsWith("10^")) [left, right] = [wholeNumber(left), wholeNumber(right)];
    const estimate = apply(this.estimate, other.estimate);
    // 1.25*10^-3 is one literal, with three digits.
    if (operator === "*" && other.level === POWER && left.length < limits.digits) {
      const exponent = /^10\^\(?(-?\d+)\)?$/.exec(right);
      if (exponent && /^-?\d*\.\d+$/.test(left)) {
        return new Numeral(`${left}e${exponent[1]}`, estimate, this.level, this.signed);
      }
    }
    return new Numeral(left + operator + right, estimate, level, this.signed && !wrapLeft);
  }

  /** As `combine`, but terms that are 0 and factors that are 1 are not written. */
  apply(operator: Operator, other: Numeral): Numeral {
    const { blank, one } = Numeral;
    if (operator === "*" && (this === one || other === blank)) return other;
    if (operator === "*" && other.text === "1") return this;
    if (this === blank && operator !== "-" && operator !== "^")
      return operator === "+" ? other : blank;
    if (operator !== "+" && operator !== "-") return this.combine(operator, other);
    if (other.text === "0") return this;
    if (this.text === "0") return operator === "+" ? other : other.negate();
    return this.combine(operator, other);
  }

  toString(): string {
    return this.text;
  }

  private bracketed(needed: boolean): string {
    return needed ? `(${this.text})` : this.text;
  }
}

function wholeNumber(text: string): string {
  return text.length < 200 ? text.replace(/^(-?\d+)\.0?(?:[eE]\+?0+)?$/, "$1") : text;
}

export const estimates = (list: Numeral[]): number[] => list.map((entry) => entry.estimate);

export const totalOf = (list: Numeral[]): number => list.reduce((sum, x) => sum + x.estimate, 0);

/** Whether the entries add up to `total`, as nearly as three printed decimals would. */
export const addsUpTo = (row: Numeral[], total: number): boolean =>
  Math.abs(totalOf(row) - total) <= 1e-3 * (row.length + 1);

export const areRowSums = (c: Numeral[], A: Numeral[][]): boolean =>
  c.length === A.length && A.every((row, i) => addsUpTo(row, c[i].estimate));
