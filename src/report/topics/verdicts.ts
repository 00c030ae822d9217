// Verdicts in words, each with how far it can be trusted.
import type { AnyAnalysis } from "../../analysis/analyze.js";
import {
  type Accuracy,
  fails,
  type OrderFinding,
  type Property,
  undecidedText,
} from "../../analysis/property.js";
import { nearMissBlocks } from "../analysis/near-miss.js";
import { numberText, withSubscripts } from "../plots/text.js";
import { type Run, typesetLine } from "./typeset.js";

export interface Claim {
  outcome: "holds" | "rounded" | "undecided" | "fails" | "warning" | "remark";
  line: Run;
}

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

/** The paper's global error theorem: whether it applies, and if not, why. */
export function guarantee({ method, certificate, kind }: AnyAnalysis): Claim {
  const claim = (outcome: Claim["outcome"], text: string): Claim => ({ outcome, line: [text] });
  const without = (cause: string): Claim =>
    claim("remark", withSubscripts(`The theorem on arbitrary stiffness does not apply${cause}.`));
  if (!certificate) return without(" to a Rosenbrock method without a companion");
  const { holds, exact, order, hypotheses, dependsOn, undecided } = certificate;
  const promise = `${method.name} has order ${order} on every dissipative linear problem, however stiff`;
  if (holds) return claim(exact ? "holds" : "rounded", `${promise}${doubtText(certificate)}.`);
  if (holds === null)
    return claim("remark", `Whether ${promise}, depends on ${listed(dependsOn)}.`);
  if (undecided) return claim("undecided", `Whether ${promise}, is ${undecidedText(undecided)}.`);
  if (kind === "explicit") return without(" to an explicit base");
  if (fails(hypotheses.aStable)) return without(": the base is not A-stable");
  return without(
    fails(hypotheses.vanishing) ? `: W_${order} does not vanish` : `: W̃_${order + 1} is unbounded`,
  );
}
