// Orders on y′ = Ly + g(t): the paper's first theorem, and the vanishing of the W_k.
import { type Ball, balls } from "../../algebra/matrices/ball.js";
import { type Field } from "../../algebra/matrices/field.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { apply, iterates, range, stagePowers, transpose } from "../../algebra/matrices/matrix.js";
import { fromDouble, rational } from "../../algebra/rationals/rational.js";
import type { ZeroTest, Residuals, Scale, Verdict } from "../../tableau/rounding/zero-test.js";
import { byClass, isRungeKutta, type Tableau } from "../../tableau/method.js";
import { forcingOf } from "../../tableau/moments.js";
import {
  afterA,
  type Check,
  check,
  highestOrder,
  type OrderFinding,
  raised,
  reach,
} from "../property.js";
import { byStageDefect } from "./stage-defects.js";
import { symbolsOf } from "../../tableau/runge-kutta/conditions.js";
import { maclaurinResiduals } from "../error/series-coefficients.js";

const factorialOf = (k: number): number => Number(factorial(k));

/** bᵀA^(k−1) 1 − 1/k!, as a function of k. */
export function exponentialResiduals<T>(F: Field<T>, { base }: Tableau<T>): (k: number) => T {
  const stages = stagePowers(F, base.A);
  return (k) => F.sub(F.dot(base.b, stages(k - 1)), F.from(rational(1, factorial(k))));
}

/** The test that R(z) and e^z have the same coefficient of z^k. */
export function exponentialTest(zeroTest: ZeroTest): (k: number) => Verdict {
  return zeroTest.tester(exponentialResiduals, (k) => ({ target: 1 / factorialOf(k), order: k }));
}

/**
 * A companion is computed from its base, and so inherits the base's order defects. `inherited`
 * names the order whose defect enters a residual, `unit` times.
 */
function companionTester(
  zeroTest: ZeroTest,
  residuals: Residuals<[number, number]>,
  scale: (k: number, l: number) => Scale & { unit: number; inherited?: number },
): (k: number, l: number) => Verdict {
  return zeroTest.tester((F, tableau, spread) => {
    const own = residuals(F, tableau);
    if (!spread || !tableau.companion) return own;
    const defect = exponentialResiduals(F, tableau);
    return (k: number, l: number) => {
      const { unit, inherited } = scale(k, l);
      if (!inherited) return own(k, l);
      return F.add(own(k, l), F.mul(F.from(fromDouble(unit)), spread(defect(inherited))));
    };
  }, scale);
}

/** b2·c2^(ℓ−1) − 1/ℓ for k = 0, and bᵀA^(k−1) A12 c2^(ℓ−1) − (ℓ−1)!/(k+ℓ)! for k > 0. */
function forcingResiduals<T>(F: Field<T>, tableau: Tableau<T>): (k: number, l: number) => T {
  const { A, b, powers } = forcingOf(F, tableau);
  const rows = iterates(F, transpose(tableau.base.A), tableau.base.b);
  const columns = transpose(A);
  const weights = [b];
  return (k, l) => {
    weights[k] ??= apply(F, columns, rows(k - 1));
    const target = rational(factorial(l - 1), factorial(k + l));
    return F.sub(F.dot(weights[k], powers(l - 1)), F.from(target));
  };
}

/** The test of the first theorem's conditions on g, of order k + ℓ, for k ≥ 0 and ℓ ≥ 1. */
function forcingTest(zeroTest: ZeroTest): (k: number, l: number) => Verdict {
  return companionTester(zeroTest, forcingResiduals, (k, l) => ({
    unit: zeroTest.method.companion ? factorialOf(l - 1) : 1,
    target: factorialOf(l - 1) / factorialOf(k + l),
    order: k + l,
    inherited: k + l,
  }));
}

/** The size of the terms of order n in the series of R and W_k/k!: 1/n!, or γ^n for a diagonal γ. */
export function seriesSize(zeroTest: ZeroTest): (n: number) => number {
  let term: ((n: number) => Ball) | undefined;
  return (n) => {
    term ??= exponentialResiduals(balls, zeroTest.balls);
    // Neighbours too, since one term may vanish by chance.
    const near = [n, n + 1].map((m) => (m > 0 ? Math.abs(term!(m).value + 1 / factorialOf(m)) : 1));
    return Math.max(1 / factorialOf(n), ...near);
  };
}

/** For w(k,ℓ): a companion misses by much or not at all, a plain method by its error constants. */
const missOrder = ({ method }: ZeroTest, k: number, l: number): number =>
  method.companion ? k : k + l;

/** The test of w(k,ℓ) = 0. A tolerance applies to w(k,ℓ)/k!, its share of the local error. */
export function maclaurinTest(zeroTest: ZeroTest): (k: number, l: number) => Verdict {
  const size = seriesSize(zeroTest);
  const test = companionTester(zeroTest, maclaurinResiduals, (k, l) => ({
    unit: factorialOf(k),
    target: l === 0 ? 1 : factorialOf(k) * size(k + l),
    size: factorialOf(k) * size(k + l),
    order: missOrder(zeroTest, k, l),
    inherited: l === 0 ? k : undefined,
  }));
  const settled = byStageDefect(zeroTest);
  const first = zeroTest.method.companion ? 2 : 1;
  return (k, l) => (l < first ? test(k, l) : settled(k, test(k, l)));
}

/** No R(z) agrees with e^z beyond z^2s, so no search need go further. */
export function boundedOrder(
  zeroTest: ZeroTest,
  first: number,
  conditions: (p: number) => Iterable<Check>,
): OrderFinding {
  const most = 2 * zeroTest.method.base.b.length;
  const strict = function* (p: number): Generator<Check> {
    for (const x of conditions(p)) {
      yield p > most && !x.exact ? { ...x, holds: false, exact: true, undecided: undefined } : x;
    }
  };
  const { atLeast, ...finding } = highestOrder({ first, last: most + 1 }, strict);
  return atLeast ? { ...finding, order: most } : finding;
}

/** The linear part of a Rosenbrock method has β = α + Γ for A, and β e for c. */
const inClassSymbols = ({ method }: ZeroTest, formula: string): string =>
  byClass(method, {
    "runge-kutta": () => formula,
    rosenbrock: () => formula.replace(/\bA\b/g, "β").replace(/\bc\b/, "β e"),
  });

function exponentialCheck(zeroTest: ZeroTest): (k: number) => Check {
  const test = exponentialTest(zeroTest);
  return (k) =>
    check(test(k), () => ({
      formula: inClassSymbols(zeroTest, `b·${afterA(k - 1, "e")}`),
      expected: rational(1, factorial(k)),
    }));
}

export function maclaurinCheck(zeroTest: ZeroTest): (k: number, l: number) => Check {
  const test = maclaurinTest(zeroTest);
  return (k, l) =>
    check(test(k, l), () => ({ formula: `w(${k},${l})`, order: missOrder(zeroTest, k, l) }));
}

/** The largest p with R(z) = e^z + O(z^(p+1)): the highest order that a companion can have. */
export function exponentialFinding(zeroTest: ZeroTest): OrderFinding {
  const exponential = exponentialCheck(zeroTest);
  return boundedOrder(zeroTest, 1, (k) => [exponential(k)]);
}

/** The classical order on y′ = Ly + g(t), by the conditions of the paper's first theorem. */
export function linearFinding(zeroTest: ZeroTest): OrderFinding {
  const [exponential, forcing] = [exponentialCheck(zeroTest), forcingTest(zeroTest)];
  const { A12, b2, c2 } = symbolsOf(zeroTest.method);
  // A plain Rosenbrock method samples t^k at α e, except that g′ adds Γ e for k = 1.
  const hasDerivative = !isRungeKutta(zeroTest.method) && !zeroTest.method.companion;
  const samples = (k: number): string => raised(hasDerivative && k > 1 ? "(α e)" : c2, k);
  return boundedOrder(zeroTest, 1, function* (p) {
    for (const k of range(p)) {
      const nodes = samples(p - k - 1);
      yield check(forcing(k, p - k), () => ({
        formula: inClassSymbols(
          zeroTest,
          k === 0 ? `${b2}·${nodes}` : `b·${afterA(k - 1, `${A12} ${nodes}`)}`,
        ),
        expected: rational(factorial(p - k - 1), factorial(p)),
      }));
    }
    yield exponential(p);
  });
}

/** The largest p with W_0 … W_p ≡ 0, or −1. A numerator has degree s + 1 at most. */
export function stiffFinding(zeroTest: ZeroTest, w = maclaurinCheck(zeroTest)): OrderFinding {
  const exponential = exponentialCheck(zeroTest);
  const { A } = zeroTest.method.base;
  return boundedOrder(zeroTest, 0, function* (k) {
    // Without a companion, W_0 ≡ 0 whatever the entries are.
    if (k === 0 && !zeroTest.method.companion) return;
    for (const l of range(A.length + 2)) yield w(k, l);
    // Implied where the rest holds exactly; within rounding it is the sharper test.
    if (k > 0) yield exponential(k);
  });
}

/** An order as a number. Its residual and its doubt are left with the zero test. */
const counted =
  (find: (zeroTest: ZeroTest) => OrderFinding) =>
  (zeroTest: ZeroTest): number => {
    const finding = find(zeroTest);
    zeroTest.record(finding);
    return reach(finding);
  };

export const exponentialOrder = counted(exponentialFinding);

export const linearOrder = counted(linearFinding);

export const stiffOrder = counted(stiffFinding);
