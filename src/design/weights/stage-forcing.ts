// The stage forcing G, with A12 = A G and b2ᵀ = bᵀG. A companion that has one is the base method
// with Σ_j G[i,j] g(t + c2[j] h) in place of g(t + c[i] h) in stage i.
import { type Exact, isConstant } from "../../algebra/exact.js";
import { solveSystem } from "../../algebra/matrices/elimination.js";
import { exactField as F } from "../../algebra/matrices/field.js";
import {
  apply,
  identity,
  type Matrix,
  multiply,
  stagePowers,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { ZERO } from "../../algebra/rationals/rational.js";
import {
  type Block,
  checkArguments,
  entriesOf,
  isRungeKutta,
  type Method,
} from "../../tableau/method.js";
import { withMoments } from "../moments.js";
import { companionDigits } from "./decimals.js";

/** G less that of the moment solution: absent where they are equal, and null where there is no G. */
type Departure = Matrix | undefined | null;

const departures = new WeakMap<Block, Departure>();

const plus = (X: Matrix, Y: Matrix): Exact[][] =>
  X.map((row, i) => row.map((x, j) => x.add(Y[i][j])));

const minus = (X: Matrix, Y: Matrix): Exact[][] =>
  X.map((row, i) => row.map((x, j) => x.sub(Y[i][j])));

const sizes = (X: Matrix): number[][] => X.map((row) => row.map((x) => Math.abs(x.toNumber())));

/** A solution of M X = Y, or null. */
function solved(M: Matrix, Y: Matrix): Matrix | null {
  const columns = transpose(Y).map((y) => solveSystem(M, y, M[0].length)?.particular);
  return columns.every((column) => column !== undefined) ? transpose(columns) : null;
}

const hasRepeats = (nodes: Vector): boolean =>
  nodes.some((x, j) => nodes.findIndex((y) => y.equals(x)) < j);

/**
 * Rows of weights on the stages, times the moment solution's G. Repeated nodes have no moment
 * solution. In its place, stage i takes g at node i where the nodes are the base's, and none if not.
 */
function byMoments({ base, companion }: Method, rows: Matrix): Exact[][] {
  const { c } = companion!;
  if (hasRepeats(c)) {
    const isOwn = c.length === base.c.length && c.every((x, j) => x.equals(base.c[j]));
    return rows.map((row) => (isOwn ? [...row] : c.map(() => ZERO)));
  }
  const stages = stagePowers(F, base.A);
  return withMoments(c, (k) => apply(F, rows, stages(k)));
}

function findDeparture(method: Method, companion: Block): Departure {
  const { base } = method;
  const n = companion.c.length;
  const weights = [...base.A, base.b];
  const moments = byMoments(method, weights);
  const gaps = [...companion.A, companion.b].map((row, i) =>
    row.map((x, j) => x.sub(moments[i][j])),
  );
  if (gaps.every((row) => row.every((gap) => gap.isZero()))) return undefined;
  const digits = companionDigits(method);
  if (digits === undefined || !entriesOf(method).every(isConstant)) return solved(weights, gaps);

  // In decimals, each equation may miss by the rounding of its terms.
  const G = byMoments(method, identity(F, base.b.length));
  const isSmall = (misses: Matrix, forcing: Matrix, share: number): boolean => {
    const [left, right] = [sizes(weights), sizes(transpose(forcing))];
    const terms = (i: number, j: number): number =>
      left[i].reduce((sum, x, k) => sum + x * right[j][k], 0);
    return sizes(misses).every((row, i) => row.every((miss, j) => miss <= share * terms(i, j)));
  };
  const unit = 10 ** (1 - digits);
  // A's rounding enters the moment solution through n powers of A.
  if (isSmall(gaps, G, Math.min(0.01, 10 * n * unit))) return undefined;
  const normal = transpose(weights);
  const fit = solved(multiply(F, normal, weights), multiply(F, normal, gaps))!;
  return isSmall(minus(gaps, multiply(F, weights, fit)), plus(G, fit), 10 * unit) ? fit : null;
}

function departureOf(method: Method, companion: Block): Departure {
  if (!departures.has(companion)) departures.set(companion, findDeparture(method, companion));
  return departures.get(companion);
}

/**
 * G, with a row for each stage and a column for each node, or null where the companion has none.
 * For the moment solution, G c2^k = k! A^k 1. Without a companion, a Runge-Kutta method has the
 * identity, and a Rosenbrock method has none, since it takes g′ too.
 */
export function stageForcing(method: Method): Matrix | null {
  checkArguments(method);
  const { base, companion } = method;
  if (!companion) return isRungeKutta(method) ? identity(F, base.b.length) : null;
  const departure = departureOf(method, companion);
  if (departure === null) return null;
  const G = byMoments(method, identity(F, base.b.length));
  return departure ? plus(G, departure) : G;
}

/** Rows of weights on the stages, times G. A companion without G takes the moment solution's. */
export function companionWeights(method: Method, rows: Matrix): Exact[][] {
  const carried = byMoments(method, rows);
  const departure = departureOf(method, method.companion!);
  return departure ? plus(carried, multiply(F, rows, departure)) : carried;
}
