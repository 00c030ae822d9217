// What studies have found, in sentences.
import type { StepSizes } from "../../studies/adaptive/step-sizes.js";
import type { WorkPrecision } from "../../studies/adaptive/work-precision.js";
import type { Run, Validation } from "../../studies/convergence/validation.js";
import { numberText } from "../plots/text.js";
import { count } from "../validation.js";

/** The last slope in each kind of unknown, between two runs that count. */
function kindsText({ kinds = {}, marks }: Run): string {
  const last = marks.findLastIndex((mark, i) => i > 0 && !mark && !marks[i - 1]);
  const slopes = Object.entries(kinds).flatMap(([kind, { orders }]) => {
    const slope = orders[last - 1];
    return typeof slope === "number" ? `${slope.toFixed(2)} in the ${kind}` : [];
  });
  return slopes.length > 0 ? ` The last slope is ${slopes.join(" and ")}.` : "";
}

const warningLines = (warnings: readonly string[] = []): string[] =>
  warnings.map((text) => `Warning: ${text}.`);

export const convergenceLines = ({ runs, singularMass, warnings }: Validation): string[] => [
  ...runs.map((run) => `${run.method}: ${run.explanation}.${kindsText(run)}`),
  ...(singularMass ? ["M is singular, so the problem is differential-algebraic."] : []),
  ...warningLines(warnings),
];

/** Each method at the tightest tolerance that all have run at, and the runs that stopped. */
export function workLines({ methods, warnings }: WorkPrecision): string[] {
  const i = methods[0].runs.findLastIndex((_, k) => methods.every(({ runs }) => runs[k]?.steps));
  const lines = methods.flatMap(({ method, runs, replaced }) => {
    const { steps, error, tolerance } = runs[i] ?? runs.findLast((run) => run.steps) ?? runs[0];
    const stopped = runs.find(({ failure }) => failure);
    return [
      steps &&
        `${method}: ${count(steps, "step")} at the tolerance ${numberText(tolerance)}, for an error of ${numberText(error!, 2)}.`,
      replaced && `Adaptive steps replaced the ${replaced} of its companion.`,
      stopped &&
        `${method} stopped at the tolerance ${numberText(stopped.tolerance)}: ${stopped.failure}.`,
    ].filter((line) => typeof line === "string");
  });
  return [...lines, ...warningLines(warnings)];
}

/** The plot's caption counts the steps. */
export const stepLines = ({ methods, warnings }: StepSizes): string[] => [
  ...methods.flatMap(({ method, failure }) => (failure ? `${method} stopped: ${failure}.` : [])),
  ...warningLines(warnings),
];
