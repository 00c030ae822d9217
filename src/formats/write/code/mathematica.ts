import type { Exact } from "../../../algebra/exact.js";
import { polynomialIn } from "../../../algebra/formulas/formula.js";
import { realRoots } from "../../../algebra/polynomials/real-roots.js";
import { type Evaluator, openEvaluator } from "../../../expression/evaluate.js";
import { type Expression, parseExpression } from "../../../expression/parse.js";
import { expressionText } from "../../../expression/print.js";
import { entryAt, isRungeKutta, mapTableau, type Method } from "../../../tableau/method.js";
import { groupsOf, mapGroup } from "../arrays.js";
import { supportedDigits } from "../entries/decimals.js";
import { entryTexts } from "../entries/entries.js";
import { groupTexts, type SheetOptions } from "../sheet.js";
import { verbatim } from "./formula.js";
import { commented, headerLines } from "./header.js";
import {
  arrayNames,
  contentsOf,
  DOUBLE_DIGITS,
  fileOf,
  nestedList,
  parameterLines,
  partsOf,
} from "./listing.js";
import { identifiersOf } from "./names.js";

const FUNCTIONS: Record<string, string> = {
  sqrt: "Sqrt",
  cbrt: "CubeRoot",
  cos: "Cos",
  sin: "Sin",
};

/** Root[p &, k] counts the real roots from below, each as often as it is repeated. */
function rootIndex(call: Expression & { kind: "call" }, evaluator: Evaluator): number {
  const value = evaluator.evaluate(call);
  const polynomial = polynomialIn(evaluator.evaluate(call.args[0], "x"), "x")!;
  return polynomial
    .squareFreeFactors()
    .reduce(
      (index, { factor, multiplicity }) =>
        index + multiplicity * realRoots(factor).filter((root) => root.compare(value) < 0).length,
      1,
    );
}

/** Assignments in the Wolfram Language: exact unless `digits` is given. Parameters stay symbols. */
export function toMathematica(method: Method, options: SheetOptions = {}): string {
  const { digits, instead } = options;
  const { further, described } = contentsOf(method, options);
  const { texts: given, printer } = entryTexts(method, { digits });
  const isRounded = supportedDigits(method) !== undefined;
  // An exact 0.5 must not become a machine number, which would cut the precision of all the rest.
  const texts = mapTableau(method, (x, place) => {
    const radius = method.written?.[place.block] && entryAt(method.written, place).radius;
    return digits || (isRounded && radius) ? entryAt(given, place) : printer.exactly(x);
  });
  const groups = [
    ...(instead ? [] : groupsOf(texts)),
    ...further.map((group) => groupTexts(group, printer, digits)),
  ];
  const definitions = Object.entries(printer.definitions);
  // An underscore would make a pattern.
  const names = identifiersOf(
    [...method.parameters, ...definitions.map(([name]) => name)],
    instead || !isRungeKutta(method) ? arrayNames(groups) : [],
  );
  for (const [name, identifier] of names) names.set(name, identifier.replaceAll("_", ""));
  const values: Record<string, Exact> = Object.create(null);
  const evaluator = openEvaluator(values, []);

  const convert = (part: Expression, inRoot: boolean): Expression => {
    const code = (inner: Expression, root = inRoot): string => expressionText(convert(inner, root));
    switch (part.kind) {
      case "number": {
        const [mantissa, exponent] = part.text.split("e");
        const precision =
          (digits ?? 0) > DOUBLE_DIGITS && mantissa.includes(".") ? `\`${digits}` : "";
        return verbatim(mantissa + precision + (exponent ? `*^${Number(exponent)}` : ""));
      }
      case "name":
        if (inRoot && part.name === "x") return verbatim("#");
        return verbatim(names.get(part.name) ?? (part.name === "pi" ? "Pi" : part.name));
      case "negate":
        return { ...part, operand: convert(part.operand, inRoot) };
      case "call":
        if (part.name !== "root") return verbatim(`${FUNCTIONS[part.name]}[${code(part.args[0])}]`);
        return verbatim(`Root[${code(part.args[0], true)} &, ${rootIndex(part, evaluator)}]`);
      case "binary": {
        const [left, right] = [convert(part.left, inRoot), convert(part.right, inRoot)];
        // A power of a negative number would be the complex root.
        const isOddRoot = part.operator === "^" && /^-?\d+\/\d+$/.test(expressionText(part.right));
        if (!isOddRoot || evaluator.evaluate(part.left).sign() >= 0)
          return { ...part, left, right };
        const [p, q] = evaluator.evaluate(part.right).toString().split("/");
        return verbatim(`(Surd[${expressionText(left)}, ${q ?? 1}]^(${p}))`);
      }
    }
  };
  const translate = (text: string): string => expressionText(convert(parseExpression(text), false));

  const assignments = definitions.map(([name, text]) => {
    values[name] = evaluator.evaluate(parseExpression(text));
    return `${names.get(name)} = ${translate(text)};`;
  });
  const accuracy = digits
    ? `Coefficients are correctly rounded to ${digits} significant digits.`
    : `Coefficients are ${isRounded ? "as in the source" : "exact"}.`;
  const header = [...headerLines(method, accuracy, described), ...parameterLines(method, names)];
  const { parts } = partsOf(groups.map((group) => mapGroup(group, translate)));
  return fileOf([
    "(*",
    ...commented(" ", header),
    "*)",
    "",
    ...assignments,
    ...parts.flatMap((part) => {
      // Gamma and C are protected symbols of the language.
      const name = part.name.replaceAll("_", "").replace(/^(?:Gamma|C)$/, "ros$&");
      return [`(* ${name}: ${part.meaning} *)`, ...nestedList(`${name} = `, part, "{}", ";")];
    }),
  ]);
}
