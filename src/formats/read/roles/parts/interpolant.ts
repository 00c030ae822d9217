// A published interpolant, in the layouts that solvers store it in.
import { at, InputError } from "../../../../errors.js";
import { parseExpression, subexpressions, type Expression } from "../../../../expression/parse.js";
import { expressionText } from "../../../../expression/print.js";
import { limits } from "../../../../limits.js";
import { addsUpTo, estimates, Numeral } from "../../numeral.js";
import { isLower, padded, rectangle, transposed } from "../../shape.js";
import { arithmetic, isBlank, rows, vector } from "../../values.js";
import type { NamedArray } from "../../variables.js";
import { isTable } from "../arrays/arrays.js";
import { namingOf } from "../arrays/names.js";
import { areNear, bestOf, isNear, sumOf, type Conditions } from "../conditions.js";
import type { Reading } from "../reading.js";

type Interpolant = { array: NamedArray; dense: Numeral[][]; order: number; notes: string[] };

const [ONE, TWO, THREE] = ["1", "2", "3"].map(Numeral.number);
const apply = (operator: "+" | "-" | "*" | "/", x: Numeral, y: Numeral): Numeral =>
  arithmetic(operator, x, y) as Numeral;

/** `extended` is A with one more stage, at the new value, and `conditions` are its. */
export function findInterpolant(
  { matrix, layout, b, order, intended }: Reading,
  arrays: NamedArray[],
  isChosen: boolean,
  extended: Numeral[][],
  conditions: Conditions,
): Interpolant | undefined {
  const found = arrays.flatMap((array): Interpolant | [] => {
    if (isBlank(array.value)) return [];
    const { role, certainty } = namingOf(array, matrix);
    const isNamed = isChosen || (role === "dense" && certainty === 2 && /dense/i.test(array.name));
    const theta = array.sources[0]?.argument;
    if (theta) {
      const dense = at(`line ${array.line}`, () => fromPolynomials(vector(array.value!), theta));
      return dense.length > extended.length ? [] : { array, dense, order: Infinity, notes: [] };
    }
    const weights = intended.b.map((x) => Numeral.number(x));
    if (isTable(array) || isNamed) return asTable(array, weights, conditions, isNamed) ?? [];
    const last = extended.findIndex((row) => areNear(row, b));
    return (order >= 4 && isLower(layout.A, 0) && asCorrection(array, b, last, conditions)) || [];
  });
  return bestOf(found, ({ array, order }) => {
    const { certainty, nearness } = namingOf(array, matrix);
    return [certainty, nearness, Math.min(order, 99)];
  })[0];
}

/** At θ = 1 the rows add up to b. That shows which way round the table is, with a typo too. */
function asTable(
  array: NamedArray,
  b: Numeral[],
  conditions: Conditions,
  isNamed: boolean,
): Interpolant | undefined {
  const written = rectangle(rows(array.value!));
  // Codes that name each entry leave out the term in θ, which is θ for the first stage alone.
  const withSlope = (R: Numeral[][]): Numeral[][] =>
    array.first === 1 && R.every(([x]) => x === Numeral.blank) ? R.with(0, R[0].with(0, ONE)) : R;
  const variants = [written, transposed(written)].map(withSlope).flatMap((matrix, k) =>
    [matrix, matrix.map((row) => row.toReversed())].flatMap((powers, falls) => {
      // A first column of zeros is the constant term.
      const dense = powers.map((row) => row.slice(+isBlank(powers.map(([x]) => x))));
      if (dense.length > b.length + 1 || dense[0].length > limits.stages) return [];
      const all = padded(dense, Math.max(b.length, dense.length), []);
      const wrong = [...all.keys()].filter((i) => !addsUpTo(all[i], b[i]?.estimate ?? 0));
      const hits = b.filter((x, i) => !isBlank(x) && !wrong.includes(i)).length;
      const sums = transposed(dense).filter((column, j) => addsUpTo(column, +(j === 0))).length;
      const order = conditions.denseOrder(dense.map(estimates));
      // One wrong entry spoils the sums of one row and of one column, by the same amount.
      const miss = (list: Numeral[], total: number): number => sumOf(estimates(list)) - total;
      const columnMiss = sumOf(transposed(dense).map((column, j) => miss(column, +(j === 0))));
      const isOneTypo =
        wrong.length === 1 && isNear(miss(all[wrong[0]], b[wrong[0]]?.estimate ?? 0), columnMiss);
      const isShown =
        (wrong.length === 0 || isOneTypo) && hits > 0 && sums >= dense[0].length - wrong.length;
      const isPlain = isNamed && k + falls === 0;
      if (
        order < 2 &&
        !(isShown && sums > 0 && (isOneTypo || isNamed)) &&
        !(isPlain && dense.length >= b.length)
      )
        return [];
      const how = `${k ? "a column" : "a row"} for each stage and ${falls ? "falling" : "rising"} powers of θ`;
      const notes = isPlain ? [] : [`${array.label} is read as an interpolant, with ${how}`];
      if (order < 2 && isShown && wrong.length > 0) {
        const i = wrong[0] + 1;
        const cause = `the coefficients of stage ${i} do not add up to b[${i}]`;
        notes.push(`line ${array.line}: ${array.label} looks mistyped: ${cause}`);
      }
      return [{ array, dense: isPlain ? matrix : dense, order, notes, sums, isShown }];
    }),
  );
  return bestOf(variants, ({ order, isShown, sums }) => [order, isShown, isShown && sums])[0];
}

/**
 * DOPRI5 adds θ²(1 − θ)² Σ d_i h k_i to the cubic Hermite interpolant, whose slope at the end is
 * that of stage `last`.
 */
function asCorrection(
  array: NamedArray,
  b: Numeral[],
  last: number,
  conditions: Conditions,
): Interpolant | undefined {
  const interpolant = (d: Numeral[]): Numeral[][] =>
    Array.from({ length: last + 1 }, (_, i) => {
      const [weight, term] = [b[i] ?? Numeral.blank, d[i] ?? Numeral.blank];
      const [start, end] = [0, last].map((k) => (i === k ? ONE : Numeral.blank));
      const square = apply("-", apply("-", apply("*", THREE, weight), apply("*", TWO, start)), end);
      const cube = apply("-", apply("+", start, end), apply("*", TWO, weight));
      return [start, apply("+", square, term), apply("-", cube, apply("*", TWO, term)), term];
    });
  const d = vector(array.value!);
  if (d.length > last + 1) return undefined;
  const { place, value } = conditions.mended(estimates(d), 0);
  const intended = d.with(place, Numeral.number(value));
  if (conditions.denseOrder(interpolant(intended).map(estimates)) < 4) return undefined;
  const notes = [
    `${array.label} is read as the term θ²(1 − θ)² of an interpolant, added to Hermite's cubic`,
  ];
  if (!areNear(d, intended, 1e-4)) {
    const cure = `with entry ${place + 1} = ${+value.toPrecision(12)} the interpolant would have order 4`;
    notes.push(`line ${array.line}: ${array.label} looks mistyped: ${cure}`);
  }
  return { array, dense: interpolant(d), order: 4, notes };
}

/** The coefficients of θ, θ², … in weights that are written as polynomials. */
export function fromPolynomials(weights: Numeral[], theta: string): Numeral[][] {
  const fail = (cause: string): InputError => new InputError(`the interpolant's weights ${cause}`);
  function product(p: Numeral[], q: Numeral[]): Numeral[] {
    if (p.length + q.length > 22) throw fail("have a degree over 20");
    const result = padded<Numeral>([], p.length + q.length - 1, Numeral.blank);
    p.forEach((x, i) =>
      q.forEach(
        (y, j) => (result[i + j] = apply("+", result[i + j], x === ONE ? y : apply("*", x, y))),
      ),
    );
    return result;
  }
  function expand(node: Expression): Numeral[] {
    if (!subexpressions(node).some((part) => part.kind === "name" && part.name === theta)) {
      const text = expressionText(node);
      return [text === "0" ? Numeral.blank : Numeral.verbatim(text, NaN)];
    }
    if (node.kind === "name") return [Numeral.blank, ONE];
    if (node.kind === "negate")
      return expand(node.operand).map((x) => apply("-", Numeral.blank, x));
    if (node.kind !== "binary") throw fail(`must be polynomials in ${theta}`);
    const [p, q] = [expand(node.left), expand(node.right)];
    const { operator } = node;
    if (operator === "*") return product(p, q);
    if (operator === "+" || operator === "-") {
      const length = Math.max(p.length, q.length);
      return padded(p, length).map((x, k) => apply(operator, x, q[k] ?? Numeral.blank));
    }
    if (q.length > 1 || (operator === "^" && !/^[1-9]\d?$/.test(q[0].text)))
      throw fail(`must be polynomials in ${theta}`);
    if (operator === "/") return p.map((x) => apply("/", x, q[0]));
    return Array.from({ length: +q[0].text }, () => p).reduce(product);
  }
  const polynomials = weights.map(({ text }) => expand(parseExpression(text)));
  if (polynomials.some(([constant]) => constant.text !== "0"))
    throw fail(`must be 0 at ${theta} = 0, with no constant term`);
  return rectangle(polynomials.map((p) => p.slice(1)));
}
