// Prothero-Robinson problems, y′ = λ(y − φ) + φ′, integrated in as many digits as the order needs.
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import type { Exact } from "../../algebra/exact.js";
import { type Field, fixedPoint } from "../../algebra/matrices/field.js";
import { abs, bitLength } from "../../algebra/rationals/integer.js";
import { range } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { exponentialResiduals } from "../../analysis/order/linear-order.js";
import { forcingNodes } from "../../tableau/moments.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { entriesOf, mapTableau, type Method, type Tableau } from "../../tableau/method.js";
import { type Arithmetic, type Samples, samplesOf, scalarStepper, type Step } from "./stepper.js";

/** Σ t^k/k! for k up to the degree. */
function taylor<T>(F: Field<T>, t: T, degree: number): T {
  let sum = F.zero;
  for (let k = degree; k >= 0; k--)
    sum = F.add(F.one, F.div(F.mul(t, sum), F.from(rational(k + 1))));
  return sum;
}

/** Runs the steps, and gives the final error and the size of the solution. */
type Run = <T>(F: Field<T>, step: Step<T>, samples: Samples<T>, Z: T) => { error: T; value: T };

/** φ is the Taylor polynomial of e^t of this degree. */
const polynomialRun =
  (degree: number, stepSize: Exact, steps: number): Run =>
  (F, step, { nodes, slopes }, Z) => {
    const h = F.from(stepSize);
    const forcing = (x: typeof h, n: number): typeof h =>
      F.sub(F.mul(h, taylor(F, x, n - 1)), F.mul(Z, taylor(F, x, n)));
    let [t, y] = [F.zero, F.one];
    for (let n = 0; n < steps; n++, t = F.add(t, h)) {
      const times = nodes.map((c) => F.add(t, F.mul(c, h)));
      const slope = F.mul(h, forcing(t, degree - 1));
      y = step(
        y,
        times.map((x, j) => F.add(forcing(x, degree), F.mul(slopes[j], slope))),
      );
    }
    const value = taylor(F, t, degree);
    return { error: F.sub(y, value), value };
  };

/** φ = e^t, for which h·g(t + c h) = (h − Z) e^(c h) e^t. */
const exponentialRun =
  (stepSize: Exact, steps: number, terms: number): Run =>
  (F, step, { nodes, slopes }, Z) => {
    const h = F.from(stepSize);
    const exp = (x: typeof h): typeof h =>
      range(8).reduce((y) => F.mul(y, y), taylor(F, F.div(x, F.from(rational(256))), terms));
    const [growth, shape] = [
      exp(h),
      nodes.map((c, j) => F.mul(F.sub(h, Z), F.add(exp(F.mul(c, h)), F.mul(slopes[j], h)))),
    ];
    let [value, y] = [F.one, F.one];
    for (let n = 0; n < steps; n++, value = F.mul(value, growth)) {
      y = step(
        y,
        shape.map((x) => F.mul(x, value)),
      );
    }
    // The error scales with the solution at the centre of the nodes, which may lie steps back.
    const centre = F.div(
      nodes.reduce((sum, c) => F.add(sum, F.sub(c, F.one)), F.zero),
      F.from(rational(nodes.length + 1)),
    );
    return { error: F.sub(y, value), value: F.mul(value, exp(F.mul(centre, h))) };
  };

/** An error relative to the solution, and the part of it that rounding can explain. Both are log2. */
export interface Measurement {
  error: number;
  floor: number;
}

const log2 = (x: bigint): number => {
  const excess = Math.max(0, bitLength(abs(x)) - 60);
  return Math.log2(Number(abs(x) >> BigInt(excess))) + excess;
};

const ballArithmetic: Arithmetic<Ball> = { ...balls, size: ({ value }) => Math.abs(value) };

/** The bits that the arithmetic's own rounding may cost. */
const SLACK = 64;

/** Integrations with one method, at a working precision that suits its order and its entries. */
export class PreciseRuns {
  readonly bits: number;
  /** The largest step. It keeps t + c2 h within 16 of t. */
  readonly longestStep: Exact;
  private readonly noise: number;
  private readonly F: Arithmetic<bigint>;
  private readonly tableau: Tableau<bigint>;
  private readonly zeroTest: ZeroTest;
  private readonly steppers = new Map<string, { fixed?: Step<bigint>; ball?: Step<Ball> }>();

  constructor(
    method: Method,
    private readonly order: number,
  ) {
    const height = (values: readonly Exact[]): number =>
      Math.max(...values.map((x) => bitLength(abs(x.scaled(0)))));
    const shrink = Math.max(0, height(forcingNodes(method)) - 4);
    this.longestStep = rational(1, 1n << BigInt(shrink));
    this.noise = -(136 + (14 + shrink) * (order + 2));
    const bits = (this.bits = SLACK + 2 * height(entriesOf(method)) - this.noise);
    this.F = { ...fixedPoint(bits), size: (x) => 2 ** (log2(x) - bits) };
    this.tableau = mapTableau(method, this.F.from);
    this.zeroTest = new ZeroTest(method);
  }

  private stepperAt(Z: Exact): { fixed?: Step<bigint>; ball?: Step<Ball> } {
    if (!this.steppers.has(`${Z}`)) {
      this.steppers.set(`${Z}`, {
        fixed: scalarStepper(this.F, this.tableau, this.F.from(Z)),
        ball: this.zeroTest.isLenient
          ? scalarStepper(ballArithmetic, this.zeroTest.balls, balls.from(Z))
          : undefined,
      });
    }
    return this.steppers.get(`${Z}`)!;
  }

  /** |R(Z)|, from one step without forcing. */
  damping(Z: Exact): number {
    const zeros = samplesOf(this.F, this.tableau).nodes.map(() => 0n);
    const y = this.stepperAt(Z).fixed?.(this.F.one, zeros);
    return y === undefined ? Infinity : this.F.size(y);
  }

  /** What the digits of the entries allow the order conditions of the base to miss by. */
  private get defect(): number {
    const residual = exponentialResiduals(balls, this.zeroTest.balls);
    return (
      this.zeroTest.method.tolerance ??
      Math.max(0, ...range(this.order).map((k) => residual(k + 1).radius))
    );
  }

  /** `local` stands for the run in ball arithmetic, whose radii would pile up over many steps. */
  private measure(Z: Exact, run: Run, local = run): Measurement {
    const { fixed, ball } = this.stepperAt(Z);
    const { error, value } = run(this.F, fixed!, samplesOf(this.F, this.tableau), this.F.from(Z));
    let floor = this.noise;
    if (ball) {
      const rough = local(balls, ball, samplesOf(balls, this.zeroTest.balls), balls.from(Z));
      const allowance = 4 * (rough.error.radius / Math.abs(rough.value.value)) + 10 * this.defect;
      floor = Math.max(floor, Math.log2(allowance));
    }
    return { error: log2(error) - log2(value), floor };
  }

  polynomial(Z: Exact, degree: number): Measurement {
    return this.measure(Z, polynomialRun(degree, this.longestStep, 2));
  }

  exponential(Z: Exact, h: Exact, steps: number): Measurement {
    return this.measure(
      Z,
      exponentialRun(h, steps, Math.ceil(this.bits / 6)),
      exponentialRun(h, 1, 8),
    );
  }
}
