// Objects whose keys are not the documented ones. Their lists go to the same search for roles as the
// arrays of a program.
import { attempt, InputError } from "../../../errors.js";
import { limits } from "../../../limits.js";
import type { MethodSource, TableauSource } from "../../../tableau/source.js";
import { readEntry } from "../code/evaluate/entry.js";
import { spelledOut } from "../code/syntax/tokens.js";
import { toSource, type Draft } from "../draft.js";
import { lineAt } from "../lines.js";
import { Numeral } from "../numeral.js";
import { findTableau, type Setting } from "../roles/index.js";
import type { Value } from "../values.js";
import type { Variables } from "../variables.js";
import { keyPositions, type Json } from "./json-syntax.js";

export type JsonObject = Map<string, Json>;
export type Description = Omit<TableauSource, "base">;

/** `"explicit": true` is a remark, not a part. */
export function part(parent: JsonObject, key: string): JsonObject | undefined {
  const value = parent.get(key);
  return value instanceof Map ? value : undefined;
}

/** What our own commands and the usual collections write beside a tableau. */
const REMARKS =
  /^(?:let|parameters|properties|expected|published|derivation|validation|optimization|system|localError|stageForcing|predictor|corrector|warnings|notes|tags|aliases|disagreements|history)$/;
const NUMBER = /^\s*[-+(]*(?:[.\d]|sqrt|cbrt)[^:,;=]*$/;

const isNumber = (value: Json): boolean =>
  typeof value === "string" && NUMBER.test(value) && !/\d +[A-Za-z]{2}/.test(value);

export function isNumbers(value: Json): value is Json[] {
  const entries = Array.isArray(value) ? value.flatMap((row) => row) : [];
  return entries.some(isNumber) && entries.every((entry) => typeof entry === "string");
}

export interface OtherKey {
  key: string;
  owner?: string;
  value: Json;
  /** In the text. */
  position: number;
}

/** The keys that hold lists of numbers, or with `all` single numbers too, in the object and below it. */
export function numericKeys(object: JsonObject, all: boolean, owner?: string): OtherKey[] {
  return [...object].slice(0, limits.stages ** 2).flatMap(([key, value]): OtherKey[] => {
    if (REMARKS.test(key)) return [];
    if (value instanceof Map) return all ? numericKeys(value, all, key) : [];
    if (!isNumbers(value) && !(all && isNumber(value) && key !== "tolerance")) return [];
    const position = keyPositions.get(object)?.get(key) ?? 0;
    return [{ key, owner, value, position }];
  });
}

export const withDecimalPoint = (entry: string): string =>
  entry.replace(/^\s*([-\u2212]?\d+),(?=\d+\s*$)/, "$1.");

/** The entries as they are written, with estimates of their values. */
export function numeralsOf(value: Json, constants: Variables = new Map()): Value {
  if (Array.isArray(value)) return value.map((item) => numeralsOf(item, constants));
  const written = withDecimalPoint(`${value}`);
  const plain = written.replaceAll("\u2212", "-");
  const estimate = Number(plain) || attempt(() => readEntry(plain, constants).estimate).value;
  return Numeral.verbatim(written, estimate ?? NaN);
}

function constantsOf({ let: definitions = {}, parameters = [] }: Description): Variables {
  const [constants, free] = [new Map() as Variables, new Set(parameters)];
  for (const name of [...free, ...Object.keys(definitions)]) {
    const isParameter = free.has(name);
    const value = isParameter ? undefined : numeralsOf(definitions[name], constants);
    // A file may define both β and beta.
    for (const key of [name, spelledOut(name)].filter((x) => x === name || !constants.has(x)))
      constants.set(key, { name, key, line: 1, value, isParameter });
  }
  return constants;
}

/** The source of a draft, with all the constants and parameters of its file. */
export function withDescription(draft: Draft, described: Description): MethodSource {
  const variables = new Map([...(draft.variables ?? []), ...constantsOf(described)]);
  const source = toSource({ ...draft, variables });
  return {
    ...source,
    ...described,
    ...(source.let && { let: { ...described.let, ...source.let } }),
  };
}

export function inferred(keys: OtherKey[], described: Description, setting: Setting): MethodSource {
  const [constants, variables]: Variables[] = [constantsOf(described), new Map()];
  for (const { key, owner, value: json, position } of keys.slice(0, 2000)) {
    const name = spelledOut(key).replace(/[- ]/g, "_").replace("*", "star");
    const [value, line] = [numeralsOf(json, constants), lineAt(setting.text, position)];
    const id = variables.has(name) ? `${name}_v${variables.size}` : name;
    const hasDigits = Array.isArray(value) || !Number.isInteger(value.estimate);
    const holdsNumbers = hasDigits && !/^(?:version|year|doi|date)$/i.test(key);
    variables.set(id, { name, key: id, owner, line, value, holdsNumbers });
  }
  const { draft, doubt } = findTableau(variables, setting);
  if (!draft) throw doubt ?? new InputError("the object has no lists of numbers");
  return withDescription(draft, described);
}
