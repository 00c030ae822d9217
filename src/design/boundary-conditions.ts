// Modified boundary conditions. A companion combines g at several times, and they combine its
// derivatives at one. Taylor's formula turns the first into the second, and Lagrange's turns it back.
import type { Exact } from "../algebra/exact.js";
import { exactField as F } from "../algebra/matrices/field.js";
import { factorial } from "../algebra/rationals/integer.js";
import {
  apply,
  entryPowers,
  type Matrix,
  multiply,
  range,
  transpose,
  type Vector,
} from "../algebra/matrices/matrix.js";
import { lagrangeBasis, Polynomial } from "../algebra/polynomials/polynomial.js";
import { rational, ZERO } from "../algebra/rationals/rational.js";
import { exponentialOrder } from "../analysis/order/linear-order.js";
import { at, checkWhole, InputError } from "../errors.js";
import { openEvaluator, type Value } from "../expression/evaluate.js";
import { limits } from "../limits.js";
import { oneLine, readEntry } from "../tableau/build.js";
import { ZeroTest } from "../tableau/rounding/zero-test.js";
import { baseOf, companionOf, entriesOf, type Method, parametersOf } from "../tableau/method.js";
import { type Nodes, readNodes } from "./nodes.js";
import {
  baseDigits,
  roundCompanion,
  withCompanion,
} from "../tableau/rounding/companion-decimals.js";

/** Entry m of a row is the coefficient of h^m g^(m)(t_n). */
export interface BoundaryConditions {
  /** Row i stands for the i-th entry of A12 g(t_n + c2 h). */
  stages: Matrix;
  /** This stands for b2·g(t_n + c2 h). */
  step: Vector;
}

/** What a method's companion does to g, up to O(h^terms). By default, one term for each node. */
export function boundaryConditions(method: Method, terms?: number): BoundaryConditions {
  const { A, b, c } = companionOf(method);
  const powers = entryPowers(F, c);
  const taylor = range(checkWhole("terms", terms ?? c.length, 1, limits.seriesTerms)).map((m) =>
    powers(m).map((x) => x.mul(rational(1, factorial(m)))),
  );
  return { stages: multiply(F, A, transpose(taylor)), step: apply(F, taylor, b) };
}

export interface BoundaryOptions {
  /** One row for each stage: the coefficients of g, h g′, h² g″, …. Missing ones are zero. */
  stages: readonly (readonly Value[])[];
  /** The same for the step. By default, the quadrature that goes with the stages: w(k,1) = 0. */
  step?: readonly Value[];
  /** By default, integers that end in 1: enough for all the terms, and for the base's order. */
  nodes?: Nodes;
  name?: string;
}

/** The companion on the given nodes that equals the combinations for every polynomial g of degree < n. */
export function companionFromBoundaryConditions(method: Method, options: BoundaryOptions): Method {
  const base = baseOf(method);
  const { b } = base.base;
  if (!Array.isArray(options?.stages) || options.stages.length !== b.length) {
    throw new InputError(`give one combination for each of the base's ${b.length} stages`);
  }
  const evaluator = openEvaluator(base.constants, entriesOf(base));
  const read = (row: readonly Value[], place: string): Polynomial => {
    if (!Array.isArray(row) || row.length > limits.nodes) {
      throw new InputError(`${place}: give a list of at most ${limits.nodes} coefficients`);
    }

    return new Polynomial(
      row.map((x, m) => at(`${place}, term ${m + 1}`, () => readEntry(x, evaluator))),
    );
  };
  const stages = options.stages.map((row, i) => read(row, `stage ${i + 1}`));
  const given = options.step && read(options.step, "the step");
  const needed = Math.max(...[...stages, given].map((row) => (row?.degree ?? 0) + 1));
  const count = Math.max(needed, exponentialOrder(new ZeroTest(base)) + 1);
  const nodes = readNodes(options.nodes ?? "multistep", count, base, evaluator);
  if (nodes.length < needed) {
    throw new InputError(
      `derivative ${needed - 1} of g needs ${needed} nodes, and there are only ${nodes.length}`,
    );
  }

  const stageTerms = transpose(stages.map((row) => nodes.map((_, m) => row.at(m))));
  const step = given ?? Polynomial.of(b.reduce(F.add, ZERO), ...apply(F, stageTerms, b));
  // h^m g^(m)(t_n) = Σ_j ℓ_j^(m)(0) g(t_n + c2_j h)
  const derivatives = lagrangeBasis(F, nodes).map(({ numerator, weight }) =>
    numerator.map((x, m) => x.mul(rational(factorial(m))).mul(weight)),
  );
  const weights = (row: Polynomial): Exact[] =>
    apply(
      F,
      derivatives,
      nodes.map((_, m) => row.at(m)),
    );
  const pair = withCompanion(base, { A: stages.map(weights), b: weights(step), c: nodes });
  const result: Method = {
    ...pair,
    name: oneLine(options.name) || `${base.name} with modified boundary conditions`,
    baseName: base.name,
    citation: undefined,
    parameters: parametersOf(pair),
  };
  // Combinations for a rounded base are themselves no better than its digits.
  const zeroTest = new ZeroTest(base);
  exponentialOrder(zeroTest);
  return zeroTest.allExact || result.parameters.length > 0
    ? result
    : roundCompanion(result, baseDigits(base));
}
