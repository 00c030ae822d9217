// The table of properties for several methods at once.
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import type { AnyAnalysis } from "../../analysis/analyze.js";
import type { OrderFinding } from "../../analysis/property.js";
import { expressionLatex } from "../../formats/write/latex/math.js";
import { type Line, line } from "../analysis/document.js";
import { mark, Phrases } from "../analysis/phrases.js";
import { definitionLines, footnote } from "../analysis/summary.js";
import { properties } from "../properties/table.js";
import { type Run, typesetLine } from "./typeset.js";
import { latexWidth } from "./width.js";

/** The width of a cell, in digits. */
const CELL = 30;

/** A column has no room for the condition that fails first, or for a fraction that cannot break. */
class BriefPhrases extends Phrases {
  override finding(finding: OrderFinding): Line {
    return super.finding({ ...finding, failure: undefined });
  }

  override function(f: RationalFunction): Line {
    const fits = latexWidth(expressionLatex(this.printer.function(f))) <= CELL;
    return fits ? super.function(f) : this.quotient(f);
  }
}

export interface PropertyColumn {
  name: string;
  isBase: boolean;
  /** By the labels of the rows. */
  cells: Record<string, Run>;
  notes: Run[];
}

export interface PropertyTables<Column> {
  /** Each row has its label, and then a cell for each column. */
  tables: { title: string; columns: Column[]; rows: Run[][] }[];
  notes: Run[];
}

export function propertyColumn(analysis: AnyAnalysis): PropertyColumn {
  const { method, leadingError } = analysis;
  const say = new BriefPhrases(method);
  const cells = properties.flat().flatMap(({ label, value, accuracy, ofCompanion }) => {
    const found = (ofCompanion || !method.companion) && value(analysis, say);
    if (!found) return [];
    const k = label.startsWith("Leading") ? line`$W_${leadingError.k}$: ` : [];
    const star = accuracy ? mark(accuracy(analysis)) : "";
    return [[label, typesetLine(line`${k}${found}${star}`, CELL)]];
  });
  const notes = [footnote(analysis), ...definitionLines(say)].map((x) => typesetLine(x));
  return { name: method.name, isBase: !method.companion, cells: Object.fromEntries(cells), notes };
}

/** What a companion changes, and then what belongs to the bases. Notes that differ are named. */
export function sideBySide<Column extends PropertyColumn>(all: Column[]): PropertyTables<Column> {
  const table = (title: string, ofCompanion: boolean): PropertyTables<Column>["tables"][number] => {
    const columns = all.filter(({ isBase }) => ofCompanion || isBase);
    const rows = properties
      .flat()
      .filter((row) => !!row.ofCompanion === ofCompanion)
      .filter(({ label }) => columns.some(({ cells }) => cells[label]))
      .map(({ label }) => [
        typesetLine([label]),
        ...columns.map(({ cells }) => cells[label] ?? ["—"]),
      ]);
    return { title, columns, rows };
  };
  const areAlike = new Set(all.map(({ notes }) => JSON.stringify(notes))).size === 1;
  return {
    tables: [table("With forcing", true), table("The base alone", false)],
    notes: areAlike
      ? all[0].notes
      : all.map(({ name, notes }) => [`${name}:`, ...notes.flatMap((note) => [" ", ...note])]),
  };
}
