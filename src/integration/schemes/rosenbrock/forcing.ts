// How g enters the stages of a Rosenbrock method.
import { doubles } from "../../../algebra/matrices/field.js";
import { product } from "../../../linear/schur.js";
import type { Term } from "../../../linear/vector.js";
import { triangularInverse } from "../../../tableau/rosenbrock/forms.js";
import { StageForcing } from "../../core/forcing/at-stages.js";
import { forcingOf, valuesOf } from "../../core/forcing/choose.js";
import type { Forcing, Source } from "../../core/forcing/forcing.js";
import type { Setup } from "../../core/scheme.js";
import { termsOf } from "../../../linear/combine.js";
import { bracketVanishes, decoupled } from "../../core/stages/decoupled.js";
import type { Step } from "../../core/step.js";
import { TimeDerivative } from "./time-derivative.js";

/** g on one step. */
export interface StepForcing {
  source?: Source;
  /** What stands for g in stage i. */
  inStage(i: number): Term[];
  /** What the step adds to M y₁, over h, beyond its stages. */
  remainder: Term[];
}

type Treatment = (step: Step) => StepForcing;

/** Stage i takes g(t + α_i h) + γ_i h g′(t). */
function withDerivative(setup: Setup): Treatment {
  const { method, system, force, forceDerivative } = setup;
  const { times, slopes } = method.rosenbrock!;
  const values = valuesOf(setup);
  const atTimes = { ...method, base: { ...method.base, c: times } };
  const forcing: Forcing = new StageForcing(atTimes, decoupled(method.base), values);
  const derivative = new TimeDerivative(system.y0.length, method.order);
  return (step) => {
    const source = forcing.over(step);
    derivative.take(step, values.at(step.t), force, forceDerivative);
    const inStage = (i: number): Term[] =>
      termsOf(source.G![i], (j) => source.term(j), 1, [[slopes[i] * step.h, derivative.value]]);
    return { inStage, remainder: [] };
  };
}

/** Stage i takes row i of the stage forcing G = (α + Γ)⁻¹A12, and no derivative of g. */
function byCompanion(setup: Setup): Treatment {
  const { base, companion, rounding } = setup.method;
  const form = decoupled(base);
  const forcing = forcingOf(setup, valuesOf(setup));
  const toStages = product(triangularInverse(doubles, base.A), form.V);
  // b2 = bᵀG holds for the default companion, and so for that of adaptive steps.
  const hasRemainder =
    !setup.tolerance && !bracketVanishes(form, companion!, rounding + 64 * Number.EPSILON);
  let known: { weights: number[][]; G: number[][]; remainder: number[] } | undefined;
  const tablesOf = ({ weights }: Source): NonNullable<typeof known> => {
    const G = product(toStages, weights.slice(0, -1));
    const [[b2], [fromStages]] = [product([[...form.d, 1]], weights), product([base.b], G)];
    return { weights, G, remainder: hasRemainder ? b2.map((x, j) => x - fromStages[j]) : [] };
  };
  return (step) => {
    const source = forcing.over(step);
    if (known?.weights !== source.weights) known = tablesOf(source);
    const { G, remainder } = known;
    const terms = (weights: number[]): Term[] => termsOf(weights, (j) => source.term(j));
    return { source, inStage: (i) => terms(G[i]), remainder: terms(remainder) };
  };
}

export function rosenbrockForcing(setup: Setup): Treatment {
  if (!setup.system.problem.g) return () => ({ inStage: () => [], remainder: [] });
  return setup.method.companion ? byCompanion(setup) : withDerivative(setup);
}
