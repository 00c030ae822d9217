import type { MethodSource } from "../../../tableau/source.js";
import { withWarnings } from "../draft.js";
import { HISTORY_NOTE, isHistory } from "../roles/parts/companion.js";
import { latexToPlain } from "../tables/latex-math.js";
import { TABLE, takeLatexEntries } from "./latex.js";
import { assemble } from "./parts.js";
import { takeTextEntries } from "./text.js";

/** The start of the alignment in which `gark` writes long definitions. */
const BROKEN_NOTES =
  /(?:\{|\\allowdisplaybreaks\s*)\\begin\{align\*\}|\\\\\[1ex\]\s*\\begin\{aligned\}/;

const isPredictor = (array: string): boolean => /^predictor_|P$/.test(array);

/**
 * Reads the layouts in which `gark` writes what does not fit one drawn tableau. `readRest` reads
 * every other form, and gets the text that is left. The stage forcing follows from the rest.
 */
export function readLayouts(
  text: string,
  readRest: (text: string) => MethodSource | undefined,
): MethodSource | undefined {
  const isLatex = /\\begin\{(?:array|align)/.test(text);
  if (!isLatex && !/j\]\s|Explicit part:/.test(text)) return readRest(text);
  const { entries, rest } = (isLatex ? takeLatexEntries : takeTextEntries)(text);
  // Beside one drawn tableau, only a long definition can be broken.
  if (entries.length === 0) return readRest(BROKEN_NOTES.test(text) ? rest : text);
  const prose = isLatex
    ? latexToPlain(
        rest.replace(TABLE, (table) => `$${table.replace(/.+/g, "")}$`),
        true,
      )
    : rest.replace(/^.*$/gm, (line) => (/\||-\+-/.test(line) ? "" : line));
  const kept = entries.filter(
    ({ array }) => array !== "G" && !isPredictor(array) && !isHistory(array),
  );
  const source = assemble(kept, prose, () => readRest(rest));
  const arrays = entries.map(({ array }) => array);
  return withWarnings(source, [
    ...(arrays.some(isPredictor) ? ["the predictor is left out"] : []),
    ...(arrays.some(isHistory) ? [HISTORY_NOTE] : []),
  ]);
}
