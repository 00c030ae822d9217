// Formulas for the page. Typesetting runs on the page's thread, so its amount is bounded here.
import { type Exact, isConstant } from "../../algebra/exact.js";
import type { DerivedMethod } from "../../design/derive.js";
import { decimalFormula } from "../../formats/write/entries/decimals.js";
import { entryTexts } from "../../formats/write/entries/entries.js";
import { expressionLatex, nameLatex } from "../../formats/write/latex/math.js";
import type { Printer } from "../../formats/write/entries/printer.js";
import { latexWidth } from "../../report/topics/width.js";
import {
  byClass,
  entriesOf,
  entryAt,
  mapTableau,
  type Tableau,
  type WeightedBlock,
} from "../../tableau/method.js";
import type { BlockView, Line, Piece, TableauView } from "../protocol.js";
import type { View } from "../state.js";

/** In characters of an expression: for one formula, and for all in a tableau. */
const LONGEST_FORMULA = 240;
export const LONGEST_TABLEAU = 3000;
const SHORT_DIGITS = 6;

export const cut = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

export const tex = (source: string): Piece => ({ text: source, tex: source });

/** Unset, and cut short. A plain number looks the same either way. */
const plain = (text: string, most = 40): Piece => ({
  text: cut(text, most).replaceAll("-", "−"),
  title: cut(text, 1000),
});

const isPlainNumber = (text: string): boolean => /^-?[\d.]+$/.test(text);

export const formula = (text: string): Piece =>
  text.length > LONGEST_FORMULA || isPlainNumber(text)
    ? plain(text)
    : { text, tex: `\\displaystyle ${expressionLatex(text)}`, title: text };

/** The names that a printer has used, a line each. */
function definitionLines({ definitions }: Printer): Line[] {
  const entries = Object.entries(definitions);
  const lines = entries
    .slice(0, 8)
    .map(([name, text]) => [tex(`${nameLatex(cut(name, 40))} = {}`), formula(text)]);
  return entries.length > lines.length
    ? [...lines, ["The export defines the other names."]]
    : lines;
}

const decimal = (x: Exact, text: string): string =>
  /^-?\d{1,6}$/.test(text) ? text : decimalFormula(x, SHORT_DIGITS);

const sizeOf = (texts: Tableau<string>): number =>
  entriesOf(texts).reduce((sum, text) => sum + (isPlainNumber(text) ? 0 : text.length), 0);

/** Interpolants and the explicit part of a pair are shown among the details. */
const withMainBlocks = (method: DerivedMethod): DerivedMethod => ({
  ...method,
  base: { ...method.base, dense: undefined },
  companion: { ...method.companion!, dense: undefined },
  explicit: undefined,
  rosenbrock: undefined,
});

const widthOf = ({ text, tex }: Piece): number =>
  tex
    ? latexWidth(tex)
    : text.length + (text.includes("−") ? 0.6 : 0) - (text.includes(".") ? 0.4 : 0);

function blockView({ A, b, c, bHat }: WeightedBlock<Piece>, labels: string[]): BlockView {
  const rows = [c, ...A, b, ...(bHat ? [bHat] : [])].map((row) => [...row]);
  const widths = c.map((_, j) => Math.max(...rows.map((row) => widthOf(row[j]))));
  return { rows, widths, labels: labels.slice(0, bHat ? 4 : 3) };
}

/** `order` is the stiff order, which may be above the one that was asked for. */
export function tableauView(
  whole: DerivedMethod,
  numbers: View["numbers"],
  order = whole.derivation.order,
): TableauView {
  const method = withMainBlocks(whole);
  const { texts, printer } = entryTexts(method);
  const fits = (all: Tableau<string>): boolean =>
    sizeOf(all) <= LONGEST_TABLEAU &&
    entriesOf(all).every((text) => text.length <= (isPlainNumber(text) ? 40 : LONGEST_FORMULA));
  const isWhole = numbers === "exact" && fits(texts);
  const shown = isWhole
    ? texts
    : mapTableau(method, (x, place) => {
        const text = entryAt(texts, place);
        return numbers === "decimal" || isConstant(x) ? decimal(x, text) : text;
      });
  const isSet = sizeOf(shown) <= LONGEST_TABLEAU;
  const { base, companion } = mapTableau(shown, (text, place): Piece => ({
    ...(isSet ? formula(text) : plain(text, 24)),
    title: cut(entryAt(texts, place), 1000),
  }));
  const abridged = `Numbers are rounded to ${SHORT_DIGITS} digits${method.parameters.length > 0 ? " and long formulas are cut short" : ""}`;
  const reason = numbers === "exact" ? ", as the entries are too long to show" : "";
  const hasNames = isWhole || (numbers === "exact" && method.parameters.length > 0);
  return {
    name: method.name,
    origin: `a companion of order ${order} for ${method.baseName}`,
    base: blockView(base, ["c", "A", "b", "bHat"]),
    companion: blockView(companion!, ["c2", "A12", "b2", "bHat2"]),
    notes: [
      ...byClass<string[][]>(whole, {
        "runge-kutta": () => [],
        imex: () => [
          [
            "The base is the implicit part of a pair. “Nonlinear terms”, below, has the explicit one.",
          ],
        ],
        rosenbrock: () => [
          [
            "The base is a Rosenbrock method, shown by its linear part A = α + Γ. “Summary”, below, has its own arrays.",
          ],
        ],
      }),
      ...(hasNames ? definitionLines(printer) : []),
      ...(isWhole ? [] : [[`${abridged}${reason}. The export has them in full.`]]),
    ],
  };
}
