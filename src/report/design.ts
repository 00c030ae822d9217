// What `gark design` prints.
import { methodJson } from "../formats/write/json.js";
import { alignColumns } from "../formats/write/table.js";
import { type TextOptions, toText } from "../formats/write/text.js";
import type { MethodDesign } from "../search/design.js";
import type { DesignCheck } from "../search/publish/check.js";
import type { DesignFigures } from "../search/publish/figures.js";

const OBJECTIVES = {
  error: "principal error norm",
  "history-error": "error with the history correction",
  ssp: "SSP coefficient",
  "real-interval": "real stability interval",
  "imaginary-interval": "imaginary stability interval",
  function: "objective",
};

const BASES: Record<DesignCheck["basis"], string> = {
  exact: "Checked exactly",
  rounding: "Checked within the rounding of the entries",
  "floating-point": "Checked in floating point",
};

const figureText = ({ objective }: MethodDesign, x: number): string =>
  objective.endsWith("error") ? x.toExponential(3) : x.toPrecision(5);

/** The headings, and a row for the method and for each of its rivals from the catalogue. */
export function designTable(design: MethodDesign): string[][] {
  const { objective, order, rivals } = design;
  const isError = objective === "error";
  const hasLacks = rivals.some(({ lacks }) => lacks.length > 0);
  const row = (name: string, figures: DesignFigures, lacks: string[] = []): string[] => [
    name,
    ...(isError ? [] : [figureText(design, figures.value)]),
    figures.errorNorm.toExponential(3),
    figures.nextErrorNorm?.toExponential(1) ?? "",
    figures.largestEntry.toPrecision(3),
    ...(hasLacks ? [lacks.join(", ")] : []),
  ];
  return [
    [
      "",
      ...(isError ? [] : [OBJECTIVES[objective]]),
      `error norm of order ${order + 1}`,
      design.nextErrorNorm === undefined ? "" : `of order ${order + 2}`,
      "largest entry",
      ...(hasLacks ? ["lacks"] : []),
    ],
    row("found", design),
    ...rivals.map((rival) => row(rival.id, rival, rival.lacks)),
  ];
}

function entriesText({ proof }: MethodDesign): string {
  if (!proof) return "The entries are exact.";
  const { digits, proved, equations, provedEquations } = proof;
  const start = `The conditions were not solved exactly, so entries have ${digits} digits.`;
  if (proved)
    return `${start} Interval arithmetic proves that an exact solution of all the equations lies within a unit of their last place.`;
  const part =
    provedEquations > 0
      ? `: it covers ${provedEquations} of the ${equations} equations, whose derivatives are dependent at this solution`
      : "";
  return `${start} The interval proof of an exact solution within those digits failed${part}. All equations vanish to 50 digits before rounding.`;
}

/** How the method was found and checked, a sentence each. */
export function designFindings(design: MethodDesign): string[] {
  const { objective, order, value, searchValue, starts, checks, method } = design;
  const checked = Object.entries(BASES).flatMap(([basis, words]) => {
    const names = checks.filter((x) => x.basis === basis).map(({ property }) => property);
    return names.length > 0 ? `${words}: ${names.join("; ")}.` : [];
  });
  return [
    ...(design.linear
      ? [`For linear problems only: order ${order} holds on y′ = Ly + g(t), with the companion.`]
      : []),
    ...(design.rivals.length === 0
      ? ["The catalogue has no method of this kind, order and size."]
      : []),
    `Of ${starts} ${starts === 1 ? "start" : "starts"} with seed ${design.seed}, ${design.feasibleStarts} met the constraints and ${design.bestStarts} reached the best value.` +
      (design.interrupted ? " The search was interrupted." : ""),
    design.errorVanishes
      ? `The principal error norm can all but vanish, so the terms of order ${order + 2} were minimised with it. Rounding leaves it at ${figureText(design, value)}.`
      : `The ${OBJECTIVES[objective]} was ${figureText(design, searchValue)} before rounding, and is ${figureText(design, value)} after.`,
    ...(design.freeCoefficients.length > 0
      ? [`The conditions give the other coefficients from ${design.freeCoefficients.join(", ")}.`]
      : []),
    entriesText(design),
    ...checked,
    `The companion has stiff order ${order}${method.derivation.exact ? "" : " within rounding"}.`,
  ];
}

export const designLines = (design: MethodDesign): string[] => [
  ...alignColumns(designTable(design)).map((line) => `  ${line}`),
  "",
  ...designFindings(design),
];

export const designText = (design: MethodDesign, options: TextOptions = {}): string =>
  [toText(design.method, options), ...designLines(design)].join("\n");

/** A "gark-tableau/1" file with further fields. */
export function designJson(
  { method, ...design }: MethodDesign,
  { digits }: TextOptions = {},
): object {
  const { derivation, warnings } = method;
  return { ...methodJson(method, { digits, stageForcing: true }), design, derivation, warnings };
}
