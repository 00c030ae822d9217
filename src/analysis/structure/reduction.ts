// Stages that never reach the result (Dahlquist and Jeltsch), or that are always equal
// (Hundsdorfer and Spijker).
import type { Field } from "../../algebra/matrices/field.js";
import { range, type Vector } from "../../algebra/matrices/matrix.js";
import {
  checkRungeKutta,
  type Method,
  type RungeKuttaMethod,
  type Tableau,
  type WeightedBlock,
} from "../../tableau/method.js";
import { ZeroTest, type Verdict } from "../../tableau/rounding/zero-test.js";
import {
  allHold,
  decided,
  doubtOf,
  fails,
  type Property,
  undecidedProperty,
  weakest,
} from "../property.js";
import { derivedMethod } from "./derived-method.js";

export interface Reduction {
  /** Whether a method with fewer stages gives the same results. */
  reducible: Property;
  /** For each stage of that method, the stages that it stands for, counted from 0. */
  stages: number[][];
  /** That method, or the given one if it is irreducible. */
  method: Method;
}

const squareBlocks = <T>({ base, explicit }: Tableau<T>): WeightedBlock<T>[] =>
  explicit ? [base, explicit] : [base];

const sumOver = <T>(F: Field<T>, row: Vector<T>, group: readonly number[]): T =>
  group.map((j) => row[j]).reduce(F.add);

function usedStages(method: Method): number[] {
  const blocks = squareBlocks(method);
  const all = range(method.base.b.length);
  const used = new Set(all.filter((j) => blocks.some(({ b }) => !b[j].isZero())));
  for (const i of used) {
    for (const j of all) if (blocks.some(({ A }) => !A[i][j].isZero())) used.add(j);
  }
  return used.size > 0 ? all.filter((j) => used.has(j)) : all;
}

/** The coarsest groups of stages whose rows agree in their forcing, and in their sum over each group. */
function equalStages(
  zeroTest: ZeroTest,
  used: number[],
  isEqual: (verdict: Verdict) => boolean,
): { groups: number[][]; verdicts: Verdict[] } {
  const { companion } = zeroTest.method;
  const forcing = zeroTest.tester(
    (F, { base, companion }) =>
      (i: number, k: number, j: number) =>
        companion ? F.sub(companion.A[i][j], companion.A[k][j]) : F.sub(base.c[i], base.c[k]),
  );
  const sums = zeroTest.tester(
    (F, tableau) => (i: number, k: number, part: number, group: number[]) => {
      const { A } = squareBlocks(tableau)[part];
      return F.sub(sumOver(F, A[i], group), sumOver(F, A[k], group));
    },
  );
  function* comparison(i: number, k: number, groups: number[][]): Generator<Verdict> {
    for (const j of range(companion?.c.length ?? 1)) yield forcing(i, k, j);
    for (const part of range(squareBlocks(zeroTest.method).length)) {
      for (const group of groups) yield sums(i, k, part, group);
    }
  }
  const agree = (i: number, k: number, groups: number[][]): boolean => {
    for (const verdict of comparison(i, k, groups)) if (!isEqual(verdict)) return false;
    return true;
  };
  for (let groups = [used]; ;) {
    const finer = groups.flatMap((group) => {
      const parts: number[][] = [];
      for (const i of group) {
        const home = parts.find(([k]) => agree(i, k, groups));
        if (home) home.push(i);
        else parts.push([i]);
      }
      return parts;
    });
    if (finer.length === groups.length) {
      const verdicts = groups.flatMap(([k, ...rest]) =>
        rest.flatMap((i) => [...comparison(i, k, groups)]),
      );
      return { groups: groups.sort(([i], [k]) => i - k), verdicts };
    }
    groups = finer;
  }
}

/** One stage for each group. Further weights stay if they need no stage that goes. */
function onGroups(method: RungeKuttaMethod, groups: number[][], name: string): RungeKuttaMethod {
  const gone = range(method.base.b.length).filter((j) => !groups.flat().includes(j));
  const survives = (rows: (block: WeightedBlock) => Vector[] | undefined): boolean =>
    squareBlocks(method).every((block) => (rows(block) ?? []).flat().every((x) => x.isZero()));
  const keepsEmbedded = survives(({ bHat }) => bHat && [gone.map((j) => bHat[j])]);
  const keepsDense = survives(({ dense }) => dense && gone.map((j) => dense[j]));
  const lost = [
    ...(keepsEmbedded
      ? []
      : ["the embedded weights are left out: they need a stage that b does not"]),
    ...(keepsDense ? [] : ["the interpolant is left out: it needs a stage that b does not"]),
  ];
  return derivedMethod(
    name,
    [method],
    <T>(F: Field<T>, [{ base, companion, explicit }]: readonly Tableau<T>[]) => {
      const sums = (row: Vector<T>): T[] => groups.map((group) => sumOver(F, row, group));
      const chosen = <U>(list: Vector<U>): U[] => groups.map(([i]) => list[i]);
      const square = ({ A, b, c, bHat, dense }: WeightedBlock<T>): WeightedBlock<T> => ({
        ...{ A: chosen(A).map(sums), b: sums(b), c: chosen(c) },
        ...(keepsEmbedded && bHat && { bHat: sums(bHat) }),
        ...(keepsDense &&
          dense && {
            dense: groups.map((group) =>
              dense[0].map((_, k) => group.map((i) => dense[i][k]).reduce(F.add)),
            ),
          }),
      });
      return {
        base: square(base),
        ...(explicit && { explicit: square(explicit) }),
        ...(companion && {
          companion: {
            ...{ A: chosen(companion.A), b: companion.b, c: companion.c },
            ...(keepsEmbedded && companion.bHat && { bHat: companion.bHat }),
            ...(keepsDense && companion.dense && { dense: companion.dense }),
          },
        }),
      };
    },
    lost,
  );
}

/** Drops unused stages and merges equal ones, until none is left. With parameters: for all values. */
export function reduce(given: Method): Reduction {
  checkRungeKutta(given, "reduction");
  let [method, stages] = [given, given.base.b.map((_, i) => [i])];
  const [steps, warnings]: [Property[], string[]] = [[], []];
  for (;;) {
    const [zeroTest, used] = [new ZeroTest(method), usedStages(method)];
    const possible = equalStages(zeroTest, used, (verdict) => !fails(verdict));
    const { undecided } = doubtOf(possible.verdicts);
    const { groups, verdicts } = undecided ? equalStages(zeroTest, used, (x) => x.holds) : possible;
    if (groups.length === stages.length) {
      if (steps.length > 0)
        return {
          reducible: decided(true, weakest(steps)),
          stages,
          method: { ...method, warnings },
        };
      return {
        reducible: undecided ? undecidedProperty(undecided) : decided(false),
        stages,
        method,
      };
    }
    steps.push(allHold(verdicts));
    const before = stages;
    stages = groups.map((group) => group.flatMap((i) => before[i]).sort((i, j) => i - j));
    method = onGroups(method, groups, `reduced ${given.name}`);
    warnings.push(...method.warnings);
  }
}
