// The conditions on a companion, as linear equations in the entries of A12 and b2.
import type { Exact } from "../algebra/exact.js";
import { exactField as F } from "../algebra/matrices/field.js";
import {
  entryPowers,
  iterates,
  range,
  transpose,
  type Vector,
} from "../algebra/matrices/matrix.js";
import type { RationalFunction } from "../algebra/formulas/rational-function.js";
import { ONE, rational, ZERO } from "../algebra/rationals/rational.js";
import { resolventRow } from "../analysis/error/error-functions.js";
import { checkWhole, InputError } from "../errors.js";
import { limits } from "../limits.js";
import type { Block } from "../tableau/method.js";

/** An entry of A12 or b2, counted from 1, or a series coefficient w(k,ℓ) or x(k,ℓ). */
export type Quantity =
  | readonly ["A12", number, number]
  | readonly ["b2", number]
  | readonly ["w", number, number]
  | readonly ["x", number, number];

/** coefficients · unknowns = rhs. The unknowns are the rows of A12, and then b2. */
export interface Equation {
  label: string;
  coefficients: Exact[];
  rhs: Exact;
}

/** Equations that stand or fall together, under the name that the user knows them by. */
export interface Constraint {
  label: string;
  equations: Equation[];
}

export const quantityName = ([symbol, ...indices]: Quantity): string =>
  `${symbol}[${indices.join(",")}]`;

/** Writes conditions as equations, for one base and one set of nodes. */
export class CompanionEquations {
  private readonly stages: number;
  private readonly rows: (power: number) => Vector;
  private readonly powers: (k: number) => Vector;
  private resolvent?: RationalFunction[];

  constructor(
    private readonly base: Block,
    private readonly nodes: Vector,
  ) {
    this.stages = base.b.length;
    this.rows = iterates(F, transpose(base.A), base.b);
    this.powers = entryPowers(F, nodes);
  }

  get unknowns(): string[] {
    return range(this.stages + 1).flatMap((i) =>
      this.nodes.map((_, j) =>
        quantityName(i < this.stages ? ["A12", i + 1, j + 1] : ["b2", j + 1]),
      ),
    );
  }

  /** The coefficient of z^power in z bᵀ(I − zA)⁻¹, expanded about zero (w) or infinity (x). */
  private stageWeights(series: "w" | "x", power: number): Vector {
    if (series === "w") return power > 0 ? this.rows(power - 1) : this.base.b.map(() => ZERO);
    return (this.resolvent ??= resolventRow({ base: this.base })).map((entry) => {
      const { leadingPower, coefficients } = entry.laurent(Math.max(1, 3 - power));
      return coefficients[leadingPower + 1 - power] ?? ZERO;
    });
  }

  /** The coefficient of z^power in W_0 = z u·1 − z bᵀ(I − zA)⁻¹1 or W_k = 1 + z u·c2^k − k u·c2^(k−1). */
  private seriesEquation(series: "w" | "x", k: number, power: number): Omit<Equation, "label"> {
    const weights = (m: number): Exact[] => [...this.stageWeights(series, m), m === 0 ? ONE : ZERO];
    const [shifted, own] = [weights(power - 1), weights(power)];
    const slopes = this.powers(Math.max(0, k - 1)).map((x) => x.mul(rational(-k)));
    return {
      coefficients: shifted.flatMap((weight, i) =>
        this.powers(k).map((x, j) => F.dot([weight, own[i]], [x, slopes[j]])),
      ),
      rhs: k === 0 ? own.slice(0, -1).reduce(F.add) : rational(power === 0 ? -1 : 0),
    };
  }

  /** quantity = 0 */
  vanishing(quantity: Quantity): Equation {
    const [symbol, first, second = NaN] = quantity;
    const label = quantityName(quantity);
    const most = limits.seriesTerms;
    if (!["A12", "b2", "w", "x"].includes(symbol)) {
      throw new InputError(`unknown quantity ${label}; there are A12, b2, w and x`);
    }
    if (quantity.length !== (symbol === "b2" ? 2 : 3)) {
      throw new InputError(`${label} needs ${symbol === "b2" ? "one index" : "two indices"}`);
    }
    if (symbol === "w" || symbol === "x") {
      checkWhole(`k in ${label}`, first, 0, most);
      checkWhole(`ℓ in ${label}`, second, symbol === "w" ? 0 : -most, most);
      return { label, ...this.seriesEquation(symbol, first, symbol === "w" ? second : -second) };
    }
    const n = this.nodes.length;
    const row =
      symbol === "b2" ? this.stages + 1 : checkWhole(`the row in ${label}`, first, 1, this.stages);
    const column = checkWhole(`the column in ${label}`, symbol === "b2" ? first : second, 1, n);
    const zeros: Exact[] = new Array((this.stages + 1) * n).fill(ZERO);
    return { label, coefficients: zeros.with((row - 1) * n + column - 1, ONE), rhs: ZERO };
  }

  /** Σ factor · quantity = value */
  combination(label: string, terms: readonly [Exact, Quantity][], value: Exact): Equation {
    const factors = terms.map(([factor]) => factor);
    const parts = terms.map(([, quantity]) => this.vanishing(quantity));
    return {
      label,
      coefficients: transpose(parts.map((part) => part.coefficients)).map((x) => F.dot(x, factors)),
      rhs: value.add(
        F.dot(
          factors,
          parts.map((part) => part.rhs),
        ),
      ),
    };
  }

  /** W_0 … W_p ≡ 0. The numerator of W_k has degree s + 1 at most, so ℓ ≤ s + 1 is enough. */
  order(p: number): Constraint {
    const equations = range(p + 1).flatMap((k) =>
      range(this.stages + 2).map((l) => this.vanishing(["w", k, l])),
    );
    return { label: `order ${p}`, equations };
  }

  /** W_(p+1) does not depend on z. */
  constantError(p: number): Constraint {
    const equations = range(this.stages + 1).map((l) => this.vanishing(["w", p + 1, l + 1]));
    return { label: "a constant leading error", equations };
  }

  /** b2 is the last row of A12. */
  stiffAccuracy(): Constraint {
    const equations = this.nodes.map((_, j) =>
      this.combination(
        "stiff accuracy",
        [
          [ONE, ["A12", this.stages, j + 1]],
          [ONE.neg(), ["b2", j + 1]],
        ],
        ZERO,
      ),
    );
    return { label: "stiff accuracy", equations };
  }
}
