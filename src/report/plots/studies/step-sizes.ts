import { InputError } from "../../../errors.js";
import type { StepSizeRun, StepSizes } from "../../../studies/adaptive/step-sizes.js";
import { logAxis } from "../axes.js";
import type { Mark, Point } from "../drawing.js";
import { figure } from "../figure.js";
import { lookOf, type Plot, type PlotOptions } from "../plot.js";
import { numberText } from "../text.js";
import { notesOf, remarkCells, seriesOf } from "./legend.js";

function summary({ method, steps, rejected, stride, failure }: StepSizeRun): string {
  const drawn = stride > 1 ? ` (one in ${stride} is drawn)` : "";
  const end = failure ? `; ${failure}` : "";
  return `${method} takes ${steps.toLocaleString("en")} steps and rejects ${rejected}${drawn}${end}.`;
}

/** Each accepted step as a level line over the time that it covers, and rejected ones as crosses. */
export function stepSizePlot(study: StepSizes, options?: PlotOptions): Plot {
  if (!Array.isArray(study?.methods) || !study.methods.every((each) => each?.attempts)) {
    throw new InputError("expected a study, as stepSizes gives it");
  }
  const look = lookOf(options);
  const { problem, span, rtol, atol, methods } = study;
  const series = seriesOf(look, methods);
  const curves = methods.map(({ attempts }) =>
    attempts
      .filter(({ accepted }) => accepted)
      .flatMap(({ t, h }): Point[] => [
        [t, h],
        [t + h, h],
      ]),
  );
  const crosses = methods.flatMap(({ attempts }, i) =>
    attempts.flatMap(({ t, h, accepted }): Mark[] =>
      accepted ? [] : [{ shape: "cross", series: i, x: t, y: h }],
    ),
  );
  const sizes = methods.flatMap(({ attempts }) => attempts.map(({ h }) => h));
  return {
    title: "Step sizes",
    caption: [
      `Adaptive steps on the problem ${problem}, with rtol = ${numberText(rtol)} and atol = ${numberText(atol)}.`,
      ...methods.map(summary),
      ...notesOf(study),
      ...(crosses.length > 0 ? ["Crosses are rejected steps."] : []),
    ].join(" "),
    ...figure(look, series, [
      {
        x: { title: "Time", type: "linear", domain: [span[0], span[1]] },
        y: logAxis("Step size", sizes, 1.2),
        curves,
        marks: crosses,
      },
    ]),
    rows: methods.flatMap((each) =>
      each.attempts.map((attempt) => ({
        method: each.method,
        role: each.role,
        ...attempt,
        ...remarkCells(each, methods),
      })),
    ),
  };
}
