// What code, data files and prose give a name to.
import { InputError } from "../../errors.js";
import type { List, Value } from "./values.js";

/** A scope of names, or the branch, loop or function that decides whether statements take effect. */
export interface Block {
  kind: "function" | "branch" | "loop" | "braces" | "arguments";
  line: number;
  /** The function or class, or the function that a bracket belongs to. */
  name?: string;
  parent?: Block;
  names?: Map<string, Variable | undefined>;
  /** The names that a function declares global. */
  globals?: string[];
  /** The first of the branches that exclude each other. */
  choice?: object;
}

export interface Variable {
  /** As written. Its key among the variables differs where the name has had other values. */
  name: string;
  key: string;
  /** The `table` of `table.A`. */
  owner?: string;
  line: number;
  /** Absent where a statement could not be evaluated. That matters only if the tableau uses it. */
  value?: Value;
  problem?: string;
  /** Its value before its entries were set. */
  blank?: Value;
  /** The string that it holds. */
  text?: string;
  scope?: Block;
  guard?: Block;
  /** The value that the name has if that guard is not entered. */
  rival?: Variable;
  /** The entries that were set one by one, with their text. */
  entries?: Map<string, string>;
  /** Declared sizes, and the first index of each where the declaration chooses it. */
  sizes?: number[];
  firstIndices?: number[];
  /** The θ of `b1(θ) = …`. */
  argument?: string;
  /** A free symbol. */
  isParameter?: boolean;
  isConstant?: boolean;
  isReference?: boolean;
  isPointer?: boolean;
  /** Declared as an integer. */
  isWhole?: boolean;
  isRead?: boolean;
  isReplaced?: boolean;
  isUnnamed?: boolean;
  /** It has a problem, and would be a list otherwise. */
  isList?: boolean;
  /** Whether its statements spell out numbers that could be coefficients. */
  holdsNumbers?: boolean;
  /** The variables that its value was made from. */
  uses?: Set<Variable>;
  /** Those whose memory it shares, and those that share its memory. */
  views?: Variable[];
  viewers?: Variable[];
  /** The arrays that an object was made from. */
  holds?: Variable[];
  /** Warnings that apply if the tableau uses it. */
  remarks?: string[];
}

/** A list, a matrix, or numbered names gathered into one. */
export interface NamedArray extends Omit<Variable, "value"> {
  /** For --map: the name, with its line where two arrays share it. */
  id: string;
  /** For messages. */
  label: string;
  value?: List;
  /** Given entry by entry, so that it may stop early. */
  isSparse?: boolean;
  /** For names such as a21: the number of the first stage. */
  first?: number;
  /** For a row, a column or a half of another array: the parts that it is one of. */
  siblings?: NamedArray[];
  /** The layout that --map gives it. */
  words?: string[];
  sources: Variable[];
}

export type Variables = Map<string, Variable>;

/** Whether two values were given to one name. */
export const isSamePlace = (x: Variable, y: Variable): boolean =>
  x.name === y.name && x.owner === y.owner && x.scope === y.scope;

export const append = <T>(lists: Map<string, T[]>, key: string, item: T): number =>
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);

export const givenTwice = (what: string, firstLine?: number): string =>
  `${what} is given twice${firstLine === undefined ? "" : ` (first on line ${firstLine})`}; ` +
  "keep one method in a file";

/** An error whose message already names its line. */
export class LocatedError extends InputError {}

export function valueOf(variable: Pick<Variable, "value" | "problem">): Value {
  if (variable.value) return variable.value;
  throw new LocatedError(variable.problem);
}

/** Whether `outer` is the block or encloses it. Undefined is the whole text. */
export function encloses(outer: Block | undefined, block: Block | undefined): boolean {
  return outer === undefined || enclosing(block, (around) => around === outer) !== undefined;
}

export function enclosing(
  block: Block | undefined,
  isWanted: (block: Block) => boolean,
): Block | undefined {
  while (block && !isWanted(block)) block = block.parent;
  return block;
}

/** The variables, and those that their values were made from. */
export function withSources(roots: Variable[]): Set<Variable> {
  const used = new Set(roots);
  for (const { uses = [] } of used) for (const source of uses) used.add(source);
  return used;
}
