import { deriveCompanion } from "../../src/design/derive.js";
import { loadMethod } from "../../src/catalogue/catalogue.js";
import { parseMethod } from "../../src/formats/parse-method.js";
import { integrate } from "../../src/integration/integrate.js";

export { integrate, loadMethod };

export const companion = (name, options) => deriveCompanion(loadMethod(name), options);

export const fromJson = (tableau) => parseMethod(JSON.stringify(tableau));

/** y′ = λ (y − φ) + φ′, whose solution is φ. */
export const scalar = (lambda, phi = Math.cos, slope = (t) => -Math.sin(t)) => ({
  L: [[lambda]],
  g: (t) => [slope(t) - lambda * phi(t)],
  y0: [phi(0)],
  span: [0, 1],
  exact: (t) => [phi(t)],
});

/** The same problem with a g that exists only on its span. */
export const guarded = (problem) => ({
  ...problem,
  g: (t) => {
    if (t < problem.span[0] || t > problem.span[1]) throw new Error(`g was asked for t = ${t}`);
    return problem.g(t);
  },
});

/** The observed order between two grids, the second twice as fine. */
export function orderOf(method, problem, coarse, fine = 2 * coarse) {
  const [a, b] = [coarse, fine].map((steps) => integrate(method, problem, { steps }).error);
  return Math.log2(a / b);
}

const methods = new Map();

/** A catalogue method, or with a final + its default companion. Kept, so it is calibrated once. */
export function named(name) {
  if (!methods.has(name))
    methods.set(name, name.endsWith("+") ? companion(name.slice(0, -1)) : loadMethod(name));
  return methods.get(name);
}

/** y′ = λ (y − φ) + φ′ for φ = sin(5t + 1). */
export const wave = (lambda) =>
  scalar(
    lambda,
    (t) => Math.sin(5 * t + 1),
    (t) => 5 * Math.cos(5 * t + 1),
  );

const diagonal = (values) => {
  const places = values.map((_, i) => i);
  return { size: values.length, rows: places, columns: places, values };
};

/** M y′ = f(t, y), where M is diagonal. */
export const withoutL = (f, y0, span, mass) => ({
  L: diagonal(y0.map(() => 0)),
  ...(mass && { M: diagonal(mass) }),
  f,
  y0,
  span,
});

/** A pendulum with the constraint on its velocity. The fifth unknown, the tension, has index 2. */
export const pendulum = withoutL(
  (_, [x, y, u, v, tension]) => [u, v, -tension * x, -tension * y - 1, x * u + y * v],
  [1, 0, 0, 0, 0],
  [0, 3],
  [1, 1, 1, 1, 0],
);

/** Its states at these times, from the equation for its angle. */
export function pendulumStates(at) {
  const angle = withoutL((_, [a, speed]) => [speed, -Math.cos(a)], [0, 0], [0, 3]);
  return integrate(named("dop853"), angle, { rtol: 1e-12, at }).trajectory.map(({ y: [a, w] }) => {
    const [x, y] = [Math.cos(a), Math.sin(a)];
    return [x, y, -w * y, w * x, w * w - y];
  });
}

export const robertson = withoutL(
  (_, [a, b, c]) => [1e4 * b * c - 0.04 * a, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b],
  [1, 0, 0],
  [0, 40],
);

/** The error of a state in the maximum norm. */
export function errorOf(problem, { t, y, imaginary }) {
  const exact = problem.exact(t);
  const { re = exact, im } = exact;
  return Math.max(...y.map((x, i) => Math.hypot(x - re[i], im ? imaginary[i] - im[i] : 0)));
}

/** An adaptive run, with its largest error after any step or at five times between. */
export function tracked(method, problem, options) {
  const [t0, tf] = problem.span;
  let worst = 0;
  const onStep = (state) => void (worst = Math.max(worst, errorOf(problem, state)));
  const at = [0.13, 0.37, 0.51, 0.77, 0.93].map((share) => t0 + share * (tf - t0));
  const solution = integrate(method, problem, { ...options, at, onStep });
  solution.trajectory.forEach(onStep);
  return { ...solution, worst };
}

/** The error that ends a run. */
export function ending(method, problem, options) {
  try {
    integrate(method, problem, options);
  } catch (error) {
    return error;
  }
  throw new Error("the run reached tf");
}
