// What an adapter installs: the base, and either companions or the history correction.
import { type HistoryChoice, requestedCorrection } from "../../analysis/history/correction.js";
import { stiffOrder } from "../../analysis/order/linear-order.js";
import { deriveCompanion } from "../../design/derive.js";
import { missFactor } from "../../design/weights/estimate.js";
import { stageForcing } from "../../design/weights/stage-forcing.js";
import { MathError } from "../../errors.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, isRungeKutta, type Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";
import { type AdapterFormat, checkBase, solverNames } from "./refusals.js";
import { alphaOf, withDerivative } from "./rosenbrock.js";
import { doubles, type Forcing } from "./tables.js";
import { firstPart, type Weights, weightsOf } from "./weights.js";

export interface History {
  degree: number;
  /** The factors of P_k in each stage's shift; and of h Q_k, which are zero but for an IMEX pair. */
  defects: number[][];
  coupling: number[][];
  /** For a Rosenbrock method, the further shift that J multiplies and f does not see. */
  jacobianDefects?: number[][];
  angle: number | null;
  /** The ratio by which steps may keep growing. */
  growth: number;
  /** The error that P causes in a step, over the distance of the step's result from P. */
  missFactor: number;
}

export interface Plan extends Weights {
  name: string;
  baseName: string;
  citation?: string;
  /** The base's order on y′ = Ly, and the first companion's stiff order. */
  order: number;
  stiffOrder: number;
  /** The first serves fixed steps. The last has its nodes inside the step, and the full order. */
  companions: Forcing[];
  /** It takes the place of the companions. Both orders are then the base's nonlinear order. */
  history?: History;
  /** The matrix α of a Rosenbrock method. The table then holds its linear part. */
  alpha?: number[][];
}

function forcingOf(method: Method, format: AdapterFormat): Forcing {
  const G = stageForcing(method);
  if (G) return { c2: doubles([method.companion!.c])[0], G: doubles(G) };
  throw new MathError(
    `${solverNames[format]} cannot run ${method.name}: its companion has no stage forcing G with A12 = A G and b2 = b G. A companion of ${baseOf(method).name} without further constraints would do.`,
  );
}

/** On Lobatto nodes, or on fractions near them where exact arithmetic with those would be long. */
function insideCompanion(base: Method, order: number): Method {
  const near = (j: number): string =>
    `${Math.round(500 - 500 * Math.cos((Math.PI * j) / order))}/1000`;
  const nodes = order <= 6 ? "lobatto" : Array.from({ length: order + 1 }, (_, j) => near(j));
  return deriveCompanion(base, { nodes });
}

function companionPlan(given: Method, format: AdapterFormat, order: number): Plan {
  const method = isRungeKutta(given) ? given : linearPart(given);
  const own = method.companion && forcingOf(method, format);
  const ownOrder = own ? stiffOrder(new ZeroTest(method)) : order;
  const isInside = own?.c2.every((x) => x >= 0 && x <= 1);
  const serves = own && isInside && ownOrder === order && own.c2.length > order;
  const inside = serves ? own : forcingOf(insideCompanion(firstPart(method), order), format);
  const weights = weightsOf(given, format, order, inside);
  if (own && !serves) {
    const steps = isInside
      ? "adaptive steps"
      : "adaptive steps, and steps that would reach before t0,";
    weights.notes.unshift(
      `${steps} take a companion of order ${order} on ${order + 1} nodes inside the step`,
    );
  }
  return {
    ...weights,
    name: own ? method.name : `GARK ${method.name}`,
    baseName: baseOf(method).name,
    citation: method.citation,
    order,
    stiffOrder: ownOrder,
    companions: own && !serves ? [own, inside] : [inside],
  };
}

/**
 * The analysis bounds a constant ratio of steps, but a solver also holds, cuts and doubles them. At
 * the whole bound, such patterns make errors grow by up to 5% in each step.
 */
const GROWTH_SHARE = 0.7;

function historyPlan(method: Method, format: AdapterFormat, choice: HistoryChoice): Plan {
  const correction = requestedCorrection(method, choice)!;
  const { degree, order, defects, explicit, jacobian, angle, growth } = correction;
  const weights = weightsOf(method, format, order);
  const [{ c }] = weights.tables;
  const sampling = method.rosenbrock && withDerivative(alphaOf(method.rosenbrock), c);
  const inArgument = defects.map((row, i) =>
    row.map((x, k) => (jacobian ? x.sub(jacobian.defects[i][k]) : x)),
  );
  const { name } = baseOf(method);
  return {
    ...weights,
    embeddedOrder: Math.min(weights.embeddedOrder, order - 1),
    // A corrected pair evaluates both terms at the implicit nodes.
    tables: weights.tables.map((table) => ({ ...table, c })),
    name: `${name} with history`,
    baseName: name,
    citation: method.citation,
    order,
    stiffOrder: order,
    companions: [],
    history: {
      degree,
      defects: doubles(inArgument),
      jacobianDefects: jacobian && doubles(jacobian.defects),
      coupling: explicit ? doubles(explicit.defects) : c.map(() => Array(degree).fill(0)),
      angle,
      growth: Number((1 + GROWTH_SHARE * (growth - 1)).toFixed(2)),
      missFactor: missFactor(weights.tables[0], degree, sampling),
    },
  };
}

export function planOf(method: Method, format: AdapterFormat, history?: HistoryChoice): Plan {
  const order = checkBase(method, format, { history: Boolean(history) });
  const plan = history
    ? historyPlan(method, format, history)
    : companionPlan(method, format, order);
  return { ...plan, alpha: method.rosenbrock && alphaOf(method.rosenbrock) };
}
