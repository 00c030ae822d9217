// The bases that a solver cannot run.
import { exponentialOrder } from "../../analysis/order/linear-order.js";
import { InputError, MathError } from "../../errors.js";
import { linearPart } from "../../tableau/linear-part.js";
import { baseOf, byClass, kindOf, type Method } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";

export const solverNames = { arkode: "ARKODE", petsc: "PETSc", scipy: "the SciPy adapter" };

export type AdapterFormat = keyof typeof solverNames;

/** Catalogue bases of orders 2 to 5 that all three run. */
export const substitutes = {
  implicit: ["sdirk2", "alexander3", "hairer-wanner4", "esdirk547l2sa2"],
  explicit: ["heun2", "bogacki-shampine3", "rk4", "dormand-prince5"],
  pair: ["ars222", "ark324l2sa", "ark436l2sa", "ark548l2sa"],
};

const rosenbrockObstacles = {
  arkode: "it is a Rosenbrock method, and ARKODE has none. The format scipy runs it",
  petsc:
    "it is a Rosenbrock method, and TSROSW is for right-hand sides that do not depend on t. The format scipy runs it",
};

const obstacle = (method: Method, format: AdapterFormat, history: boolean): string | undefined =>
  byClass(method, {
    "runge-kutta": () => obstacleInStages(method, format, history),
    rosenbrock: () => (format === "scipy" ? undefined : rosenbrockObstacles[format]),
  });

function obstacleInStages(
  method: Method,
  format: AdapterFormat,
  history: boolean,
): string | undefined {
  const { A, b, c } = method.base;
  const kind = kindOf(method);
  if (format === "scipy" && history) return undefined;
  if (kind === "implicit") {
    return "it is fully implicit, and only explicit and diagonally implicit stages can be installed";
  }
  if (method.explicit && kind === "explicit") return "both of its parts are explicit";
  if (format === "arkode" && c[0].isZero() && (!A[0][0].isZero() || c[1]?.isZero())) {
    const stage = A[0][0].isZero() ? 2 : 1;
    return `stage ${stage} has c = 0, so its calls cannot be told from those at the start of the step`;
  }
  if (kind === "explicit") return undefined;
  const late = A.findIndex((row, i) => i > 0 && row[i].isZero());
  if (format === "arkode" && history) {
    if (late > 0) return `stage ${late + 1} is explicit, and only implicit stages can be shifted`;
    if (method.explicit && !A[0][0].isZero()) {
      return "its first stage is implicit, so the explicit term is never evaluated at y_n";
    }
  }
  if (format !== "petsc") return undefined;
  if (late > 0) return `stage ${late + 1} is explicit, and ARKIMEX allows that only of the first`;
  const endsOnStage = A.at(-1)!.every((x, j) => x.toNumber() === b[j].toNumber());
  if (A[0][0].isZero() && !endsOnStage && !method.explicit) {
    return "its first stage is explicit, and ARKIMEX then needs a stiffly accurate method";
  }
  return undefined;
}

/** The base's order on y′ = Ly, if the solver can run it. */
export function checkBase(method: Method, format: AdapterFormat, { history = false } = {}): number {
  const base = baseOf(method);
  if (method.parameters.length > 0) {
    throw new InputError(
      `a solver needs numbers, but ${method.name} has free parameters; give ${method.parameters.join(", ")} with --set`,
    );
  }
  const order = exponentialOrder(new ZeroTest(linearPart(base)));
  const reason = order === 0 ? "its weights b do not sum to 1" : obstacle(method, format, history);
  if (!reason) return order;
  const kind = kindOf(method) === "explicit" ? "explicit" : "implicit";
  const list = substitutes[method.explicit ? "pair" : kind];
  const offered = Math.min(Math.max(order, 2), 5);
  throw new MathError(
    `${solverNames[format]} cannot run ${base.name}: ${reason}. The base ${list[offered - 2]}, of order ${offered}, would do.`,
  );
}
