// A method of any class, and the classes.
import type { Exact } from "../algebra/exact.js";
import { exactField } from "../algebra/matrices/field.js";
import { isLowerTriangular } from "../algebra/matrices/matrix.js";
import { InputError } from "../errors.js";
import {
  blocksOf,
  mapTableau,
  parametersOf,
  type RungeKuttaTableau,
  type Tableau,
} from "./arrays.js";
import { embeddedArrays, type RosenbrockArrays } from "./rosenbrock/arrays.js";
import type { Block, WeightedBlock } from "./runge-kutta/arrays.js";

export * from "./arrays.js";
export type { Block, WeightedBlock };

/** How an entry was written, and how much rounding that leaves room for. */
export interface Written {
  /** The text, where it has decimals or long fractions whose digits must be kept. */
  readonly text?: string;
  /** 0 for an entry that is taken as exact. */
  readonly radius: number;
}

export const EXACTLY: Written = { radius: 0 };

/** A method of any class. `classOf` tells which. */
export interface Method extends Tableau {
  readonly name: string;
  /** For a GARK method, the name of its base. */
  readonly baseName?: string;
  readonly citation?: string;
  /** The constants named under `let`. */
  readonly constants: Readonly<Record<string, Exact>>;
  /** The free symbols in the entries, sorted. */
  readonly parameters: readonly string[];
  /** The largest residual that counts as zero. Without it, the entries' digits decide. */
  readonly tolerance?: number;
  readonly warnings: readonly string[];
  /** @internal The order that the method or its companion should have, where its file states it. */
  readonly statedOrder?: number;
  /** @internal Absent where every entry is exact and needs no text. */
  readonly written?: Tableau<Written>;
  /** @internal How constants with decimals or long fractions were written. */
  readonly writtenConstants?: Readonly<Record<string, string>>;
}

/** A method whose stages are those of its `base`. All that depends on the stages asks for this. */
export interface RungeKuttaMethod extends Method {
  readonly rosenbrock?: undefined;
}

export interface ImexMethod extends RungeKuttaMethod {
  readonly explicit: WeightedBlock;
}

export interface RosenbrockMethod extends Method {
  readonly rosenbrock: RosenbrockArrays;
  readonly explicit?: undefined;
}

/** The classes by their tags, each with the arrays that it has. */
interface TableauClasses<T> {
  "runge-kutta": RungeKuttaTableau<T>;
  imex: RungeKuttaTableau<T> & { readonly explicit: WeightedBlock<T> };
  rosenbrock: Tableau<T> & { readonly rosenbrock: RosenbrockArrays<T> };
}

/** The union of the classes, by their tags. */
export interface MethodClasses {
  "runge-kutta": RungeKuttaMethod;
  imex: ImexMethod;
  rosenbrock: RosenbrockMethod;
}

export type MethodClass = keyof MethodClasses;

/** The tag follows from the arrays, so it is right for a method that was copied or built by hand. */
export const classOf = (tableau: Tableau<unknown>): MethodClass =>
  tableau.rosenbrock ? "rosenbrock" : tableau.explicit ? "imex" : "runge-kutta";

type Answers<Classes extends Record<MethodClass, unknown>, Result> = {
  [Tag in Exclude<MethodClass, "imex">]: (x: Classes[Tag]) => Result;
} & { imex?: (x: Classes["imex"]) => Result };

/**
 * A switch on the class. The compiler asks for an answer for each, but an IMEX pair may share that
 * of a Runge-Kutta method.
 */
export function byClass<Result>(x: Method, answers: Answers<MethodClasses, Result>): Result;
export function byClass<T, Result>(
  x: Tableau<T>,
  answers: Answers<TableauClasses<T>, Result>,
): Result;
export function byClass(
  x: Tableau<unknown>,
  answers: Answers<Record<MethodClass, never>, unknown>,
): unknown {
  return (answers[classOf(x)] ?? answers["runge-kutta"])(x as never);
}

interface Traits {
  /** As in "a Rosenbrock method". */
  family: string;
  /** Whether it has the stages of its `base`. Of any other class, `base` is only the linear part. */
  hasStagesOfBase: boolean;
}

const traits: Record<MethodClass, Traits> = {
  "runge-kutta": { family: "Runge-Kutta", hasStagesOfBase: true },
  imex: { family: "Runge-Kutta", hasStagesOfBase: true },
  rosenbrock: { family: "Rosenbrock", hasStagesOfBase: false },
};

export const familyOf = (x: Tableau<unknown>): string => traits[classOf(x)].family;

export function isRungeKutta(x: Method): x is RungeKuttaMethod;
export function isRungeKutta<T>(x: Tableau<T>): x is RungeKuttaTableau<T>;
export function isRungeKutta(x: Tableau<unknown>): boolean {
  return traits[classOf(x)].hasStagesOfBase;
}

export const isRosenbrock = (method: Method): method is RosenbrockMethod => !!method.rosenbrock;

/** For the library's entry points, whose callers may have no types. */
export function checkArguments(method: Method, options: object = {}): void {
  if (!Array.isArray(method?.base?.A) || !method.parameters) {
    throw new InputError("expected a method, as loadMethod or parseMethod gives it");
  }
  if (typeof options !== "object" || options === null) {
    throw new InputError("expected an object after the method");
  }
}

/** Refuses the other classes. `subject` is what was asked for, such as "a Shu-Osher form". */
export function checkRungeKutta(
  method: Method,
  subject: string,
  options?: object,
): asserts method is RungeKuttaMethod {
  checkArguments(method, options);
  if (isRungeKutta(method)) return;
  throw new InputError(
    `${subject} needs a Runge-Kutta method, and ${method.name} is a ${familyOf(method)} method`,
  );
}

/** The block that treats g by its values. A plain Runge-Kutta method is its own companion. */
export function companionOf<T>(tableau: Tableau<T>): WeightedBlock<T> {
  if (tableau.companion || isRungeKutta(tableau)) return tableau.companion ?? tableau.base;
  throw new InputError(
    `this needs a companion: a plain ${familyOf(tableau)} method takes more than values of g`,
  );
}

/** The method without its companion. It keeps its class. */
export function baseOf(method: RungeKuttaMethod): RungeKuttaMethod;
export function baseOf(method: RosenbrockMethod): RosenbrockMethod;
export function baseOf(method: Method): Method;
export function baseOf(method: Method): Method {
  if (!method.companion) return method;
  const { constants, tolerance, written, writtenConstants } = method;
  const alone = <T>(x: Tableau<T>): Tableau<T> => blocksOf({ ...x, companion: undefined });
  return {
    name: method.baseName ?? `base of ${method.name}`,
    ...alone(method),
    constants,
    parameters: parametersOf(alone(method)),
    tolerance,
    warnings: [],
    written: written && alone(written),
    writtenConstants,
  };
}

/** The method that advances with the embedded weights. A companion must have them too. */
export function embeddedOf<M extends Method>(method: M): M {
  const swapped = <T>({ A, c, bHat }: WeightedBlock<T>): Block<T> => ({ A, b: bHat!, c });
  const lower = <T>(x: Tableau<T>): Tableau<T> => ({
    base: swapped(x.base),
    companion: x.companion && swapped(x.companion),
    ...byClass<T, Partial<Tableau<T>>>(x, {
      "runge-kutta": () => ({ explicit: undefined }),
      rosenbrock: ({ rosenbrock }) => ({ rosenbrock: embeddedArrays(rosenbrock) }),
    }),
  });
  return { ...method, ...lower(method), written: method.written && lower(method.written) };
}

/** One part of an IMEX pair as a Runge-Kutta method of its own. */
export function partOf(method: Method, part: "implicit" | "explicit"): RungeKuttaMethod {
  const block = part === "implicit" ? "base" : "explicit";
  const base = method[block];
  if (!base || !method.explicit) throw new InputError(`${method.name} is not an IMEX pair`);
  const { constants, tolerance, written, writtenConstants } = method;
  return {
    name: `${part} part of ${method.baseName ?? method.name}`,
    base,
    constants,
    parameters: parametersOf({ base }),
    tolerance,
    warnings: [],
    written: written && { base: written[block]! },
    writtenConstants,
  };
}

export type Kind = "explicit" | "sdirk" | "esdirk" | "dirk" | "implicit" | "rosenbrock";

export const kindNames: Record<Kind, string> = {
  explicit: "explicit",
  sdirk: "SDIRK",
  esdirk: "ESDIRK",
  dirk: "DIRK",
  implicit: "fully implicit",
  rosenbrock: "Rosenbrock",
};

/** The structure of A for a Runge-Kutta method or an IMEX pair, and otherwise the class. */
export function kindOf(tableau: Tableau): Kind {
  const [tag, { A }] = [classOf(tableau), tableau.base];
  if (tag !== "runge-kutta" && tag !== "imex") return tag;
  if (!isLowerTriangular(exactField, A)) return "implicit";
  const diagonal = A.map((row, i) => row[i]);
  if (diagonal.every((entry) => entry.isZero())) return "explicit";
  const allEqual = (entries: Exact[]): boolean =>
    entries.every((entry) => entry.equals(entries[0]));
  if (allEqual(diagonal)) return "sdirk";
  return diagonal[0].isZero() && allEqual(diagonal.slice(1)) ? "esdirk" : "dirk";
}

/** Plain data that two methods share only if they are the same, for caches. */
export const cacheKeyOf = (method: Method): unknown => [
  method.name,
  method.tolerance,
  method.written,
  mapTableau(method, String),
];
