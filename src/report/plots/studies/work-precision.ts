import { InputError, quote } from "../../../errors.js";
import type { Curve, CurvePoint } from "../../../formats/problem/table/curves.js";
import type { WorkPrecision } from "../../../studies/adaptive/work-precision.js";
import { logAxis } from "../axes.js";
import type { Panel, Point } from "../drawing.js";
import { figure } from "../figure.js";
import { lookOf, type Plot, type PlotOptions } from "../plot.js";
import { numberText } from "../text.js";
import { notesOf, remarkCells, seriesOf } from "./legend.js";
import { WORK_TITLES, workCells, workMeasures } from "./panels.js";

export const EFFORTS = [
  "tolerance",
  "steps",
  "evaluations",
  "solves",
  "factorizations",
  "time",
] as const;

/** What the error is drawn against. */
export type Effort = (typeof EFFORTS)[number];

export interface WorkPrecisionPlotOptions extends PlotOptions {
  /** One panel each. By default the first four, or with `curves`, those that all curves have. */
  against?: readonly Effort[];
  /** Other solvers' results. */
  curves?: readonly Curve[];
}

/** An error within this many times that of the reference is not to be trusted. */
const CLEARANCE = 10;

function captionOf(
  study: WorkPrecision,
  against: readonly Effort[],
  curves: readonly Curve[],
): string {
  const { problem, measured, reference, methods } = study;
  const runs = methods.flatMap(({ method, runs }) => runs.map((run) => ({ method, ...run })));
  const stopped = runs.find(({ failure }) => failure);
  const when = study.wholeSpan
    ? "over the whole span"
    : measured === "every step"
      ? "over all steps"
      : "at the final time";
  const lengths = new Set(methods.map(({ runs }) => runs.length));
  return [
    `The largest error ${when} on the problem ${problem}, with adaptive steps and rtol = atol.`,
    against.includes("tolerance") && "On the dashed line the error equals the tolerance.",
    "Steps and work include rejected steps.",
    against.includes("time") && "Each time is the least of up to five runs.",
    ...notesOf(study),
    curves.length > 0 &&
      `The data of ${curves.map(({ name }) => name).join(", ")} were given, and not measured here.`,
    runs.some(({ error = Infinity }) => error <= CLEARANCE * reference.error) &&
      "Hollow marks are within ten times the error of the reference solution.",
    lengths.size > 1 && "A method that already takes many steps skips the tighter tolerances.",
    stopped &&
      `Runs that stop are left out: ${stopped.method} at ${numberText(stopped.tolerance)} (${stopped.failure}).`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The panels that the options ask for. A study needs `time` only if they include it. */
export function effortsOf({
  against,
  curves = [],
}: WorkPrecisionPlotOptions = {}): readonly Effort[] {
  if (
    !Array.isArray(curves) ||
    !curves.every((each) => typeof each?.name === "string" && Array.isArray(each.runs))
  ) {
    throw new InputError("curves: expected a list of { name, runs }");
  }
  const lacking = (key: Effort): Curve | undefined =>
    curves.find(({ runs }: Curve) => !runs.some((run) => run[key]));
  const efforts =
    against ?? (curves.length > 0 ? EFFORTS.filter((key) => !lacking(key)) : EFFORTS.slice(0, 4));
  if (
    !Array.isArray(efforts) ||
    efforts.length === 0 ||
    !efforts.every((key) => EFFORTS.includes(key))
  ) {
    const fault = against ? "against: expected a list from" : "the curves share none of";
    throw new InputError(`${fault} ${EFFORTS.join(", ")}`);
  }
  const missing = efforts.find(lacking);
  if (missing) throw new InputError(`the curve ${quote(lacking(missing)!.name)} has no ${missing}`);
  return efforts;
}

/** The error against the tolerance, the steps, the work or the time, as `workPrecision` measures them. */
export function workPrecisionPlot(study: WorkPrecision, options?: WorkPrecisionPlotOptions): Plot {
  if (!Array.isArray(study?.methods) || !study.methods.every((each) => each?.runs)) {
    throw new InputError("expected a study, as workPrecision gives it");
  }
  const [look, against, curves] = [lookOf(options), effortsOf(options), options?.curves ?? []];
  const { methods, reference } = study;
  const all = methods.flatMap(({ runs }) => runs);
  const isTimed = all.some(({ time }) => time !== undefined);
  if (against.includes("time") && !isTimed) {
    throw new InputError("the study has no times; give workPrecision the option time");
  }
  const [values, algebra] = workMeasures(methods.map(({ runs }) => runs.map(({ work }) => work)));
  // Another solver's solves are not to be set against our products.
  const linear = curves.length > 0 ? "solves" : algebra;
  const titles = {
    tolerance: "Tolerance",
    steps: "Steps",
    evaluations: WORK_TITLES[values],
    solves: WORK_TITLES[linear],
    factorizations: WORK_TITLES.factorizations,
    time: "Time in seconds",
  };
  const ours = methods.map(({ runs }) =>
    runs.map(({ tolerance, error = 0, steps = 0, rejected = 0, work, time }): CurvePoint => {
      const [evaluations, solves, factorizations] = [
        work?.[values],
        work?.[linear],
        work?.factorizations,
      ];
      return {
        tolerance,
        error,
        steps: steps + rejected,
        evaluations,
        solves,
        factorizations,
        time,
      };
    }),
  );
  const drawn = [...ours, ...curves.map(({ runs }) => runs)];
  const y = logAxis(
    "Error",
    drawn.flat().map(({ error }) => error),
    1.2,
  );
  const panels = against.map((key): Panel => {
    const points = drawn.map((runs, i) =>
      runs.map(({ error, [key]: effort = 0 }): Point => [
        effort,
        effort > 0 ? error : null,
        i < ours.length && error <= CLEARANCE * reference.error,
      ]),
    );
    const x = logAxis(
      titles[key],
      points.flat().map(([effort]) => effort),
    );
    const [low, high] = x.domain;
    const guides: Panel["guides"] =
      key === "tolerance" ? [{ from: [low, low], to: [high, high] }] : [];
    return { x, y, curves: points, guides, markers: true, ifEmpty: "No error that can be drawn" };
  });

  const others = curves.map(({ name, runs }) => ({
    method: name,
    role: "other",
    runs: runs.map(({ evaluations, ...run }) => ({
      ...run,
      rejected: undefined,
      work: { ...run, [values]: evaluations },
    })),
  }));
  const everyMethod = [...methods, ...others];
  const works = all.map(({ work }) => work);
  return {
    title: "Error against work, by tolerance",
    caption: captionOf(study, against, curves),
    ...figure(look, seriesOf(look, everyMethod), panels),
    rows: everyMethod.flatMap((each) =>
      each.runs.map(
        ({ tolerance = null, error = null, steps = null, rejected = null, work, time = null }) => ({
          method: each.method,
          role: each.role,
          tolerance,
          error,
          steps,
          rejected,
          ...workCells(work, works),
          ...(isTimed && { time }),
          ...remarkCells(each, everyMethod),
        }),
      ),
    ),
  };
}
