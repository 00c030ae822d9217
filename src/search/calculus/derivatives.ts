// A circuit's outputs in doubles, with their exact first and second derivatives.
import type { Circuit, Smooth, Wire } from "./circuit.js";

const [SUM, PRODUCTS, RECIPROCAL, SMOOTH] = [0, 1, 2, 3];
const CODES = { unknown: -1, sum: SUM, products: PRODUCTS, reciprocal: RECIPROCAL, smooth: SMOOTH };

export class Derivatives {
  /** The number of unknowns. */
  readonly size: number;
  /** The gradient of gate g starts at g · size, and is zero outside low[g] … high[g] − 1. */
  readonly gradients: Float64Array;
  readonly low: Int32Array;
  readonly high: Int32Array;
  readonly outputs: Int32Array;
  private readonly codes: Int8Array;
  /** The inputs of gate g are at first[g] … first[g + 1] − 1. */
  private readonly first: Int32Array;
  private readonly inputs: Int32Array;
  /** The derivative of a gate by each of its inputs. */
  private readonly partials: Float64Array;
  private readonly constants: Float64Array;
  private readonly smooth: (Smooth | undefined)[];
  /** Room for the inputs of each smooth gate. */
  private readonly arguments: (Float64Array | undefined)[];
  private readonly values: Float64Array;
  private readonly adjoints: Float64Array;

  constructor(circuit: Circuit, wires: readonly Wire[]) {
    const outputs = wires.map(circuit.gateOf);
    const cone = circuit.cone(outputs);
    const places = new Map(cone.map((gate, place) => [gate, place]));
    const gates = cone.map((index) => circuit.gates[index]);
    const n = (this.size = circuit.unknowns.length);
    this.outputs = Int32Array.from(outputs, (gate) => places.get(gate)!);
    this.codes = Int8Array.from(gates, ({ kind }) => CODES[kind]);
    this.inputs = Int32Array.from(gates.flatMap(({ inputs }) => inputs.map((i) => places.get(i)!)));
    this.smooth = gates.map((gate) => (gate.kind === "smooth" ? gate.apply : undefined));
    this.arguments = gates.map((gate, g) => this.smooth[g] && new Float64Array(gate.inputs.length));
    this.partials = new Float64Array(this.inputs.length);
    this.first = new Int32Array(gates.length + 1);
    this.low = new Int32Array(gates.length).fill(n);
    this.high = new Int32Array(gates.length);
    this.constants = new Float64Array(gates.length);
    this.values = new Float64Array(gates.length);
    this.adjoints = new Float64Array(gates.length);
    this.gradients = new Float64Array(gates.length * n);
    const { first, low, high } = this;
    gates.forEach((gate, g) => {
      first[g + 1] = first[g] + gate.inputs.length;
      if (g < n) [low[g], high[g], this.gradients[g * n + g]] = [g, g + 1, 1];
      for (const input of this.inputs.subarray(first[g], first[g + 1])) {
        [low[g], high[g]] = [Math.min(low[g], low[input]), Math.max(high[g], high[input])];
      }
      if (gate.kind !== "sum") return;
      this.constants[g] = gate.constant.toNumber();
      gate.factors.forEach((factor, k) => (this.partials[first[g] + k] = factor.toNumber()));
    });
  }

  /** About how many multiplications, or steps as slow, the values take, and the gradients. */
  get cost(): { values: number; gradients: number } {
    return {
      values: this.smooth.reduce((sum, f) => sum + (f?.cost ?? 4), 2 * this.inputs.length),
      gradients: this.inputs.reduce(
        (sum, g) => sum + 4 + Math.max(0, this.high[g] - this.low[g]),
        0,
      ),
    };
  }

  /** An unknown that is held counts as a constant. */
  hold(unknown: number, isHeld = true): void {
    this.gradients[unknown * this.size + unknown] = +!isHeld;
  }

  evaluate(
    x: ArrayLike<number>,
    out: Float64Array = new Float64Array(this.outputs.length),
  ): Float64Array {
    const { values, codes, first, inputs, partials, constants, outputs } = this;
    values.set(x);
    for (let g = this.size; g < codes.length; g++) {
      const end = first[g + 1];
      let k = first[g];
      let value = constants[g];
      if (codes[g] === SUM) for (; k < end; k++) value += partials[k] * values[inputs[k]];
      else if (codes[g] === PRODUCTS) {
        for (; k < end; k += 2) value += values[inputs[k]] * values[inputs[k + 1]];
      } else if (codes[g] === RECIPROCAL) value = 1 / values[inputs[k]];
      else value = this.smooth[g]!.value(this.argumentsOf(g));
      values[g] = value;
    }
    for (let i = 0; i < outputs.length; i++) out[i] = values[outputs[i]];
    return out;
  }

  /** Fills `gradients` by the forward chain rule, at the point that was last evaluated. */
  differentiate(): void {
    const { size: n, values, codes, first, inputs, partials, gradients, low, high } = this;
    for (let g = n; g < codes.length; g++) {
      const start = first[g];
      const end = first[g + 1];
      if (codes[g] === PRODUCTS) {
        for (let k = start; k < end; k += 2) {
          partials[k] = values[inputs[k + 1]];
          partials[k + 1] = values[inputs[k]];
        }
      } else if (codes[g] === RECIPROCAL) partials[start] = -values[g] * values[g];
      else if (codes[g] === SMOOTH) {
        partials.set(this.smooth[g]!.gradient(this.argumentsOf(g)), start);
      }
      const to = g * n;
      for (let j = low[g]; j < high[g]; j++) gradients[to + j] = 0;
      for (let k = start; k < end; k++) {
        const input = inputs[k];
        const factor = partials[k];
        const from = input * n;
        const stop = high[input];
        for (let j = low[input]; j < stop; j++) gradients[to + j] += factor * gradients[from + j];
      }
    }
  }

  /**
   * The Hessian of Σ weights[i] · output i, at the point that was last differentiated. A product
   * u v whose adjoint is a contributes a (∇u ∇vᵀ + ∇v ∇uᵀ).
   */
  hessian(weights: Float64Array, H: Float64Array): void {
    const { size: n, adjoints, codes, first, inputs, partials, outputs } = this;
    adjoints.fill(0);
    H.fill(0);
    for (let i = 0; i < outputs.length; i++) adjoints[outputs[i]] += weights[i];
    for (let g = codes.length - 1; g >= n; g--) {
      const a = adjoints[g];
      if (a === 0) continue;
      const start = first[g];
      const end = first[g + 1];
      for (let k = start; k < end; k++) adjoints[inputs[k]] += a * partials[k];
      if (codes[g] === PRODUCTS) {
        for (let k = start; k < end; k += 2) this.addOuter(H, a, inputs[k], inputs[k + 1]);
      } else if (codes[g] === RECIPROCAL) {
        const u = inputs[start];
        this.addOuter(H, a * this.values[g] ** 3, u, u);
      } else if (codes[g] === SMOOTH && this.smooth[g]!.hessian) {
        const second = this.smooth[g]!.hessian!(this.argumentsOf(g));
        for (let k = start, place = 0; k < end; k++) {
          for (let l = start; l < end; l++) {
            this.addOuter(H, (a * second[place++]) / 2, inputs[k], inputs[l]);
          }
        }
      }
    }
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) H[i * n + j] = H[j * n + i] = H[i * n + j] + H[j * n + i];
    }
  }

  /** Adds factor · ∇u ∇vᵀ or its transpose, whichever has the longer rows. */
  private addOuter(H: Float64Array, factor: number, u: number, v: number): void {
    const { size: n, gradients, low, high } = this;
    const short = high[u] - low[u] < high[v] - low[v] ? u : v;
    const long = u + v - short;
    const from = long * n;
    const stop = high[long];
    for (let i = low[short]; i < high[short]; i++) {
      const scale = factor * gradients[short * n + i];
      if (scale === 0) continue;
      const to = i * n;
      for (let j = low[long]; j < stop; j++) H[to + j] += scale * gradients[from + j];
    }
  }

  private argumentsOf(g: number): Float64Array {
    const x = this.arguments[g]!;
    for (let k = 0; k < x.length; k++) x[k] = this.values[this.inputs[this.first[g] + k]];
    return x;
  }

  /** The gradients of the outputs, as rows. */
  jacobian(x: ArrayLike<number>): number[][] {
    this.evaluate(x);
    this.differentiate();
    return Array.from(this.outputs, (g) => [
      ...this.gradients.subarray(g * this.size, (g + 1) * this.size),
    ]);
  }
}
