import { stageDefects } from "../../../analysis/history/shifts.js";
import { doubles } from "../../../algebra/matrices/field.js";
import type { Complex } from "../../../algebra/matrices/complex.js";
import { System } from "../../../problems/system.js";
import { byClass } from "../../../tableau/method.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { Stages } from "../stages/stages.js";
import { entriesOf, testEquations } from "./test-equations.js";

/**
 * On y′ = zy, a step with the history correction gives R(z) y_n + Σ W_k(z) P_k. For each point z,
 * this is the list R, W_1, …, W_degree.
 */
export function responses(method: NumericMethod, points: Complex[], degree: number): Complex[][] {
  const system = new System(testEquations(points));
  system.pencil.capacity = Infinity;
  const stages = new Stages(system, method, [method.base]);
  const defects = byClass(method, {
    "runge-kutta": ({ base }) => stageDefects(doubles, base, degree),
    rosenbrock: () => method.rosenbrock!.defects(degree),
  });
  const [zero, result] = [system.vector(), system.vector()];
  const columns = defects[0].map((_, k) => {
    stages.shiftBy(
      defects.map((row) => [row[k]]),
      [system.y0],
    );
    stages.advance(k === 0 ? system.y0 : zero, 1, [], result);
    return entriesOf(result);
  });
  return points.map((_, i) => columns.map((column) => column[i]));
}
