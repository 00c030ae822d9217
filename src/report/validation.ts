import { CHECK_DIGITS } from "../analysis/history/check.js";
import { alignColumns } from "../formats/write/table.js";
import { schemePhrase } from "../integration/schemes/index.js";
import type { Run, Validation } from "../studies/convergence/validation.js";
import { shellLine } from "./shell.js";

const SIGNS = { unstable: "!", unresolved: "?", floor: "~" };
const MEANINGS = {
  unstable: "unstable",
  unresolved: "solution not resolved",
  floor: "at the floor of rounding or of the reference",
};

const HISTORY_ADVICE =
  "A companion does not correct f. To try the history correction, which does, add --history.";

const historyCheck = ({ degree, checkError }: NonNullable<Run["history"]>): string =>
  `The correction has degree ${degree}. In ${CHECK_DIGITS} digits, its error on a polynomial solution is ${checkError.toExponential(1)}.`;

export const count = (n: number, noun: string): string =>
  `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** 1.23e-05: with two digits in the exponent, a column lines up. */
export const scientific = (x: number): string => x.toExponential(2).replace(/e(.)(\d)$/, "e$10$2");

function cells({ errors, orders, marks }: Run, i: number): string[] {
  const [error, mark] = [errors[i], marks[i]];
  // A slope beside a marked error means nothing.
  const order = i === 0 || mark || marks[i - 1] ? null : orders[i - 1];
  const shown = error === null ? "overflow" : scientific(error);
  return [`${shown} ${mark ? SIGNS[mark] : " "}`, order?.toFixed(2).replace("-0.00", "0.00") ?? ""];
}

/** The errors and observed orders of runs on the same steps, side by side, with a legend. */
export function errorTable(runs: Run[]): string[] {
  const rows = [
    ["steps", ...runs.flatMap(({ method }) => [`  ${method}  `, "order"])],
    ...runs[0].steps.map((steps, i) => [String(steps), ...runs.flatMap((run) => cells(run, i))]),
  ];
  const marks = new Set(runs.flatMap((run) => run.marks.filter((mark) => mark !== null)));
  const legend = [...marks].map((mark) => `${SIGNS[mark]} ${MEANINGS[mark]}`);
  return [...alignColumns(rows, "right"), ...(legend.length > 0 ? [legend.join("   ")] : [])];
}

export function referenceText({ description, error }: Validation["reference"]): string {
  return description + (error > 0 ? ` (good to about ${error.toExponential(0)})` : "");
}

const WORK_HEADINGS = {
  evaluations: "values of g",
  products: "products with L",
  solves: "solves",
  factorizations: "factorisations",
  nonlinearEvaluations: "values of f",
  jacobians: "Jacobians",
  iterations: "iterations",
};

function workTable(runs: Run[]): string[] {
  const last = runs[0].steps.length - 1;
  const keys = (Object.keys(WORK_HEADINGS) as (keyof typeof WORK_HEADINGS)[]).filter((key) =>
    runs.some(({ work }) => work[last]?.[key] !== undefined),
  );
  const rows = runs.flatMap(({ method, work }) =>
    work[last] ? [[method, ...keys.map((key) => String(work[last]![key] ?? 0))]] : [],
  );
  if (rows.length === 0) return [];
  const head = [
    `Work in ${count(runs[0].steps[last], "step")}`,
    ...keys.map((x) => WORK_HEADINGS[x]),
  ];
  return [...alignColumns([head, ...rows], ["left", ...keys.map(() => "right" as const)]), ""];
}

/** One table for each kind of unknown. The marks are those of the whole error. */
function kindTables(runs: Run[]): string[] {
  return Object.keys(runs[0].kinds ?? {}).flatMap((kind) => [
    `Largest error in the ${kind}`,
    ...errorTable(runs.map((run) => ({ ...run, ...run.kinds![kind] }))),
    "",
  ]);
}

/** A slip may leave a sound method of a lower order, which only the user can know to be wrong. */
const orderHeldTo = ({ expectedOrder }: Run): string =>
  `It passed as a method of order ${expectedOrder}, which its entries give. If you expect more, check them.`;

/** A study as `gark validate` prints it. `method` holds the words that name the method in a command. */
export function validationText(study: Validation, method = ["METHOD"]): string {
  const { problem, dimension, singularMass, reference, runs, verdict } = study;
  const own = runs.at(-1)!;
  const size = count(dimension, "unknown") + (singularMass ? "; M is singular" : "");
  const cure = own.role === "base" ? "A companion keeps the order" : "For the default companion";
  return [
    `${own.method} on ${problem} (${size})`,
    `Largest error at the final time, against ${referenceText(reference)}`,
    ...runs.flatMap(({ method, scheme }) =>
      scheme ? `${method} takes f ${schemePhrase(scheme)}` : [],
    ),
    "",
    ...errorTable(runs),
    "",
    ...kindTables(runs),
    ...workTable(runs),
    ...runs.map(({ method, explanation }) => `${method}: ${explanation}.`),
    ...(own.history ? [historyCheck(own.history)] : []),
    `Verdict: ${verdict}`,
    ...(study.passed && own.role === "base" ? [orderHeldTo(own)] : []),
    ...(own.needsCompanion ? [`${cure}: ${shellLine(["gark", "derive", ...method])}`] : []),
    ...(own.needsHistory ? [HISTORY_ADVICE] : []),
  ].join("\n");
}
