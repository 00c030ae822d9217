import { alignColumns } from "../formats/write/table.js";
import { schemePhrase } from "../integration/schemes/index.js";
import type { Solution, State } from "../integration/solution.js";
import { short } from "../integration/stopped.js";
import { count, scientific } from "./validation.js";

/** Text shows this many unknowns at each end of a long vector. */
const SHOWN = 10;
/** With output times, it shows this many unknowns in all. */
const SHOWN_OVER_TIME = 4;

function workLine(work: Solution["work"]): string {
  const { nonlinearEvaluations, jacobians, iterations } = work;
  return `Work: ${[
    `${count(work.evaluations, "value")} of g`,
    ...(nonlinearEvaluations === undefined ? [] : [`${count(nonlinearEvaluations, "value")} of f`]),
    `${count(work.products, "product")} with L`,
    count(work.solves, "solve"),
    count(work.factorizations, "factorisation"),
    ...(jacobians ? [count(jacobians, "Jacobian")] : []),
    ...(iterations ? [count(iterations, "Newton iteration")] : []),
  ].join(", ")}`;
}

function summary(solution: Solution): string[] {
  const { method, problem, steps, rejected, y, t, adaptive, scheme, error, errorsByKind } =
    solution;
  const kinds = Object.entries(errorsByKind ?? {}).map(([kind, x]) => `${kind} ${scientific(x)}`);
  return [
    `${method} on ${problem} (${count(y.length, "unknown")}), in ${count(steps, "step")}` +
      (adaptive ? `, with ${rejected} rejected` : ""),
    ...(solution.stopped ? [`Incomplete: the run stopped at t = ${t}.`] : []),
    ...(adaptive
      ? [
          `Steps: from ${scientific(adaptive.smallestStep)} to ${scientific(adaptive.largestStep)}, ` +
            `for rtol ${short(adaptive.rtol)} and atol ${short(adaptive.atol)}`,
          `Error estimate: ${adaptive.estimate}`,
        ]
      : []),
    ...(scheme ? [`It takes f ${schemePhrase(scheme)}.`] : []),
    ...(solution.history ? [`The history correction has degree ${solution.history.degree}.`] : []),
    ...solution.notes,
    workLine(solution.work),
    ...(error === undefined
      ? []
      : [
          `Largest error at the final time: ${scientific(error)}${kinds.length > 0 ? ` (${kinds.join(", ")})` : ""}`,
        ]),
  ];
}

/** A row for each output time, with unknowns from the first to the last. */
function tableOverTime(trajectory: State[], size: number, digits: number): string[] {
  const columns = Math.min(size, SHOWN_OVER_TIME);
  const shown = Array.from(
    { length: columns },
    (_, k) => Math.round((k * (size - 1)) / (columns - 1)) || 0,
  );
  const complex = !!trajectory[0]?.imaginary;
  const head = shown.flatMap((i) => (complex ? [`Re y${i + 1}`, `Im y${i + 1}`] : [`y${i + 1}`]));
  const row = ({ t, y, imaginary }: State): string[] => [
    String(t),
    ...shown
      .flatMap((i) => [y[i], ...(imaginary ? [imaginary[i]] : [])])
      .map((x) => x.toExponential(digits)),
  ];
  return alignColumns([["t", ...head], ...trajectory.map(row)], "right");
}

function tableAtEnd({ t, y, imaginary }: State, whole: boolean): string[] {
  const row = (i: number): string[] =>
    [i + 1, y[i], ...(imaginary ? [imaginary[i]] : [])].map((x, k) =>
      k === 0 ? String(x) : x.toExponential(15),
    );
  const rows = (first: number, length: number): string[][] =>
    Array.from({ length }, (_, i) => row(first + i));
  const table = whole
    ? rows(0, y.length)
    : [...rows(0, SHOWN), ["..."], ...rows(y.length - SHOWN, SHOWN)];
  const head = imaginary ? ["i", `Re y(${t})`, `Im y(${t})`] : ["i", `y(${t})`];
  return alignColumns([head, ...table], "right");
}

/** On a terminal, which has a width, the summary comes last so that it stays in view. */
export function solutionText(solution: Solution, width?: number): string {
  const { y, trajectory } = solution;
  const overTime = !!trajectory?.length;
  const whole = y.length <= (overTime ? SHOWN_OVER_TIME : 5 * SHOWN);
  const rounded = overTime && width !== undefined;
  const table = [
    ...(overTime
      ? tableOverTime(trajectory, y.length, rounded ? 7 : 15)
      : tableAtEnd(solution, whole)),
    ...(whole && !rounded
      ? []
      : ["", `For every ${whole ? "digit" : "unknown"}, take --format csv or --format json.`]),
  ];
  const [first, second] =
    width === undefined ? [summary(solution), table] : [table, summary(solution)];
  return [...first, "", ...second].join("\n");
}

/**
 * A row for each time, and a column for each unknown, or two in a complex problem. Most CSV readers
 * take a comment for a row, so the notes come first only `withComments`.
 */
export function solutionCsv(solution: Solution, withComments = false): string {
  const comments = withComments ? solution.notes.map((text) => `# ${text}`) : [];
  const names = Array.from(solution.y, (_, i) =>
    solution.imaginary ? `re_y${i + 1},im_y${i + 1}` : `y${i + 1}`,
  );
  const row = ({ t, y, imaginary }: State): string =>
    `${t},${imaginary ? Array.from(y, (re, i) => `${re},${imaginary[i]}`).join() : y.join()}`;
  return [...comments, `t,${names.join()}`, ...(solution.trajectory ?? [solution]).map(row)].join(
    "\n",
  );
}

export function solutionJson(solution: Solution): string {
  return JSON.stringify(solution, (_, value) =>
    value instanceof Float64Array ? Array.from(value) : value,
  );
}
