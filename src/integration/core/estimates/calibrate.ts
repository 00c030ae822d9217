// Chooses and scales the error estimate, by how it does on the test equations of samples.ts.
import {
  DAMPED,
  EXTRA_SOLVE,
  MOST_EXCESS,
  MOST_SCALE,
  MOST_STEPS_FOR_PUBLISHED,
  NEAR_INSTABILITY,
  SAMPLED_ERRORS,
  USUAL_ERRORS,
} from "../../control/tuning.js";
import { MathError } from "../../../errors.js";
import type { NumericMethod } from "../../../tableau/numeric.js";
import { cachedByValue } from "../../../by-value.js";
import { momentOrder } from "../forcing/inside-step.js";
import { baseTakesF, type Setup } from "../scheme.js";
import { reusableBlock } from "../stages/decoupled.js";
import { embeddedMethods, type Embedded, type Needs } from "./embedded.js";
import { FREQUENCIES, samplesOf, type Sample } from "./samples.js";

export interface Calibrated {
  embedded: Embedded;
  scale: number;
  /** The scaled estimate is about this times (ωh)^(order+1), where the problem is not stiff. */
  constant: number;
  /** At this tolerance, the largest error where |z| ≤ 1, over what the scale allows for. */
  nonstiffShare(tolerance: number): number;
  /** If neither the stages nor the estimate take f at the step's start, an estimate that does. */
  fromStart?: Calibrated;
}

interface Trial {
  candidates: Embedded[];
  /** For each embedded, the samples with the ratio of its estimate to the error. */
  ratios: { sample: Sample; ratio: number }[][];
  /** For each frequency, the sample that is least stiff. */
  slow: (Sample | undefined)[];
  /** The choice for each reach, with and without f. */
  chosen: Map<string, Calibrated>;
}

const trialOf = cachedByValue(([method, needs]: [NumericMethod, Needs]): Trial => {
  const candidates = embeddedMethods(method, needs);
  const samples = samplesOf(method, needs.imex, candidates);
  // Where the errors have stopped falling at the lowest frequencies, they are rounding.
  const floors = samples[0].map((_, i) => {
    const errors = samples.slice(-7).map((row) => row[i]?.error ?? 0);
    const falling = errors.slice(1).every((error, r) => error < 0.6 * errors[r]);
    const noise = 100 * method.rounding + (falling ? 0 : 30 * Math.max(...errors));
    // A tableau of few digits must keep some samples.
    const most = Math.max(SAMPLED_ERRORS.most / 10, 10 * method.rounding);
    const isShort = method.rounding > SAMPLED_ERRORS.least;
    return SAMPLED_ERRORS.least + (isShort ? Math.min(noise, most) : noise);
  });
  const stiff = needs.implicit ? DAMPED : NEAR_INSTABILITY;
  const weightOf = ({ size }: Sample): number =>
    !needs.polynomial && size > stiff.from ? stiff.weight : 1;
  const ratiosOf = (k: number): Trial["ratios"][number] =>
    samples.flatMap((row, r) =>
      row.flatMap((sample, i) => {
        if (!sample || !(sample.error > floors[i])) return [];
        // A transient may have any amplitude, so its large errors count too.
        if (r > 0 && sample.error > SAMPLED_ERRORS.most) return [];
        // An estimate may vanish at one z, where the steps do not stay.
        const at = (j: number, each = row[j]): number =>
          each ? Math.min(each.local[k], each.steady[k]) / each.error : 0;
        const ratio = Math.max(at(i), Math.min(at(i - 1), at(i + 1)) || 0);
        return { sample, ratio: r > 0 ? ratio / weightOf(sample) : ratio };
      }),
    );
  return {
    candidates,
    ratios: candidates.map((_, k) => ratiosOf(k)),
    slow: samples.slice(1).map((row) => row[0]),
    chosen: new Map(),
  };
});

/** The scale of embedded k for |z| up to `reach`, and the logarithm of its work, up to a constant. */
function assess(
  { candidates, ratios, slow }: Trial,
  k: number,
  reach: number,
): Calibrated & { cost: number } {
  const embedded = candidates[k];
  const counted = ratios[k].filter(({ sample }) => sample.size <= reach);
  const needed = counted
    .filter(({ sample }) => sample.error > MOST_EXCESS * sample.interpolation)
    .reduce((most, { ratio }) => Math.max(most, 1 / (MOST_EXCESS * ratio)), 0);
  const scale = embedded.published ? Math.max(needed, 1) : needed || 1e-3;
  // The rounding of a short tableau hides the usual errors, and then the larger ones must serve.
  const usual = counted.filter(
    ({ sample }) => sample.error > USUAL_ERRORS.least && sample.error < USUAL_ERRORS.most,
  );
  const typical = usual.length > 0 ? usual : counted;
  const excess = ({ error, local, steady }: Sample): number =>
    Math.log(Math.max(1, (scale * Math.max(local[k], steady[k])) / error));
  const mean = typical.reduce((sum, { sample }) => sum + excess(sample), 0) / typical.length || 0;
  const extras =
    "x" in embedded
      ? embedded.extraSolves
      : embedded.ends.filter(Boolean).length + 2 * Number(embedded.filtered);
  const sizes = FREQUENCIES.map((omega, r) => ({
    omega,
    size: scale * (slow[r]?.local[k] ?? 0),
  }));
  const { omega, size } = sizes.find((each) => each.size < 1e-6) ?? sizes.at(-1)!;
  const cost = mean / (embedded.order + 1) + EXTRA_SOLVE * extras;
  const nonstiffShare = (tolerance: number): number => {
    const shares = counted
      .filter(({ sample }) => sample.size <= 1 && scale * sample.local[k] < 10 * tolerance)
      .map(({ ratio }) => 1 / (MOST_EXCESS * scale * ratio));
    return Math.min(1, Math.max(0, ...shares) || 1);
  };
  return { embedded, scale, nonstiffShare, constant: size / omega ** (embedded.order + 1), cost };
}

/** The estimate for steps up to `longest`: the tableau's own if it serves, or the cheapest other. */
export function calibrate({ method, system, scheme }: Setup, longest: number): Calibrated {
  const { traits } = scheme;
  const polynomial = !!method.companion && !traits.fInStages;
  const needs: Needs = {
    order: momentOrder(method),
    implicit: reusableBlock(method.base, 1) !== undefined,
    polynomial,
    imex: traits.additive,
    singularMass: traits.additive && system.isAlgebraic,
  };
  // Inside the stages, f meets the base alone.
  const companion = polynomial ? method.companion : undefined;
  const rounding = method.baseRounding ?? method.rounding;
  const trial = trialOf([{ ...method, name: "", companion, rounding, history: undefined }, needs]);
  // Row sums bound hL only without M, and nothing is known in advance of an f in the stages.
  const bounded = system.L && !system.M && !baseTakesF(traits);
  const reach = bounded
    ? 2 ** Math.max(0, Math.ceil(Math.log2(longest * system.stiffness())) + 1)
    : Infinity;
  const key = `${reach} ${baseTakesF(traits)}`;
  if (trial.chosen.has(key)) return trial.chosen.get(key)!;
  const rank = ({ embedded, scale, cost }: ReturnType<typeof assess>): number =>
    cost -
    (embedded.published && embedded.order < needs.order && scale < MOST_SCALE
      ? Math.log(MOST_STEPS_FOR_PUBLISHED)
      : 0);
  const ranked = trial.candidates
    .map((_, k) => assess(trial, k, reach))
    .filter(({ scale, cost }) => scale < Infinity && cost < Infinity)
    .sort((x, y) => rank(x) - rank(y));
  const [best] = ranked;
  const seesStart = ({ embedded }: Calibrated): boolean => "ends" in embedded && !!embedded.ends[0];
  const second = ranked.find(seesStart);
  if (second && baseTakesF(traits) && Math.min(...method.base.c) > 0 && !seesStart(best)) {
    // It need only see a kink. The first estimate covers stiff errors, to which it may be blind.
    best.fromStart = assess(trial, trial.candidates.indexOf(second.embedded), 1);
  }
  if (best) return trial.chosen.set(key, best).get(key)!;
  throw new MathError(`no estimate follows the error of ${method.name}; take fixed steps`);
}
