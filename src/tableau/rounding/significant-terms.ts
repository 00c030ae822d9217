// The behaviour at infinity of a function of a rounded tableau. Where the leading terms of its
// numerator should cancel, rounding leaves small ones, such as R(∞) = 10⁻¹⁷. A term is dropped
// only if it vanishes within rounding. One that is undecided stays, and the result says so.
import { RationalFunction } from "../../algebra/formulas/rational-function.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import {
  isLowerTriangular,
  iterates,
  transpose,
  type Vector,
} from "../../algebra/matrices/matrix.js";
import { Polynomial } from "../../algebra/polynomials/polynomial.js";
import { factorial } from "../../algebra/rationals/integer.js";
import { determinantOf } from "../determinant.js";
import type { Tableau } from "../method.js";
import { inverseInDoubles, solverNear } from "./inverse.js";
import { type ZeroTest, type Radius } from "./zero-test.js";
import {
  type Accuracy,
  accuracyOf,
  doubtOf,
  PROVED,
  type Undecided,
  type Verdict,
  weakest,
} from "./verdict.js";

/** A claim about infinity holds within rounding only if the entries as typed bear it out to this |z|. */
export const FAR = 1e10;

/** α(z) + bᵀ(I − zA)⁻¹ β(z), by the coefficients of α and β. R, W_k and W̃_k all have this form. */
export interface Form<T> {
  alpha: readonly T[];
  beta: readonly (Vector<T> | undefined)[];
}

/** A family of such functions, written once for any field. */
export type Forms = <T>(F: Field<T>, tableau: Tableau<T>) => (index: number) => Form<T>;

export interface Significant extends Accuracy {
  function: RationalFunction;
  /** The digits do not decide whether the leading term of the numerator or denominator is zero. */
  undecided?: Undecided;
}

/** Whether rounding is to be allowed for. A formula has no size to set against it. */
export const isRounded = (zeroTest: ZeroTest): boolean =>
  zeroTest.method.parameters.length === 0 && zeroTest.isLenient;

/** The coefficient of z^power, where rows(n) is that of z^n in bᵀ(I − zA)⁻¹. */
function term<T>(
  F: Field<T>,
  form: Form<T>,
  rows: (n: number) => Vector<T> | undefined,
  power: number,
): T {
  return form.beta.reduce<T>((sum, vector, n) => {
    const row = vector && rows(power - n);
    return row ? F.add(sum, F.dot(row, vector)) : sum;
  }, form.alpha[power] ?? F.zero);
}

/** The coefficient of z^j in det(I − zA) times a function of the family. */
function numeratorTerms<T>(
  F: Field<T>,
  tableau: Tableau<T>,
  forms: Forms,
): (index: number, j: number) => T {
  const { A, b } = tableau.base;
  const [q, rows, formOf] = [determinantOf(F, A), iterates(F, transpose(A), b), forms(F, tableau)];
  const known: T[][] = [];
  const series = (index: number, l: number): T =>
    ((known[index] ??= [])[l] ??= term(F, formOf(index), (n) => (n < 0 ? undefined : rows(n)), l));
  return (index, j) => {
    const used = q.slice(0, j + 1);
    return F.dot(
      used,
      used.map((_, i) => series(index, j - i)),
    );
  };
}

/** (Aᵀ)⁻¹ of a full A that no rounding of its entries makes singular. */
function safeInverse({ method, balls: { base } }: ZeroTest): number[][] | undefined {
  if (isLowerTriangular(exactField, method.base.A)) return undefined;
  const inverse = inverseInDoubles(transpose(base.A).map((row) => row.map(({ value }) => value)));
  const shifts = inverse?.flatMap((row, i) =>
    row.map(
      (x, j) => Math.abs(x) * (base.A[i][j].radius + 2 ** -50 * Math.abs(base.A[i][j].value)),
    ),
  );
  // Their sum bounds the relative change of det A.
  return shifts && shifts.reduce((sum, x) => sum + x) < 0.1 ? inverse : undefined;
}

/** The verdicts from the top down, to the first that does not hold. */
function fromTop(top: number, bottom: number, test: (j: number) => Verdict): Verdict[] {
  const verdicts: Verdict[] = [];
  for (let j = top; j >= bottom && verdicts.at(-1)?.holds !== false; j--) verdicts.push(test(j));
  return verdicts;
}

const dropping = (p: Polynomial, count: number): Polynomial =>
  new Polynomial(p.coefficients.slice(0, p.degree + 1 - count));

const heldCount = (verdicts: Verdict[]): number => verdicts.filter(({ holds }) => holds).length;

interface Determinant {
  /** det(I − zA), less the leading coefficients that a singular A has only through rounding. */
  q: Polynomial;
  /** On those coefficients, and on the first that stays. */
  verdicts: Verdict[];
  inverse?: number[][];
}

const determinants = new WeakMap<ZeroTest, Determinant>();

export function significantDeterminant(zeroTest: ZeroTest): Determinant {
  if (determinants.has(zeroTest)) return determinants.get(zeroTest)!;
  const { A } = zeroTest.method.base;
  const whole = new Polynomial(determinantOf(exactField, A));
  const inverse = isRounded(zeroTest) ? safeInverse(zeroTest) : undefined;
  const isClear = !isRounded(zeroTest) || inverse || isLowerTriangular(exactField, A);
  const test = zeroTest.tester(
    (F, { base }) =>
      (j: number) =>
        determinantOf(F, base.A)[j],
    (j) => {
      // What the two coefficients before it lead one to expect.
      const expected = (i: number): number =>
        i > 0 ? Math.abs(whole.at(i).toNumber()) ** (j / i) : 0;
      const unit = Math.max(expected(j - 1), expected(j - 2)) / j;
      return { unit, target: unit, size: unit / FAR };
    },
  );
  const verdicts = isClear ? [] : fromTop(whole.degree, 1, test);
  const found = { q: dropping(whole, heldCount(verdicts)), verdicts, inverse };
  determinants.set(zeroTest, found);
  return found;
}

interface Options {
  /** The lowest power at infinity that matters. */
  lowest?: number;
  /** A factor that the function carries, and by which a tolerance is multiplied. */
  unit?: number;
  /** Whether a term that grows must stay small up to |z| = FAR. */
  isStrict?: boolean;
}

/** Gives a function of the family without the leading terms that vanish within rounding. */
export function significantTerms(
  zeroTest: ZeroTest,
  forms: Forms,
): (index: number, whole: RationalFunction, options?: Options) => Significant {
  if (!isRounded(zeroTest)) return (_, whole) => ({ function: whole, ...PROVED });
  const { q, verdicts: below, inverse } = significantDeterminant(zeroTest);
  const lead = Math.abs(q.leading.toNumber());
  const byDeterminant = zeroTest.radii((F, tableau) => numeratorTerms(F, tableau, forms));
  // The determinant of a large full A cancels beyond what doubles hold, and its inverse does not.
  const byInverse = zeroTest.radii(<T>(F: Field<T>, tableau: Tableau<T>) => {
    const [solve, formOf] = [solverNear(F, transpose(tableau.base.A), inverse!), forms(F, tableau)];
    const known: Vector<T>[] = [tableau.base.b.map((x) => F.sub(F.zero, x))];
    const rows = (n: number): Vector<T> => (known[-n] ??= solve(rows(n + 1)));
    return (index: number, power: number) =>
      term(F, formOf(index), (n) => (n < 0 ? rows(n) : undefined), power);
  });
  // Once the higher terms vanish, the leading one is the coefficient of z^power about infinity.
  const radius = (index: number, power: number): Radius =>
    inverse
      ? byInverse(index, power)
      : (isSharp) => byDeterminant(index, power + q.degree)(isSharp) / lead;
  const natural = (power: number): number =>
    q.degree > 0 ? lead ** (power / q.degree) : 1 / Number(factorial(power));

  return (index, whole, { lowest = -Infinity, unit = 1, isStrict = false } = {}) => {
    const { numerator } = whole;
    const bottom = dropping(whole.denominator, heldCount(below));
    if (numerator.isZero() || bottom.isZero()) return { function: whole, ...PROVED };
    const above = fromTop(numerator.degree, Math.max(0, bottom.degree + lowest), (j) => {
      const power = j - bottom.degree;
      const target = natural(power);
      const size = isStrict && power > 0 ? FAR ** -power : target;
      const scale = { unit: unit * target, target, size };
      return zeroTest.decide(numerator.at(j).div(bottom.leading), radius(index, power), scale);
    });
    const verdicts = [...below, ...above];
    const accuracy = weakest(verdicts.map(accuracyOf));
    const kept = accuracy.exact
      ? whole
      : RationalFunction.of(dropping(numerator, heldCount(above)), bottom);
    return { function: kept, ...accuracy, ...doubtOf(verdicts) };
  };
}
