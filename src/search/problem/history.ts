// A least A(α) angle for the base with the history correction: on the ray at that angle, no growth
// factor exceeds 1. By the maximum principle, none then does within the sector.
import { type Matrix, range } from "../../algebra/matrices/matrix.js";
import { characteristic } from "../../analysis/history/recurrence.js";
import { allRoots, rootsWithin } from "../../analysis/history/roots.js";
import { shiftMatrix } from "../../analysis/history/shifts.js";
import { type Complex, complexes, modulus } from "../../analysis/linear-behaviour/complex.js";
import type { Block } from "../../tableau/method.js";
import type { Circuit, Smooth, Wire } from "../calculus/circuit.js";
import { type Constraint, nonNegative } from "./constraint.js";

const { add, mul, div, zero, one } = complexes;

/** Values of |z| on the ray. The factors change fastest between 1 and 30. */
const DISTANCES = [...range(30).map((k) => 0.7 * 1.15 ** k), 60, 100, 200, 600, 1e4];

/** The ray lies this share of the way from the angle to 90°, for what happens between the samples. */
const EXTRA = 0.1;

/** Growth factors below this are of no concern, and are not computed. */
const SMALL = 0.8;

/** −log of the largest |ζ| with Σ x[j·width + m] z^m ζ^j = 0, and dζ = −z^m ζ^j dx / (∂Φ/∂ζ). */
function damping(z: Complex, width: number): Smooth {
  const powers = range(width - 1).reduce((list) => [...list, mul(list.at(-1)!, z)], [one]);
  const dominant = (x: Float64Array): { p: Complex[]; root?: Complex } => {
    const p = range(x.length / width).map((j): Complex => {
      let [re, im] = [0, 0];
      for (let m = 0; m < width; m++) {
        re += x[j * width + m] * powers[m][0];
        im += x[j * width + m] * powers[m][1];
      }
      return [re, im];
    });
    if (rootsWithin(p, SMALL)) return { p };
    return { p, root: allRoots(p).reduce((u, v) => (modulus(v) > modulus(u) ? v : u)) };
  };
  let last: ReturnType<typeof dominant>;
  return {
    value: (x) => -Math.log(modulus((last = dominant(x)).root ?? [SMALL, 0])),
    gradient(x) {
      const { p, root } = last;
      if (!root) return x.fill(0);
      const roots = p.slice(1).reduce((list) => [...list, mul(list.at(-1)!, root)], [one]);
      const slope = p.reduce((sum, c, j) => add(sum, mul([j, 0], mul(c, roots[j]))), zero);
      const shares = roots.map((power) => div(power, slope));
      return x.map((_, k) => mul(shares[Math.floor(k / width)], powers[k % width])[0]);
    },
  };
}

export function historyConstraints(
  F: Circuit,
  base: Block<Wire>,
  defects: Matrix<Wire>,
  angle: number,
): Constraint[] {
  const Phi = characteristic(F, base, shiftMatrix(F, defects));
  const radians = ((angle + Math.min(0.1, EXTRA * (90 - angle))) * Math.PI) / 180;
  const onRay = (size: number): Complex => [-size * Math.cos(radians), size * Math.sin(radians)];
  return nonNegative(
    `a history angle of ${angle}°`,
    DISTANCES.map((size) => F.smooth(damping(onRay(size), Phi[0].length), Phi.flat())),
  );
}
