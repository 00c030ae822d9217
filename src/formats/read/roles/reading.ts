// What the search for roles works with.
import type { Numeral } from "../numeral.js";
import type { NamedArray } from "../variables.js";
import type { Layout, LayoutWord } from "./matrix/layouts.js";

export interface Choice {
  /** Absent for `none`, and for weights that are the `last-row` of A. */
  array?: NamedArray;
  words: LayoutWord[];
}

export type Choices = Partial<Record<string, Choice>>;

/** What may serve one matrix. */
export interface Pool {
  arrays: NamedArray[];
  vectors: NamedArray[];
  diagonals: NamedArray[];
  choices: Choices;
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
  /** The order, or the one that a single changed entry would give. */
  order: number;
  /** A and b with that change. They show the roles of further arrays, and are never the result. */
  intended: { A: number[][]; b: number[]; isOwn?: boolean };
  nodes?: Nodes;
  /** The map, or the names and the shapes, leave no doubt. It stands even if the numbers are wrong. */
  isSettled?: boolean;
  /** The order conditions chose it from several. */
  brokeTie?: boolean;
  /** A different reading that fits as well. */
  rival?: Reading;
}

export const isLastRow = ({ weights, layout }: Pick<Reading, "weights" | "layout">): boolean =>
  !weights && !layout.weights;
