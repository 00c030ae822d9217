// The verdicts beside the tableau.
import type { DerivedMethod } from "../../design/derive.js";
import { attempt } from "../../errors.js";
import { checkByIntegration, type FixedZStudy } from "../../studies/precise/check.js";
import {
  checkVerdict,
  conditionSentences,
  embeddedAndDenseLines,
} from "../../report/derivation/findings.js";
import { numberText, withSubscripts } from "../../report/plots/text.js";
import { listed } from "../../report/topics/verdicts.js";
import type { Claim, Line } from "../protocol.js";
import { cut, tex } from "./typeset.js";

export const remark = (...line: Line): Claim => ({ outcome: "remark", line });

function proof({ derivation: { order, constantError, exact, residual } }: DerivedMethod): Claim {
  const sign = exact ? "\\equiv" : "\\approx";
  const claim: Line = [
    tex(
      order === 0 ? `W_0 ${sign} 0` : `W_0, ${order > 1 ? "\\dots," : ""} W_{${order}} ${sign} 0`,
    ),
    ...(constantError ? [" and ", tex(`W_{${order + 1}}`), " is constant"] : []),
  ];
  if (exact) return { outcome: "holds", line: ["Verified exactly: ", ...claim, "."] };
  const size = residual > 0 ? ` (largest residual ${numberText(residual, 2)})` : "";
  return { outcome: "rounded", line: ["Within rounding only: ", ...claim, `${size}.`] };
}

function solution({ derivation: { dimension, freeSymbols }, parameters }: DerivedMethod): Claim {
  const own = parameters.filter((name) => !freeSymbols.includes(name));
  const generic = own.length > 0 ? `, for general ${listed(own)}` : "";
  if (dimension === 0) return remark(`The solution is unique${generic}.`);
  const member =
    freeSymbols.length > 0
      ? `It is spanned by ${listed(freeSymbols)}`
      : "This is its default member";
  return remark(`The solutions form a family of dimension ${dimension}${generic}. ${member}.`);
}

export function derivationClaims(method: DerivedMethod): Claim[] {
  return [
    proof(method),
    solution(method),
    ...embeddedAndDenseLines(method).map((text) => remark(text)),
    ...conditionSentences(method.derivation).map((text) => remark(`${cut(text, 300)}.`)),
  ];
}

const MOST_WARNINGS = 6;

export function warningClaims(warnings: readonly string[]): Claim[] {
  const lines = warnings
    .slice(0, MOST_WARNINGS)
    .map((text) => `${cut(withSubscripts(text), 400)}.`);
  const rest = warnings.length - lines.length;
  if (rest > 0) lines.push(`${rest} more, which gark analyze lists.`);
  return lines.map((text) => ({ outcome: "warning", line: [`Warning: ${text}`] }));
}

function slope({ exponent, orders }: FixedZStudy): Line {
  if (exponent !== undefined) return [" goes as ", tex(`h^{${exponent}}`)];
  if (orders.length === 0) return [" has no measurable slope"];
  return [" goes as ", tex(`h^{${orders.at(-1)!.toFixed(2)}}`), " (not settled)"];
}

export function integrationClaim(method: DerivedMethod): Claim {
  const { value: check, refusal } = attempt(() => checkByIntegration(method));
  if (!check) return remark(`${refusal}.`);
  const { polynomial, fixedZ, order } = check;
  const { shown, text } = checkVerdict(check);
  const verdict = cut(text, 300);
  if (shown === "nothing") return remark(`${verdict}.`);
  if (shown === "polynomials") return { outcome: "holds", line: [`${verdict}.`] };
  const finding: Line = polynomial.passed
    ? [
        "at ",
        tex(`hL = ${fixedZ.Z}`),
        " the error",
        ...slope(fixedZ.companion),
        ", and the base’s",
        ...slope(fixedZ.base),
        ".",
      ]
    : [`a polynomial of degree ${order} has the error ${numberText(polynomial.error, 2)}.`];
  return { outcome: shown === "slope" ? "holds" : "fails", line: [`${verdict}: `, ...finding] };
}
