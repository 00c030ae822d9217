// An interpolant b(θ) with b(θ)ᵀA^k 1 = θ^(k+1)/(k+1)! for k < q. With b2(θ)ᵀ = b(θ)ᵀG it has
// order q at any stiffness.
import { isConstant } from "../../algebra/exact.js";
import { exactField as F, type Field } from "../../algebra/matrices/field.js";
import { range, stagePowers, transpose } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { rational, ZERO } from "../../algebra/rationals/rational.js";
import { interpolantOrders } from "../../analysis/adaptive/interpolant-order.js";
import { exponentialOrder, stiffOrder } from "../../analysis/order/linear-order.js";
import { fails, reach } from "../../analysis/property.js";
import { MathError } from "../../errors.js";
import {
  baseOf,
  checkRungeKutta,
  type Method,
  type RungeKuttaMethod,
  type Tableau,
} from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { companionWeights } from "./stage-forcing.js";
import { withPart } from "../../tableau/rounding/companion-decimals.js";
import { companionDigits, withoutNoise } from "./decimals.js";
import { growingTerms, StageWeights, treeConditions, weightDigits } from "./stage-weights.js";

/** The coefficient of θ^(j+1) in b(θ)ᵀA^k 1 − θ^(k+1)/(k+1)!. */
function baseDenseResiduals<T>(field: Field<T>, { base }: Tableau<T>): (k: number, j: number) => T {
  const stages = stagePowers(field, base.A);
  const columns = transpose(base.dense!);
  return (k, j) =>
    field.sub(
      columns[j] ? field.dot(columns[j], stages(k)) : field.zero,
      field.from(j === k ? rational(1, factorial(k + 1)) : ZERO),
    );
}

/** The size of the weights of each power of θ. A tolerance is meant for weights near 1. */
const denseSizes = ({ base }: RungeKuttaMethod): number[] =>
  transpose(base.dense!).map((weights) =>
    Math.max(1, ...weights.filter(isConstant).map((x) => Math.abs(x.toNumber()))),
  );

/** The highest order on y′ = Ly, up to `most`, that the digits of the base's interpolant allow. */
export function linearDenseOrder(method: RungeKuttaMethod, most: number): number {
  const sizes = denseSizes(method);
  const test = new ZeroTest(method).tester(baseDenseResiduals, (k, j) => ({
    unit: sizes[j],
    target: 1 / Number(factorial(k + 1)),
  }));
  const powers = range(Math.max(most, method.base.dense![0].length));
  return range(most).find((k) => powers.some((j) => fails(test(k, j)))) ?? most;
}

/** The weights of θ, θ², … θ^q, or undefined where 1, A·1, … A^(q−1)·1 are dependent. */
function ofOrder(base: RungeKuttaMethod, q: number, isTidy: boolean): StageWeights | undefined {
  const stages = stagePowers(F, base.base.A);
  return range(q).reduce<StageWeights | undefined>(
    (met, k) =>
      met?.require(
        stages(k),
        range(q).map((j) => (j === k ? rational(1, factorial(k + 1)) : ZERO)),
      ),
    StageWeights.free(base, q, isTidy),
  );
}

function withBaseInterpolant(
  method: RungeKuttaMethod,
  order: number,
  isTidy: boolean,
): RungeKuttaMethod {
  const alone = baseOf(method);
  const { base } = method;
  let q = Math.min(order, base.b.length);
  let weights: StageWeights | undefined;
  while (q > 0 && !(weights = ofOrder(alone, q, isTidy))) q--;
  if (!weights) throw new MathError(`${method.name} has order 0, and so no interpolant`);
  const published = base.dense && linearDenseOrder(method, q);
  if (published === q) return method;

  const bounded = weights.orthogonalTo(growingTerms(base));
  const nonlinear = treeConditions(base, q).map(({ row, tree }) => ({
    row,
    values: range(q).map((j) => (j === tree.order - 1 ? rational(1, tree.density) : ZERO)),
  }));
  // b meets the sum of the conditions, so the last power can take what makes b(1) = b.
  const lower = (bounded ?? weights).prefer(nonlinear).vectors.slice(0, -1);
  const dense = base.b.map((weight, i) => {
    const row = lower.map((vector) => vector[i]);
    return [...row, row.reduce(F.sub, weight)];
  });
  const warnings = [
    published !== undefined &&
      `the given interpolant has order ${published} on y′ = Ly, and is replaced by one of order ${q}`,
    q < order &&
      `the interpolant has order ${q}, not ${order}: the vectors 1, A·1, A²·1, … span only ${q} ${q === 1 ? "dimension" : "dimensions"}`,
    !bounded &&
      `every interpolant of order ${q} on these stages has a stability function that is unbounded at infinity`,
  ].filter((text) => typeof text === "string");
  const digits = weightDigits(alone);
  const result = withPart(
    method,
    "base",
    "dense",
    isTidy ? withoutNoise(dense, digits) : dense,
    digits,
  );
  return { ...result, warnings: [...method.warnings, ...warnings] };
}

/** The method with b2(θ), for a base that has b(θ). */
export function withCompanionInterpolant<M extends Method>(method: M, isTidy = false): M {
  const digits = companionDigits(method);
  const weights = transpose(companionWeights(method, transpose(method.base.dense!)));
  return withPart(
    method,
    "companion",
    "dense",
    isTidy ? withoutNoise(weights, digits) : weights,
    digits,
  );
}

function merits(method: RungeKuttaMethod): number[] {
  const { order, stiffOrder, continuous } = interpolantOrders(method);
  const degree = method.base.dense![0].length;
  return [
    reach(order),
    reach(stiffOrder),
    Number(continuous.holds),
    linearDenseOrder(method, degree),
  ];
}

/**
 * The method with an interpolant of its companion's stiff order, or of the highest order that its
 * stages allow. A given interpolant is kept if it has that order.
 */
export function withInterpolant(method: Method): Method {
  checkRungeKutta(method, "an interpolant");
  const order = (method.companion ? stiffOrder : exponentialOrder)(new ZeroTest(method));
  const derived = (isTidy: boolean): RungeKuttaMethod => {
    const result = withBaseInterpolant(method, order, isTidy);
    const isComplete = !result.companion || (result === method && result.companion.dense);
    return isComplete ? result : withCompanionInterpolant(result, isTidy);
  };
  const faithful = derived(false);
  if (faithful === method || weightDigits(baseOf(method)) === undefined) return faithful;
  // A rounded base leaves entries such as 1e-35. They become 0 where that costs no property.
  const tidy = derived(true);
  const [kept, found] = [tidy, faithful].map(merits);
  return kept.every((merit, i) => merit >= found[i]) ? tidy : faithful;
}
