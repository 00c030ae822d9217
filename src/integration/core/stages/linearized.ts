import { InputError } from "../../../errors.js";
import { Pencil } from "../../../linear/pencil.js";
import { multiply, onCommonPattern, type SparseMatrix } from "../../../linear/sparse.js";
import { Jacobian, realForm } from "../../../problems/jacobian.js";
import { System } from "../../../problems/system.js";
import type { Operator } from "./operator.js";

const sameEntries = (a: Int32Array, b: Int32Array): boolean =>
  a.length === b.length && a.every((x, k) => x === b[k]);

/** L + J, where J is ∂f/∂y at some earlier point. A complex problem becomes a real one. */
export class Linearized implements Operator {
  readonly size: number;
  readonly complex = false;
  readonly pencil: Pencil;
  readonly jacobian: Jacobian;
  private readonly L: SparseMatrix;
  private readonly M?: SparseMatrix;
  private sum: SparseMatrix;
  private J?: SparseMatrix;

  constructor(private readonly system: System) {
    if (!system.L) throw new InputError("an implicit method needs L as a matrix, not a function");
    const real = (A: SparseMatrix): SparseMatrix => (system.complex ? realForm(A) : A);
    this.size = system.y0.length;
    this.sum = this.L = real(system.L);
    this.M = system.M && real(system.M);
    this.pencil = new Pencil(this.size, this.L, this.M);
    this.jacobian = new Jacobian(system);
  }

  apply(x: Float64Array, out: Float64Array): void {
    this.system.counts.products++;
    multiply(this.sum, x, out);
  }

  /** M y′ = (L + J) y, on the system's span. */
  toSystem(): System {
    const { y0, problem } = this.system;
    return new System({ L: this.sum, M: this.M, y0, span: problem.span });
  }

  /** out = J x. */
  applyJacobian(x: Float64Array, out: Float64Array): void {
    multiply(this.J!, x, out);
  }

  update(t: number, y: Float64Array): void {
    const latest = this.jacobian.at(t, y);
    // The problem may overwrite its matrix, as it does for another run that goes on beside this one.
    this.J = { ...latest, values: latest.values.slice() };
    const [L, J] = onCommonPattern(this.L, this.J);
    const { rowStart, columns } = this.sum;
    // With the same arrays for its pattern, the pencil keeps its ordering.
    const same = sameEntries(rowStart, L.rowStart) && sameEntries(columns, L.columns);
    this.sum = { ...(same ? this.sum : L), values: L.values.map((x, k) => x + J.values[k]) };
    this.pencil.replace(this.sum);
  }
}
