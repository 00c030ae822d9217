// The key "f" of a problem file, with its Jacobian from the derivatives of the formulas.
import { at, InputError, quote } from "../../errors.js";
import { derivative } from "../../expression/derivative.js";
import { type Expression, subexpressions } from "../../expression/parse.js";
import {
  compile,
  type Constants,
  parseFormula,
  TIME,
  type Variables,
} from "../../expression/real-function.js";
import { vectorFunction } from "../../expression/vector-function.js";
import { fromTriplets, identity, multiply, onCommonPattern } from "../../linear/sparse.js";
import { addScaled } from "../../linear/vector.js";
import type { Problem } from "../../problems/problem.js";
import type { Json } from "../read/data/json-syntax.js";
import { type ArrayReader, fields, triplets } from "./arrays.js";
import type { PlacedFormula } from "./time-features.js";

type NonlinearTerm = Pick<Problem, "f" | "jacobian" | "dfdt"> & { formulas: PlacedFormula[] };

/** Newton's method needs only an approximate Jacobian, so an infinite slope, as of √y at 0, is 0. */
const finite = (slope: number): number => (Number.isFinite(slope) ? slope : 0);

function readFormula(value: Json | undefined, constants: Constants): [Expression, string[]] {
  if (typeof value !== "string") throw new InputError("expected a formula in y, in quotes");
  const expression = parseFormula(value);
  const names = subexpressions(expression).flatMap((x) => (x.kind === "name" ? x.name : []));
  const unknowns = [...new Set(names)].filter((name) => /^y\d*$/.test(name));
  const clash = unknowns.find((name) => constants.has(name));
  if (!clash) return [expression, unknowns];
  throw new InputError(`${quote(clash)} is an unknown here; give the constant another name`);
}

/** Σ matrix · formula(y), each formula acting on every unknown. */
function sumOfTerms(reader: ArrayReader, list: Json[], size: number): NonlinearTerm {
  const { constants } = reader;
  const terms = list.map((item, i) =>
    at(`term ${i + 1}`, () => {
      const term = fields(item, ["formula", "matrix"]);
      const expression = at("formula", () => {
        const [formula, unknowns] = readFormula(term.get("formula"), constants);
        const other = unknowns.find((name) => name !== "y");
        if (other) {
          throw new InputError(
            `a term acts on each unknown y; for ${other}, give one formula for each unknown`,
          );
        }
        // This refuses the names and functions that are not known.
        compile(formula, constants, (name) => TIME(name === "y" ? "t" : name));
        return formula;
      });
      const given = term.get("matrix") ?? null;
      const entries = given === null ? undefined : at("matrix", () => reader.matrix(given, size));
      return {
        formula: { place: `f: term ${i + 1}`, text: term.get("formula") as string, expression },
        value: vectorFunction(expression, constants, size),
        slope: vectorFunction(derivative(expression, "y"), constants, size),
        rate: vectorFunction(derivative(expression, "t"), constants, size),
        matrix: entries && fromTriplets(triplets(entries)),
      };
    }),
  );

  const matrices = terms.map(({ matrix }) => matrix ?? identity(size));
  const pattern = matrices.reduce((union, matrix) => onCommonPattern(union, matrix)[0]);
  const weights = matrices.map((matrix) => onCommonPattern(pattern, matrix)[1].values);
  const { rowStart, columns } = pattern;
  const jacobian = { size, rowStart, columns, values: new Float64Array(columns.length) };
  const [sum, entries, product] = [0, 1, 2].map(() => new Float64Array(size));
  const sumOf = (part: "value" | "rate") => (t: number, y: Float64Array) => {
    terms.forEach((term, k) => {
      const out = k === 0 ? sum : product;
      term[part](t, y, term.matrix ? entries : out);
      if (term.matrix) multiply(term.matrix, entries, out);
      if (k > 0) addScaled(sum, 1, product);
    });
    return sum;
  };
  return {
    formulas: terms.map(({ formula }) => formula),
    f: sumOf("value"),
    dfdt: sumOf("rate"),
    jacobian: (t, y) => {
      const values = jacobian.values.fill(0);
      terms.forEach(({ slope }, k) => {
        slope(t, y, entries);
        const weight = weights[k];
        for (let m = 0; m < values.length; m++)
          values[m] += weight[m] * finite(entries[columns[m]]);
      });
      return jacobian;
    },
  };
}

/** One formula in y1, y2, … for each unknown. */
function byUnknown({ constants }: ArrayReader, list: Json[], size: number): NonlinearTerm {
  if (list.length !== size) {
    throw new InputError(
      `expected a formula for each of the ${size} unknowns, not for ${list.length}; ` +
        'or a list of terms { "formula": ..., "matrix": ... }',
    );
  }
  const indexOf = (name: string): number => Number(name.slice(1)) - 1;
  const variables: Variables = (name) => {
    if (!/^y\d*$/.test(name)) return TIME(name);
    const index = indexOf(name);
    if (name === `y${index + 1}` && index >= 0 && index < size) return (_, y) => y[index];
    const hint = name === "y" ? '; a formula for every unknown is written { "formula": ... }' : "";
    throw new InputError(`${quote(name)} is not one of the unknowns y1 to y${size}${hint}`);
  };
  const rows = list.map((item, i) =>
    at(`entry ${i + 1}`, () => {
      const [formula, unknowns] = readFormula(item, constants);
      const value = compile(formula, constants, variables);
      const slopes = unknowns
        .toSorted((a, b) => indexOf(a) - indexOf(b))
        .map((name) => ({
          row: i,
          column: indexOf(name),
          slope: compile(derivative(formula, name), constants, variables),
        }));
      return {
        value,
        rate: compile(derivative(formula, "t"), constants, variables),
        slopes,
        formula: { place: `f: entry ${i + 1}`, text: item as string, expression: formula },
      };
    }),
  );
  const slopes = rows.flatMap((row) => row.slopes);
  const jacobian = fromTriplets({
    size,
    rows: slopes.map(({ row }) => row),
    columns: slopes.map(({ column }) => column),
    values: slopes.map(() => 0),
  });
  const result = new Float64Array(size);
  return {
    formulas: rows.map(({ formula }) => formula),
    f: (t, y) => {
      for (let i = 0; i < size; i++) result[i] = rows[i].value(t, y);
      return result;
    },
    dfdt: (t, y) => rows.map(({ rate }) => rate(t, y)),
    jacobian: (t, y) => {
      slopes.forEach(({ slope }, k) => (jacobian.values[k] = finite(slope(t, y))));
      return jacobian;
    },
  };
}

/** A list of { formula, matrix }, or a list with one formula for each unknown. */
export function readNonlinearTerm(reader: ArrayReader, value: Json, size: number): NonlinearTerm {
  const list = Array.isArray(value) ? value : [value];
  if (list.length === 0) return { formulas: [] };
  if (typeof list[0] !== "string") return sumOfTerms(reader, list, size);
  const isLoneTerm = list.length === 1 && readFormula(list[0], reader.constants)[1].includes("y");
  if (isLoneTerm) return sumOfTerms(reader, [new Map([["formula", list[0]]])], size);
  return byUnknown(reader, list, size);
}
