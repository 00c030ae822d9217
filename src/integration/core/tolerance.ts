/** The maximum norm, with unknown i weighted by atol + rtol |y_i|. */
export class Tolerance {
  /** The unknown that decided the latest norm. */
  worst = 0;
  /** The unknowns of index 2 or more, each with its index, once they have been sought. */
  indices?: ReadonlyMap<number, number>;
  /** An unknown of index k is allowed relaxation^(k−1) times the error. */
  relaxation = 1;
  private readonly allowed: Float64Array;

  /** `size` counts the unknowns. A longer vector holds further parts of each, as a complex one does. */
  constructor(
    readonly rtol: number,
    readonly atol: number,
    readonly size: number,
  ) {
    this.allowed = new Float64Array(size);
  }

  copy(): Tolerance {
    const { rtol, atol, size, indices, relaxation } = this;
    return Object.assign(new Tolerance(rtol, atol, size), { indices, relaxation });
  }

  /** The relative accuracy that is asked of an unknown of size 1, roughly. */
  get level(): number {
    return this.rtol || this.atol;
  }

  relax(relaxation: number): this {
    return Object.assign(this, { relaxation });
  }

  /** The factor by which unknown i may exceed its tolerance. */
  relaxationOf(i: number): number {
    return this.relaxation ** ((this.indices?.get(i) ?? 1) - 1);
  }

  modulus(x: Float64Array, i: number): number {
    let modulus = Math.abs(x[i]);
    for (let k = i + this.size; k < x.length; k += this.size) modulus = Math.hypot(modulus, x[k]);
    return modulus;
  }

  /** Takes each weight from the larger of two states. */
  weigh(y: Float64Array, other: Float64Array = y): this {
    const { allowed, rtol, atol } = this;
    for (let i = 0; i < allowed.length; i++) {
      allowed[i] = atol + rtol * Math.max(this.modulus(y, i), this.modulus(other, i));
    }
    if (this.relaxation > 1) this.indices?.forEach((_, i) => (allowed[i] *= this.relaxationOf(i)));
    return this;
  }

  /** 1 for an error that just meets the tolerance, and Infinity for one that is not finite. */
  norm(error: Float64Array): number {
    const { allowed, size } = this;
    let norm = 0;
    for (let i = 0; i < size; i++) {
      // Math.hypot is slow, so most entries are settled by a bound.
      let bound = Math.abs(error[i]);
      for (let k = i + size; k < error.length; k += size) bound += Math.abs(error[k]);
      if (bound <= norm * allowed[i]) continue;
      const share = this.modulus(error, i) / allowed[i];
      if (share <= norm) continue;
      this.worst = i;
      if (!(share < Infinity)) return Infinity;
      norm = share;
    }
    return norm;
  }
}
