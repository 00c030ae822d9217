// Gauss, Radau and Lobatto methods from their definitions (Hairer and Wanner, Section IV.5).
import { compare, type Exact } from "../algebra/exact.js";
import { exactField } from "../algebra/matrices/field.js";
import { range } from "../algebra/matrices/matrix.js";
import { NumberField } from "../algebra/number-fields/number-field.js";
import { lagrangeBasis, Polynomial, withRoots } from "../algebra/polynomials/polynomial.js";
import { ONE, rational, ZERO } from "../algebra/rationals/rational.js";
import { realRoots } from "../algebra/polynomials/real-roots.js";
import { InputError } from "../errors.js";
import { limits } from "../limits.js";
import type { Method } from "./method.js";

export type Quadrature = "gauss" | "radau-left" | "radau-right" | "lobatto";

export const families = {
  gauss: { title: "Gauss", quadrature: "gauss", fewest: 1 },
  "radau-ia": { title: "Radau IA", quadrature: "radau-left", fewest: 1 },
  "radau-iia": { title: "Radau IIA", quadrature: "radau-right", fewest: 1 },
  "lobatto-iiia": { title: "Lobatto IIIA", quadrature: "lobatto", fewest: 2 },
  "lobatto-iiib": { title: "Lobatto IIIB", quadrature: "lobatto", fewest: 2 },
  "lobatto-iiic": { title: "Lobatto IIIC", quadrature: "lobatto", fewest: 2 },
} as const;

export const FAMILY_CITATION =
  "Hairer and Wanner, Solving Ordinary Differential Equations II, Section IV.5";

export type Family = keyof typeof families;

const fixedEnds = (rule: Quadrature): Exact[] =>
  ({ gauss: [], "radau-left": [ZERO], "radau-right": [ONE], lobatto: [ZERO, ONE] })[rule];

export const familyOrder = (family: Family, stages: number): number =>
  2 * stages - fixedEnds(families[family].quadrature).length;

/** The degree of the field that holds all the nodes: m! for m free nodes, 2^m m! for m symmetric pairs. */
function fieldDegree(rule: Quadrature, count: number): number {
  const free = count - fixedEnds(rule).length;
  const symmetric = rule === "gauss" || rule === "lobatto";
  return range(symmetric ? free >> 1 : free).reduce(
    (degree, k) => degree * (k + 1) * (symmetric ? 2 : 1),
    1,
  );
}

export function mostNodes(rule: Quadrature): number {
  let count = 2;
  while (fieldDegree(rule, count + 1) <= limits.fieldDegree) count++;
  return count;
}

function allRoots(polynomial: Polynomial, field: NumberField): Exact[] {
  if (polynomial.degree < 1) return [];
  if (polynomial.degree <= 2) return field.lowDegreeRoots(polynomial);
  const roots = realRoots(polynomial);
  return roots.map((_, index) => field.isolatedRoot(roots, index));
}

/** The nodes of a quadrature rule on [0, 1], in ascending order. */
export function quadratureNodes(
  rule: Quadrature,
  count: number,
  field = new NumberField(),
): Exact[] {
  const ends = fixedEnds(rule);
  const [fewest, most] = [Math.max(1, ends.length), mostNodes(rule)];
  if (!Number.isInteger(count) || count < fewest || count > most) {
    throw new InputError(
      `exact ${rule} nodes come in sets of ${fewest} to ${most}, not ${count}; more would pass the limit of ${limits.fieldDegree} on the field degree`,
    );
  }
  // Rodrigues: the m-th derivative of x^m (x − 1)^m times the end factors has the nodes as roots.
  const free = count - ends.length;
  let p = withRoots([...ends, ...range(free).flatMap(() => [ZERO, ONE])]);
  for (let k = 0; k < free; k++) p = p.derivative();
  p = p.divide(withRoots(ends)).quotient;
  if (ends.length === 1) return [...ends, ...allRoots(p, field)].sort(compare);
  // The other rules are symmetric: their nodes are (1 ± √u)/2.
  const half = rational(1, 2);
  const even = p.shift(half).coefficients.filter((_, k) => k % 2 === free % 2);
  const inU = new Polynomial(even.map((c, k) => c.div(rational(4 ** k))));
  const offsets = allRoots(inU, field).map((u) => field.nthRoot(u, 2).mul(half));
  const middle = free % 2 === 1 ? [half] : [];
  return [...ends, ...middle, ...offsets.flatMap((d) => [half.sub(d), half.add(d)])].sort(compare);
}

/** ∫_0^x ℓ_j for each Lagrange polynomial of the nodes, and ℓ_j(0). */
function lagrangeIntegrals(nodes: Exact[]): { upTo: (x: Exact) => Exact[]; atZero: Exact[] } {
  const basis = lagrangeBasis(exactField, nodes).map(({ numerator, weight }) =>
    numerator.map((c) => c.mul(weight)),
  );
  const upTo = (x: Exact): Exact[] => {
    let power: Exact = ONE;
    const integrals = nodes.map((_, k) => (power = power.mul(x)).div(rational(k + 1)));
    return basis.map((coefficients) => exactField.dot(coefficients, integrals));
  };
  return { upTo, atZero: basis.map((coefficients) => coefficients[0]) };
}

export function generateMethod(family: Family, stages: number): Method {
  if (!Object.hasOwn(families, family)) {
    throw new InputError(`unknown family ${family}; there are ${Object.keys(families).join(", ")}`);
  }
  const { title, quadrature } = families[family];
  const c = quadratureNodes(quadrature, stages);
  const { upTo } = lagrangeIntegrals(c);
  const b = upTo(ONE);
  let A: Exact[][];
  if (family === "lobatto-iiic") {
    // a_i1 = b_1, and C(s − 1) gives the rest.
    const rest = lagrangeIntegrals(c.slice(1));
    A = c.map((node) => [b[0], ...rest.upTo(node).map((x, j) => x.sub(b[0].mul(rest.atZero[j])))]);
  } else {
    const collocation = c.map(upTo);
    // D(s): b_i a_ij + b_j â_ji = b_i b_j, for the collocation matrix â.
    const adjoint = (i: number, j: number): Exact =>
      b[j].sub(b[j].mul(collocation[j][i]).div(b[i]));
    const isAdjoint = family === "radau-ia" || family === "lobatto-iiib";
    A = isAdjoint ? c.map((_, i) => c.map((_, j) => adjoint(i, j))) : collocation;
  }
  return {
    name: `${title} ${familyOrder(family, stages)}`,
    citation: FAMILY_CITATION,
    base: { A, b, c },
    constants: {},
    parameters: [],
    warnings: [],
  };
}
