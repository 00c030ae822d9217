// Many matrices become symmetric when their columns are scaled: those of a nonlinear diffusion
// Δφ(u), of a lumped mass matrix, or of polar coordinates. They too can be factored as LDLᵀ.
import type { SparseMatrix } from "../sparse.js";
import type { Factorization } from "./lu.js";

/** Rounding piles up along a path of the graph. The trial system has the last word. */
const MOST_MISMATCH = 1e-11;

/** For each entry, the place of its mirror image. Nothing if the pattern is not symmetric. */
export function mirrorsOf({ size, rowStart, columns }: SparseMatrix): Int32Array | undefined {
  const [next, mirrors] = [rowStart.slice(), new Int32Array(columns.length)];
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      if (next[j] >= rowStart[j + 1] || columns[next[j]] !== i) return undefined;
      mirrors[k] = next[j]++;
    }
  }
  return mirrors;
}

/** Positive s with a_ij s_j = a_ji s_i, by a breadth-first search. Nothing if there are none. */
function symmetricScales(A: SparseMatrix, mirrors: Int32Array): Float64Array | undefined {
  const { size, rowStart, columns, values: re, imaginary: im } = A;
  const [scales, queue] = [new Float64Array(size), new Int32Array(size)];
  for (let root = 0, done = 0, end = 0; root < size; root++) {
    if (scales[root] > 0) continue;
    for (scales[(queue[end++] = root)] = 1; done < end; done++) {
      const i = queue[done];
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const j = columns[k];
        const m = mirrors[k];
        const own = Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0);
        if (scales[j] === 0) {
          const other = Math.abs(re[m]) + (im ? Math.abs(im[m]) : 0);
          if (own === 0 && other === 0) continue;
          scales[(queue[end++] = j)] = (scales[i] * other) / own;
          if (!(scales[j] > 1e-100 && scales[j] < 1e100)) return undefined;
        }
        let gap = Math.abs(re[k] * scales[j] - re[m] * scales[i]);
        if (im) gap += Math.abs(im[k] * scales[j] - im[m] * scales[i]);
        if (!(gap <= MOST_MISMATCH * own * scales[j])) return undefined;
      }
    }
  }
  return scales;
}

/** Whether scaling its columns makes A real and symmetric, so that its eigenvalues are real. */
export function isSymmetrizable(A: SparseMatrix): boolean {
  const mirrors = !A.imaginary && mirrorsOf(A);
  return !!mirrors && !!symmetricScales(A, mirrors);
}

/** The factors of A from those of a symmetric A S, where S is diagonal. */
export function factorSymmetrized(
  A: SparseMatrix,
  mirrors: Int32Array,
  factorSymmetric: (B: SparseMatrix) => Factorization | undefined,
): Factorization | undefined {
  const scales = symmetricScales(A, mirrors);
  if (!scales) return undefined;
  const { size, columns } = A;
  const scaled = (values: Float64Array): Float64Array => {
    const result = new Float64Array(values.length);
    for (let k = 0; k < values.length; k++) result[k] = values[k] * scales[columns[k]];
    return result;
  };
  const imaginary = A.imaginary && scaled(A.imaginary);
  const factors = factorSymmetric({ ...A, values: scaled(A.values), imaginary });
  if (!factors) return undefined;
  const scale = (x: Float64Array): void => {
    for (let part = 0; part < x.length; part += size)
      for (let i = 0; i < size; i++) x[part + i] *= scales[i];
  };
  return {
    ...factors,
    solve: (x) => (factors.solve(x), scale(x)),
    solveBoth: (x, y) => (factors.solveBoth!(x, y), scale(x), scale(y)),
  };
}
