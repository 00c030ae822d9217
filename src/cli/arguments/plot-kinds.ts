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

function isSame(x: Method, y: Method): boolean {
  const main = ({ A, b, c }: WeightedBlock): WeightedBlock => ({ A, b, c });
  const [mine, theirs] = [x, y].map(({ base, companion, explicit }) =>
    entriesOf({ base: main(base), companion: companion && main(companion), explicit }),
  );
  return mine.length === theirs.length && mine.every((entry, i) => entry.equals(theirs[i]));
}

const withBases = (given: Method[]): Method[] =>
  given.flatMap((method) => (method.companion ? [baseOf(method), method] : [method]));

/** Of one item for each base and each method, those of a base that several share are kept once. */
function distinct<T>(given: Method[], items: T[]): T[] {
  const all = withBases(given);
  const kept = items.filter((_, i) => all.findIndex((other) => isSame(all[i], other)) === i);
  return [...checkCount(kept)];
}

/** A kind that draws the methods themselves, with no integration. */
const ofMethods = (
  flags: Kind["flags"],
  draw: (methods: Method[], flags: KindFlags) => plots.Plot,
): Kind => ({
  flags,
  draw: (given, values) => draw(distinct(given, withBases(given)), values),
});

type Problem = Awaited<ReturnType<typeof readProblem>>;

/** One study for each method. */
function studiesOf<T extends { warnings?: string[] }>(
  given: Method[],
  problem: Problem,
  study: (method: Method, options: { problem: Problem; onProgress(at: Progress): void }) => T,
): T[] {
  // Too many methods are refused before the work.
  distinct(given, withBases(given));
  const studies = withProgress((onProgress) =>
    given.map((method) => study(method, { problem, onProgress })),
  );
  new Set(studies.flatMap(({ warnings = [] }) => warnings)).forEach(warn);
  return studies;
}

const PROBLEM_FLAGS = ["problem", "lambda", "unknowns", "nonlinear"] as const;

const withFixedSteps = (draw: typeof plots.convergencePlot): Kind => ({
  flags: [...PROBLEM_FLAGS, "steps"],
  async draw(given, flags) {
    const studies = studiesOf(given, await readProblem(given[0], flags), (method, options) =>
      validate(method, { ...flags, ...options }),
    );
    const runs = distinct(
      given,
      studies.flatMap(({ runs }) => runs),
    );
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
  flags: [...PROBLEM_FLAGS, ...own],
  async draw(given, flags) {
    const problem = await readProblem(given[0], flags, defaultAdaptiveProblem);
    const studies = studiesOf(given, problem, (method, options) =>
      measure(method, { ...flags, ...options }),
    );
    const methods = distinct(
      given,
      studies.flatMap(({ methods }) => methods),
    );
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
      checkCount([...distinct(given, withBases(given)), ...curves]);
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
