// Solves polynomial equations exactly, near a known solution, by eliminating one unknown at a time.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { factorize } from "../../algebra/formulas/factor-multivariate.js";
import {
  Formula,
  fromPolynomial,
  polynomialIn,
  substitute,
} from "../../algebra/formulas/formula.js";
import {
  coefficientsIn,
  degreesOf,
  type Multivariate,
  Nested,
  termCount,
} from "../../algebra/formulas/multivariate.js";
import { towerOf } from "../../algebra/number-fields/algebraic.js";
import { NumberField } from "../../algebra/number-fields/number-field.js";
import { realRoots } from "../../algebra/polynomials/real-roots.js";
import { fromDouble } from "../../algebra/rationals/rational.js";

/** The largest degree of the field of the solution. Beyond it, decimals are of more use. */
const MOST_DEGREE = 4;

/** Longer polynomials are not factored. */
const MOST_FACTORED_TERMS = 40;

/** The point only guides the choice among exact steps. A value this small beside its terms may be zero. */
const DOUBTFUL = 1e-7;

type Point = ReadonlyMap<string, number>;

/** |p| at the point, as a share of the sum of its terms' magnitudes. */
function relativeSize(p: Multivariate, point: Point): number {
  const at = (q: Multivariate, change: (x: number) => number): number =>
    q instanceof Nested
      ? q.coefficients.reduceRight<number>(
          (sum, c) => sum * change(point.get(q.variable)!) + at(c, change),
          0,
        )
      : change(q.toNumber());
  return (
    Math.abs(at(p, (x) => x)) / at(p, (x) => Math.abs(x) + (p instanceof Nested ? DOUBTFUL : 0))
  );
}

/** The factor of the numerator that vanishes at the point. */
function vanishingPart({ numerator }: Formula, point: Point): Multivariate {
  if (termCount(numerator) > MOST_FACTORED_TERMS || !(numerator instanceof Nested))
    return numerator;
  const factors = factorize(numerator).map(({ base }) => base);
  return factors.reduce((p, q) => (relativeSize(q, point) < relativeSize(p, point) ? q : p));
}

/** The step that adds the fewest terms, by Markowitz's count. */
function linearStep(equations: Multivariate[], point: Point): [string, Exact] | undefined {
  const degrees = equations.map((p) => degreesOf(p));
  const steps = equations.flatMap((p, i) =>
    [...degrees[i]].flatMap(([name, degree]) => {
      const [rest, pivot] = coefficientsIn(p, name);
      if (degree > 1 || !(relativeSize(pivot, point) > DOUBTFUL)) return [];
      const uses = degrees.reduce((sum, d, j) => sum + (j === i ? 0 : (d.get(name) ?? 0) ** 2), 0);
      const growth =
        degrees[i].size === 1
          ? 0
          : termCount(p) * (pivot instanceof Nested ? 4 * termCount(pivot) : 1);
      return [{ name, rest, pivot, cost: growth * uses }];
    }),
  );
  if (steps.length === 0) return undefined;
  const { name, rest, pivot } = steps.reduce((x, y) => (y.cost < x.cost ? y : x));
  return [name, fromPolynomial(rest).div(fromPolynomial(pivot)).neg()];
}

function rootStep(
  equations: Multivariate[],
  point: Point,
  field: NumberField,
): [string, Exact] | undefined {
  for (const equation of equations) {
    const [[name, degree], ...others] = degreesOf(equation);
    if (others.length > 0 || degree < 2 || degree > MOST_DEGREE) continue;
    const p = polynomialIn(fromPolynomial(equation), name)!;
    if (realRoots(p).length === 0) continue;
    const root = field.root(p, fromDouble(point.get(name)!));
    if (towerOf(root).size <= MOST_DEGREE) return [name, root];
  }
  return undefined;
}

/** Values for all the unknowns of the point that make each residual zero, or nothing. */
export function eliminate(
  residuals: readonly Exact[],
  point: Point,
  field: NumberField,
): Map<string, Exact> | undefined {
  const steps: [string, Exact][] = [];
  for (let open = residuals.filter((x) => !x.isZero()); open.length > 0;) {
    if (!open.every((x) => x instanceof Formula)) return undefined;
    const equations = open.map((x) => vanishingPart(x, point));
    if (!equations.every((p) => p instanceof Nested)) return undefined;
    const step = rootStep(equations, point, field) ?? linearStep(equations, point);
    if (!step) return undefined;
    steps.push(step);
    open = equations
      .map((p) => substitute(fromPolynomial(p), new Map([step])))
      .filter((x) => !x.isZero());
  }
  const values = new Map<string, Exact>();
  for (const [name, value] of steps.reverse()) values.set(name, substitute(value, values));
  const isNear = ([name, x]: [string, number]): boolean => {
    const value = values.get(name);
    return (
      !!value && isConstant(value) && Math.abs(value.toNumber() - x) < 1e-4 * (1 + Math.abs(x))
    );
  };
  return [...point].every(isNear) ? values : undefined;
}
