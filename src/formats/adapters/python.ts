// The module for SciPy: the template, with the method in place of its sample tableau.
import type { History, Plan } from "./plan.js";
import { templates } from "./templates.generated.js";
import { description, numberLines } from "./text.js";

/** One row, on lines that start at the indent. */
const list = (row: number[], indent: number): string =>
  `${" ".repeat(indent)}[${numberLines(row, indent + 1)
    .join("\n")
    .slice(indent + 1, -1)}]`;

const vector = (name: string, row: number[]): string => `${name} = np.array(\n${list(row, 4)}\n)`;

const matrix = (name: string, rows: number[][]): string =>
  `${name} = np.array([\n${rows.map((row) => `${list(row, 4)},\n`).join("")}])`;

function companionLines(companions: Plan["companions"]): string[] {
  const names = companions.map((_, k) => (k > 0 ? ["C2_INSIDE", "G_INSIDE"] : ["C2", "G"]));
  return [
    "# The nodes and the stage forcing.",
    ...companions.flatMap(({ c2, G }, k) => [vector(names[k][0], c2), matrix(names[k][1], G)]),
    `COMPANIONS = [${names.map((pair) => `(${pair.join(", ")})`).join(", ")}]`,
  ];
}

const historyLines = ({ defects, jacobianDefects, growth, missFactor }: History): string[] => [
  matrix("DEFECTS", defects),
  jacobianDefects ? matrix("JACOBIAN_DEFECTS", jacobianDefects) : "JACOBIAN_DEFECTS = None",
  `GROWTH = ${growth}`,
  `MISS_FACTOR = ${missFactor}`,
];

function tableau(plan: Plan): string[] {
  const { order, embeddedOrder, tables, alpha, companions, history } = plan;
  const [base] = tables;
  return [
    ...(alpha ? [`ORDER = ${order}`, matrix("ALPHA", alpha)] : []),
    `EMBEDDED_ORDER = ${embeddedOrder}`,
    matrix("A", base.A),
    vector("B", base.b),
    vector("C", base.c),
    vector("B_HAT", base.bHat),
    "# Row i holds the coefficients of theta, theta^2, ... in b_i(theta).",
    matrix("DENSE", base.dense),
    ...(history ? historyLines(history) : companionLines(companions)),
  ];
}

export function toModule(plan: Plan): string {
  const comment = description(plan).map((line) => `# ${line}`.trimEnd());
  const code = templates[`scipy/${plan.history ? "history" : "companion"}.py`].replace(
    /^from tableau import .*/m,
    () => ["", ...tableau(plan)].join("\n"),
  );
  const solver = `${templates["scipy/rosenbrock.py"]}\n\nclass Solver(Rosenbrock)`;
  const text = plan.alpha ? code.replace("class Solver(Stepper)", () => solver) : code;
  return [...comment, text].join("\n");
}
