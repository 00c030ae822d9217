// A solution to many digits, with Krawczyk's proof that an exact one lies near it. For a box X about
// x, and any matrix Y, if x − Y f(x) + (I − Y f′(X))(X − x) lies inside X, then f has a zero in X
// (Moore, Kearfott and Cloud, Introduction to Interval Analysis, chapter 8).
import type { Exact } from "../../algebra/exact.js";
import { apply, multiply, transpose } from "../../algebra/matrices/matrix.js";
import { fromDouble } from "../../algebra/rationals/rational.js";
import { inverseInDoubles } from "../../tableau/rounding/inverse.js";
import type { Circuit, Wire } from "../calculus/circuit.js";
import { independent } from "./independent.js";
import {
  BITS,
  type Dual,
  duals,
  type Interval,
  intervals as I,
  point,
  reachOf,
} from "./intervals.js";

/** The radius of the box is 2⁻²⁰⁰, about 6·10⁻⁶¹. */
const RADIUS = 1n << BigInt(BITS - 200);
const CONVERGED = RADIUS >> 16n;

export interface Enclosure {
  /** Of any wires, over the whole box. */
  valuesOf(wires: readonly Wire[]): Interval[];
  /** How many equations are proved to have a common solution in the box. */
  proved: number;
}

const asNumber = ({ middle }: Interval): number => Number(middle) / 2 ** BITS;

/**
 * Solves the equations for the unknowns of `guess`, with the others at their `known` values. Nothing
 * where Newton's method finds no point at which all of them vanish to about 50 digits.
 */
export function enclose(
  circuit: Circuit,
  equations: readonly Wire[],
  known: ReadonlyMap<string, Exact>,
  guess: ReadonlyMap<string, number>,
): Enclosure | undefined {
  const names = [...guess.keys()];
  let x = [...guess.values()].map((value) => point(fromDouble(value).scaled(BITS)));
  const valueIn =
    (box: Interval[]) =>
    (name: string): Interval =>
      box[names.indexOf(name)] ?? (known.has(name) ? I.from(known.get(name)!) : I.zero);
  const jacobian = (wires: readonly Wire[], box: Interval[]): Interval[][] =>
    transpose(
      names.map((along) => {
        const seeded = (name: string): Dual<Interval> => [
          valueIn(box)(name),
          name === along ? I.one : I.zero,
        ];
        return circuit.run(duals(I), wires, seeded).map(([, slope]) => slope);
      }),
    );
  const rows = jacobian(equations, x).map((row) => row.map(asNumber));
  const chosen = independent(rows, [0.3, 1e-2, 1e-4, 1e-6, 1e-9]).slice(0, names.length);
  const inverse = chosen.length === names.length && inverseInDoubles(chosen.map((i) => rows[i]));
  if (!inverse) return undefined;
  const square = chosen.map((i) => equations[i]);
  const Y = inverse.map((row) => row.map((entry) => point(fromDouble(entry).scaled(BITS))));

  const newtonStep = (): Interval[] => apply(I, Y, circuit.run(I, square, valueIn(x)));
  let step = newtonStep();
  for (let count = 0; step.some((d) => reachOf(d) > CONVERGED); count++, step = newtonStep()) {
    if (count === 100 || step.some((d) => asNumber(d) ** 2 > 1e-6)) return undefined;
    x = x.map(({ middle }, k) => point(middle - step[k].middle));
  }
  const box = x.map(({ middle }) => ({ middle, radius: RADIUS }));
  if (circuit.run(I, equations, valueIn(x)).some((r) => reachOf(r) > RADIUS << 34n))
    return undefined;

  const offsets = box.map(() => ({ middle: 0n, radius: RADIUS }));
  const isInside = multiply(I, Y, jacobian(square, box)).every((row, i) => {
    const gaps = row.map((entry, j) => I.sub(i === j ? I.one : I.zero, entry));
    return reachOf(I.sub(I.dot(gaps, offsets), step[i])) < RADIUS;
  });
  return {
    valuesOf: (wires) => circuit.run(I, wires, valueIn(box)),
    proved: isInside ? square.length : 0,
  };
}
