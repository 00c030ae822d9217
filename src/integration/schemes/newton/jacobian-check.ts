import { rowSums } from "../../../linear/sparse.js";
import { maxNorm, scatteredVector } from "../../../linear/vector.js";
import type { System } from "../../../problems/system.js";
import { MOST_JACOBIAN_EXCESS } from "../../control/tuning.js";
import type { Linearized } from "../../core/stages/linearized.js";

/**
 * Where J is far larger than ∂f/∂y, as after a stiff term has died away, Newton's corrections are
 * tiny whatever the error. So the stiff rows of J are compared with differences of f.
 */
export class JacobianCheck {
  private readonly scatter: Float64Array;
  private readonly mass?: ArrayLike<number>;
  private readonly vectors: Float64Array[];

  constructor(
    private readonly system: System,
    private readonly operator: Linearized,
  ) {
    this.scatter = scatteredVector(system.y0.length + 1).map((x) => 0.5 + Math.abs(x));
    if (system.M) this.mass = rowSums(system.M);
    this.vectors = Array.from({ length: 4 }, () => system.vector());
  }

  /** Whether J overstates f at (t, y), for a step h. */
  overstates(t: number, y: Float64Array, h: number): boolean {
    const { system, scatter, mass } = this;
    const [move, image, here, there] = this.vectors;
    const floor = 1e-3 * maxNorm(y) || 1;
    let rows: number[] | undefined;
    // A row must fail in two directions, since one may meet a cancellation or a kink of f.
    for (const [k, reach] of [1e-7, -1e-7].entries()) {
      for (let i = 0; i < y.length; i++)
        move[i] = reach * scatter[i + k] * (Math.abs(y[i]) + floor);
      this.operator.applyJacobian(move, image);
      if (!rows) {
        rows = [];
        for (let i = 0; i < y.length; i++) {
          const inertia = Math.abs(move[i]) * (mass ? mass[i % system.size] : 1);
          if (h * Math.abs(image[i]) > MOST_JACOBIAN_EXCESS * inertia) rows.push(i);
        }
        if (rows.length === 0) return false;
        system.nonlinear(t, y, here);
      }
      for (let i = 0; i < y.length; i++) move[i] += y[i];
      system.nonlinear(t, move, there);
      const seen = (i: number): number => Math.abs(there[i] - here[i]) + 1e-14 * Math.abs(here[i]);
      rows = rows.filter((i) => Math.abs(image[i]) > MOST_JACOBIAN_EXCESS * seen(i));
      if (rows.length === 0) return false;
    }
    return true;
  }
}
