import { at, attempt, InputError, quote } from "../../../errors.js";
import type { BlockSource, MethodSource, TableauSource } from "../../../tableau/source.js";
import { detectLanguage } from "../code/syntax/dialect.js";
import { OtherClassError } from "../roles/checks/other-classes.js";
import type { Setting } from "../roles/index.js";
import { lineAt } from "../decode.js";
import { withWarnings } from "../draft.js";
import { sumsToZero } from "../roles/parts/error-weights.js";
import { entry, list, matrix, object, part, vector } from "./fields.js";
import { rosenbrockArraysIn } from "./rosenbrock.js";
import { inferred, numeralOf, numericKeys, type JsonObject, type OtherKey } from "./other-keys.js";
import { parseJson, type Json } from "./json-syntax.js";
import { fromShuOsher, fromWilliamson } from "../low-storage.js";
import { squareMatrix } from "../shape.js";

/** A source, with the order that its file states. */
export type FileSource = MethodSource & { statedOrder?: number };

type Description = Omit<TableauSource, "base">;

const PARTS = ["A", "b", "c", "bHat", "dense"];
const BLOCKS = ["base", "implicit", "explicit", "companion", "williamson", "shuOsher"];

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
  return readObject(parseJson(text, start) as JsonObject, setting);
}

/** The documented keys are taken at their word. Other keys with numbers get a role, or a warning. */
export function readObject(root: JsonObject, setting: Setting): FileSource {
  const { text } = setting;
  checkFormat(root.get("format"));
  const described = description(root);
  if (setting.map) {
    const { source, doubt } = inferred(numericKeys(root, true), described, setting);
    if (source) return source;
    throw doubt ?? new InputError("the object has no lists of numbers");
  }
  if (part(root, "rosenbrock")) return rosenbrockObject(root, described, text);
  if (root.has("rosenbrock") && root.size === 1) {
    throw new InputError(
      '"rosenbrock": expected an object with alpha, Gamma and b, or gamma, a, C and m',
    );
  }
  const isOurs = `${root.get("format")}`.startsWith("gark-");
  const isBare = !BLOCKS.some((key) => root.get(key) instanceof Map);
  const blocks = [root, ...BLOCKS.slice(0, 4).flatMap((key) => part(root, key) ?? [])];
  const others = blocks
    .flatMap((block) => numericKeys(block, false))
    .filter(({ key }) => !PARTS.includes(key));
  const strict = attempt(() => documented(root, described));
  const { base, companion } = strict.value ?? {};
  const isUneven =
    base && [base.b, base.c, base.bHat].some((list) => list && list.length !== base.A.length);
  const isError = base?.bHat && !isOurs && sumsToZero(base.bHat.map((x) => numeralOf(x)));
  const isGammaBeside = root.has("gamma") && isBare;
  if (!strict.value || others.length > 0 || isUneven || isError || isGammaBeside) {
    const block =
      isBare || !part(root, "base") || root.has("explicit") ? root : part(root, "base")!;
    const keys = numericKeys(block, true).filter(({ owner }) => owner !== "companion");
    const isFaulty =
      !strict.value &&
      (isOurs ||
        root.has("companion") ||
        (isBare && root.has("A") && root.has("b") && !isList(root.get("A"))));
    const isForm = root.has("williamson") || root.has("shuOsher");
    const found = attempt(() => (isFaulty || isForm ? {} : inferred(keys, described, setting)));
    const [source, doubt] = [found.value?.source, found.error ?? found.value?.doubt];
    const outside = block === root ? [] : numericKeys(root, false);
    if (source) return withLeftOut({ ...source, ...(companion && { companion }) }, outside, text);
    if (doubt instanceof OtherClassError || doubt?.message.includes("two readings")) throw doubt;
    const isForeign = isBare && !(root.has("A") && root.has("b")) && keys.length > 1;
    if (!strict.value) throw (isForeign && doubt) || new InputError(strict.refusal);
  }
  return withLeftOut({ ...strict.value, ...statedOrder(root) }, others, text);
}

/** A companion's order stands in its `derivation`, and that of another method beside its arrays. */
function statedOrder(root: JsonObject): { statedOrder?: number } {
  const place = part(root, "companion") ? part(root, "derivation") : root;
  const order = Number(place?.get("order") ?? NaN);
  return Number.isInteger(order) && order >= 0 ? { statedOrder: order } : {};
}

function rosenbrockObject(root: JsonObject, described: Description, text: string): FileSource {
  const rival = ["A", ...BLOCKS].find((key) => key !== "companion" && root.has(key));
  if (rival) throw new InputError(`give "rosenbrock" or "${rival}", not both`);
  const block = part(root, "rosenbrock")!;
  const [rosenbrock, companion] = [rosenbrockArraysIn(block), companionIn(root)];
  const others = [root, block]
    .flatMap((each) => numericKeys(each, false))
    .filter(({ key }) => !(block.has(key) && key in rosenbrock));
  const source = {
    ...described,
    rosenbrock,
    ...(companion && { companion }),
    ...statedOrder(root),
  };
  return withLeftOut(source, others, text);
}

const isList = (value: Json | undefined): boolean =>
  Array.isArray(value) && value.flat().every((x) => typeof x === "string");

function withLeftOut(source: FileSource, keys: OtherKey[], text: string): FileSource {
  const notes = keys
    .slice(0, 9)
    .map(
      ({ key, position }) =>
        `line ${lineAt(text, position)}: ${quote(key)} is left out, with no part in the tableau`,
    );
  return withWarnings(source, notes);
}

function documented(root: JsonObject, described: Description): TableauSource {
  const source: TableauSource = { ...described, ...baseOf(root, described) };
  const explicit = part(root, "explicit");
  if (explicit) source.explicit = squareBlock(explicit, "explicit ");
  const companion = companionIn(root);
  return companion ? { ...source, companion } : source;
}

function companionIn(root: JsonObject): TableauSource["companion"] {
  const companion = object(root, "companion");
  if (!companion) return undefined;
  const [A, b] = [matrix(companion, "A", "companion "), list(companion, "b", "companion ")];
  return { A, b, ...furtherParts(companion, "companion "), c: list(companion, "c", "companion ") };
}

/** A Butcher tableau wins over a low-storage form beside it. */
function baseOf(root: JsonObject, scope: Description): Pick<TableauSource, "base" | "let"> {
  const [base, implicit] = [object(root, "base"), part(root, "implicit")];
  if (base && implicit) throw new InputError('give "base" or "implicit", not both');
  if (implicit) return { base: squareBlock(implicit, "implicit ") };
  if (base || root.has("A")) return { base: squareBlock(base ?? root) };
  const [williamson, shuOsher] = [object(root, "williamson"), object(root, "shuOsher")];
  if (williamson && shuOsher) throw new InputError('give "williamson" or "shuOsher", not both');
  if (!williamson && !shuOsher) {
    if (root.get("explicit") instanceof Map) {
      throw new InputError('the pair has "explicit", but no "implicit"');
    }
    return { base: squareBlock(root) };
  }
  const row = (key: string): string[] => list(williamson!, key, "williamson ");
  const rows = (key: string): string[][] => matrix(shuOsher!, key, "shuOsher ", 1);
  const converted = williamson
    ? fromWilliamson({ A: row("A"), B: row("B") }, scope)
    : fromShuOsher({ alpha: rows("alpha"), beta: rows("beta") }, scope);
  const further = { ...furtherParts(root), ...furtherParts(williamson ?? shuOsher!) };
  return { ...converted, base: { ...converted.base, ...further } };
}

function squareBlock(parent: JsonObject, block = ""): BlockSource {
  const rows = matrix(parent, "A", block);
  return {
    A: block ? at(`${block}part`, () => squareMatrix(rows, "0")) : squareMatrix(rows, "0"),
    b: list(parent, "b", block),
    ...furtherParts(parent, block),
  };
}

function furtherParts(parent: JsonObject, block = ""): Partial<BlockSource> {
  const parts: Partial<BlockSource> = {};
  for (const key of ["c", "bHat"] as const) {
    const value = parent.get(key) ?? null;
    if (value !== null) parts[key] = vector(value, block + key);
  }
  if (Array.isArray(parent.get("dense"))) parts.dense = matrix(parent, "dense", block);
  return parts;
}

function checkFormat(format: Json | undefined): void {
  if (typeof format !== "string" || !format.startsWith("gark-")) return;
  if (format === "gark-tableau/1") return;
  const advice = /^gark-tableau\/\d/.test(format) ? "; update gark-workbench" : "";
  throw new InputError(
    `the format is ${quote(format)}, but this version reads "gark-tableau/1"${advice}`,
  );
}

function description(root: JsonObject): Description {
  const result: Description = {};
  for (const key of ["name", "baseName", "citation"] as const) {
    const value = root.get(key) ?? null;
    if (typeof value === "string") result[key] = value;
    else if (value !== null) throw new InputError(`"${key}" must be a string`);
  }
  const constants = object(root, "let");
  if (constants) {
    result.let = Object.fromEntries(
      [...constants].map(([name, value]) => [name, entry(value, `let ${quote(name)}`)]),
    );
  }
  const parameters = root.get("parameters") ?? null;
  if (parameters !== null) {
    if (!Array.isArray(parameters) || parameters.some((name) => typeof name !== "string")) {
      throw new InputError('"parameters" must be a list of names');
    }
    result.parameters = parameters as string[];
  }
  const tolerance = root.get("tolerance") ?? null;
  if (tolerance !== null) {
    result.tolerance = typeof tolerance === "string" && tolerance.trim() ? Number(tolerance) : NaN;
    if (!(result.tolerance >= 0 && result.tolerance < Infinity)) {
      throw new InputError('"tolerance" must be a number that is not negative');
    }
  }
  return result;
}
