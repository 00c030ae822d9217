import { at, checkWhole, InputError, quote } from "../../errors.js";
import type { Constants } from "../../expression/real-function.js";
import { checkStepCount } from "../../integration/options.js";
import { indices } from "../../linear/sparse.js";
import type { Problem, Vector } from "../../problems/problem.js";
import { oneLine } from "../../tableau/build.js";
import { type Json, parseJson } from "../read/data/json-syntax.js";
import { ArrayReader, fields, type ReadFile, textOf, triplets } from "./arrays.js";
import { withoutFence } from "./fence.js";
import type { Entries } from "./matrix-market.js";
import { readNonlinearTerm } from "./nonlinear-term.js";
import { type PlacedFormula, timeFeatures } from "./time-features.js";
import { derivativeTerms, readTerms, sumOf, type Term } from "./time-terms.js";

const FORMAT = "gark-problem/1";
const KEYS = [
  ..."format name description let L M g f y0 span exact".split(" "),
  ..."breakpoints kinds steps forcingOutsideSpan".split(" "),
];

export interface ProblemOptions {
  /** The name, if the problem has none of its own. */
  name?: string;
  /** Gives the Matrix Market and CSV files that the problem names. */
  readFile?: ReadFile;
}

function define(reader: ArrayReader, constants: Map<string, number>, value: Json): void {
  if (!(value instanceof Map)) throw new InputError('expected an object, such as { "k": 0.1 }');
  for (const [name, entry] of value) {
    if (name === "t" || name === "pi" || !/^[\p{L}_][\p{L}\d_]*$/u.test(name)) {
      throw new InputError(`${quote(name)} cannot name a constant`);
    }
    constants.set(
      name,
      at(name, () => reader.number(entry)),
    );
  }
}

function readNumbers(reader: ArrayReader, value: Json): number[] {
  if (!Array.isArray(value)) throw new InputError("expected a list of numbers");
  return value.map((entry, i) => at(`entry ${i + 1}`, () => reader.number(entry)));
}

function readSpan(reader: ArrayReader, value: Json): [number, number] {
  const [t0, tf, ...more] = readNumbers(reader, value);
  if (t0 < tf && more.length === 0) return [t0, tf];
  throw new InputError("expected [t0, tf] with t0 < tf");
}

/** A lone number is a list of one. */
function readBreakpoints(reader: ArrayReader, value: Json): number[] {
  return readNumbers(reader, typeof value === "string" ? [value] : value);
}

/** { "pressure": [first, last] }, with the unknowns counted from 1. */
function readKinds(reader: ArrayReader, value: Json, size: number): Problem["kinds"] {
  if (!(value instanceof Map)) {
    throw new InputError('expected an object, such as { "velocity": [1, 40] }');
  }
  const range = (entry: Json): Int32Array => {
    const [first, last, ...more] = readNumbers(reader, entry);
    if (last === undefined || more.length > 0) throw new InputError("expected [first, last]");
    checkWhole("the first unknown", first, 1, size);
    return indices(checkWhole("the last unknown", last, first, size)).subarray(first - 1);
  };
  return Object.fromEntries(
    [...value].map(([name, entry]) => [oneLine(name), at(name, () => range(entry))]),
  );
}

/** What the formulas and tables in g and f add to the problem. */
function fromTerms(
  g: Term[],
  f: PlacedFormula[],
  constants: Constants,
  { span, breakpoints: declared = [] }: Pick<Problem, "span" | "breakpoints">,
): Partial<Problem> {
  const formulas = g.flatMap((term) => term.formula ?? []).concat(f);
  const features = timeFeatures(
    formulas,
    g.flatMap((term) => term.sampling ?? []),
    constants,
    span,
  );
  const sources = [...g, features];
  const breakpoints = [...new Set(sources.flatMap((x) => x.breakpoints ?? []).concat(declared))];
  const smoothness = g.reduce((least, x) => Math.min(least, x.smoothness ?? Infinity), Infinity);
  const warnings = sources.flatMap((x) => x.warnings ?? []);
  return {
    stepLimit: features.stepLimit,
    ...(breakpoints.length > 0 && { breakpoints: breakpoints.sort((a, b) => a - b) }),
    ...(smoothness < Infinity && { smoothness }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** With f, a file may leave L out. y0 then gives the size. */
function zeroMatrix(file: Map<string, Json>, reader: ArrayReader): Entries {
  if (!file.has("y0")) throw new InputError('give "L" or "y0", to set the number of unknowns');
  const size = at("y0", () => reader.vector(file.get("y0")!).height);
  return { height: size, width: size, rows: [], columns: [], values: [] };
}

function expect<T extends Json>(valid: (value: Json) => boolean, wanted: string) {
  return (value: Json): T => {
    if (valid(value)) return value as T;
    throw new InputError(`expected ${wanted}`);
  };
}

/** Reads a problem from the text or the bytes of a JSON problem file. */
export function parseProblem(content: string | Uint8Array, options: ProblemOptions = {}): Problem {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new InputError("expected the text or the bytes of a problem file");
  }
  const text = withoutFence(textOf(content));
  if (!text.includes("{")) throw new InputError("a problem file is a JSON object, and this is not");
  const file = fields(parseJson(text, 0), KEYS);
  const optional = <T>(key: string, read: (value: Json) => T): T | undefined =>
    (file.get(key) ?? null) === null ? undefined : at(key, () => read(file.get(key)!));
  const missing = (key: string): never => {
    throw new InputError(`"${key}" is missing`);
  };

  optional(
    "format",
    expect((value) => value === FORMAT, `"${FORMAT}"`),
  );
  const name = optional(
    "name",
    expect<string>((value) => typeof value === "string", "a string"),
  );
  const constants = new Map<string, number>();
  const reader = new ArrayReader(constants, options.readFile);
  optional("let", (value) => define(reader, constants, value));
  const span = optional("span", (value) => readSpan(reader, value)) ?? missing("span");
  const L =
    optional("L", (value) => reader.matrix(value)) ??
    (file.has("f") ? zeroMatrix(file, reader) : undefined) ??
    missing("L");
  const size = L.height;
  const M = optional("M", (value) => reader.matrix(value, size));
  const breakpoints = optional("breakpoints", (value) => readBreakpoints(reader, value));
  const [g, exact] = (["g", "exact"] as const).map((key) =>
    optional(key, (value) => readTerms(key, value, { reader, size, span, breakpoints })),
  );
  const { formulas, ...nonlinear } =
    optional("f", (value) => readNonlinearTerm(reader, value, size)) ??
    readNonlinearTerm(reader, [], size);
  const kinds = optional("kinds", (value) => readKinds(reader, value, size));
  const y0 = optional("y0", (value) => [{ vector: reader.vector(value, size), factor: () => 1 }]);
  const steps = optional("steps", (value) => readNumbers(reader, value));
  if (steps?.length === 0) throw new InputError("steps: the list is empty");
  steps?.forEach(checkStepCount);
  if (nonlinear.f && reader.complex) {
    throw new InputError("f: its formulas are real, and so all the problem's data must be");
  }
  const isFlag = expect<boolean>((value) => typeof value === "boolean", "true or false");
  const sum = (terms: Term[]): ((t: number) => Vector) => sumOf(terms, size, reader.complex);
  const slopes = g && derivativeTerms(g, constants);
  return {
    name: oneLine(name) || oneLine(options.name),
    L: triplets(L),
    M: M && triplets(M),
    g: g && sum(g),
    dgdt: slopes && sum(slopes),
    y0: sum(y0 ?? exact ?? missing("y0"))(span[0]),
    span,
    exact: exact && sum(exact),
    forcingOutsideSpan: optional("forcingOutsideSpan", isFlag),
    steps,
    ...nonlinear,
    ...(kinds && { kinds }),
    ...fromTerms(g ?? [], formulas, constants, { span, breakpoints }),
  };
}
