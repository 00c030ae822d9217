// What a search is asked for, checked and with the defaults filled in.
import { stiffOrder } from "../analysis/order/linear-order.js";
import { checkWhole, InputError } from "../errors.js";
import { limits } from "../limits.js";
import { ZeroTest, withTolerance } from "../tableau/rounding/zero-test.js";
import { withNamedValues } from "../design/named-values.js";
import { baseOf, checkArguments, type Method } from "../tableau/method.js";
import { deriveCompanion } from "../design/derive.js";
import type { Nodes } from "../design/nodes.js";
import { type DeriveOptions, readRequest, type Request } from "../design/request.js";
import { seededRandom } from "../random.js";
import { type BaseChoice, chooseBase } from "./base.js";
import { Goal, type Restrictions } from "./goal.js";
import type { Region } from "./region.js";

export interface OptimizeOptions extends Omit<DeriveOptions, "family">, Restrictions {
  /** Where the error is measured. By default the left half-plane if the base is A-stable, and else its stability region. */
  region?: Region;
  /** The number of nodes. By default as few as always suffice. */
  count?: number;
  /** Fixes the nodes, but for the free symbols in them. */
  nodes?: Nodes;
  seed?: number;
  /** Called often. The share rises from 0 to 1, and may jump where the search ends early. */
  onProgress?: (progress: { phase: string; share: number }) => void;
}

export interface Task {
  options: OptimizeOptions;
  request: Request;
  goal: Goal;
  /** A GARK method whose own parameters are searched. */
  given?: Method;
  /** A GARK method without parameters, which the result must beat. */
  start?: Method;
  /** What became of the parameters of the base. */
  baseChoice?: BaseChoice;
  /** Whether the nodes are prescribed, but for the symbols in them. */
  hasNodes: boolean;
  /** The default companion on the request's nodes, without the requirements. */
  model: Method;
  derive(nodes: Nodes, more?: DeriveOptions): Method;
}

function checkOptions({
  count,
  seed = 1,
  evaluations,
  maxCoefficient,
  nodes,
  inside,
  interval,
}: OptimizeOptions): void {
  if (interval && inside)
    throw new InputError("give an interval or ask for nodes inside [0, 1], not both");
  if (
    interval &&
    !(
      interval.length === 2 &&
      interval[0] < interval[1] &&
      interval.every((x) => Math.abs(x) <= 100)
    )
  ) {
    throw new InputError(
      `the interval must be two ascending numbers from -100 to 100, not ${interval}`,
    );
  }
  checkWhole("the seed", seed, 0, 2 ** 31);
  if (count !== undefined) checkWhole("the number of nodes", count, 1, limits.searchNodes);
  if (count !== undefined && nodes !== undefined)
    throw new InputError("give the nodes or their number, not both");
  if (evaluations !== undefined)
    checkWhole("the number of evaluations", evaluations, 1, limits.nodes);
  if (maxCoefficient !== undefined && !(maxCoefficient > 0 && maxCoefficient < Infinity)) {
    throw new InputError(
      `the bound on the coefficients must be a positive number, not ${maxCoefficient}`,
    );
  }
}

/** Whether the method's own parameters are what is searched. Its conditions are then settled. */
function isFamily(method: Method, options: OptimizeOptions): boolean {
  if (!method.companion || method.parameters.length === 0 || options.nodes !== undefined) {
    return false;
  }
  const unheard = [
    options.order !== undefined && "an order",
    options.count !== undefined && "a number of nodes",
    options.constantError && "a constant error",
    options.stifflyAccurate && "stiff accuracy",
    options.require?.length && "a requirement",
  ].find(Boolean);
  if (unheard) {
    throw new InputError(
      `the search runs over the parameters of ${method.name}, so it cannot take ${unheard}. Derive the family with that, or give nodes to start again from its base.`,
    );
  }
  return true;
}

export function readTask(source: Method, options: OptimizeOptions): Task {
  checkArguments(source, options);
  checkOptions(options);
  const isGiven = isFamily(source, options);
  const family = withTolerance(source, options.tolerance);
  const baseChoice = chooseBase(baseOf(family), seededRandom(options.seed ?? 1));
  const method = withNamedValues(family, Object.entries(baseChoice?.values ?? {}), options);
  const given = isGiven ? method : undefined;
  const start = source.companion && source.parameters.length === 0 ? method : undefined;
  const fixedNodes = given ? given.companion!.c : options.nodes;
  const hasNodes = fixedNodes !== undefined;
  const request = readRequest(method, {
    ...options,
    nodes: fixedNodes ?? (options.count ? `multistep:${options.count}` : undefined),
    order: given ? Math.max(0, stiffOrder(new ZeroTest(given))) : options.order,
  });
  const { base, order, nodes } = request;
  const derive: Task["derive"] = (nodes, more) =>
    deriveCompanion(base, {
      ...options,
      family: false,
      embedded: false,
      dense: false,
      order: options.order ?? (order || undefined),
      nodes,
      ...more,
    });
  // This throws where the base, or the number of nodes, rules a companion out.
  const model = derive(nodes, { require: [] });
  if (!hasNodes && nodes.length > limits.searchNodes) {
    throw new InputError(
      `a search over ${nodes.length} nodes is past the limit of ${limits.searchNodes}`,
    );
  }
  const pinned = nodes
    .filter((node) => hasNodes && node.parameters.length === 0)
    .map((node) => node.toNumber());
  const usual = [Math.min(1 - nodes.length, ...pinned), Math.max(1, ...pinned)];
  const [low, high] = options.inside ? [0, 1] : (options.interval ?? usual);
  const goal = new Goal(base, order + 1, { ...options, low, high }, options.region);
  return { options, request, goal, given, start, baseChoice, hasNodes, model, derive };
}
