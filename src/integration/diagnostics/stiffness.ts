import { powerIteration, type Product } from "../../linear/power-iteration.js";
import { difference, maxNorm, scatteredVector } from "../../linear/vector.js";
import type { System } from "../../problems/system.js";
import type { Scheme, Setup } from "../core/scheme.js";
import { reusableBlock } from "../core/stages/decoupled.js";
import { Resolvent } from "../core/stages/operator.js";
import type { Step } from "../core/step.js";

const POWER_ITERATIONS = 8;

export const takesFExplicitly = ({ traits }: Scheme): boolean => !!traits.stiffnessLimit;

/** x ↦ ∂f/∂y x at (t, y), by a difference. The result is overwritten by the next call. */
export function derivativeOfF(
  system: System,
  t: number,
  y: Float64Array,
): (x: Float64Array) => Float64Array {
  const [value, moved, out] = [system.vector(), system.vector(), system.vector()];
  const reach = 1e-7 * (maxNorm(y) || 1);
  system.nonlinear(t, y, value);
  return (x) => {
    const size = maxNorm(x) || 1;
    for (let i = 0; i < y.length; i++) moved[i] = y[i] + reach * (x[i] / size);
    system.nonlinear(t, moved, out);
    for (let i = 0; i < y.length; i++) out[i] = ((out[i] - value[i]) / reach) * size;
    return out;
  };
}

/**
 * How stiff f is for a step h: the spectral radius of (M − γhL)⁻¹ h ∂f/∂y, by the power method.
 * Explicit schemes become unstable where this is about 1. It is 0 if f gives no finite answer, or
 * if the leading mode grows, as it does where the solution blows up, unless `growing` counts that.
 */
export function stiffnessOfF(
  { system, method }: Setup,
  t: number,
  y: Float64Array,
  h: number,
  growing = false,
): number {
  const resolvent = new Resolvent(system, reusableBlock(method.base, method.order));
  const derivative = derivativeOfF(system, t, y);
  const image = resolvent.vector();
  const product: Product = (x, out) => {
    const slope = derivative(x);
    resolvent.add(image.fill(0), [h], [0], () => slope);
    resolvent.solve(h, image);
    out.set(image.subarray(0, out.length));
  };
  const { radius, cosine } = powerIteration(product, scatteredVector(y.length), POWER_ITERATIONS);
  return (cosine > 0.99 && !growing) || !(radius < Infinity) ? 0 : radius;
}

/** Whether the stability of an explicit f, and not its accuracy, kept this step from being longer. */
export function limitsSteps(
  setup: Setup,
  step: Step,
  y: Float64Array,
  result: Float64Array,
): boolean {
  const limit = setup.scheme.traits.stiffnessLimit?.(setup.method.order);
  if (limit === undefined) return false;
  const stiffness = stiffnessOfF(setup, step.end, result, step.h);
  // Where f is not stiff, y itself changes at about the rate of its fastest mode. An unstable mode
  // does so too, but the estimate keeps it near atol.
  const slow = 0.1 * stiffness * maxNorm(result) + 10 * setup.tolerance!.atol;
  return stiffness > limit && maxNorm(difference(result, y)) < slow;
}

/** Whether an accepted step was unstable. It may have left y where the problem itself blows up. */
export function wasUnstable(setup: Setup, { end, h }: Step, result: Float64Array): boolean {
  const limit = setup.scheme.traits.stiffnessLimit!(setup.method.order);
  return stiffnessOfF(setup, end, result, h, true) > Math.max(1, 2 * limit);
}

/** What to do about an f that is too stiff for the scheme. */
export const stiffAdvice = ({ method }: Setup): string =>
  `take ${reusableBlock(method.base, 1) ? "" : "an implicit base with "}--nonlinear implicit`;

export const tooStiff = (setup: Setup): string =>
  `f is too stiff for the explicit scheme; ${stiffAdvice(setup)}`;
