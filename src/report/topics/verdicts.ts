// Verdicts in words, each with how far it can be trusted.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import {
  type Accuracy,
  type OrderFinding,
  type Property,
  undecidedText,
} from "../../analysis/property.js";
import { nearMissBlocks } from "../analysis/near-miss.js";
import { numberText } from "../plots/text.js";
import { type Run, typesetLine } from "./typeset.js";

type Qualified = Accuracy & Pick<Property, "undecided">;

/** How far a verdict can be trusted, in brackets. Nothing for an exact one. */
export function doubtText({ exact, residual, undecided }: Qualified): string {
  if (undecided) return ` (${undecidedText(undecided)})`;
  if (exact) return "";
  return ` (within rounding${residual > 0 ? `, residual ${numberText(residual, 2)}` : ""})`;
}

/** What comes first where a small tolerance gives better properties. */
export const nearMissRuns = (analysis: AnyAnalysis): Run[] =>
  nearMissBlocks(analysis).flatMap((block) =>
    "paragraph" in block ? [typesetLine(block.paragraph)] : [],
  );

export const listed = (names: readonly string[]): string =>
  names.length > 8 ? `${names.slice(0, 7).join(", ")}, …` : names.join(", ");

export const orderText = ({ order, atLeast, undecided }: OrderFinding): string =>
  order === null ? "unbounded" : `${atLeast || undecided ? "at least " : ""}${numberText(order)}`;
