// Eigenvalues of an operator that is known by its products: Arnoldi's method, then QR.
import type { Complex } from "../algebra/matrices/complex.js";
import { MathError } from "../errors.js";
import { seededRandom } from "../random.js";
import { addScaled, dot } from "./vector.js";

/** out = L x */
export type Operator = (x: Float64Array, out: Float64Array) => void;

/**
 * The Hessenberg matrix of so many Arnoldi steps. With as many steps as there are unknowns it is
 * the operator itself, in a basis that is orthonormal for xᵀM y. M is the identity if absent.
 */
export function arnoldi(
  apply: Operator,
  size: number,
  steps: number,
  M?: Operator,
): { H: Float64Array[]; basis: Float64Array[] } {
  const random = seededRandom(1);
  const basis: Float64Array[] = [];
  const H = Array.from({ length: steps }, () => new Float64Array(steps));
  const spare = new Float64Array(M ? size : 0);
  const weighted = (x: Float64Array): Float64Array => (M ? (M(x, spare), spare) : x);
  const norm = (x: Float64Array): number => Math.sqrt(dot(x, weighted(x)));
  // Two passes of Gram and Schmidt's process keep the basis orthogonal to rounding.
  const orthogonalize = (x: Float64Array, column?: number): void => {
    for (let pass = 0; pass < 2; pass++) {
      const y = weighted(x);
      basis
        .map((q) => dot(q, y))
        .forEach((along, i) => {
          addScaled(x, -along, basis[i]);
          if (column !== undefined) H[i][column] += along;
        });
    }
  };
  let next: Float64Array | undefined;
  for (let j = 0; j < steps; j++) {
    // At the start, and where the basis spans an invariant subspace, any new direction serves.
    if (!next) orthogonalize((next = Float64Array.from({ length: size }, () => random() - 0.5)));
    const length = norm(next);
    basis.push(next.map((x) => x / length));
    apply(basis[j], (next = new Float64Array(size)));
    const before = norm(next);
    orthogonalize(next, j);
    const after = norm(next);
    if (after <= 1e-14 * before) next = undefined;
    else if (j + 1 < steps) H[j + 1][j] = after;
  }
  return { H, basis };
}

/** The eigenvalues of a real Hessenberg matrix, by Francis's QR steps. */
export function hessenbergEigenvalues(given: Float64Array[]): Complex[] {
  const H = given.map((row) => row.slice());
  const found: [number, number][] = [];
  const negligible = Number.EPSILON * H.reduce((sum, row) => Math.hypot(sum, ...row), 0);
  for (let high = H.length - 1, sweeps = 0; high >= 0;) {
    let low = high;
    while (low > 0 && Math.abs(H[low][low - 1]) > negligible) low--;
    if (low > 0) H[low][low - 1] = 0;
    if (high - low < 2) {
      const [a, d] = [H[low][low], H[high][high]];
      const square = ((a - d) / 2) ** 2 + H[low][high] * H[high][low];
      const [mean, root] = [(a + d) / 2, Math.sqrt(Math.abs(square))];
      if (low === high) found.push([a, 0]);
      else if (square < 0) found.push([mean, root], [mean, -root]);
      else found.push([mean + root, 0], [mean - root, 0]);
      [high, sweeps] = [low - 1, 0];
    } else if (++sweeps > 1000) {
      throw new MathError("the eigenvalues could not be computed");
    } else {
      // Every tenth sweep takes other shifts, to break a cycle.
      sweep(H, low, high, sweeps % 10 === 0 ? Math.abs(H[high][high - 1]) : 0);
    }
  }
  return found;
}

/** One step on rows `low` to `high`, shifted by the eigenvalues of the last 2 × 2 block. */
function sweep(H: Float64Array[], low: number, high: number, nudge: number): void {
  const [p, q] = [H[high - 1][high - 1], H[high][high]].map((x) => H[low][low] - x - nudge);
  const below = H[low + 1][low];
  let x = p * q - H[high - 1][high] * H[high][high - 1] + H[low][low + 1] * below;
  let y = below * (p + q + H[low + 1][low + 1] - H[low][low]);
  let z = below * H[low + 2][low + 1];
  for (let k = low; k < high; k++) {
    // The last reflection has two rows. It then has z = 0, and a third row that it leaves alone.
    const third = Math.min(k + 2, high);
    if (k > low) [x, y, z] = [H[k][k - 1], H[k + 1][k - 1], k + 2 > high ? 0 : H[third][k - 1]];
    x += (x < 0 ? -1 : 1) * Math.hypot(x, y, z);
    const length = Math.hypot(x, y, z) / Math.SQRT2;
    if (length === 0) continue;
    const [u, v, w] = [x / length, y / length, z / length];
    const [first, second, last] = [H[k], H[k + 1], H[third]];
    for (let j = Math.max(low, k - 1); j <= high; j++) {
      const along = u * first[j] + v * second[j] + w * last[j];
      first[j] -= along * u;
      second[j] -= along * v;
      last[j] -= along * w;
    }
    if (k > low) second[k - 1] = last[k - 1] = 0;
    for (let i = low; i <= Math.min(k + 3, high); i++) {
      const row = H[i];
      const along = u * row[k] + v * row[k + 1] + w * row[third];
      row[k] -= along * u;
      row[k + 1] -= along * v;
      row[third] -= along * w;
    }
  }
}
