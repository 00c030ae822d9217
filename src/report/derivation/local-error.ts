// The leading term of the local error, in text and in LaTeX.
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { leadingFunction } from "../../analysis/error/leading-error.js";
import { stiffOrder } from "../../analysis/order/linear-order.js";
import type { DerivedMethod } from "../../design/derive.js";
import {
  alignedRows,
  alignLatex,
  type Fragment,
  fragmentsOf,
} from "../../formats/write/latex/breaking.js";
import { type PageOptions, roomOf } from "../../formats/write/latex/page.js";
import { printerOf } from "../../formats/write/entries/printer.js";
import { DISPLAY_DIGITS, type TextOptions } from "../../formats/write/text.js";
import type { Method } from "../../tableau/method.js";
import { ZeroTest, withTolerance } from "../../tableau/rounding/zero-test.js";

interface LeadingTerm {
  k: number;
  coefficient: RationalFunction;
  /** Whether the digits leave it open that W_k vanishes too. */
  isUndecided: boolean;
}

/** The first term of the local error: coefficient(hL) · h^k y^(k)(t_n), with coefficient W_k/k!. */
export function leadingTerm(method: Method): LeadingTerm {
  const zeroTest = new ZeroTest(method);
  const k = stiffOrder(zeroTest) + 1;
  const coefficient = leadingFunction(zeroTest, k).function.scale(rational(1, factorial(k)));
  return { k, coefficient, isUndecided: zeroTest.undecided !== undefined };
}

/** Rounded embedded weights do not enter the local error, and leave it exact. */
export function forErrorTerm(method: DerivedMethod): Method {
  const { A = [], b = [] } = method.written?.base ?? {};
  const isRounded = [...A.flat(), ...b].some(({ radius }) => radius > 0);
  return method.derivation.exact && !isRounded ? withTolerance(method, 0) : method;
}

/** A longer formula is shown to a few digits. The JSON has it whole. */
const LONGEST = { onTerminal: 160, elsewhere: 6000 };

interface Term {
  /** Undefined for a formula in parameters that is too long to show. */
  text?: string;
  isRounded: boolean;
}

function shortTerm(
  method: Method,
  coefficient: RationalFunction,
  longest: number,
  digits?: number,
): Term {
  const printer = printerOf(method, { digits });
  const isRounded = printer.digits !== undefined;
  if (digits !== undefined || (printer.digits ?? 0) <= DISPLAY_DIGITS) {
    const text = printer.function(coefficient);
    if (method.parameters.length > 0) {
      return { text: text.length <= 4 * longest ? text : undefined, isRounded };
    }
    if (text.length <= longest || digits !== undefined) return { text, isRounded };
  }
  const text = printerOf(method, { digits: DISPLAY_DIGITS }).function(coefficient);
  return { text, isRounded: true };
}

/** The leading term, and the stiff order that it shows. */
export function termText(
  method: Method,
  { digits, width }: TextOptions,
): { text: string; stiffOrder: string } {
  const longest = width === undefined ? LONGEST.elsewhere : LONGEST.onTerminal;
  const { k, coefficient, isUndecided } = leadingTerm(method);
  const { text = `W_${k}(z)/${factorial(k)}`, isRounded } = shortTerm(
    method,
    coefficient,
    longest,
    digits,
  );
  return {
    text: `${k === 1 ? "h" : `h^${k}`} y^(${k}) times ${isRounded ? "about " : ""}${text}`,
    stiffOrder: `${isUndecided ? "at least " : ""}${k - 1}`,
  };
}

/** What brackets and their subscript add to the formula. */
const BRACKETS = 45;

export function localErrorLatex(
  method: DerivedMethod,
  options: PageOptions & { digits?: number },
): string {
  const source = forErrorTerm(method);
  const { k, coefficient } = leadingTerm(source);
  const { text, isRounded } = shortTerm(source, coefficient, LONGEST.elsewhere, options.digits);
  const right = (room: number): Fragment[] => {
    const parts = text
      ? fragmentsOf(text, room - BRACKETS)
      : [{ latex: `\\frac{W_{${k}}(z)}{${k}!}` }];
    const [open, close] = parts.length === 1 ? ["\\left(", "\\right)"] : ["\\bigl[", "\\bigr]"];
    parts[0].latex = open + parts[0].latex;
    parts.at(-1)!.latex += `${close}_{z = hL}`;
    return [...parts, { latex: `h^{${k}} y^{(${k})}(t_n)` }, { latex: "+ \\cdots" }];
  };
  const statement = { left: "\\mathrm{lte}_n", relation: isRounded ? "\\approx" : "=", right };
  return alignLatex(alignedRows([statement], roomOf(options)));
}
