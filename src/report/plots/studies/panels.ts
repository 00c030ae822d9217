// What the pictures of studies have in common, whether SVG or pgfplots.
import { InputError } from "../../../errors.js";
import type { NonlinearWork } from "../../../integration/solution.js";
import type { Run } from "../../../studies/convergence/validation.js";
import { type Axis, logAxis, orderAxis } from "../axes.js";
import type { Guide, Panel, Point } from "../drawing.js";
import { checkCount, type Plot } from "../plot.js";

/** The result of `validate`, or the runs of several such results on one problem. */
export interface Study {
  problem: string;
  runs: readonly Run[];
}

export function runsOf(study: Study): readonly Run[] {
  if (Array.isArray(study?.runs) && study.runs.every((run) => run?.marks && run.work))
    return checkCount(study.runs);
  throw new InputError("expected a study, as validate gives it");
}

const counts = (run: Run, i: number): boolean =>
  Boolean(run.errors[i]) && run.marks[i] !== "unstable" && run.marks[i] !== "floor";

/** The order from step count i to the next, unless an unstable run or the floor makes it void. */
const orderFrom = (run: Run, i: number): number | null =>
  counts(run, i) && counts(run, i + 1) ? run.orders[i] : null;

const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

/** The slopes worth showing beside a run: its classical order, and a whole lower one that it keeps to. */
function slopesOf(run: Run): number[] {
  const usual = quantile(
    run.orders.flatMap((_, i) => orderFrom(run, i) ?? []),
    0.5,
  );
  const reduced = Math.round(usual);
  if (!(usual < run.expectedOrder - 0.3)) return [run.expectedOrder];
  return reduced >= 1 && reduced < run.expectedOrder && Math.abs(usual - reduced) < 0.3
    ? [reduced]
    : [];
}

/** Lines C·N^−p along the finer half of the runs: below those of full order, above the others. */
function referenceSlopes(runs: readonly Run[], y: Axis): Guide[] {
  const gap = (y.domain[1] / y.domain[0]) ** 0.055;
  const orders = new Set(runs.flatMap(slopesOf));
  if (orders.size === 0) orders.add(runs.at(-1)!.expectedOrder);
  return [...orders].flatMap((p): Guide[] => {
    const own = runs.filter((run) => slopesOf(run).includes(p));
    const followed = own.length > 0 ? own : runs;
    const counted = followed.map((run) =>
      run.steps.flatMap((steps, i) => (counts(run, i) ? [{ steps, error: run.errors[i]! }] : [])),
    );
    const steps = counted.flat().map(({ steps }) => steps);
    const [first, last] = [Math.min(...steps), Math.max(...steps)];
    if (!(last > first)) return [];
    const start = first ** 0.55 * last ** 0.45;
    const above = own.length > 0 && own.every(({ expectedOrder }) => p < expectedOrder);
    const levels = counted
      .map((points) => points.filter(({ steps }) => steps >= start))
      .filter((points) => points.length > 0)
      .map((points) =>
        quantile(
          points.map(({ steps, error }) => error * (steps / last) ** p),
          above ? 1 : 0,
        ),
      );
    const end = above ? Math.max(...levels) * gap : Math.min(...levels) / gap;
    return [
      { from: [start, end * (last / start) ** p], to: [last, end], label: `order ${p}`, above },
    ];
  });
}

/** Errors against any measure of effort. Unstable runs are left out; they would flatten the rest. */
export function errorPanel(
  runs: readonly Run[],
  title: string,
  effort: (run: Run, i: number) => number,
): Panel {
  const isAllUnstable = runs.every(({ marks }) => marks.every((mark) => mark === "unstable"));
  const curves = runs.map((run) =>
    run.errors.map((error, i): Point => {
      const isShown = effort(run, i) > 0 && (isAllUnstable || run.marks[i] !== "unstable");
      return [effort(run, i), isShown ? error : null, !counts(run, i)];
    }),
  );
  return {
    x: logAxis(
      title,
      curves.flat().map(([x]) => x),
    ),
    y: logAxis(
      "Error",
      curves.flat().map(([, y]) => y ?? 0),
      1.2,
    ),
    curves,
    markers: true,
    ifEmpty: "No error that can be drawn",
  };
}

/** Error against steps, and observed order against steps. */
export function convergencePanels(study: Study): [Panel, Panel] {
  const runs = runsOf(study);
  const errors = errorPanel(runs, "Steps", (run, i) => run.steps[i]);
  const guides = referenceSlopes(runs, errors.y);
  const heights = [...errors.curves.flat(), ...guides.flatMap(({ from, to }) => [from, to])];
  const y = logAxis(
    "Error",
    heights.map(([, y]) => y ?? 0),
    1.2,
  );
  // An order belongs between the two step counts that it is read from.
  const curves = runs.map((run) =>
    run.orders.map((_, i): Point => [
      Math.sqrt(run.steps[i] * run.steps[i + 1]),
      orderFrom(run, i),
    ]),
  );
  const expected = [...new Set(runs.map(({ expectedOrder }) => expectedOrder))];
  const [left, right] = errors.x.domain;
  return [
    { ...errors, y, guides },
    {
      x: errors.x,
      y: orderAxis(
        curves.map((points) => points.flatMap(([, order]) => order ?? [])),
        expected,
      ),
      curves,
      markers: true,
      ifEmpty: "No order can be read",
      guides: expected.map((p) => ({ from: [left, p], to: [right, p] })),
    },
  ];
}

export const WORK_TITLES = {
  evaluations: "Evaluations of g",
  solves: "Linear solves",
  products: "Products with L",
  factorizations: "Factorisations",
  nonlinearEvaluations: "Evaluations of f",
  jacobians: "Jacobians",
  iterations: "Newton iterations",
};

type Measure = keyof typeof WORK_TITLES;
type MaybeWork = Partial<NonlinearWork> | null | undefined;

/** The two measures to draw, from the work of each method: values of f or g, and solves or products. */
export function workMeasures(methods: MaybeWork[][]): Measure[] {
  const allHave = (key: Measure): boolean =>
    methods.every((runs) => runs.some((work) => work?.[key]) || !runs.some(Boolean));
  return [
    allHave("nonlinearEvaluations") ? "nonlinearEvaluations" : "evaluations",
    allHave("solves") ? "solves" : "products",
  ];
}

/** The work as cells of a row. The counts of f have columns only if one of `all` has them. */
export function workCells(work: MaybeWork, all: MaybeWork[]): Plot["rows"][number] {
  const isNonlinear = all.some((each) => each?.nonlinearEvaluations !== undefined);
  const keys = Object.keys(WORK_TITLES).slice(0, isNonlinear ? undefined : 4) as Measure[];
  return Object.fromEntries(keys.map((key) => [key, work?.[key] ?? null]));
}

/** One row for each run. `order` is the slope from the row before. */
export function studyRows({ runs }: Study): Plot["rows"] {
  const all = runs.flatMap(({ work }) => work);
  return runs.flatMap(({ method, role, steps, errors, orders, marks, work, kinds = {} }) =>
    steps.map((count, i) => ({
      method,
      role,
      steps: count,
      error: errors[i],
      order: orders[i - 1] ?? null,
      mark: marks[i],
      ...workCells(work[i], all),
      ...Object.fromEntries(
        Object.entries(kinds).map(([kind, own]) => [`error in ${kind}`, own.errors[i]]),
      ),
    })),
  );
}
