// The object under "rosenbrock", in either form.
import { InputError } from "../../../errors.js";
import type { RosenbrockArrays } from "../../../tableau/rosenbrock/arrays.js";
import { isTriangle, padded } from "../shape.js";
import { entry, matrix, required, vector } from "./fields.js";
import type { JsonObject } from "./other-keys.js";

const NAME = "rosenbrock ";

export function rosenbrockArraysIn(block: JsonObject): RosenbrockArrays<string> {
  const list = (key: string): string[] => vector(required(block, key, NAME), key);
  const optional = (key: string): object =>
    (block.get(key) ?? null) === null ? {} : { [key]: list(key) };
  // Zeros at the ends of rows may be left out. Other lengths are refused when the method is built.
  const square = (key: string): string[][] => {
    const rows = matrix(block, key, NAME);
    const isShort = isTriangle(rows.map((row) => row.length));
    return isShort ? rows.map((row) => padded(row, rows.length, "0")) : rows;
  };
  const [original, transformed] = [
    ["Gamma", "b", "bHat"],
    ["C", "m", "mHat"],
  ].map((keys) => keys.find((key) => block.has(key)));
  if (original && transformed) {
    throw new InputError(
      `"${original}" and "${transformed}" belong to different forms; give alpha, Gamma and b, or gamma, a, C and m`,
    );
  }
  if (!transformed) {
    return { alpha: square("alpha"), Gamma: square("Gamma"), b: list("b"), ...optional("bHat") };
  }
  const given = required(block, "gamma", NAME);
  const gamma = Array.isArray(given) ? list("gamma") : [entry(given, "gamma")];
  return { gamma, a: square("a"), C: square("C"), m: list("m"), ...optional("mHat") };
}
