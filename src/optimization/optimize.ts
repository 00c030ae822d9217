import { Rational } from "../algebra/rationals/rational.js";
import { MathError } from "../errors.js";
import { checkByIntegration, type IntegrationCheck } from "../studies/precise/check.js";
import { oneLine } from "../tableau/build.js";
import type { Method } from "../tableau/method.js";
import { withEmbeddedAndDense } from "../design/weights/complete.js";
import { type Verification, verifyCompanion } from "../design/verify.js";
import type { BaseChoice } from "./base.js";
import { foundDesigns, startingDesign, usualDesigns } from "./candidates.js";
import { seededRandom } from "../random.js";
import { type Design, Goal, tieBreak } from "./goal.js";
import { largestCoefficient } from "./objective.js";
import { numericBlock } from "../tableau/numeric.js";
import type { Region } from "./region.js";
import { ranking } from "./search.js";
import { type OptimizeOptions, readTask, type Task } from "./task.js";

export type { OptimizeOptions };

export interface Optimization {
  /** The best companion, in exact numbers. */
  method: Method & Required<Pick<Method, "companion">>;
  order: number;
  region: Region;
  /** Its figures. */
  best: Design;
  /** The companion that came with the method, if it had one. */
  start?: Design;
  /** Present where the start is kept: the best that the search found, if it found any. */
  runnerUp?: Design;
  /** Whether the search found nothing better than the start, which is then the result. */
  keptStart: boolean;
  /** Present where the base had free parameters. */
  baseChoice?: BaseChoice;
  /** The bound on the entries that the search kept to, whether given or by default. */
  maxCoefficient?: number;
  /** The usual choices of as many nodes. */
  usual: Design[];
  /** |W_(p+1)(0)|/(p+1)!, which the base fixes. No companion of order p has a smaller error constant. */
  lowerBound: number;
  verification: Verification;
  validation: IntegrationCheck;
}

const allowed = (designs: Design[]): Design[] =>
  designs.filter(
    ({ violations, errorConstant }) => violations.length === 0 && errorConstant < Infinity,
  );

/** Irrational nodes, and more than `count` of them, win only by their error constant or their cost. */
function bestOf(designs: Design[], count: number): Design | undefined {
  const items = allowed(designs).map((design) => {
    const { c } = design.method.companion!;
    const tie = tieBreak(
      design.nextErrorConstant,
      design.largestCoefficient,
      design.cusps.length > 0,
    );
    return {
      design,
      supremum: design.errorConstant,
      evaluations: design.evaluations,
      tieBreak:
        c.length > count ? Infinity : tie * (c.every((x) => x instanceof Rational) ? 1 : 100),
    };
  });
  const known = items.filter(({ design }) => design.label !== "found");
  return ranking(items, Math.min(...known.map(({ supremum }) => supremum)))[0]?.design;
}

/**
 * Entries of size x leave errors of about x · 1e-16 in double precision. Up to 100 that is what
 * methods in common use lose, and a base with large entries has lost more already.
 */
const harmlessSize = ({ base }: Method): number =>
  Math.max(100, Math.ceil(10 * largestCoefficient(numericBlock(base))));

/** The usual choices, and the best of them and of what the search finds. */
function searchOnce(task: Task): { usual: Design[]; found?: Design; maxCoefficient?: number } {
  const { seed = 1, onProgress } = task.options;
  const usual = usualDesigns(task);
  const found = foundDesigns(task, {
    random: seededRandom(seed),
    onShare: (share) => onProgress?.({ phase: "searching", share: 0.1 + 0.8 * share }),
  });
  const { maxCoefficient } = task.goal.restrictions;
  return {
    usual,
    maxCoefficient,
    found: bestOf([...(task.hasNodes ? [] : usual), ...found], Infinity),
  };
}

/** Without a bound from the user, a result with harmful entries gives way to one without. */
function searchBounded(task: Task): ReturnType<typeof searchOnce> {
  const {
    goal,
    request: { base, order },
  } = task;
  const [first, maxCoefficient] = [searchOnce(task), harmlessSize(base)];
  const isHarmful = first.found && first.found.largestCoefficient > maxCoefficient;
  if (!isHarmful || first.maxCoefficient !== undefined) return first;
  const bounded = new Goal(base, order + 1, { ...goal.restrictions, maxCoefficient }, goal.region);
  const second = searchOnce({ ...task, goal: bounded });
  return second.found ? second : first;
}

function roundingWarnings({ method, largestCoefficient: size }: Design): string[] {
  if (size <= harmlessSize(method)) return [];
  return [
    `the companion has entries up to ${Number(size.toPrecision(3))}, so in double precision its relative error may stall near ${(size * 1e-16).toExponential(0)}`,
  ];
}

function nothingFound({ request, goal }: Task, usual: Design[]): MathError {
  const isUnbounded = usual.length > 0 && usual.every((x) => x.errorConstant === Infinity);
  const cause =
    isUnbounded && goal.isUnbounded && usual.some((x) => x.violations.length === 0)
      ? "whose leading error stays bounded as the stiffness grows. Allow more nodes, or give a rounded base more digits"
      : "that keeps to the restrictions. Relax one, or allow more nodes";
  return new MathError(
    `the search found no companion of order ${request.order} on ${request.nodes.length} nodes ${cause}.`,
  );
}

/** Reports the share so that it never falls, though a search may run twice. */
function rising(onProgress: OptimizeOptions["onProgress"]): NonNullable<typeof onProgress> {
  let most = 0;
  return ({ phase, share }) => onProgress?.({ phase, share: (most = Math.max(most, share)) });
}

/**
 * Searches nodes, and free parameters, for the smallest supremum of the leading error function.
 * A companion that comes with the method is kept if the search finds no better one. The search is
 * seeded and runs in doubles; its result is rounded to simple fractions and verified exactly.
 */
export function optimize(method: Method, options: OptimizeOptions = {}): Optimization {
  const read = readTask(method, options);
  const onProgress = rising(options.onProgress);
  const task = { ...read, options: { ...options, onProgress } };
  const { request, goal, given, baseChoice } = task;
  const { base, order, nodes } = request;
  onProgress({ phase: "measuring the usual nodes", share: 0 });
  const start = startingDesign(task);
  const { usual, found, maxCoefficient } = searchBounded(task);
  onProgress({ phase: "verifying", share: 0.9 });
  const best = bestOf(
    [start, found].filter((x) => x !== undefined),
    nodes.length,
  );
  if (!best) throw nothingFound(task, usual);
  const keptStart = best === start;
  const isOwn = keptStart || given !== undefined;
  const name = oneLine(options.name?.toString()) || (isOwn ? method.name : `GARK ${base.name}`);
  const completed = withEmbeddedAndDense(best.method, order, options);
  const warnings = [
    ...(isOwn ? [] : best.method.warnings),
    ...completed.warnings,
    ...roundingWarnings(best),
  ];
  const result = {
    ...completed.method,
    companion: completed.method.companion!,
    name,
    warnings: [...new Set(warnings)],
  };
  const verification = verifyCompanion(result, order, request);
  const validation = checkByIntegration(result, order);
  if (!verification.passed || !validation.passed)
    throw new MathError(`${name} failed its verification`);
  onProgress({ phase: "done", share: 1 });
  return {
    method: result,
    order,
    region: goal.region,
    best: { ...best, method: result },
    start,
    runnerUp: keptStart ? found : undefined,
    keptStart,
    baseChoice,
    maxCoefficient,
    usual,
    lowerBound: goal.lowerBound,
    verification,
    validation,
  };
}
