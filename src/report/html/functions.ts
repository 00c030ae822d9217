// R and the W_k as formulas.
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import type { AnyAnalysis } from "../../analysis/analyze.js";
import { significantStabilityFunction } from "../../analysis/error/significant-functions.js";
import { expressionLatex } from "../../formats/write/latex/math.js";
import { type Printer, printerOf } from "../../formats/write/entries/printer.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import type { Method } from "../../tableau/method.js";
import { functionsOf } from "../plots/methods/functions.js";
import { type Content, display, LINE, markup, math, note, paragraph } from "./markup.js";
import { doubtText } from "../topics/verdicts.js";
import { definitionsOf } from "./tableau.js";
import { latexWidth } from "../topics/width.js";

/** Characters in a formula that is still worth typesetting. */
const LONGEST = 3000;

/** name = f: exactly if that fits a line, else to six digits, and then over several lines. */
function equation(
  name: string,
  f: RationalFunction,
  method: Method,
  own: Printer,
  isExact: boolean,
): Content {
  const short = printerOf(method, { digits: Math.min(6, own.digits ?? 6) });
  const latexOf = (printer: Printer, g: RationalFunction): string | undefined => {
    const text = printer.function(g);
    return text.length > LONGEST ? undefined : expressionLatex(text);
  };
  const fits = (latex?: string): boolean => latex !== undefined && latexWidth(latex) <= LINE - 14;
  // A trial printer, so that `own` defines only the names that are shown.
  if (own.digits === undefined && fits(latexOf(printerOf(method), f))) {
    return display(`${name} ${isExact ? "=" : "\\approx"} ${latexOf(own, f)}`);
  }
  const whole = latexOf(short, f);
  if (whole && (fits(whole) || f.denominator.degree === 0))
    return display(`${name} \\approx ${whole}`);
  const [P, Q] = [f.numerator, f.denominator].map((p) => latexOf(short, RationalFunction.of(p)));
  if (!P || !Q)
    return paragraph(
      math(name),
      markup` is too long for this page; <code>gark analyze</code> writes it out.`,
    );
  return [
    display(`${name} = P(z) / Q(z),`),
    display(`P(z) \\approx ${P},`),
    display(`Q(z) \\approx ${Q}`),
  ];
}

function functionsOfMethod(analysis: AnyAnalysis, lastK: number): Content {
  const { method, orders, leadingError } = analysis;
  const { k } = leadingError;
  const printer = printerOf(method);
  const equations = [
    equation(`W_{${k}}(z)`, leadingError.function, method, printer, leadingError.exact),
  ];
  // The function that leads the companion's error, to compare like with like.
  if (lastK > k && method.parameters.length === 0) {
    const W = functionsOf(method).W(lastK);
    equations.push(
      equation(
        `W_{${lastK}}(z)`,
        RationalFunction.of(W.numerator, W.denominator),
        method,
        printer,
        !W.rounded,
      ),
    );
  }
  const vanishing = k === 1 ? "W_0" : k === 2 ? "W_0, W_1" : `W_0, \\dots, W_{${k - 1}}`;
  return [
    markup`<h3>${method.name}</h3>`,
    paragraph(
      k > 0 && [math(`${vanishing} \\equiv 0`), doubtText(orders.stiffOrder), ". "],
      leadingError.undecided
        ? "The local error starts no earlier than "
        : "The local error starts with ",
      math(`W_{${k}}(hL) \\, h^{${k}} y^{(${k})} / ${k}!`),
      ".",
    ),
    equations,
    definitionsOf(printer.definitions),
  ];
}

export function errorFunctionsContent(analyses: AnyAnalysis[]): Content {
  const lastK = analyses.at(-1)!.leadingError.k;
  return [
    paragraph(
      "One step on ",
      math("y' = Ly + g(t)"),
      " commits the error ",
      math("\\sum_k W_k(hL) \\, h^k y^{(k)}(t_n) / k!"),
      ".",
    ),
    analyses.map((analysis) => functionsOfMethod(analysis, lastK)),
    analyses.some(({ leadingError }) => !leadingError.exact) &&
      note("Terms that vanish within the rounding of the entries are left out."),
  ];
}

export function stabilityContent({ method }: AnyAnalysis): Content {
  const printer = printerOf(method);
  const { function: R, exact } = significantStabilityFunction(new ZeroTest(method));
  return [equation("R(z)", R, method, printer, exact), definitionsOf(printer.definitions)];
}
