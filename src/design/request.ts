// What the user asks of a companion, with the defaults filled in.
import type { Exact } from "../algebra/exact.js";
import { exponentialFinding } from "../analysis/order/linear-order.js";
import { type OrderFinding, reach } from "../analysis/property.js";
import { checkWhole, InputError } from "../errors.js";
import { openEvaluator } from "../expression/evaluate.js";
import { limits } from "../limits.js";
import { ZeroTest, withTolerance } from "../tableau/rounding/zero-test.js";
import { baseOf, checkArguments, entriesOf, type Method } from "../tableau/method.js";
import { type Nodes, nodeSetOf, readNodes } from "./nodes.js";
import {
  readRequirement,
  type ReadRequirement,
  type Requirement,
} from "./constraints/requirement.js";
import { CompanionEquations, type Equation } from "./system.js";

export interface DeriveOptions {
  name?: string;
  citation?: string;
  /** c2. By default the integers that end in 1, as few as always suffice. */
  nodes?: Nodes;
  /** p. By default the highest that the base allows and that the nodes always suffice for. */
  order?: number;
  /** Make the leading error function W_(p+1) a constant. */
  constantError?: boolean;
  /** Make b2 the last row of A12. The base must be stiffly accurate. */
  stifflyAccurate?: boolean;
  /** Further linear equations, such as `A12[1,3]=0`. */
  require?: readonly Requirement[];
  /** Give the general solution, in the free symbols t1, t2, … */
  family?: boolean;
  /** Derive embedded weights for a base that has none. */
  embedded?: boolean;
  /** Derive an interpolant of order p, or of the highest order that the stages allow. */
  dense?: boolean;
  /** The largest residual that counts as zero, in place of the one that the digits give. */
  tolerance?: number;
}

export interface Request {
  base: Method;
  baseTest: ZeroTest;
  /** The highest order that the base allows. */
  baseOrder: number;
  /** The same, with the condition that ends it. */
  baseFinding: OrderFinding;
  order: number;
  nodes: Exact[];
  constantError: boolean;
  stifflyAccurate: boolean;
  conditions: CompanionEquations;
  requirements: ReadRequirement[];
}

/** How many moments the conditions prescribe. So many nodes always suffice. */
export const momentCount = (request: Pick<Request, "order" | "constantError">): number =>
  request.order + (request.constantError ? 2 : 1);

export function readRequest(method: Method, options: DeriveOptions): Request {
  checkArguments(method, options);
  const base = withTolerance(baseOf(method), options.tolerance);
  const { nodes: wanted = "multistep", require = [] } = options;
  const [constantError, stifflyAccurate] = [!!options.constantError, !!options.stifflyAccurate];
  if (options.order !== undefined) checkWhole("the order", options.order, 0, 2 * limits.stages);
  if (!Array.isArray(require)) throw new InputError("require takes a list of equations");
  if (require.length > limits.requirements) {
    throw new InputError(
      `${require.length} requirements are past the limit of ${limits.requirements}`,
    );
  }
  const baseTest = new ZeroTest(base);
  const baseFinding = exponentialFinding(baseTest);
  const baseOrder = reach(baseFinding);
  const evaluator = openEvaluator(base.constants, entriesOf(base));
  // An order that the base lacks is refused with that cause, and not for its number of nodes.
  const reachable = Math.min(options.order ?? baseOrder, baseOrder + 1);
  const nodes = readNodes(
    wanted,
    momentCount({ order: reachable, constantError }),
    base,
    evaluator,
  );
  const named = nodeSetOf(wanted);
  const isSized = named && named.count === undefined && named.set !== "base";
  const allowed = isSized ? baseOrder : Math.max(0, nodes.length - (constantError ? 2 : 1));
  const conditions = new CompanionEquations(base.base, nodes);
  return {
    base,
    baseTest,
    baseOrder,
    baseFinding,
    order: options.order ?? Math.min(baseOrder, allowed),
    nodes,
    constantError,
    stifflyAccurate,
    conditions,
    requirements: require.map((requirement) => readRequirement(requirement, conditions, evaluator)),
  };
}

/** The linear system that defines the companions. */
export interface CompanionSystem {
  /** A12[1,1], A12[1,2], …, and then b2[1], … */
  unknowns: string[];
  equations: Equation[];
}

/** The labelled equations w(k,ℓ) = 0 and the further constraints, whether or not they have a solution. */
export function companionSystem(method: Method, options: DeriveOptions = {}): CompanionSystem {
  const { conditions, order, constantError, stifflyAccurate, requirements } = readRequest(
    method,
    options,
  );
  const constraints = [
    conditions.order(order),
    ...(constantError ? [conditions.constantError(order)] : []),
    ...(stifflyAccurate ? [conditions.stiffAccuracy()] : []),
    ...requirements,
  ];
  return {
    unknowns: conditions.unknowns,
    equations: constraints.flatMap(({ equations }) => equations),
  };
}
