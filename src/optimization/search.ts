// From a search in doubles to exact companions on simple rationals.
import type { Exact } from "../algebra/exact.js";
import { range } from "../algebra/matrices/matrix.js";
import { rational } from "../algebra/rationals/rational.js";
import { InputError } from "../errors.js";
import { minimize } from "./evolution.js";
import type { Design, Goal } from "./goal.js";
import { newEvaluations } from "./objective.js";
import type { Space } from "./spaces.js";

/** Error constants within this factor count as equal; the cheaper and simpler companion then wins. */
const TIE = 1.005;

export const DENOMINATORS = [
  1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 30, 40, 60, 100, 200, 500, 1000, 10_000,
];

/** Beyond twelfths, a finer grid must gain 1% for each 20 in the denominator. */
export const handicap = (denominator: number): number => 1 + Math.max(0, denominator - 12) / 2000;

/** How many of the best rounded points are derived exactly, at most. */
const FINALISTS = 40;

interface Ranked {
  supremum: number;
  evaluations: number;
  tieBreak: number;
}

/** The best first. Nothing that is worse than `ceiling` ties with what is not. */
export function ranking<T extends Ranked>(items: readonly T[], ceiling = Infinity): T[] {
  const least = Math.min(...items.map(({ supremum }) => supremum));
  const bound = Math.max(least * (1 + 1e-9), Math.min(least * TIE, ceiling * (1 + 1e-9)));
  const tied = items.filter(({ supremum }) => supremum <= bound);
  return [
    ...tied.sort((p, q) => p.evaluations - q.evaluations || p.tieBreak - q.tieBreak),
    ...items.filter(({ supremum }) => supremum > bound).sort((p, q) => p.supremum - q.supremum),
  ];
}

type Candidate = Ranked & { space: Space; x: Exact[] };

/** What a search draws on: its random numbers, and someone to tell the share that is done. */
export interface Run {
  random: () => number;
  onShare: (share: number) => void;
}

/** The part of a run between two shares of it. */
export const partOfRun = ({ random, onShare }: Run, from: number, to: number): Run => ({
  random,
  onShare: (share) => onShare(from + share * (to - from)),
});

function roundedOptima(goal: Goal, space: Space, { random, onShare }: Run): Candidate[] {
  const estimate = (x: number[]): ReturnType<Goal["estimate"]> => goal.estimate(space.companion(x));
  const cost = (x: number[]): number => {
    const { supremum, tieBreak, excess } = estimate(x);
    const penalty = excess === 0 ? 0 : 50 + 100 * excess;
    return Math.log(supremum + 1e-12) + 0.002 * Math.log(tieBreak) + penalty;
  };
  const best = minimize(cost, space, random, onShare);
  return DENOMINATORS.flatMap((denominator) => {
    // Round, and then move one coordinate at a time while that helps.
    const at = (numerators: number[]): number[] => numerators.map((n) => n / denominator);
    let numerators = best.map((x) => Math.round(x * denominator));
    let current = cost(at(numerators));
    for (let pass = 0; pass < 3; pass++) {
      for (const [i, step] of range(best.length).flatMap((i) => [
        [i, 1],
        [i, -1],
      ])) {
        const moved = numerators.with(i, numerators[i] + step);
        const value = cost(at(moved));
        if (value < current || Number.isNaN(current)) [numerators, current] = [moved, value];
      }
    }
    const { supremum, tieBreak, excess } = estimate(at(numerators));
    if (excess !== 0 || !Number.isFinite(supremum)) return [];
    const evaluations = newEvaluations(space.companion(at(numerators)).c);
    const x = numerators.map((n) => rational(n, denominator));
    return [
      {
        space,
        x,
        supremum: supremum * handicap(denominator),
        evaluations,
        tieBreak: tieBreak * (1 + denominator / 20),
      },
    ];
  });
}

/** The best of the candidates that keeps to the restrictions once it is exact. */
function firstAllowed(goal: Goal, candidates: readonly Candidate[]): Design[] {
  const ranked = ranking(candidates);
  for (const { space, x } of ranked.slice(0, FINALISTS)) {
    try {
      const design = goal.measure("found", space.exactly(x));
      if (design.violations.length === 0 && design.errorConstant < Infinity) return [design];
    } catch (error) {
      // A rounded point may be a pole.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [];
}

/**
 * The best companion on simple rationals that keeps to the restrictions, if one is found. The
 * spaces come by rising cost, so once the lower bound is reached the later ones cannot win.
 */
export function search(goal: Goal, spaces: readonly Space[], run: Run): Design[] {
  const candidates: Candidate[] = [];
  let found: Design[] = [];
  for (const [i, space] of spaces.entries()) {
    const part = partOfRun(run, i / spaces.length, (i + 1) / spaces.length);
    candidates.push(...roundedOptima(goal, space, part));
    if (spaces[i + 1]?.lower.length === space.lower.length) continue;
    found = firstAllowed(goal, candidates);
    if (found[0]?.errorConstant <= goal.lowerBound * (1 + 1e-9)) break;
  }
  return found;
}
