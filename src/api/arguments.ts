// What the compiler would tell a caller who has no types: a wrong argument, or a misspelt option.
import { closest, distance } from "fastest-levenshtein";
import { InputError, quote } from "../errors.js";
import table from "./signatures.json" with { type: "json" };

/** "method", "methods" (one or a list), "object", "text", the keys of options, or `null` for no check. */
type Parameter = string | string[] | null;

/** `npm run api` writes the table from the types. */
const signatures: Record<string, Parameter[]> = table.functions;

const isObject = (x: unknown): x is Record<string, unknown> => typeof x === "object" && x !== null;

/** An instance of the caller's own class may hold whatever it needs. */
const isPlain = (x: unknown): x is Record<string, unknown> =>
  isObject(x) && Object.getPrototypeOf(x) === Object.prototype;

function checkMethod(name: string, value: unknown): void {
  if (isObject(value) && isObject(value.base)) return;
  const remedy =
    typeof value === "string"
      ? `not a string; call loadMethod(${quote(value)}) for a name, or parseMethod for a tableau`
      : "as loadMethod, parseMethod or createMethod gives it";
  throw new InputError(`${name}: expected a method, ${remedy}`);
}

function unknownKeys(value: unknown, known: string[]): string[] {
  if (!isPlain(value)) return [];
  const lower = known.map((key) => key.toLowerCase());
  const own = Object.keys(value)
    .filter((key) => value[key] !== undefined && !known.includes(key))
    .map((key) => {
      const near = closest(key.toLowerCase(), lower);
      const isNear = distance(key.toLowerCase(), near) <= key.length / 3;
      const hint = isNear ? `; did you mean "${known[lower.indexOf(near)]}"?` : "";
      return `ignores the unknown key ${quote(key)}${hint}`;
    });
  const blocks = [value.companion, value.explicit].flatMap((block) => unknownKeys(block, known));
  return [...own, ...blocks, ...unknownKeys(value.problem, table.problem)];
}

/** Throws for an argument of the wrong kind, and returns the warnings. */
function check(name: string, parameter: Parameter, value: unknown): string[] {
  if (parameter === "method") checkMethod(name, value);
  if (parameter === "methods") [value].flat().forEach((each) => checkMethod(name, each));
  if (parameter === "text" && typeof value !== "string" && !ArrayBuffer.isView(value)) {
    throw new InputError(`${name}: expected the text or the bytes of a file`);
  }
  const needsObject = parameter === "object" || (Array.isArray(parameter) && value !== undefined);
  if (needsObject && !isObject(value) && typeof value !== "function") {
    const found = typeof value === "string" ? quote(value) : String(value);
    throw new InputError(`${name}: expected an object, not ${found}`);
  }
  return Array.isArray(parameter) ? unknownKeys(value, parameter).map((x) => `${name} ${x}`) : [];
}

/** A call in a loop warns once. */
const printed = new Set<string>();

/** The function with its arguments checked. Warnings go to the console, and join the result's own. */
export function checked<F extends (...args: never[]) => unknown>(name: string, action: F): F {
  const call = (...args: never[]): unknown => {
    const warnings = signatures[name].flatMap((parameter, i) => check(name, parameter, args[i]));
    for (const text of warnings) {
      if (!printed.has(text)) console.warn(`warning: ${text}`);
      printed.add(text);
    }
    const result = action(...args);
    if (warnings.length === 0 || !isPlain(result) || !Array.isArray(result.warnings)) return result;
    return { ...result, warnings: [...result.warnings, ...warnings] };
  };
  const isAsync = action.constructor.name === "AsyncFunction";
  const wrapper = isAsync ? async (...args: never[]) => call(...args) : call;
  return Object.defineProperty(wrapper, "name", { value: name }) as F;
}
