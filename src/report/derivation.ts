// What `gark derive` prints.
import type { DerivedMethod } from "../design/derive.js";
import { commentText } from "../formats/write/comment.js";
import { methodJson } from "../formats/write/json.js";
import { type LatexOptions, toLatex } from "../formats/write/latex.js";
import { printerOf } from "../formats/write/entries/printer.js";
import { alignColumns } from "../formats/write/table.js";
import { type TextOptions, toText } from "../formats/write/text.js";
import type { IntegrationCheck } from "../studies/precise/check.js";
import { baseOf } from "../tableau/method.js";
import { findings, roomLines } from "./derivation/findings.js";
import { forErrorTerm, leadingTerm, localErrorLatex, termText } from "./derivation/local-error.js";

export function derivationText(
  method: DerivedMethod,
  check: IntegrationCheck,
  options: TextOptions = {},
): string {
  const source = forErrorTerm(method);
  const [own, alone] = [source, baseOf(source)].map((each) => termText(each, options));
  const terms = alignColumns([
    ["with the companion", own.text],
    ["base alone", alone.text],
  ]);
  const result = `Result: stiff order ${own.stiffOrder} with the companion, and ${alone.stiffOrder} without.`;
  return [
    toText(method, { ...options, stageForcing: true }),
    `A companion of order ${method.derivation.order} for ${method.baseName}. Leading local error, with z for hL:`,
    ...terms.map((line) => `  ${line}`),
    "",
    ...roomLines(method),
    ...findings(method, check, options.width),
    ...(check.passed ? ["", result] : []),
    ...(check.passed && options.width
      ? ["Next: add -o companion.json, then run gark validate companion.json"]
      : []),
  ].join("\n");
}

export const derivationLatex = (
  method: DerivedMethod,
  check: IntegrationCheck,
  options: LatexOptions = {},
): string =>
  [
    `${toLatex(method, { ...options, stageForcing: true }).trimEnd()}%`,
    localErrorLatex(method, options),
    ...findings(method, check).map((line) => `% ${commentText(line)}`),
  ].join("\n");

/** A "gark-tableau/1" file with further fields. */
export function derivationJson(
  method: DerivedMethod,
  validation: IntegrationCheck,
  { digits }: { digits?: number } = {},
): object {
  const source = forErrorTerm(method);
  const { k, coefficient } = leadingTerm(source);
  const localError = { k, coefficient: printerOf(source, { digits }).function(coefficient) };
  const { derivation, warnings } = method;
  const file = methodJson(method, { digits, stageForcing: true });
  return { ...file, derivation, localError, validation, warnings };
}
