// On y′ = Ly + g(t) with a companion, only the stability function of a base matters. Let the stages be
// successive backward Euler steps of size γh. Then the weights b give every R(z) with the pole 1/γ.
import { createMethod, deriveCompanion, type Method, solveConditions } from "gark-workbench";

/** A stiffly accurate pair of p + 1 stages, which has orders p and p − 1 only on such problems. */
export function linearPair(order: number, gamma: string): Method {
  const b = [...Array.from({ length: order }, (_, j) => `b${j + 1}`), gamma];
  const A = b.map((_, i) => (i === order ? b : b.map((_, j) => (j <= i ? gamma : 0))));
  const base = solveConditions(createMethod({ A, b, parameters: b.slice(0, -1) }), {
    order,
    linear: true,
  });

  // The embedded method leaves out the last stage, and is zero at infinity too.
  const pair = solveConditions(base, {
    order: order - 1,
    linear: true,
    embedded: true,
    stability: "L",
    require: [`bHat[${order + 1}]=0`],
  });
  const name = `SDIRK${order}(${order - 1}) for linear problems`;
  // Nodes over [−1, 1]. The integers give a far larger error, and nodes in [0, 1] amplify rounding.
  const nodes = b.map((_, j) => `${2 * j - order}/${order}`);
  return deriveCompanion({ ...pair, name: `Base of ${name}` }, { name, order, nodes });
}
