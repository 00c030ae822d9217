// The layouts in which `gark` writes what does not fit one drawn tableau. Each entry there has the
// name of its array and its indices.
import { range } from "../../../algebra/matrices/matrix.js";
import { InputError } from "../../../errors.js";
import { withWarnings, type Draft, type DraftBlock } from "../draft.js";
import { onLine } from "../lines.js";
import { Numeral } from "../numeral.js";
import { HISTORY_NOTE, isHistory } from "../roles/parts/companion.js";
import { checkStages, padded } from "../shape.js";
import { readDefinitions } from "../tables/beside.js";
import { readCells } from "../tables/grid.js";
import { givenTwice, type Variables } from "../variables.js";
import { takeLatexEntries } from "./latex.js";
import { takeTextEntries, type Entry } from "./text.js";

/** The start of the alignment in which `gark` writes long definitions. */
const BROKEN_NOTES =
  /(?:\{|\\allowdisplaybreaks\s*)\\begin\{align\*\}|\\\\\[1ex\]\s*\\begin\{aligned\}/;

const isPredictor = (array: string): boolean => /^predictor_|P$/.test(array);

/** `readRest` reads every other form, and gets the text that is left. */
export function readLayouts(
  text: string,
  readRest: (text: string) => Draft | undefined,
): Draft | undefined {
  const isLatex = /\\begin\{(?:array|align)/.test(text);
  if (!isLatex && !/j\]\s|Explicit part:/.test(text)) return readRest(text);
  const { entries, rest, prose } = (isLatex ? takeLatexEntries : takeTextEntries)(text);
  // Beside one drawn tableau, only a long definition can be broken.
  if (entries.length === 0) return readRest(BROKEN_NOTES.test(text) ? rest : text);
  const [variables, names] = [readDefinitions(prose), entries.map(({ array }) => array)];
  const draft = assemble(entries, variables, () => readRest(rest));
  return withWarnings({ ...draft, variables }, [
    ...(names.some(isPredictor) ? ["the predictor is left out"] : []),
    ...(names.some(isHistory) ? [HISTORY_NOTE] : []),
  ]);
}

/** Where the entries hold no base, `readBase` finds it in the other text. */
function assemble(all: Entry[], variables: Variables, readBase: () => Draft | undefined): Draft {
  const has = (name: string): boolean => all.some(({ array }) => array === name);
  /** Only a matrix whose size is known may leave zeros out. */
  function matrix(name: string, size?: number[]): Numeral[][] | undefined {
    const own = all.filter(({ array }) => array === name);
    if (own.length === 0 && !size) return undefined;
    const [height, width] =
      size ?? [0, 1].map((k) => own.reduce((n, x) => Math.max(n, x.place[k]), 0));
    checkStages(Math.max(height - 1, width));
    const R: Numeral[][] = range(height).map(() => []);
    for (const {
      place: [i, j],
      text,
      line,
    } of own) {
      if (!R[i - 1] || !(j >= 1 && j <= width))
        throw onLine(line, `this entry lies outside ${name}, which is ${height} by ${width}`);
      if (R[i - 1][j - 1]) throw onLine(line, givenTwice(`an entry of ${name}`));
      [R[i - 1][j - 1]] = readCells([text], line, variables);
    }
    const filled = R.map((row) => padded(row, width));
    const i = size ? -1 : filled.findIndex((row) => row.includes(Numeral.blank));
    if (i < 0) return filled;
    const j = filled[i].indexOf(Numeral.blank);
    throw new InputError(`${name}[${height > 1 ? `${i + 1},` : ""}${j + 1}] is missing`);
  }
  const list = (name: string): Numeral[] | undefined => matrix(name)?.[0];
  function required(name: string): Numeral[] {
    if (has(name)) return list(name)!;
    throw new InputError(`found part of a tableau, but no ${name}`);
  }
  function block(mark: string, drawn?: DraftBlock, stages?: number): DraftBlock | undefined {
    const [name, dense] = [mark === "2" ? "A12" : `A${mark}`, matrix(`dense${mark}`)];
    const isListed = [name, `b${mark}`, `c${mark}`, `bHat${mark}`].some(has);
    if (isListed && drawn) throw new InputError(givenTwice(name));
    if (!isListed && (drawn || !dense)) return drawn && { dense, ...drawn };
    const [b, c] = [required(`b${mark}`), mark === "2" ? required("c2") : list(`c${mark}`)];
    return {
      A: matrix(name, [stages ?? b.length, b.length])!,
      b,
      c,
      bHat: list(`bHat${mark}`),
      dense,
    };
  }

  if (["m", "Gamma", "gamma"].some(has)) {
    const isOriginal = !has("m") && !has("C");
    const b = required(isOriginal ? "b" : "m");
    // LaTeX has one letter for the matrix Gamma and for its diagonal gamma, and one for A and a.
    const full = (...names: string[]): Numeral[][] =>
      matrix(names.find(has) ?? "", [b.length, b.length])!;
    const diagonal = isOriginal ? [] : required("gamma");
    const gamma = new Set(diagonal.map(String)).size === 1 ? [diagonal[0]] : diagonal;
    const rosenbrock = isOriginal
      ? { alpha: full("alpha"), Gamma: full("Gamma", "gamma"), b, bHat: list("bHat") }
      : { gamma, a: full("a", "A"), C: full("C"), m: b, mHat: list("mHat") };
    return { A: [], b, rosenbrock, companion: block("2", undefined, b.length) };
  }
  const [A, B, alpha, beta] = [
    list("williamson_A"),
    list("williamson_B"),
    matrix("alpha"),
    matrix("beta"),
  ];
  const lowStorage = A && B ? { A, B } : alpha && beta && { alpha, beta };
  const isListed = ["A", "b", "c", "bHat"].some(has);
  const drawn: Draft | undefined = isListed
    ? undefined
    : lowStorage
      ? { A: [], b: B ?? beta!.at(-1)!, lowStorage }
      : readBase();
  const base = block("", drawn);
  if (!base || drawn?.rosenbrock)
    throw new InputError("found parts of a tableau, but no base method");
  const s = base.b.length;
  return {
    ...base,
    companion: block("2", drawn?.companion, s),
    explicit: block("E", drawn?.explicit, s),
  };
}
