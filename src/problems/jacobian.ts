import { at, InputError } from "../errors.js";
import { fromTriplets, indices, transpose, type SparseMatrix } from "../linear/sparse.js";
import { maxNorm, scatteredVector } from "../linear/vector.js";
import { toSparse } from "./check-arrays.js";
import type { Pattern } from "./problem.js";
import type { System } from "./system.js";

/** Without a pattern, finding one takes an evaluation of f for each unknown. */
export const MOST_UNKNOWNS_WITHOUT_PATTERN = 50_000;
/** Up to this size, a Jacobian without a pattern is taken as full. */
const FULL = 30;

function rowsOf({ size, rowStart, columns }: SparseMatrix): Int32Array {
  const rows = new Int32Array(columns.length);
  for (let i = 0; i < size; i++) rows.fill(i, rowStart[i], rowStart[i + 1]);
  return rows;
}

/** Four blocks of one pattern, as a matrix of twice the size. The values run by rows of blocks. */
function fourBlocks({ rows, columns }: Pattern, size: number, values: number[]): SparseMatrix {
  const moved = (list: ArrayLike<number>, blocks: number[]): number[] =>
    blocks.flatMap((block) => Array.from(list, (i) => i + block * size));
  const places = { rows: moved(rows, [0, 0, 1, 1]), columns: moved(columns, [0, 1, 0, 1]) };
  return fromTriplets({ size: 2 * size, ...places, values });
}

/** The real matrix that acts on real parts followed by imaginary parts as A acts on x. */
export function realForm(A: SparseMatrix): SparseMatrix {
  const re = Array.from(A.values);
  const im = A.imaginary ? Array.from(A.imaginary) : re.map(() => 0);
  const values = [re, im.map((x) => -x), im, re].flat();
  return fourBlocks({ rows: rowsOf(A), columns: A.columns }, A.size, values);
}

/** Groups of columns that share no row, by the greedy rule of Curtis, Powell and Reid. */
function colourColumns(A: SparseMatrix, byColumns = transpose(A)): number[][] {
  const colours = new Int32Array(A.size).fill(-1);
  const takenBy = new Int32Array(A.size).fill(-1);
  const groups: number[][] = [];
  for (let j = 0; j < A.size; j++) {
    for (let k = byColumns.rowStart[j]; k < byColumns.rowStart[j + 1]; k++) {
      const i = byColumns.columns[k];
      for (let m = A.rowStart[i]; m < A.rowStart[i + 1] && A.columns[m] < j; m++) {
        takenBy[colours[A.columns[m]]] = j;
      }
    }
    let colour = 0;
    while (takenBy[colour] === j) colour++;
    (groups[(colours[j] = colour)] ??= []).push(j);
  }
  return groups;
}

/** ∂f/∂y as a real matrix on flat vectors, so that a complex f need not be analytic. */
export class Jacobian {
  private coloured?: { matrix: SparseMatrix; places: SparseMatrix; groups: number[][] };
  private readonly moved: Float64Array;
  private readonly value: Float64Array;
  private readonly other: Float64Array;

  constructor(private readonly system: System) {
    [this.moved, this.value, this.other] = [system.vector(), system.vector(), system.vector()];
  }

  /** The next call may overwrite the result. */
  at(t: number, y: Float64Array): SparseMatrix {
    const { system } = this;
    const { jacobian } = system.problem;
    system.nonlinearCounts.jacobians++;
    if (!jacobian) return this.byDifferences(t, y);
    const matrix = at(`jacobian(${t}, y)`, () =>
      toSparse(jacobian(t, ...system.parts(y)), system.size),
    );
    if (system.complex) return realForm(matrix);
    if (!matrix.imaginary) return matrix;
    throw new InputError("jacobian: it is complex in a real problem; give y0 as { re, im }");
  }

  /** Forgets a pattern that was found by trial, since f may depend on more unknowns by now. */
  doubtPattern(): void {
    if (!this.system.problem.sparsity) this.coloured = undefined;
  }

  private byDifferences(t: number, y: Float64Array): SparseMatrix {
    const { system, moved, value, other } = this;
    if (!this.coloured) {
      const matrix = this.pattern(t, y);
      const places = transpose({
        ...matrix,
        values: Float64Array.from(indices(matrix.values.length)),
      });
      this.coloured = { matrix, places, groups: colourColumns(matrix, places) };
    }
    const { matrix, places, groups } = this.coloured;
    const floor = 1e-5 * maxNorm(y) || 1;
    system.nonlinear(t, y, value);
    moved.set(y);
    for (const group of groups) {
      for (const j of group) moved[j] += 2 ** -26 * Math.max(Math.abs(y[j]), floor);
      system.nonlinear(t, moved, other);
      for (const j of group) {
        for (let k = places.rowStart[j]; k < places.rowStart[j + 1]; k++) {
          const slope = (other[places.columns[k]] - value[places.columns[k]]) / (moved[j] - y[j]);
          matrix.values[places.values[k]] = Number.isFinite(slope) ? slope : 0;
        }
        moved[j] = y[j];
      }
    }
    return matrix;
  }

  private pattern(t: number, y: Float64Array): SparseMatrix {
    const { size, complex, problem } = this.system;
    const given = problem.sparsity;
    if (given && complex) return fourBlocks(given, size, Array(4 * given.rows.length).fill(0));
    const { rows, columns } = given ?? this.patternByTrial(t, y);
    return fromTriplets({ size: y.length, rows, columns, values: new Float64Array(rows.length) });
  }

  /** The entries of f that each unknown changes, at a point near y where no slope vanishes by chance. */
  private patternByTrial(t: number, y: Float64Array): Pattern {
    const { system, moved, value, other } = this;
    if (system.size > MOST_UNKNOWNS_WITHOUT_PATTERN) {
      throw new InputError(
        `with over ${MOST_UNKNOWNS_WITHOUT_PATTERN} unknowns, Newton's method needs ` +
          "the problem's jacobian or its sparsity",
      );
    }
    const [rows, columns]: number[][] = [[], []];
    const step = 1e-3 * (maxNorm(y) || 1);
    const full = y.length <= FULL;
    scatteredVector(y.length).forEach((x, i) => (moved[i] = y[i] + step * Math.abs(x)));
    if (!full) system.nonlinear(t, moved, value);
    for (let j = 0; j < y.length; j++) {
      const kept = moved[j];
      moved[j] += step;
      if (!full) system.nonlinear(t, moved, other);
      moved[j] = kept;
      for (let i = 0; i < y.length; i++) {
        if (!full && i !== j && (other[i] === value[i] || Object.is(other[i], value[i]))) continue;
        rows.push(i);
        columns.push(j);
      }
    }
    return { rows, columns };
  }
}
