import { InputError, isRefusal, quote } from "../../errors.js";
import { UnassignedArrays } from "../../formats/read/roles/checks/refusal.js";
import type { Failure } from "../protocol.js";

const fields = new WeakMap<Error, Failure["field"]>();

/** Runs `action`, and attributes a refusal to a field. */
export function inField<T>(
  field: Failure["field"] | ((error: Error) => Failure["field"]),
  action: () => T,
): T {
  try {
    return action();
  } catch (error) {
    if (isRefusal(error)) fields.set(error, typeof field === "function" ? field(error) : field);
    throw error;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof UnassignedArrays) {
    const { reason, arrays, map } = error;
    return { message: reason, field: fields.get(error), arrays, map };
  }
  if (isRefusal(error)) return { message: error.message, field: fields.get(error) };
  return { message: `this is a fault in the workbench itself: ${error}` };
}

export function numberIn(text = ""): number | undefined {
  if (text.trim() === "") return undefined;
  const value = Number(text.replaceAll("−", "-"));
  if (Number.isFinite(value)) return value;
  throw new InputError(`${quote(text)} is not a number`);
}

export const numbersIn = (text = ""): number[] =>
  text.split(/[,;\s]+/).flatMap((word) => numberIn(word) ?? []);
