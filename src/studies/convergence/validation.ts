import type { Mark } from "./runs/method-errors.js";
import type { NonlinearWork, SchemeName } from "../../integration/solution.js";
import type { Outcome, Verdict } from "./verdict/outcomes.js";

/** The errors of one method in a study. All lists but `orders` have an entry for each step count. */
export interface Run {
  method: string;
  role: "base" | "companion" | "history";
  /** For the run with the history correction. `checkError` is as in `analyze`. */
  history?: { degree: number; checkError: number };
  /** How f was treated, on a problem that has one. */
  scheme?: SchemeName;
  /** Ascending. */
  steps: number[];
  /** At tf, in the maximum norm. null where the solution overflowed. */
  errors: (number | null)[];
  /** The slope from each step count to the next. null beside an overflow or an error of 0. */
  orders: (number | null)[];
  /** The errors and slopes of each kind of unknown, where the problem names kinds. */
  kinds?: Record<string, Pick<Run, "errors" | "orders">>;
  /** Why an error says nothing of the order; null where it counts. */
  marks: (Mark | null)[];
  /** The cost of each run. null where it overflowed. */
  work: (NonlinearWork | null)[];
  expectedOrder: number;
  /** The slope that the finding rests on. */
  observedOrder: number | null;
  finding: Outcome;
  /** The finding as a phrase, with its figures. */
  explanation: string;
  /** Set where the default companion of the base would cure the finding. */
  needsCompanion?: true;
  /** Set where the order is lost in f, which no companion cures and the history correction may. */
  needsHistory?: true;
}

/** A convergence study, as plain data. */
export interface Validation {
  problem: string;
  /** The largest number of unknowns used. */
  dimension: number;
  /** Set where M is singular. */
  singularMass?: true;
  /** Whether the verdict is "passed". */
  passed: boolean;
  /** On the method itself. The base of a GARK method is only shown beside it. */
  verdict: Verdict;
  /** What the errors are measured against, and an estimate of its own error. */
  reference: { description: string; error: number };
  /** The base, then the GARK method or the corrected base if there is one. */
  runs: Run[];
  /** On the problem: a rough table, say, or a y0 that misses an algebraic equation. */
  warnings?: string[];
}
