// The equations that `solveConditions` takes, as formulas in the parameters of a family.
import type { Exact } from "../../algebra/exact.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import { checkWhole, InputError } from "../../errors.js";
import { limits } from "../../limits.js";
import { type Block, checkRungeKutta, type Method } from "../../tableau/method.js";
import {
  between,
  labelled,
  type Residual,
  seriesOfR,
  stabilityPolynomials,
  stageOrderResiduals,
  stiffAccuracyResiduals,
  weakStageOrderResiduals,
} from "./equations.js";
import { type ConditionOptions, LISTED_ORDERS, orderConditions } from "./list.js";
import { entryRequirement } from "./requirement.js";

/** The order, and those constraints of `designMethod` that are equations. */
export interface EquationOptions extends ConditionOptions {
  order: number;
  /** Ask for the order only on y′ = Ly + g(t), with a companion. */
  linear?: boolean;
  stageOrder?: number;
  weakStageOrder?: number;
  stifflyAccurate?: boolean;
  /** "L" asks for R(∞) = 0, and "A" for a bounded R(∞). The rest of either is no equation. */
  stability?: "A" | "L";
  /** Equations such as `c[3]=1/2`. */
  require?: readonly string[];
}

/** The user's equations, in the parameters of the family. */
export function requiredResiduals(
  family: Method,
  { require = [] }: EquationOptions,
): Residual<Exact>[] {
  if (!Array.isArray(require)) throw new InputError("require takes a list of equations");
  checkWhole("the number of requirements", require.length, 0, limits.requirements);
  return require.map((text) => {
    const requirement = entryRequirement(family, text);
    if (!requirement.isInequality) return requirement;
    throw new InputError(`${requirement.label} is no equation; designMethod takes inequalities`);
  });
}

export function checkEquationOptions(family: Method, options: EquationOptions): void {
  const { order, linear, stageOrder, weakStageOrder, stability } = options;
  if (order === undefined) throw new InputError("give the order to solve for");
  if (linear) checkWhole("the order", order, 1, LISTED_ORDERS.linear);
  for (const [name, q] of [
    ["stage order", stageOrder],
    ["weak stage order", weakStageOrder],
  ] as const) {
    if (q === undefined) continue;
    checkRungeKutta(family, `a ${name}`);
    checkWhole(`the ${name}`, q, 1, LISTED_ORDERS.autonomous);
  }
  if (stability !== undefined && stability !== "A" && stability !== "L") {
    throw new InputError('the stability must be "A" or "L"');
  }
}

function infinityResiduals(block: Block, stability: "A" | "L"): Residual<Exact>[] {
  const { P, Q } = stabilityPolynomials(F, block);
  const degree = Q.findLastIndex((x) => !x.isZero());
  return stability === "L"
    ? labelled("R(∞) = 0", P.slice(degree).reverse())
    : labelled("a bounded R(∞)", P.slice(degree + 1));
}

function orderResiduals(method: Method, block: Block, options: EquationOptions): Residual<Exact>[] {
  const { order, linear } = options;
  if (linear) {
    const [own, exponential] = [seriesOfR(F, block), seriesOfR(F, block, order)];
    return labelled(
      `linear order ${order}`,
      between(1, order).map((k) => own(k).sub(exponential(k))),
    );
  }
  return orderConditions(method, options)
    .filter(({ holds }) => !holds)
    .map(({ formula, expected, residual }) => ({
      label: `${formula} = ${expected}`,
      value: residual,
    }));
}

/** The equations that do not hold yet, the simplest first. Each group is computed when it is asked for. */
export function openEquations(
  method: Method,
  options: EquationOptions,
): (() => Residual<Exact>[])[] {
  const { stageOrder, weakStageOrder, stifflyAccurate, stability, embedded } = options;
  const { base } = method;
  const block = embedded ? { ...base, b: base.bHat! } : base;
  return [
    () => (stifflyAccurate ? stiffAccuracyResiduals(F, method) : []),
    () => (stageOrder ? stageOrderResiduals(F, base, stageOrder) : []),
    () => orderResiduals(method, block, options),
    () => (stability ? infinityResiduals(block, stability) : []),
    () => (weakStageOrder ? weakStageOrderResiduals(F, block, weakStageOrder) : []),
  ];
}
