// The paper's matrix formulas for the series of W_k, which never form W_k itself.
import { drazinInverse } from "../../algebra/matrices/elimination.js";
import type { Exact } from "../../algebra/exact.js";
import { exactField, type Field } from "../../algebra/matrices/field.js";
import { apply, iterates, transpose, type Vector } from "../../algebra/matrices/matrix.js";
import { ONE, rational, ZERO } from "../../algebra/rationals/rational.js";
import { checkWhole } from "../../errors.js";
import { limits } from "../../limits.js";
import type { Tableau } from "../../tableau/method.js";
import { forcingOf } from "../../tableau/moments.js";
import { weightRows } from "../../tableau/determinant.js";
import { errorFunction } from "./error-functions.js";

/** w(k,ℓ) over any field, as a function of k and ℓ. */
export function maclaurinResiduals<T>(
  F: Field<T>,
  tableau: Tableau<T>,
): (k: number, l: number) => T {
  const { A, b } = tableau.base;
  const { powers, ...companion } = forcingOf(F, tableau);
  const rows = weightRows(F, tableau.base);
  const ones = b.map(() => F.one);
  const [stages, defects]: Vector<T>[][] = [[], []];
  const stage = (k: number): Vector<T> => (stages[k] ??= apply(F, companion.A, powers(k)));
  // What W_k takes k times: the stage moments of order k − 1, and for W_0 the vector of ones.
  const lower = (k: number): Vector<T> =>
    k === 0 ? ones : stage(k - 1).map((x) => F.mul(x, F.from(rational(k))));
  return (k, l) => {
    if (l === 0) {
      return k === 0
        ? F.zero
        : F.sub(F.one, F.mul(F.from(rational(k)), F.dot(companion.b, powers(k - 1))));
    }
    if (l === 1) return F.sub(F.dot(companion.b, powers(k)), F.dot(b, lower(k)));
    // bᵀA^(ℓ−2) (A12 c2^k − k A A12 c2^(k−1))
    defects[k] ??= apply(F, A, lower(k)).map((x, i) => F.sub(stage(k)[i], x));
    return defects[k].every(F.isZero) ? F.zero : F.dot(rows(l - 2), defects[k]);
  };
}

/** w(k,ℓ), the coefficient of z^ℓ in W_k about zero. */
export function maclaurinCoefficient(tableau: Tableau, k: number, l: number): Exact {
  checkWhole("k", k, 0, limits.seriesTerms);
  checkWhole("ℓ", l, 0, limits.seriesTerms);
  return maclaurinResiduals(exactField, tableau)(k, l);
}

/**
 * x(k,ℓ) through the Drazin inverse Ω of A, with the paper's sign corrected for k > 0 and ℓ > 0.
 * Gives nothing unless bᵀΩA = bᵀ, which the formulas assume and an explicit method lacks.
 */
export function laurentFormula(tableau: Tableau): ((k: number, l: number) => Exact) | undefined {
  const F = exactField;
  const { A, b } = tableau.base;
  const rows = iterates(F, transpose(drazinInverse(A)), b);
  if (!apply(F, transpose(A), rows(1)).every((entry, i) => entry.equals(b[i]))) return undefined;
  const { powers, ...companion } = forcingOf(F, tableau);
  // The coefficient of z^−ℓ in u(z)·c2^k: (b2ᵀ − bᵀΩ A12) c2^k, and then −bᵀΩ^(ℓ+1) A12 c2^k.
  const moment = (k: number, l: number): Exact => {
    if (l < 0) return ZERO;
    const own = l === 0 ? F.dot(companion.b, powers(k)) : ZERO;
    return own.sub(F.dot(rows(l + 1), apply(F, companion.A, powers(k))));
  };
  return (k, l) => {
    if (k === 0) return moment(0, l + 1).add(l < 0 ? ZERO : rows(l + 1).reduce(F.add));
    const rest = moment(k, l + 1).sub(moment(k - 1, l).mul(rational(k)));
    return l === 0 ? rest.add(ONE) : rest;
  };
}

/** x(k,ℓ), the coefficient of z^−ℓ in W_k about infinity. ℓ may be negative. */
export function laurentCoefficient(tableau: Tableau, k: number, l: number): Exact {
  checkWhole("k", k, 0, limits.seriesTerms);
  checkWhole("ℓ", l, -limits.seriesTerms, limits.seriesTerms);
  const formula = laurentFormula(tableau);
  if (formula) return formula(k, l);
  const { leadingPower, coefficients } = errorFunction(tableau, k).laurent(Math.max(1, l + 2));
  return coefficients[leadingPower + l] ?? ZERO;
}
