// What `gark derive --nonlinear explicit` prints. The tableau is the corrector's, with the predictor
// beside it, so that the printout reads back as the corrector.
import type { PredictorCorrector } from "../../design/predictor-corrector.js";
import { commentText } from "../../formats/write/comment.js";
import { predictorGroups } from "../../formats/write/further.js";
import { type LatexOptions, toLatex } from "../../formats/write/latex.js";
import { type TextOptions, toText } from "../../formats/write/text.js";
import type { IntegrationCheck } from "../../studies/precise/check.js";
import { derivationJson } from "../derivation.js";
import { checkVerdict, embeddedAndDenseLines } from "./findings.js";
import { localErrorLatex } from "./local-error.js";

export interface CheckedScheme extends PredictorCorrector {
  checks: Record<"predictor" | "corrector", IntegrationCheck>;
}

/** How the two tableaux make a step, and the conditions that they meet. */
export const schemeNotes = ({ conditions }: PredictorCorrector): string[] => [
  "The companion is the corrector. Both tableaux weigh g + f in place of g, where f(t, y) is the nonlinear term.",
  "Step with the predictor, which needs f only from earlier steps. Evaluate f at the predicted state. Then step again from the same start with the corrector, which takes that value at its last node.",
  ...conditions,
];

export const schemeFindings = ({ conditions, corrector, checks }: CheckedScheme): string[] => [
  ...conditions,
  ...embeddedAndDenseLines(corrector),
  `Predictor: ${checkVerdict(checks.predictor).text}.`,
  `Corrector: ${checkVerdict(checks.corrector).text}.`,
];

const allLines = (scheme: CheckedScheme): string[] => [
  ...new Set([...schemeNotes(scheme), ...schemeFindings(scheme)]),
];

const contents = ({ predictor }: PredictorCorrector): TextOptions => ({
  stageForcing: true,
  more: predictorGroups(predictor),
});

export const schemeText = (scheme: CheckedScheme, options: TextOptions = {}): string =>
  [
    toText(scheme.corrector, { ...options, ...contents(scheme) }),
    ...allLines(scheme),
    `Together they make an explicit scheme of order ${scheme.order} for the nonlinear term.`,
  ].join("\n");

export const schemeLatex = (scheme: CheckedScheme, options: LatexOptions = {}): string =>
  [
    `${toLatex(scheme.corrector, { ...options, ...contents(scheme) }).trimEnd()}%`,
    localErrorLatex(scheme.corrector, options),
    ...allLines(scheme).map((line) => `% ${commentText(line)}`),
  ].join("\n");

/** The corrector's file, with both tableaux in full under their own names. */
export function schemeJson(scheme: CheckedScheme, options: TextOptions = {}): object {
  const { order, conditions, checks } = scheme;
  const [predictor, corrector] = (["predictor", "corrector"] as const).map((part) =>
    derivationJson(scheme[part], checks[part], options),
  );
  return { ...corrector, nonlinear: "explicit", order, conditions, predictor, corrector };
}
