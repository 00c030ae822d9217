// A list of order conditions as text, JSON and LaTeX.
import { isConstant } from "../../algebra/exact.js";
import { toDecimal } from "../../algebra/rationals/decimal.js";
import type { OrderCondition, TreeCondition } from "../../analysis/conditions/list.js";
import type { Factor } from "../../analysis/conditions/picture.js";
import { InputError } from "../../errors.js";
import { formatJson } from "../../formats/write/json.js";
import { expressionLatex } from "../../formats/write/latex/math.js";
import { breakableLatex } from "../../formats/write/latex/breaking.js";
import { type Printer, printerOf } from "../../formats/write/entries/printer.js";
import { alignColumns } from "../../formats/write/table.js";
import type { Method } from "../../tableau/method.js";
import { brief } from "../../tableau/row-sums.js";
import { pictureWidth, treeLatex, treeLines } from "./tree-pictures.js";

/** Conditions by themselves, or with their residuals for a method. */
export type ConditionList = readonly (TreeCondition | OrderCondition)[];

const isTested = (x: TreeCondition): x is OrderCondition => "residual" in x;

function printerFor(conditions: ConditionList, method?: Method): Printer | undefined {
  if (!method && conditions.some(isTested)) {
    throw new InputError("pass the method that the conditions belong to as the second argument");
  }
  return method && printerOf(method);
}

const SYMBOLS: Record<string, string> = {
  bHat: "\\hat{b}",
  α: "\\alpha",
  β: "\\beta",
  γ: "\\gamma",
  ω: "\\omega",
};

function factorLatex({ symbol, mark, indices, power }: Factor): string {
  const raised = mark && `^{${/\d/.test(mark) ? `(${mark})` : mark}}`;
  const entry = `${SYMBOLS[symbol] ?? symbol}${raised}_{${indices}}`;
  return power === 1 ? entry : `${mark ? `(${entry})` : entry}^{${power}}`;
}

const factorText = ({ symbol, mark, indices, power }: Factor): string =>
  `${symbol}${mark}_${indices}${power === 1 ? "" : `^${power}`}`;

const sumText = ({ factors }: TreeCondition): string => `Σ ${factors.map(factorText).join(" ")}`;

/** The condition as a sum over its indices, without dollar signs. */
export const conditionLatex = ({ factors, expected }: TreeCondition, between = " "): string =>
  `\\sum ${factors.map(factorLatex).join(between)} = ${expressionLatex(`${expected}`)}`;

/** What the method makes of a condition: a residual with a note, or an equation to solve. */
export function outcome(x: TreeCondition, printer: Printer): { expression: string; note: string } {
  if (!isTested(x)) return { expression: "", note: "" };
  if (!isConstant(x.residual)) return { expression: printer.value(x.value), note: "equation" };
  if (x.residual.isZero()) return { expression: "0", note: "" };
  const note = x.holds ? "within rounding" : x.undecided ? "undecided" : "fails";
  const isShort =
    note === "fails" && printer.digits === undefined && brief(x.residual) === `${x.residual}`;
  return { expression: isShort ? printer.value(x.residual) : toDecimal(x.residual, 3), note };
}

/** What the signs and the symbols stand for. */
export function legend(conditions: ConditionList): string {
  const kinds = new Set(conditions.flatMap(({ vertices }) => vertices.map(({ kind }) => kind)));
  const parts = kinds.has("explicit")
    ? "Filled vertices belong to the implicit part I, and open ones to the explicit part E. "
    : kinds.has("g")
      ? "An open vertex is the forcing g, and each cross on it is a derivative in t. "
      : kinds.has("matrix")
        ? "An open vertex is the matrix that stands for the Jacobian. "
        : kinds.has("constraint")
          ? "An open vertex belongs to the constraint, and omega is the inverse of beta. "
          : "";
  const isRosenbrock = conditions.some(({ formula }) => /[αβΓ]/.test(formula));
  if (isRosenbrock) {
    return `${parts}Sums run over all indices. The matrix beta is alpha + Gamma with its diagonal, and a factor with one index is a row sum.`;
  }
  return `${parts}Sums run over all indices, and c holds the row sums of A.`;
}

export const ordersIn = (conditions: ConditionList): ConditionList[] =>
  [...new Set(conditions.map(({ order }) => order))].map((order) =>
    conditions.filter((x) => x.order === order),
  );

export function heading(group: ConditionList): string {
  const count = `Order ${group[0].order}: ${group.length} ${group.length === 1 ? "condition" : "conditions"}`;
  const tested = group.filter(isTested);
  const isSettled = tested.length > 0 && tested.every(({ residual }) => isConstant(residual));
  return isSettled ? `${count}, ${tested.filter(({ holds }) => holds).length} met` : count;
}

/** One table for each order. The printer notes the names that it uses. */
export function conditionTables(conditions: ConditionList, printer?: Printer): string {
  const tables = ordersIn(conditions).map((group) => {
    const rows = group.flatMap((x) => {
      const [first, ...rest] = treeLines(x.vertices);
      const { expression, note } = outcome(x, printer!);
      const result =
        note === "equation"
          ? `${expression} = ${x.expected}`
          : expression && `residual ${expression}${note && `, ${note}`}`;
      return [
        [first, `${sumText(x)} = ${x.expected}`, result],
        ...rest.map((text) => [text, "", ""]),
      ];
    });
    return [heading(group), ...alignColumns(rows)].join("\n");
  });
  return tables.join("\n\n");
}

/** The same as paragraphs, which break across lines and pages. */
export function conditionParagraphs(conditions: ConditionList, printer?: Printer): string {
  const room = 8 + Math.max(...conditions.map(({ vertices }) => pictureWidth(vertices)));
  const groups = ordersIn(conditions).map((group) => {
    const items = group.map((x) => {
      const { expression, note } = outcome(x, printer!);
      const value = expression && breakableLatex(expression);
      const result =
        note === "equation"
          ? `:\\quad $${value} = ${expressionLatex(`${x.expected}`)}$`
          : value && `\\quad residual $${value}$${note && `, ${note}`}`;
      const picture = `\\makebox[${room}pt][l]{${treeLatex(x.vertices)}}`;
      return `\\hangindent=${room}pt${picture}$${conditionLatex(x, "\\allowbreak ")}$${result}\\par`;
    });
    return [`\\medskip\\textbf{${heading(group)}}\\par\\nopagebreak`, ...items].join("\n");
  });
  return groups.join("\n");
}

/** Each tree with its picture and its condition. Give the method with conditions that are its own. */
export function conditionsText(conditions: ConditionList, method?: Method): string {
  const printer = printerFor(conditions, method);
  const tables = conditionTables(conditions, printer);
  const names = Object.entries(printer?.definitions ?? {}).map(
    ([name, x]) => `\nHere ${name} = ${x}.`,
  );
  const title = `Order conditions${method ? `: ${method.name}` : ""}`;
  return `${title}\n\n${tables}\n\n${legend(conditions)}${names.join("")}\n`;
}

/** For the body of a document that loads amsmath. */
export function conditionsLatex(conditions: ConditionList, method?: Method): string {
  const printer = printerFor(conditions, method);
  const body = conditionParagraphs(conditions, printer);
  const names = Object.entries(printer?.definitions ?? {}).map(
    ([name, x]) => ` Here $${expressionLatex(name)} = ${breakableLatex(x)}$.`,
  );
  return `{\\raggedright\\parindent=0pt\\parskip=2pt\n${body}\n\\medskip ${legend(conditions)}${names.join("")}\\par\n}\n`;
}

/** With free parameters, each `residual` is an expression to set to zero. */
export function conditionsJson(conditions: ConditionList, method?: Method): string {
  const printer = printerFor(conditions, method);
  const items = conditions.map((x) => ({
    ...x,
    factors: undefined,
    sum: sumText(x),
    latex: conditionLatex(x),
    expected: `${x.expected}`,
    ...(isTested(x) && { value: printer!.value(x.value), residual: printer!.value(x.residual) }),
  }));
  const about = method && {
    name: method.name,
    parameters: method.parameters,
    let: printer!.definitions,
  };
  return formatJson({ ...about, conditions: JSON.parse(JSON.stringify(items)) });
}
