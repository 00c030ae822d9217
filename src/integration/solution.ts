/** What an integration cost. */
export interface Work {
  /** Evaluations of g. */
  evaluations: number;
  /** Products with L. */
  products: number;
  /** Linear solves, real or complex. */
  solves: number;
  /** Matrices factored, real or complex. */
  factorizations: number;
}

/** The further counts are present if the problem has an f. */
export interface NonlinearWork extends Work {
  /** Evaluations of f. */
  nonlinearEvaluations?: number;
  jacobians?: number;
  /** Newton iterations. */
  iterations?: number;
}

/** The solution at one time. */
export interface State {
  t: number;
  y: Float64Array;
  /** The imaginary part of y, in a complex problem. */
  imaginary?: Float64Array;
}

/** One try at an adaptive step, from t to t + h. */
export interface Attempt {
  t: number;
  h: number;
  accepted: boolean;
}

/** How f is treated. The stages of an explicit base take it without iteration. */
export type SchemeName =
  "linear" | "predictor-corrector" | "newton" | "imex" | "explicit-stages" | "rosenbrock";

/** Where f is evaluated: at known values of y, or inside the stages by Newton's method. */
export type Treatment = "explicit" | "implicit";

/** How the steps of an adaptive run were chosen. */
export interface Adaptation {
  rtol: number;
  atol: number;
  /** The error estimate, in words. */
  estimate: string;
  smallestStep: number;
  largestStep: number;
  /** What the run replaced in the method's companion: its weights, or its nodes as well. */
  replaced?: "nodes" | "weights";
}

/** The state at tf, and what it cost. */
export interface Solution extends State {
  method: string;
  problem: string;
  /** Accepted steps. */
  steps: number;
  /** Adaptive steps that were tried and not accepted. */
  rejected: number;
  work: NonlinearWork;
  /** Present if the problem has an f. An adaptive run gives that of its last step. */
  scheme?: SchemeName;
  adaptive?: Adaptation;
  /** Present if the run had the history correction. */
  history?: { degree: number };
  /** Reasons to doubt the result. */
  warnings: string[];
  /** What the run did that the tableau and the options do not show. */
  notes: string[];
  /** Why the run ended before tf, in the solution that a `Stopped` error carries. */
  stopped?: string;
  /** The error at t in the maximum norm, if the problem has an exact solution. */
  error?: number;
  /** The same for each of the problem's `kinds` of unknowns. */
  errorsByKind?: Record<string, number>;
  trajectory?: State[];
}
