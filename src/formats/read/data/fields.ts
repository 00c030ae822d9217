// The fields of a JSON object as lists of entries. Errors name the field.
import { InputError } from "../../../errors.js";
import { limits } from "../../../limits.js";
import { checkStages } from "../shape.js";
import type { Json } from "./json-syntax.js";
import { withDecimalPoint, type JsonObject } from "./other-keys.js";

export function object(parent: JsonObject, key: string): JsonObject | undefined {
  const value = parent.get(key) ?? undefined;
  if (value === undefined || value instanceof Map) return value;
  throw new InputError(`"${key}" must be an object`);
}

/** "explicit": true is a remark, not a part. */
export function part(parent: JsonObject, key: string): JsonObject | undefined {
  const value = parent.get(key);
  return value instanceof Map ? value : undefined;
}

export function required(parent: JsonObject, key: string, block = ""): Json {
  const value = parent.get(key) ?? null;
  if (value !== null) return value;
  const similar = [...parent.keys()].find(
    (k) => k !== key && k.toUpperCase() === key.toUpperCase(),
  );
  const hint = similar ? ` (it has "${similar}", and letter case matters)` : "";
  throw new InputError(`the ${block || "JSON "}object has no "${key}"${hint}`);
}

export function matrix(parent: JsonObject, key: string, block = "", extraRows = 0): string[][] {
  const rows = required(parent, key, block);
  if (!Array.isArray(rows)) throw new InputError(`${block}${key} must be a list of rows`);
  checkStages(rows.length - extraRows);
  return rows.map((row, i) => vector(row, `row ${i + 1} of ${block}${key}`));
}

export const list = (parent: JsonObject, key: string, block = ""): string[] =>
  vector(required(parent, key, block), block + key);

export function vector(value: Json, place: string): string[] {
  if (!Array.isArray(value)) throw new InputError(`${place} must be a list`);
  if (value.length > limits.stages) {
    throw new InputError(`${place} has more entries than the limit of ${limits.stages} stages`);
  }
  return value.map((item, j) => entry(item, `entry ${j + 1} of ${place}`));
}

export function entry(value: Json, place: string): string {
  if (typeof value === "string") return withDecimalPoint(value);
  const found = Array.isArray(value) ? "a list" : value instanceof Map ? "an object" : value;
  throw new InputError(`${place} is ${found}, not a number or a formula`);
}
