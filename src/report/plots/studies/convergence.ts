import { schemePhrase } from "../../../integration/schemes/index.js";
import type { Panel } from "../drawing.js";
import { figure } from "../figure.js";
import { plotPgfplots } from "../pgfplots/picture.js";
import { lookOf, type Plot, type PlotOptions } from "../plot.js";
import { seriesOf } from "./legend.js";
import {
  convergencePanels,
  errorPanel,
  runsOf,
  type Study,
  studyRows,
  WORK_TITLES,
  workMeasures,
} from "./panels.js";

function studyPlot(
  title: string,
  notes: string[],
  study: Study,
  panels: Panel[],
  options?: PlotOptions,
): Plot {
  const look = lookOf(options);
  const marks = study.runs.flatMap(({ marks }) => marks);
  const caption = [
    `The error at the final time, in the maximum norm, on the problem ${study.problem}.`,
    ...study.runs.map(({ method, scheme }) =>
      scheme ? `${method} takes f ${schemePhrase(scheme)}.` : "",
    ),
    ...notes,
    marks.includes("floor")
      ? "Hollow marks are at the floor set by rounding or by the reference, and give no order."
      : "",
    marks.every((mark) => mark === "unstable")
      ? "Every run is unstable."
      : marks.includes("unstable")
        ? "Unstable runs are left out."
        : "",
  ];
  return {
    title,
    caption: caption.filter(Boolean).join(" "),
    ...figure(look, seriesOf(look, study.runs), panels),
    rows: studyRows(study),
  };
}

/** The error and the observed order against the number of steps, with reference slopes. */
export function convergencePlot(study: Study, options?: PlotOptions): Plot {
  const note =
    "Each order is the slope between two neighbouring runs. Dashed lines mark exact orders, for comparison.";
  return studyPlot("Convergence", [note], study, convergencePanels(study), options);
}

/** The convergence plot for LaTeX, as `plotPgfplots` writes it. */
export function convergencePgfplots(study: Study): string {
  return plotPgfplots(convergencePlot(study));
}

/** The error against the evaluations of g (or f), and against linear solves (or products, if explicit). */
export function workPlot(study: Study, options?: PlotOptions): Plot {
  const runs = runsOf(study);
  const measures = workMeasures(runs.map(({ work }) => work));
  const panels = measures.map((key) =>
    errorPanel(runs, WORK_TITLES[key], (run, i) => run.work[i]?.[key] ?? 0),
  );
  return studyPlot("Error against work", [], study, panels, options);
}
