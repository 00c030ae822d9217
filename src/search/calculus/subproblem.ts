// The quadratic subproblem of one step d. Output 0 is the objective f, the next are equations
// c = 0, and the rest inequalities c ≥ 0:
//   minimise  weight ∇f·d + ½ dᵀ(H + damping I) d + ½ Σ violation(c_i + ∇c_i·d)².
// The constraints enter by their squares, so that dependent or inconsistent ones do no harm.
import type { Derivatives } from "./derivatives.js";

/** The step is taken as it stands after so many changes of the active set. */
const MOST_CHANGES = 25;

/** L with L Lᵀ = K + shift I, from the lower triangle of K. False where that is not positive definite. */
function cholesky(n: number, K: Float64Array, shift: number, L: Float64Array): boolean {
  for (let i = 0; i < n; i++) {
    const row = i * n;
    for (let j = 0; j <= i; j++) {
      const other = j * n;
      let sum = K[row + j];
      for (let k = 0; k < j; k++) sum -= L[row + k] * L[other + k];
      if (j < i) L[row + j] = sum / L[other + j];
      else if (sum + shift > 0) L[row + i] = Math.sqrt(sum + shift);
      else return false;
    }
  }
  return true;
}

export class Subproblem {
  readonly H: Float64Array;
  /** The equations, and the inequalities that the step violates. They are kept for the next step. */
  readonly active: Uint8Array;
  readonly step: Float64Array;
  /** c + ∇c·step */
  readonly linear: Float64Array;
  /** The multiplications so far, roughly. */
  work = 0;
  /** H + Σ ∇c_i ∇c_iᵀ over the active constraints, and its Cholesky factor. */
  private readonly K: Float64Array;
  private readonly L: Float64Array;
  private readonly target: Float64Array;
  private readonly reached: Float64Array;

  constructor(
    private readonly functions: Derivatives,
    private readonly equations: number,
  ) {
    const [n, m] = [functions.size, functions.outputs.length];
    [this.H, this.K, this.L] = [0, 1, 2].map(() => new Float64Array(n * n));
    [this.step, this.target] = [new Float64Array(n), new Float64Array(n)];
    [this.linear, this.reached] = [new Float64Array(m), new Float64Array(m)];
    this.active = new Uint8Array(m).fill(1, 1, equations + 1);
  }

  /** weight · f + ½ Σ violation² */
  merit(values: Float64Array, weight: number): number {
    let sum = 0;
    for (let i = 1; i < values.length; i++) {
      if (i <= this.equations || !(values[i] >= 0)) sum += values[i] * values[i];
    }
    return sum / 2 + (weight === 0 ? 0 : weight * values[0]);
  }

  /** Takes in H and the gradients at a new point. */
  assemble(): void {
    this.K.set(this.H);
    for (let i = 1; i < this.active.length; i++) if (this.active[i]) this.addRow(i, 1);
  }

  /**
   * Newton's method on the piecewise quadratic, with a line search. Gives the decrease of the model,
   * or NaN where it is not convex.
   */
  solve(values: Float64Array, weight: number, damping: number): number {
    const { step, target, linear, reached, active, equations } = this;
    const n = step.length;
    step.fill(0);
    linear.set(values);
    const start = this.merit(values, weight);
    let level = start;
    for (let changes = 0; changes < MOST_CHANGES; changes++) {
      this.work += (n * n * n) / 6 + n * values.length;
      if (!cholesky(n, this.K, damping, this.L)) return NaN;
      this.newtonPoint(values, weight, target);
      this.linearize(values, target, reached);
      let isSettled = true;
      for (let i = equations + 1; i < active.length; i++) {
        if (+(reached[i] < 0) !== active[i]) isSettled = false;
      }
      const [dd, dt, tt] = [
        this.form(step, step, damping),
        this.form(step, target, damping),
        this.form(target, target, damping),
      ];
      const t = isSettled ? 1 : this.lineMinimum(weight, dt - dd, dd - 2 * dt + tt);
      for (let j = 0; j < n; j++) step[j] += t * (target[j] - step[j]);
      for (let i = 0; i < linear.length; i++) linear[i] += t * (reached[i] - linear[i]);
      const curved = (1 - t) ** 2 * dd + 2 * t * (1 - t) * dt + t * t * tt;
      level = this.merit(linear, weight) + curved / 2;
      if (isSettled || changes === MOST_CHANGES - 1) break;
      let hasChanged = false;
      for (let i = equations + 1; i < active.length; i++) {
        if (+(linear[i] < 0) === active[i]) continue;
        active[i] ^= 1;
        this.addRow(i, active[i] ? 1 : -1);
        hasChanged = true;
      }
      if (!hasChanged) break;
    }
    return start - level;
  }

  /** out = values + Jacobian · d */
  linearize(values: Float64Array, d: Float64Array, out: Float64Array): void {
    const { size: n, gradients, low, high, outputs } = this.functions;
    for (let i = 0; i < outputs.length; i++) {
      const g = outputs[i];
      let sum = values[i];
      for (let j = low[g]; j < high[g]; j++) sum += gradients[g * n + j] * d[j];
      out[i] = sum;
    }
  }

  /** The minimiser for the last active set and factors, with `values` for the constraints. */
  newtonPoint(values: Float64Array, weight: number, d: Float64Array): void {
    const { size: n, gradients, low, high, outputs } = this.functions;
    const { L, active } = this;
    d.fill(0);
    for (let i = 0; i < outputs.length; i++) {
      const factor = i === 0 ? weight : active[i] ? values[i] : 0;
      if (factor === 0) continue;
      const g = outputs[i];
      for (let j = low[g]; j < high[g]; j++) d[j] -= factor * gradients[g * n + j];
    }
    for (let i = 0; i < n; i++) {
      let sum = d[i];
      for (let k = 0; k < i; k++) sum -= L[i * n + k] * d[k];
      d[i] = sum / L[i * n + i];
    }
    for (let i = n - 1; i >= 0; i--) {
      const entry = (d[i] /= L[i * n + i]);
      for (let k = 0; k < i; k++) d[k] -= L[i * n + k] * entry;
    }
  }

  /** The t in [0, 1] at which the model is least between `step` and `target`, by bisection on its slope. */
  private lineMinimum(weight: number, slope: number, curvature: number): number {
    const { linear, reached, equations } = this;
    const slopeAt = (t: number): number => {
      let sum = slope + t * curvature + (weight === 0 ? 0 : weight * (reached[0] - linear[0]));
      for (let i = 1; i < linear.length; i++) {
        const change = reached[i] - linear[i];
        const value = linear[i] + t * change;
        if (i <= equations || value < 0) sum += value * change;
      }
      return sum;
    };
    if (slopeAt(1) <= 0) return 1;
    let [below, above] = [0, 1];
    for (let k = 0; k < 40 && above - below > 1e-3 * above; k++) {
      const middle = (below + above) / 2;
      if (slopeAt(middle) < 0) below = middle;
      else above = middle;
    }
    return above;
  }

  /** uᵀ(H + damping I) v */
  private form(u: Float64Array, v: Float64Array, damping: number): number {
    const n = u.length;
    let sum = 0;
    for (let i = 0; i < n; i++) {
      if (u[i] === 0) continue;
      let row = damping * v[i];
      for (let j = 0; j < n; j++) row += this.H[i * n + j] * v[j];
      sum += u[i] * row;
    }
    return sum;
  }

  private addRow(output: number, sign: number): void {
    const { size: n, gradients, low, high, outputs } = this.functions;
    const { K } = this;
    const g = outputs[output];
    const from = g * n;
    for (let i = low[g]; i < high[g]; i++) {
      const scale = sign * gradients[from + i];
      if (scale === 0) continue;
      for (let j = low[g]; j <= i; j++) K[i * n + j] += scale * gradients[from + j];
    }
    this.work += (high[g] - low[g]) ** 2 / 2;
  }
}
