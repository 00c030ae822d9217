import type { RosenbrockArrays } from "./rosenbrock/arrays.js";

/** One block of coefficients, each an expression as text. */
export interface BlockSource {
  /** Full rows: omitted zeros are filled in. */
  A: string[][];
  b: string[];
  c?: string[];
  bHat?: string[];
  /** Row i holds the coefficients of θ, θ², … in b_i(θ). */
  dense?: string[][];
}

/** A tableau as text, before any entry is evaluated: what every reader produces. */
export interface TableauSource {
  name?: string;
  baseName?: string;
  citation?: string;
  /** Named constants, in order. Each may use earlier ones. */
  let?: Record<string, string>;
  /** Free symbols. */
  parameters?: string[];
  /** The largest residual that counts as zero, in place of the one that the digits give. */
  tolerance?: number;
  /** In an IMEX pair, the implicit part. */
  base: BlockSource;
  companion?: BlockSource & { c: string[] };
  /** The explicit part of an IMEX pair. */
  explicit?: BlockSource;
  /** What the reader had to assume or leave out. */
  warnings?: string[];
}

/** A Rosenbrock method as text. Its base follows from these arrays, whose rows are full. */
export interface RosenbrockSource extends Omit<TableauSource, "base" | "explicit"> {
  rosenbrock: RosenbrockArrays<string>;
}

export type MethodSource = TableauSource | RosenbrockSource;
