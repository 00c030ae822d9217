// What `gark optimize` prints.
import { toDecimal } from "../algebra/rationals/decimal.js";
import type { Design } from "../optimization/goal.js";
import type { Optimization } from "../optimization/optimize.js";
import { methodJson } from "../formats/write/json.js";
import { alignColumns } from "../formats/write/table.js";
import { type TextOptions, toText } from "../formats/write/text.js";
import { checkLines, proofText } from "./derivation/findings.js";

const REGIONS = {
  "left-half-plane": "the left half-plane",
  "negative-axis": "the stable part of the negative axis",
  "stability-region": "the stability region, sampled along its edge",
};

function row(design: Design): string[] {
  const nodes = design.method.companion!.c.map((node) =>
    `${node}`.length <= 10 ? `${node}` : toDecimal(node, 3),
  );
  return [
    design.label,
    design.errorConstant < Infinity ? design.errorConstant.toExponential(3) : "unbounded",
    design.nextErrorConstant.toExponential(1),
    `${design.evaluations}`,
    `${Number(design.largestCoefficient.toPrecision(3))}`,
    design.cusps.map((z) => z.toPrecision(4)).join(", ") || "none",
    nodes.join(", ") +
      (design.violations.length > 0 ? `  (ruled out: ${design.violations.join(", ")})` : ""),
  ];
}

const HEADINGS = [
  "",
  "error constant",
  "next term",
  "new g a step",
  "largest entry",
  "cusp at z",
  "nodes",
];

/** The headings, the result, and then its rivals. */
export function comparisonTable({
  best,
  start,
  runnerUp,
  keptStart,
  usual,
}: Optimization): string[][] {
  const found = keptStart ? runnerUp : best;
  const own = [found && { ...found, label: "found" }, start].filter((x) => x !== undefined);
  return [HEADINGS, ...[...(keptStart ? own.reverse() : own), ...usual].map(row)];
}

function baseSentences({ baseChoice, method }: Optimization): string[] {
  if (!baseChoice) return [];
  const { order, principalErrorNorm, largestCoefficient, realInterval, imaginaryInterval } =
    baseChoice;
  const short = (x: number): string => (x < Infinity ? `${Number(x.toPrecision(3))}` : "unbounded");
  const values = Object.entries(baseChoice.values).map(([name, value]) => `${name} = ${value}`);
  const [aim, whose] = method.explicit
    ? ["the error of the pair and the stability of its explicit part", "Its explicit part"]
    : ["its error on nonlinear problems", "It"];
  return [
    `The base has ${values.join(", ")}, chosen by ${aim}.`,
    `It has order ${order}, a principal error norm of ${short(principalErrorNorm)} and entries up to ${short(largestCoefficient)}.`,
    `${whose} has the stability intervals: real ${short(realInterval)}, imaginary ${short(imaginaryInterval)}.`,
  ];
}

/** What stands below the table, a sentence each. */
export function comparisonNotes(result: Optimization): string[] {
  const { best, keptStart, order, region, lowerBound, maxCoefficient } = result;
  const isAtBound = best.errorConstant <= lowerBound * (1 + 1e-6);
  const bound = `No companion of order ${order} goes below ${lowerBound.toExponential(3)}, the base's own constant at z = 0.`;
  return [
    ...(keptStart
      ? ["The search found nothing better than the starting design, which is kept."]
      : []),
    `The error constant is the supremum of |W_${order + 1}|/${order + 1}! over ${REGIONS[region]}.`,
    ...(lowerBound > 0 ? [bound + (isAtBound ? " This one reaches it." : "")] : []),
    ...(maxCoefficient
      ? [
          `The search kept the entries within ${maxCoefficient}. Larger ones may lower the constant, but lose more to rounding.`,
        ]
      : []),
    ...baseSentences(result),
  ];
}

/** The comparison and the verdicts, a line each. */
export const optimizationLines = (result: Optimization, width?: number): string[] => [
  ...alignColumns(comparisonTable(result)).map((line) => `  ${line}`),
  ...comparisonNotes(result),
  "",
  proofText({ order: result.order, ...result.verification }),
  ...checkLines(result.validation, width),
];

export const optimizationText = (result: Optimization, options: TextOptions = {}): string =>
  [toText(result.method, options), ...optimizationLines(result, options.width)].join("\n");

/** A "gark-tableau/1" file with further fields. */
export function optimizationJson(
  { method, best, start, runnerUp, usual, validation, ...rest }: Optimization,
  { digits }: TextOptions = {},
): object {
  const figures = ({ method, ...design }: Design): object => ({
    ...design,
    nodes: method.companion!.c,
  });
  const optimization = {
    ...rest,
    best: figures(best),
    start: start && figures(start),
    runnerUp: runnerUp && figures(runnerUp),
    usual: usual.map(figures),
  };
  return {
    ...methodJson(method, { digits, stageForcing: true }),
    optimization,
    validation,
    warnings: method.warnings,
  };
}
