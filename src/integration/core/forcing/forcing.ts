import type { Step } from "../step.js";

/** A known term of one step, such as g, as a combination of vectors. */
export interface Source {
  /** The weight of each vector in each stage and in the step, as `forcingWeights` gives them. */
  weights: number[][];
  /** Vector j. It is asked for only if it has a weight. */
  term(j: number): Float64Array;
  /** The stage forcing: row i gives the term's value in stage i. Error estimates take it as a slope. */
  G?: number[][];
}

/** How g enters the steps. */
export interface Forcing<S extends Source = Source> {
  /** The source is valid until the next call. */
  over(step: Step): S;
}
