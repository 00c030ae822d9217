// The objectives. Each is the logarithm of a figure, so that its changes are relative ones.
import { range } from "../../algebra/matrices/matrix.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { InputError } from "../../errors.js";
import { type Block, entriesOf, mapTableau, type Tableau } from "../../tableau/method.js";
import { type Circuit, isFixed, type Smooth, type Wire } from "../calculus/circuit.js";
import { type Constraint, nonNegative } from "./constraint.js";
import type { ObjectiveFunction } from "./wish.js";

/** The unknown for an SSP coefficient or a stability interval. No parameter can have this name. */
export const RADIUS = "(radius)";

/** Good methods have error norms near 1/(p + 1)!. A thousandth of that is as good as the next order. */
export const negligibleError = (order: number): number => 1e-3 / Number(factorial(order + 1));

/** factor · log(x + floor) */
export const logarithm = (F: Circuit, x: Wire, factor: number, floor = 0): Wire =>
  F.smooth(
    {
      value: ([y]) => factor * Math.log(y + floor),
      gradient: ([y]) => [factor / (y + floor)],
      hessian: ([y]) => [-factor / (y + floor) ** 2],
    },
    [x],
  );

/**
 * Kraaijevanger's conditions for an SSP coefficient r. With K = [A 0; bᵀ 0], no entry of
 * (I + rK)⁻¹ rK or of (I + rK)⁻¹ 1 is negative.
 */
export function sspConstraints(F: Circuit, { A, b }: Block<Wire>): Constraint[] {
  const r = F.unknown(RADIUS);
  const K = [...A, b].map((row) => row.map((x) => F.mul(r, x)));
  const s = b.length;
  // Gaussian elimination on [I + rK | rK, 1]. Where the conditions hold, it needs no exchange of rows.
  const rows = K.map((row, i) => [
    ...row.map((x, j) => (i === j ? F.add(F.one, x) : x)),
    ...row,
    F.one,
  ]);
  const done: Wire[][] = [];
  const reduced = (row: Wire[], by: number[]): Wire[] => {
    const factors: Wire[] = [];
    const entry = (j: number): Wire =>
      F.sub(
        row[j],
        F.dot(
          factors,
          factors.map((_, k) => done[by[k]][j]),
        ),
      );
    for (const j of by) factors.push(entry(j));
    return row.map((_, j) => (by.includes(j) ? F.zero : entry(j)));
  };
  rows.forEach((given, i) => {
    const row = reduced(given, range(i));
    done.push(i < s ? row.map((x, j) => (j === i ? F.one : F.div(x, row[i]))) : row);
  });
  for (const i of range(s).reverse()) done[i] = reduced(done[i], range(s).slice(i + 1));
  return nonNegative(
    "a positive SSP coefficient",
    done.flatMap((row) => row.slice(s)),
  );
}

/** The user's function, with derivatives by central differences. */
export function userObjective(
  F: Circuit,
  tableau: Tableau<Wire>,
  objective: ObjectiveFunction,
): Wire {
  const inputs = [
    ...new Map(
      entriesOf(tableau)
        .filter((x) => !isFixed(x))
        .map((x) => [F.gateOf(x), x]),
    ),
  ];
  const places = new Map(inputs.map(([gate], k) => [gate, k]));
  const sources = mapTableau(tableau, (x) =>
    isFixed(x) ? { constant: x.constant.toNumber() } : { place: places.get(F.gateOf(x))! },
  );
  const value = (x: Float64Array): number => {
    const result = objective(mapTableau(sources, (source) => source.constant ?? x[source.place]));
    if (typeof result !== "number") throw new InputError("the objective must return a number");
    return result;
  };
  const moved = (x: Float64Array, k: number, step: number): Float64Array => x.with(k, x[k] + step);
  const [short, long] = [2 ** -18, 2 ** -13];
  const apply: Smooth = {
    // The differences take n²/2 values, each with a copy of the tableau.
    cost: 20 * inputs.length ** 3,
    value,
    gradient: (x) =>
      x.map((_, k) => (value(moved(x, k, short)) - value(moved(x, k, -short))) / (2 * short)),
    hessian(x) {
      const [n, centre] = [x.length, value(x)];
      const beside = x.map((_, k) => value(moved(x, k, long)));
      const H = new Float64Array(n * n);
      for (const k of range(n)) {
        for (const l of range(k + 1)) {
          const corner = value(moved(moved(x, k, long), l, long));
          H[k * n + l] = H[l * n + k] = (corner - beside[k] - beside[l] + centre) / long ** 2;
        }
      }
      return H;
    },
  };
  // asinh is the logarithm for large values of either sign, and is smooth through zero.
  const compressed: Smooth = {
    value: ([y]) => Math.asinh(y / USER_UNIT),
    gradient: ([y]) => [1 / Math.hypot(y, USER_UNIT)],
    hessian: ([y]) => [-y / Math.hypot(y, USER_UNIT) ** 3],
  };
  return F.smooth(compressed, [
    F.smooth(
      apply,
      inputs.map(([, x]) => x),
    ),
  ]);
}

/** Below this, changes of the user's objective are absolute ones. */
export const USER_UNIT = 1e-6;
