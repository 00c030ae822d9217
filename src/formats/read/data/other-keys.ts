// Objects whose keys are not the documented ones. Their lists go to the same search for roles as the
// arrays of a program.
import { attempt, type InputError } from "../../../errors.js";
import { limits } from "../../../limits.js";
import type { MethodSource, TableauSource } from "../../../tableau/source.js";
import { readEntry } from "../code/evaluate/entry.js";
import { spelledOut } from "../code/syntax/tokens.js";
import { lineAt } from "../decode.js";
import { draftTexts, withForm } from "../draft.js";
import { Numeral } from "../numeral.js";
import { findTableau, type Setting } from "../roles/index.js";
import type { List } from "../values.js";
import type { Variables } from "../variables.js";
import { keyPositions, type Json } from "./json-syntax.js";

export type JsonObject = Map<string, Json>;

/** What our own commands and the usual collections write beside a tableau. */
const REMARKS =
  /^(?:let|parameters|properties|expected|published|derivation|validation|optimization|system|localError|stageForcing|predictor|corrector|warnings|notes|tags|aliases|disagreements|history)$/;
const NUMBER = /^\s*[-+(]*(?:[.\d]|sqrt|cbrt)[^:,;=]*$/;

const isNumber = (value: Json): boolean =>
  typeof value === "string" && NUMBER.test(value) && !/\d +[A-Za-z]{2}/.test(value);

function isNumbers(value: Json): value is Json[] {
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

/** The entry as it is written, with an estimate of its value. */
export function numeralOf(entry: string, constants: Variables = new Map()): Numeral {
  const written = withDecimalPoint(entry);
  const plain = written.replaceAll("\u2212", "-");
  const estimate = Number(plain) || attempt(() => readEntry(plain, constants).estimate).value;
  return Numeral.verbatim(written, estimate ?? NaN);
}

/** `scope` has the file's constants and parameters. Entries stay as they are written. */
export function inferred(
  keys: OtherKey[],
  scope: Omit<TableauSource, "base">,
  setting: Setting,
): { source?: MethodSource; doubt?: InputError } {
  const constants: Variables = new Map();
  for (const [name, entry] of Object.entries(scope.let ?? {})) {
    const key = spelledOut(name);
    constants.set(key, { name: key, key, line: 1, value: numeralOf(entry, constants) });
  }
  const toValue = (value: Json): Numeral | List =>
    Array.isArray(value) ? value.map(toValue) : numeralOf(`${value}`, constants);
  const variables: Variables = new Map();
  const lets = { ...scope.let };
  for (const { key, owner, value: json, position } of keys.slice(0, 2000)) {
    const name = spelledOut(key).replace(/[- ]/g, "_").replace("*", "star");
    const [value, line] = [toValue(json), lineAt(setting.text, position)];
    const id = variables.has(name) ? `${name}_v${variables.size}` : name;
    const hasDigits = Array.isArray(value) || !Number.isInteger(value.estimate);
    const holdsNumbers = hasDigits && !/^(?:version|year|doi|date)$/i.test(key);
    variables.set(id, { name, key: id, owner, line, value, holdsNumbers });
  }
  const { draft, doubt } = findTableau(variables, setting);
  if (!draft) return { doubt };
  const source = draftTexts(draft, (list) =>
    list.map(({ text: entry }) => {
      // A number under a key of its own, such as the diagonal, is a constant.
      for (const name of entry.match(/[A-Za-z_]\w*/g) ?? []) {
        const { value } = variables.get(name) ?? {};
        if (value instanceof Numeral && !Object.hasOwn(lets, name)) lets[name] = value.text;
      }
      return entry;
    }),
  );
  const described = { ...scope, ...(Object.keys(lets).length > 0 && { let: lets }) };
  return { source: withForm({ ...described, ...source }, draft) };
}
