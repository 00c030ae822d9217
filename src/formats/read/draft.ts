// The method that a reader has found, and its way to text.
import { at, InputError } from "../../errors.js";
import type { RosenbrockArrays } from "../../tableau/rosenbrock/arrays.js";
import type { BlockSource, MethodSource } from "../../tableau/source.js";
import { butcherForm, filledForm, type LowStorage } from "./low-storage.js";
import { addsUpTo, Numeral } from "./numeral.js";
import { fromErrorWeights, mistypedSum, sumsToZero } from "./roles/parts/error-weights.js";
import type { Value } from "./values.js";
import { valueOf, type Variables } from "./variables.js";

export interface DraftBlock {
  A: Numeral[][];
  b: Numeral[];
  c?: Numeral[];
  bHat?: Numeral[];
  dense?: Numeral[][];
  /** A label says that bHat holds error weights. */
  isError?: boolean;
}

export interface Draft extends DraftBlock {
  companion?: DraftBlock;
  explicit?: DraftBlock;
  /** The form that was written. Its Butcher entries then take the place of A and b. */
  lowStorage?: LowStorage;
  /** These take the place of A and b. */
  rosenbrock?: RosenbrockArrays<Numeral>;
  /** The constants and the parameters that the entries may use. */
  variables?: Variables;
  /** Where the arrays got their roles from a search: a map that gives the same ones. */
  map?: string;
  name?: string;
  warnings?: string[];
}

export function withWarnings<T extends { warnings?: string[] }>(item: T, notes: string[]): T {
  return notes.length ? { ...item, warnings: [...(item.warnings ?? []), ...notes] } : item;
}

const LONGEST_CHAIN = 500;

/** The entries as text, with the constants and the parameters that they use. */
export function toSource(draft: Draft): MethodSource {
  const [variables, warnings] = [new Map(draft.variables), new Set(draft.warnings)];
  const used = new Map<string, string | undefined>();

  function textOf({ text }: Numeral, chain: string[] = []): string {
    if (text.includes("#")) throw new InputError("# has a meaning only inside Root");
    for (const name of constantsIn(text).filter((name) => !used.has(name))) {
      const variable = variables.get(name);
      if (!variable)
        throw new InputError(`${name} has no value; define it beside the tableau as ${name} = ...`);
      const value = variable.isParameter ? undefined : valueOf(variable);
      const fail = (cause: string): Error =>
        new InputError(`${name} on line ${variable.line} ${cause}`);
      if (Array.isArray(value)) throw fail("is a list that is used before it is defined");
      if (chain.includes(name)) throw fail("is defined by itself");
      if (chain.length > LONGEST_CHAIN) throw fail(`ends a chain of over ${LONGEST_CHAIN} names`);
      used.set(name, value && textOf(value, [...chain, name]));
      for (const remark of variable.remarks ?? []) warnings.add(remark);
    }
    return renamed(text);
  }

  function texts(part: Value, place: string): unknown {
    if (part instanceof Numeral) return at(place, () => textOf(part));
    return part.map((x, i) =>
      texts(x!, `${Array.isArray(x) ? "row" : "entry"} ${i + 1} of ${place}`),
    );
  }

  function arrays<T>(all: object, prefix = ""): T {
    const given = Object.entries(all).filter(([, array]) => array);
    return Object.fromEntries(given.map(([key, array]) => [key, texts(array, prefix + key)])) as T;
  }

  function block({ A, b, c, bHat, dense, isError }: DraftBlock, prefix = ""): BlockSource {
    if (bHat && ((isError && !addsUpTo(bHat, 1)) || sumsToZero(bHat)) && prefix !== "companion ") {
      const converted = fromErrorWeights({ A, b }, bHat, "the second row of weights");
      warnings.add(converted.note);
      if (!sumsToZero(bHat)) warnings.add(`the second row of weights ${mistypedSum(bHat)}`);
      bHat = converted.bHat;
    }
    return arrays({ A, b, c, bHat, dense }, prefix);
  }

  function define(name: string, value: Numeral): Numeral {
    while (variables.has(name)) name += "_";
    variables.set(name, { name, key: name, line: 1, value });
    return new Numeral(name, value.estimate);
  }

  const { name, lowStorage, rosenbrock, explicit, companion } = draft;
  const base = { ...draft, ...(lowStorage && butcherForm(filledForm(lowStorage), define)) };
  const source = {
    ...(name && { name }),
    ...(rosenbrock ? { rosenbrock: arrays(rosenbrock) } : { base: block(base) }),
    ...(explicit && { explicit: block(explicit, "explicit ") }),
    ...(companion && { companion: block(companion, "companion ") }),
  } as MethodSource;
  const constants = [...used].flatMap(([key, text]) => (text ? [[renamed(key), text]] : []));
  const parameters = [...variables.keys()].filter((key) => used.has(key) && !used.get(key));
  if (constants.length > 0) source.let = Object.fromEntries(constants);
  if (parameters.length > 0) source.parameters = parameters;
  return withWarnings(source, [...warnings]);
}

/** z is the variable of the stability function, so a constant of that name becomes z_. */
const renamed = (text: string): string => text.replace(/(?<![\p{L}\d_])z(?![\p{L}\d_])/gu, "z_");

/** The constants in an entry: not functions, exponents, pi, or the x of a root. */
export function constantsIn(text: string): string[] {
  const names = new Set<string>();
  // The depth of brackets, counted from the innermost root( that is open.
  let inRoot = 0;
  for (const [token, name] of text.matchAll(
    /[\d.]+(?:[eE][-+]?\d+)?|([\p{L}_][\p{L}\d_]*(?: *\()?)|[()]/gu,
  )) {
    if (token.endsWith("(")) inRoot += inRoot > 0 || /^root\b/.test(token) ? 1 : 0;
    else if (token === ")") inRoot = Math.max(0, inRoot - 1);
    else if (name && !/^(?:pi|π)$/.test(name) && !(name === "x" && inRoot)) names.add(name);
  }
  return [...names];
}
