// Coefficients that carry their own names and indices, gathered into the blocks of a tableau.
import { InputError } from "../../../errors.js";
import type {
  BlockSource,
  MethodSource,
  RosenbrockSource,
  TableauSource,
} from "../../../tableau/source.js";
import { readDefinitions, toSource } from "../draft.js";
import { readCells } from "../tables/grid.js";
import { fromShuOsher, fromWilliamson } from "../low-storage.js";
import { checkStages } from "../shape.js";

/** One entry as plain mathematics. Indices count from 1, and a vector has the one row 1. */
export interface Entry {
  /** As in code: A, b, bHat, c, dense, and the same for the companion and the explicit part. */
  array: string;
  row: number;
  column: number;
  text: string;
  line: number;
}

const BLOCKS = { base: "", companion: "2", explicit: "E" } as const;

/** The entries as expressions, with the constants and parameters that they take from the prose. */
function resolved(entries: Entry[], prose: string): TableauSource & { entries: Entry[] } {
  const variables = readDefinitions(prose);
  const cells = entries.flatMap(({ text, line }) => readCells([text], line, variables));
  const source = toSource({ A: [cells], b: [] }, variables, prose) as TableauSource;
  const [texts] = source.base.A;
  return { ...source, entries: entries.map((entry, i) => ({ ...entry, text: texts[i] })) };
}

/** Only a matrix whose size is known may leave zeros out. */
function arrayOf(entries: Entry[], array: string, size?: [number, number]): string[][] | undefined {
  const own = entries.filter((entry) => entry.array === array);
  if (own.length === 0 && !size) return undefined;
  const extent = (side: "row" | "column"): number =>
    own.reduce((most, entry) => Math.max(most, entry[side]), 0);
  const [height, width] = size ?? [extent("row"), extent("column")];
  checkStages(Math.max(height - 1, width));
  const rows = Array.from({ length: height }, () =>
    new Array<string | undefined>(width).fill(undefined),
  );
  for (const { row, column, text, line } of own) {
    const fail = (cause: string): InputError => new InputError(`line ${line}: ${cause}`);
    if (!(row >= 1 && row <= height && column >= 1 && column <= width)) {
      throw fail(`this entry lies outside ${array}, which is ${height} by ${width}`);
    }
    if (rows[row - 1][column - 1])
      throw fail(`an entry of ${array} is given twice; keep one method in a file`);
    rows[row - 1][column - 1] = text;
  }
  return rows.map((row, i) =>
    row.map((text, j) => {
      if (text || size) return text ?? "0";
      throw new InputError(`${array}[${height > 1 ? `${i + 1},` : ""}${j + 1}] is missing`);
    }),
  );
}

function blockOf(entries: Entry[], suffix: string, stages?: number): BlockSource | undefined {
  const matrix = suffix === "2" ? "A12" : `A${suffix}`;
  const [b, c, bHat] = ["b", "c", "bHat"].map((name) => arrayOf(entries, name + suffix)?.[0]);
  if (!b && !c && !bHat && !entries.some(({ array }) => array === matrix)) return undefined;
  if (!b || (!c && suffix === "2"))
    throw new InputError(`found part of a tableau, but no ${b ? "c" : "b"}${suffix}`);
  const A = arrayOf(entries, matrix, [stages ?? b.length, b.length])!;
  return { A, b, c, ...(bHat && { bHat }) };
}

function formOf(entries: Entry[], scope: Partial<TableauSource>): TableauSource | undefined {
  const [A, B, alpha, beta] = ["williamson_A", "williamson_B", "alpha", "beta"].map((name) =>
    arrayOf(entries, name),
  );
  if (A && B) return fromWilliamson({ A: A[0], B: B[0] }, scope);
  return alpha && beta ? fromShuOsher({ alpha, beta }, scope) : undefined;
}

/** LaTeX has one letter for the matrix Gamma and for its diagonal gamma, and one for A and a. */
function rosenbrockOf(entries: Entry[]): RosenbrockSource | undefined {
  const has = (name: string): boolean => entries.some(({ array }) => array === name);
  const vector = (name: string): string[] | undefined => arrayOf(entries, name)?.[0];
  if (!["m", "Gamma", "gamma"].some(has)) return undefined;
  const isOriginal = !has("m") && !has("C");
  const required = (name: string): string[] => {
    if (has(name)) return vector(name)!;
    throw new InputError(`found part of a Rosenbrock method, but no ${name}`);
  };
  const weights = required(isOriginal ? "b" : "m");
  const square = (...names: string[]): string[][] =>
    arrayOf(entries, names.find(has) ?? names[0], [weights.length, weights.length])!;
  const companion = blockOf(entries, "2", weights.length) as TableauSource["companion"];
  if (isOriginal) {
    const [alpha, Gamma] = [square("alpha"), square("Gamma", "gamma")];
    return { rosenbrock: { alpha, Gamma, b: weights, bHat: vector("bHat") }, companion };
  }
  const diagonal = required("gamma");
  const gamma = new Set(diagonal).size === 1 ? [diagonal[0]] : diagonal;
  const [a, C] = [square("a", "A"), square("C")];
  return { rosenbrock: { gamma, a, C, m: weights, mHat: vector("mHat") }, companion };
}

/** The tableau of these entries. Where they hold no base, `readBase` finds it in the other text. */
export function assemble(
  given: Entry[],
  prose: string,
  readBase: () => MethodSource | undefined,
): MethodSource {
  const { entries, let: constants, parameters = [] } = resolved(given, prose);
  const rosenbrock = rosenbrockOf(entries);
  if (rosenbrock) return { ...rosenbrock, let: constants, parameters };
  const base = blockOf(entries, "");
  const source: MethodSource | undefined = base
    ? { base }
    : (formOf(entries, { let: constants, parameters }) ?? readBase());
  if (!source || "rosenbrock" in source)
    throw new InputError("found parts of a tableau, but no base method");
  for (const [key, suffix] of Object.entries(BLOCKS) as [keyof typeof BLOCKS, string][]) {
    const block = key === "base" ? undefined : blockOf(entries, suffix, source.base.b.length);
    if (block && source[key])
      throw new InputError(`found two ${key} parts; keep one method in a file`);
    if (block) Object.assign(source, { [key]: block });
    const dense = arrayOf(entries, `dense${suffix}`);
    if (dense && !source[key]) throw new InputError(`found dense${suffix}, but not its tableau`);
    if (dense) source[key]!.dense = dense;
  }
  const free = [...new Set([...(source.parameters ?? []), ...parameters])];
  return {
    ...source,
    ...(constants && { let: { ...constants, ...source.let } }),
    ...(free.length > 0 && { parameters: free }),
  };
}
