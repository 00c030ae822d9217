// The state of the second step, which evaluates the statements to named numbers and arrays.
import { InputError } from "../../../../errors.js";
import { limits } from "../../../../limits.js";
import { Numeral } from "../../numeral.js";
import { isSame, type Value } from "../../values.js";
import {
  append,
  enclosing,
  givenTwice,
  type Block,
  type Variable,
  type Variables,
} from "../../variables.js";
import { lastName, type BlockNode, type Node } from "../parse/nodes.js";
import type { Dialect, Language } from "../syntax/dialect.js";

const MOST_WORK = 250 * limits.stages ** 2;

/** Past this many evaluations, no further loop is run or function followed. */
const MOST_STEPS = 300_000;

/** What stands for a value that cannot be found without running the program. */
export class Unknown {
  /** Without a line, the cause names its place itself. */
  constructor(
    readonly cause: string,
    readonly line?: number,
    /** The text of a string, which may name a field. */
    readonly text?: string,
  ) {}

  problem(name: string): string {
    return this.line === undefined ? this.cause : `line ${this.line}, in ${name}: ${this.cause}`;
  }
}

export type Result = Value | Unknown;

/** What went into a result. */
export interface Tally {
  uses: Set<Variable>;
  /** It spells out numbers that could be coefficients, or a list. */
  holdsNumbers?: boolean;
  isList?: boolean;
  remarks?: string[];
  /** Names that have no value yet. */
  missing?: string[];
}

export interface Evaluated extends Tally {
  node: Node;
  result: Result;
}

export interface Definition {
  node: BlockNode;
  scope: Block;
  state?: "running" | "called";
}

/** The call at hand: the guard that it was entered under, and what its returns gave. */
export type Entry = { guard?: Block; parts: Evaluated[]; doubt?: Unknown };

export interface Place {
  name: string;
  owner?: string;
}

/** What the user says of the things that are not known. */
export interface Assumptions {
  /** Functions only convert or read their arguments, and an array stays as it is written. */
  isTrusting?: boolean;
  /** Values for names, in place of any that the code gives them. */
  given?: Variables;
}

export class Machine {
  assumed: Assumptions = {};
  readonly dialect: Dialect;
  readonly isCode: boolean;
  firstIndex = 1;
  /** Whether a second name or a function can change an array. */
  sharesArrays = false;
  /** Whether `M = A` makes a copy all the same, as in C++ and Fortran. */
  copiesArrays = false;
  /** Whether 1/2 is 0. */
  truncates = false;
  scope: Block = { kind: "braces", line: 1 };
  /** The branch, loop or function whose running decides whether a statement takes effect. */
  guard?: Block;
  tally: Tally = { uses: new Set() };
  /** The name that is being assigned, which tells `explicit = Tableau(…)` from `implicit = …`. */
  heading?: string;
  /** What `end` means in the subscript at hand. */
  end?: number;
  /** Set by a return that is sure to be reached. */
  returned?: Result;
  entry?: Entry;
  depth = 0;
  /** The statement at hand, whose result is thrown away. */
  statement?: Node;
  readonly pending: Definition[] = [];
  readonly functions = new Map<string, Definition[]>();
  /** The fields that have been set, by the name of their owner. */
  readonly fields = new Map<string, Variable[]>();
  readonly missing: [Variable, string][] = [];
  /** The variables of an earlier pass, for constants that are used before they are defined. */
  later?: Variables;
  private readonly versions = new Map<string, Variable[]>();
  private work = 0;
  private steps = 0;

  constructor(
    language: Language,
    readonly variables: Variables,
    private readonly rule: (machine: Machine, node: Node) => Result,
  ) {
    ({ dialect: this.dialect, isCode: this.isCode } = language);
  }

  is(...dialects: Dialect[]): boolean {
    return dialects.includes(this.dialect);
  }

  get hasTime(): boolean {
    return this.steps < MOST_STEPS;
  }

  /** The loop round the statement at hand whose number of rounds is not known. */
  get loop(): Block | undefined {
    return enclosing(this.guard, ({ kind }) => kind === "loop");
  }

  evaluate(node: Node): Result {
    this.steps++;
    try {
      const result = this.rule(this, node);
      return Array.isArray(result) && node.kind !== "name" ? this.spend(result) : result;
    } catch (error) {
      if (!(error instanceof InputError) || this.work > MOST_WORK) throw error;
      return new Unknown(error.message, node.line);
    }
  }

  /** Evaluates with a tally of its own. */
  apart(node: Node): Evaluated {
    const outer = this.tally;
    const tally = (this.tally = { uses: new Set() });
    const result = this.evaluate(node);
    this.tally = outer;
    return { ...tally, node, result };
  }

  /** Counts a part toward the result at hand. */
  include(part: Tally): void {
    const { tally } = this;
    for (const variable of part.uses) tally.uses.add(variable);
    tally.holdsNumbers ||= part.holdsNumbers;
    tally.isList ||= part.isList;
    tally.remarks ??= part.remarks;
    if (part.missing) (tally.missing ??= []).push(...part.missing.slice(0, 99));
  }

  /** The whole number that a node gives, or NaN. It is no coefficient. */
  whole(node: Node | undefined): number {
    const result = node && this.apart(node).result;
    return result instanceof Numeral && Number.isInteger(result.estimate) ? result.estimate : NaN;
  }

  within<T>(scope: Block, guard: Block | undefined, action: () => T): T {
    const before = [this.scope, this.guard] as const;
    [this.scope, this.guard] = [scope, guard];
    try {
      return action();
    } finally {
      [this.scope, this.guard] = before;
    }
  }

  /** The scope of the keys in a bracket, or of a counter. */
  inner(line: number, name?: string): Block {
    return { kind: "arguments", line, name, parent: this.scope };
  }

  /** Does the action once for each entry of the list, or once with a counter that is not known. */
  forEach<T>(name: string, line: number, list: Result, action: () => T[], views?: Variable[]): T[] {
    const scope = this.inner(line);
    return (Array.isArray(list) ? Array.from(list) : [undefined]).flatMap((value) => {
      this.bind({ name }, { ...counter(name, line, value), views }, scope);
      return this.within(scope, this.guard, action);
    });
  }

  /** Counts the entries that are handled, because a short text can ask for endless array arithmetic. */
  spend<T extends Value>(value: T): T {
    for (const item of Array.isArray(value) ? value : []) {
      for (const entry of Array.isArray(item) ? item : [item]) {
        this.work += 1 + (entry instanceof Numeral ? entry.text.length / 100 : 0);
      }
    }
    this.charge(0);
    return value;
  }

  charge(work: number, excess = "does too much arithmetic on arrays"): void {
    this.work += work;
    if (this.work > MOST_WORK) throw new InputError(`the code ${excess}`);
  }

  /** The variable that an assignment in the scope would change. */
  visible(place: Place, scope = this.scope): Variable | undefined {
    const key = keyOf(place);
    return enclosing(scope, ({ names }) => !!names?.has(key))?.names!.get(key);
  }

  /** Where none is visible, one from elsewhere serves, if all of them agree. */
  lookUp(place: Place): Variable | undefined {
    const { name, owner } = place;
    const all = this.versions
      .get(name)
      ?.slice(-99)
      .filter(({ isReplaced }) => !isReplaced);
    const visible = this.visible(place);
    if (visible || !all) return visible ?? this.variables.get(name);
    const owned = all.filter((one) => one.owner === owner);
    const candidates = owned.length ? owned : all;
    const last = candidates.at(-1);
    const other = candidates.find(({ value }) => last?.value && !isSame(value, last.value));
    if (!other) return last;
    const { line } = last!;
    return this.add({ name, line, problem: `line ${line}: ${givenTwice(name, other.line)}` });
  }

  /** Undefined hides the variables of that name outside the scope. */
  bind(place: Place, variable: Variable | undefined, scope = this.scope): void {
    (scope.names ??= new Map()).set(keyOf(place), variable);
  }

  add(fields: Omit<Variable, "key">): Variable {
    let [key, k] = [fields.name, this.versions.get(fields.name)?.length ?? 0];
    while (this.variables.has(key)) key = `${fields.name}_v${++k}`;
    const variable = { ...fields, key };
    this.charge(20, "has too many assignments");
    this.variables.set(key, variable);
    append(this.versions, fields.name, variable);
    if (fields.owner) append(this.fields, fields.owner, variable);
    return variable;
  }
}

/** It stands for its value, and has no key. */
export function counter(name: string, line: number, value?: Value): Variable {
  const problem = `line ${line}: the range of the loop is not known, and loops are not run`;
  return { name, key: "", line, ...(value ? { value } : { problem }) };
}

const keyOf = ({ name, owner = "" }: Place): string => `${owner}.${name}`;

/** What `A`, `table.A` or `table["A"]` names. A field of the object at hand has no owner. */
export function placeOf(node: Node): Place | undefined {
  if (node.kind === "name") return { name: node.text };
  if (node.kind !== "field" && node.kind !== "apply") return undefined;
  const isKeyed = node.kind === "apply" && node.bracket !== "(" && node.args.length === 1;
  const key = isKeyed && node.args[0].kind === "string" ? node.args[0] : node;
  if (key.kind === "apply") return undefined;
  const owner = lastName(node.of);
  const isOwn = /^(?:self|this|me|cls|obj)$/i.test(owner);
  return { name: lastName(key), owner: isOwn ? undefined : owner };
}

/** The text of a string that spells no number. */
export const stringIn = (result: Result): string | undefined =>
  result instanceof Unknown ? result.text : undefined;

/** The first of the results that is not known. */
export const unknownAmong = (results: Result[]): Unknown | undefined =>
  results.find((result) => result instanceof Unknown);
