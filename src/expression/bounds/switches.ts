// The times at which sign, floor, abs, min and max change their branch, by interval bisection.
import { limits } from "../../limits.js";
import { type Expression, subexpressions } from "../parse.js";
import { compile, type Constants, TIME, variablesOf } from "../real-function.js";
import { encloser, isMonotone, line } from "./enclosure.js";

/** The branch that a function takes, by its argument or the difference of its two. */
const BRANCHES = new Map<string, (x: number) => number>([
  ["sign", Math.sign],
  ["floor", Math.floor],
  ...["abs", "min", "max"].map((name) => [name, (x: number) => (x < 0 ? 0 : 1)] as const),
]);

/** Operations on enclosures, in all: a few seconds. A switch of a sine takes about 20. */
const MOST_WORK = 100 * limits.switches;

const rounding = (a: number, b: number): number =>
  Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));

/** An interval without its ends, at which a switch may stand, give or take some rounding. */
export function inside(from: number, to: number): [number, number] {
  const margin = (t: number): number =>
    Math.min(64 * rounding(t, 1e-6 * (to - from)), (to - from) / 8);
  return [from + margin(from), to - margin(to)];
}

/** The number with the fewest digits within `slack` of t, so that sin(πt) switches at 5. */
function simplest(t: number, slack: number): number {
  if (Math.abs(t) <= slack) return 0;
  const short = Number(t.toPrecision(14));
  return Math.abs(short - t) <= slack ? short : t;
}

/** Ascending times, of which those that differ by rounding are one. */
const distinct = (times: number[]): number[] =>
  [...Float64Array.from(times).sort()].filter(
    (t, k, all) => k === 0 || t - all[k - 1] > 8 * rounding(t, t),
  );

/** Finds the switches of a problem's formulas. The work and the count are limited for all together. */
export class SwitchSearch {
  private readonly found = new Set<number>();
  private work = 0;

  constructor(
    private readonly constants: Constants,
    private readonly span: readonly [number, number],
  ) {}

  get times(): number[] {
    return distinct([...this.found]);
  }

  /** Adds the switches that depend on t alone. Past a limit it adds none, and gives false. */
  add(formula: Expression): boolean {
    let cuts: number[] = [];
    // Inner functions come first, so that an argument is smooth between the cuts.
    for (const part of subexpressions(formula).reverse()) {
      if (part.kind !== "call" || !BRANCHES.has(part.name)) continue;
      if (variablesOf(part, this.constants).join() !== "t") continue;
      const [left, right] = part.args;
      const argument: Expression = right ? { kind: "binary", operator: "-", left, right } : left;
      const more = this.search(argument, BRANCHES.get(part.name)!, cuts);
      if (!more) return false;
      cuts = distinct(cuts.concat(more));
    }
    if (this.found.size + cuts.filter((t) => !this.found.has(t)).length > limits.switches)
      return false;
    for (const t of cuts) this.found.add(t);
    return true;
  }

  private search(
    argument: Expression,
    branchOf: (x: number) => number,
    cuts: number[],
  ): number[] | undefined {
    const { constants, span } = this;
    const [over, value] = [encloser(argument, constants), compile(argument, constants, TIME)];
    const branchAt = (t: number): number => branchOf(value(t, span));
    const cost = subexpressions(argument).length;
    const finest = 1e-30 * (span[1] - span[0]);
    const times: number[] = [];
    const mayGoOn = (): boolean => times.length <= limits.switches && this.work <= MOST_WORK;

    /** Where the argument is monotone, its values at the ends decide. */
    const bisect = (a: number, b: number, before: number, after: number): void => {
      if (!(Math.abs(before - after) > 0) || !mayGoOn()) return;
      const [t, resolution] = [a + (b - a) / 2, rounding(a, b) + finest];
      if (b - a <= resolution) {
        const isNew = !(b - times.at(-1)! <= 8 * resolution);
        return void (isNew && times.push(simplest(b, 2 * resolution)));
      }
      const branch = branchAt(t);
      bisect(a, t, before, branch);
      bisect(t, b, branch, after);
    };
    const divide = (a: number, b: number): void => {
      if (!mayGoOn()) return;
      this.work += cost;
      const u = over(() => line(a, b));
      if (branchOf(u.range.low) === branchOf(u.range.high)) return;
      // The argument is 0 throughout, as in max(x, abs(x)), or it has no value.
      if ([u.first, u.middle, u.last].every((x) => (x === 0 ? u.hidden === 0 : isNaN(x)))) return;
      if ((isMonotone(u) && !isNaN(u.first - u.last)) || b - a <= rounding(a, b) + finest)
        return bisect(a, b, branchOf(u.first), branchOf(u.last));
      divide(a, a + (b - a) / 2);
      divide(a + (b - a) / 2, b);
    };
    [...cuts, span[1]].forEach((end, k) => divide(...inside(cuts[k - 1] ?? span[0], end)));
    return mayGoOn() ? times : undefined;
  }
}
