// Williamson's 2N form and the Shu-Osher form, as Butcher entries. Each entry is an expression in
// the written numbers, so that its allowance for rounding comes from the digits as written.
import { range } from "../../algebra/matrices/matrix.js";
import { InputError } from "../../errors.js";
import { Numeral } from "./numeral.js";
import { checkStages, entries, padded, widthOf } from "./shape.js";

export type LowStorage =
  /** dU = A_i dU + h f, then U += B_i dU. */
  | { A: Numeral[]; B: Numeral[] }
  /** Y_i = Σ_j (alpha_ij Y_j + h beta_ij f(Y_j)), in s + 1 rows. The last gives the new value. */
  | { alpha: Numeral[][]; beta: Numeral[][] };

/** An entry that later rows use gets a name past this length, or the text could double in each row. */
const LONGEST_INLINE = 60;

const ZERO = /^\s*[-+]?(?:0+\.?0*|\.0+)(?:e[-+]?\d+)?(?:\/0*[1-9]\d*)?\s*$/i;

/** `define` gives a name to a value. */
export function butcherForm(
  form: LowStorage,
  define: (name: string, value: Numeral) => Numeral,
): { A: Numeral[][]; b: Numeral[] } {
  const written = (list: Numeral[], name: string): Numeral[] =>
    list.map((x, j) => {
      if (ZERO.test(x.text)) return Numeral.blank;
      if (/^1(?:\.0*)?$/.test(x.text)) return Numeral.one;
      return /\.\d{3}|\d{6}/.test(x.text) ? define(`${name}_${j + 1}`, x) : x;
    });
  const rows: Numeral[][] = [];
  if ("B" in form) {
    const [A, B] = [written(form.A, "alpha"), written(form.B, "beta")];
    if (A[0] !== Numeral.blank) throw new InputError("A of the 2N form must start with 0");
    // a_ij = B_j + A_(j+1) a_(i,j+1)
    for (const i of range(B.length + 1)) {
      const row = (rows[i] = padded(B.slice(0, i), B.length));
      for (let j = i - 2; j >= 0; j--) row[j] = B[j].apply("+", A[j + 1].apply("*", row[j + 1]));
    }
    return { A: rows.slice(0, -1), b: rows.at(-1)! };
  }
  // a_ij = beta_ij + Σ_k alpha_ik a_kj
  for (const [i, given] of form.alpha.entries()) {
    const alpha = written(given, `alpha_${i + 1}`);
    const k = alpha.findIndex((x, k) => x !== Numeral.blank && k >= i) + 1;
    if (k)
      throw new InputError(
        `alpha[${i + 1},${k}] is not 0, but a stage may use only earlier stages' values`,
      );
    rows[i] = written(form.beta[i], `beta_${i + 1}`).map((own, j) => {
      const terms = [...rows.map((above, k) => alpha[k].apply("*", above[j])), own];
      const entry = terms.reduce((sum, term) => sum.apply("+", term));
      const isLong = i < given.length && entry.text.length > LONGEST_INLINE;
      return isLong ? define(`k_${i + 1}_${j + 1}`, entry) : entry;
    });
  }
  return { A: rows.slice(0, -1), b: rows.at(-1)! };
}

/** The form with all its entries. The first entry of A, and the zeros of alpha and beta, may be left out. */
export function filledForm(form: LowStorage): LowStorage {
  const s = "B" in form ? form.B.length : widthOf([...form.alpha, ...form.beta]);
  checkStages(s);
  if (s === 0) throw new InputError("the low-storage form is empty");
  if ("B" in form) {
    const A = form.A.length === s - 1 ? [Numeral.blank, ...form.A] : form.A;
    if (A.length === s) return { A, B: form.B };
    throw new InputError(`A of the 2N form has ${entries(A.length)}, but B has ${s}`);
  }
  const [alpha, beta] = Object.entries(form).map(([key, given]) => {
    const all = given.length === s ? [[], ...given] : given;
    if (all.length !== s + 1)
      throw new InputError(`${key} has ${given.length} rows, but ${s} stages need ${s + 1}`);
    const odd = all.find((row, i) => i > 0 && row.length !== s && row.length !== i);
    if (!odd) return all.map((row) => padded(row, s));
    throw new InputError(
      `row ${given.indexOf(odd) + 1} of ${key} has ${entries(odd.length)}, not ${s}`,
    );
  });
  return { alpha, beta };
}
