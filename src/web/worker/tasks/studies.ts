// The studies that integrate a problem, with fixed or with adaptive steps.
import { attempt } from "../../../errors.js";
import type { Problem, ProblemFamily } from "../../../problems/problem.js";
import * as plots from "../../../report/plots/index.js";
import { stableStepSection } from "../../../report/properties/stable-step.js";
import { convergenceLines, stepLines, workLines } from "../../../report/topics/studies.js";
import { type SetSection, typesetSection } from "../../../report/topics/typeset.js";
import {
  type AdaptiveStudyOptions,
  defaultAdaptiveProblem,
} from "../../../studies/adaptive/setting.js";
import { stepSizes } from "../../../studies/adaptive/step-sizes.js";
import { workPrecision } from "../../../studies/adaptive/work-precision.js";
import { checkSteps } from "../../../studies/convergence/step-counts.js";
import {
  defaultProblem,
  type Progress,
  validate,
  type ValidateOptions,
} from "../../../studies/convergence/study.js";
import { largestStableStep } from "../../../studies/linear-stability/stable-step.js";
import { baseOf, type Method } from "../../../tableau/method.js";
import type { Derived, Send, Tasks } from "../../protocol.js";
import { type Design, hasFixedSteps, historyOf, sharesBase } from "../../state.js";
import { inField, numbersIn } from "../failure.js";
import { memory } from "../memory.js";
import { problemFor } from "../problem.js";
import { drawn, methodsOf } from "./pictures.js";

/** Tells how far a study has come, a few times a second. */
function reporter(send: Send<"convergence">): (progress: Progress) => void {
  let last = performance.now();
  return ({ done, total }) => {
    if (performance.now() < last + 250) return;
    last = performance.now();
    send.now({ kind: "progress", text: `${Math.floor((100 * done) / total)}% of the steps` });
  };
}

/** A study outlasts a change of the theme, the width or the other design. */
const recall = memory<unknown>();

function stepsIn(text: string): number[] | undefined {
  const steps = numbersIn(text);
  if (steps.length === 0) return undefined;
  checkSteps(steps);
  return steps;
}

/** The largest stable step on the user's L, where there is one. */
function stepLimit(method: Method, problem: Problem | ProblemFamily): SetSection | undefined {
  if (typeof problem === "function") return undefined;
  const found = attempt(() => largestStableStep(method, problem)).value;
  return found?.eigenvalue ? typesetSection(stableStepSection(found), 60) : undefined;
}

export async function convergenceTask(
  {
    design,
    pin,
    theme,
    width,
    study: kind,
    steps: typed,
    history: degree,
    ...choice
  }: Tasks["convergence"]["request"],
  send: Send<"convergence">,
  derived: Derived,
): Promise<void> {
  const { own, pinned, notes } = methodsOf(derived);
  const isFixed = hasFixedSteps({ study: kind });
  const steps = inField("steps", () => stepsIn(typed));
  const usual = (isFixed ? defaultProblem : defaultAdaptiveProblem)(own);
  const problem = await problemFor(choice, usual);
  const nonlinear = choice.nonlinear === "auto" ? undefined : choice.nonlinear;
  const options = { problem, nonlinear, steps, onProgress: reporter(send) };

  /** The study of the design. The corrected base's run and the pinned design's follow its own. */
  function all<Key extends string, Study extends Record<Key, unknown[]> & { warnings?: string[] }>(
    key: Key,
    run: (method: Method, options: AdaptiveStudyOptions & ValidateOptions) => Study,
  ): Study {
    const of = (source: Design, method: Method, history?: true | number): Study => {
      const order = source.order.trim() && !history ? Number(source.order) : undefined;
      // The runs carry the name, which tells a pinned design from the same one unpinned.
      return recall([isFixed || kind, source, method.name, history, choice, steps, usual], () =>
        run(method, { ...options, order, history }),
      ) as Study;
    };
    let study = of(design, own);
    /** The last runs of another study are the new ones. */
    const add = (what: string, count: number, other: () => Study): void => {
      const { value, refusal } = attempt(other);
      if (!value) return void notes.push(`The ${what} is left out: ${refusal}.`);
      const warnings = [...new Set([...(study.warnings ?? []), ...(value.warnings ?? [])])];
      const runs = [...study[key], ...value[key].toReversed().slice(0, count)];
      study = { ...study, warnings, [key]: runs };
    };
    const history = historyOf({ history: degree });
    if (history) add("history correction", 1, () => of(design, baseOf(own), history));
    if (pin && pinned) add("pinned design", sharesBase(design, pin) ? 1 : 2, () => of(pin, pinned));
    return study;
  }

  const look = { theme, width };
  let plot: plots.Plot, findings: string[];
  if (kind === "tolerances") {
    const study = all("methods", workPrecision);
    [plot, findings] = [plots.workPrecisionPlot(study, look), workLines(study)];
  } else if (kind === "step-sizes") {
    const study = all("methods", stepSizes);
    [plot, findings] = [plots.stepSizePlot(study, look), stepLines(study)];
  } else {
    const study = all("runs", validate);
    const draw = kind === "work" ? plots.workPlot : plots.convergencePlot;
    [plot, findings] = [draw(study, look), convergenceLines(study)];
  }
  await send({ kind: "progress", text: "drawing" });
  const section = choice.problem === "own" ? stepLimit(own, problem) : undefined;
  await send({ ...(await drawn(plot, [...findings, ...notes])), section });
}
