// What can lower the order of a Rosenbrock method without any other sign.
import { multiply } from "../../../linear/sparse.js";
import { difference, maxNorm, scatteredVector } from "../../../linear/vector.js";
import { Jacobian } from "../../../problems/jacobian.js";
import type { Setup } from "../../core/scheme.js";
import { short } from "../../stopped.js";

/** A central difference of this relative width is good to about 1e-10 where f is smooth. */
const WIDTH = 1e-5;
const MOST_MISMATCH = 1e-3;

/** How far the problem's Jacobian is from differences of f at y0, in one direction. */
function jacobianMismatch({ system }: Setup): number {
  const { y0, problem } = system;
  const [t, floor] = [problem.span[0], 1e-3 * maxNorm(y0) || 1e-3];
  const x = scatteredVector(y0.length).map((x, i) => WIDTH * x * Math.max(Math.abs(y0[i]), floor));
  const [below, at, above] = [-1, 0, 1].map((side) => {
    const value = system.vector();
    system.nonlinear(
      t,
      y0.map((y, i) => y + side * x[i]),
      value,
    );
    return value;
  });
  const [left, right, image] = [difference(at, below), difference(above, at), system.vector()];
  multiply(new Jacobian(system).at(t, y0), x, image);
  // At a kink, or where the slope vanishes, the two sides differ, and either may be meant.
  const doubt = maxNorm(difference(left, right)) + 1e-14 * maxNorm(at);
  return (maxNorm(difference(image, right)) - 2 * doubt) / Math.max(maxNorm(right), maxNorm(image));
}

export function rosenbrockWarnings(setup: Setup): string[] {
  const { method, system, scheme, jacobianEvery = 1 } = setup;
  const { name, rosenbrock } = method;
  const { order, wOrder, indexOneOrder } = rosenbrock!;
  const warnings: string[] = [];
  const isCured = method.history || (method.companion && !scheme.traits.takesF);
  if (setup.tolerance?.indices?.size && !isCured && order() > 1) {
    warnings.push(
      `the problem has unknowns of index 2 or more, in which ${name} and its error estimate lose ` +
        "order, so the steps may be very short. Try the history correction (--history)",
    );
  }
  if (!scheme.traits.takesF) return warnings;
  const mismatch = system.problem.jacobian ? jacobianMismatch(setup) : 0;
  const isInexact = mismatch > MOST_MISMATCH || jacobianEvery > 1;
  if (isInexact && wOrder() < order()) {
    const cause =
      jacobianEvery > 1
        ? `the Jacobian is kept for ${jacobianEvery} steps`
        : `the problem's Jacobian differs from that of f at y0 by ${short(100 * mismatch, 2)}%`;
    warnings.push(
      `${cause}, but ${name} needs the exact one for its order ${order()}: as a W method it has ` +
        `order ${wOrder()}. Take a W method such as ros34pw2`,
    );
  }
  if (system.isAlgebraic && indexOneOrder()! < order()) {
    warnings.push(
      `M is singular, and on nonlinear problems of index 1 ${name} has order ${indexOneOrder()}, not ${order()}`,
    );
  }
  return warnings;
}
