// What makes embedded weights a sound error estimate. B, C and E are the ratios that `analyze` prints.
import { factorial } from "../../algebra/rationals/integer.js";
import { rational } from "../../algebra/rationals/rational.js";
import { labelled, seriesOfR } from "../../analysis/conditions/equations.js";
import type { Block, Tableau } from "../../tableau/method.js";
import { forcingOf } from "../../tableau/moments.js";
import type { Circuit, Wire } from "../calculus/circuit.js";
import { asWritten, type Constraint, nonNegative, squaredNorm } from "./constraint.js";
import type { TreeWeights } from "./order.js";
import { scaledPolynomials } from "./stability.js";
import type { Wish } from "./wish.js";

/**
 * B and C compare the estimate's second term with its first. E compares the method's error with the
 * estimate. The pairs of Dormand and Prince, and most of Kennedy and Carpenter's, lie within these.
 */
export const RATIOS = { B: 2, C: 2, leastE: 0.2, E: 1 };

/** The factor of the second term of the method's error, as for steps of a tenth of the time scale. */
const NEXT_SHARE = 0.1;

/** The least share of the estimate's leading term that remains on y′ = Ly. */
const LINEAR_SHARE = 0.1;

/** With the history correction the stages are all but exact, and only the estimate's quadrature remains. */
const QUADRATURE_SHARE = 0.05;

export const DEFAULT_EMBEDDED_LIMIT = 0.5;

const lower = <T>({ base }: Tableau<T>): Block<T> => ({ ...base, b: base.bHat! });

function ratioConstraints(
  F: Circuit,
  trees: TreeWeights<Wire>,
  tableau: Tableau<Wire>,
  { order: p, historyAngle }: Wish,
): Constraint[] {
  const base = lower(tableau);
  const [first, second] = [p, p + 1].map((k) => trees.errorCoefficients(k, "bHat"));
  const main = trees.errorCoefficients(p + 1, "b");
  /** ‖x‖² / (bound ‖τ̂^(p)‖)² */
  const ratio = (x: Wire[], bound: number): Wire =>
    F.mul(
      F.div(squaredNorm(F, x), squaredNorm(F, first)),
      F.from(asWritten(bound).inverse().div(asWritten(bound))),
    );
  // (1 − x)/(1 + x) has the sign of 1 − x, and stays bounded where the estimate vanishes.
  const below = (x: Wire): Wire => F.div(F.sub(F.one, x), F.add(F.one, x));
  const above = (x: Wire): Wire => F.sub(F.zero, below(x));
  // Where the principal error all but vanishes, the estimate must still cover the next term.
  const whole = [
    ...main,
    ...trees.errorCoefficients(p + 2, "b").map((x) => F.mul(x, F.from(asWritten(NEXT_SHARE)))),
  ];
  const quadrature = F.sub(
    F.div(F.dot(base.b, forcingOf(F, tableau).powers(p - 1)), F.from(rational(factorial(p - 1)))),
    F.from(rational(1, factorial(p))),
  );
  const difference = second.map((x, i) => F.sub(x, main[i]));
  return [
    ...nonNegative(`the ratio B ≤ ${RATIOS.B}`, [below(ratio(second, RATIOS.B))]),
    ...nonNegative(`the ratio C ≤ ${RATIOS.C}`, [below(ratio(difference, RATIOS.C))]),
    ...nonNegative("an estimate of the size of the error", [
      below(ratio(whole, RATIOS.E)),
      above(ratio(whole, RATIOS.leastE)),
    ]),
    ...nonNegative("an estimate that sees the error on y′ = Ly", [
      above(ratio([F.sub(seriesOfR(F, base)(p), seriesOfR(F, base, p)(p))], LINEAR_SHARE)),
    ]),
    ...nonNegative(
      "an estimate that sees the error on y′ = g(t)",
      historyAngle ? [above(ratio([quadrature], QUADRATURE_SHARE))] : [],
    ),
  ];
}

export function embeddedConstraints(
  F: Circuit,
  family: Tableau,
  tableau: Tableau<Wire>,
  trees: TreeWeights<Wire>,
  wish: Wish,
): Constraint[] {
  const { order, embeddedLimit: limit = DEFAULT_EMBEDDED_LIMIT } = wish;
  const always = ratioConstraints(F, trees, tableau, wish);
  const { P, Q } = scaledPolynomials(F, lower(family), lower(tableau), order - 1);
  const degree = Q.length - 1;
  if (degree === 0) return always;
  if (limit === 0) return [...always, ...labelled("R̂(∞) = 0", P.slice(degree))];
  const most = F.mul(F.from(asWritten(degree % 2 ? -limit : limit)), Q[degree]);
  const top = P[degree] ?? F.zero;
  return [
    ...always,
    ...labelled("a bounded R̂(∞)", P.slice(degree + 1)),
    ...nonNegative(`|R̂(∞)| ≤ ${limit}`, [F.sub(most, top), F.add(most, top)]),
  ];
}
