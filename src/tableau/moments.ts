// The moments of a tableau: all that the order conditions see of its forcing coefficients.
import { exactField, type Field } from "../algebra/matrices/field.js";
import { factorial } from "../algebra/rationals/integer.js";
import {
  apply,
  entryPowers,
  type Matrix,
  range,
  stagePowers,
  type Vector,
} from "../algebra/matrices/matrix.js";
import { rational } from "../algebra/rationals/rational.js";
import type { Tableau } from "./method.js";
import { stageNodes } from "./stages.js";

/** What the stages and the step make of g = t^k. */
export interface Moments<T> {
  stages(k: number): Vector<T>;
  step(k: number): T;
}

/** How a method takes g: the stages get A times some samples of g, and the step b times them. */
export interface Forcing<T> {
  A: Matrix<T>;
  b: Vector<T>;
  /** The samples of g = t^k. For a companion they are c2^k. */
  powers(k: number): Vector<T>;
}

/** Stage i of a plain Rosenbrock method samples g(α_i) + γ_i g′(0), where α_i + γ_i = c_i. */
export function forcingOf<T>(F: Field<T>, tableau: Tableau<T>): Forcing<T> {
  const { A, b, c } = tableau.companion ?? tableau.base;
  const powers = entryPowers(F, tableau.companion ? c : stageNodes(F, tableau));
  return { A, b, powers: (k) => (k === 1 ? c : powers(k)) };
}

/** The times in a step at which g is evaluated, in units of h. */
export const forcingNodes = (tableau: Tableau): Vector =>
  tableau.companion?.c ?? stageNodes(exactField, tableau);

/** A12 c2^k and b2·c2^k */
export function ownMoments<T>(F: Field<T>, tableau: Tableau<T>): Moments<T> {
  const { A, b, powers } = forcingOf(F, tableau);
  return { stages: (k) => apply(F, A, powers(k)), step: (k) => F.dot(b, powers(k)) };
}

/** k! A^(k+1) 1 and k! bᵀA^k 1, which is what the moment solution makes them. */
export function baseMoments<T>(F: Field<T>, { base: { A, b } }: Tableau<T>): Moments<T> {
  const powers = stagePowers(F, A);
  const scaled = (x: T, k: number): T => F.mul(x, F.from(rational(factorial(k))));
  return {
    stages: (k) => powers(k + 1).map((x) => scaled(x, k)),
    step: (k) => scaled(F.dot(b, powers(k)), k),
  };
}

/**
 * The tableau's own moments. A companion is computed from its base, so `spread` adds the base's
 * rounding to its own.
 */
export function roundedMoments<T>(
  F: Field<T>,
  tableau: Tableau<T>,
  spread?: (x: T) => T,
): Moments<T> {
  const own = ownMoments(F, tableau);
  if (!tableau.companion || !spread) return own;
  const base = baseMoments(F, tableau);
  const [stages, steps]: [Vector<T>[], T[]] = [[], []];
  return {
    stages(k) {
      if (stages[k]) return stages[k];
      const extra = base.stages(k).map((x) => spread(x));
      return (stages[k] = own.stages(k).map((x, i) => F.add(x, extra[i])));
    },
    step: (k) => (steps[k] ??= F.add(own.step(k), spread(base.step(k)))),
  };
}

/** Whether the moments that enter trees of up to so many vertices are exactly the base's. */
export function hasBaseMoments(tableau: Tableau, order: number): boolean {
  const [own, base] = [ownMoments(exactField, tableau), baseMoments(exactField, tableau)];
  return range(order).every((k) => {
    if (!own.step(k).equals(base.step(k))) return false;
    const wanted = base.stages(k);
    return k === order - 1 || own.stages(k).every((x, i) => x.equals(wanted[i]));
  });
}
