// What the search for roles works with.
import type { Numeral } from "../numeral.js";
import type { NamedArray } from "../variables.js";
import type { Conditions } from "./conditions.js";
import type { Layout } from "./matrix/layouts.js";

/** The one array that --map gives a role, or none for `none` and `last-row`. */
export type Choices = Partial<Record<string, NamedArray[]>>;

/** What may serve one matrix. */
export interface Pool {
  arrays: NamedArray[];
  vectors: NamedArray[];
  diagonals: NamedArray[];
  choices: Choices;
  /** How the language fills a matrix. */
  byColumns?: boolean;
}

export interface Nodes {
  /** Absent where the nodes stand in the matrix. */
  array?: NamedArray;
  /** Blank where the input leaves a node out. */
  c: Numeral[];
  /** How many nodes other than 0 are the row sums, and how many nodes are not. */
  hits: number;
  misses: number;
  /** The hits show that these are the nodes, and the misses are few enough to be typos. */
  agree: boolean;
}

export interface Reading {
  matrix: NamedArray;
  layout: Layout;
  /** Absent where the weights stand in the matrix. */
  weights?: NamedArray;
  b: Numeral[];
  /** The weights are the last row of A. */
  isLastRow?: boolean;
  nodes?: Nodes;
  /** The order, or the one that a single changed entry would give. */
  order: number;
  /** A and b with that change. They show the roles of further arrays, and are never the result. */
  intended: { A: number[][]; b: number[]; isOwn?: boolean };
  /** The map, or the names and the shapes, leave no doubt. It stands even if the numbers are wrong. */
  isSettled?: boolean;
  /** The order conditions chose it from several. */
  brokeTie?: boolean;
}

/** A reading with one more stage, at the new value, which serves error estimates and interpolants. */
export type Extended = Reading & { extended: Numeral[][]; conditions: Conditions };
