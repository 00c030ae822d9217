// The headers for ARKODE and PETSc: a template, with the method in place of its sample tableau.
import { prefixOf } from "../write/code/names.js";
import type { History, Plan } from "./plan.js";
import { templates } from "./templates.generated.js";
import { description, numberLines } from "./text.js";

const array = (label: string, rows: number[][]): string[] => [
  `  { /* ${label} */`,
  ...rows.flatMap((row) => numberLines(row, 4)),
  "  },",
];

const rowLines = (rows: number[][]): string[] =>
  rows.map((row) => `    {${numberLines(row, 5).join("\n").slice(5, -1)}},`);

const companionLines = (companions: Plan["companions"]): string[] => [
  "static const struct {",
  "  int count;",
  "  gark_real c2[GARK_NODES], G[GARK_STAGES][GARK_NODES];",
  "} gark_companions[] = {{",
  ...companions.flatMap(({ c2, G }, k) => [
    ...(k > 0 ? ["}, {"] : []),
    `  ${c2.length},`,
    ...array("c2: the nodes", [c2]),
    "  { /* G: the stage forcing */",
    ...rowLines(G),
    "  },",
  ]),
  "}};",
];

const historyLines = ({ defects, coupling }: History): string[] => [
  "static const gark_real gark_defects[GARK_STAGES][GARK_HISTORY + 1] = {",
  ...rowLines(defects),
  "};",
  "static const gark_real gark_coupling[GARK_STAGES][GARK_HISTORY] = {",
  ...rowLines(coupling),
  "};",
];

function tableau({ name, order, embeddedOrder, tables, companions, history }: Plan): string[] {
  const isImplicit = tables[0].A.some((row, i) => row[i] !== 0);
  const macros = {
    NAME: `"${prefixOf(name)}"`,
    STAGES: tables[0].b.length,
    DEGREE: tables[0].dense[0].length,
    ORDER: order,
    EMBEDDED_ORDER: embeddedOrder,
    IMPLICIT: Number(isImplicit),
    EXPLICIT: Number(!isImplicit || tables.length > 1),
    ...(history
      ? { HISTORY: history.degree, GROWTH: history.growth, MISS_FACTOR: history.missFactor }
      : {
          NODES: Math.max(...companions.map(({ c2 }) => c2.length)),
          COMPANIONS: companions.length,
        }),
  };
  return [
    ...Object.entries(macros).map(([macro, value]) => `#define GARK_${macro} ${value}`),
    "",
    `/* The base${tables.length > 1 ? ", and then the explicit part" : ""}. Matrices are listed by rows. */`,
    "static const struct {",
    "  gark_real A[GARK_STAGES * GARK_STAGES], b[GARK_STAGES], c[GARK_STAGES];",
    "  gark_real bHat[GARK_STAGES], dense[GARK_STAGES * GARK_DEGREE];",
    "} gark_tables[] = {{",
    ...tables.flatMap(({ A, b, c, bHat, dense }, k) => [
      ...(k > 0 ? ["}, {"] : []),
      ...array("A", A),
      ...array("b", [b]),
      ...array("c", [c]),
      ...array("bHat", [bHat]),
      ...array("dense: the coefficients of theta, theta^2, ... in b_i(theta)", dense),
    ]),
    "}};",
    "",
    ...(history ? historyLines(history) : companionLines(companions)),
  ];
}

export function toHeader(plan: Plan, format: "arkode" | "petsc"): string {
  const comment = [...description(plan), ""].map((line) => ` * ${line}`.trimEnd());
  return templates[`${format}/${plan.history ? "history" : "companion"}.h`]
    .replaceAll("GARK_TEMPLATE_H", `${prefixOf(plan.name)}_${format}_h`.toUpperCase())
    .replace('#include "tableau.h"', () => tableau(plan).join("\n"))
    .replace("/*", () => ["/*", ...comment].join("\n"));
}
