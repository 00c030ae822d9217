import { attempt, quote } from "../../../errors.js";
import { blockArrays } from "../../../tableau/runge-kutta/arrays.js";
import type { MethodSource, RosenbrockSource, TableauSource } from "../../../tableau/source.js";
import { detectLanguage } from "../code/syntax/dialect.js";
import { withWarnings } from "../draft.js";
import { lineAt } from "../lines.js";
import type { Numeral } from "../numeral.js";
import { OtherClassError } from "../roles/checks/other-classes.js";
import type { Setting } from "../roles/index.js";
import { sumsToZero } from "../roles/parts/error-weights.js";
import { BLOCKS, description, documented } from "./documented.js";
import { parseJson } from "./json-syntax.js";
import {
  inferred,
  isNumbers,
  numeralsOf,
  numericKeys,
  part,
  type JsonObject,
  type OtherKey,
} from "./other-keys.js";

/** A source, with the order that its file states. */
export type FileSource = MethodSource & { statedOrder?: number };

/** Reads "gark-tableau/1" or a bare { A, b }. Undefined where the text is not a JSON object. */
export function readJson(setting: Setting): FileSource | undefined {
  const { text } = setting;
  // A title, comments or a Markdown fence may come first.
  const start = text.search(/^[ \t]*\{/m);
  const opening = text
    .slice(start, start + 20_000)
    .replace(/\/\*[^]*?(?:\*\/|$)|(?:\/\/|#).*/g, "");
  if (start < 0 || !/^\s*\{\s*(?:"|\}|$)/.test(opening)) return undefined;
  const before = text.slice(0, start);
  if (before.trim() && (/[=(]\s*$/.test(before.slice(-80)) || detectLanguage(before).isCode))
    return undefined;
  const { value, error } = attempt(() => parseJson(text, start));
  if (value) return readObject(value as JsonObject, setting);
  // A dictionary in a program starts as JSON does.
  if (/\b(?:np|numpy|torch)\.\w+\(|\w\[\s*\{\{/.test(text.replace(/"[^"\n]*"/g, '""')))
    return undefined;
  throw error;
}

/** The documented keys are taken at their word. Other keys with numbers get a role, or a warning. */
export function readObject(root: JsonObject, setting: Setting): FileSource {
  const described = description(root);
  if (setting.map) return inferred(numericKeys(root, true), described, setting);
  const { value: strict, error } = attempt(() => documented(root, described));
  const {
    base,
    companion,
    rosenbrock = {},
  } = { ...strict } as Partial<TableauSource & RosenbrockSource>;
  const unknownIn = (block: JsonObject | undefined, known: object): OtherKey[] =>
    block ? numericKeys(block, false).filter(({ key }) => !(key in known)) : [];
  const others = [
    ...unknownIn(root, part(root, "rosenbrock") ? {} : blockArrays),
    ...BLOCKS.slice(0, 4).flatMap((key) => unknownIn(part(root, key), blockArrays)),
    ...unknownIn(part(root, "rosenbrock"), rosenbrock),
  ];
  const withLeftOut = (source: FileSource, keys: OtherKey[]): FileSource => {
    const note = ({ key, position }: OtherKey): string =>
      `line ${lineAt(setting.text, position)}: ${quote(key)} is left out, with no part in the tableau`;
    return withWarnings(source, keys.slice(0, 9).map(note));
  };

  const isOurs = root.get("format") === "gark-tableau/1";
  const isBare = !BLOCKS.some((key) => part(root, key));
  const hasUsualKeys = isBare && root.has("A") && root.has("b");
  const mayBeForeign = base
    ? others.length > 0 ||
      (isBare && root.has("gamma")) ||
      [base.b, base.c, base.bHat].some((list) => list && list.length !== base.A.length) ||
      (!isOurs && sumsToZero(numeralsOf(base.bHat ?? []) as Numeral[]))
    : !isOurs && !root.has("companion") && (!hasUsualKeys || isNumbers(root.get("A")!));
  if (mayBeForeign && !["williamson", "shuOsher", "rosenbrock"].some((key) => part(root, key))) {
    const block = (!root.has("explicit") && part(root, "base")) || root;
    const keys = numericKeys(block, true).filter(({ owner }) => owner !== "companion");
    const { value, error: doubt } = attempt(() => inferred(keys, described, setting));
    const outside = block === root ? [] : numericKeys(root, false);
    if (value) return withLeftOut({ ...value, ...(companion && { companion }) }, outside);
    const isTelling = doubt instanceof OtherClassError || doubt!.message.includes("two readings");
    if (isTelling || (!strict && isBare && !hasUsualKeys && keys.length > 1)) throw doubt;
  }
  if (!strict) throw error;
  // A companion's order stands in its `derivation`, and that of another method beside its arrays.
  const order = Number((companion ? part(root, "derivation") : root)?.get("order") ?? NaN);
  const isStated = Number.isInteger(order) && order >= 0;
  return withLeftOut({ ...strict, ...(isStated && { statedOrder: order }) }, others);
}
