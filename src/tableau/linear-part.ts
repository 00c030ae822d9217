import type { RungeKuttaTableau, Tableau } from "./arrays.js";
import type { Method, RungeKuttaMethod } from "./method.js";

/**
 * The Runge-Kutta method that takes the same steps on y′ = Ly, with the companion if there is one.
 * It has the method's R(z) and its companions. Its other properties are not the method's.
 */
export function linearPart(method: Method): RungeKuttaMethod {
  const linear = <X extends Tableau<unknown>>(x: X): X & RungeKuttaTableau<unknown> => ({
    ...x,
    explicit: undefined,
    rosenbrock: undefined,
  });
  return { ...linear(method), written: method.written && linear(method.written) };
}
