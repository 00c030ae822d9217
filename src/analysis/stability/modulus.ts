// Whether |R| ≤ 1, at a point and near the origin, by the rules for rounding.
import type { Exact } from "../../algebra/exact.js";
import type { Complex } from "../../algebra/matrices/complex.js";
import type { Field } from "../../algebra/matrices/field.js";
import { type Matrix, stagePowers } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { fromDouble, rational } from "../../algebra/rationals/rational.js";
import { inverseInDoubles, solverNear } from "../../tableau/rounding/inverse.js";
import { ZeroTest, type Radius, type Verdict } from "../../tableau/rounding/zero-test.js";
import { exponentialOrder, seriesSize } from "../order/linear-order.js";
import { type Accuracy, accuracyFrom, accuracyOf, atLeastZero, weakest } from "../property.js";
import { squaredModulusTerm } from "./half-plane.js";

/** The real matrix that acts on (Re v, Im v) as X + iY acts on v. */
const asReal = <T>(X: Matrix<T>, Y: Matrix<T>, negate: (x: T) => T): T[][] => [
  ...X.map((row, i) => [...row, ...Y[i].map(negate)]),
  ...X.map((row, i) => [...Y[i], ...row]),
];

/** How far rounding may move |R(z)|², for z on an axis. */
export function squaredModulusRadius(zeroTest: ZeroTest, [re, im]: Complex): Radius {
  const { A, b } = zeroTest.method.base;
  const values = zeroTest.balls.base.A.map((row) => row.map(({ value }) => value));
  const inverse = inverseInDoubles(
    asReal(
      values.map((row, i) => row.map((a, j) => +(i === j) - re * a)),
      values.map((row) => row.map((a) => -im * a)),
      (x) => -x,
    ),
  );
  if (!inverse) return () => Infinity;
  // Then b and the last row are rounded alike, and R is the last stage.
  const isLastStage = b.every((x, j) => x.equals(A.at(-1)![j]));
  const radius = zeroTest.radii(
    <T>(F: Field<T>, { base }: { base: { A: Matrix<T>; b: readonly T[] } }) =>
      () => {
        const [x, y] = [re, im].map((part) => F.from(fromDouble(part)));
        const negate = (entry: T): T => F.sub(F.zero, entry);
        const M = asReal(
          base.A.map((row, i) => row.map((a, j) => F.sub(i === j ? F.one : F.zero, F.mul(x, a)))),
          base.A.map((row) => row.map((a) => negate(F.mul(y, a)))),
          negate,
        );
        const v = solverNear(F, M, inverse)(M.map((_, i) => (i < b.length ? F.one : F.zero)));
        const [p, q] = [F.dot(base.b, v.slice(0, b.length)), F.dot(base.b, v.slice(b.length))];
        const R = isLastStage
          ? [v[b.length - 1], v.at(-1)!]
          : [F.add(F.one, F.sub(F.mul(x, p), F.mul(y, q))), F.add(F.mul(x, q), F.mul(y, p))];
        return F.dot(R, R);
      },
  )();
  return radius;
}

/** The verdict on |R(z)| ≤ 1, given 1 − |R(z)|² exactly. */
export function modulusVerdict(zeroTest: ZeroTest, z: Complex, gap: Exact): Verdict {
  if (gap.sign() >= 0) return { holds: true, exact: true, residual: gap };
  let radius: Radius | undefined;
  const lazily: Radius = (isSharp) => (radius ??= squaredModulusRadius(zeroTest, z))(isSharp);
  return atLeastZero(zeroTest.decide(gap, lazily, { target: 1, size: 2 }));
}

/** The first term of 1 − |R(iy)|² that does not count as zero, and the accuracy of those before it. */
export function firstModulusTerm(
  zeroTest: ZeroTest,
): Accuracy & { power: number; verdict?: Verdict } {
  const counting = new ZeroTest(zeroTest.method);
  const order = exponentialOrder(counting);
  const size = seriesSize(zeroTest);
  const test = zeroTest.tester(
    (F, { base: { A, b } }) => {
      const stages = stagePowers(F, A);
      // Up to its order, R is e^z.
      const term = (l: number): typeof F.one =>
        l <= order ? F.from(rational(1, factorial(l))) : F.dot(b, stages(l - 1));
      return (m: number) =>
        F.sub(
          F.zero,
          squaredModulusTerm(
            F,
            Array.from({ length: 2 * m + 1 }, (_, l) => term(l)),
            m,
          ),
        );
    },
    (m) => ({ unit: 2, target: 2 * size(2 * m), order: 2 * m }),
  );
  let accuracy = accuracyFrom(counting.largestResidual);
  for (let power = (order >> 1) + 1; power <= zeroTest.method.base.b.length; power++) {
    const verdict = test(power);
    if (!verdict.holds) return { power, verdict, ...accuracy };
    accuracy = weakest([accuracy, accuracyOf(verdict)]);
  }
  return { power: Infinity, ...accuracy };
}
