// The kinds of `gark plot`: the flags that are their own, and how each is drawn.
import { parse } from "node:path";
import { type HistoryChoice, requestedCorrection } from "../../analysis/history/correction.js";
import { at } from "../../errors.js";
import { textOf } from "../../formats/problem/arrays.js";
import { parseCurves } from "../../formats/problem/table/curves.js";
import { limits } from "../../limits.js";
import { readBytes } from "../../node/files.js";
import * as plots from "../../report/plots/index.js";
import { explicitTermPlot } from "../../report/plots/methods/explicit-term.js";
import { orderStarPlot } from "../../report/plots/methods/order-star.js";
import { checkCount } from "../../report/plots/plot.js";
import { effortsOf } from "../../report/plots/studies/work-precision.js";
import { defaultAdaptiveProblem } from "../../studies/adaptive/setting.js";
import { stepSizes } from "../../studies/adaptive/step-sizes.js";
import { workPrecision } from "../../studies/adaptive/work-precision.js";
import { type Progress, validate } from "../../studies/convergence/study.js";
import { baseOf, entriesOf, type Method, type WeightedBlock } from "../../tableau/method.js";
import { note, warn } from "../messages.js";
import { type ProblemFlags, readProblem, withProgress } from "./problem.js";

export interface KindFlags extends ProblemFlags, plots.PlotOptions {
  nonlinear?: "explicit" | "implicit";
  history?: HistoryChoice;
  steps?: number[];
  tolerances?: number[];
  against?: plots.Effort[];
  curve?: string[];
  /** What the files of --curve hold. */
  curves?: plots.Curve[];
  wholeSpan?: boolean;
  rtol?: number;
  atol?: number;
  fixed?: "lambda" | "z";
  k?: number;
  maxK?: number;
  terms?: number;
  hLambda?: number[];
  order?: number;
}

interface Kind {
  flags: readonly (keyof KindFlags)[];
  draw(given: Method[], flags: KindFlags): plots.Plot | Promise<plots.Plot>;
}

/** A curve of a plot: a method, or a base with the history correction. */
interface Drawn {
  method: Method;
  isCorrected?: boolean;
}

function isSame(x: Drawn, y: Drawn): boolean {
  const main = ({ A, b, c }: WeightedBlock): WeightedBlock => ({ A, b, c });
  const [mine, theirs] = [x, y].map(({ method, method: { base, companion } }) =>
    entriesOf({ ...method, base: main(base), companion: companion && main(companion) }),
  );
  return (
    x.isCorrected === y.isCorrected &&
    mine.length === theirs.length &&
    mine.every((entry, i) => entry.equals(theirs[i]))
  );
}

/** Each method after its base, as a study runs them. */
const withBases = (given: Method[], history?: HistoryChoice): Drawn[] =>
  given.flatMap((method) => {
    const base = { method: baseOf(method) };
    if (history) return [base, { ...base, isCorrected: true }];
    return method.companion ? [base, { method }] : [base];
  });

/** Of one item for each curve, those of a base that several methods share are kept once. */
function distinct<T>(all: Drawn[], items: T[]): T[] {
  const kept = items.filter((_, i) => all.findIndex((other) => isSame(all[i], other)) === i);
  return [...checkCount(kept)];
}

/** A kind that draws the methods themselves, with no integration. */
const ofMethods = (
  flags: Kind["flags"],
  draw: (methods: Method[], flags: KindFlags) => plots.Plot,
): Kind => ({
  flags,
  draw(given, values) {
    const all = withBases(given);
    return draw(
      distinct(
        all,
        all.map(({ method }) => method),
      ),
      values,
    );
  },
});

type Problem = Awaited<ReturnType<typeof readProblem>>;

/** One study for each method, and the distinct curves that `curvesOf` finds in them. */
function studiesOf<T extends { warnings?: string[] }, Curve>(
  given: Method[],
  flags: Omit<KindFlags, "problem"> & { problem: Problem },
  study: (method: Method, options: typeof flags & { onProgress(at: Progress): void }) => T,
  curvesOf: (study: T) => Curve[],
): [T[], Curve[]] {
  const all = withBases(given, flags.history);
  // Too many curves are refused before the work.
  checkCount([...distinct(all, all), ...(flags.curves ?? [])]);
  const studies = withProgress((onProgress) =>
    given.map((method) => study(method, { ...flags, onProgress })),
  );
  new Set(studies.flatMap(({ warnings = [] }) => warnings)).forEach(warn);
  return [studies, distinct(all, studies.flatMap(curvesOf))];
}

const STUDY_FLAGS = ["problem", "lambda", "unknowns", "nonlinear", "history"] as const;

const withFixedSteps = (draw: typeof plots.convergencePlot): Kind => ({
  flags: [...STUDY_FLAGS, "steps"],
  async draw(given, flags) {
    const problem = await readProblem(given[0], flags);
    const [studies, runs] = studiesOf(given, { ...flags, problem }, validate, (x) => x.runs);
    for (const { method, marks } of runs) {
      const count = marks.filter((mark) => mark === "unstable").length;
      if (count > 0) warn(`${method} is unstable in ${count} of ${marks.length} runs`);
    }
    return draw({ problem: studies[0].problem, runs }, flags);
  },
});

const withAdaptiveSteps = <T extends { methods: unknown[]; warnings: string[]; notes: string[] }>(
  own: Kind["flags"],
  measure: (method: Method, options: Omit<KindFlags, "problem"> & { problem: Problem }) => T,
  draw: (study: T, options: plots.PlotOptions) => plots.Plot,
): Kind => ({
  flags: [...STUDY_FLAGS, ...own],
  async draw(given, flags) {
    const problem = await readProblem(given[0], flags, defaultAdaptiveProblem);
    const [studies, methods] = studiesOf(given, { ...flags, problem }, measure, (x) => x.methods);
    const notes = [...new Set(studies.flatMap(({ notes }) => notes))];
    notes.forEach(note);
    return draw({ ...studies[0], methods, notes }, flags);
  },
});

function readCurves(path: string): plots.Curve[] {
  const bytes = readBytes(path, limits.fileSize);
  return at(path, () => parseCurves(textOf(bytes), parse(path).name));
}

const byTolerance = withAdaptiveSteps(
  ["tolerances", "against", "curve", "wholeSpan"],
  workPrecision,
  plots.workPrecisionPlot,
);

export const KINDS = {
  convergence: withFixedSteps(plots.convergencePlot),
  work: withFixedSteps(plots.workPlot),
  "work-precision": {
    flags: byTolerance.flags,
    draw(given, flags) {
      const curves = (flags.curve ?? []).flatMap(readCurves);
      const more = { curves, time: effortsOf({ ...flags, curves }).includes("time") };
      return byTolerance.draw(given, { ...flags, ...more });
    },
  } as Kind,
  "step-sizes": withAdaptiveSteps(["rtol", "atol"], stepSizes, plots.stepSizePlot),
  "error-functions": ofMethods(["k"], plots.errorFunctionPlot),
  stiffness: ofMethods(["steps", "fixed"], (methods, flags) =>
    plots.stiffnessPlot(methods, { ...flags, steps: flags.steps?.[0] }),
  ),
  stability: ofMethods(["history"], (methods, flags) => {
    const warnings = methods.flatMap((x) => requestedCorrection(x, flags.history)?.warnings ?? []);
    new Set(warnings).forEach(warn);
    return plots.stabilityPlot(methods, flags);
  }),
  "order-star": ofMethods([], orderStarPlot),
  "explicit-term": {
    flags: ["hLambda", "order"],
    draw: (given, flags) => explicitTermPlot(given, flags),
  } as Kind,
  coefficients: ofMethods(["maxK", "terms"], plots.coefficientPlot),
} satisfies Record<string, Kind>;
