import type { Pencil } from "../linear/pencil.js";
import type { SparseMatrix, Triplets } from "../linear/sparse.js";

export type { SparseMatrix, Triplets };

export type Vector = ArrayLike<number> | { re: ArrayLike<number>; im: ArrayLike<number> };

type Rows = readonly ArrayLike<number>[];

/** A square matrix: dense rows, real or complex, or one of the two sparse forms. */
export type ProblemMatrix = Rows | { re: Rows; im: Rows } | Triplets | SparseMatrix;

/** The product L y. It gets the imaginary part of y if the problem is complex. */
export type LinearOperator = (y: Float64Array, imaginary?: Float64Array) => Vector;

/** A function of the time and the solution. It must not change its arguments. */
export type StateFunction<T> = (t: number, y: Float64Array, imaginary?: Float64Array) => T;

/** The places, numbered from 0, where a matrix may have entries. */
export interface Pattern {
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
}

/**
 * @internal h, or a shorter step from (t, y), so that its samples show all that g and f do in it.
 * It serves one run, whose steps it must be given in order. With the `end` of a step that was tried,
 * it is below h only if the way there crosses a pole.
 */
export type StepLimit = (t: number, h: number, y: Float64Array, end?: Float64Array) => number;

/** M y′ = L y + g(t) + f(t, y). It is complex if L, M or y0 is. */
export interface Problem {
  name?: string;
  /** A function serves explicit bases only. */
  L: ProblemMatrix | LinearOperator;
  /** The mass matrix; the identity if absent. */
  M?: ProblemMatrix;
  /** The forcing; zero if absent. It may return the same array on every call. */
  g?: (t: number) => Vector;
  /** The nonlinear term; zero if absent. It may return the same array on every call. */
  f?: StateFunction<Vector>;
  /** ∂f/∂y, which may be the same object on every call. Without it, differences of f are taken. */
  jacobian?: StateFunction<ProblemMatrix>;
  /** Where ∂f/∂y may have entries, so that one difference of f gives many columns. */
  sparsity?: Pattern;
  /** g′(t) and ∂f/∂t, for Rosenbrock methods. Without them, differences are taken. */
  dgdt?: (t: number) => Vector;
  dfdt?: StateFunction<Vector>;
  y0: Vector;
  /** [t0, tf], with t0 < tf. */
  span: readonly [number, number];
  /** The true solution. Without it, a study compares with a fine run. */
  exact?: (t: number) => Vector;
  /** Times where g or f jumps or has a kink. Steps end there, and each side sees its own limit. */
  breakpoints?: readonly number[];
  /** @internal For a relative tolerance, what keeps adaptive steps from passing over a pulse. */
  stepLimit?: (rtol: number) => StepLimit;
  /** How many continuous derivatives g has between breakpoints, if it comes from a table. */
  smoothness?: number;
  /** Named sets of unknowns, numbered from 0, whose errors are reported apart. */
  kinds?: Readonly<Record<string, ArrayLike<number>>>;
  /** What its reader or builder has to tell the user. Every solution repeats them. */
  warnings?: readonly string[];
  /** Whether g may be evaluated outside the span. If not, the nodes of the end steps are moved. */
  forcingOutsideSpan?: boolean;
  /** @internal A pole of g before t0. Nodes that would reach it are moved into the span. */
  pole?: number;
  /** The step counts that a study begins with, unless it is given others. */
  steps?: readonly number[];
  /** @internal y(tf), found with the study's own ordering and memory. */
  reference?: (pencil: Pencil) => Reference;
}

/** A problem that is refined along with the step, such as a PDE with Δx = h. */
export type ProblemFamily = (steps: number) => Problem;

/** What a study measures errors against. */
export interface Reference {
  y: Float64Array;
  /** An estimate of its own error, in the maximum norm. */
  error: number;
  /** How it was obtained. */
  description: string;
}
