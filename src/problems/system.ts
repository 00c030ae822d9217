import { at, InputError } from "../errors.js";
import { limits } from "../limits.js";
import { Pencil } from "../linear/pencil.js";
import { multiply, rowSums, type SparseMatrix } from "../linear/sparse.js";
import { maxNorm, scatteredVector } from "../linear/vector.js";
import { checkFinite, checkIndices, isFiniteArray, toSparse } from "./check-arrays.js";
import type { Problem, Vector } from "./problem.js";

/** Up to this size, M is factored only to see whether it is singular. That is not counted as work. */
const SMALL = 2000;

function isComplex(vector: Vector): vector is Exclude<Vector, ArrayLike<number>> {
  return typeof vector === "object" && vector !== null && "re" in vector;
}

function checkExtras(problem: Problem, size: number): void {
  const { breakpoints, kinds, sparsity, warnings } = problem;
  for (const name of ["g", "exact", "f", "jacobian", "dgdt", "dfdt"] as const) {
    if (problem[name] === undefined || typeof problem[name] === "function") continue;
    const variables = ["g", "exact", "dgdt"].includes(name) ? "t" : "t and y";
    throw new InputError(`${name}: expected a function of ${variables}`);
  }
  const lengthOf = (list: ArrayLike<number>): number => {
    if (typeof list === "object" && typeof list?.length === "number") return list.length;
    throw new InputError("expected an array of numbers");
  };
  if (breakpoints) at("breakpoints", () => checkFinite(breakpoints, lengthOf(breakpoints)));
  for (const [name, list] of Object.entries(kinds ?? {})) {
    at("kinds", () => checkIndices(name, list, lengthOf(list), size));
  }
  for (const name of sparsity ? (["rows", "columns"] as const) : []) {
    at("sparsity", () => checkIndices(name, sparsity![name], lengthOf(sparsity!.rows), size));
  }
  if (warnings && !Array.isArray(warnings)) throw new InputError("warnings: expected an array");
}

/** A problem that has been checked, on flat arrays: real parts, then any imaginary parts. */
export class System {
  readonly size: number;
  readonly complex: boolean;
  readonly y0: Float64Array;
  readonly L?: SparseMatrix;
  readonly M?: SparseMatrix;
  readonly pencil: Pencil;
  readonly counts = { evaluations: 0, products: 0 };
  readonly nonlinearCounts = { nonlinearEvaluations: 0, jacobians: 0, iterations: 0 };
  private algebraic?: boolean;

  constructor(readonly problem: Problem) {
    if (typeof problem !== "object" || problem === null) {
      throw new InputError("expected a problem: an object with L, y0 and span");
    }
    const { L, M, y0, span } = problem;
    const size = (this.size = (isComplex(y0) ? y0.re : y0)?.length);
    if (!(size > 0)) throw new InputError("y0: expected an array with at least one number");
    if (size > limits.unknowns) throw new InputError(`y0 has over ${limits.unknowns} entries`);
    at("span", () => checkFinite(span, 2));
    if (!(span[0] < span[1])) throw new InputError("span: expected [t0, tf] with t0 < tf");
    if (span[1] - span[0] === Infinity) throw new InputError("span: tf - t0 overflows");
    checkExtras(problem, size);
    if (typeof L !== "function") this.L = at("L", () => toSparse(L, size));
    if (M !== undefined && M !== null) this.M = at("M", () => toSparse(M, size));
    this.complex = isComplex(y0) || Boolean(this.L?.imaginary ?? this.M?.imaginary);
    this.y0 = at("y0", () => this.flatten(y0, this.vector()));
    this.pencil = new Pencil(size, this.L, this.M);
  }

  vector(): Float64Array {
    return new Float64Array(this.complex ? 2 * this.size : this.size);
  }

  private flatten(vector: Vector, out: Float64Array, mayOverflow = false): Float64Array {
    const parts = isComplex(vector) ? [vector.re, vector.im] : [vector];
    if (parts.length === 2 && !this.complex) {
      throw new InputError("it is complex in a real problem; give y0 as { re, im }");
    }
    parts.forEach((part, k) => {
      const fits = part?.length === this.size && (mayOverflow || isFiniteArray(part));
      if (!fits) checkFinite(part, this.size);
      out.set(part, k * this.size);
    });
    return out.fill(0, parts.length * this.size);
  }

  /** out = g(t). */
  force(t: number, out: Float64Array): void {
    if (!this.problem.g) return void out.fill(0);
    this.counts.evaluations++;
    const value = this.problem.g(t);
    try {
      this.flatten(value, out);
    } catch (error) {
      if (error instanceof InputError) error.message = `g(${t}): ${error.message}`;
      throw error;
    }
  }

  /** out = g′(t), which may not be finite. */
  forceDerivative(t: number, out: Float64Array): void {
    this.counts.evaluations++;
    at(`dgdt(${t})`, () => this.flatten(this.problem.dgdt!(t), out, true));
  }

  /** out = ∂f/∂t, which may not be finite. */
  nonlinearDerivative(t: number, y: Float64Array, out: Float64Array): void {
    at("dfdt(t, y)", () => this.flatten(this.problem.dfdt!(t, ...this.parts(y)), out, true));
  }

  /** The arguments of f, or of its Jacobian, for a flat y. */
  parts(y: Float64Array): [Float64Array, Float64Array?] {
    return this.complex ? [y.subarray(0, this.size), y.subarray(this.size)] : [y];
  }

  /** out = f(t, y), which may not be finite. */
  nonlinear(t: number, y: Float64Array, out: Float64Array): void {
    this.nonlinearCounts.nonlinearEvaluations++;
    const value = this.problem.f!(t, ...this.parts(y));
    at("f(t, y)", () => this.flatten(value, out, true));
  }

  /** The maximum norm of each of the problem's kinds of unknowns. */
  errorsByKind(error: Float64Array): Record<string, number> | undefined {
    const { kinds } = this.problem;
    const modulus = (i: number): number =>
      Math.hypot(error[i], this.complex ? error[this.size + i] : 0);
    const largest = (list: ArrayLike<number>): number =>
      Array.from(list).reduce((most, i) => Math.max(most, modulus(i)), 0);
    return kinds && Object.fromEntries(Object.entries(kinds).map(([k, x]) => [k, largest(x)]));
  }

  /** The equations whose row of M is zero. */
  algebraicRows(): number[] {
    const rows: number[] = [];
    if (this.M) rowSums(this.M).forEach((sum, i) => sum === 0 && rows.push(i));
    return rows;
  }

  /** Whether M is singular, as far as that is cheap to see: a large M must have a zero row. */
  get isAlgebraic(): boolean {
    const { size, L, M } = this;
    return (this.algebraic ??=
      this.algebraicRows().length > 0 ||
      (size <= SMALL && new Pencil(size, L, M).massIsSingular()));
  }

  /** Unless M has a zero row, this factors it. */
  massIsSingular(): boolean {
    return this.algebraicRows().length > 0 || this.pencil.massIsSingular();
  }

  exact(t: number): Float64Array {
    return at(`exact(${t})`, () => this.flatten(this.problem.exact!(t), this.vector()));
  }

  /** out = L x. */
  apply(x: Float64Array, out: Float64Array): void {
    this.counts.products++;
    const { L } = this.problem;
    if (typeof L !== "function") return multiply(this.L!, x, out);
    // The function gets copies, so it may work in place.
    const value = L(x.slice(0, this.size), this.complex ? x.slice(this.size) : undefined);
    at("L(y)", () => this.flatten(value, out, true));
  }

  /** The rough size of M⁻¹L x over that of x. */
  rate(x: Float64Array): number {
    const image = this.vector();
    this.apply(x, image);
    const mass = this.M && rowSums(this.M);
    const scaled = mass
      ? image.map((entry, i) => (mass[i % this.size] ? entry / mass[i % this.size] : Infinity))
      : image;
    return maxNorm(scaled) / maxNorm(x);
  }

  /** The rough size of M⁻¹L: a step h is stiff where h times this exceeds 1. */
  stiffness(): number {
    const mass = this.M && rowSums(this.M);
    if (this.L)
      return maxNorm(rowSums(this.L).map((sum, i) => (mass ? sum && sum / mass[i] : sum)));
    const [x, image] = [scatteredVector(this.y0.length), this.vector()];
    this.apply(x, image);
    this.pencil.solve([0, 0], image);
    return maxNorm(image) / maxNorm(x);
  }
}
