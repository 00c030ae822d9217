// The METHOD argument: a catalogue name, a file or standard input, with the values of --set.
import { existsSync, statSync } from "node:fs";
import { findMethod, suggestion } from "../../catalogue/catalogue.js";
import { at, InputError, quote } from "../../errors.js";
import { limits } from "../../limits.js";
import type { Method } from "../../tableau/method.js";
import { substitute } from "../../tableau/parameters.js";
import { withTolerance } from "../../tableau/rounding/zero-test.js";
import { warn } from "../messages.js";
import { withoutProgress } from "../progress.js";

/** The flags of every command that takes a METHOD. */
export interface MethodFlags {
  set?: string[];
  map?: string;
  tolerance?: number;
  output?: string;
}

async function standardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    if ((total += chunk.length) > limits.fileSize) break;
  }
  return Buffer.concat(chunks);
}

async function resolveMethod(argument: string, { tolerance, map }: MethodFlags): Promise<Method> {
  if (argument === "-") {
    const [{ parseMethod }, bytes] = [
      await import("../../formats/parse-method.js"),
      await withoutProgress(standardInput),
    ];
    return at("standard input", () => parseMethod(bytes, { tolerance, map }));
  }
  const isPath = /[/\\]|\.[a-z]+$/i.test(argument);
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  const known = isPath ? undefined : findMethod(argument);
  if (known) {
    if (map !== undefined)
      throw new InputError(`--map is for files, and ${argument} is in the catalogue`);
    if (isFile) warn(`${argument} is taken from the catalogue; write ./${argument} for the file`);
    return withTolerance(known, tolerance);
  }
  if (!isPath && !isFile) {
    throw new InputError(`no method or file is named ${quote(argument)}. ${suggestion(argument)}`);
  }
  return (await import("../../node/method-file.js")).readMethodFile(argument, { tolerance, map });
}

/** The names and values of the --set flags. */
export const assignments = (set: string[]): [string, string][] =>
  set.map((text) => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(text) ?? [];
    if (!name) throw new InputError(`--set takes NAME=VALUE, not ${quote(text)}`);
    return [name, value];
  });

/** LaTeX writes t1 and t_1 alike, so either spelling sets a parameter that was read from it. */
function parameterFor({ parameters }: Method, name: string): string {
  const alike = parameters.filter((x) => x.replace(/_(?=\d+$)/, "") === name);
  return alike.length === 1 ? alike[0] : name;
}

export function withValues(method: Method, values: [string, string][]): Method {
  if (values.length === 0) return method;
  const named = values.map(([name, value]) => [parameterFor(method, name), value]);
  return at("--set", () => substitute(method, Object.fromEntries(named)));
}

/** The method that a METHOD argument names. Its warnings go to standard error. */
export async function readMethod(argument: string, flags: MethodFlags = {}): Promise<Method> {
  const method = await resolveMethod(argument, flags);
  method.warnings.forEach(warn);
  return withValues(method, assignments(flags.set ?? []));
}

/** The words that name the same method in another command. */
export const methodWords = (
  argument: string,
  { set = [], map, tolerance }: MethodFlags,
): string[] => [
  argument,
  ...set.flatMap((value) => ["--set", value]),
  ...(map === undefined ? [] : ["--map", map]),
  ...(tolerance === undefined ? [] : ["--tolerance", String(tolerance)]),
];
