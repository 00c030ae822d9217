// The poles of R in the left half-plane.
import type { Complex } from "../../algebra/matrices/complex.js";
import { range } from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import type { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { blockTriangular } from "../../linear/schur.js";
import type { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { significantDeterminant } from "../../tableau/rounding/significant-terms.js";
import {
  accuracyOf,
  decided,
  doubtOf,
  fails,
  parametersIn,
  type Property,
  undecidedProperty,
  weakest,
} from "../property.js";
import { rootsLieRight } from "./routh.js";

/** The root with the least real part, in doubles. It only shows what Routh's test has proved. */
function leftmostRoot(p: Polynomial): Complex {
  const { coefficients, degree } = p.monic();
  const companion = range(degree).map((i) =>
    range(degree).map((j) => (j === degree - 1 ? -coefficients[i].toNumber() : +(i === j + 1))),
  );
  const { T } = blockTriangular(companion);
  return T.map((row, i): Complex => [row[i], Math.abs(row[i + 1] || T[i - 1]?.[i] || 0)]).reduce(
    (best, next) => (next[0] < best[0] ? next : best),
  );
}

/** A point with Re z ≤ 0 at which I − zA is singular. R need not have a pole there. */
export function singularPoint(zeroTest: ZeroTest): Complex | undefined {
  const { q } = significantDeterminant(zeroTest);
  if (parametersIn(q.coefficients).length > 0 || rootsLieRight(q)) return undefined;
  return leftmostRoot(q.squareFree());
}

/** That R has no pole with Re z ≤ 0. Rounding can give a singular A a pole far out. */
export function noLeftPole(
  zeroTest: ZeroTest,
  { denominator }: RationalFunction,
): Property & { pole?: Complex } {
  if (rootsLieRight(denominator)) return decided(true);
  const small = significantDeterminant(zeroTest).verdicts.filter((verdict) => !fails(verdict));
  const near = new Polynomial(
    denominator.coefficients.slice(0, denominator.degree + 1 - small.length),
  );
  if (small.length === 0 || near.isZero())
    return { ...decided(false), pole: leftmostRoot(denominator) };
  if (!rootsLieRight(near)) return { ...decided(false), pole: leftmostRoot(near) };
  const { undecided } = doubtOf(small);
  return undecided ? undecidedProperty(undecided) : decided(true, weakest(small.map(accuracyOf)));
}
