// The arrays of a tableau of any class. All that walks over entries goes by the table `declared`.
import type { Exact } from "../algebra/exact.js";
import type { Matrix, Vector } from "../algebra/matrices/matrix.js";
import { type RosenbrockArrays, rosenbrockArrays } from "./rosenbrock/arrays.js";
import { blockArrays, type WeightedBlock } from "./runge-kutta/arrays.js";

/** The coefficients of a method, and of its companion where it has one. */
export interface Tableau<T = Exact> {
  /**
   * The method as it acts on y′ = Ly. In an IMEX pair this is the implicit part, and for a
   * Rosenbrock method A is α + Γ.
   */
  readonly base: WeightedBlock<T>;
  readonly companion?: WeightedBlock<T>;
  /** The explicit part of an IMEX pair, on as many stages as the base. */
  readonly explicit?: WeightedBlock<T>;
  /** The arrays of a Rosenbrock method, in the form in which they were given. */
  readonly rosenbrock?: RosenbrockArrays<T>;
}

/** A tableau whose stages are those of its `base`: a Runge-Kutta method or an IMEX pair. */
export interface RungeKuttaTableau<T = Exact> extends Tableau<T> {
  readonly rosenbrock?: undefined;
}

/** Where an entry stands. Indices count from 0; a vector has no `column`. */
export interface Place {
  block: keyof Tableau;
  part: keyof typeof blockArrays | keyof typeof rosenbrockArrays;
  row: number;
  column?: number;
}

interface Declaration {
  arrays: Partial<Record<Place["part"], "matrix" | "vector">>;
  /** What users call an array. */
  symbol(part: string): string;
}

const declared: Record<keyof Tableau, Declaration> = {
  base: { arrays: blockArrays, symbol: (part) => part },
  companion: { arrays: blockArrays, symbol: (part) => (part === "A" ? "A12" : `${part}2`) },
  explicit: { arrays: blockArrays, symbol: (part) => `explicit ${part}` },
  rosenbrock: { arrays: rosenbrockArrays, symbol: (part) => part },
};

const blocks = Object.keys(declared) as (keyof Tableau)[];

type Arrays<T> = Partial<Record<Place["part"], Vector<T> | Matrix<T>>>;

/** As users count: A[2,1], b2[3], explicit A[2,1]. */
export const placeName = ({ block, part, row, column }: Place): string =>
  `${declared[block].symbol(part)}[${row + 1}${column === undefined ? "" : `,${column + 1}`}]`;

export function entryAt<T>(tableau: Tableau<T>, { block, part, row, column }: Place): T {
  const line = (tableau[block] as Arrays<T>)[part]![row];
  return declared[block].arrays[part] === "matrix" ? (line as Vector<T>)[column!] : (line as T);
}

type Change<T, U> = (entry: T, place: Place) => U;

export function mapTableau<T, U>(
  x: RungeKuttaTableau<T>,
  change: Change<T, U>,
): RungeKuttaTableau<U>;
export function mapTableau<T, U>(x: Tableau<T>, change: Change<T, U>): Tableau<U>;
export function mapTableau<T, U>(tableau: Tableau<T>, change: Change<T, U>): Tableau<U> {
  const result: Partial<Record<keyof Tableau, Arrays<U>>> = {};
  for (const block of blocks) {
    const source = tableau[block] as Arrays<T> | undefined;
    if (!source) continue;
    const target: Arrays<U> = (result[block] = {});
    const { arrays } = declared[block];
    for (const part of Object.keys(arrays) as Place["part"][]) {
      if (!source[part]) continue;
      target[part] =
        arrays[part] === "vector"
          ? (source[part] as Vector<T>).map((x, row) => change(x, { block, part, row }))
          : (source[part] as Matrix<T>).map((entries, row) =>
              entries.map((x, column) => change(x, { block, part, row, column })),
            );
    }
  }
  return result as Tableau<U>;
}

/** The blocks that a tableau has, without the other fields of a method. */
export function blocksOf<T>(tableau: Tableau<T>): Tableau<T> {
  const present = blocks.flatMap((block) => (tableau[block] ? [[block, tableau[block]]] : []));
  return Object.fromEntries(present);
}

export function entriesOf<T>(tableau: Tableau<T>): T[] {
  const entries: T[] = [];
  mapTableau(tableau, (entry) => entries.push(entry));
  return entries;
}

export function parametersOf(tableau: Tableau): string[] {
  const names = new Set<string>();
  for (const entry of entriesOf(tableau)) for (const name of entry.parameters) names.add(name);
  return [...names].sort();
}

/** A copy with one entry replaced. The arrays that do not hold it are shared. */
export function withEntry<T, X extends Tableau<T>>(tableau: X, place: Place, value: T): X {
  const { block, part, row, column } = place;
  const array = (tableau[block] as Arrays<T>)[part]!;
  const changed =
    declared[block].arrays[part] === "vector"
      ? (array as Vector<T>).with(row, value)
      : (array as Matrix<T>).with(row, (array as Matrix<T>)[row].with(column!, value));
  return { ...tableau, [block]: { ...tableau[block], [part]: changed } };
}
