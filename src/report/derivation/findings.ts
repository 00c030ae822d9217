// What `gark derive` says of a companion, beyond its tableau.
import { exponentialOrder } from "../../analysis/order/linear-order.js";
import type { Derivation, DerivedMethod } from "../../design/derive.js";
import { momentCount } from "../../design/request.js";
import { alignColumns } from "../../formats/write/table.js";
import type { FixedZStudy, IntegrationCheck } from "../../studies/precise/check.js";
import { baseOf } from "../../tableau/method.js";
import { ZeroTest } from "../../tableau/rounding/zero-test.js";

const small = (x: number): string => (x === 0 ? "0" : x.toExponential(1));

function solutionText({ dimension, freeSymbols }: Derivation, isParametric: boolean): string {
  const generic = isParametric ? ", for general values of the parameters" : "";
  if (dimension === 0) return `The solution is unique${generic}.`;
  const family = `The solutions form a family of dimension ${dimension}${generic}`;
  if (freeSymbols.length === 0) return `${family}. This is its default member; --family gives all.`;
  const symbols =
    dimension > 3 ? `${freeSymbols[0]} … ${freeSymbols.at(-1)}` : freeSymbols.join(", ");
  return `${family}, spanned by ${symbols}. Its default member has them at 0.`;
}

export function proofText({
  order,
  constantError,
  exact,
  residual,
  digits,
}: Pick<Derivation, "order" | "exact" | "residual"> & Partial<Derivation>): string {
  const functions = order === 0 ? "W_0 vanishes" : `W_0 … W_${order} vanish`;
  const claim = constantError ? `${functions} and W_${order + 1} is constant` : functions;
  if (exact) return `Verified exactly: ${claim}.`;
  const shown = digits ? ` The companion is given to ${digits} digits.` : "";
  return `Approximate: ${claim} within the rounding of the base (largest residual ${small(residual)}).${shown}`;
}

function slopeText({ exponent, orders }: FixedZStudy): string {
  if (exponent !== undefined) return `h^${exponent} (measured ${orders.at(-1)!.toFixed(2)})`;
  return orders.length > 0 ? `h^${orders.at(-1)!.toFixed(2)} (not settled)` : "not measurable";
}

/** What the check has shown, and the sentence that says so, without its end. */
export function checkVerdict({ passed, digits, sample, polynomial, fixedZ }: IntegrationCheck): {
  shown: "failure" | "nothing" | "polynomials" | "slope";
  text: string;
} {
  const values = Object.entries(sample).map(([name, value]) => `${name} = ${value}`);
  const at =
    values.length > 4
      ? ", at sample values of the parameters"
      : values.length
        ? `, at ${values.join(", ")}`
        : "";
  const how = `by integration in ${digits} digits${at}`;
  if (!passed) return { shown: "failure", text: `FAILED ${how}` };
  if (fixedZ.verdict !== "unresolved") return { shown: "slope", text: `Confirmed ${how}` };
  // Where the base alone would pass as well, the polynomial says nothing of the companion.
  if (polynomial.baseError <= polynomial.allowance) {
    const text = `Not contradicted ${how}, which cannot tell the companion from its base`;
    return { shown: "nothing", text };
  }
  const text = `Confirmed ${how}, on polynomials only; rounding or weak damping hides the slope`;
  return { shown: "polynomials", text };
}

/** The figures as a table, or in sentences where that is wider than a terminal. */
export function checkLines(check: IntegrationCheck, width = Infinity): string[] {
  const { order, polynomial, fixedZ } = check;
  const table = alignColumns([
    ["", "with the companion", "base alone"],
    [
      `error on a polynomial of degree ${order}`,
      `${small(polynomial.error)} (rounding allows ${small(polynomial.allowance)})`,
      small(polynomial.baseError),
    ],
    [
      `error at fixed hL of ${fixedZ.Z} goes as`,
      slopeText(fixedZ.companion),
      slopeText(fixedZ.base),
    ],
  ]);
  const sentences = [
    `Error on a polynomial of degree ${order}: ${small(polynomial.error)} (rounding allows ${small(polynomial.allowance)}); base alone ${small(polynomial.baseError)}.`,
    `Error at fixed hL of ${fixedZ.Z}: ${slopeText(fixedZ.companion)}; base alone ${slopeText(fixedZ.base)}.`,
  ];
  const lines = table.every((line) => line.length + 2 <= width) ? table : sentences;
  return [`${checkVerdict(check).text}:`, ...lines.map((line) => `  ${line}`)];
}

/** The constraints that it meets and the poles that it has, as sentences without their ends. */
export function conditionSentences(derivation: Derivation): string[] {
  const { stifflyAccurate, requirements, singularities } = derivation;
  const constraints = [...(stifflyAccurate ? ["stiff accuracy"] : []), ...requirements];
  return [
    ...(constraints.length > 0 ? [`It meets ${constraints.join("; ")}`] : []),
    ...(singularities.length > 0 ? [`It breaks down where ${singularities.join(", or ")}`] : []),
  ];
}

/** What was verified of the embedded companion and of the interpolant. */
export function embeddedAndDenseLines({ derivation }: DerivedMethod): string[] {
  const { embeddedOrder, denseOrder } = derivation;
  return [
    embeddedOrder !== undefined && `The embedded companion has stiff order ${embeddedOrder}.`,
    denseOrder !== undefined &&
      `The interpolant has stiff order ${denseOrder} throughout the step.`,
  ].filter((line) => line !== false);
}

/** The findings, a line each: uniqueness, poles, the exact verdict and the numeric one. */
export function findings(
  method: DerivedMethod,
  check?: IntegrationCheck,
  width?: number,
): string[] {
  const { derivation, parameters } = method;

  return [
    solutionText(derivation, parameters.length > derivation.freeSymbols.length),
    ...conditionSentences(derivation).map((text) => `${text}.`),
    proofText(derivation),
    ...embeddedAndDenseLines(method),
    ...(check ? checkLines(check, width) : []),
  ];
}

/** A line that says so, where the base allows a higher order than the companion has. */
export function roomLines(method: DerivedMethod): string[] {
  const { order, constantError } = method.derivation;
  const highest = exponentialOrder(new ZeroTest(baseOf(method)));
  const nodes = momentCount({ order: highest, constantError });
  return order < highest ? [`The base allows order ${highest}, on any ${nodes} nodes.`] : [];
}
