import type { Complex } from "../algebra/matrices/complex.js";
import { MathError } from "../errors.js";
import { DirectSolver } from "./factorizations/direct.js";
import { NEGLIGIBLE_PIVOT, type Factorization } from "./factorizations/lu.js";
import { identity, isSymmetric, onCommonPattern, type SparseMatrix } from "./sparse.js";

/** M − σL is singular for this σ. */
export class SingularShift extends MathError {
  constructor(
    message: string,
    readonly shift: Complex,
  ) {
    super(message);
  }
}

/** M − σL on their common pattern. What is left of an entry that cancels is rounding: zero. */
function shifted(M: SparseMatrix, L: SparseMatrix, [re, im]: Complex): SparseMatrix {
  const values = new Float64Array(M.values.length);
  const complex = im !== 0 || M.imaginary || L.imaginary;
  const imaginary = complex ? new Float64Array(values.length) : undefined;
  for (let k = 0; k < values.length; k++) {
    const massImaginary = M.imaginary ? M.imaginary[k] : 0;
    const entryImaginary = L.imaginary ? L.imaginary[k] : 0;
    const a = M.values[k] - re * L.values[k] + im * entryImaginary;
    const b = massImaginary - re * entryImaginary - im * L.values[k];
    const rounding = NEGLIGIBLE_PIVOT * (Math.abs(M.values[k]) + Math.abs(massImaginary));
    if (Math.abs(a) + Math.abs(b) <= rounding) continue;
    values[k] = a;
    if (imaginary) imaginary[k] = b;
  }
  return { ...M, values, imaginary };
}

function solveBoth(factors: Factorization, x: Float64Array, y?: Float64Array): void {
  if (y && factors.solveBoth) return factors.solveBoth(x, y);
  factors.solve(x);
  if (y) factors.solve(y);
}

/** Solves with M − σL for any shift σ, and keeps the factors of the latest shifts. */
export class Pencil {
  /** How many shifts keep their factors. Those of M alone are always kept. */
  capacity = 1;
  readonly counts = { factorizations: 0, solves: 0 };
  private readonly factors = new Map<string, Factorization>();
  private massFactors?: Factorization | "singular";
  /** M and L on their common pattern. */
  private shared?: [SparseMatrix, SparseMatrix];
  /** The ordering and the analysis of that pattern, for matrices that are symmetric or not. */
  private solvers: { symmetric?: DirectSolver; general?: DirectSolver } = {};
  private solver?: DirectSolver;

  /** Without M, it is the identity. Without L, only the shift 0 can be used. */
  constructor(
    private readonly size: number,
    private L?: SparseMatrix,
    private readonly M?: SparseMatrix,
  ) {}

  /** Overwrites x, and y if given, with (M − σL)⁻¹ times it. If σ, L or M is complex, they must be. */
  solve(shift: Complex, x: Float64Array, y?: Float64Array): void {
    const unshifted = shift[0] === 0 && shift[1] === 0;
    if (unshifted && !this.M) return;
    const factors = unshifted ? this.factorMass(this.M!) : this.factor(shift);
    if (factors === "singular") {
      throw new MathError(
        "the mass matrix M is singular, and this method must solve with it; " +
          "take one that need not, such as radau-iia5 or sdigark3b",
      );
    }
    this.counts.solves += y ? 2 : 1;
    const { size } = this;
    const complex = this.M?.imaginary || (!unshifted && (shift[1] !== 0 || this.L!.imaginary));
    if (complex || x.length === size) return solveBoth(factors, x, y);
    for (const each of y ? [x, y] : [x])
      solveBoth(factors, each.subarray(0, size), each.subarray(size));
  }

  /** The factors of M − σL, computed unless they are at hand. */
  factor(shift: Complex): Factorization {
    const key = shift.join();
    let factors = this.factors.get(key);
    this.factors.delete(key);
    for (const [oldest, stale] of this.factors) {
      if (this.factors.size < this.capacity) break;
      stale.release?.();
      this.factors.delete(oldest);
    }
    factors ??= this.factorShifted(shift);
    this.factors.set(key, factors);
    return factors;
  }

  /** Takes another L. One on the same index arrays keeps the ordering. */
  replace(L: SparseMatrix): void {
    for (const stale of this.factors.values()) stale.release?.();
    this.factors.clear();
    if (L.rowStart !== this.L?.rowStart || L.columns !== this.L.columns) this.solvers = {};
    [this.L, this.shared] = [L, undefined];
  }

  massIsSingular(): boolean {
    return !!this.M && this.factorMass(this.M) === "singular";
  }

  private factorMass(M: SparseMatrix): Factorization | "singular" {
    if (!this.massFactors) this.counts.factorizations++;
    return (this.massFactors ??= new DirectSolver(M, isSymmetric(M)).factor(M) ?? "singular");
  }

  private factorShifted([re, im]: Complex): Factorization {
    if (!this.shared) {
      this.shared = onCommonPattern(this.M ?? identity(this.size), this.L!);
      const symmetric = this.shared.every(isSymmetric);
      this.solver = this.solvers[symmetric ? "symmetric" : "general"] ??= new DirectSolver(
        this.shared[0],
        symmetric,
      );
    }
    const [M, L] = this.shared;
    this.counts.factorizations++;
    const factors = this.solver!.factor(shifted(M, L, [re, im]));
    if (factors) return factors;
    const short = (x: number): number => Number(x.toPrecision(6));
    const shift =
      im === 0 ? short(re) : `${short(re)} ${im < 0 ? "-" : "+"} ${short(Math.abs(im))}i`;
    throw new SingularShift(
      `the stage matrix ${this.M ? "M" : "I"} - (${shift}) L is singular to working precision; ` +
        `try another number of steps${this.M ? ", and check that M and L share no null vector" : ""}`,
      [re, im],
    );
  }
}
