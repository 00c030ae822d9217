// A least angle for the history correction. On samples of the ray at that angle, no growth factor
// exceeds 1. By the maximum principle, none then does within the sector.
import { range } from "../../algebra/matrices/matrix.js";
import { rational } from "../../algebra/rationals/rational.js";
import { defectsOf } from "../../analysis/history/correction.js";
import { characteristic } from "../../analysis/history/recurrence.js";
import { shiftMatrix } from "../../analysis/history/shifts.js";
import type { Tableau } from "../../tableau/method.js";
import type { Circuit, Smooth, Wire } from "../calculus/circuit.js";
import { type Constraint, nonNegative } from "./constraint.js";

/** Values of |z| on the ray. The growth factors change fastest between 1 and 50, where they are in geometric order. */
const [NEAR, FAR] = [range(25).map((k) => 0.65 * 1.2 ** k), [80, 150, 400, 1e4]];

/** A peak between two of those is caught by the cubic through four, at its quarters. */
const CUBIC = [
  [-7, 105, 35, -5],
  [-8, 72, 72, -8],
  [-5, 35, 105, -7],
].map((row) => row.map((x) => rational(x, 128)));

/** The ray lies this share of the way from the angle to 90°, for what happens between the samples. */
const EXTRA = 0.2;

const MOST_SWEEPS = 50;

/**
 * −log of the largest |ζ| with Φ = Σ x[j·width + m] z^m ζ^j = 0. A search spends most of its time
 * here, so complex numbers are pairs of arrays, and nothing is allocated.
 */
function damping(size: number, angle: number, width: number, degree: number): Smooth {
  const zRe = Float64Array.from(range(width), (m) => size ** m * Math.cos(m * angle));
  const zIm = Float64Array.from(range(width), (m) => size ** m * Math.sin(m * angle));
  const [pRe, pIm, re, im] = range(4).map(() => new Float64Array(degree + 1));
  const gradient = new Float64Array(width * (degree + 1));
  let largest = 0;

  /** One step of Weierstrass's method for each root. Gives the sum of their squared lengths. */
  const sweep = (): number => {
    let moved = 0;
    for (let i = 0; i < degree; i++) {
      const x = re[i];
      const y = im[i];
      // u = Φ(ζ_i), and v is the leading coefficient times the product of ζ_i − ζ_k.
      let uRe = pRe[degree];
      let uIm = pIm[degree];
      let vRe = uRe;
      let vIm = uIm;
      for (let k = degree - 1; k >= 0; k--) {
        const u = uRe * x - uIm * y + pRe[k];
        uIm = uRe * y + uIm * x + pIm[k];
        uRe = u;
        if (k === i) continue;
        const v = vRe * (x - re[k]) - vIm * (y - im[k]);
        vIm = vRe * (y - im[k]) + vIm * (x - re[k]);
        vRe = v;
      }
      const norm = vRe * vRe + vIm * vIm;
      re[i] -= (uRe * vRe + uIm * vIm) / norm;
      im[i] -= (uIm * vRe - uRe * vIm) / norm;
      moved += (uRe * uRe + uIm * uIm) / norm;
    }
    return moved;
  };

  return {
    cost: 120 * degree ** 2,
    value(x) {
      for (let j = 0; j <= degree; j++) {
        pRe[j] = pIm[j] = 0;
        for (let m = 0; m < width; m++) {
          pRe[j] += x[j * width + m] * zRe[m];
          pIm[j] += x[j * width + m] * zIm[m];
        }
        re[j] = j ? 0.4 * re[j - 1] - 0.8 * im[j - 1] : 0.9;
        im[j] = j ? 0.8 * re[j - 1] + 0.4 * im[j - 1] : 0.1;
      }
      for (let count = 0; count < MOST_SWEEPS && sweep() > 1e-16;) count++;
      const square = (i: number): number => re[i] * re[i] + im[i] * im[i];
      largest = 0;
      for (let i = 1; i < degree; i++) if (square(i) > square(largest)) largest = i;
      return -Math.log(square(largest)) / 2;
    },
    // −d log|ζ| = Re(z^m ζ^j / (ζ ∂Φ/∂ζ)) dx
    gradient() {
      const [x, y] = [re[largest], im[largest]];
      let [dRe, dIm] = [0, 0];
      for (let j = degree; j >= 0; j--) {
        [dRe, dIm] = [dRe * x - dIm * y + j * pRe[j], dRe * y + dIm * x + j * pIm[j]];
      }
      let [wRe, wIm] = [dRe / (dRe * dRe + dIm * dIm), -dIm / (dRe * dRe + dIm * dIm)];
      for (let j = 0; j <= degree; j++) {
        for (let m = 0; m < width; m++) gradient[j * width + m] = wRe * zRe[m] - wIm * zIm[m];
        [wRe, wIm] = [wRe * x - wIm * y, wRe * y + wIm * x];
      }
      return gradient;
    },
  };
}

export function historyConstraints(
  F: Circuit,
  tableau: Tableau<Wire>,
  degree: number,
  angle: number,
): Constraint[] {
  const Phi = characteristic(F, tableau.base, shiftMatrix(F, defectsOf(F, tableau, degree)));
  const argument = Math.PI * (1 - (angle + Math.min(0.2, EXTRA * (90 - angle))) / 180);
  const at = (size: number): Wire =>
    F.smooth(damping(size, argument, Phi[0].length, Phi.length - 1), Phi.flat());
  const near = NEAR.map(at);
  const between = range(near.length - 3).flatMap((k) =>
    CUBIC.map((weights) => F.dot(weights.map(F.from), near.slice(k, k + 4))),
  );
  return nonNegative(`a history angle of ${angle}°`, [...near, ...between, ...FAR.map(at)]);
}
