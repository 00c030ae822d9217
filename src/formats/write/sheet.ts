// What a printout of a method holds, before it is laid out for text or LaTeX.
import type { Exact } from "../../algebra/exact.js";
import { type HistoryChoice, requestedCorrection } from "../../analysis/history/correction.js";
import { Rational } from "../../algebra/rationals/rational.js";
import { isRungeKutta, mapTableau, type Method, type Tableau } from "../../tableau/method.js";
import { type Group, groupsOf, mapGroup } from "./arrays.js";
import { decimalFormula } from "./entries/decimals.js";
import { entryTexts, type WriteOptions } from "./entries/entries.js";
import { forcingGroups, NO_FORCING } from "./further.js";
import { historyGroups, historyNote } from "./history.js";
import { type Printer, printerOf } from "./entries/printer.js";

/** An entry of at most so many signs is never rounded for display. */
const SHORT_ENTRY = 10;

export interface SheetOptions extends WriteOptions {
  /** Add the stage forcing G of a companion. Code has it unless this is false. */
  stageForcing?: boolean;
  /** Add the history correction of this degree, or with `true` the highest that is stable enough. */
  history?: HistoryChoice;
  /** @internal Further coefficients, which follow the tableau. */
  more?: Group<Exact>[];
  /** @internal Whether those stand in place of the tableau. */
  instead?: boolean;
  /** @internal Sentences below the tables, or in the comment above code. */
  notes?: string[];
}

/** What follows the tableau, and the sentences that go with it. */
export function furtherGroups(
  method: Method,
  options: SheetOptions,
): { further: Group<Exact>[]; notes: string[] } {
  const { stageForcing, more = [], notes = [], instead } = options;
  const isWanted = Boolean(stageForcing && method.companion && !instead);
  const forcing = isWanted ? forcingGroups(method) : [];
  const history = requestedCorrection(method, options.history);
  return {
    further: [...forcing, ...(history ? historyGroups(method, history) : []), ...more],
    notes: [
      ...notes,
      ...(isWanted && forcing.length === 0 ? [NO_FORCING] : []),
      ...(history ? [historyNote(history)] : []),
    ],
  };
}

/** A group as expressions. Among rounded values, one as short as −1/24 stays as it is. */
export const groupTexts = (group: Group<Exact>, printer: Printer, digits?: number): Group =>
  mapGroup(group, (x) => {
    if (digits !== undefined) return decimalFormula(x, digits);
    const isShort = x instanceof Rational && `${x}`.length <= 5;
    return group.digits === undefined || isShort
      ? printer.exactly(x)
      : decimalFormula(x, group.digits);
  });

export interface Sheet {
  /** The base and the companion, if they may be drawn as one table in place of the first groups. */
  main?: Tableau<string>;
  groups: Group[];
  definitions: Record<string, string>;
  /** Sentences below the tables. */
  remarks: string[];
}

export function sheetOf(method: Method, options: SheetOptions): Sheet {
  const { digits, instead } = options;
  const { texts, printer } = instead
    ? { printer: printerOf(method, { exact: true }) }
    : entryTexts(method, { digits });
  const { further, notes } = furtherGroups(method, options);
  const groups = [
    ...(texts ? groupsOf(texts) : []),
    ...further.map((x) => groupTexts(x, printer, digits)),
  ];
  const main = isRungeKutta(method) ? texts : undefined;
  return { main, groups, definitions: printer.definitions, remarks: notes };
}

/** The note under the paper's layout, which has no place for a label. */
export function embeddedNote({ base, companion }: Tableau<unknown>): string[] {
  if (!companion || !base.bHat) return [];
  return [`The last row holds the embedded weights${companion.bHat ? "" : " of the base"}.`];
}

/** The first sheet with its long entries taken from the second, if that makes any shorter. */
export function shortened(whole: Sheet, rounded: Sheet): Sheet | undefined {
  const entries = ({ groups }: Sheet): string[] =>
    groups.flatMap(({ arrays }) => arrays.flatMap(({ rows }) => rows.flat()));
  const decimals = entries(rounded);
  const shorter = new Map(
    entries(whole).flatMap((text, i) =>
      text.length > Math.max(SHORT_ENTRY, decimals[i].length) ? [[text, decimals[i]]] : [],
    ),
  );
  if (shorter.size === 0) return undefined;
  const change = (text: string): string => shorter.get(text) ?? text;
  const groups = whole.groups.map((group) => mapGroup(group, change));
  const words = new Set(
    entries({ ...whole, groups }).flatMap((text) => text.split(/[^\p{L}\d_]+/u)),
  );
  const usesNames = Object.keys(whole.definitions).some((name) => words.has(name));
  const main = whole.main && mapTableau(whole.main, change);
  return { ...whole, main, groups, definitions: usesNames ? whole.definitions : {} };
}
