import type { RungeKuttaTableau, Tableau } from "./arrays.js";
import type { Method, RungeKuttaMethod } from "./method.js";

const OTHER_BLOCKS: Record<Exclude<keyof Tableau, "base" | "companion">, undefined> = {
  explicit: undefined,
  rosenbrock: undefined,
};

/**
 * The Runge-Kutta method that takes the same steps on y′ = Ly, with the companion if there is one.
 * It has the method's R(z) and its companions. Its other properties are not the method's.
 */
export function linearPart(method: Method): RungeKuttaMethod {
  const linear = <X extends Tableau<unknown>>(x: X): X & RungeKuttaTableau<unknown> => ({
    ...x,
    ...OTHER_BLOCKS,
  });
  return { ...linear(method), written: method.written && linear(method.written) };
}
