// The numerical range {x*Hx : ‖x‖ = 1} of a small real matrix.
import type { Complex } from "../algebra/matrices/complex.js";
import { arnoldi, type Operator } from "./eigenvalues.js";
import { addScaled, dot } from "./vector.js";

const ANGLES = 32;
const LANCZOS_STEPS = 40;

const columnsOf = (H: Float64Array[]): Float64Array[] =>
  H.map((_, j) => Float64Array.from(H, (row) => row[j]));

const frobenius = (H: Float64Array[]): number =>
  Math.sqrt(H.reduce((sum, row) => sum + dot(row, row), 0));

/** Whether HᵀH = HHᵀ, to rounding. */
export function isNormal(H: Float64Array[]): boolean {
  const columns = columnsOf(H);
  const rounding = 1e-10 * frobenius(H) ** 2;
  return H.every((x, i) =>
    H.every((y, j) => j > i || Math.abs(dot(x, y) - dot(columns[i], columns[j])) <= rounding),
  );
}

/** X² / scale, for a symmetric X. */
function squared(X: Float64Array[], scale: number): Float64Array[] {
  const square = X.map((row) => row.slice());
  for (let i = 0; i < X.length; i++) {
    for (let j = 0; j <= i; j++) square[i][j] = square[j][i] = dot(X[i], X[j]) / scale;
  }
  return square;
}

/** An eigenvector for the largest eigenvalue of a symmetric operator, as Lanczos's method finds it. */
function topVector(apply: Operator, size: number): Float64Array {
  const { H, basis } = arnoldi(apply, size, Math.min(size, LANCZOS_STEPS));
  // H is shifted to be positive, and squared until its top eigenvector is all that is left.
  const shift = 2 * frobenius(H) || 1;
  let power: Float64Array[] = H.map((row, i) =>
    row.map((x, j) => (x + H[j][i]) / 2 + (i === j ? shift : 0)),
  );
  for (let k = 0; k < 30; k++) {
    const scale = frobenius(power) ** 2;
    // A positive matrix has rank 1 where its trace is its norm.
    if (power.reduce((trace, row, i) => trace + row[i], 0) ** 2 < (1 + 1e-12) * scale) break;
    power = squared(power, scale);
  }
  const longest = power.reduce((x, y) => (dot(x, x) < dot(y, y) ? y : x));
  const vector = new Float64Array(size);
  basis.forEach((q, i) => addScaled(vector, longest[i], q));
  return vector;
}

/** Points on the upper half of its edge, from right to left. */
export function numericalRange(H: Float64Array[]): Complex[] {
  const [n, columns] = [H.length, columnsOf(H)];
  // H = S + K, with S symmetric and K skew. A complex vector is u + iv.
  const [S, K] = [1, -1].map((sign) =>
    H.map((row, i) => row.map((x, j) => (x + sign * columns[i][j]) / 2)),
  );
  const parts = (x: Float64Array): Float64Array[] => [x.subarray(0, n), x.subarray(n)];
  const form = (X: Float64Array[], x: Float64Array, y: Float64Array): number =>
    X.reduce((sum, row, i) => sum + x[i] * dot(row, y), 0);
  return Array.from({ length: ANGLES + 1 }, (_, k) => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((k * Math.PI) / ANGLES));
    // The point furthest in the direction θ comes from the Hermitian part of e^(−iθ) H.
    const x = topVector((y, out) => {
      const [u, v] = parts(y);
      for (let i = 0; i < n; i++) {
        out[i] = cos * dot(S[i], u) + sin * dot(K[i], v);
        out[n + i] = cos * dot(S[i], v) - sin * dot(K[i], u);
      }
    }, 2 * n);
    const [[u, v], square] = [parts(x), dot(x, x)];
    return [(form(S, u, u) + form(S, v, v)) / square, (2 * form(K, u, v)) / square];
  });
}
