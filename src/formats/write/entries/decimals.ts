import { fromDecimal, toDecimal } from "../../../algebra/rationals/decimal.js";
import { productText, raised } from "../../../algebra/number-fields/algebraic-text.js";
import { type Exact, isConstant } from "../../../algebra/exact.js";
import { Formula } from "../../../algebra/formulas/formula.js";
import { type Multivariate, Nested } from "../../../algebra/formulas/multivariate.js";
import { Rational } from "../../../algebra/rationals/rational.js";
import type { RationalFunction } from "../../../algebra/formulas/rational-function.js";
import { linearOrder } from "../../../analysis/order/linear-order.js";
import { digitsOf, writtenDigits } from "../../../tableau/rounding/digits.js";
import { ZeroTest } from "../../../tableau/rounding/zero-test.js";
import { entriesOf, type Method } from "../../../tableau/method.js";

/** Decimals with no more digits than these may well be exact, as 0.4375 is. */
const SHORT_DECIMAL = 6;

function measureDigits(method: Method): number | undefined {
  const zeroTest = new ZeroTest(method);
  if (!zeroTest.isLenient) return undefined;
  const digits = writtenDigits(method);
  const hasDecimals =
    method.written &&
    entriesOf(method.written).some(({ text, radius }) => radius > 0 && text?.includes("."));
  if (!hasDecimals || digits! <= SHORT_DECIMAL) {
    // Long fractions are exact in many methods, and then no order condition needs the allowance.
    linearOrder(zeroTest);
    if (zeroTest.allExact) return undefined;
  }
  return method.tolerance === undefined ? digits : digitsOf(method.tolerance);
}

const measured = new WeakMap<Method, number | undefined>();

/** The digits to which values of a rounded method are printed. Undefined for an exact method. */
export function supportedDigits(method: Method): number | undefined {
  if (!measured.has(method)) measured.set(method, measureDigits(method));
  return measured.get(method);
}

/** What to tell someone who asks for more digits than the method's own entries carry. */
export function precisionWarning(method: Method, digits: number | undefined): string | undefined {
  const supported = supportedDigits(method);
  if (digits === undefined || supported === undefined || digits <= supported + 2) return undefined;
  return `the source is rounded to about ${supported} digits, so further digits add no accuracy`;
}

/** A constant, correctly rounded. Trailing zeros are dropped only where nothing was rounded off. */
export function decimalText(x: Exact, digits: number): string {
  const text = toDecimal(x, digits);
  const isExact = x instanceof Rational && fromDecimal(text).equals(x);
  return isExact && text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;
}

/** At least 17 digits, and as many more as it takes for the text to parse to the nearest double. */
export function doubleText(x: Exact): string {
  const nearest = x.toNumber();
  for (let digits = 17; ; digits++) {
    const text = decimalText(x, digits);
    if (Number(text) === nearest) return text;
  }
}

function terms(p: Multivariate, monomial: string, digits: number): string[] {
  if (p instanceof Nested) {
    return p.coefficients.flatMap((c, k) =>
      terms(c, productText([monomial, raised(p.variable, k)]), digits),
    );
  }
  if (p.isZero()) return [];
  const text = decimalFormula(p, digits);
  const factor = isConstant(p) ? text : `(${text})`;
  return [productText([factor, monomial]).replace(/^(-?)1\*/, "$1")];
}

const sum = (parts: string[]): string => parts.join("+").replaceAll("+-", "-") || "0";

const bracketed = (parts: string[]): string => (parts.length > 1 ? `(${sum(parts)})` : sum(parts));

/** A constant or a formula, with every number in it as a decimal. */
export function decimalFormula(x: Exact, digits: number): string {
  if (!(x instanceof Formula)) return decimalText(x, digits);
  const top = terms(x.numerator, "", digits);
  const below = x.denominator.map(({ base, exponent }) =>
    raised(bracketed(terms(base, "", digits)), exponent),
  );
  if (below.length === 0) return sum(top);
  return `${bracketed(top)}/${below.length > 1 ? `(${productText(below)})` : below[0]}`;
}

/** In ascending powers of z. */
export function decimalFunction(f: RationalFunction, digits: number): string {
  const [top, bottom] = [f.numerator, f.denominator].map(({ coefficients }) =>
    terms(new Nested("z", coefficients), "", digits),
  );
  return f.denominator.degree === 0 ? sum(top) : `${bracketed(top)}/${bracketed(bottom)}`;
}
