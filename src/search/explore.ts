// The many starts. They are judged in the order of their numbers, and the search ends by counts of
// starts and of operations. So the result depends neither on the threads nor on the machine's speed.
import { type Family, familyOf } from "./problem/family.js";
import { formulate } from "./problem/formulate.js";
import { type Variant, variantsOf } from "./problem/variants.js";
import type { Wish } from "./problem/wish.js";
import { type Outcome, Starts } from "./starts.js";

/** All that a thread needs to run any start. */
export class Search {
  readonly family: Family;
  private variants?: Variant[][];
  private readonly prepared = new Map<Variant, Starts>();

  constructor(
    readonly wish: Wish,
    readonly seed: number,
  ) {
    this.family = familyOf(wish);
  }

  /** See `variantsOf`. */
  get rounds(): Variant[][] {
    return (this.variants ??= variantsOf(this.wish, this.family));
  }

  startsOf(round: number, index: number): Starts {
    const variant = this.rounds[round][index % this.rounds[round].length];
    if (!this.prepared.has(variant)) {
      this.prepared.set(variant, new Starts(formulate(this.wish, this.family, variant)));
    }
    return this.prepared.get(variant)!;
  }

  run(round: number, index: number): Outcome {
    return this.startsOf(round, index).run(this.seed, index);
  }
}

/** Where starts run. So many are asked for before the first is awaited. */
export interface Runner {
  ahead: number;
  run(round: number, index: number): Promise<Outcome>;
}

/** Lets the caller's timers and signal handlers run. */
export const nextTurn = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/** In the caller's thread, which gets a turn now and then to see an abort. */
export function localRunner(search: Search): Runner {
  let lastTurn = Date.now();
  return {
    ahead: 1,
    async run(round, index) {
      if (Date.now() - lastTurn > 50) {
        await nextTurn();
        lastTurn = Date.now();
      }
      return search.run(round, index);
    },
  };
}

/** Starts within this share of the best count as reaching it. */
const SAME = 2e-3;

/** The search ends once so many starts have reached the best, and the later two thirds found no better. */
const [LEAST_HITS, LEAST_STARTS] = [5, 60];

/** It also ends after so many starts, or operations. Those take about half a minute on one core. */
const [MOST_STARTS, MOST_WORK] = [4000, 1.5e10];

export interface Exploration {
  starts: number;
  /** The starts that met all constraints, the best first. */
  found: Outcome[];
  /** Of the others, the one that came nearest. */
  nearest?: Outcome;
}

export const hitsOf = ({ found }: Exploration): number =>
  found.filter(({ value }) => value! <= found[0].value! + SAME).length;

const isNearer = ({ miss: x }: Outcome, { miss: y }: Outcome): boolean =>
  x!.isBasic === y!.isBasic ? x!.size < y!.size : y!.isBasic;

export async function explore(
  runner: Runner,
  round: number,
  options: {
    starts?: number;
    signal?: AbortSignal;
    onStart(state: Exploration, share: number): void;
  },
): Promise<Exploration> {
  const state: Exploration = { starts: 0, found: [] };
  const most = options.starts ?? MOST_STARTS;
  const pending: Promise<Outcome>[] = [];
  let [work, improved] = [0, 0];
  while (!options.signal?.aborted) {
    while (pending.length < Math.min(runner.ahead, most - state.starts)) {
      pending.push(runner.run(round, state.starts + pending.length));
    }
    const outcome = await pending.shift()!;
    const { found, nearest } = state;
    state.starts++;
    work += outcome.work;
    if (outcome.value === undefined) {
      if (!nearest || isNearer(outcome, nearest)) state.nearest = outcome;
    } else {
      if (outcome.value < (found[0]?.value ?? Infinity) - SAME) improved = state.starts;
      found.splice(found.findLastIndex(({ value }) => value! <= outcome.value!) + 1, 0, outcome);
    }
    const settled =
      hitsOf(state) >= LEAST_HITS ? state.starts / Math.max(LEAST_STARTS, 3 * improved) : 0;
    const share = Math.max(
      state.starts / most,
      options.starts ? 0 : Math.max(settled, work / MOST_WORK),
    );
    options.onStart(state, Math.min(1, share));
    if (share >= 1) break;
  }
  for (const unwanted of pending) unwanted.catch(() => {});
  return state;
}
