// What the sections on trees, linear behaviour and other forms compute, as data.
import { type Analysis, type AnyAnalysis, ofRungeKutta } from "../../analysis/analyze.js";
import {
  defaultTrees,
  type OrderCondition,
  orderConditions,
} from "../../analysis/conditions/list.js";
import { modifiedShuOsherForm, shuOsherForm } from "../../analysis/forms/shu-osher.js";
import { williamsonForm } from "../../analysis/forms/williamson.js";
import { internalAmplification } from "../../analysis/linear-behaviour/internal-amplification.js";
import { ePolynomial } from "../../analysis/linear-behaviour/waves.js";
import { attempt, MathError } from "../../errors.js";

/** Each of these orders has about 20 to 50 trees. */
const SHOWN_ORDERS = { autonomous: 6, forced: 5, linear: 6, additive: 4 };

/** The conditions that the section on trees shows: up to the first order that fails, or a page. */
export function shownConditions({
  method,
  order,
  forcedOrder,
  imex,
}: AnyAnalysis): OrderCondition[] {
  const trees = defaultTrees(method);
  const reached = imex?.order ?? (method.companion ? forcedOrder : order);
  return orderConditions(method, { order: Math.min(reached + 1, SHOWN_ORDERS[trees]) });
}

/** With more stages and long decimals, the optimal Shu-Osher form takes over ten seconds. */
const MOST_ROUNDED_STAGES = 24;

const isSlow = ({ method }: Analysis): boolean =>
  method.written !== undefined && method.base.b.length > MOST_ROUNDED_STAGES;

/** The optimal form, which has `v` where the base is implicit. */
export function shownShuOsher(
  analysis: Analysis,
): ReturnType<typeof shuOsherForm> & Partial<ReturnType<typeof modifiedShuOsherForm>> {
  const { method, kind, sspCoefficient } = analysis;
  if (isSlow(analysis) && sspCoefficient?.value) {
    throw new MathError(`not computed here for over ${MOST_ROUNDED_STAGES} rounded stages`);
  }
  return kind === "explicit" ? shuOsherForm(method) : modifiedShuOsherForm(method);
}

/** In Butcher form, and for an SSP method in Shu-Osher form. Nothing with free parameters. */
export function shownAmplification(
  analysis: Analysis,
): Record<"butcher" | "shuOsher", ReturnType<typeof internalAmplification> | undefined> {
  const { method, sspCoefficient } = analysis;
  const isSsp = Boolean(sspCoefficient?.value) && !isSlow(analysis);
  return {
    butcher: attempt(() => internalAmplification(method)).value,
    shuOsher: isSsp
      ? attempt(() => internalAmplification(method, { form: "shu-osher" })).value
      : undefined,
  };
}

/** The fields that the chosen sections add to the JSON of an analysis. */
export function sectionData(given: AnyAnalysis, sections: readonly string[]): object {
  const [{ method }, analysis] = [given, ofRungeKutta(given)];
  const orNull = <T>(action: () => T): T | null => attempt(action).value ?? null;
  return {
    ...(sections.includes("trees") && {
      conditions: orNull(() => shownConditions(given).map((x) => ({ ...x, factors: undefined }))),
    }),
    ...(analysis &&
      sections.includes("linear") && {
        ePolynomial: ePolynomial(method).coefficients,
        internalAmplification: shownAmplification(analysis),
      }),
    ...(analysis &&
      sections.includes("forms") && {
        forms: {
          williamson: orNull(() => williamsonForm(method)),
          shuOsher: orNull(() => shownShuOsher(analysis)),
        },
      }),
  };
}
