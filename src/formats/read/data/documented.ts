// The documented keys of a tableau file, which are taken at their word. Errors name the field.
import { at, InputError, quote } from "../../../errors.js";
import { parseExpression } from "../../../expression/parse.js";
import { limits } from "../../../limits.js";
import type { RosenbrockArrays } from "../../../tableau/rosenbrock/arrays.js";
import type { MethodSource, TableauSource } from "../../../tableau/source.js";
import { checkStages, isTriangle, padded, squareMatrix } from "../shape.js";
import type { Json } from "./json-syntax.js";
import {
  numeralsOf,
  part,
  withDecimalPoint,
  withDescription,
  type Description,
  type JsonObject,
} from "./other-keys.js";

type Read = (value: Json, place: string) => unknown;

function entry(value: Json, place: string): string {
  if (typeof value === "string") return withDecimalPoint(value);
  const found = Array.isArray(value) ? "a list" : value instanceof Map ? "an object" : value;
  throw new InputError(`${place} is ${found}, not a number or a formula`);
}

function list(value: Json, place: string): string[] {
  if (!Array.isArray(value)) throw new InputError(`${place} must be a list`);
  if (value.length <= limits.stages)
    return value.map((x, j) => entry(x, `entry ${j + 1} of ${place}`));
  throw new InputError(`${place} has more entries than the limit of ${limits.stages} stages`);
}

function matrix(value: Json, place: string): string[][] {
  if (!Array.isArray(value)) throw new InputError(`${place} must be a list of rows`);
  checkStages(value.length - +place.startsWith("shuOsher"));
  return value.map((row, i) => list(row, `row ${i + 1} of ${place}`));
}

const full: Read = (value, place) => {
  const [R, block] = [matrix(value, place), place.slice(0, -1)];
  return block ? at(`${block}part`, () => squareMatrix(R, "0")) : squareMatrix(R, "0");
};

/** Zeros at the ends of rows may be left out. Other lengths are refused when the method is built. */
const triangle: Read = (value, place) => {
  const R = matrix(value, place);
  return isTriangle(R.map((row) => row.length)) ? R.map((row) => padded(row, R.length, "0")) : R;
};

/** `"dense": true` is a remark. */
const dense: Read = (value, place) => (Array.isArray(value) ? matrix(value, place) : undefined);
const gamma: Read = (value, place) => list(Array.isArray(value) ? value : [value], place);
const FURTHER = { c: list, bHat: list, dense };

type Keys = Record<string, Read>;

function fields<T>(parent: JsonObject, block: string, required: Keys, optional: Keys = FURTHER): T {
  const found = Object.entries({ ...required, ...optional }).map(([key, read]) => {
    const value = parent.get(key) ?? null;
    if (value !== null || !required[key])
      return [key, value === null ? undefined : read(value, block + key)];
    const similar = [...parent.keys()].find(
      (k) => k !== key && k.toUpperCase() === key.toUpperCase(),
    );
    const hint = similar ? ` (it has "${similar}", and letter case matters)` : "";
    throw new InputError(`the ${block || "JSON "}object has no "${key}"${hint}`);
  });
  return Object.fromEntries(found.filter(([, value]) => value !== undefined));
}

function object(parent: JsonObject, key: string): JsonObject | undefined {
  const value = parent.get(key) ?? undefined;
  if (value === undefined || value instanceof Map) return value;
  throw new InputError(`"${key}" must be an object`);
}

export function documented(root: JsonObject, described: Description): MethodSource {
  const [explicit, companion] = [part(root, "explicit"), object(root, "companion")];
  return {
    ...described,
    ...(part(root, "rosenbrock") ? { rosenbrock: rosenbrockIn(root) } : baseIn(root, described)),
    ...(explicit && { explicit: fields(explicit, "explicit ", { A: full, b: list }) }),
    ...(companion && {
      companion: fields(companion, "companion ", { A: matrix, b: list, c: list }),
    }),
  };
}

/** A Butcher tableau wins over a low-storage form beside it. */
function baseIn(root: JsonObject, described: Description): TableauSource {
  const [base, implicit] = [object(root, "base"), part(root, "implicit")];
  if (base && implicit) throw new InputError('give "base" or "implicit", not both');
  const isButcher = base || implicit || root.has("A");
  const [williamson, shuOsher] = isButcher
    ? []
    : [object(root, "williamson"), object(root, "shuOsher")];
  if (williamson && shuOsher) throw new InputError('give "williamson" or "shuOsher", not both');
  if (williamson || shuOsher) {
    const form = williamson
      ? fields<object>(williamson, "williamson ", { A: list, B: list }, {})
      : fields<object>(shuOsher!, "shuOsher ", { alpha: matrix, beta: matrix }, {});
    // Each entry becomes a part of longer ones, so it must be whole itself.
    for (const [key, array] of Object.entries(form))
      for (const text of array.flat()) at(`${quote(text)} in ${key}`, () => parseExpression(text));
    const arrays = Object.entries(form).map(([key, array]) => [key, numeralsOf(array)]);
    const source = withDescription(
      { A: [], b: [], lowStorage: Object.fromEntries(arrays) },
      described,
    );
    const further = [root, williamson ?? shuOsher!].map((parent) => fields(parent, "", {}));
    return { ...source, base: Object.assign((source as TableauSource).base, ...further) };
  }
  if (!isButcher && part(root, "explicit"))
    throw new InputError('the pair has "explicit", but no "implicit"');
  if (root.has("rosenbrock") && root.size === 1)
    throw new InputError(`"rosenbrock": expected an object with ${FORMS}`);
  return {
    base: fields(implicit ?? base ?? root, implicit ? "implicit " : "", { A: full, b: list }),
  };
}

const FORMS = "alpha, Gamma and b, or gamma, a, C and m";

function rosenbrockIn(root: JsonObject): RosenbrockArrays<string> {
  const rival = ["A", ...BLOCKS].find((key) => key !== "companion" && root.has(key));
  if (rival) throw new InputError(`give "rosenbrock" or "${rival}", not both`);
  const block = part(root, "rosenbrock")!;
  const original = ["Gamma", "b", "bHat"].find((key) => block.has(key));
  const transformed = ["C", "m", "mHat"].find((key) => block.has(key));
  if (original && transformed)
    throw new InputError(
      `"${original}" and "${transformed}" belong to different forms; give ${FORMS}`,
    );
  return transformed
    ? fields(block, "rosenbrock ", { gamma, a: triangle, C: triangle, m: list }, { mHat: list })
    : fields(block, "rosenbrock ", { alpha: triangle, Gamma: triangle, b: list }, { bHat: list });
}

export const BLOCKS = ["base", "implicit", "explicit", "companion", "williamson", "shuOsher"];

export function description(root: JsonObject): Description {
  const format = `${root.get("format")}`;
  if (format.startsWith("gark-") && format !== "gark-tableau/1") {
    const advice = /^gark-tableau\/\d/.test(format) ? "; update gark-workbench" : "";
    throw new InputError(
      `the format is ${quote(format)}, but this version reads "gark-tableau/1"${advice}`,
    );
  }
  const text: Read = (value, key) => {
    if (typeof value === "string") return value;
    throw new InputError(`"${key}" must be a string`);
  };
  const parameters: Read = (names) => {
    if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names;
    throw new InputError('"parameters" must be a list of names');
  };
  const tolerance: Read = (value) => {
    if (typeof value === "string" && value.trim() && +value >= 0 && +value < Infinity)
      return +value;
    throw new InputError('"tolerance" must be a number that is not negative');
  };
  const constants: Read = () =>
    Object.fromEntries(
      [...object(root, "let")!].map(([key, x]) => [key, entry(x, `let ${quote(key)}`)]),
    );
  const names = { name: text, baseName: text, citation: text };
  return fields(root, "", {}, { ...names, let: constants, parameters, tolerance });
}
