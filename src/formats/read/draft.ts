import { at, InputError } from "../../errors.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import type { BlockSource, MethodSource, TableauSource } from "../../tableau/source.js";
import { readAssignments } from "./code/evaluate/entry.js";
import { valueOf, type Variables } from "./variables.js";
import { spelledOut } from "./code/syntax/tokens.js";
import { Numeral } from "./numeral.js";
import { fromShuOsher, fromWilliamson } from "./low-storage.js";
import { fromErrorWeights, sumsToZero } from "./roles/parts/error-weights.js";

export interface DraftBlock {
  A: Numeral[][];
  b: Numeral[];
  c?: Numeral[];
  bHat?: Numeral[];
  dense?: Numeral[][];
}

export type LowStorageDraft =
  { A: Numeral[]; B: Numeral[] } | { alpha: Numeral[][]; beta: Numeral[][] };

/** The coefficients that a reader found, before the constants that they use are gathered. */
export interface Draft extends DraftBlock {
  companion?: DraftBlock & { c: Numeral[] };
  explicit?: DraftBlock;
  /** The form that was written. Its Butcher entries then take the place of A and b. */
  lowStorage?: LowStorageDraft;
  /** A and b then repeat two of these arrays. */
  rosenbrock?: RosenbrockArrays<Numeral>;
  name?: string;
  warnings?: string[];
}

export function withWarnings<T extends { warnings?: string[] }>(item: T, notes: string[]): T {
  return notes.length ? { ...item, warnings: [...(item.warnings ?? []), ...notes] } : item;
}

const LONGEST_CHAIN = 500;

/** `prose` is the text beside the tableau, which may declare "free parameters: theta, phi". */
export function toSource(draft: Draft, variables: Variables, prose = ""): MethodSource {
  const parameters = declaredParameters(prose, variables);
  const constants = new Map<string, string>();
  const usedParameters = new Set<string>();
  const remarks: string[] = [];

  function gather(text: string, chain: string[]): void {
    if (text.includes("#")) throw new InputError("# has a meaning only inside Root");
    for (const name of namesIn(text)) {
      if (constants.has(name)) continue;
      const variable = variables.get(name);
      if (parameters.includes(name)) usedParameters.add(name);
      else if (!variable) {
        throw new InputError(`${name} has no value; define it beside the tableau as ${name} = ...`);
      } else {
        const value = valueOf(variable);
        const fail = (cause: string): InputError =>
          new InputError(`${name} on line ${variable.line} ${cause}`);
        if (!(value instanceof Numeral)) throw fail("is a list that is used before it is defined");
        if (chain.includes(name)) throw fail("is defined by itself");
        if (chain.length > LONGEST_CHAIN) throw fail(`ends a chain of over ${LONGEST_CHAIN} names`);
        gather(value.text, [...chain, name]);
        remarks.push(...(variable.remarks ?? []));
        constants.set(name, renamed(value.text));
      }
    }
  }

  const texts = (list: Numeral[], place: string): string[] =>
    list.map(({ text }, j) =>
      at(`entry ${j + 1} of ${place}`, () => (gather(text, []), renamed(text))),
    );

  const source = draftTexts(draft, texts);
  if (remarks.length) source.warnings = [...new Set([...(source.warnings ?? []), ...remarks])];
  if (constants.size)
    source.let = Object.fromEntries([...constants].map(([name, text]) => [renamed(name), text]));
  if (usedParameters.size) source.parameters = parameters.filter((p) => usedParameters.has(p));
  return withForm(source, draft);
}

type Texts = (list: Numeral[], place: string) => string[];

/** The draft's entries as text. `texts` sees every entry, a low-storage form's too. */
export function draftTexts(draft: Draft, texts: Texts): TableauSource {
  const warnings = [...(draft.warnings ?? [])];
  const matrix = (rows: Numeral[][], name: string): string[][] =>
    rows.map((row, i) => texts(row, `row ${i + 1} of ${name}`));
  const block = ({ A, b, c, bHat, dense }: DraftBlock, prefix: string): BlockSource => ({
    A: matrix(A, `${prefix}A`),
    b: texts(b, `${prefix}b`),
    ...(c && { c: texts(c, `${prefix}c`) }),
    ...(bHat && { bHat: texts(bHat, `${prefix}bHat`) }),
    ...(dense && { dense: matrix(dense, `${prefix}dense`) }),
  });
  const embedded = (part: DraftBlock): DraftBlock => {
    if (draft.rosenbrock || !part.bHat || !sumsToZero(part.bHat)) return part;
    const { bHat, note } = fromErrorWeights(part, part.bHat, "the second row of weights");
    warnings.push(note);
    return { ...part, bHat };
  };
  const form = draft.lowStorage ?? draft.rosenbrock ?? {};
  for (const [name, part] of Object.entries<Numeral[] | Numeral[][]>(form))
    texts(part.flat(), name);
  const source: TableauSource = { base: block(embedded(draft), "") };
  if (draft.explicit) source.explicit = block(embedded(draft.explicit), "explicit ");
  if (draft.companion) {
    source.companion = block(draft.companion, "companion ") as TableauSource["companion"];
  }
  if (draft.name) source.name = draft.name;
  if (warnings.length) source.warnings = warnings;
  return source;
}

/** Puts in the form that was written, once the source has the constants that it may not redefine. */
export function withForm(source: TableauSource, { lowStorage, rosenbrock }: Draft): MethodSource {
  const list = (entries: Numeral[]): string[] => entries.map(({ text }) => renamed(text));
  if (rosenbrock) {
    const texts = (x: Numeral | Numeral[]): unknown =>
      Array.isArray(x) ? x.map(texts) : renamed(x.text);
    const arrays = Object.entries(rosenbrock).map(([key, array]) => [key, texts(array)]);
    const rest: Partial<TableauSource> = { ...source };
    delete rest.base;
    return { ...rest, rosenbrock: Object.fromEntries(arrays) };
  }
  if (!lowStorage) return source;
  const converted =
    "B" in lowStorage
      ? fromWilliamson({ A: list(lowStorage.A), B: list(lowStorage.B) }, source)
      : fromShuOsher(
          { alpha: lowStorage.alpha.map(list), beta: lowStorage.beta.map(list) },
          source,
        );
  return { ...source, ...converted, base: { ...source.base, ...converted.base } };
}

/** z is the variable of the stability function, so a constant of that name becomes z_. */
function renamed(text: string): string {
  return text.includes("z") ? text.replace(/(?<![\p{L}\d_])z(?![\p{L}\d_])/gu, "z_") : text;
}

/** The constants in an entry: not functions, exponents, pi, or the x of a root. */
function namesIn(text: string): string[] {
  const names = new Set<string>();
  // The depth of brackets, counted from the innermost root( that is open.
  let inRoot = 0;
  for (const [token, name] of text.matchAll(
    /[\d.]+(?:[eE][-+]?\d+)?|([\p{L}_][\p{L}\d_]*\(?)|[()]/gu,
  )) {
    if (token.endsWith("(")) inRoot += inRoot > 0 || token === "root(" ? 1 : 0;
    else if (token === ")") inRoot = Math.max(0, inRoot - 1);
    else if (name && name !== "pi" && !(name === "x" && inRoot)) names.add(name);
  }
  return [...names];
}

/**
 * The constants that the text beside a tableau defines. Under "Free parameters: t", a remark such
 * as "it breaks down where t = 0" defines nothing.
 */
export function readDefinitions(prose: string, ofCode?: Variables): Variables {
  const variables = readAssignments(prose);
  // A table in a comment may use the constants of the code round it.
  for (const [name, variable] of ofCode ?? []) {
    if (variable.value instanceof Numeral && !variables.has(name)) variables.set(name, variable);
  }
  const list = /free parameters?:([\p{L}\d_, ]{1,20000})(?:[.;\n]|$)/iu.exec(prose)?.[1] ?? "";
  for (const name of list.split(",")) variables.delete(spelledOut(name.trim()));
  return variables;
}

/** The names after the words "free parameters" that have no value. */
export function declaredParameters(prose: string, variables: Variables): string[] {
  const list = /free\s{1,9}parameters?\b(?: are| is)?:?([^\n.]{1,20000})/i.exec(prose)?.[1] ?? "";
  const names = (list.match(/[\p{L}_][\p{L}\d_₀-₉]*/gu) ?? []).map(spelledOut);
  return [...new Set(names)].filter((name) => name !== "and" && !variables.has(name));
}
