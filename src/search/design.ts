// The search for a base: many starts in doubles, the best made exact, checked, and given its companion.
import { range } from "../algebra/matrices/matrix.js";
import { rational } from "../algebra/rationals/rational.js";
import { analyze } from "../analysis/analyze.js";
import { deriveCompanion, type DerivedMethod } from "../design/derive.js";
import { checkWhole, MathError } from "../errors.js";
import { checkRungeKutta, kindNames, kindOf, type Method } from "../tableau/method.js";
import { type Candidate, candidatesOf, searchValueOf, vanishes } from "./candidates.js";
import {
  type Exploration,
  explore,
  hitsOf,
  localRunner,
  nextTurn,
  type Runner,
  Search,
} from "./explore.js";
import { refuseBarriers } from "./problem/barriers.js";
import { type DesignWish, type ObjectiveName, readWish, type Wish } from "./problem/wish.js";
import { type DesignCheck, propertyChecks, requirementChecks } from "./publish/check.js";
import { type Rival, rivalsOf } from "./publish/compare.js";
import { type DesignFigures, figureOf, figuresOf, isMaximised } from "./publish/figures.js";
import { type DigitsProof, publish, type Published } from "./publish/publish.js";

export interface DesignProgress {
  phase: "searching" | "rounding" | "checking";
  /** Of the whole, from 0 to 1. It is an estimate, and may fall. */
  share: number;
  starts: number;
  /** The best value of the objective so far. */
  best?: number;
}

export interface DesignOptions extends DesignWish {
  name?: string;
  /** Derive an interpolant. */
  dense?: boolean;
  /** By default 1. */
  seed?: number;
  /** The number of random starts. By default, until the best repeats or about half a minute's work is done. */
  starts?: number;
  onProgress?: (progress: DesignProgress) => void;
  /** An abort ends the search, and the best method so far is returned. */
  signal?: AbortSignal;
}

export interface MethodDesign extends DesignFigures {
  /** The base with its companion. */
  method: DerivedMethod;
  order: number;
  /** Whether the order holds only on y′ = Ly + g(t). */
  linear: boolean;
  objective: ObjectiveName | "function";
  /** The objective before rounding. `value` is that of the method as returned. */
  searchValue: number;
  /** Whether the stages allow a principal error of all but zero. The next error terms were then minimised too. */
  errorVanishes: boolean;
  /** The coefficients that were rounded, as requirements such as `c[3]=1/2`. The conditions give the rest. */
  freeCoefficients: string[];
  /** Absent where the entries solve the conditions exactly. */
  proof?: DigitsProof;
  checks: DesignCheck[];
  rivals: Rival[];
  seed: number;
  /** All starts, those that met the constraints, and those that came within 0.2% of the best. */
  starts: number;
  feasibleStarts: number;
  bestStarts: number;
  interrupted: boolean;
}

/** The relative loss that rounding may cost. The smaller ones are for a result that then fails a check. */
const LOSSES = { minimised: [6e-3, 1e-3], maximised: [1e-3, 1e-5] };

type Checked = Published & {
  checks: DesignCheck[];
  value: number;
  searchValue: number;
  candidate: Candidate;
};

/** The first candidate whose finished entries pass every check, and keep the objective within 1%. */
async function firstSound(candidates: Candidate[], wish: Wish): Promise<Checked | undefined> {
  for (const candidate of candidates) {
    const { problem, x } = candidate;
    for (const loss of isMaximised(wish) ? LOSSES.maximised : LOSSES.minimised) {
      await nextTurn();
      const published = publish(problem, x, loss);
      if (!published) continue;
      const analysis = analyze(published.method);
      const checks = [
        ...propertyChecks(analysis, wish),
        ...requirementChecks(published.method, wish, published.parameters),
      ];
      const [value, searchValue] = [figureOf(analysis, wish), searchValueOf(candidate)];
      const isKept = !isMaximised(wish) || value > 0.997 * searchValue;
      if (isKept && checks.every(({ holds }) => holds))
        return { ...published, checks, value, searchValue, candidate };
    }
  }
  return undefined;
}

function failure({ starts, found, nearest }: Exploration, isInterrupted: boolean): MathError {
  const tried = `${starts} ${starts === 1 ? "start" : "starts"}${isInterrupted ? ", when the search was interrupted" : ""}`;
  const cause =
    found.length > 0
      ? `${found.length} met the constraints in double precision, but those that were rounded did not pass the exact checks. `
      : nearest
        ? `At the nearest point, the constraint furthest from holding was ${nearest.miss!.label}, by ${nearest.miss!.size.toExponential(1)}. `
        : "";
  return new MathError(
    `no method was found in ${tried}. ${cause}This does not show that none exists: relax a constraint, add a stage, or try more starts or another seed.`,
  );
}

function nameOf(method: Method, { family, order, linear, embedded }: Wish): string {
  const kind = kindOf(method);
  const title = { ...kindNames, explicit: "ERK", implicit: "IRK", rosenbrock: "ROS" }[kind];
  const name =
    family?.baseName ??
    family?.name ??
    `${title}${order}${embedded ? `(${order - 1})` : ""} with ${method.base.b.length} stages`;
  return linear ? `${name} for linear problems` : name;
}

const UNFINISHED =
  "a start that was better by over 1% failed the exact checks after rounding, so this is a later one; try another seed";

function remarks({ order, linear }: Wish, errorVanishes: boolean): string[] {
  return [
    linear && `this method has order ${order} only on y′ = Ly + g(t), and only with its companion`,
    errorVanishes &&
      `the error terms of order ${order + 1} all but vanish, so the next ones decide the accuracy; try order ${order + 1}`,
  ].filter((text) => typeof text === "string");
}

/** As `designMethod`, with the starts on a runner of the caller's. */
export async function designWith(
  options: DesignOptions,
  runnerFor: (search: Search) => Runner,
): Promise<MethodDesign> {
  const wish = readWish(options);
  const { seed = 1, starts, signal, onProgress = () => {} } = options;
  checkWhole("the seed", seed, 0, 2 ** 32 - 1);
  if (starts !== undefined) checkWhole("the number of starts", starts, 1, 1_000_000);
  const search = new Search(wish, seed);
  if (options.dense) checkRungeKutta(search.family.method, "an interpolant");
  refuseBarriers(wish, search.family.method);
  const runner = runnerFor(search);
  let latest: DesignProgress = { phase: "searching", share: 0, starts: 0 };
  const report = (change: Partial<DesignProgress>): void =>
    onProgress((latest = { ...latest, ...change }));
  for (let round = 0; ; round++) {
    const exploration = await explore(runner, round, {
      ...{ starts, signal },
      onStart({ starts, found: [first] }, share) {
        const best = first && search.startsOf(round, first.index).problem.figure(first.value!);
        report({ share: 0.9 * share, starts, best });
      },
    });
    const interrupted = !!signal?.aborted;
    report({ phase: "rounding", share: 0.9 });
    const result = await firstSound(candidatesOf(search, round, exploration), wish);
    if (!result) {
      if (interrupted || round === search.rounds.length - 1)
        throw failure(exploration, interrupted);
      report({ phase: "searching" });
      continue;
    }
    report({ phase: "checking", share: 0.97 });
    const { method: base, value, searchValue, freeCoefficients, proof, checks, candidate } = result;
    const errorVanishes = vanishes(candidate);
    const { name, dense } = options;
    // At high orders the integer nodes give a large error, and nodes in [0, 1] amplify rounding.
    const nodes = wish.linear
      ? range(wish.order + 1).map((j) => rational(2 * j - wish.order, wish.order))
      : undefined;
    const method = deriveCompanion(
      { ...base, name: nameOf(base, wish) },
      { name, dense, nodes, order: wish.order },
    );
    const figures = figuresOf(base, value, wish);
    const warnings = [
      ...search.family.method.warnings,
      ...remarks(wish, errorVanishes),
      ...(!errorVanishes && candidate.value > exploration.found[0].value! + 0.01
        ? [UNFINISHED]
        : []),
      // A near miss of the next order is then no fault of the entries.
      ...method.warnings.filter((text) => !(errorVanishes && text.startsWith("the order stops"))),
    ];
    return {
      method: { ...method, warnings },
      order: wish.order,
      linear: !!wish.linear,
      objective: typeof wish.objective === "function" ? "function" : wish.objective,
      ...{
        ...figures,
        searchValue,
        errorVanishes,
        freeCoefficients,
        ...(proof && { proof }),
        checks,
        rivals: rivalsOf(base, wish),
      },
      ...{ seed, starts: exploration.starts, feasibleStarts: exploration.found.length },
      bestStarts: hitsOf(exploration),
      interrupted,
    };
  }
}

/**
 * Searches for a base that meets a wish, and derives its companion. The result depends only on the
 * options and the seed. It rejects with a MathError where a theorem bars the wish, or nothing is found.
 *
 * @example
 * const { method } = await designMethod({ kind: "sdirk", stages: 3, order: 3, stability: "L" });
 */
export const designMethod = (options: DesignOptions): Promise<MethodDesign> =>
  designWith(options, localRunner);
