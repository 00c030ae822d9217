// How stiff a problem is, by the eigenvalues of M⁻¹L. A norm would depend on the units of y.
import { powerIteration, type Product } from "../../../linear/power-iteration.js";
import { rowSums } from "../../../linear/sparse.js";
import { addScaled, difference, maxNorm, scatteredVector } from "../../../linear/vector.js";
import type { System } from "../../../problems/system.js";

/** Of the power method. */
const ITERATIONS = 32;

/** The unknowns up to which M is always tested for singularity. */
const CHEAP_TO_FACTOR = 5000;

const spectralRadius = (product: Product, length: number): number =>
  powerIteration(product, scatteredVector(length), ITERATIONS).radius;

/** Rates of M⁻¹L, with M lumped to its row sums. An algebraic equation has an infinite rate. */
export class Rates {
  private readonly mass?: Float64Array;
  private readonly known: { radius?: number; isSingular?: boolean } = {};

  constructor(private readonly system: System) {
    this.mass = system.M && rowSums(system.M);
  }

  private overMass(x: Float64Array): Float64Array {
    const { system, mass } = this;
    return mass ? x.map((entry, i) => entry && entry / mass[i % system.size]) : x;
  }

  private image(x: Float64Array): Float64Array {
    const out = this.system.vector();
    this.system.apply(x, out);
    return this.overMass(out);
  }

  /** This may have to factor M. */
  get isSingular(): boolean {
    return (this.known.isSingular ??= this.system.massIsSingular());
  }

  /** A large M without a row of zeros is factored only once a run gives cause. */
  private get seemsSingular(): boolean {
    const isCheap = this.system.size <= CHEAP_TO_FACTOR || this.mass?.includes(0);
    return isCheap ? this.isSingular : !!this.known.isSingular;
  }

  /** |M⁻¹L x| / |x|. */
  of(x: Float64Array): number {
    return this.seemsSingular ? Infinity : maxNorm(this.image(x)) / maxNorm(x);
  }

  /** About the largest |λ|. */
  get largest(): number {
    if (this.seemsSingular) return Infinity;
    const product: Product = (x, out) => out.set(this.image(x));
    return (this.known.radius ??= spectralRadius(product, this.system.y0.length));
  }

  /** The same for M⁻¹ ∂f/∂y at the state y, by differences. It is 0 where they leave f's domain. */
  largestOfF(t: number, y: Float64Array): number {
    const { system } = this;
    const valueAt = (state: Float64Array): Float64Array => {
      const out = system.vector();
      system.nonlinear(t, state, out);
      return out;
    };
    const [value, size] = [valueAt(y), 1e-7 * (maxNorm(y) || 1)];
    const derivative: Product = (x, out) => {
      const moved = y.slice();
      const distance = size / maxNorm(x);
      addScaled(moved, distance, x);
      out.set(this.overMass(difference(valueAt(moved), value).map((entry) => entry / distance)));
    };
    return spectralRadius(derivative, y.length) || 0;
  }
}
