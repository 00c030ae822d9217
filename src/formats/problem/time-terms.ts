// The functions of t in a problem file: sums of vectors, each times a formula or a table.
import { at, InputError } from "../../errors.js";
import { derivative } from "../../expression/derivative.js";
import {
  compile,
  type Constants,
  parseFormula,
  type RealFunction,
  realFunction,
  TIME,
} from "../../expression/real-function.js";
import type { Problem, Vector } from "../../problems/problem.js";
import type { Json } from "../read/data/json-syntax.js";
import { type ArrayReader, fields } from "./arrays.js";
import type { Entries } from "./matrix-market.js";
import { parseTableCsv } from "./table/csv.js";
import {
  DEGREES,
  type Interpolant,
  interpolate,
  type Interpolation,
  type Sample,
} from "./table/interpolate.js";
import type { PlacedFormula } from "./time-features.js";

/** A vector times a function of t. */
export interface Term extends Partial<
  Pick<Interpolant, "breakpoints" | "smoothness" | "sampling">
> {
  vector: Pick<Entries, "rows" | "values" | "imaginary">;
  factor: RealFunction;
  formula?: PlacedFormula;
  warnings?: string[];
}

export interface Setting extends Pick<Problem, "span" | "breakpoints"> {
  reader: ArrayReader;
  size: number;
}

/** The sum of the terms at any time. It returns the same arrays on every call. */
export function sumOf(terms: Term[], size: number, complex: boolean): (t: number) => Vector {
  const [re, im] = [new Float64Array(size), new Float64Array(complex ? size : 0)];
  return (t) => {
    re.fill(0);
    im.fill(0);
    for (const { vector, factor } of terms) {
      const { rows, values, imaginary } = vector;
      const weight = factor(t);
      for (let k = 0; k < rows.length; k++) {
        re[rows[k]] += weight * values[k];
        if (imaginary) im[rows[k]] += weight * imaginary[k];
      }
    }
    return complex ? { re, im } : re;
  };
}

/** The terms of the derivative by t, unless one is a table. Their values may not be finite. */
export function derivativeTerms(terms: Term[], constants: Constants): Term[] | undefined {
  if (!terms.every(({ formula }) => formula)) return undefined;
  return terms.map(({ vector, formula }) => {
    const slope = compile(derivative(formula!.expression, "t"), constants, TIME);
    return { vector, factor: (t) => slope(t, []) };
  });
}

function inlineSamples(reader: ArrayReader, table: Json): Sample[] {
  if (!Array.isArray(table)) {
    throw new InputError("expected rows [t, value], or the name of a CSV file");
  }
  return table.map((row, i) => {
    const place = `row ${i + 1}`;
    if (!Array.isArray(row) || row.length !== 2) {
      throw new InputError(`${place}: expected [t, value]`);
    }
    const [t, value] = at(place, () => row.map((entry) => reader.number(entry)));
    return { place, t, value };
  });
}

function readTable(term: Map<string, Json>, setting: Setting, place: string): Omit<Term, "vector"> {
  const table = term.get("table")!;
  const interpolation = term.get("interpolation") ?? "quintic";
  if (term.has("formula")) throw new InputError('give "formula" or "table", not both');
  if (typeof interpolation !== "string" || !Object.hasOwn(DEGREES, interpolation)) {
    throw new InputError(`interpolation: expected one of ${Object.keys(DEGREES).join(", ")}`);
  }
  const [column, timeColumn] = ["column", "timeColumn"].map((key) => {
    const given = term.get(key) ?? undefined;
    if (given === undefined || (typeof given === "string" && typeof table === "string"))
      return given;
    throw new InputError(`${key}: expected the heading or the number of a column in a CSV file`);
  });
  const source = typeof table === "string" ? table : "table";
  const text = typeof table === "string" ? setting.reader.text(table) : undefined;
  return at(source, () => {
    const { samples, note } =
      text === undefined
        ? { samples: inlineSamples(setting.reader, table), note: undefined }
        : parseTableCsv(text, { column, timeColumn });
    const result = interpolate(samples, interpolation as Interpolation, setting);
    return {
      factor: (t) => at(place, () => result.at(t)),
      breakpoints: result.breakpoints,
      smoothness: result.smoothness,
      sampling: result.sampling,
      warnings: [note, result.warning].flatMap((x) => (x ? `${place}: ${source}: ${x}` : [])),
    };
  });
}

const TABLE_KEYS = ["table", "interpolation", "column", "timeColumn"];

/** A list of { vector, formula }, or a list with one formula for each unknown. Only g has tables. */
export function readTerms(key: "g" | "exact", value: Json, setting: Setting): Term[] {
  const { reader, size } = setting;
  const list = Array.isArray(value) ? value : [value];
  const formula = (text: Json | undefined, place: string): Omit<Term, "vector"> => {
    if (typeof text !== "string") throw new InputError("expected a formula in t, in quotes");
    const expression = parseFormula(text);
    const f = realFunction(text, reader.constants, expression);
    return { factor: (t) => at(place, () => f(t)), formula: { place, text, expression } };
  };
  const byUnknown = typeof list[0] === "string";
  if (byUnknown && list.length !== size) {
    throw new InputError(
      `expected a formula for each of the ${size} unknowns, not for ${list.length}; ` +
        'or a list of terms { "vector": ..., "formula": ... }',
    );
  }
  return list.map((item, i) => {
    const place = `${byUnknown ? "entry" : "term"} ${i + 1}`;
    const whole = `${key}: ${place}`;
    return at(place, (): Term => {
      if (byUnknown) return { vector: { rows: [i], values: [1] }, ...formula(item, whole) };
      const term = fields(item, ["vector", "formula", ...(key === "g" ? TABLE_KEYS : [])]);
      const given = term.get("vector") ?? (size === 1 && term.size > 0 ? "1" : null);
      const vector = at("vector", () => reader.vector(given, size));
      if (term.has("table")) return { vector, ...readTable(term, setting, whole) };
      const stray = TABLE_KEYS.find((name) => term.has(name));
      if (stray) throw new InputError(`"${stray}" belongs to a term with a "table"`);
      const text = term.has("formula") ? term.get("formula") : "1";
      return { vector, ...at("formula", () => formula(text, whole)) };
    });
  });
}
