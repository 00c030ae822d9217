// A condition is written once over `Field<T>`. Run over a circuit, it records its own arithmetic,
// which can then be differentiated in doubles, or run again exactly or in intervals.
import type { Exact } from "../../algebra/exact.js";
import { Formula } from "../../algebra/formulas/formula.js";
import { type Multivariate, Nested } from "../../algebra/formulas/multivariate.js";
import type { Field } from "../../algebra/matrices/field.js";
import { ONE, ZERO } from "../../algebra/rationals/rational.js";

/** constant + Σ factor · gate, in ascending order of the gates. Sums stay open, so that they cancel. */
export interface Wire {
  readonly constant: Exact;
  readonly terms: readonly (readonly [gate: number, factor: Exact])[];
}

/** A function that is known only in doubles. Without second derivatives it counts as flat. */
export interface Smooth {
  /** About how many multiplications a value takes, where that is many. */
  cost?: number;
  value(x: Float64Array): number;
  /** It is asked for only at the point of the last value. */
  gradient(x: Float64Array): ArrayLike<number>;
  /** Row by row. */
  hessian?(x: Float64Array): ArrayLike<number>;
}

/** The inputs of `products` are u₁, v₁, u₂, v₂, …, for Σ u_i v_i. */
export type Gate = { inputs: number[] } & (
  | { kind: "unknown"; name: string }
  | { kind: "sum"; constant: Exact; factors: Exact[] }
  | { kind: "products" | "reciprocal" }
  | { kind: "smooth"; apply: Smooth }
);

const MINUS_ONE = ONE.neg();

const wireOf = (gate: number): Wire => ({ constant: ZERO, terms: [[gate, ONE]] });

export const isFixed = (x: Wire): boolean => x.terms.length === 0;

function combination(parts: readonly (readonly [Exact, Wire])[]): Wire {
  let constant: Exact = ZERO;
  const sums = new Map<number, Exact>();
  for (const [scale, x] of parts) {
    constant = constant.add(scale.mul(x.constant));
    for (const [gate, factor] of x.terms) {
      sums.set(gate, scale.mul(factor).add(sums.get(gate) ?? ZERO));
    }
  }
  const terms = [...sums].filter(([, factor]) => !factor.isZero());
  return { constant, terms: terms.sort(([i], [j]) => i - j) };
}

/** Equal for wires that are multiples of each other. */
export const directionOf = ({ constant, terms }: Wire): string =>
  `${constant.div(terms[0][1])} ${terms.map(([gate, x]) => `${gate}:${x.div(terms[0][1])}`)}`;

export class Circuit implements Field<Wire> {
  /** The unknowns come first, and each gate after its inputs. */
  readonly gates: Gate[];
  readonly zero: Wire = { constant: ZERO, terms: [] };
  readonly one: Wire = { constant: ONE, terms: [] };
  private readonly known = new Map<string, number>();
  private readonly closed = new WeakMap<Wire, number>();

  constructor(readonly unknowns: readonly string[]) {
    this.gates = unknowns.map((name) => ({ kind: "unknown", name, inputs: [] }));
  }

  unknown = (name: string): Wire => wireOf(this.unknowns.indexOf(name));

  /** The parameters of a formula are the unknowns. */
  from = (x: Exact): Wire => {
    if (!(x instanceof Formula)) return { constant: x, terms: [] };
    const horner = (p: Multivariate): Wire =>
      p instanceof Nested
        ? p.coefficients
            .map(horner)
            .reduceRight((sum, c) => this.add(this.mul(sum, this.unknown(p.variable)), c))
        : this.from(p);
    const divisors = x.denominator.flatMap(({ base, exponent }) =>
      new Array<Wire>(exponent).fill(horner(base)),
    );
    return divisors.reduce(this.div, horner(x.numerator));
  };

  add = (x: Wire, y: Wire): Wire => this.dot([this.one, this.one], [x, y]);

  sub = (x: Wire, y: Wire): Wire => this.dot([this.one, this.from(MINUS_ONE)], [x, y]);

  mul = (x: Wire, y: Wire): Wire => this.dot([x], [y]);

  div = (x: Wire, y: Wire): Wire => {
    if (isFixed(y)) return this.mul(x, this.from(y.constant.inverse()));
    const inputs = [this.gateOf(y)];
    return this.mul(x, wireOf(this.shared(`/${inputs}`, { kind: "reciprocal", inputs })));
  };

  isZero = (x: Wire): boolean => isFixed(x) && x.constant.isZero();

  dot = (x: readonly Wire[], y: readonly Wire[]): Wire => {
    const parts: [Exact, Wire][] = [];
    const inputs: number[] = [];
    x.forEach((u, i) => {
      const v = y[i];
      if (this.isZero(u) || this.isZero(v)) return;
      if (isFixed(u)) parts.push([u.constant, v]);
      else if (isFixed(v)) parts.push([v.constant, u]);
      else inputs.push(...[this.gateOf(u), this.gateOf(v)].sort((j, k) => j - k));
    });
    if (inputs.length > 0) {
      parts.push([ONE, wireOf(this.shared(`*${inputs}`, { kind: "products", inputs }))]);
    }
    return parts.length === 1 && parts[0][0] === ONE ? parts[0][1] : combination(parts);
  };

  smooth(apply: Smooth, inputs: readonly Wire[]): Wire {
    const gate: Gate = { kind: "smooth", apply, inputs: inputs.map(this.gateOf) };
    return wireOf(this.gates.push(gate) - 1);
  }

  gateOf = (x: Wire): number => {
    const { constant, terms } = x;
    if (constant.isZero() && terms.length === 1 && terms[0][1].equals(ONE)) return terms[0][0];
    if (!this.closed.has(x)) {
      const [inputs, factors] = [terms.map(([gate]) => gate), terms.map(([, factor]) => factor)];
      const key = `+${constant} ${inputs} ${factors}`;
      this.closed.set(x, this.shared(key, { kind: "sum", constant, inputs, factors }));
    }
    return this.closed.get(x)!;
  };

  /** The gates that the outputs depend on, and all unknowns, in ascending order. */
  cone(outputs: readonly number[]): number[] {
    const needed = new Set([...this.unknowns.keys(), ...outputs]);
    for (const gate of needed) for (const input of this.gates[gate].inputs) needed.add(input);
    return [...needed].sort((i, j) => i - j);
  }

  /** The wires in another field. None of them may pass through a `Smooth`. */
  run<T>(F: Field<T>, wires: readonly Wire[], valueOf: (unknown: string) => T): T[] {
    const outputs = wires.map(this.gateOf);
    const values: T[] = [];
    const evaluate = (gate: Gate, x: T[]): T => {
      switch (gate.kind) {
        case "unknown":
          return valueOf(gate.name);
        case "sum":
          return F.dot([gate.constant, ...gate.factors].map(F.from), [F.one, ...x]);
        case "products":
          return F.dot(
            x.filter((_, i) => i % 2 === 0),
            x.filter((_, i) => i % 2 === 1),
          );
        case "reciprocal":
          return F.div(F.one, x[0]);
        case "smooth":
          throw new Error("this function is known only in doubles");
      }
    };
    for (const index of this.cone(outputs)) {
      const gate = this.gates[index];
      values[index] = evaluate(
        gate,
        gate.inputs.map((input) => values[input]),
      );
    }
    return outputs.map((index) => values[index]);
  }

  private shared(key: string, gate: Gate): number {
    if (!this.known.has(key)) this.known.set(key, this.gates.push(gate) - 1);
    return this.known.get(key)!;
  }
}
