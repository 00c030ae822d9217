// A check of the shifts that does not use their formulas: a corrected method integrates a nonlinear
// problem without error if the solution is a polynomial of the correction's degree.
import { fixedPoint } from "../../algebra/matrices/field.js";
import { apply, type Matrix, range } from "../../algebra/matrices/matrix.js";
import { abs } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { byClass, mapTableau, type Method } from "../../tableau/method.js";
import { originalForm } from "../../tableau/rosenbrock/forms.js";
import type { HistoryCorrection, Shifts } from "./correction.js";
import { shiftMatrix } from "./shifts.js";
import { roundingAllowance } from "./stability.js";

export const CHECK_DIGITS = 60;
/** The bits beyond those digits are for the shifts' large factors. */
const BITS = 320;
const F = fixedPoint(BITS);

/** The first step is as long as those before it, and so tries the shifts as they are printed. */
const STEPS = [rational(1, 8), rational(1, 6), rational(1, 11), rational(1, 7)].map(F.from);

/** 1 + t + t²/2 + … + t^q/q, and its first two derivatives. */
const solution = (degree: number, t: bigint): bigint =>
  F.one + range(degree).reduceRight((sum, k) => F.mul(sum + F.one / BigInt(k + 1), t), 0n);
const slope = (degree: number, t: bigint): bigint =>
  range(degree).reduce((sum) => F.mul(sum, t) + F.one, 0n);
const bend = (degree: number, t: bigint): bigint =>
  range(degree - 1).reduceRight((sum, k) => F.mul(sum, t) + BigInt(k + 1) * F.one, 0n);

interface Point {
  t: bigint;
  y: bigint;
}

/** The largest error of the stages and of the steps, over four uneven steps. */
export function polynomialError(method: Method, correction: HistoryCorrection): number {
  const tableau = mapTableau(method, (x) => F.from(x));
  const { base, explicit } = tableau;
  const original = byClass(tableau, {
    "runge-kutta": () => undefined,
    rosenbrock: ({ rosenbrock }) => originalForm(F, rosenbrock),
  });
  const { degree } = correction;
  const parts = explicit ? [base, explicit] : [base];
  // Each part has a share of the slope, and a term in y so weak that iteration solves the stages.
  const size = parts.flatMap(({ A }) => A.flat()).reduce((sum, a) => sum + abs(a), F.one);
  const term = (part: number, t: bigint, y: bigint): bigint => {
    const share = explicit ? (slope(degree, t) * BigInt(part + 1)) / 3n : slope(degree, t);
    const u = solution(degree, t);
    return share + F.div(F.mul(y, y) - F.mul(u, u), 64n * size);
  };

  /** The step's end, and then its stages. `start` holds y plus each stage's shift. */
  function rungeKuttaStep({ t, y }: Point, h: bigint, start: bigint[]): Point[] {
    const times = base.c.map((c) => t + F.mul(c, h));
    let stages = start;
    const increment = (): { stages: bigint[]; step: bigint }[] =>
      parts.map(({ A, b }, part) => {
        const k = stages.map((Y, i) => F.mul(h, term(part, times[i], Y)));
        return { stages: apply(F, A, k), step: F.dot(b, k) };
      });
    // Each sweep gains six bits or more.
    for (let sweep = 0; sweep < BITS / 6; sweep++) {
      const sums = increment();
      stages = start.map((x, i) => sums.reduce((sum, part) => sum + part.stages[i], x));
    }
    const end = { t: t + h, y: increment().reduce((sum, { step }) => sum + step, y) };
    return [end, ...stages.map((Y, i) => ({ t: times[i], y: Y }))];
  }

  /** The step's end alone. `inJacobian` is the part of each shift that only J multiplies. */
  function rosenbrockStep(
    { alpha, Gamma, b }: NonNullable<typeof original>,
    { t, y }: Point,
    h: bigint,
    start: bigint[],
    inJacobian: bigint[],
  ): Point[] {
    const J = F.div(y, 32n * size);
    const timeDerivative =
      bend(degree, t) - F.div(F.mul(solution(degree, t), slope(degree, t)), 32n * size);
    const k: bigint[] = [];
    for (const [i, row] of Gamma.entries()) {
      const [time, gamma] = [alpha[i], row].map((entries) => F.mul(h, entries.reduce(F.add)));
      const value = term(0, t + time, start[i] - inJacobian[i] + F.dot(k, alpha[i]));
      const known = value + F.mul(gamma, timeDerivative) + F.mul(J, inJacobian[i] + F.dot(k, row));
      k.push(F.div(F.mul(h, known), F.one - F.mul(F.mul(h, J), row[i])));
    }
    return [{ t: t + h, y: y + F.dot(k, b) }];
  }

  const past = range(degree + 1).map((j) => {
    const t = -BigInt(j) * STEPS[0];
    return { t, y: solution(degree, t) };
  });
  let error = 0n;
  for (const h of STEPS) {
    const ratios = range(degree).map((j) => F.div(past[j].t - past[j + 1].t, h));
    const shifted = ({ defects, shifts }: Shifts, values: bigint[]): bigint[] => {
      const H: Matrix<bigint> =
        h === STEPS[0]
          ? shifts.map((row) => row.map(F.from))
          : shiftMatrix(
              F,
              defects.map((row) => row.map(F.from)),
              ratios,
            );
      return apply(F, H, values.slice(0, H[0].length));
    };
    const [{ y }, values] = [past[0], past.map((point) => point.y)];
    const slopes = past.map((point) => F.mul(h, term(1, point.t, point.y)));
    const further = correction.explicit && shifted(correction.explicit, slopes);
    const start = shifted(correction, values).map((x, i) => y + x + (further?.[i] ?? 0n));
    const points = original
      ? rosenbrockStep(original, past[0], h, start, shifted(correction.jacobian!, values))
      : rungeKuttaStep(past[0], h, start);
    past.unshift(points[0]);
    const misses = points.map((point) => abs(point.y - solution(degree, point.t)));
    error = misses.reduce((x, z) => (x > z ? x : z), error);
  }
  return Number(error) / 2 ** BITS;
}

/** That error, and what to say where the rounding of the entries does not explain it. */
export function checkCorrection(
  method: Method,
  correction: HistoryCorrection,
): { error: number; fault?: string } {
  const error = polynomialError(method, correction);
  if (error <= 10 ** -CHECK_DIGITS + roundingAllowance(method)) return { error };
  const fault =
    `the history correction fails its check: on a solution that is a polynomial of degree ` +
    `${correction.degree} it errs by ${error.toExponential(1)}; check the nodes c`;
  return { error, fault };
}
