import type { Exact } from "../algebra/exact.js";
import { at, InputError } from "../errors.js";
import { limits } from "../limits.js";
import { buildMethod } from "../tableau/build.js";
import { type Method, type Place, placeName } from "../tableau/method.js";
import type { RosenbrockArrays, rosenbrockArrays } from "../tableau/rosenbrock/arrays.js";
import type { BlockSource } from "../tableau/source.js";
import { type Entry, listOf, readForeign } from "./read.js";

/** An array, a typed array, or a vector or matrix of mathjs, nerdamer or Algebrite. */
export type Entries = readonly Entry[] | object;

export interface BlockArrays {
  /** Rows that stop short end in zeros. */
  A: Entries;
  b: Entries;
  /** The row sums, if absent. A companion needs its nodes. */
  c?: Entries;
  bHat?: Entries;
  dense?: Entries;
}

export interface MethodArrays extends BlockArrays {
  name?: string;
  companion?: BlockArrays;
  /** With this, A and b are the implicit part of an IMEX pair. */
  explicit?: BlockArrays;
  /** Free symbols that strings use. Those in exact values and expressions need no listing. */
  parameters?: string[];
  tolerance?: number;
}

/** A Rosenbrock method: alpha, Gamma and b, or gamma, a, C and m, and their embedded weights. */
export interface RosenbrockMethodArrays extends Omit<MethodArrays, keyof BlockArrays | "explicit"> {
  rosenbrock: { [Part in keyof typeof rosenbrockArrays]?: Entries | Entry };
}

function items(value: unknown, name: string): unknown[] {
  const list = listOf(value);
  if (!list) throw new InputError(`${name} must be an array or a matrix`);
  if (list.length > limits.stages) {
    throw new InputError(`${name} has ${list.length} entries, past the limit of ${limits.stages}`);
  }
  return Array.from(list);
}

/** A matrix of one row or one column serves as a vector. */
function vectorItems(value: unknown, name: string): unknown[] {
  const list = items(value, name);
  const rows = list.map(listOf);
  if (list.length === 1 && rows[0]) return items(rows[0], name);
  return rows.every((row) => row?.length === 1) ? rows.flat() : list;
}

const isRosenbrock = (arrays: object): arrays is RosenbrockMethodArrays =>
  "rosenbrock" in arrays && Boolean(arrays.rosenbrock);

const padded = (rows: string[][], width = rows.length): string[][] =>
  rows.map((row) => [...row, ...new Array(Math.max(0, width - row.length)).fill("0")]);

/** A method from arrays. Exact entries stay as they are; decimals are judged by their digits. */
export function createMethod(arrays: MethodArrays | RosenbrockMethodArrays): Method {
  if (typeof arrays !== "object" || arrays === null) {
    throw new InputError("expected an object with the arrays A and b");
  }
  const given = new Map<string, Exact>();
  const entry = (value: unknown, place: Place): string => {
    const read = at(placeName(place), () => readForeign(value as Entry));
    if (typeof read === "string") return read;
    // The source refers to an exact value by a name of its own.
    const name = `_entry${given.size}`;
    given.set(name, read);
    return name;
  };
  const nameOf = (block: Place["block"], part: Place["part"]): string =>
    placeName({ block, part, row: 0 }).replace("[1]", "");
  const vector = (block: Place["block"], part: Place["part"], value: unknown): string[] =>
    vectorItems(value, nameOf(block, part)).map((x, row) => entry(x, { block, part, row }));
  const matrix = (block: Place["block"], part: Place["part"], value: unknown): string[][] =>
    items(value, nameOf(block, part)).map((entries, row) =>
      items(entries, `row ${row + 1} of ${nameOf(block, part)}`).map((x, column) =>
        entry(x, { block, part, row, column }),
      ),
    );
  const blockOf = (block: Place["block"], source: BlockArrays): BlockSource => {
    const [A, b] = [matrix(block, "A", source.A), vector(block, "b", source.b)];
    return {
      A: padded(A, block === "companion" ? b.length : A.length),
      b,
      ...((source.c || block === "companion") && { c: vector(block, "c", source.c) }),
      ...(source.bHat && { bHat: vector(block, "bHat", source.bHat) }),
      ...(source.dense && { dense: matrix(block, "dense", source.dense) }),
    };
  };
  const rosenbrockOf = (x: RosenbrockMethodArrays["rosenbrock"]): RosenbrockArrays<string> => {
    const list = (part: keyof typeof x, value: unknown = x[part]): string[] =>
      vector("rosenbrock", part, value);
    const square = (part: keyof typeof x): string[][] =>
      padded(matrix("rosenbrock", part, x[part]));
    const embedded = (part: keyof typeof x): object => (x[part] ? { [part]: list(part) } : {});
    if (!x.m)
      return { alpha: square("alpha"), Gamma: square("Gamma"), b: list("b"), ...embedded("bHat") };
    const gamma = list("gamma", listOf(x.gamma) ?? [x.gamma]);
    return { gamma, a: square("a"), C: square("C"), m: list("m"), ...embedded("mHat") };
  };
  const { name, companion, parameters, tolerance } = arrays;
  const own = isRosenbrock(arrays)
    ? { rosenbrock: rosenbrockOf(arrays.rosenbrock) }
    : {
        base: blockOf("base", arrays),
        explicit: arrays.explicit && blockOf("explicit", arrays.explicit),
      };
  const source = {
    ...{ name, parameters, tolerance, ...own },
    companion: companion && (blockOf("companion", companion) as Required<BlockSource>),
  };
  return buildMethod(source, given);
}
