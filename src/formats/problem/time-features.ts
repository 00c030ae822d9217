// What steps must not pass over. A file shows its formulas, so their switches become breakpoints,
// and their pulses and periods limit the adaptive step.
import { type Enclosure, encloser, line } from "../../expression/bounds/enclosure.js";
import { magnitude } from "../../expression/bounds/interval.js";
import { inside, SwitchSearch } from "../../expression/bounds/switches.js";
import { type Expression, subexpressions } from "../../expression/parse.js";
import { type Constants, variablesOf } from "../../expression/real-function.js";
import { limits } from "../../limits.js";
import type { Problem, StepLimit } from "../../problems/problem.js";
import type { Sampling } from "./table/sampling.js";

/** A formula of g or f. */
export interface PlacedFormula {
  place: string;
  text: string;
  expression: Expression;
}

/** A term over the times from `from` to `to`, in which y goes on from `y` as `unknown` says. */
type Term = (
  from: number,
  to: number,
  y: Float64Array,
  unknown: (index: number) => Enclosure,
) => Sampling;

/** Of a formula that acts on every unknown, so many are followed, beside the two extreme ones. */
const UNKNOWNS_FOLLOWED = 16;

/**
 * The tail of a pulse is never small beside itself. It stops counting at this share of rtol times
 * the term's peak, or times 1 if the peak is higher: far below any usual atol.
 */
const TAIL = 1e-6;

/** No step is cut below this share of |t|, or near t = 0, of the span. */
const [SHORTEST, SHORTEST_OF_SPAN] = [256 * Number.EPSILON, 1e-30];

/** Sums, products and powers of the unknowns make no pulse, so a step need not bound them. */
function isPlain(formula: Expression, constants: Constants): boolean {
  const varies = (part: Expression): boolean => variablesOf(part, constants).length > 0;
  const mayPeak = (part: Expression): boolean =>
    part.kind === "call"
      ? varies(part)
      : part.kind === "binary" && "/^".includes(part.operator) && varies(part.right);
  return !variablesOf(formula, constants).includes("t") && !subexpressions(formula).some(mayPeak);
}

function followedUnknowns(y: Float64Array): number[] {
  const stride = Math.ceil(y.length / UNKNOWNS_FOLLOWED);
  const chosen: number[] = [];
  let [least, most] = [0, 0];
  for (let i = 0; i < y.length; i++) {
    if (i % stride === 0) chosen.push(i);
    if (y[i] < y[least]) least = i;
    if (y[i] > y[most]) most = i;
  }
  return stride > 1 ? [...chosen, least, most] : chosen;
}

function termOf(formula: Expression, constants: Constants, span: Problem["span"]): Term {
  const over = encloser(formula, constants);
  const variables = variablesOf(formula, constants);
  const actsOnEach = variables.includes("y");
  return (from, to, y, unknown) => {
    const followed = actsOnEach ? followedUnknowns(y) : [0];
    const enclose = (t: Enclosure, entry: (index: number) => Enclosure): Enclosure[] =>
      followed.map((i) =>
        over((name) => (name === "t" ? t : entry(name === "y" ? i : Number(name.slice(1)) - 1))),
      );
    let [hidden, size] = [0, 0];
    for (const u of enclose(line(from, to), unknown)) {
      hidden = Math.max(hidden, u.hidden);
      for (const x of [u.first, u.middle, u.last])
        if (isFinite(x)) size = Math.max(size, Math.abs(x));
    }
    // The peak of a term without t lies at values of y that are not known yet.
    if (!variables.includes("t")) return { hidden, size, peak: () => Infinity };
    const peak = (): number =>
      Math.max(...enclose(line(...span), (i) => line(y[i], y[i])).map((u) => magnitude(u.range)));
    return { hidden, size, peak };
  };
}

/** y is continued along the chord of the step before, which is kept only if a term needs it. */
function stepLimit(
  terms: Term[],
  hasUnknowns: boolean,
  span: Problem["span"],
  rtol: number,
): StepLimit {
  let latest: { t: number; y: Float64Array } | undefined;
  let earlier = latest;
  return (t, wanted, y, end) => {
    if (hasUnknowns && t !== latest?.t) [earlier, latest] = [latest, { t, y: y.slice() }];
    const shortest = SHORTEST * Math.abs(t) + SHORTEST_OF_SPAN * (span[1] - span[0]);
    let h = wanted;
    if (end) {
      const chord = (i: number): Enclosure => line(y[i], end[i]);
      const hasPole = (term: Term): boolean =>
        term(...inside(t, t + h), y, chord).hidden === Infinity;
      return hasUnknowns && h > 2 * shortest && terms.some(hasPole) ? h / 2 : h;
    }
    const unknown = (i: number): Enclosure =>
      line(y[i], y[i] + (earlier ? ((y[i] - earlier.y[i]) * h) / (t - earlier.t) : 0));
    for (const term of terms) {
      // Powers of two recur, and so do their factorisations.
      for (; h > 2 * shortest; h = 2 ** (Math.ceil(Math.log2(h) - 1e-6) - 1)) {
        const { hidden, size, peak } = term(...inside(t, t + h), y, unknown);
        if (hidden <= rtol * size) break;
        if (hidden * h <= TAIL * rtol * Math.min(1, peak()) * wanted) break;
      }
    }
    return h;
  };
}

export function timeFeatures(
  formulas: PlacedFormula[],
  tables: ((from: number, to: number) => Sampling)[],
  constants: Constants,
  span: Problem["span"],
): Pick<Problem, "stepLimit"> & { breakpoints: number[]; warnings: string[] } {
  const search = new SwitchSearch(constants, span);
  const terms: Term[] = [...tables];
  const warnings: string[] = [];
  const seen = new Set<string>();
  let hasUnknowns = false;
  for (const { place, text, expression } of formulas) {
    const variables = variablesOf(expression, constants);
    if (variables.length === 0 || isPlain(expression, constants) || seen.has(text)) continue;
    seen.add(text);
    hasUnknowns ||= variables.some((name) => name !== "t");
    terms.push(termOf(expression, constants, span));
    if (search.add(expression) || warnings.length > 0) continue;
    warnings.push(
      `${place}: its jumps and kinks were not located, since there are over ${limits.switches} or ` +
        "rounding blurs them; steps may pass over some",
    );
  }
  return {
    breakpoints: search.times,
    warnings,
    stepLimit: terms.length > 0 ? (rtol) => stepLimit(terms, hasUnknowns, span, rtol) : undefined,
  };
}
