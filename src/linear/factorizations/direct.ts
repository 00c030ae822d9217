import { balance } from "./balance.js";
import { SymmetricSolver } from "./ldl.js";
import { factorLU, type Factorization } from "./lu.js";
import type { Ordering } from "../orderings/minimum-degree.js";
import { columnOrder, fillReducingOrder } from "../orderings/ordering.js";
import { multiply, type SparseMatrix } from "../sparse.js";
import { factorSymmetrized, mirrorsOf } from "./symmetrize.js";
import { TrialSystem } from "./trial-system.js";
import { addScaled } from "../vector.js";

/** Below this size, LU is done before the WebAssembly kernel has loaded. */
const SMALL = 64;
/** LU keeps to the diagonal, and so to its order, down to this share of the best pivot. */
const DIAGONAL_THRESHOLD = 1e-5;
const MAX_BACKWARD_ERROR = 1e-13;
const REFINABLE_ERROR = 1e-6;
const MAX_FORWARD_ERROR = 1e-3;
/** Past this forward error, the units of A may have misled the choice of pivots. */
const SUSPECT_FORWARD_ERROR = 1e-11;

/** One step of iterative refinement in every solve wins back the digits that small pivots lose. */
function refined(A: SparseMatrix, factors: Factorization): Factorization {
  const length = A.imaginary ? 2 * A.size : A.size;
  const [residual, image] = [new Float64Array(length), new Float64Array(length)];
  const solve = (x: Float64Array): void => {
    residual.set(x);
    factors.solve(x);
    multiply(A, x, image);
    addScaled(residual, -1, image);
    factors.solve(residual);
    addScaled(x, 1, residual);
  };
  return { ...factors, solve, solveBoth: undefined };
}

/** Factors matrices of one pattern, which is ordered and analysed once. */
export class DirectSolver {
  private readonly ordering: Ordering;
  private readonly trial: TrialSystem;
  private pivotingOrder?: Int32Array;
  private readonly mirrors?: Int32Array;
  private ldl?: SymmetricSolver;

  constructor(
    pattern: SparseMatrix,
    private readonly symmetric: boolean,
  ) {
    this.trial = new TrialSystem(pattern.size);
    this.ordering = fillReducingOrder(pattern, symmetric);
    if (pattern.size >= SMALL && typeof WebAssembly === "object") this.mirrors = mirrorsOf(pattern);
  }

  private factorAsSymmetric(A: SparseMatrix): Factorization | undefined {
    if (!this.mirrors) return undefined;
    const factor = (B: SparseMatrix): Factorization | undefined =>
      (this.ldl ??= new SymmetricSolver(B, this.ordering.order)).factor(B);
    return this.symmetric ? factor(A) : factorSymmetrized(A, this.mirrors, factor);
  }

  /** Returns nothing if A is singular to working precision, both as it is and balanced. */
  factor(A: SparseMatrix): Factorization | undefined {
    const plain = this.attempt(A);
    if (plain && (plain.factors.kind === "ldl" || plain.error <= SUSPECT_FORWARD_ERROR)) {
      return plain.factors;
    }
    const { balanced, restore } = balance(A, this.symmetric);
    const second = this.attempt(balanced);
    if (second && !(plain && plain.error <= second.error)) return restore(second.factors);
    second?.factors.release?.();
    return plain?.factors;
  }

  /** The factorisations to try, the cheapest first. They end early if A proves singular. */
  private *candidates(A: SparseMatrix): Generator<Factorization> {
    const symmetric = this.factorAsSymmetric(A);
    if (symmetric) yield symmetric;
    const { order, entries } = this.ordering;
    const diagonal = factorLU(A, order, DIAGONAL_THRESHOLD, 3 * (entries + A.columns.length));
    if (diagonal === "singular") return;
    if (diagonal !== "overfull") yield diagonal;
    const pivoted = factorLU(A, (this.pivotingOrder ??= columnOrder(A)), 1, Infinity);
    if (typeof pivoted === "object") yield pivoted;
  }

  /** The first candidate that is stable, as it is or refined, with its error on a trial system. */
  private attempt(A: SparseMatrix): { factors: Factorization; error: number } | undefined {
    for (let factors of this.candidates(A)) {
      let [backward, error] = this.trial.errors(A, factors);
      if (backward > MAX_BACKWARD_ERROR && backward < REFINABLE_ERROR) {
        factors = refined(A, factors);
        [backward, error] = this.trial.errors(A, factors);
      }
      const stable = backward <= MAX_BACKWARD_ERROR;
      if (stable && error <= MAX_FORWARD_ERROR) return { factors, error };
      factors.release?.();
      if (stable) break;
    }
    return undefined;
  }
}
