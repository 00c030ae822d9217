// Rounds the free unknowns of an optimum one by one. After each, the others are optimised again, so
// that they make up for it, and a short fraction is usually enough.
import type { Exact } from "../../algebra/exact.js";
import { type Rational, rational } from "../../algebra/rationals/rational.js";
import type { Optimizer } from "../calculus/optimizer.js";
import { optimizerOf, type Problem } from "../problem/formulate.js";

/** The fraction with the least denominator in [low, high], by their continued fractions. */
function simplestBetween(low: number, high: number): Rational {
  if (high < 0) return simplestBetween(-high, -low).neg();
  if (Math.ceil(low) <= high) return rational(Math.max(0, Math.ceil(low)));
  const whole = Math.floor(low);
  return simplestBetween(1 / (high - whole), 1 / (low - whole))
    .inverse()
    .add(rational(whole)) as Rational;
}

/** Ever nearer fractions, on both sides of x, since a constraint may bar one side. */
function* fractionsNear(x: number): Generator<Rational> {
  const tried = new Set<string>();
  for (
    let gap = 0.1 * Math.max(Math.abs(x), 0.01);
    gap > 1e-14 * Math.max(Math.abs(x), 0.01);
    gap /= 4
  ) {
    const pair = [simplestBetween(x - gap, x), simplestBetween(x, x + gap)];
    for (const fraction of pair.sort((p, q) => Number(p.denominator - q.denominator))) {
      if (!tried.has(`${fraction}`)) yield fraction;
      tried.add(`${fraction}`);
    }
  }
}

/** An optimum is this near to a fraction with such a denominator only where that is its true value. */
const [SNAP_GAP, SNAP_DENOMINATOR] = [2e-6, 100n];

export class Rounding {
  /** The unknowns that have been rounded. */
  readonly known = new Map<string, Exact>();
  private readonly optimizer: Optimizer;
  /** The objective before any rounding. */
  private readonly optimum: number;

  constructor(
    readonly problem: Problem,
    readonly x: Float64Array,
  ) {
    this.optimizer = optimizerOf(problem, problem.constraints);
    this.optimizer.evaluate(x);
    this.optimum = this.optimizer.values[0];
  }

  /** Takes the values that the optimum has by itself: zeros, bounds, and those that the conditions force. */
  snap(isWanted: (value: Rational) => boolean): void {
    this.problem.family.unknowns.forEach((_, k) => {
      const fraction = simplestBetween(this.x[k] - SNAP_GAP, this.x[k] + SNAP_GAP);
      if (fraction.denominator <= SNAP_DENOMINATOR && isWanted(fraction))
        this.fix(k, fraction, 1e-4);
    });
  }

  /** Rounds these unknowns in turn, each with an equal share of the loss. False if one takes no fraction. */
  round(unknowns: readonly number[], loss: number): boolean {
    return unknowns.every((k, done) => {
      for (const fraction of fractionsNear(this.x[k])) {
        if (this.fix(k, fraction, (loss * (done + 1)) / unknowns.length)) return true;
      }
      return false;
    });
  }

  private fix(k: number, value: Exact, loss: number): boolean {
    const { optimizer, problem } = this;
    const x = this.x.with(k, value.toNumber());
    const isFit = (): boolean => optimizer.values[0] <= this.optimum + loss + 1e-4;
    optimizer.functions.hold(k);
    if (
      optimizer.restore(x, 1e-8) &&
      (isFit() || (optimizer.minimize(x, 1e-7, 30, 1e-4) && isFit()))
    ) {
      this.x.set(x);
      this.known.set(problem.circuit.unknowns[k], value);
      return true;
    }
    optimizer.functions.hold(k, false);
    return false;
  }
}
