// The arrays of each class of method, in groups.
import { byClass, type Tableau, type WeightedBlock } from "../../tableau/method.js";
import type { Group, NamedArray } from "./group.js";
import { rosenbrockGroup } from "./rosenbrock.js";

export * from "./group.js";

interface Role {
  title: string;
  whose: string;
  /** What follows b in a name, and in a symbol. */
  suffix: string;
  mark: string;
}

function blockGroups<T>(block: WeightedBlock<T>, role: Role): Group<T>[] {
  const { title, whose, suffix, mark } = role;
  const isCompanion = suffix === "2";
  const width = isCompanion ? "nodes" : "stages";
  const vector = (
    name: string,
    symbol: string,
    meaning: string,
    row?: readonly T[],
  ): NamedArray<T>[] =>
    row
      ? [{ name: name + suffix, symbol: symbol + mark, meaning, rows: [row], shape: [width] }]
      : [];
  const arrays: NamedArray<T>[] = [
    ...vector("c", "c", `nodes${whose}${isCompanion ? ", at which g is evaluated" : ""}`, block.c),
    {
      name: isCompanion ? "A12" : `A${suffix}`,
      symbol: isCompanion ? "a^{\\{1,2\\}}" : `a${mark}`,
      meaning: `stage coefficients${whose}, row by row`,
      rows: block.A,
      shape: ["stages", width],
      isSparse: true,
    },
    ...vector("b", "b", `weights${whose}, which advance the solution`, block.b),
    ...vector("bHat", "\\hat{b}", `embedded weights${whose}, only for error estimates`, block.bHat),
  ];
  const groups: Group<T>[] = [{ title, arrays, isButcher: !isCompanion }];
  if (!block.dense) return groups;
  const name = `dense${suffix}`;
  const text = `b${suffix}[i] at t + theta h is sum_j ${name}[i,j] theta^j, from j = 1`;
  const latex = [`b${mark}_i(\\theta)`, `= \\textstyle\\sum_j d${mark}_{i,j} \\theta^j`];
  const dense = {
    name,
    symbol: `d${mark}`,
    meaning: `interpolant${whose}: row i holds the coefficients of theta, theta^2, ... in weight i`,
    rows: block.dense,
    shape: [width, "degree"],
  };
  return [...groups, { title: `Interpolant${whose}`, formula: { text, latex }, arrays: [dense] }];
}

/** The base and the companion come first. The explicit part and the interpolants follow. */
export function groupsOf<T>(tableau: Tableau<T>): Group<T>[] {
  const { base, companion, explicit } = tableau;
  const [title, whose] = explicit
    ? ["Implicit part", " of the implicit part"]
    : companion
      ? ["Base method", " of the base"]
      : ["Coefficients", ""];
  const roles: [WeightedBlock<T> | undefined, Role][] = [
    [
      companion,
      { title: "Companion", whose: " of the companion", suffix: "2", mark: "^{\\{2\\}}" },
    ],
    [
      explicit,
      { title: "Explicit part", whose: " of the explicit part", suffix: "E", mark: "^{\\{E\\}}" },
    ],
  ];
  const own = byClass(tableau, {
    "runge-kutta": () => blockGroups(base, { title, whose, suffix: "", mark: "" }),
    rosenbrock: ({ rosenbrock }) => [rosenbrockGroup(rosenbrock)],
  });
  const all = [own, ...roles.flatMap(([block, role]) => (block ? [blockGroups(block, role)] : []))];
  return [...all.map(([first]) => first), ...all.flatMap((groups) => groups.slice(1))];
}

/** Splits columns of the given widths into runs that fit, as evenly as that many runs allow. */
export function columnBlocks(widths: readonly number[], room: number): number[][] {
  const pack = (most: number): number[][] => {
    const blocks: number[][] = [];
    let used = 0;
    widths.forEach((width, j) => {
      if (j === 0 || used + width > room || blocks.at(-1)!.length >= most) {
        blocks.push([]);
        used = 0;
      }
      blocks.at(-1)!.push(j);
      used += width;
    });
    return blocks;
  };
  const fewest = pack(Infinity);
  const even = pack(Math.ceil(widths.length / fewest.length));
  return even.length === fewest.length ? even : fewest;
}
