// The order conditions one by one: each tree with its condition and its residual.
import type { Exact } from "../../algebra/exact.js";
import { range } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { metered } from "../../algebra/work.js";
import { at, checkWhole, InputError, quote } from "../../errors.js";
import {
  baseOf,
  byClass,
  checkArguments,
  embeddedOf,
  type Kind,
  type Method,
  type RosenbrockMethod,
  type RungeKuttaMethod,
} from "../../tableau/method.js";
import { rosenbrockTrees, type Setting } from "../../tableau/rosenbrock/trees.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import type { Undecided, Verdict } from "../../tableau/rounding/verdict.js";
import { weightFormula } from "../../tableau/runge-kutta/conditions.js";
import { exactDensity, type Problem, treesOfOrder } from "../../tableau/trees.js";
import { rosenbrockConditions } from "../rosenbrock/list.js";
import { rosenbrockTest } from "../rosenbrock/orders.js";
import { bracketsOf, type TreeCondition, factorsOf, verticesOf } from "./picture.js";
import { treeCheck } from "./tree-test.js";

/** The last two are for Rosenbrock methods: with any matrix for the Jacobian, and on problems of index 1. */
export type Trees = Problem | "w" | "index-1";

/** The highest order that is listed, for each kind of tree. Each is about 1,200 to 3,000 trees. */
export const LISTED_ORDERS: Record<Trees, number> = {
  autonomous: 11,
  forced: 8,
  linear: 15,
  additive: 6,
  w: 8,
  "index-1": 7,
};

export interface ConditionOptions {
  /** The highest order to list. By default the first that fails; with free parameters, 4 or more. */
  order?: number;
  /** By default "additive" for an IMEX pair, "forced" for a GARK method, and else "autonomous". */
  trees?: Trees;
  /** For `treeConditions`: "rosenbrock" gives the conditions of that class. */
  kind?: Kind;
  /** The conditions on the embedded weights. */
  embedded?: boolean;
}

export type { TreeCondition };

/** The same for one method. With free parameters, `residual` = 0 is the equation to solve. */
export interface OrderCondition extends TreeCondition {
  value: Exact;
  residual: Exact;
  holds: boolean;
  /** False where it holds only within rounding, or is undecided. */
  exact: boolean;
  undecided?: Undecided;
}

function checkOptions({ order, trees }: ConditionOptions & { trees: Trees }): void {
  if (!Object.hasOwn(LISTED_ORDERS, trees)) {
    const names = Object.keys(LISTED_ORDERS).join(", ");
    throw new InputError(`no trees are named ${quote(String(trees))}; there are ${names}`);
  }
  if (order !== undefined)
    checkWhole(`the order of ${trees} trees`, order, 1, LISTED_ORDERS[trees]);
}

function conditionsOfOrder(trees: Problem, order: number, embedded = false): TreeCondition[] {
  const b = embedded ? "bHat" : "b";
  return treesOfOrder(trees, order).map((tree) => {
    const vertices = verticesOf(tree);
    return {
      order,
      tree: bracketsOf(vertices),
      vertices,
      density: tree.density,
      symmetry: tree.symmetry,
      formula: weightFormula(tree, { b, A12: "A12", b2: `${b}2`, c2: "c2" }),
      factors: factorsOf(tree, b),
      expected: rational(1, exactDensity(tree)),
    };
  });
}

const isProblem = (trees: Trees): trees is Problem => trees !== "w" && trees !== "index-1";

function settingOf(trees: Trees): Setting {
  if (trees === "linear" || trees === "additive") {
    throw new InputError(
      `a Rosenbrock method has no ${trees} trees; choose autonomous, w, index-1 or forced`,
    );
  }
  return trees === "autonomous" ? "ode" : trees;
}

/** The conditions for any number of stages, up to order 4 by default. */
export function treeConditions(options: ConditionOptions = {}): TreeCondition[] {
  const { order = 4, trees = "autonomous", embedded } = options;
  checkOptions({ order, trees });
  return range(order).flatMap((k) =>
    options.kind !== "rosenbrock" && isProblem(trees)
      ? conditionsOfOrder(trees, k + 1, embedded)
      : rosenbrockConditions(settingOf(trees), k + 1, embedded ? "bHat" : "b"),
  );
}

export const defaultTrees = ({ explicit, companion }: Method): Problem =>
  explicit ? "additive" : companion ? "forced" : "autonomous";

/** The method with the weights that are asked for in the place of b. */
function weighted(method: Method, trees: Problem, embedded = false): Method {
  const further = trees === "additive" ? "explicit" : trees !== "autonomous" && "companion";
  if (further === "explicit" && !method.explicit) {
    throw new InputError(`${method.name} is not an IMEX pair, so it has no additive trees`);
  }
  if (!embedded) return method;
  if (!method.base.bHat || (further && method[further] && !method[further].bHat)) {
    throw new InputError(`${method.name} has no embedded weights`);
  }
  const swapped = <X extends Method | NonNullable<Method["written"]>>(tableau: X): X => {
    const blocks = (["base", "companion", "explicit"] as const).flatMap((name) => {
      const block = tableau[name];
      return block?.bHat ? [[name, { ...block, b: block.bHat }]] : [];
    });
    return { ...tableau, ...Object.fromEntries(blocks) };
  };
  return { ...swapped(method), written: method.written && swapped(method.written) };
}

/** The conditions of one order, each with its verdict. */
type Tested = (order: number) => [TreeCondition, Verdict][];

function butcherTrees(method: RungeKuttaMethod, trees: Trees, embedded?: boolean): Tested {
  if (!isProblem(trees))
    throw new InputError(`the ${trees} trees need a Rosenbrock method, and ${method.name} is none`);
  const test = treeCheck(new ZeroTest(weighted(method, trees, embedded)), "b");
  return (k) =>
    conditionsOfOrder(trees, k, embedded).map((x, i) => [x, test(treesOfOrder(trees, k)[i])]);
}

function ownTrees(method: RosenbrockMethod, trees: Trees, embedded?: boolean): Tested {
  const setting = settingOf(trees);
  if (setting === "forced" && !method.companion) {
    throw new InputError(`${method.name} has no companion, so the autonomous trees cover g(t) too`);
  }
  const own = setting === "forced" ? method : baseOf(method);
  if (embedded && !(own.base.bHat && (own.companion ?? own.base).bHat)) {
    throw new InputError(`${method.name} has no embedded weights`);
  }
  const test = rosenbrockTest(new ZeroTest(embedded ? embeddedOf(own) : own), setting);
  return (k) =>
    rosenbrockConditions(setting, k, embedded ? "bHat" : "b").map((x, i) => [
      x,
      test(rosenbrockTrees(setting, k)[i]),
    ]);
}

/** Each tree up to an order, with its condition and its residual. */
export function orderConditions(method: Method, options: ConditionOptions = {}): OrderCondition[] {
  checkArguments(method, options);
  const { order, trees = defaultTrees(method), embedded } = options;
  checkOptions({ order, trees });
  const tested = byClass(method, {
    "runge-kutta": (x) => butcherTrees(x, trees, embedded),
    rosenbrock: (x) => ownTrees(x, trees, embedded),
  });
  const isFamily = method.parameters.length > 0;
  const list: OrderCondition[] = [];
  for (let k = 1; k <= (order ?? LISTED_ORDERS[trees]); k++) {
    const evaluate = (): OrderCondition[] =>
      tested(k).map(([condition, { residual, holds, exact, undecided }]) => {
        const value = condition.expected.add(residual);
        return { ...condition, value, residual, holds, exact, ...(undecided && { undecided }) };
      });
    // Formulas grow fast with the order and the stages.
    list.push(...(isFamily ? at(`order ${k}`, () => metered(evaluate)) : evaluate()));
    if (order === undefined && (!isFamily || k >= 4) && !list.every(({ holds }) => holds)) break;
  }
  return list;
}
